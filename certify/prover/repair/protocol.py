"""Turn a nearly valid protocol into an exactly valid one. Solvers propose; exact tests accept."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from certify.errors import Undecided
from certify.model import Protocol, Violation
from certify.prover.lines.decide import decide
from certify.prover.repair.protocol_conditions import Affine, Conditions, LineSlots, Values
from certify.prover.repair.protocol_program import ProtocolProgram

_PRECISIONS = (Fraction(1, 10**5), Fraction(1, 10**8), Fraction(1, 10**11))
_GUESSES = 4
_PINNING_ROUNDS = 10
_WORK_PER_WEIGHT = 200


def repair_protocol(protocol: Protocol, max_change: Fraction) -> Protocol | None:
    """A valid protocol whose weights differ by at most `max_change` of their norm, if one is found.

    Only weights change, and only at points that a move already has. None proves nothing.
    """
    conditions = Conditions(protocol)
    if any(not row.terms and row.constant for row in conditions.zeros):
        return None  # no move touches a start point or the final point
    for weights in _valid_weights(conditions):
        repaired = conditions.protocol(weights)
        if protocol.change_to(repaired) <= max_change:
            return repaired
    return None


def _valid_weights(conditions: Conditions) -> Iterator[Values]:
    """Weights that meet every condition exactly, the cheapest to find first."""
    settled = _settle(conditions, conditions.weights)
    if settled and not _violations(conditions, settled):
        yield settled
    for precision in _PRECISIONS:
        program = ProtocolProgram(conditions, precision)
        try:
            for guess in islice(program.guesses(), _GUESSES):
                settled = _settle(conditions, guess)
                if not settled:
                    break
                if not (violations := _violations(conditions, settled)):
                    yield settled
                    break
                for line, lam in violations:
                    program.cut(line, lam)
        except Undecided:
            continue
    # A protocol with no room around it may be the rounded form of one with simple fractions.
    for digits in range(1, 9):
        simple = [weight.limit_denominator(10**digits) for weight in conditions.weights]
        settled = _settle(conditions, simple)
        if settled and not _violations(conditions, settled):
            yield settled


def _violations(conditions: Conditions, weights: Values) -> list[tuple[LineSlots, Fraction]]:
    """The invalid lines among settled weights, whose sums are zero, each with a λ that fails."""
    verdicts = ((line, decide(line.line(weights))) for line in conditions.lines)
    return [(line, v.lam or Fraction(0)) for line, v in verdicts if isinstance(v, Violation)]


def _settle(conditions: Conditions, guess: Values) -> Values | None:
    """Nearby weights that meet the linear conditions exactly: sums, frames, and λ = 0 and ∞.

    An inequality that fails is taken to be one that should be tight, and is pinned to zero.
    """
    system = _Equations(guess)
    inequalities = [*conditions.frames, *(end for line in conditions.lines for end in line.ends())]
    if not all(map(system.add, conditions.zeros)):
        return None
    system.work_left = _WORK_PER_WEIGHT * max(len(guess), 500)
    for _ in range(_PINNING_ROUNDS):
        weights = system.solution()
        failing = [row for row in inequalities if row(weights) < 0]
        if not failing:
            return weights
        # Of two rows that cannot both be tight, pinning one may still mend the other.
        if not sum(system.add(row) for row in failing if system.work_left > 0):
            return None
    return None


class _Equations:
    """Sparse exact elimination. Each equation is met by changing the heaviest weight left in it."""

    def __init__(self, weights: Values) -> None:
        self._weights = weights
        self._changes: dict[int, Affine] = {}  # a slot's change, from those of later pivots
        self.work_left = 0
        """Counts down in words of arithmetic: far from a valid protocol, the fractions explode."""

    def add(self, row: Affine) -> bool:
        """Require the row to vanish. False, with nothing added, if the others rule that out."""
        terms = {slot: factor for slot, factor in row.terms.items() if factor}
        excess = row(self._weights)
        for pivot, change in self._changes.items():
            if factor := terms.pop(pivot, None):
                excess += factor * change.constant
                for slot, part in change.terms.items():
                    if total := terms.pop(slot, 0) + factor * part:
                        terms[slot] = total
                    self.work_left -= 1 + (total.denominator.bit_length() // 64) ** 2
        if not terms:
            return not excess
        pivot = max(terms, key=lambda slot: abs(terms[slot] * self._weights[slot]))
        scale = -terms.pop(pivot)
        self._changes[pivot] = Affine({s: f / scale for s, f in terms.items()}, excess / scale)
        return True

    def solution(self) -> Values:
        changes = [Fraction(0)] * len(self._weights)
        for pivot, change in reversed(self._changes.items()):
            moved = (
                factor * changes[slot] for slot, factor in change.terms.items() if changes[slot]
            )
            changes[pivot] = sum(moved, change.constant)
        return [weight + change for weight, change in zip(self._weights, changes, strict=True)]
