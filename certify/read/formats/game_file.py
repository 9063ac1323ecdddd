"""The game file: TOML, or the same keys in JSON or in a printed dictionary of Python."""

import json
import re
import tomllib

from certify.errors import InputError
from certify.read.draft.fields import Draft, Field
from certify.read.draft.names import KEYS, REQUIREMENTS, record
from certify.read.formats.data_frame import frame_fields
from certify.read.limits import MAX_NESTING
from certify.read.syntax import mappings
from certify.read.syntax.cell import Cell
from certify.read.syntax.numbers import quote
from certify.read.syntax.scanner import Scanner

# tomllib calls int(), which Python limits to as few as 640 digits. With "e0" it calls our hook.
_LONG_INTEGER = re.compile(r"(?<![\w.`^])(?<![eE^][+-])[0-9][0-9_]{600,}+(?![\w.`*])")
_DEEP_KEY = re.compile(rf"^[ \t\[]*+(?:[\w\"' \t-]++\.){{{MAX_NESTING}}}[^=\n]*+[=\]\n]", re.M)
_TOO_DEEP = f"past the limit of {MAX_NESTING} levels of nesting"
_SINGLE_QUOTES = re.compile(r"\s*+(?:\[\s*+)?\{\s*+'")
_SPACE = re.compile(r"\s*+")
# tomllib's message can quote a key of any length, and ends with the place.
_MESSAGE_LENGTH = 200
# So many characters before a fault are quoted with it.
_LEAD = 20


class NotThisFormat(InputError):
    """The text breaks the syntax of TOML or JSON, so it may be in another format."""


def read_toml(text: str) -> Draft:
    """The game in TOML. Raises `NotThisFormat` if the text is no TOML."""
    return _draft(parse_toml(text))


def parse_toml(text: str) -> dict[str, object]:
    """The document, with each decimal as a `Cell`."""
    if _DEEP_KEY.search(text):
        raise NotThisFormat(_TOO_DEEP)
    try:
        return tomllib.loads(
            _LONG_INTEGER.sub(r"\g<0>e0", text), parse_float=lambda x: Cell(x.replace("_", ""))
        )
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except ValueError as error:
        cause = str(error)[-_MESSAGE_LENGTH:]
        raise NotThisFormat(f"not valid TOML: {cause}{_line(text, error)}") from None


def _line(text: str, error: ValueError) -> str:
    """What stands where tomllib stopped."""
    match = re.search(r"at line (\d+), column (\d+)\)$", str(error))
    if match is None:
        return ""
    line = text.split("\n", int(match[1]))[int(match[1]) - 1]
    return f", near {quote(line[max(int(match[2]) - _LEAD, 0) :].strip())}"


def read_json(text: str) -> Draft:
    """The game in JSON, or in a dictionary as Python prints it."""
    document = _parse_python(text) if _SINGLE_QUOTES.match(text) else parse_json(text)
    draft = Draft()
    if tables := frame_fields(document, "the table", draft.notes):
        for name, source in tables:
            draft.put(name or "v", source)
        return draft
    return _draft(document if isinstance(document, dict) else {"v": document})


def parse_json(text: str) -> object:
    """The document, with each number as a `Cell`."""
    try:
        return json.loads(
            text, object_pairs_hook=_unique, parse_int=Cell, parse_float=Cell, parse_constant=Cell
        )
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except json.JSONDecodeError as error:
        raise NotThisFormat(
            f"line {error.lineno}, column {error.colno}: not valid JSON: {error.msg}"
        ) from None


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"the key {quote(key)} is given twice")
        found[key] = value
    return found


def _parse_python(text: str) -> object:
    scanner = Scanner(text)
    scanner.take(_SPACE)
    document = mappings.value(scanner)
    scanner.take(_SPACE)
    if not scanner.finished:
        raise scanner.expected("the end of the text")
    return document


def _draft(document: dict[str, object]) -> Draft:
    form = document.get("format")
    if isinstance(form, str) and form.startswith("pentipg-certificate"):
        raise InputError("this is a certificate, not a game; verify it with `certify check`")
    found = record(document, "top level", KEYS)
    limits = record(found.pop("require", {}), "require", REQUIREMENTS)
    if "x" in found and "y" not in found and "grid" not in found:
        found["grid"] = found.pop("x")
    draft = Draft()
    for key, value in found.items():
        tables = frame_fields(value, key, draft.notes) if key in ("h", "v") else []
        if any(name not in (None, key) for name, _ in tables):
            raise InputError(f"{key}: its table names other weights")
        draft.put(key, tables[0][1] if tables else Field(value, key))
    for key, value in limits.items():
        draft.put(key, Field(value, f"require.{key}"))
    return draft
