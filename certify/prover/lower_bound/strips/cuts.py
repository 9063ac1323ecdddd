"""Cuts of [0,∞) between which given functions of x have no negative coefficient, exactly."""

from collections.abc import Sequence
from fractions import Fraction

from flint import fmpz_mat

from certify.checker import MAX_STRIP_CUTS, basis_on


class Cutter:
    """Chooses cuts among fixed candidates, so that many functions share the work for a piece."""

    def __init__(self, poles: Sequence[Fraction], candidates: Sequence[Fraction]) -> None:
        self._poles = poles
        self._ends = [(0, 1), *(cut.as_integer_ratio() for cut in candidates), (1, 0)]
        self._pieces: dict[tuple[int, int], fmpz_mat] = {}

    def cuts(self, vectors: Sequence[Sequence[int]]) -> tuple[Fraction, ...] | None:
        """A few cuts that serve all of these combinations of the basis, or None if none do."""
        functions = fmpz_mat([list(vector) for vector in vectors])
        reached = [0]
        pending = [len(self._ends) - 1]
        while pending:
            if not self._holds(functions, reached[-1], pending[-1]):
                if pending[-1] == reached[-1] + 1:
                    return None
                pending.append((reached[-1] + pending[-1]) // 2)
                continue
            if len(reached) > 1 and self._holds(functions, reached[-2], pending[-1]):
                reached.pop()  # the last two pieces can be one
            reached.append(pending.pop())
        cuts = tuple(Fraction(*self._ends[index]) for index in reached[1:-1])
        return cuts if len(cuts) <= MAX_STRIP_CUTS else None

    def _holds(self, functions: fmpz_mat, low: int, high: int) -> bool:
        if (low, high) not in self._pieces:
            basis = basis_on(self._poles, self._ends[low], self._ends[high])[:-2]
            self._pieces[low, high] = fmpz_mat(basis)
        return bool(min((functions * self._pieces[low, high]).entries()) >= 0)
