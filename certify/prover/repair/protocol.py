"""Turn a nearly valid protocol into an exactly valid one. Solvers propose; exact tests accept.

Unlike a game, a protocol has conditions that hold with no room at all: a frame that is emptied, or
a merge that keeps its mean. So each guess is first settled, which makes the linear conditions hold
exactly, and only then are its lines decided.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice

from certify.errors import Undecided
from certify.model import Protocol, Violation, qubits_for
from certify.prover.frames import widest_frame
from certify.prover.lines.decide import decide
from certify.prover.numerics.linear_program import TooSlow
from certify.prover.repair.equations import Equations
from certify.prover.repair.exact_game import SIMPLE_DENOMINATORS
from certify.prover.repair.protocol_conditions import Affine, Conditions, LineSlots, Values
from certify.prover.repair.protocol_program import ProtocolProgram
from certify.prover.repair.tight.precision import Precision

_PRECISIONS = (Fraction(1, 10**5), Fraction(1, 10**8), Fraction(1, 10**11))
"""The program's unit, tried in turn. A coarse one is the safest, but a fine one moves less."""

_MOST_FOR_THE_SIMPLEX = 3_000
"""With more weights than this, the interior-point method is the quicker, and is tried first."""

_GUESSES = 4
"""Of one program. Each that fails the exact test adds cuts, and a finer precision comes next."""

_PINNING_ROUNDS = 10
"""Pinning some inequalities can break others. Near a valid protocol that dies out at once."""

_WORK_PER_WEIGHT = 200
_LEAST_WORK = 100_000
"""Far from a valid protocol the fractions explode, so pinning gives up after this much work."""

_MOST_CRUMBS = 500
"""More nearly empty points than this are a solver's light ones, which cannot be emptied."""


def repair_protocol(
    protocol: Protocol,
    max_change: Fraction,
    precision: Precision | None = None,
    *,
    sweep: bool = False,
) -> Protocol | None:
    """A valid protocol whose weights differ by at most `max_change` of their norm, if one is found.

    Only weights change, and only at points that a move already has. None proves nothing.

    `precision` is that to which the weights were printed, if they were. Their rounding leaves
    crumbs on the points that were meant to be emptied, which `sweep` removes if they cost qubits.
    """
    conditions = Conditions(protocol)
    if any(not row.terms and row.constant for row in conditions.zeros):
        return None  # no move touches a start point or the final point
    for weights in _valid_weights(conditions, precision):
        repaired = conditions.protocol(weights)
        if protocol.change_to(repaired) <= max_change:
            swept = _without_crumbs(conditions, weights, precision) if precision and sweep else None
            return swept if swept and protocol.change_to(swept) <= max_change else repaired
    return None


def _without_crumbs(conditions: Conditions, weights: Values, printed: Precision) -> Protocol | None:
    """The protocol with its nearly empty points emptied, if that is valid and saves qubits."""
    rounding = printed.relative
    emptied = [row for row in conditions.frames if row(weights) <= rounding * row.size(weights)]
    crumbs = sum(1 for row in emptied if row(weights))
    if not 0 < crumbs <= _MOST_CRUMBS:
        return None
    widest = widest_frame(conditions.protocol(weights))
    if qubits_for(max(widest - crumbs, 1)) == qubits_for(widest):
        return None
    settled = _settle(conditions, weights, emptied)
    if not settled or _violations(conditions, settled):
        return None
    swept = conditions.protocol(settled)
    return swept if qubits_for(widest_frame(swept)) < qubits_for(widest) else None


def _valid_weights(conditions: Conditions, printed: Precision | None) -> Iterator[Values]:
    """Weights that meet every condition exactly, the cheapest to find first."""
    if settled := _settled_if_valid(conditions, conditions.weights):
        yield settled
    is_large = len(conditions.weights) > _MOST_FOR_THE_SIMPLEX
    if printed and is_large and (centred := _centre(conditions, printed)):
        yield centred
    for precision in _PRECISIONS:
        try:
            if solved := _solve(conditions, precision):
                yield solved
        except TooSlow:
            break  # a finer precision is slower still
        except Undecided:
            continue
    # A protocol with no room around it may be the rounded form of one with simple fractions.
    for denominator in SIMPLE_DENOMINATORS:
        simple = [weight.limit_denominator(denominator) for weight in conditions.weights]
        if settled := _settled_if_valid(conditions, simple):
            yield settled


def _settled_if_valid(conditions: Conditions, guess: Values) -> Values | None:
    settled = _settle(conditions, guess)
    return settled if settled and not _violations(conditions, settled) else None


def _centre(conditions: Conditions, printed: Precision) -> Values | None:
    """Valid weights within a unit of the last printed digit of each, if they are found."""
    from certify.prover.repair.protocol_centre import CentreProgram  # it loads another solver

    program = CentreProgram(conditions, list(map(printed.unit, conditions.weights)))
    invalid: list[LineSlots] = []
    for _ in range(_GUESSES):
        guess = program.guess(invalid)
        settled = _settle(conditions, guess) if guess else None
        if not settled:
            return None
        invalid = [line for line, _ in _violations(conditions, settled)]
        if not invalid:
            return settled
    return None


def _solve(conditions: Conditions, precision: Fraction) -> Values | None:
    """The program's first guess that is exactly valid once settled, if there is one."""
    program = ProtocolProgram(conditions, precision)
    for guess in islice(program.guesses(), _GUESSES):
        settled = _settle(conditions, guess)
        if not settled:
            return None
        violations = _violations(conditions, settled)
        if not violations:
            return settled
        for line, lam in violations:
            program.cut(line, lam)
    return None


def _violations(conditions: Conditions, weights: Values) -> list[tuple[LineSlots, Fraction]]:
    """The invalid lines among settled weights, whose sums are zero, each with a λ that fails."""
    found = []
    for line in conditions.lines:
        verdict = decide(line.line(weights))
        if isinstance(verdict, Violation):
            found.append((line, verdict.lam or Fraction(0)))
    return found


def _settle(conditions: Conditions, guess: Values, emptied: Sequence[Affine] = ()) -> Values | None:
    """Nearby weights that meet the linear conditions exactly: sums, frames, and λ = 0 and ∞.

    An inequality that fails is taken to be one that should be tight, and is pinned to zero. So are
    the frames' rows in `emptied`.
    """
    system = Equations(guess)
    if not all(map(system.add, [*conditions.zeros, *emptied])):
        return None
    most_work = system.work + max(_WORK_PER_WEIGHT * len(guess), _LEAST_WORK)
    inequalities = [*conditions.frames, *(end for line in conditions.lines for end in line.ends())]
    for _ in range(_PINNING_ROUNDS):
        weights = system.solution()
        failing = [row for row in inequalities if row(weights) < 0]
        if not failing:
            return weights
        # Of two rows that cannot both be tight, pinning one may still mend the other.
        pinned = [system.add(row) for row in failing if system.work < most_work]
        if not any(pinned):
            return None
    return None
