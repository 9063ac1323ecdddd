"""The sizes past which a protocol is not analysed, beside the checker's own."""

from certify import checker
from certify.errors import InputError
from certify.model.quantum_protocol import Player, QuantumProtocol

MOST_COUPLED = 256
"""Pairs (own level, message level) in one block of a turn. Exact work grows as their cube."""

MOST_PRODUCTS = 70_000_000
"""To form T†T for every block of every turn. The checker's limit on work is then near."""

MOST_COEFFICIENTS = 15_000_000
"""In one cheater's program. The solver holds several copies, and this keeps it under 2 GB."""

MOST_OPERATIONS = 4 * 10**10
"""In one step of the solver, of which it takes about twenty."""


def refuse(count: int, most: int, what: str) -> None:
    """Raise `InputError` if `count` of `what` are more than `most`."""
    if count > most:
        raise InputError(f"the protocol has {count} {what}, past the limit of {most}")


def refuse_past_the_checker(protocol: QuantumProtocol) -> None:
    """Raise `InputError` if no certificate could list this protocol."""
    refuse(len(protocol.turns), checker.MAX_TURNS, "turns")
    sizes = [*protocol.levels.values(), protocol.message_levels]
    refuse(max(sizes), checker.MAX_LEVELS, "levels in one register")
    joint = max(protocol.levels[player] for player in Player) * protocol.message_levels
    refuse(joint, checker.MAX_JOINT_LEVELS, "levels in a register and the message together")
    for turn in protocol.turns:
        refuse(len(turn.amplitudes), checker.MAX_POINTS, "entries in one turn")
    if max(protocol.penalty.as_integer_ratio()) >= 10**checker.MAX_PARAMETER_DIGITS:
        raise InputError(f"the penalty is past the limit of {checker.MAX_PARAMETER_DIGITS} digits")
