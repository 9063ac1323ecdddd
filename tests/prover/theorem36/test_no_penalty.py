"""The catalyst for Λ = 0. The checker confirms every protocol."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import certify
from certify import Refuted
from certify.literature.mochon import best_ladder
from certify.model import Game, Requirements, Weights
from certify.prover.certificate_writer import make_certificate
from certify.prover.theorem36.construct import construct

LADDER = best_ladder(1, Fraction(1, 10), 30)
coordinates = st.fractions(0, 4, max_denominator=10)


def certified(game, **limits):
    made = construct(game, Requirements(**limits))
    assert made.theorem is None
    return make_certificate(game.penalty, game=game, protocol=made.protocol).figures


@settings(max_examples=12)
@given(coordinates, coordinates, coordinates.filter(bool), st.integers(6, 9), st.booleans())
def test_an_error_anywhere_but_at_the_origin_is_played(x, y, rise, digits, in_h):
    x = x if x or y else rise
    to = (x + rise, y) if in_h else (x, y + rise)
    lift = (Weights.unit(to) - Weights.unit((x, y))) * Fraction(1, 10**digits)
    h = LADDER.h + lift if in_h else LADDER.h
    v = LADDER.v if in_h else LADDER.v + lift
    figures = certified(Game(Fraction(0), h * 3, v * 3, LADDER.final_point))
    assert LADDER.bias < figures["bias"] < Fraction(1, 2)


def test_both_goals_are_honoured():
    under_bias = certified(LADDER, max_bias=Fraction("0.35"))
    assert under_bias["bias"] == Fraction("0.35")
    under_rounds = certified(LADDER, max_rounds=under_bias["rounds"])
    assert under_rounds["rounds"] == under_bias["rounds"]
    assert Fraction("0.3499") < under_rounds["bias"] <= Fraction("0.35")
    with pytest.raises(Refuted, match="takes at least 18"):
        certified(LADDER, max_rounds=17)


def test_the_parameters_of_the_theorem_are_noted_as_unused():
    v = [[x, y, weight] for (x, y), weight in LADDER.v.items()]
    proof = certify.prove(v=v, penalty=0, bias=LADDER.bias, delta="0.1")
    assert any("c1 and δ are not used" in note for note in proof.notes)
    assert list(proof.certificate.claims) == ["game", "protocol"]
    assert proof.certificate.figures["bias"] == Fraction("0.33")


@pytest.mark.parametrize("limit", [{"max_bias": 0}, {"max_rounds": 4}, {"max_rounds": 30}])
def test_a_refusal_does_not_blame_flags_that_do_not_apply(limit):
    with pytest.raises(Refuted, match=r"^no way of repeating the game gives a protocol"):
        certified(LADDER, **limit)
