"""Assignments and printed output of MATLAB, Mathematica, Python, Julia, R, Sage and Maple.

This covers the layout of the paper's authors: `Xvalues = {…}`, `V = […]` and `H = V'`, with a
line of dashes between games. A statement that might change a value is an error, never skipped.
"""

import math
import re
from collections.abc import Iterator

from certify.errors import InputError
from certify.read.draft import captions
from certify.read.draft.captions import NAME, Label
from certify.read.draft.fields import Draft, Field, Named, flattened
from certify.read.draft.names import LIKELY_GRID, NAME_LENGTH, adopt, variable_key
from certify.read.formats.scripts import console, values
from certify.read.limits import MAX_BLOCKS, MAX_NAMES
from certify.read.syntax import mappings
from certify.read.syntax.cell import Cell
from certify.read.syntax.delimited import Line
from certify.read.syntax.lists import LIST_START, literal, starts_list
from certify.read.syntax.numbers import quote
from certify.read.syntax.scanner import GLANCE, Scanner, without_comments
from certify.read.syntax.wrappers import unwrap_all

_RULE = re.compile(r"^[ \t]*+[-=_*]{3,}+[ \t]*+$", re.MULTILINE)
_SPACED_KEY = r"(?i:max|final)[ -]\w++"
_BETWEEN = re.compile(r"(?:[\s;,]|(?<=\S):(?=\s|\Z))*+")
_ASSIGNMENT = re.compile(rf"(?:const )?({_SPACED_KEY}|{NAME})[ \t]*+(?::?=(?!=)|<-)")
_LABEL = re.compile(
    rf"({_SPACED_KEY}|{NAME})(?:[ \t]*+:|(?=[ \t]++[-+.0-9\[{{]|[ \t]*+\n\s*+[-+.0-9\[{{]))"
)
_PROMPT = re.compile(r"(?:>{1,3}+|octave:[0-9]++>|julia>|sage:|In ?\[[0-9]++\]:=?)[ \t]*+")
_CHANGE = re.compile(rf"({NAME}) *+(?:[\[({{][^=\n]*?|\.?[-+*/]?|:)(?:=(?!=)|<-)")
# What Mathematica, IPython and Julia print above a value.
_OUTPUT = re.compile(
    r"Out\[[0-9]++\](?://\w++)?[=:]|[0-9]++[×x][0-9]++ \w++(?:\{\w++\})?:? *+(?=\n)"
    r"|[0-9]++(?:×[0-9]++|-element) [A-Za-z][^\n]*: *+(?=\n)"
)
_SPACE = re.compile(r"\s*+")
_ROW = re.compile(r"[\[{][^\[\]{};]*+[\]}][^\S\n]*+(?:\n|\Z)")
_LINE = re.compile(r"[^\n]*+")
_CONTROL = re.compile(r"(?:if|else|elseif|for|while|switch|function|def|try|load|return|del)\b")
_WORDS = re.compile(r"[\w\ufffd][\w\ufffd'-]*+(?:[:,.]?[ \t][^=\[\]{};\n]*+|[:.]?)(?=[;\n]|\Z)")
_IMPORT = re.compile(r"(?:library|with)\(\w++\)")
_TITLE = re.compile(r"[^\W\d][\w\ufffd]*+:?[ \t]++\w(?:[^;=\n]|=(?![ \t]*+[\[{(\n]))*+(?=\n)")
_SOURCE = re.compile(
    rf"^[ \t]*+(?:{LIST_START.pattern}|>>|julia>|Out\[|<\||[0-9]++×[0-9]++ \w++[{{(])"
    rf"|(?:[=:]|<-)[ \t]*+(?:[\[{{]|{LIST_START.pattern})"
    r"|^[ \t]*+\w++ *+(?::?=|<-)(?:[ \t]*+$|[^\n=]*[\[{(']|[ \t]*+[0-9]++[×x][0-9])"
    r"|^[ \t]*+[-+.0-9][-+.0-9eE^/* ]{0,40}+(?:[\[{]|[\w.]++\(\[)"  # a factor before a list
    r"|= *+\w[^\n=*]{0,40}+\* *+[\[{]",
    re.MULTILINE,
)
_DISPLAY = re.compile(f"^(?:{console.FACTOR.pattern}|{console.COLUMNS.pattern})", re.M | re.I)
# Two lists on two lines may be a grid and something else. From three on, they are rows.
_FEWEST_LOOSE_ROWS = 3


