"""A search that a lower bound rules out ends at once, with the proof."""

import os
from fractions import Fraction

import pytest

import certify
from certify.certificate.proof import NotProved
from certify.searcher.impossible import refuse_if_impossible


def test_the_papers_protocol_is_refused_with_a_certificate(run):
    call = "--penalty 0.01 --bias 1e-8 --max-rounds 1e16 -o found.cert.json --json"
    ran = run("search", *call.split())
    assert (ran.exit, os.listdir()) == (1, ["found.evidence.cert.json"])
    bound = certify.check(ran.json["certificate"])
    assert (bound.penalty, bound.figures["lower_bound_bias"]) == (
        Fraction("0.01"),
        Fraction("1e-8"),
    )
    assert 2 * bound.figures["steps_at_least"] > 10**16


@pytest.mark.parametrize("call", [{"bias": "1e-3"}, {"max_bias": "1e-3"}])
def test_a_bound_far_above_its_estimate_is_found(call):
    with pytest.raises(NotProved, match="at least 10001 moves"):
        certify.search(penalty=0, max_rounds=20_000, **call)


@pytest.mark.parametrize(
    ("bias", "rounds"), [("0.09", 22), ("1e-3", 10**7), ("1e-8", None), ("1e-300", 10)]
)
def test_what_is_not_proved_impossible_goes_on(bias, rounds):
    assert refuse_if_impossible(Fraction(0), Fraction(bias), rounds) is None
