"""CSV, TSV, Markdown and white-space tables, with any `penalty,1` rows around them."""

import re
from dataclasses import dataclass, field

from certify.checker import MAX_POINTS
from certify.errors import InputError
from certify.read.draft import captions
from certify.read.draft.fields import Draft, Field, Named
from certify.read.draft.names import adopt, suggests_grid, variable_key
from certify.read.draft.table_headers import AXIS_NAME, interpret, names_points
from certify.read.limits import MAX_NAMES
from certify.read.syntax import delimited
from certify.read.syntax.cell import Cell
from certify.read.syntax.delimited import Line
from certify.read.syntax.numbers import looks_numeric, quote

_BLANK = re.compile(r"""[\s,;|"]*+|[\s|:+=_-]{3,}+|"?sep=.?"?""")
_COMMENT = re.compile(r"\s*+(?:%|//|#(?!N/A|DIV/0|REF!|NUM!|VALUE!|NAME\?|NULL!|#+[,;\t]))[#%]*")
_LABEL = re.compile(r"""[\s,;"]*+([hvHV])[\s,;":=]*+""")
_SETTING = re.compile(r"""[\s,;"]*+([^\W\d][\w -]{0,40}?)"? *+([=:,;\t]| (?=[-+.0-9]))(.*)""")
_NEXT_SETTING = re.compile(r"[,;] *+(?=[^\W\d]\w{0,40} ?=)")
_PADDING = ' ,;\t"'


@dataclass
class _Section:
    """The rows of one table, and what stands above them."""

    name: str | None = None
    above: Line | None = None
    """The line of words, or the comment, that may name the columns."""
    headed: bool = False
    """Whether that line names x and y, and is no comment."""
    label: captions.Label | None = None
    rows: list[Line] = field(default_factory=list)

    def consider(self, line: Line, comment: bool) -> None:
        """A line that names x and y outranks one that does not, and any line a mere comment."""
        text = line[1]
        self.label = captions.caption(text) or self.label
        if self.above is None or names_points(text):
            if not (comment and self.headed):
                self.above = line
                self.headed = not comment and names_points(text)
        elif not comment and not names_points(self.above[1]):
            self.above = line


@dataclass
class _Sheet:
    """The lines of a file, sorted into tables, settings and words."""

    sections: list[_Section] = field(default_factory=lambda: [_Section()])
    settings: list[tuple[str, Line]] = field(default_factory=list)
    words: list[Line] = field(default_factory=list)

    def add(self, number: int, text: str) -> None:
        section = self.sections[-1]
        if len(section.rows) > MAX_POINTS:
            raise InputError(f"line {number}: past the limit of {MAX_POINTS:,} points")
        if section.rows and text[:1].isdigit() and "#" not in text:  # the usual case, made quick
            section.rows.append((number, text))
            return
        if len(self.settings) + len(self.sections) + len(self.words) > MAX_NAMES:
            raise InputError(f"line {number}: past the limit of {MAX_NAMES:,} lines of words")
        if _BLANK.fullmatch(text):
            return
        if comment := _COMMENT.match(text):
            if not section.rows:
                section.consider((number, text[comment.end() :]), comment=True)
            return
        text = text.partition(" # ")[0]
        names_axis = len(section.rows) == 1 and AXIS_NAME.fullmatch(text.strip(_PADDING))
        if label := _LABEL.fullmatch(text):
            self.sections.append(_Section(label[1].lower()))
        elif found := _settings(text, number):
            self.settings += found
        elif names_axis or delimited.is_data(text):
            section.rows.append((number, text))
        elif section.rows:
            raise InputError(
                f"line {number}: expected a row of numbers, found {quote(text.strip())}"
            )
        else:
            section.consider((number, text), comment=False)
            self.words.append((number, text))


def read_table(text: str) -> Draft:
    """The one game in a file of delimited text."""
    sheet = _Sheet()
    for number, line in enumerate(text.split("\n"), 1):
        sheet.add(number, line)
    sections = [section for section in sheet.sections if section.rows]
    if not sections:
        raise InputError("there is no game: no rows of numbers were found")
    draft = Draft()
    mark = delimited.delimiter(sections[0].rows)
    variables = [(name, _setting(name, line, mark, draft.notes)) for name, line in sheet.settings]
    headers = set()
    for section in sections:
        for name, source in table_fields(section.rows, section.above, section.name, draft.notes):
            if section.label and not (name or section.name):
                name, source = section.label.apply(source, draft.notes)
            variables.append((name or section.name or "v", source))
            if source.points:
                headers.add(section.above)
    for number, line in sheet.words:
        if (number, line) not in headers:
            draft.skip_text(line.strip(_PADDING), number)
    adopt(draft, variables)
    return draft


def table_fields(
    lines: list[Line], above: Line | None, name: str | None, notes: list[str]
) -> list[Named]:
    """The weights in rows of delimited text. `above` is the line that may name the columns."""
    mark = delimited.delimiter(lines)
    rows = delimited.split_all(lines, mark)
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
        name = match[1].strip()
        bare = match[3].strip(_PADDING)
        if not _is_setting(name, match[2], bare):
            return []
        quoted = match[3].strip(" ,;\t")  # its quotes tell a decimal comma from a delimiter
        keeps_quotes = quoted.count('"') % 2 == 0 and ", " not in quoted
        found.append((name, (number, quoted if keeps_quotes else bare)))
    return found


def _is_setting(name: str, mark: str, value: str) -> bool:
    """Whether a name, a mark and a value are a setting, and neither a row nor a title."""
    key = variable_key(name)
    if key in ("h", "v"):  # the corner of a matrix, or the head of a column
        return False
    if key is not None:
        return mark == "=" or key.startswith("max_") or delimited.is_data(value)
    is_row_label = name.lower() == "x"  # as in x=0.5
    if mark in "=:" and suggests_grid(name) and not is_row_label and delimited.is_data(value):
        return True
    return mark != " " and " " not in name and bool(re.fullmatch(r"[-+.0-9eE/]+", value))


def _setting(name: str, line: Line, mark: str, notes: list[str]) -> Field:
    """The value of a setting. `mark` is the delimiter of the file's table."""
    if mark not in ";\t" or ", " in line[1]:
        mark = delimited.delimiter([line])
    rows = delimited.decimal_points([delimited.split(line, mark)], [])
    return Field(delimited.shortest_doubles(rows, notes)[0], name)
