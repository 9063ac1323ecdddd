"""A search that a lower bound rules out ends at once, with the proof."""

import json
import os
from fractions import Fraction

import pytest
from support import CERTIFICATES

import certify
from certify.certificate.proof import NotProved
from certify.prover.lower_bound import estimate_by_strips
from certify.prover.lower_bound.strips import refine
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


def test_strips_rule_out_a_moderate_bias(run):
    call = "--penalty 0.5 --bias 0.02 --max-rounds 200 -o found.cert.json --json"
    ran = run("search", *call.split())
    assert ran.exit == 1
    assert certify.check(ran.json["certificate"]).figures["steps_at_least"] == 101


@pytest.mark.parametrize(
    ("rounds", "messages", "words"),
    [
        (None, 20, "max_messages = 20 cannot be met: .* 21 moves, .* at least 22 moves"),
        (44, 20, "max_messages = 20 cannot be met"),
        (41, 20, "max_rounds = 41 cannot be met: .* 20 moves, .* at least 21 moves"),
    ],
)
def test_the_tighter_budget_is_named(rounds, messages, words):
    with pytest.raises(NotProved, match=words):
        refuse_if_impossible(Fraction(0), Fraction(1, 1000), rounds, messages)


@pytest.mark.parametrize(
    ("bias", "rounds"), [("0.09", 100), ("1e-3", 10**9), ("1e-8", None), ("1e-300", 10)]
)
def test_what_is_not_proved_impossible_goes_on(bias, rounds):
    assert refuse_if_impossible(Fraction(0), Fraction(bias), rounds) is None


def test_a_search_goes_on_if_strips_fall_short_and_never_waits_for_the_finest(monkeypatch):
    monkeypatch.setattr(refine, "SIZES", [(4, 10)])
    monkeypatch.setattr(refine, "DRIFTING_SIZES", [None])
    problem = (Fraction(0), Fraction(3, 100))
    proved = refine.strip_bound(*problem).steps_at_least
    heard = []
    assert refuse_if_impossible(*problem, 2 * proved, progress=heard.append) is None
    assert "4 poles and 10 strips" in heard[-1]


def test_strips_are_not_tried_on_a_request_that_a_record_meets():
    paths = list((CERTIFICATES / "records").rglob("*.cert.json"))
    assert len(paths) > 50
    for path in paths:
        record = json.loads(path.read_bytes())
        penalty = Fraction(record["penalty"])
        bias = Fraction(record["protocol"]["bias"])
        assert estimate_by_strips(penalty, bias) < int(record["protocol"]["rounds"]) // 2 + 1
