"""`search --from CERT`."""

from fractions import Fraction

import pytest
from support import CERTIFICATES

import certify
from certify import InputError

STORED = CERTIFICATES / "examples" / "bias-0.09-rounds-22.cert.json"


def test_a_stored_protocol_is_a_result_at_once_at_a_greater_penalty():
    found = certify.search(penalty=2, bias="0.09", start=STORED, time_limit=1e-9)
    assert (found.penalty, found.figures["rounds"]) == (2, 22)


def test_it_is_shortened_for_a_greater_bias(run):
    ran = run("search", "--penalty", 1, "--bias", 0.115, "--from", STORED, "--json", "--quiet")
    assert int(ran.json["figures"]["rounds"]) <= 16


def test_it_goes_on_to_a_smaller_bias():
    def progress(step):
        if step.certificate and step.certificate.figures["bias"] < Fraction("0.09"):
            raise KeyboardInterrupt

    found = certify.search(penalty=1, bias="0.085", start=STORED, progress=progress)
    assert (found.figures["bias"], found.figures["rounds"] <= 28) == (Fraction("0.085"), True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"penalty": 0}, "only to a greater penalty"),
        ({"grid": [3]}, "takes that one's grid"),
        ({"method": "profile"}, "only the direct method"),
        ({"start": CERTIFICATES / "solver-8x8.cert.json"}, "prove --shorten"),
        ({"start": CERTIFICATES / "audit" / "pentipg-1.cert.json"}, "holds no protocol"),
    ],
)
def test_a_start_that_cannot_be_used(arguments, cause):
    with pytest.raises(InputError, match=cause):
        certify.search(**{"penalty": 1, "bias": "0.1", "start": STORED} | arguments)
