"""The game file: TOML, or the same keys in JSON."""

import json
import re
import tomllib

from certify.errors import InputError
from certify.read.draft.fields import Draft, Field
from certify.read.draft.names import KEYS, REQUIREMENTS, record
from certify.read.limits import MAX_NESTING
from certify.read.syntax.cell import Cell
from certify.read.syntax.numbers import quote

# tomllib calls int(), which Python limits to as few as 640 digits. With "e0" it calls our hook.
_LONG_INTEGER = re.compile(r"(?<![\w.`^])(?<![eE^][+-])[0-9][0-9_]{600,}+(?![\w.`*])")
_DEEP_KEY = re.compile(rf"^[ \t\[]*+(?:[\w\"' \t-]++\.){{{MAX_NESTING}}}[^=\n]*+[=\]\n]", re.M)
_TOO_DEEP = f"past the limit of {MAX_NESTING} levels of nesting"


class NotThisFormat(InputError):
    """The text breaks the syntax of TOML or JSON, so it may be in another format."""


def read_toml(text: str) -> Draft:
    if _DEEP_KEY.search(text):
        raise NotThisFormat(_TOO_DEEP)
    try:
        document = tomllib.loads(
            _LONG_INTEGER.sub(r"\g<0>e0", text), parse_float=lambda x: Cell(x.replace("_", ""))
        )
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except ValueError as error:
        raise NotThisFormat(f"not valid TOML: {str(error)[-200:]}{_line(text, error)}") from None
    return _draft(document)


def _line(text: str, error: ValueError) -> str:
    """What stands where tomllib stopped."""
    match = re.search(r"at line (\d+), column (\d+)\)$", str(error))
    if match is None:
        return ""
    line = text.split("\n", int(match[1]))[int(match[1]) - 1]
    return f", near {quote(line[max(int(match[2]) - 20, 0) :].strip())}"


def read_json(text: str) -> Draft:
    def unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
        found: dict[str, object] = {}
        for key, value in pairs:
            if key in found:
                raise InputError(f"the key {quote(key)} is given twice")
            found[key] = value
        return found

    try:
        document = json.loads(
            text, object_pairs_hook=unique, parse_int=Cell, parse_float=Cell, parse_constant=Cell
        )
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except json.JSONDecodeError as error:
        raise NotThisFormat(
            f"line {error.lineno}, column {error.colno}: not valid JSON: {error.msg}"
        ) from None
    return _draft(document if isinstance(document, dict) else {"v": document})


def _draft(document: dict[str, object]) -> Draft:
    form = document.get("format")
    if isinstance(form, str) and form.startswith("pentipg-certificate"):
        raise InputError("this is a certificate, not a game; verify it with `certify check`")
    found = record(document, "top level", KEYS)
    limits = record(found.pop("require", {}), "require", REQUIREMENTS)
    fields = {key: Field(value, key) for key, value in found.items()}
    return Draft(fields | {key: Field(value, f"require.{key}") for key, value in limits.items()})
