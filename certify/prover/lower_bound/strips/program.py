"""The conditions of a bound by strips, as a program in floats.

The unknowns are the allowances R, the matrices A and W, and the number n. With G the allowances
interpolated across each strip, the program maximises n subject to these rows being ≥ 0:

    floor     R, at each edge and each sample of x
    ceiling   W + A − Aᵀ − G, for each control row of each strip, and each sample of x
    first     A − G, for each strip, power of t and function of x but the constant
    last      A + n·W − G, likewise
    totals    the gain; a mean of W less 1, and 2 less that mean, which fix the scale; and n

W is symmetric. So is A, unless the allowance drifts. Then there are two sets of allowances, one for
`first` and one for `last`, and each set has its floor and its ceiling.

For a fixed n it is a linear program. Vectors and matrices are over the working basis.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from certify.prover.lower_bound.strips.basis import Basis, Floats, control_rows
from certify.prover.lower_bound.strips.chain import assemble, factor_chain, triangle, with_rows

_SAMPLES_PER_SWING = 6  # with fewer, the rows cost much of the bound; with more, little but time
_TYPICAL_DRIFT = 10  # the mean of W/((1+x)(1+y)), at which W is roughly 1 or less near the start
# The interior-point method does best if it comes down to the optimum from well above.
_FIRST_POTENTIAL = 1e4
_FIRST_MOVES = 1e3
# On these strips A − Aᵀ bends too sharply for a cubic to follow, so every row is a control row.
_SHARP_STRIPS = (0, 1, -1)


class Unknowns(NamedTuple):
    allowances: Floats
    """R, by set, edge and function of x."""
    initial: Floats
    """A, by function of y and function of x."""
    drift: Floats
    """W, likewise."""
    moves: float
    """n."""

    @property
    def ceiling(self) -> Floats:
        """W + A − Aᵀ."""
        return self.drift + (self.initial - self.initial.T)


class Rows(NamedTuple):
    """A number for each row of the program. `floor` and `ceiling` come set by set."""

    floor: Floats
    ceiling: Floats
    first: Floats
    last: Floats
    totals: Floats


def _spread(size: int, free: tuple[NDArray[np.intp], ...]) -> Floats:
    """For each entry of a matrix, the unit vector of the unknown that it holds.

    There is an unknown for each entry in `free`. Any other entry is that of its mirror image.
    """
    units = np.eye(len(free[0]))
    spread = np.zeros((size, size, len(units)))
    spread[free[::-1]] = units
    spread[free] = units
    return spread


class Program:
    """The rows for given poles and edges, their derivative, and its weighted QR factor."""

    def __init__(
        self, basis: Basis, edges: Sequence[Fraction], bias: Fraction, drifting: bool
    ) -> None:
        self.basis = basis
        self._sets = 2 if drifting else 1
        self.edges = np.array([basis.offset(edge) for edge in edges])
        self._x_rows = basis.sign_rows(_SAMPLES_PER_SWING)
        self._climbing = basis.plain[:, 1:]  # from a vector to its coefficients that must be ≥ 0
        strips = [basis.strip_rows(*ends) for ends in zip(edges, [*edges[1:], None], strict=True)]
        self._y_rows = np.array([functions for functions, _ in strips])
        self._shares = np.array([shares for _, shares in strips])
        self._controls = [control_rows(np.eye(basis.size))] * len(edges)
        for index in _SHARP_STRIPS if drifting else ():
            self._controls[index] = np.eye(basis.size)
        self._to_controls = sparse.block_diag(self._controls, format="csr")

        self._size = basis.size
        self._triangle = np.triu_indices(self._size)
        # The entries of A that are unknowns. Those of W are the triangle.
        self._free = np.nonzero(np.ones((self._size,) * 2)) if drifting else self._triangle
        self._spread = _spread(self._size, self._free)
        self._drift_spread = _spread(self._size, self._triangle)

        low = -basis.half_gap
        high = basis.half_gap
        beta = float(bias / basis.unit)
        self._at_start = (self._matrix_at(low, high) + self._matrix_at(high, low)) / 2
        self._at_end = self._matrix_at(beta, beta)
        self._allowance_gain = np.zeros((self._sets, len(edges), self._size))
        self._allowance_gain[-1] += self._allowance_at(beta, beta)
        at_start = (self._allowance_at(low, high) + self._allowance_at(high, low)) / 2
        self._allowance_gain[0] -= at_start
        # The mean must be over every row, or else W grows without end where it is not taken.
        mean_rows = self._x_rows.mean(axis=0), self._y_rows.mean(axis=(0, 1))
        self._mean = np.outer(*mean_rows) / _TYPICAL_DRIFT
        self._shapes = [np.shape(part) for part in self.rows(self.unknowns(self.first_guess()))]

    # ---- The unknowns and the rows, as flat vectors. A's constant term is left out, as 0. ----
    def unknowns(self, flat: Floats) -> Unknowns:
        chain = self._sets * len(self.edges) * self._size
        initial, drift = np.split(np.append(0, flat[chain:-1]), [self._spread.shape[-1]])
        allowances = flat[:chain].reshape(self._sets, -1, self._size)
        return Unknowns(allowances, self._spread @ initial, self._drift_spread @ drift, flat[-1])

    def by_kind(self, flat: Floats) -> Rows:
        parts = np.split(flat, np.cumsum([math.prod(shape) for shape in self._shapes])[:-1])
        return Rows(*(part.reshape(shape) for part, shape in zip(parts, self._shapes, strict=True)))

    def first_guess(self) -> Floats:
        """Unknowns that meet every row but the gain, with room to spare."""
        rising = self.basis.rising()
        half = np.outer(self.basis.linear, self.basis.valley())
        half *= 1.5 / np.sum(self._mean * (half + half.T))
        drift = half + half.T
        allowances = np.tile((self.basis.values(self.edges) @ half / 2).ravel(), self._sets)
        initial = _FIRST_POTENTIAL * np.outer(rising, rising)[self._free]
        return np.concatenate([allowances, initial[1:], drift[self._triangle], [_FIRST_MOVES]])

    def moved(self, flat: Floats, step: Floats) -> Floats:
        """The unknowns after a step, bent so that n·W changes linearly.

        Then the gain and the rows of A + n·W − G change just as their derivative says. Only the
        ceiling strays from it, and `solution` can mend that.
        """
        drift = slice(-1 - self._drift_spread.shape[-1], -1)
        after = flat + step
        after[drift] -= step[drift] * step[-1] / after[-1]
        return after

    def solution(self, flat: Floats) -> Unknowns | None:
        """Unknowns that meet every condition of a bound, if trading n for W can make these do so.

        Raising W and lowering n by one factor lifts the ceiling, and changes nothing else.
        """
        at = self.unknowns(flat)
        rows = self.rows(at)
        if not all(np.all(row > 0) for row in (rows.floor, rows.first, rows.last, rows.totals[0])):
            return None
        lift = self._sampled(self._y_rows @ at.drift)
        rises = lift > 0  # with two sets, a few rows fall instead, and they must be able to
        factor = max(1, np.max(1 - rows.ceiling[:, rises] / lift[rises]))
        if np.any((rows.ceiling + (factor - 1) * lift)[:, ~rises] <= 0):
            return None
        return at._replace(drift=at.drift * factor, moves=at.moves / factor)

    # ---- The rows and their derivative ----
    def rows(self, at: Unknowns) -> Rows:
        rows = self._linear_rows(at, at.initial + at.moves * at.drift)
        rows.totals[1:3] += (-1, 2)
        return rows

    def sections(self, matrix: Floats, allowances: Floats) -> Floats:
        """The matrix less the G of one set, by strip, power of t and function of x."""
        pairs = np.stack([allowances, np.roll(allowances, -1, axis=0)], axis=1)
        return np.asarray(self._y_rows @ matrix - self._shares @ pairs)

    def evaluate(self, flat: Floats) -> Floats:
        return np.concatenate(self.rows(self.unknowns(flat)), axis=None)

    def derivative(self, flat: Floats, step: Floats) -> Floats:
        """How the rows change along `step`, at the unknowns `flat`."""
        at = self.unknowns(flat)
        change = self.unknowns(step)
        final = change.initial + at.moves * change.drift + change.moves * at.drift
        return np.concatenate(self._linear_rows(change, final), axis=None)

    def gradient(self, flat: Floats, multipliers: Floats) -> Floats:
        """The gradient of Σ multiplier·row: the transpose of `derivative`."""
        at = self.unknowns(flat)
        floor, ceiling, first, last, (gain, above_one, below_two, moves) = self.by_kind(multipliers)
        by_set = np.array([self._to_controls.T @ (each @ self._x_rows) for each in ceiling])
        by_set = by_set.reshape(self._sets, *self._y_rows.shape)
        sections = [by_set.sum(axis=0), first @ self._climbing.T, last @ self._climbing.T]
        drift, initial, final = (np.tensordot(self._y_rows, s, ((0, 1), (0, 1))) for s in sections)
        initial += gain * self._at_start
        if self._sets > 1:
            initial += drift - drift.T
        final -= gain * self._at_end
        drift += at.moves * final + (above_one - below_two) * self._mean

        by_set[0] += sections[1]
        by_set[-1] += sections[2]
        shared = self._shares.swapaxes(1, 2) @ by_set
        allowances = floor @ self._x_rows + gain * self._allowance_gain - shared[:, :, 0]
        allowances[:, 1:] -= shared[:, :-1, 1]
        parts = [
            allowances,
            np.tensordot(initial + final, self._spread)[1:],
            np.tensordot(drift, self._drift_spread),
            moves + np.sum(final * at.drift),
        ]
        return np.concatenate(parts, axis=None)

    def _linear_rows(self, at: Unknowns, final: Floats) -> Rows:
        """The rows, with `final` for A + n·W, and without the constants that fix the scale."""
        gain = np.sum(self._at_start * at.initial) - np.sum(self._at_end * final)
        gain += np.sum(self._allowance_gain * at.allowances)
        mean = np.sum(self._mean * at.drift)
        room = [self._sampled(self.sections(at.ceiling, each)) for each in at.allowances]
        return Rows(
            floor=at.allowances @ self._x_rows.T,
            ceiling=np.array(room),
            first=self.sections(at.initial, at.allowances[0]) @ self._climbing,
            last=self.sections(final, at.allowances[-1]) @ self._climbing,
            totals=np.array([gain, mean, -mean, at.moves]),
        )

    def _sampled(self, sections: Floats) -> Floats:
        """By control row, of all the strips in turn, and sample of x."""
        return np.asarray(self._to_controls @ sections.reshape(-1, self._size) @ self._x_rows.T)

    def _matrix_at(self, x: float, y: float) -> Floats:
        return np.outer(self.basis.values(x), self.basis.values(y))

    def _allowance_at(self, x: float, y: float) -> Floats:
        """G(x,y), as a coefficient for each entry of the allowances."""
        shares = [np.interp(y, self.edges, unit) for unit in np.eye(len(self.edges))]
        return np.outer(shares, self.basis.values(x))

    # ---- The triangular factor ----
    def factor(self, flat: Floats, weights: Floats) -> Floats:
        """The triangle of a QR factorisation of the derivative, with each row times its weight.

        Each kind of row touches few of the unknowns, so it is first reduced by itself, to a few
        rows for each strip. Those are then factored together.
        """
        at = self.unknowns(flat)
        by_kind = self.by_kind(weights)
        entries = self._spread.shape[-1]
        # Each entry of a matrix, as a row over the border: A, W and n.
        border = np.eye(entries + self._drift_spread.shape[-1] + 1)[:, 1:]
        initial = self._spread @ border[:entries]
        drift = self._drift_spread @ border[entries:-1]
        ceiling = drift + (initial - initial.swapaxes(0, 1))
        final = initial + at.moves * drift + at.drift[..., None] * border[-1]

        by_set = [
            [self._reduce_bounds(*bounds, ceiling[self._free])]
            for bounds in zip(by_kind.floor, by_kind.ceiling, strict=True)
        ]
        by_set[0].append(self._reduce_climbing(by_kind.first, initial[self._free]))
        by_set[-1].append(self._reduce_climbing(by_kind.last, final[self._free]))
        # The last strip of a set touches no further edge, so the sets join up as one chain.
        stages = [np.concatenate([links for links, _ in each], axis=1) for each in by_set]
        links, rest = factor_chain(np.concatenate(stages), self._size)
        on_border = [rest, *(rows for each in by_set for _, rows in each)]
        # Only a few strips hold an end of the game, but they need not be neighbours.
        units = np.zeros((len(by_kind.totals), len(weights)))
        units[:, -len(units) :] = np.diag(by_kind.totals)
        totals = np.array([self.gradient(flat, unit) for unit in units])
        whole = assemble(links, triangle(np.vstack(on_border)))
        return with_rows(whole, totals)

    def _reduce_bounds(
        self, floor: Floats, ceiling: Floats, matrix: Floats
    ) -> tuple[Floats, Floats]:
        """The rows of the floor and the ceiling: as stages, and what is left on the border."""
        size = self._size
        by_strip = np.split(ceiling, np.cumsum(list(map(len, self._controls)))[:-1])
        stages = []
        for strip, controls in enumerate(self._controls):
            in_x = triangle(by_strip[strip][..., None] * self._x_rows)  # by control, row, function
            on_links = -(controls @ self._shares[strip])[:, None, :, None] * in_x[:, :, None, :]
            on_matrix = in_x @ np.tensordot(controls @ self._y_rows[strip], self._spread, 1)
            above = np.concatenate([on_links.reshape(*in_x.shape[:2], -1), on_matrix], axis=-1)
            below = np.zeros_like(above[0])
            below[:, :size] = triangle(floor[strip, :, None] * self._x_rows)
            stages.append(np.concatenate([*above, below]))
        links, rest = factor_chain(stages, size)
        on_border = links[..., 2 * size :] @ matrix
        return np.concatenate([links[..., : 2 * size], on_border], axis=-1), rest @ matrix

    def _reduce_climbing(self, weights: Floats, matrix: Floats) -> tuple[Floats, Floats]:
        """The same for the rows of a matrix less G. Each function of x has a chain of its own."""
        columns = np.concatenate([-self._shares, self._y_rows], axis=-1)
        links, rest = factor_chain(weights.swapaxes(1, 2)[..., None] * columns[:, None], 1)
        own_entry = self._climbing.T
        by_function = np.tensordot(own_entry, self._spread, (1, 1)) @ matrix
        parts = [
            links[:, :, 0, :1] * own_entry,
            links[:, :, 0, 1:2] * own_entry,
            (links[..., 2:] @ by_function)[:, :, 0],
        ]
        return np.concatenate(parts, axis=-1), np.concatenate(rest @ by_function)
