"""Values under keys: Python's dictionaries, and Mathematica's rules and associations."""

import re

from certify.errors import InputError
from certify.read.limits import MAX_NAMES, MAX_NESTING
from certify.read.syntax.lists import atom, literal, starts_list
from certify.read.syntax.numbers import quote
from certify.read.syntax.scanner import Scanner

_STRING = re.compile(r"""'([^'\n]*+)'|"([^"\n]*+)\"""")
DICTIONARY_START = re.compile(rf"\{{\s*+(?:{_STRING.pattern})\s*+:")
POINT_DICTIONARY_START = re.compile(r"\{\s*+\((?:[^(){}]|\([^(){}]*+\)){1,400}+\)\s*+:")
_LIST_OF_DICTIONARIES = re.compile(rf"\[(?=\s*+{DICTIONARY_START.pattern})")
_OPEN = re.compile(r"\{")
_SPACE = re.compile(r"\s*+")
_COLON = re.compile(r"\s*+:\s*+")
_COMMA = re.compile(r"\s*+,\s*+")
_CLOSE = {"}": re.compile(r"\s*+\}"), "]": re.compile(r"\s*+\]")}

_ARROW = r"\s*+(?:->|→|\\\[Rule\])\s*+"
_RULE = re.compile(rf'"?(\\\[\w++\]|[^\W\d]\w*+)"?{_ARROW}')
_INDEXED_RULE = re.compile(rf"\w++\[[^\[\]]*+\]{_ARROW}")
# A solver returns {optimum, {rules}}, and Solve returns {{rules}}.
RULES_START = re.compile(
    r"(?P<outer>\{\s*+(?:[-+.0-9][^\s,{}]*+\s*+,\s*+)?)?(?P<inner>\{|<\|)\s*+"
    rf"(?={_RULE.pattern}|{_INDEXED_RULE.pattern})"
)
_ASSOCIATION_END = re.compile(r"\s*+\|>")


def dictionary(scanner: Scanner, depth: int = 0) -> dict[str, object]:
    """The dictionary with strings for keys that starts at the cursor."""
    if depth >= MAX_NESTING:
        raise InputError(f"line {scanner.line}: past the limit of {MAX_NESTING} levels of nesting")
    found: dict[str, object] = {}
    scanner.take(_OPEN)
    while _has_more(scanner, "}", is_first=not found):
        key = scanner.take(_STRING)
        if key is None or not scanner.take(_COLON):
            raise scanner.expected("a key in quotes, and a colon")
        name = key[1] or key[2] or ""
        if name in found:
            raise InputError(f"line {scanner.line}: the key {quote(name)} is given twice")
        found[name] = value(scanner, depth + 1)
    return found


def point_dictionary(scanner: Scanner) -> list[object]:
    """The x, y, weight rows of the dictionary `{(x, y): weight, …}` that starts at the cursor."""
    rows: list[object] = []
    scanner.take(_OPEN)
    while _has_more(scanner, "}", is_first=not rows):
        point = literal(scanner)
        if not scanner.take(_COLON):
            raise scanner.expected("a colon")
        rows.append([*point, atom(scanner)])
    return rows


def rules(scanner: Scanner) -> list[tuple[str, object]]:
    """The names and values in the rules `{v -> …, grid -> …}` that start at the cursor."""
    opening = scanner.take(RULES_START)
    if opening is None:
        raise scanner.expected("a list of rules")
    found: list[tuple[str, object]] = []
    while not found or scanner.take(_COMMA):
        if len(found) >= MAX_NAMES:
            raise InputError(f"line {scanner.line}: past the limit of {MAX_NAMES:,} rules")
        if scanner.peek(_INDEXED_RULE):
            raise InputError(
                f"line {scanner.line}: rules for single entries are not read; "
                "save the matrix that they fill, as in Array[v, {n, n}] /. rules"
            )
        rule = scanner.take(_RULE)
        if rule is None:
            raise scanner.expected("a rule such as v -> {…}")
        found.append((rule[1], value(scanner, 1)))
    closed = scanner.take(_CLOSE["}"] if opening["inner"] == "{" else _ASSOCIATION_END)
    if not closed or (opening["outer"] and not scanner.take(_CLOSE["}"])):
        raise scanner.expected("the end of the rules, since expressions are not evaluated")
    return found


def _has_more(scanner: Scanner, closer: str, is_first: bool) -> bool:
    """Move to the next item, or else past the closing bracket."""
    separated = scanner.take(_SPACE if is_first else _COMMA)
    if scanner.take(_CLOSE[closer]):
        return False
    if not separated:
        raise scanner.expected(f"a comma or '{closer}', since expressions are not evaluated")
    return True


def value(scanner: Scanner, depth: int = 0) -> object:
    """The dictionary, list, string or number that starts at the cursor."""
    if scanner.peek(DICTIONARY_START):
        return dictionary(scanner, depth)
    if scanner.peek(POINT_DICTIONARY_START):
        return point_dictionary(scanner)
    if scanner.take(_LIST_OF_DICTIONARIES):
        items: list[object] = []
        while _has_more(scanner, "]", is_first=not items):
            if not scanner.peek(DICTIONARY_START):
                raise scanner.expected("a dictionary")
            items.append(dictionary(scanner, depth + 1))
        return items
    if string := scanner.take(_STRING):
        return string[1] or string[2] or ""
    return literal(scanner, depth) if starts_list(scanner) else atom(scanner)
