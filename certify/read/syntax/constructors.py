"""The arguments of a call that builds a matrix, such as `matrix(QQ, 2, 2, […])`.

The languages disagree on how a flat list fills a matrix. Sage, sympy and Maple give the size
first and fill rows. R gives the list first and fills columns, unless `byrow` says otherwise.
"""

import re

from certify.errors import InputError
from certify.read.syntax.scanner import Scanner
from certify.read.syntax.wrappers import MODULE

_FUNCTIONS = (
    "array|asarray|Array|DeviceArray|tensor|Tensor|as_tensor|constant|vector|Vector|double"
    "|matrix|(?:Immutable|Mutable)?(?:Dense)?Matrix|structure"
)
CALL = (
    rf"{MODULE}(?:{_FUNCTIONS})\("
    r"|(?:MatrixForm|TableForm|InputForm|Developer`ToPackedArray)\["
)
"""The start of a call that has one list among its arguments."""

_SIZE = "[0-9]{1,6}+"
_LEADING = re.compile(
    r"\s*+(?:(?:QQ|RR|RDF|SR|AA)\s*+,\s*+|data\s*+=\s*+)?"
    rf"(?:({_SIZE})\s*+,\s*+(?:({_SIZE})\s*+,\s*+)?)?"
)
# These say how the numbers are stored, and change none of them.
_HARMLESS = re.compile(
    r"""\s*+,\s*+(?:shape=\([0-9, ]*+\)|datatype\s*+=\s*+\w++(?:\[[0-9]++\])?"""
    r"""|(?:dtype|device|requires_grad|grad_fn|weak_type|storage)\s*+=\s*+[\w.:'"<>]++)"""
)
_R_SIZE = re.compile(rf"\s*+,\s*+(?:(nrow|ncol)\s*+=\s*+)?({_SIZE})L?")
_R_DIM = re.compile(rf"\s*+,\s*+(?:dim|\.Dim)\s*+=\s*+c\(({_SIZE})L?,\s*+({_SIZE})L?\)")
_R_ORDER = re.compile(r"\s*+,\s*+byrow\s*+=\s*+(TRUE|FALSE|T|F)\b")
_SPACE = re.compile(r"\s*+")


class Arguments:
    """What a call says of its matrix's shape. Creating this reads what stands before the list."""

    def __init__(self, scanner: Scanner) -> None:
        self.line = scanner.line
        self.by_rows = True
        self.sizes: dict[str, int] = {}
        if leading := scanner.take(_LEADING):
            given = zip(("nrow", "ncol"), leading.groups(), strict=True)
            self.sizes = {name: int(size) for name, size in given if size}
        self.written_in_r = scanner.text.startswith("c(", scanner.at)

    def take_trailing(self, scanner: Scanner) -> None:
        """Read what stands after the list. An argument that is not known is left unread."""
        while scanner.take(_HARMLESS):
            pass
        if self.written_in_r:
            self.by_rows = False
            while self._take_r_argument(scanner):
                pass
        scanner.take(_SPACE)

    def _take_r_argument(self, scanner: Scanner) -> bool:
        if order := scanner.take(_R_ORDER):
            self.by_rows = order[1].startswith("T")
        elif dim := scanner.take(_R_DIM):
            self.sizes = {"nrow": int(dim[1]), "ncol": int(dim[2])}
        elif len(self.sizes) < 2 and (size := scanner.take(_R_SIZE)):
            name = size[1] or ("ncol" if "nrow" in self.sizes else "nrow")
            self.sizes[name] = int(size[2])
        else:
            return False
        return True

    def shape(self, entries: list[object]) -> list[object]:
        """The list as the matrix that the call makes of it."""
        if not self.sizes:
            return entries
        rows = [row for row in entries if isinstance(row, list)]
        if rows:
            found = {"nrow": len(entries), "ncol": len(rows[0])}
            if any(found[name] != size for name, size in self.sizes.items()):
                raise InputError(f"line {self.line}: the rows do not have the size that is stated")
            return entries
        count = len(entries)
        height = self.sizes.get("nrow") or count // max(self.sizes.get("ncol", 1), 1)
        width = self.sizes.get("ncol") or count // max(height, 1)
        if not count or height * width != count or 0 in self.sizes.values():
            raise InputError(
                f"line {self.line}: {count} numbers do not fill the size that is stated"
            )
        if self.by_rows:
            return [entries[start : start + width] for start in range(0, count, width)]
        return [entries[start::height] for start in range(height)]
