"""A file of frames: the arrows between them, the parameters, and the words around them."""

import re

from certify.errors import InputError
from certify.read.draft.fields import Draft, Field, Frame
from certify.read.draft.names import is_misspelt, unknown_variable, variable_key
from certify.read.formats.frames import notation
from certify.read.formats.frames.notation import ARROW, POINT
from certify.read.formats.frames.sums import Term, take_sum
from certify.read.limits import MAX_NAMES
from certify.read.syntax.cell import Formula
from certify.read.syntax.expressions.parser import NAME, spelling
from certify.read.syntax.latex_markup import BREAK
from certify.read.syntax.numbers import quote
from certify.read.syntax.scanner import GLANCE, Scanner

_ANY_ARROW = re.compile(
    rf"[-=—]>|[{notation.ARROW_SIGNS}]|\\(?:[a-zA-Z]{{0,10}}(?:to|arrow)|implies)"
)
_POINT_AFTER_ARROW = re.compile(rf"{ARROW}[^\[{ARROW}]{{0,{GLANCE}}}+[\[\s]*?{POINT.pattern}")
_SUM_OF_POINTS = re.compile(r"[0-9] ?[\]⟧] ?\+ ?[0-9½][0-9./]*+ ?[\[⟦][^\[\],]++,[^\[\],]++[\]⟧]")
_BETWEEN = re.compile(rf"(?:[\s{BREAK},;]|\.(?![0-9]))*+")
_ARROW = re.compile(rf"{ARROW}(?:[ \t{BREAK}]*+\n[\s{BREAK}]*+{ARROW})?")
_APPROXIMATE_FRAME = re.compile(rf"≈[^\n{BREAK}{ARROW}]*+")
_EQUALS = re.compile("=")
_SIGN = re.compile(r"[-+](?![-=_*]{2})")
_PIECE = re.compile(rf"[^\n{BREAK}{ARROW}]{{0,{GLANCE}}}+")
_REST = re.compile(rf"[^\n{BREAK}]*+")
_LABEL = re.compile(rf"[\s{BREAK}]*+(?:[^\W\d][\w ]{{0,40}}+:|{NAME} *+=)")
# LaTeX may break a line between a weight and its point.
_LONE_WEIGHT = re.compile(r"(?:½|\\[dt]?frac[0-9{} ]++)\s*+\[")
_FILLER = r"(?i:where|with|and|let|set|for|here|take)"
_DEFINED = rf"({NAME}|(?i:max|final) \w++)[ \t]*+"
_DEFINITION = re.compile(
    rf"(?:{_FILLER}[ \t]++){{0,3}}+{_DEFINED}(?:=|(?<=penalty):|(?<=Penalty):)[ \t]*+"
)
# A value goes on to the next line only after an operator.
_VALUE = re.compile(
    rf"(?:(?![ \t]++(?:{_FILLER}\b|{_DEFINED}=)|\.(?!\S)|\.{BREAK})"
    rf"(?:[-+*/][ \t]*+\n|[^\n{BREAK},;≈{ARROW}]|,(?=[0-9]))){{0,{GLANCE}}}+"
)
_APPROXIMATION = re.compile(r"≈\s*+[-0-9.]++(?:\\l?dots|…)?")
_WORD = re.compile(r"(?<![\\\w])(?!sqrt)[^\W\d_]{3,}+")
_PROSE = re.compile(r"(?<![\\\w])(?!sqrt)[^\W\d_]{2,}+[ ,:]++(?!sqrt)[^\W\d_]{2,}+")
_NAME = re.compile(NAME)


def has_frames(text: str) -> bool:
    """Whether an arrow stands between two points, or points are added up."""
    if _ANY_ARROW.search(text):
        plain = notation.plain(text)
        first = POINT.search(plain)
        if first and _POINT_AFTER_ARROW.search(plain, first.end()):
            return True
    return bool(_SUM_OF_POINTS.search(text))


def read_frames(text: str) -> Draft:
    """The one game in a file of frames."""
    reader = _Reader(Scanner(notation.plain(text)))
    while reader.scanner.take(_BETWEEN) and not reader.scanner.finished:
        reader.statement()
    return reader.finish()


