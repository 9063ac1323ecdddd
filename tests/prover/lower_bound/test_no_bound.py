"""When there is no certificate, the reason that is given is the one that applies."""

from fractions import Fraction

import pytest

import certify
from certify.prover.lower_bound import TriviallyTrue, prove_lower_bound
from certify.prover.lower_bound.strips import refine


@pytest.fixture(autouse=True)
def _one_small_mesh(monkeypatch):
    monkeypatch.setattr(refine, "SIZES", [(4, 10)])


@pytest.mark.parametrize("at_least", [1, 2])
@pytest.mark.parametrize(
    ("penalty", "bias"), [("0", "0.4"), ("1e4", "0.4"), ("1", "0.5"), ("0", "7"), ("1e20", "1e-22")]
)
def test_two_moves_are_needed_at_every_bias(penalty, bias, at_least):
    with pytest.raises(TriviallyTrue, match="every game has at least 2 moves"):
        certify.lower_bound(penalty=penalty, bias=bias, at_least=at_least)


def test_two_moves_are_certified_where_three_are_not():
    assert certify.lower_bound(penalty=0, bias=0.22, at_least=2).figures["steps_at_least"] == 2
    with pytest.raises(certify.Undecided, match="no lower bound above 2 moves"):
        certify.lower_bound(penalty=0, bias=0.22)


@pytest.mark.parametrize(
    ("penalty", "bias", "quick", "words"),
    [
        ("3", "0.5", False, "there is none, since a raise and a merge reach the bias 1/2"),
        ("1", "0.09", False, "is below about 0.2, and here it is 0.27"),
        ("0", "0.199", False, "strips were tried, and proved no more than 2"),
        ("1e16", "1e-18", False, "above 1e15, .* below about 0.007, and here it is 0.02"),
        ("0", "0.02", True, "in closed form .* below about 0.007, and here it is 0.02"),
    ],
)
def test_the_hint_applies(penalty, bias, quick, words):
    with pytest.raises(certify.Undecided, match=words):
        prove_lower_bound(Fraction(penalty), Fraction(bias), at_least=3, quick=quick)