def is_script(text: str) -> bool:
    """Whether the text has lists in brackets or console output, and is no plain table."""
    text = unwrap_all(without_comments(text))
    return bool(_SOURCE.search(text) or _DISPLAY.search(text))


def read_script(text: str, strict: bool) -> list[Draft | InputError]:
    """A draft or a fault for each block. With `strict`, an unknown name is a fault."""
    blocks: list[Draft | InputError] = []
    words: list[Line] = []  # a title may stand between two rules, apart from its block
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
        self.statements = 0
        self.variables: list[tuple[str, Field]] = []
        self.known: dict[str, Field] = {}
        self.faults: list[InputError] = []  # in values that only matter if v and h are absent
        self.label: Label | None = None  # of the value that comes next

    def ends_before(self, name: str) -> bool:
        """With no rule between games, the next begins where this one's first key comes again."""
        keys = [key for name, _ in self.variables if (key := _role(name))]
        has_move = "h" in keys or "v" in keys
        return has_move and keys[0] not in ("h", "v") and _role(name) == keys[0]

    def pass_over(self, words: list[Line]) -> None:
        """Note the lines of words that have gathered, and empty the list."""
        for number, text in words:
            self.found.skip_text(text, number)
        words.clear()

    def assign(self, scanner: Scanner, full_name: str) -> None:
        """Read the value that is given to a name. Only that of a key has to be readable."""
        name = full_name.rpartition(".")[2]
        start = scanner.position()
        line = scanner.line
        scanner.take(_SPACE)
        if _starts_mapping(scanner):
            self.unpack(scanner)
            return
        scanner.return_to(start)
        try:
            source = values.value(scanner, name[:NAME_LENGTH], self.known, self.found.notes)
        except InputError as error:
            if variable_key(name):
                raise
            scanner.return_to(start)
            values.skip(scanner)
            self.faults.append(error)
            # Whatever the name held before is out of date now.
            self.variables = [pair for pair in self.variables if pair[0] != name]
            self.variables.append((name, Field(None, f"line {line}")))
            self.known.pop(full_name, None)
        else:
            earlier = self.known.get(full_name)
            if earlier and earlier.value is source.value and earlier.scale != source.scale:
                # `V = V / 1000` rescales the variable, and does not give it a second time.
                self.variables = [pair for pair in self.variables if pair[1] is not earlier]
            self.known[full_name] = source
            if self.label and name == "ans":
                name, source = self.label.apply(source, self.found.notes)
            self.variables.append((name, source))

    def unpack(self, scanner: Scanner) -> None:
        """Each key of a dictionary, and each of Mathematica's rules, counts as a variable."""
        if scanner.peek(mappings.RULES_START):
            pairs = mappings.rules(scanner)
        else:
            pairs = list(mappings.dictionary(scanner).items())
        if not scanner.peek(values.END):
            raise scanner.expected("the end of the statement, since expressions are not evaluated")
        self.variables += [(name, Field(value, name[:NAME_LENGTH])) for name, value in pairs]

    def bare(self, scanner: Scanner) -> None:
        """Read a value that is given to no name. A matrix is v, and a vector is the grid."""
        fields: list[Named]
        if _starts_mapping(scanner):
            self.unpack(scanner)
            return
        if console.starts_display(scanner):
            fields = console.display(scanner, None, self.found.notes)
        else:
            fields = [(None, _bare_list(scanner, f"the list of line {scanner.line}"))]
        for name, source in fields:
            if self.label and not name:
                name, source = self.label.apply(source, self.found.notes)
            is_vector = _is_vector(source.value) and not (source.points or _is_flat_move(source))
            self.variables.append((name or ("grid" if is_vector else "v"), source))

    def command(self, scanner: Scanner) -> None:
        """What was typed at a prompt is not run, so it must not change a value given above."""
        text = scanner.ahead()
        names = {*self.known, *(name for name, _ in self.variables)}
        for statement in text.split(";"):
            change = _CHANGE.match(statement.strip())
            if change and change[1] in names:
                raise InputError(
                    f"line {scanner.line}: {quote(statement.strip())} changes a value given above, "
                    "and no code is run; keep only the final value"
                )
        self.label = captions.typed(text)
        scanner.take(_LINE)

    def draft(self, strict: bool) -> Draft | InputError:
        try:
            adopt(self.found, self.variables, strict)
        except InputError as error:
            return error
        if self.faults and not self.found.moves:
            return self.faults[0]
        return self.found


