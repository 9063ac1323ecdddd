"""A LaTeX matrix, array or tabular, and the grid that is written beside it as a set."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from certify.errors import InputError
from certify.read.draft import captions
from certify.read.draft.fields import Draft, Field
from certify.read.draft.names import adopt
from certify.read.draft.table_headers import interpret
from certify.read.formats.latex import neighbours, point_tables
from certify.read.formats.latex.neighbours import REACH, Neighbours
from certify.read.limits import MAX_BLOCKS, MAX_NAMES
from certify.read.syntax import delimited, latex_markup
from certify.read.syntax.delimited import Table
from certify.read.syntax.latex_markup import BRACED, BREAK
from certify.read.syntax.numbers import looks_numeric

_BEGIN = re.compile(
    r"\\begin\{(?:([pbBvV]?(?:small)?matrix)|([pbBvV]?matrix\*)|(array|tabular))\}"
    rf"(?(1)|(?:\[\w\])?)(?(3)\s*+{BRACED})"
)
_LOOSE_ROW = re.compile(r"&[^&\n]*\\\\[ \t]*+$", re.MULTILINE)
_ROW_END = re.compile(r"\\\\\*?(?:\[[-.0-9]++ ?[a-z]{2}\])?|\\cr\b|\\tabularnewline")
_SET = re.compile(
    r"(?<![A-Za-z\\])(?P<name>\\?[A-Za-z]++)\}?(?:_\w|_\{\w++\})?[\s\0]*+:?=[\s\0]*+"
    r"(?P<factor>(?:[-+.0-9*/^{} ]|\\[dt]?frac){0,60}+)(?:\\\{|[\[(])"
    r"(?P<entries>(?:[^\[\]()=\\]|\\[^}])*+)(?:\\\}|[\])])"
)
_GRID_NAMES = ("S", "grid", "Xvalues")
_SCALED = re.compile(rf"[\s{BREAK}]*+\(?\s*+[*/]")


class _Matrix(NamedTuple):
    line: int
    body: str
    before: str
    """The text since the last matrix, without its markup."""
    after: str
    caption: str
    """The caption above it, as written."""


def is_latex(text: str) -> bool:
    """Whether the text has a matrix environment, or rows copied out of one."""
    text = latex_markup.without_comments(text)
    return bool(_BEGIN.search(text) or _LOOSE_ROW.search(text))


def read_latex(text: str) -> list[Draft | InputError]:
    """A draft or a fault for each game.

    A grid that follows a grid and a matrix starts the next game, and so does a caption that gives
    Λ and the final point after another that did.
    """
    text = latex_markup.without_comments(text)
    if not _BEGIN.search(text):  # only the rows were copied
        text = f"\\begin{{matrix}}{text}\\end{{matrix}}"
    first, *others = _matrices(text)
    games = [[first]]
    starts_with_grid = _has_grid(first.before)
    for matrix in others:
        restates_ends = _stated_ends(matrix) and _stated_ends(games[-1][0])
        if restates_ends or (starts_with_grid and _has_grid(matrix.before)):
            games.append([])
        games[-1].append(matrix)
    blocks: list[Draft | InputError] = []
    for game in games:
        gaps = [matrix.before for matrix in game]
        if game is games[-1]:
            gaps.append(game[-1].after)
        try:
            blocks.append(_draft(game, gaps))
        except InputError as error:
            blocks.append(error)
    return blocks


def _has_grid(text: str) -> bool:
    return any(match["name"] in _GRID_NAMES for match in _SET.finditer(text))


def _stated_ends(matrix: _Matrix) -> list[tuple[str, Field]]:
    """What the caption says of Λ and the final point."""
    return point_tables.stated_ends(matrix.caption, matrix.line)


def _matrices(text: str) -> list[_Matrix]:
    bodies: list[tuple[int, str]] = []
    gaps = []
    titles = []
    at = 0
    line = 1
    while begin := _BEGIN.search(text, at):
        line += text.count("\n", at, begin.end())
        end = text.find(_closing(begin), begin.end())
        if end < 0:
            raise InputError(f"line {line}: {_closing(begin)} is missing")
        if len(bodies) >= MAX_BLOCKS:
            raise InputError(f"line {line}: past the limit of {MAX_BLOCKS:,} matrices")
        gaps.append(latex_markup.surroundings(text[at : begin.start()]))
        titles.append(point_tables.own_caption(text[at : begin.start()]))
        bodies.append((line, text[begin.end() : end]))
        line += text.count("\n", begin.end(), end)
        at = end + len(_closing(begin))
    gaps.append(latex_markup.surroundings(text[at:]))
    parts = zip(bodies, pairwise(gaps), titles, strict=True)
    return [_Matrix(*body, *around, title) for body, around, title in parts]


def _closing(begin: re.Match[str]) -> str:
    return f"\\end{{{begin[1] or begin[2] or begin[3]}}}"


def _draft(matrices: list[_Matrix], gaps: list[str]) -> Draft:
    """One game, from its matrices and the text around them."""
    draft = Draft()
    ends = _stated_ends(matrices[0])
    variables = [*ends, *_grids(gaps, matrices[0].line)]
    for matrix in matrices:
        found = _named(matrix, draft.notes)
        if point_tables.is_continued(matrix.caption):
            variables = point_tables.joined(variables, found)
        else:
            variables += found
    if ends:
        draft.notes.append("Λ and the final point are read from the caption.")
    elif any(re.search(r"[A-Za-z]{3}", _SET.sub("", gap)) for gap in gaps):
        draft.notes.append("Of the LaTeX, only matrices and a grid S = \\{…\\} are read.")
    adopt(draft, variables)
    return draft


def _grids(gaps: list[str], line: int) -> list[tuple[str, Field]]:
    """The set named as the grid. Failing that, all sets of numbers, since one may be the grid."""
    sets = [match for gap in gaps for match in _SET.finditer(gap)]
    if named := [match for match in sets if match["name"] in _GRID_NAMES]:
        return [("grid", _set(match, "the grid", line)) for match in named]
    return [
        (f"{match['name']} = {{…}}", _set(match, "the grid", line))
        for match in sets[:MAX_NAMES]
        if "\\{" in match[0] and "," in match["entries"] and looks_numeric(match["entries"])
    ]


def _set(match: re.Match[str], place: str, line: int) -> Field:
    """The entries of a set, with any factor before or after it."""
    entries = match["entries"].replace(BREAK, "").split(",")
    left = neighbours.before(match["factor"], line)
    following = match.string[match.end() : match.end() + REACH]
    right = neighbours.after(following, line) if _SCALED.match(following) else Neighbours()
    return Field([latex_markup.cell(entry, 0) for entry in entries], place, _product(left, right))


def _product(left: Neighbours, right: Neighbours) -> Fraction | None:
    if left.factor is None or right.factor is None:
        return right.factor if left.factor is None else left.factor
    return left.factor * right.factor


def _rows(body: str, line: int) -> Table:
    if inner := _BEGIN.match(body.lstrip()):  # a tabular inside a bmatrix, for its brackets
        start = len(body) - len(inner.string) + inner.end()
        line += body.count("\n", 0, start)
        body = body[start:].rstrip().removesuffix(_closing(inner))
    rows = []
    for text in _ROW_END.split(body):
        first = line + text.count("\n", 0, len(text) - len(text.lstrip()))
        row = [latex_markup.cell(entry, first) for entry in text.split("&")]
        if any(cell.text for cell in row):
            rows.append(row)
        line += text.count("\n")
    return rows


def _named(matrix: _Matrix, notes: list[str]) -> list[tuple[str, Field]]:
    """The weights of one matrix, under their names."""
    nearby = matrix.before[-REACH:].replace(BREAK, " ").rstrip(" \t\n([")
    label = captions.caption(re.sub(r"\\(?!top)\w++\{|[{}]", "", nearby.rpartition("\n")[2]))
    left = _left_of(matrix, label)
    right = neighbours.after(matrix.after, matrix.line)
    rows = _rows(matrix.body, matrix.line)
    has_header = rows and not delimited.is_data(" ".join(cell.text for cell in rows[0]))
    header = rows.pop(0) if has_header else []
    if not rows:
        raise InputError(f"line {matrix.line}: the matrix has no rows of numbers")
    header, rows = point_tables.one_panel(header, rows)
    rows = delimited.decimal_points(rows, notes)
    fields = interpret(rows, header, left.name or "the matrix", notes)
    if header and not fields[0][1].points:
        notes.append(f"The row on line {header[0].line} is passed over as text.")
    found = []
    for name, source in fields:
        transposed = source.transposed ^ left.transposed ^ right.transposed
        source = replace(source, scale=_product(left, right), transposed=transposed)
        if label and not name:
            name, source = label.apply(source, notes)
        elif not (name or left.name) and len(rows) > 1 and re.search(r"\b[hH](?![a-zA-Z])", nearby):
            notes.append(
                f"The matrix of line {matrix.line} is not set equal to h, so it is read as v."
            )
        found.append((name or left.name or ("grid" if len(rows) == 1 else "v"), source))
    return found


def _left_of(matrix: _Matrix, label: captions.Label | None) -> Neighbours:
    """What stands before the matrix. A caption names it by itself, but may not hide a factor."""
    if label is None:
        return neighbours.before(matrix.before, matrix.line)
    if label.text.endswith("="):
        return Neighbours(factor=neighbours.before(matrix.before, matrix.line).factor)
    return Neighbours()
