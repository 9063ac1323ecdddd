"""A bound on moves is one on the messages of quantum protocols, and that theorem is not empty."""

import pytest
from coq_runs import run_coq
from support import CERTIFICATES, ROOT, TESTS, document

from certify.coq import corollaries, export, verify

SAMPLES = TESTS / "certificates" / "correct"
BOTH_SIDES = ROOT / "proofs" / "both-sides.cert.json"
needs_coq = pytest.mark.usefixtures("_needs_coq")


def test_the_statement_has_one_message_less_than_the_moves():
    assert corollaries(document(SAMPLES / "lower-bound-moves.json")) == {
        "message_bound": "forall (P : Complex.protocol) (b : R),"
        " Complex.physical P -> Complex.fair P -> Complex.secure 0 b P -> b < 1/10000 ->"
        " (Complex.messages P >= 9574)%Z"
    }
    assert list(corollaries(document(SAMPLES / "lower-bound-strips.json"))) == ["message_bound"]


def test_a_bound_on_approximate_games_says_nothing_of_protocols():
    assert corollaries(document(SAMPLES / "lower-bound-games.json")) == {}


@needs_coq
def test_one_message_more_is_not_proved(tmp_path):
    text = export(document(SAMPLES / "lower-bound-moves.json"))
    result = run_coq(tmp_path, text.replace("P >= 9574", "P >= 9575"))
    assert result.returncode == 1
    assert "9575 <? 9575" in " ".join(result.stderr.split())


@needs_coq
def test_both_sides_at_one_bias():
    certificate = document(BOTH_SIDES)
    assert len(verify(certificate)) == 3
    assert corollaries(certificate)["both_sides"] == (
        r"(exists P, Complex.physical P /\ Complex.fair P /\ Complex.secure 1 (1/20) P"
        r" /\ Complex.messages P = 32%Z)"
        r" /\ (forall P, Complex.physical P -> Complex.fair P -> Complex.secure 1 (1/20) P"
        " -> (Complex.messages P >= 5)%Z)"
    )


def test_a_protocol_at_the_very_bias_of_the_bound_is_not_covered():
    at_the_bias = document(CERTIFICATES / "lower-bounds" / "penalty-1-bias-0.05.cert.json")
    assert set(corollaries(document(BOTH_SIDES) | at_the_bias)) == {
        "message_bound",
        "complex_protocol",
    }
