"""Assignments and printed output of MATLAB, Mathematica and Python, in one or several blocks.

This covers the layout of the paper's authors: `Xvalues = {…}`, `V = […]` and `H = V'`, with a
line of dashes between games. A statement that might change a value is an error, never skipped.
"""

import re
from collections.abc import Iterator

from certify.errors import InputError
from certify.read.draft import captions
from certify.read.draft.captions import NAME, Label
from certify.read.draft.fields import Draft, Field
from certify.read.draft.names import LIKELY_GRID, adopt, variable_key
from certify.read.formats import console, script_values
from certify.read.limits import MAX_BLOCKS, MAX_NAMES
from certify.read.syntax.cell import Cell
from certify.read.syntax.lists import LIST_START, literal
from certify.read.syntax.numbers import quote
from certify.read.syntax.scanner import Scanner, without_comments

_RULE = re.compile(r"^[ \t]*+[-=_*]{3,}+[ \t]*+$", re.MULTILINE)
_SPACED_KEY = r"(?i:max|final)[ -]\w++"
_BETWEEN = re.compile(r"[\s;,]*+")
_ASSIGNMENT = re.compile(rf"({_SPACED_KEY}|{NAME})[ \t]*+(?::?=(?!=)|<-)")
_LABEL = re.compile(
    rf"({_SPACED_KEY}|{NAME})(?:[ \t]*+:|(?=[ \t]++[-+.0-9\[{{]|[ \t]*+\n\s*+[-+.0-9\[{{]))"
)
_PROMPT = re.compile(r"(?:>>>?|octave:[0-9]++>|In ?\[[0-9]++\]:=?)[ \t]*+")
_CHANGE = re.compile(rf"({NAME}) *+(?:[\[({{][^=\n]*+|[-+*/]?)=(?!=)")
_OUTPUT = re.compile(r"Out\[[0-9]++\](?://\w++)?[=:]|[0-9]++[×x][0-9]++ \w++(?:\{\w++\})?:?(?=\n)")
_SPACE = re.compile(r"\s*+")
_ROW = re.compile(r"[\[{][^\[\]{};]*+[\]}][^\S\n]*+(?:\n|\Z)")
_LINE = re.compile(r"[^\n]*+")
_CONTROL = re.compile(r"(?:if|else|elseif|for|while|switch|function|def|try|load|return|del)\b")
_WORDS = re.compile(r"[\w\ufffd][\w\ufffd'-]*+(?:[:,.]?[ \t][^=\[\]{};\n]*+|[:.]?)(?=[;\n]|\Z)")
_TITLE = re.compile(r"[^\W\d][\w\ufffd]*+:?[ \t]++\w(?:[^;=\n]|=(?![ \t]*+[\[{(\n]))*+(?=\n)")
_SOURCE = re.compile(
    rf"^[ \t]*+(?:{LIST_START.pattern}|>>|Out\[)|[=:][ \t]*+(?:[\[{{]|{LIST_START.pattern})"
    r"|^[ \t]*+\w++ *+=(?:[ \t]*+$|[^\n=]*[\[{(']|[ \t]*+[0-9]++[×x][0-9])",
    re.MULTILINE,
)
_DISPLAY = re.compile(f"^(?:{console.FACTOR.pattern}|{console.COLUMNS.pattern})", re.M | re.I)


def is_script(text: str) -> bool:
    """Whether the text has lists in brackets or console output, and is no plain table."""
    text = without_comments(text)
    return bool(_SOURCE.search(text) or _DISPLAY.search(text))


def read_script(text: str, strict: bool) -> list[Draft | InputError]:
    """A draft or a fault for each block. With `strict`, an unknown name is a fault."""
    blocks: list[Draft | InputError] = []
    words: list[Cell] = []  # a title may stand between two rules, apart from its block
    line = 1
    for chunk in _RULE.split(without_comments(text)):
        try:
            for block in _blocks(Scanner(chunk, line), words):
                blocks.append(block.draft(strict))
                if len(blocks) > MAX_BLOCKS:
                    break
        except InputError as error:
            blocks.append(error)
            words.clear()
        if len(blocks) > MAX_BLOCKS:
            raise InputError(f"past the limit of {MAX_BLOCKS:,} blocks in a file")
        line += chunk.count("\n")
    if not blocks:
        raise InputError("there is no game: no numbers were found")
    return blocks


