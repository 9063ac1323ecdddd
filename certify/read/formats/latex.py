"""A LaTeX matrix, array or tabular, with what stands right before and after it."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from certify.errors import InputError
from certify.read.draft import captions
from certify.read.draft.fields import Draft, Field
from certify.read.draft.names import adopt
from certify.read.draft.table_headers import interpret
from certify.read.limits import MAX_BLOCKS
from certify.read.syntax import delimited
from certify.read.syntax.cell import Cell
from certify.read.syntax.delimited import Grid
from certify.read.syntax.numbers import looks_numeric, quote

_BRACED = r"\{(?:[^{}]|\{[^{}]{0,200}+\}){0,200}+\}"
_BEGIN = re.compile(
    r"\\begin\{(?:([pbBvV]?(?:small)?matrix)|([pbBvV]?matrix\*)|(array|tabular))\}"
    rf"(?(1)|(?:\[\w\])?)(?(3)\s*+{_BRACED})"
)
_COMMENT = re.compile(r"(?<!\\)%.*")
_ROW_END = re.compile(r"\\\\\*?(?:\[[-.0-9]++ ?[a-z]{2}\])?|\\cr\b|\\tabularnewline")
_DRESS = re.compile(
    r"\\(?:[hv]?phantom|cellcolor|rowcolor|textcolor|color|cline|cmidrule|label|tag|hspace)"
    rf"{_BRACED}|\\(?:hline|toprule|midrule|bottomrule|displaystyle|textstyle|q?quad|tiny|small"
    r"|scriptsize|footnotesize|centering|nonumber|bf|mathbf|textbf|mathrm|mathsf|mathcal|text"
    r"|boldsymbol|bm|num)(?![A-Za-z])|\\[,;:! ]|[$~]"
)
_FRAME = re.compile(
    r"\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z])|\\[\[\]()]|&|\\\\"
    r"|\\(?:begin|end)\{(?:equation|align|aligned|gather|displaymath|center|table|document)\*?\}"
)
_FRACTION = re.compile(r"([-+]?)\\[dt]?frac *+(?:\{(-?)([^{}]++)\}|(\d)) *+(?:\{([^{}]++)\}|(\d))")
_STAR = re.compile(r"(?<=[_^])(?:\\(?:ast|star)(?![A-Za-z])|\{\\(?:ast|star)\})")
# The look-behind keeps a long run of white space from being scanned at each of its characters.
_TIMES = re.compile(r"(?:(?<!\s)\s++)?\\(?:times|cdot)(?![A-Za-z])\s*+")
_TRANSPOSE = r"\^\{*+(?:T|t|\\top|\\intercal)\}*+|'"
_LEFT_SIDE = re.compile(
    r"(?:^|[\n=,.:]|[A-Za-z]{2} )\s*+\{?(?P<name>[A-Za-z]+)\}?"
    r"(?:_[\w*]|_\{(?:[^{}]|\{[^{}]*+\})*+\}|\^\*|\^\{\*\}|\^\{\(\w++\)\}|\([xy], ?[xy]\))*+"
    rf"(?P<transposed>{_TRANSPOSE})?\s*+:?$"
)
_AFTER = re.compile(
    rf"[\s)\]]*+(?P<transposed>{_TRANSPOSE})?\s*+(?P<factor>\*[-+.0-9^{{}}]++)?\s*+"
)
_GRID = re.compile(
    r"(?<![A-Za-z\\])(?:S|grid|Xvalues)\}?(?:_\w|_\{\w++\})?\s*+:?=\s*+(?:\\\{|[\[(])"
    r"((?:[^\[\]()=\\]|\\[^}])*+)(?:\\\}|[\])])"
)


class _Matrix(NamedTuple):
    line: int
    body: str
    before: str
    """The text since the last matrix, without its markup."""
    after: str


def is_latex(text: str) -> bool:
    text = _COMMENT.sub("", text)
    return bool(_BEGIN.search(text) or re.search(r"&[^&\n]*\\\\[ \t]*+$", text, re.MULTILINE))


def read_latex(text: str) -> list[Draft | InputError]:
    """A draft or a fault for each game. A grid that follows a grid and a matrix starts the next."""
    text = _COMMENT.sub("", text)
    if not _BEGIN.search(text):  # only the rows were copied
        text = f"\\begin{{matrix}}{text}\\end{{matrix}}"
    matrices = _matrices(text)
    games = [[matrices[0]]]
    for matrix in matrices[1:]:
        if _GRID.search(matrix.before) and _GRID.search(games[-1][0].before):
            games.append([])
        games[-1].append(matrix)
    blocks: list[Draft | InputError] = []
    for game in games:
        gaps = [matrix.before for matrix in game] + [game[-1].after] * (game is games[-1])
        try:
            blocks.append(_draft(game, gaps))
        except InputError as error:
            blocks.append(error)
    return blocks


def _matrices(text: str) -> list[_Matrix]:
    bodies: list[tuple[int, str]] = []
    gaps, at, line = [], 0, 1
    while begin := _BEGIN.search(text, at):
        line += text.count("\n", at, begin.end())
        end = text.find(_closing(begin), begin.end())
        if end < 0:
            raise InputError(f"line {line}: {_closing(begin)} is missing")
        if len(bodies) >= MAX_BLOCKS:
            raise InputError(f"line {line}: past the limit of {MAX_BLOCKS:,} matrices")
        gaps.append(_surroundings(text[at : begin.start()]))
        bodies.append((line, text[begin.end() : end]))
        line, at = line + text.count("\n", begin.end(), end), end + len(_closing(begin))
    gaps.append(_surroundings(text[at:]))
    return [_Matrix(*body, *around) for body, around in zip(bodies, pairwise(gaps), strict=True)]


def _closing(begin: re.Match[str]) -> str:
    return f"\\end{{{begin[1] or begin[2] or begin[3]}}}"


def _draft(matrices: list[_Matrix], gaps: list[str]) -> Draft:
    draft = Draft()
    variables = [
        ("grid", Field([_cell(entry, 0) for entry in match[1].split(",")], "the grid"))
        for gap in gaps
        for match in _GRID.finditer(gap)
    ]
    for matrix in matrices:
        variables += _named(matrix, draft.notes)
    if any(re.search(r"[A-Za-z]{3}", _GRID.sub("", gap)) for gap in gaps):
        draft.notes.append("Of the LaTeX, only matrices and a grid S = \\{…\\} are read.")
    adopt(draft, variables)
    return draft


def _surroundings(text: str) -> str:
    return _TIMES.sub("*", _DRESS.sub("", _FRAME.sub(" ", _STAR.sub("*", text))))


def _cell(text: str, line: int) -> Cell:
    text = _TIMES.sub("*", _DRESS.sub("", text)).replace("{,}", ",").replace("{-}", "-").strip()
    text = re.sub(r"^([-+]?)\s*+\{([^{}]*+)\}$", r"\1\2", text)
    text = re.sub(r"^([-+])\s++", r"\1", text)
    if match := _FRACTION.fullmatch(text):
        sign = "-" if (match[1] == "-") != bool(match[2]) else ""
        text = f"{sign}{match[3] or match[4]}/{match[5] or match[6]}"
    text = re.sub(r"10\^\{\s*+([-+]?[0-9]++)\s*+\}$", r"10^\1", text)
    return Cell(text.replace("\\backslash", "\\"), line)


def _rows(body: str, line: int) -> Grid:
    if inner := _BEGIN.match(body.lstrip()):  # a tabular inside a bmatrix, for its brackets
        start = len(body) - len(inner.string) + inner.end()
        line += body.count("\n", 0, start)
        body = body[start:].rstrip().removesuffix(_closing(inner))
    rows = []
    for text in _ROW_END.split(body):
        first = line + text.count("\n", 0, len(text) - len(text.lstrip()))
        row = [_cell(entry, first) for entry in text.split("&")]
        if any(cell.text for cell in row):
            rows.append(row)
        line += text.count("\n")
    return rows


def _named(matrix: _Matrix, notes: list[str]) -> list[tuple[str, Field]]:
    """The weights of one matrix. Whatever acts on it is applied or refused, never dropped."""
    rows, place, after = _rows(matrix.body, matrix.line), f"line {matrix.line}", matrix.after
    before = matrix.before[-300:].rstrip(" \t\n([")
    label = captions.caption(re.sub(r"\\(?!top)\w++\{|[{}]", "", before.rpartition("\n")[2]))
    name, transposed, factor = (None, False, "") if label else _left(before, place)
    right = _AFTER.match(after)
    assert right  # all of its parts are optional
    rest = after[right.end() :]
    if re.match(r"[-+*/^_0-9]|\\(?:[dt]?frac|otimes|circ|div)", rest) or (
        factor and right["factor"]
    ):
        raise InputError(f"{place}: {quote(after.strip())} after the matrix is not evaluated")
    factor = factor or (right["factor"] or "").lstrip("*").rstrip(".")
    transposed ^= bool(right["transposed"])
    header = (
        rows.pop(0) if rows and not delimited.is_data(" ".join(c.text for c in rows[0])) else []
    )
    if not rows:
        raise InputError(f"{place}: the matrix has no rows of numbers")
    fields = interpret(delimited.decimal_points(rows, notes), header, name or "the matrix", notes)
    if header and not fields[0][1].points:
        notes.append(f"The row on line {header[0].line} is passed over as text.")
    scale = _cell(factor, 0) if factor else None
    found = []
    for own, source in fields:
        source = replace(source, scale=scale, transposed=source.transposed != transposed)
        if label and not own:
            own, source = label.apply(source, notes)
        elif not (own or name) and len(rows) > 1 and re.search(r"\b[hH](?![a-zA-Z])", before):
            notes.append(f"The matrix of {place} is not set equal to h, so it is read as v.")
        found.append((own or name or ("grid" if len(rows) == 1 else "v"), source))
    return found


def _left(text: str, place: str) -> tuple[str | None, bool, str]:
    """The name, whether it is transposed, and the factor in `v^T = 10^{-3}`."""
    left, equals, factor = text.rpartition("=")
    if not equals or re.search(r"(?<![\\A-Za-z])[A-Za-z]{2}|[,;:]|\\\}|\n\s*\n", factor):
        equals, factor = "", text.rpartition("\n")[2]  # any "=" belongs to something earlier
        words = re.search(r"(?<![\\A-Za-z])[A-Za-z]{2}[^*^]*$", re.sub(r"[_^]\*", "", factor))
        if (words and factor[-1] not in "-+/") or re.search(r"(?:[,;:.][ }]*+|\\\})$", factor):
            factor = ""
    factor = factor.strip().removesuffix("*").strip()
    factor = "-1" if factor == "-" else factor
    if factor and not looks_numeric(_cell(factor, 0).text):
        raise InputError(f"{place}: {quote(factor)} before the matrix is not evaluated")
    if not equals:
        return None, False, factor
    match = _LEFT_SIDE.search(left)
    if match is None:
        side = left.rpartition("\n")[2].strip()[-30:]
        raise InputError(f"{place}: the matrix is set equal to {quote(side)}; write v = or h =")
    return match["name"], bool(match["transposed"]) != ("(y" in match[0]), factor
