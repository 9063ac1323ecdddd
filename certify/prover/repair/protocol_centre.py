"""Find weights deep inside the valid set, within the last printed digit of a large protocol's.

A long protocol from an interior-point solver has thousands of conditions that hold by less than
its rounding, and the simplex method would visit each. But the weights that were printed lie in a
small box, where most conditions cannot fail. An interior-point method (Clarabel) is given the rest,
with nothing to minimise, and so it ends near the centre of what is valid in the box.

The unknowns are the changes, in units of each weight's last digit, and each point's change after
each block. With the latter no condition spans two blocks, which keeps the solver's matrices sparse.

A line is required only at samples of λ, and may dip between them. Then it gets more samples, and
its block is solved again with the others held still, which is far quicker than solving them all.
"""

import threading
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction

import clarabel
import numpy as np
from scipy import sparse

from certify.prover.lines.float_profile import Profile
from certify.prover.numerics.linear_program import Floats
from certify.prover.numerics.solver_thread import interruptibly
from certify.prover.repair.protocol_conditions import Conditions, LineSlots, Values, Visit

_SCAN = 4000
"""Values of λ at which a line is tested for whether it can fail in the box."""

_SAMPLES = 40
"""Of those at which it can, so many are required. Dips between them are cut off later."""

_LOW = 1e-2
_AROUND = np.array([0.9, 0.97, 0.99, 1, 1.01, 1.03, 1.1])
"""A profile's minimum below so many units gets rows at these multiples of its place."""

_TOLERANCE = 1e-9
"""In units. A row that fails by no more is taken to be tight, and is pinned when it is settled."""

_MOST_ITERATIONS = 40
"""It takes 10 to 25 where the box holds valid weights."""

_MOST_ROUNDS = 20
"""Of cutting off dips. The largest stored records take about five."""

_STEPS_IN_A_UNIT = 10**12
"""Changes are rounded this finely, since the centre may have only 10⁻⁸ units of room."""


class _Rows:
    """Conditions of the form value + factors · unknowns, each scaled to a greatest factor of 1."""

    def __init__(self) -> None:
        self._columns: list[Sequence[int]] = []
        self._factors: list[Floats] = []
        self.values: list[float] = []

    def add(self, columns: Sequence[int], factors: Sequence[float] | Floats, value: float) -> None:
        scale = np.abs(factors).max()
        self._columns.append(columns)
        self._factors.append(np.asarray(factors) / scale)
        self.values.append(value / scale)

    def matrix(self, width: int) -> sparse.csr_array:
        ends = np.cumsum([0, *map(len, self._columns)])
        columns = np.concatenate([[], *self._columns]).astype(int)
        factors = np.concatenate([[], *self._factors])
        return sparse.csr_array((factors, columns, ends), shape=(len(self.values), width))


def _solve(matrix: sparse.csc_matrix, values: Floats, cones: list[object]) -> Floats:
    """The solver's last x on its way to one with values − matrix·x in the cones."""
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_iter = _MOST_ITERATIONS
    settings.max_threads = 1
    settings.equilibrate_enable = False  # the rows are scaled already, and it stalls with its own
    width = matrix.shape[1]
    no_cost = (sparse.csc_matrix((width, width)), np.zeros(width))
    solver = clarabel.DefaultSolver(*no_cost, matrix, values, cones, settings)
    stop = threading.Event()
    solver.set_termination_callback(lambda _: stop.is_set())
    return np.array(interruptibly(solver.solve, stop).x)


def _windows(borders: Sequence[int], block: int) -> Iterator[tuple[int, int]]:
    """The slots of a block, and then of ever more of its neighbours, as the first and the end.

    >>> list(_windows([0, 10, 20, 30, 40, 50], 1))
    [(10, 20), (0, 30), (0, 50)]
    """
    blocks = len(borders) - 1
    reach = 0
    while reach < block or block + reach + 1 < blocks:
        yield borders[max(block - reach, 0)], borders[min(block + reach + 1, blocks)]
        reach = 2 * reach + 1
    yield 0, borders[-1]