class _Block:
    """The statements of one game."""

    def __init__(self) -> None:
        self.found = Draft()
        self.variables: list[tuple[str, Field]] = []
        self.known: dict[str, Field] = {}
        self.faults: list[InputError] = []  # in values that only matter if v and h are absent
        self.label: Label | None = None  # of the value that comes next

    def ends_before(self, name: str) -> bool:
        """With no rule between games, the next begins where this one's first key comes again."""
        keys = [key for name, _ in self.variables if (key := _role(name))]
        return _role(name) in {*keys[:1]} - {"h", "v"} and bool({"h", "v"} & {*keys})

    def assign(self, scanner: Scanner, full_name: str) -> None:
        name, start = full_name.rpartition(".")[2], (scanner.at, scanner.line)
        try:
            source = script_values.value(scanner, name[:40], self.known, self.found.notes)
        except InputError as error:
            if variable_key(name):
                raise
            scanner.at, scanner.line = start
            script_values.skip(scanner)
            self.faults.append(error)
            # Whatever the name held before is out of date now.
            self.variables = [pair for pair in self.variables if pair[0] != name]
            self.variables.append((name, Field(None, f"line {start[1]}")))
            self.known.pop(full_name, None)
        else:
            self.known[full_name] = source
            if self.label and name == "ans":
                name, source = self.label.apply(source, self.found.notes)
            self.variables.append((name, source))

    def bare(self, scanner: Scanner) -> None:
        """A matrix with no name is v, and a vector is the grid."""
        line = scanner.line
        if console.starts_display(scanner):
            fields = console.display(scanner, None, self.found.notes)
        else:
            fields = [(None, _bare_list(scanner, f"the list of line {line}"))]
        for name, source in fields:
            rows = source.value if isinstance(source.value, list) else []
            flat = len(rows) < 2 or not isinstance(rows[0], list) or _wrapped(rows)
            if self.label and not name and (not flat or variable_key(self.label.name)):
                name, source = self.label.apply(source, self.found.notes)
            self.variables.append((name or ("grid" if flat else "v"), source))

    def command(self, text: str, line: int) -> None:
        """What was typed at a prompt is not run, so it must not change a value given above."""
        for statement in text[:2000].split(";"):
            change = _CHANGE.match(statement.strip())
            if change and change[1] in (*self.known, *(name for name, _ in self.variables)):
                raise InputError(
                    f"line {line}: {quote(statement.strip())} changes a value given above, "
                    "and no code is run; keep only the final value"
                )
        self.label = captions.typed(text)

    def draft(self, strict: bool) -> Draft | InputError:
        try:
            adopt(self.found, self.variables, strict)
        except InputError as error:
            return error
        if self.faults and not {"h", "v"} & self.found.fields.keys():
            return self.faults[0]
        return self.found


def _role(name: str) -> str | None:
    return "grid" if name in LIKELY_GRID else variable_key(name)


def _bare_list(scanner: Scanner, place: str) -> Field:
    """A list, or a matrix with a list on each line, as Mathematica exports it to text."""
    rows = []
    start = scanner.at, scanner.line
    while scanner.take(_SPACE) and scanner.peek(_ROW):
        rows.append(literal(scanner))
    if len(rows) > 2:
        return Field(rows, place)
    scanner.at, scanner.line = start
    return script_values.value(scanner, place, {}, [])


def _wrapped(rows: list[object]) -> bool:
    """Whether two rows are one long vector of rising numbers, as numpy wraps it."""
    first, last = rows[0], rows[-1]
    if not (isinstance(first, list) and isinstance(last, list)) or len(last) >= len(first):
        return False
    cells = [cell for row in rows if isinstance(row, list) for cell in row]
    return all(isinstance(cell, Cell) and not cell.text.startswith("-") for cell in cells)


def _blocks(scanner: Scanner, words: list[Cell]) -> Iterator[_Block]:
    block, statements = _Block(), 0
    while scanner.take(_BETWEEN) and scanner.at < len(scanner.text):
        line = scanner.line
        statements += 1
        if statements > MAX_NAMES:
            raise InputError(f"line {line}: past the limit of {MAX_NAMES:,} statements in a block")
        prompted = scanner.take(_PROMPT)
        named = scanner.peek(_ASSIGNMENT)
        if named is None and (key := scanner.peek(_LABEL)) and variable_key(key[1]):
            named = key
        if prompted and not (named and _is_literal(scanner, named)):
            block.command(scanner.ahead(), line)
            scanner.take(_LINE)
            continue
        if named is None:
            if scanner.take(_OUTPUT):
                continue
            if not (scanner.peek(LIST_START) or console.starts_display(scanner)):
                if label := captions.caption(scanner.ahead()):
                    block.label = label
                    words.append(Cell(label.text, line))
                    scanner.take(_LINE)
                else:
                    words.append(_words(scanner, first=not block.variables))
                continue
        elif block.ends_before(named[1]):
            yield block
            block, statements = _Block(), 0
        for text, number in words:
            block.found.skip_text(text, number)
        words.clear()
        if named:
            scanner.take(named.re)
            block.assign(scanner, named[1])
        else:
            block.bare(scanner)
        block.label = None
    if block.variables:
        for text, number in words:
            block.found.skip_text(text, number)
        words.clear()
        yield block


def _is_literal(scanner: Scanner, named: re.Match[str]) -> bool:
    typed = scanner.text[named.end() : named.end() + 100].lstrip(" ")
    return named.re is _ASSIGNMENT and bool(LIST_START.match(typed) or re.match(r"[-.0-9]", typed))


def _words(scanner: Scanner, first: bool) -> Cell:
    """A title, a remark, or a command such as `format long` that changes no value."""
    line, text = scanner.line, scanner.ahead()
    if not _CONTROL.match(text) and (
        match := scanner.take(_WORDS) or (scanner.take(_TITLE) if first else None)
    ):
        return Cell(match[0].strip(), line)
    raise InputError(
        f"line {line}: {quote(text.strip())} is not understood; "
        "only assignments of numbers and lists are read, and no code is run"
    )
