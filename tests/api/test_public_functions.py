"""Each public function is described in full, and takes every result that makes sense."""

import inspect
import re
from fractions import Fraction

import pytest
from support import TESTS

import certify
from certify import Certificate, InputError, NotProved

FROZEN = TESTS / "certificates" / "correct"
PUBLIC = [getattr(certify, name) for name in certify.__all__]
FUNCTIONS = [each for each in PUBLIC if inspect.isfunction(each)]


@pytest.fixture(scope="module")
def proof():
    return certify.prove(Certificate.load(FROZEN / "game-theorem-protocol.json"), as_is=True)


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
def test_a_docstring_has_every_parameter_its_exceptions_and_an_example(function):
    text = inspect.getdoc(function)
    described = re.findall(r"^    ([a-z_0-9]+): ", text, re.MULTILINE)
    assert described == list(inspect.signature(function).parameters)
    assert "InputError: " in text.partition("Raises:")[2]
    assert "Returns:" in text
    assert ">>> " in text


def test_a_game_is_proved_again_from_any_result_that_holds_it(proof):
    stored = Certificate.load(FROZEN / "game-theorem-protocol.json")
    assert proof.game == stored.game
    for result in (proof, proof.game):
        assert certify.prove(result, as_is=True).game == stored.game


def test_a_protocol_is_proved_again():
    stored = Certificate.load(FROZEN / "many-laps.json")
    assert certify.prove(stored.protocol).protocol == stored.protocol


def test_a_proof_stands_for_its_certificate(proof):
    assert certify.check(proof) is proof.certificate
    assert certify.bounds(proof) == certify.bounds(proof.certificate)


def test_a_proof_is_compiled_and_then_simulated():
    proof = certify.prove(Certificate.load(FROZEN / "protocol.json"))
    with pytest.raises(InputError, match="no quantum protocol yet"):
        certify.simulate(proof)
    assert certify.compile(proof).figures["quantum_bias"] == Fraction(1, 5)


@pytest.mark.parametrize("function", [certify.check, certify.bounds, certify.compile])
@pytest.mark.parametrize(
    ("given", "cause"), [(None, "not NoneType"), (7, "not int"), (NotProved("no"), "its .evidence")]
)
def test_what_is_no_certificate_is_refused_by_name(function, given, cause):
    with pytest.raises(InputError, match=cause):
        function(given)


def test_an_earlier_result_takes_no_other_penalty(proof):
    with pytest.raises(InputError, match="its own penalty"):
        certify.prove(proof, penalty=2)


def test_a_lower_bound_has_nothing_to_prove_again():
    with pytest.raises(InputError, match="neither a game nor a protocol"):
        certify.prove(Certificate.load(FROZEN / "lower-bound-plain.json"))


def test_only_a_valid_line_is_truthy():
    assert certify.decide_line([(1, -1), (2, 1)])
    assert not certify.decide_line([(1, 1), (2, -1)])
    assert not certify.decide_line([(1, -1), (2, 2)])


@pytest.mark.parametrize("item", [3, "12", (1, 2, 3)])
def test_a_line_is_made_of_pairs(item):
    with pytest.raises(InputError, match=r"line\[0\]"):
        certify.decide_line([item])
