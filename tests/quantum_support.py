"""Small protocols for the tests of `compile`, `simulate` and `export`."""

from fractions import Fraction

from support import CERTIFICATES

from certify.literature import spekkens_rudolph
from certify.model import Block, Direction, Move, Protocol, Weights
from certify.prover.certificate_writer import make_certificate
from certify.quantum import limits, loading

COMPILED = CERTIFICATES / "compiled"
SPEKKENS_RUDOLPH = COMPILED / "spekkens-rudolph-0.cert.json"
TEN_ROUNDS = COMPILED / "examples" / "bias-0.136-rounds-10.cert.json"
TEN_MESSAGES = COMPILED / "examples" / "bias-0.09-rounds-22.cert.json"


def operators(certificate):
    return loading.load(certificate, limits.SIMULATION).operators


def with_blocks(penalty, blocks, final_point):
    return make_certificate(penalty, protocol=Protocol(penalty, tuple(blocks), final_point))


def with_idle_moves():
    """Spekkens–Rudolph at Λ = 1, with its split in three laps and with empty moves."""
    plain = spekkens_rudolph.protocol(Fraction(1), Fraction("0.153886849194"))
    split, lift, *merges = plain.blocks[0].moves
    third = Move(split.direction, split.weights * Fraction(1, 3))
    idle = {direction: Move(direction, Weights()) for direction in Direction}
    blocks = [
        Block(3, (third, idle[Direction.HORIZONTAL])),
        Block(1, (lift, idle[Direction.HORIZONTAL], idle[Direction.VERTICAL], *merges)),
    ]
    return with_blocks(plain.penalty, blocks, plain.final_point)