class _Reader:
    """Gathers the frames and the parameters, one statement at a time."""

    def __init__(self, scanner: Scanner) -> None:
        self.scanner = scanner
        self.draft = Draft()
        self.frames: list[tuple[list[Term], int, bool]] = []  # the parts of each `Frame`
        self.parameters: dict[str, Formula] = {}

    def statement(self) -> None:
        scanner = self.scanner
        line = scanner.line
        piece = self._piece()
        point = POINT.search(piece)
        definition = scanner.peek(_DEFINITION)
        if scanner.take(_ARROW):
            if not self.frames:
                raise InputError(f"line {line}: no frame stands before the first arrow")
            self._frame(line, follows_arrow=True)
        elif definition and not self._names_frame(definition):
            self._define(definition[1])
        elif scanner.take(_APPROXIMATE_FRAME):
            return
        elif point and scanner.take(_EQUALS):
            self._frame(line, follows_arrow=False)
        elif self.frames and point and scanner.peek(_SIGN):  # a remark interrupted the sum
            terms, _, _ = self.frames[-1]
            terms += take_sum(scanner)
        elif self._starts_frame(piece, point):
            self._frame(line, follows_arrow=False)
        else:
            self._words(piece, has_point=point is not None)

    def _piece(self) -> str:
        """The text up to the end of the line or the formula, or up to an arrow."""
        piece = self.scanner.peek(_PIECE)
        return piece[0] if piece else ""

    def _names_frame(self, definition: re.Match[str]) -> bool:
        """Whether a name is given to a frame, as in `p_0 = ½[0,1] + ½[1,0]`."""
        value = _VALUE.match(self.scanner.text, definition.end())
        is_key = variable_key(definition[1]) == "final_point"
        return bool(value and not is_key and re.search(r"(?<!\\sqrt)\[", value[0]))

    def _starts_frame(self, piece: str, point: re.Match[str] | None) -> bool:
        """Whether a frame starts here, and not a sentence that may mention a point."""
        if point is None:
            return bool(self.scanner.peek(_LONE_WEIGHT))
        label = _LABEL.match(piece)
        if _PROSE.search(piece, label.end() if label else 0, point.start()):
            return False
        if self.scanner.text.startswith(ARROW, self.scanner.at + len(piece)):
            return True
        start = max(self.scanner.at - GLANCE, 0)
        before = self.scanner.text[start : self.scanner.at].rpartition("\n")[2]
        is_sum = len(POINT.findall(piece)) > 1 and "+" in piece
        return is_sum or not (_WORD.search(before) or _WORD.search(piece, 0, point.end()))

    def _frame(self, line: int, follows_arrow: bool) -> None:
        self.scanner.take(_LABEL)
        self.frames.append((take_sum(self.scanner), line, follows_arrow))

    def _words(self, piece: str, has_point: bool) -> None:
        """Pass over a title or a remark. An arrow after it is kept if it leads to a frame."""
        scanner = self.scanner
        line = scanner.line
        scanner.take(_PIECE)
        if scanner.peek(_ARROW):
            rest = scanner.peek(_REST)
            if has_point:
                raise InputError(
                    f"line {line}: {quote(piece.strip())} is no frame; put words on a line of "
                    "their own, or after #"
                )
            if rest and "[" not in rest[0] and rest[0].strip() != ARROW:
                scanner.take(_REST)
        if _WORD.search(piece):
            self.draft.skip_text(piece.strip(), line)

    def _define(self, name: str) -> None:
        scanner = self.scanner
        line = scanner.line
        scanner.take(_DEFINITION)
        key = variable_key(name) or variable_key(spelling(name))
        if key == "final_point" and (point := scanner.take(POINT)):
            self.draft.put(key, Field([Formula(text, line) for text in point.groups()], key))
            return
        written = scanner.take(_VALUE)
        value = Formula(written[0].strip(' \t"') if written else "", line)
        scanner.take(_APPROXIMATION)
        if not value.text:
            raise scanner.expected(f"the value of {quote(name)}")
        if key is None and is_misspelt(name):
            raise unknown_variable(name, f"line {line}")
        if key in (None, "penalty", "h", "v"):
            self._add_parameter(spelling(name), value)
        if key == "penalty":
            if spelling(name) != "Lambda":
                self._add_parameter("Lambda", Formula(spelling(name), line))
            self.draft.fields[key] = Field(Formula("Lambda", line), key)
        elif key not in (None, "h", "v"):
            self.draft.put(key, Field(value, key))

    def _add_parameter(self, name: str, value: Formula) -> None:
        if len(self.parameters) >= MAX_NAMES:
            raise InputError(f"line {value.line}: past the limit of {MAX_NAMES:,} parameters")
        if self.parameters.setdefault(name, value).text != value.text:
            raise InputError(f"line {value.line}: {quote(name)} is given twice")

    def finish(self) -> Draft:
        frames = [
            Frame([list(map(self._spaced, term)) for term in terms], line, follows_arrow)
            for terms, line, follows_arrow in self.frames
        ]
        if not any(frame.follows_arrow for frame in frames):
            raise InputError("there is no game: join the frames with arrows, such as -> or →")
        parameters = {name: self._spaced(value) for name, value in self.parameters.items()}
        self.draft.put("parameters", Field(parameters, "parameters"))
        self.draft.put("frames", Field(frames, "frames"))
        return self.draft

    def _spaced(self, formula: Formula) -> Formula:
        """In print, `px` is the product of the parameters p and x, unless it is one itself."""

        def product(name: re.Match[str]) -> str:
            is_product = all(spelling(letter) in self.parameters for letter in name[0])
            is_known = spelling(name[0]) in self.parameters or name[0] == "sqrt"
            return " ".join(name[0]) if is_product and not is_known else name[0]

        if not self.parameters:
            return formula
        return Formula(_NAME.sub(product, formula.text), formula.line)
