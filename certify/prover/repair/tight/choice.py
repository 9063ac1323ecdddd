"""Choose between the two repairs of a time-dependent game: by its weights alone, or by drift.

The weights alone cost no bias, but need a linear program, and fail on a tight game. Drift is quick
and never widens a frame, but serves only rounding, and only blocks that are played once.
"""

from dataclasses import dataclass, replace
from fractions import Fraction

from certify.model import Block, Move, Point, Protocol, Weights, qubits_for
from certify.model.numbers import round_up
from certify.prover.frames import widest_frame
from certify.prover.repair.tight.distance import Distance, distance
from certify.prover.repair.tight.drift import drifted
from certify.prover.repair.tight.precision import NotRounding, Precision

_MOST_WEIGHTS_UNROLLED = 5_000
"""Laps are written out, so that they can drift, only while the certificate stays this small."""

_MOST_MOVES_FOR_A_PROGRAM = 100
"""In a longer game the linear program takes far longer than drift, so it is only a last resort."""

_SMALL_RISE = 2
"""In units of the last digit. Where drift costs more bias, the weights alone get their chance."""

_DRIFT_DIGITS = 3
"""A certificate states its drift rounded up."""


@dataclass(frozen=True)
class Repair:
    """A valid protocol, and how it stands to the one that was read."""

    protocol: Protocol
    distance: Distance
    drift: Fraction | None = None
    """What `distance` was measured with, unless only the weights moved."""
    keeps_width: bool = False
    """Whether it is certain that no frame has gained a point."""


class ProtocolRepair:
    """The repairs of one protocol, whose numbers have this precision, or are exact.

    If it is `strict`, it mends rounding and nothing else. Otherwise it may mend a solver's errors
    too, by the weights alone.
    """

    def __init__(self, protocol: Protocol, precision: Precision | None, *, strict: bool) -> None:
        self._protocol = protocol
        self._precision = precision
        self._strict = strict
        self.fault: NotRounding | None = None
        """The first move that is off by more than rounding, if one was found."""
        self._drifted = self._by_drift()

    @property
    def needed_change(self) -> Fraction | None:
        """The `max_change` that would admit the repair by drift, if there is one."""
        return self._drifted.distance.change if self._drifted else None

    def within(self, max_change: Fraction, max_bias: Fraction | None = None) -> Repair | None:
        """The best repair found that changes no more than this. None proves nothing.

        It meets `max_bias` if any does.
        """
        by_drift = self._drifted
        if self._strict:
            if by_drift is None or self._precision is None:
                return None
            max_change = min(max_change, max(self._precision.most_drift, by_drift.distance.change))
        if by_drift is None or by_drift.distance.change > max_change:
            found = self._by_weights(max_change)
            return found if found or _can_unroll(self._protocol) else self._by_end(max_change)

        meets_bias = max_bias is None or by_drift.protocol.bias <= max_bias
        is_cheap = self._costs_little(by_drift)
        is_long = len(self._protocol.directed_moves()) > _MOST_MOVES_FOR_A_PROGRAM
        if meets_bias and is_cheap and (self._strict or is_long):
            return by_drift
        other = self._by_weights(max_change) or (None if is_cheap else self._by_end(max_change))
        if other is None or (meets_bias and _qubits(other.protocol) > _qubits(by_drift.protocol)):
            return by_drift
        return other

    def _by_drift(self) -> Repair | None:
        protocol = self._protocol
        if self._precision is None or not _can_unroll(protocol):
            return None
        try:
            found = drifted(protocol.unrolled(), self._precision)
        except NotRounding as fault:
            self.fault = fault
            return None
        return replace(self._measured(*found), keeps_width=True)

    def _costs_little(self, repair: Repair) -> bool:
        assert self._precision is not None
        rise = repair.protocol.bias - self._protocol.bias
        return rise <= _SMALL_RISE * self._precision.relative

    def _by_weights(self, max_change: Fraction) -> Repair | None:
        found = self._reweighted(self._protocol, max_change)
        return self._measured(found, None) if found else None

    def _by_end(self, max_change: Fraction) -> Repair | None:
        """By the weights, with the final point a last digit higher, in case it was rounded down."""
        if self._precision is None:
            return None
        raised, drift = _with_raised_end(self._protocol, self._precision)
        found = self._reweighted(raised, min(max_change, self._precision.most_drift))
        repair = self._measured(found, drift) if found else None
        return repair if repair and repair.distance.change <= max_change else None

    def _reweighted(self, protocol: Protocol, max_change: Fraction) -> Protocol | None:
        from certify.prover.repair.protocol import repair_protocol  # it loads the solver

        # Where drift works it leaves no crumbs, and wins if they cost qubits.
        return repair_protocol(protocol, max_change, self._precision, sweep=not self._drifted)

    def _measured(self, found: Protocol, drift: Fraction | None) -> Repair:
        if drift is None:
            return Repair(found, Distance(self._protocol.change_to(found), Fraction(0)))
        drift = round_up(drift, _DRIFT_DIGITS)
        return Repair(found, distance(self._protocol, found, drift), drift)


def _qubits(protocol: Protocol) -> int:
    return qubits_for(widest_frame(protocol))


def _can_unroll(protocol: Protocol) -> bool:
    blocks = protocol.blocks
    weights = sum(each.repeat * (len(move.weights) or 1) for each in blocks for move in each.moves)
    return weights <= _MOST_WEIGHTS_UNROLLED or all(each.repeat == 1 for each in blocks)


def _with_raised_end(protocol: Protocol, precision: Precision) -> tuple[Protocol, Fraction]:
    """The protocol with a unit added to the last digit of its final point, and that drift.

    A final coordinate that is also the start's is exact, and stays.
    """
    penalty = protocol.penalty
    rises = {
        value: precision.unit(value)
        for value in {*protocol.final_point} - {0, penalty, penalty + 1}
    }

    def raised(point: Point) -> Point:
        x, y = point
        return x + rises.get(x, 0), y + rises.get(y, 0)

    def moved(move: Move) -> Move:
        return Move(move.direction, Weights((raised(p), w) for p, w in move.weights.items()))

    blocks = tuple(Block(each.repeat, tuple(map(moved, each.moves))) for each in protocol.blocks)
    drift = max((rise / (1 + value) for value, rise in rises.items()), default=Fraction(0))
    return Protocol(penalty, blocks, raised(protocol.final_point)), drift