def _blocks(scanner: Scanner, words: list[Line]) -> Iterator[_Block]:
    """The blocks up to the next rule. Lines of words gather in `words` until a value follows."""
    block = _Block()
    while scanner.take(_BETWEEN) and not scanner.finished:
        block.statements += 1
        if block.statements > MAX_NAMES:
            raise InputError(
                f"line {scanner.line}: past the limit of {MAX_NAMES:,} statements in a block"
            )
        prompted = scanner.take(_PROMPT)
        named = _peek_name(scanner)
        if prompted and not (named and _assigns_literal(scanner, named)):
            block.command(scanner)
        elif named:
            if block.ends_before(named[1]):
                yield block
                block = _Block()
            block.pass_over(words)
            scanner.take(named.re)
            block.assign(scanner, named[1])
            block.label = None
        elif scanner.take(_OUTPUT):
            continue
        elif _starts_value(scanner):
            block.pass_over(words)
            block.bare(scanner)
            block.label = None
        elif label := captions.caption(scanner.ahead()):
            block.label = label
            words.append((scanner.line, label.text))
            scanner.take(_LINE)
        else:
            words.append(_words(scanner, may_be_title=not block.variables))
    if block.variables:
        block.pass_over(words)
        yield block


def _role(name: str) -> str | None:
    return "grid" if name in LIKELY_GRID else variable_key(name)


def _peek_name(scanner: Scanner) -> re.Match[str] | None:
    """The start of an assignment. A key of the game file needs no equals sign."""
    if assignment := scanner.peek(_ASSIGNMENT):
        return assignment
    label = scanner.peek(_LABEL)
    return label if label and variable_key(label[1]) else None


def _assigns_literal(scanner: Scanner, named: re.Match[str]) -> bool:
    typed = scanner.text[named.end() : named.end() + GLANCE].lstrip(" ")
    return named.re is _ASSIGNMENT and bool(LIST_START.match(typed) or re.match(r"[-.0-9]", typed))


def _starts_mapping(scanner: Scanner) -> bool:
    return bool(scanner.peek(mappings.RULES_START) or scanner.peek(mappings.DICTIONARY_START))


def _starts_value(scanner: Scanner) -> bool:
    if starts_list(scanner) or _starts_mapping(scanner) or console.starts_display(scanner):
        return True
    return values.starts_scaled_list(scanner)


def _bare_list(scanner: Scanner, place: str) -> Field:
    """A list, or a matrix with a list on each line, as Mathematica and Sage print it."""
    rows = []
    start = scanner.position()
    if not scanner.peek(mappings.POINT_DICTIONARY_START):
        while scanner.take(_SPACE) and scanner.peek(_ROW):
            rows.append(literal(scanner))
    if len(rows) >= _FEWEST_LOOSE_ROWS:
        return Field(rows, place)
    scanner.return_to(start)
    return values.value(scanner, place, {}, [])


def _is_vector(value: object) -> bool:
    """Whether a value is a row, a column, or one long row that numpy has wrapped."""
    if not isinstance(value, list) or len(value) < 2 or not isinstance(value[0], list):
        return True
    rows = [row for row in value if isinstance(row, list)]
    if all(len(row) == 1 for row in rows):
        return True
    if not isinstance(value[-1], list) or len(rows[-1]) >= len(rows[0]):
        return False
    cells = [cell for row in rows for cell in row]
    return all(isinstance(cell, Cell) and not cell.text.startswith("-") for cell in cells)


def _is_flat_move(source: Field) -> bool:
    """Whether a vector has a square number of entries, some of them negative as no grid's are."""
    cells = flattened(source.value) if isinstance(source.value, list) else []
    negative = [cell for cell in cells if isinstance(cell, Cell) and cell.text.startswith("-")]
    return len(negative) > 1 and math.isqrt(len(cells)) ** 2 == len(cells)


def _words(scanner: Scanner, may_be_title: bool) -> Line:
    """A title, a remark, or a command such as `format long` that changes no value."""
    line = scanner.line
    text = scanner.ahead()
    if not _CONTROL.match(text):
        match = scanner.take(_WORDS) or scanner.take(_IMPORT)
        if match is None and may_be_title:
            match = scanner.take(_TITLE)
        if match:
            return line, match[0].strip()
    raise InputError(
        f"line {line}: {quote(text.strip())} is not understood; "
        "only assignments of numbers and lists are read, and no code is run"
    )
