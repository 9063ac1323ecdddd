"""From the fields of a draft to exact numbers, vectors and matrices."""

from collections.abc import Mapping
from fractions import Fraction

from certify.errors import InputError
from certify.read.draft.fields import Field, flattened, items, located
from certify.read.limits import Budget
from certify.read.syntax.cell import Cell, Formula
from certify.read.syntax.expressions import Parameters
from certify.read.syntax.numbers import exact, parse_number, within_digits


class Evaluator:
    """Gives each entry its value, and charges it to the file's budget."""

    def __init__(
        self, budget: Budget, parameters: Parameters, shorter: Mapping[str, str] | None = None
    ) -> None:
        """`shorter` has the text that is read in place of a double that is printed in full."""
        self.budget = budget
        self.parameters = parameters
        self._shorter = shorter or {}
        self.has_rounded = False
        """Whether some value was irrational."""

    def number(self, value: object, place: str, scale: Fraction | None = None) -> Fraction:
        """The value of one entry. A string or a `Formula` may be an expression."""
        place = located(value, place)
        if isinstance(value, str | Formula):
            result, _, error = self.parameters.evaluate(value, place)
            self.has_rounded |= error > 0
        elif isinstance(value, Cell):
            result = parse_number(self._shorter.get(value.text, value.text), place)
        else:
            result = exact(value, place)
        if scale is not None:
            result = within_digits(result * scale, place)
        return self.budget.spend(result, place)

    def scalar(self, source: Field) -> Fraction:
        """A single number. MATLAB keeps one as a 1×1 matrix."""
        value = source.value
        while isinstance(value, list) and len(value) == 1:
            value = value[0]
        return self.number(value, source.place, source.scale)

    def vector(self, source: Field) -> list[Fraction]:
        """A list, a row or a column of numbers."""
        entries = flattened(items(source.value, source.place))
        return [
            self.number(entry, f"{source.place}, entry {index}", source.scale)
            for index, entry in enumerate(entries, 1)
        ]

    def matrix(self, source: Field) -> list[list[Fraction]]:
        """Rows of equal length."""
        rows: list[list[Fraction]] = []
        for i, row in enumerate(items(source.value, source.place), 1):
            place = f"{source.place}, row {i}"
            entries = enumerate(items(row, place), 1)
            rows.append([self.number(x, f"{place}, column {j}", source.scale) for j, x in entries])
            if len(rows[-1]) != len(rows[0]):
                raise InputError(
                    f"{located(row, place)}: ragged rows: this one has length "
                    f"{len(rows[-1])}, and row 1 has length {len(rows[0])}"
                )
        return rows