class CentreProgram:
    """The conditions of a protocol, for weights that may each be off by their unit."""

    def __init__(self, conditions: Conditions, units: Values) -> None:
        self._conditions = conditions
        self._units = units
        self._float_units = np.array(units, dtype=float)
        self._printed = np.array(conditions.weights, dtype=float)
        self._zeros = _Rows()
        self._bounds = _Rows()
        self._spans = [(slot, slot) for slot in range(len(units))]
        """For each unknown, a slot of the first and of the last block that it touches."""
        self._profiles: dict[LineSlots, Profile] = {}
        for line in conditions.lines:
            self._add_line(line)
        for first, visits, last in conditions.histories():
            self._add_point(first, visits, last)
        self._changes = np.zeros(len(self._spans))
        self._matrix, self._values = self._all_rows()

    def guess(self, invalid: Sequence[LineSlots]) -> list[Fraction] | None:
        """Weights that look valid, if the solver finds any.

        `invalid` has the lines of the last guess that were not so, and is empty for the first.
        """
        if not (self._mend(invalid) if invalid else self._solve_for(0, len(self._units))):
            return None
        for _ in range(_MOST_ROUNDS):
            dipping = [line for line in self._profiles if self._dips(line, -_TOLERANCE)]
            if not dipping:
                break
            if not self._mend(dipping):
                return None
        steps = (round(change * _STEPS_IN_A_UNIT) for change in self._changes)
        parts = zip(self._conditions.weights, steps, self._units, strict=False)
        return [weight + step * unit / _STEPS_IN_A_UNIT for weight, step, unit in parts]

    def _dips(self, line: LineSlots, floor: float) -> list[float]:
        """The t of each minimum of the line's profile that is below so many units."""
        units = self._float_units[line.slots]
        weights = self._printed[line.slots] + self._changes[line.slots] * units
        return self._profiles[line].dips(weights, floor * units.max())

    def _mend(self, lines: Sequence[LineSlots]) -> bool:
        """Sample the blocks of these lines closely where they are low, and solve for them again."""
        blocks = {self._block_of(line) for line in lines}
        for line, profile in self._profiles.items():
            if self._block_of(line) in blocks:
                for t in self._dips(line, _LOW):
                    self._require(line, np.minimum(t * _AROUND, profile.t_for(Fraction(0))))
        self._matrix, self._values = self._all_rows()
        borders = self._conditions.borders
        solved_to = 0
        for block in sorted(blocks):
            if borders[block] < solved_to:
                continue  # it was in the window of an earlier one
            for first, end in _windows(borders, block):
                if self._solve_for(first, end):
                    solved_to = end
                    break
            else:
                return False
        return True

    def _block_of(self, line: LineSlots) -> int:
        return bisect_right(self._conditions.borders, line.slots[0]) - 1

    def _all_rows(self) -> tuple[sparse.csr_array, Floats]:
        """The factors and the values of the zeros, the bounds so far, and the box."""
        width = len(self._spans)
        box = sparse.eye_array(len(self._units), width)
        rows = [self._zeros.matrix(width), self._bounds.matrix(width), box, -box]
        values = np.r_[self._zeros.values, self._bounds.values, np.ones(2 * len(self._units))]
        return sparse.csr_array(sparse.vstack(rows)), values

    def _solve_for(self, first: int, end: int) -> bool:
        """Centre the changes of the slots from `first` to before `end`. False if none will do."""
        free = np.flatnonzero([first <= low and high < end for low, high in self._spans])
        values = self._values + self._matrix @ self._changes
        matrix = self._matrix[:, free]
        touched = np.flatnonzero(np.diff(matrix.indptr))
        zeros = np.count_nonzero(touched < len(self._zeros.values))
        if len(free) < len(self._spans):
            values[: len(self._zeros.values)] = 0  # these slots alone cannot mend what is left
        cones = [clarabel.ZeroConeT(zeros), clarabel.NonnegativeConeT(len(touched) - zeros)]
        step = _solve(sparse.csc_matrix(-matrix[touched]), values[touched], cones)
        if not (values + matrix @ step)[touched[zeros:]].min() > -_TOLERANCE:
            return False
        self._changes[free] += step
        return True

    def _add_line(self, line: LineSlots) -> None:
        total = sum(self._conditions.weights[slot] for slot in line.slots)
        self._zeros.add(line.slots, self._float_units[line.slots], float(total))
        if len(line.slots) > 1:
            self._profiles[line] = Profile(line.coordinates)
            self._require(line, self._profiles[line].samples(_SCAN))

    def _require(self, line: LineSlots, places: Floats) -> None:
        """Add rows for some of these values of t, spread over those at which the line can fail."""
        units = self._float_units[line.slots]
        rows = self._profiles[line].rows(places)
        rows -= rows[:, [units.argmax()]]  # the sum is zero, so the coarsest weight can drop out
        values = rows @ self._printed[line.slots]
        at_risk = np.flatnonzero(values < np.abs(rows) @ units)
        spread = np.linspace(0, len(at_risk) - 1, min(_SAMPLES, len(at_risk)))
        for index in at_risk[spread.round().astype(int)]:
            self._bounds.add(line.slots, rows[index] * units, values[index])

    def _add_point(self, weight: Fraction, visits: Sequence[Visit], last: Fraction) -> None:
        """Keep a point's weight from going negative, on its way from `weight` to `last`."""
        weights = self._conditions.weights
        columns: list[int] = []  # the unknown for its change so far, once there is one
        reach: list[float] = []  # and the unit of that unknown
        for number, visit in enumerate(visits, 1):
            is_last = number == len(visits)
            columns += visit.slots
            *on_the_way, at_the_end = visit.times_played()
            for times in [*on_the_way, at_the_end]:
                played = list(zip(times, visit.slots, strict=True))
                value = weight + sum(count * weights[slot] for count, slot in played)
                factors = reach + [count * self._float_units[slot] for count, slot in played]
                if value < sum(factors) and not (is_last and times is at_the_end):
                    self._bounds.add(columns, factors, float(value))
            weight = value
            if is_last:
                self._zeros.add(columns, factors, float(weight - last))
            else:
                reach = [sum(factors)]
                self._zeros.add([*columns, len(self._spans)], [*factors, -reach[0]], 0.0)
                columns = [len(self._spans)]
                self._spans.append((visit.slots[0], visits[number].slots[0]))
