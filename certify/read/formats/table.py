"""CSV, TSV, Markdown and white-space tables, with any `penalty,1` rows around them."""

import re
from dataclasses import dataclass, field

from certify.checker import MAX_POINTS
from certify.errors import InputError
from certify.read.draft import captions
from certify.read.draft.fields import Draft, Field
from certify.read.draft.names import adopt, variable_key
from certify.read.draft.table_headers import interpret, names_points
from certify.read.limits import MAX_NAMES
from certify.read.syntax import delimited
from certify.read.syntax.cell import Cell
from certify.read.syntax.delimited import Grid, Line
from certify.read.syntax.numbers import looks_numeric, quote

_BLANK = re.compile(r"""[\s,;|"]*+|[\s|:+=_-]{3,}+|"?sep=.?"?""")
_COMMENT = re.compile(r"\s*+(?:%|//|#(?!N/A|DIV/0|REF!|NUM!|VALUE!|NAME\?|NULL!|#+[,;\t]))[#%]*")
_LABEL = re.compile(r"""[\s,;"]*+([hvHV])[\s,;":=]*+""")
_SETTING = re.compile(r"""[\s,;"]*+([^\W\d][\w -]{0,40}?)"? *+([=:,;\t]| (?=[-+.0-9]))(.*)""")
_NEXT_SETTING = re.compile(r"[,;] *+(?=[^\W\d]\w{0,40} ?=)")


@dataclass
class _Section:
    name: str | None = None
    above: Line | None = None
    """The line of words, or the comment, that may name the columns."""
    headed: bool = False
    label: captions.Label | None = None
    rows: list[Line] = field(default_factory=list)

    def consider(self, line: Line, comment: bool) -> None:
        """A line that names x and y outranks one that does not, and any line a mere comment."""
        self.label = captions.caption(line[1]) or self.label
        if self.above is None or names_points(line[1]):
            if not (comment and self.headed):
                self.above, self.headed = line, not comment and names_points(line[1])
        elif not comment and not names_points(self.above[1]):
            self.above = line


def read_table(text: str) -> Draft:
    draft, sections = Draft(), [_Section()]
    settings: list[tuple[str, Line]] = []
    words: list[Line] = []
    for number, line in enumerate(text.split("\n"), 1):
        section = sections[-1]
        if len(section.rows) > MAX_POINTS:
            raise InputError(f"line {number}: past the limit of {MAX_POINTS:,} points")
        if section.rows and line[:1].isdigit() and "#" not in line:  # the usual case, made quick
            section.rows.append((number, line))
            continue
        if len(settings) + len(sections) + len(words) > MAX_NAMES:
            raise InputError(f"line {number}: past the limit of {MAX_NAMES:,} lines of words")
        if _BLANK.fullmatch(line):
            continue
        if comment := _COMMENT.match(line):
            if not section.rows:
                section.consider((number, line[comment.end() :]), comment=True)
            continue
        line = line.partition(" # ")[0]
        if label := _LABEL.fullmatch(line):
            sections.append(_Section(label[1].lower()))
        elif found := _settings(line, number):
            settings += found
        elif delimited.is_data(line):
            section.rows.append((number, line))
        elif section.rows:
            raise InputError(
                f"line {number}: expected a row of numbers, found {quote(line.strip())}"
            )
        else:
            section.consider((number, line), comment=False)
            words.append((number, line))
    sections = [section for section in sections if section.rows]
    if not sections:
        raise InputError("there is no game: no rows of numbers were found")
    mark = delimited.delimiter(sections[0].rows)
    variables = [(name, _setting(name, line, mark, draft.notes)) for name, line in settings]
    for section in sections:
        for name, source in table_fields(section.rows, section.above, section.name, draft.notes):
            if section.label and not (name or section.name):
                name, source = section.label.apply(source, draft.notes)
            variables.append((name or section.name or "v", source))
            if source.points:
                words = [line for line in words if line != section.above]
    for number, line in words:
        draft.skip_text(line.strip(' ,;\t"'), number)
    adopt(draft, variables)
    return draft


def table_fields(
    lines: list[Line], above: Line | None, name: str | None, notes: list[str]
) -> list[tuple[str | None, Field]]:
    """The weights in rows of delimited text."""
    mark = delimited.delimiter(lines)
    rows = [delimited.split(line, mark) for line in lines]
    rows = delimited.shortest_doubles(delimited.decimal_points(rows, notes), notes)
    header = delimited.split(above, mark) if above else []
    if above and len(header) == 1:  # numpy.savetxt's header is free text
        header = [Cell(word, above[0]) for word in re.findall(r"[^\s,;]+", header[0].text)]
    return interpret(rows, header, name or "the table", notes)


def _settings(line: str, number: int) -> list[tuple[str, Line]]:
    """The names and values on a line such as `penalty = 1, bias = 0.1` or `grid,1,2,3`."""
    found = []
    for part in _NEXT_SETTING.split(line):
        match = _SETTING.fullmatch(part)
        if match is None or looks_numeric(match[1]):
            return []
        name, mark, rest = match[1].strip(), match[2], match[3].strip(' ,;\t"')
        quoted = match[3].strip(" ,;\t")  # its quotes tell a decimal comma from a delimiter
        key = variable_key(name)
        if key in ("h", "v"):  # the corner of a matrix, or the head of a column
            return []
        if key is None:
            wanted = mark != " " and " " not in name and re.fullmatch(r"[-+.0-9eE/]+", rest)
        else:
            wanted = mark == "=" or key.startswith("max_") or delimited.is_data(rest)
        if not wanted:
            return []
        keep = quoted.count('"') % 2 == 0 and ", " not in quoted
        found.append((name, (number, quoted if keep else rest)))
    return found


def _setting(name: str, line: Line, mark: str, notes: list[str]) -> Field:
    if mark not in ";\t" or ", " in line[1]:
        mark = delimited.delimiter([line])
    row: Grid = delimited.decimal_points([delimited.split(line, mark)], [])
    return Field(delimited.shortest_doubles(row, notes)[0], name)
