"""Time-dependent games given in floats."""

from fractions import Fraction

import pytest
from support import CERTIFICATES

import certify
from certify import NotProved


def in_floats(name, digits):
    exact = certify.check(CERTIFICATES / f"{name}.cert.json").protocol
    blocks = [
        {
            "repeat": block.repeat,
            "moves": [
                {
                    "direction": str(move.direction),
                    "points": [[*p, f"{float(w):.{digits}g}"] for p, w in move.weights.items()],
                }
                for move in block.moves
            ],
        }
        for block in exact.blocks
    ]
    return exact, {"blocks": blocks, "penalty": exact.penalty, "final_point": exact.final_point}


@pytest.mark.parametrize(
    ("name", "digits"),
    [("audit/protocol-iii", 5), ("audit/spekkens-rudolph-1", 6), ("solver-8x8", 15)],
)
def test_rounded_weights_are_mended(name, digits):
    exact, call = in_floats(name, digits)
    with pytest.raises(NotProved):
        certify.prove(**call, as_is=True)
    proof = certify.prove(**call)
    assert 0 < proof.change < Fraction(1, 1000)
    mended = proof.certificate.protocol
    assert (mended.bias, mended.rounds) == (exact.bias, exact.rounds)


def test_a_protocol_that_falls_short_is_not_mended():
    _, call = in_floats("audit/spekkens-rudolph-1", 12)
    final = call["final_point"][0]
    for move in (move for block in call["blocks"] for move in block["moves"]):
        move["points"] = [[Fraction(8, 5) if c == final else c for c in p] for p in move["points"]]
    with pytest.raises(NotProved, match="no repair was found") as no:
        certify.prove(**call | {"final_point": ["1.6", "1.6"]})
    assert no.value.evidence.counterexample
