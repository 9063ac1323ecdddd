"""Coq accepts what `prove` makes of a fallback to the nearest exact game, and of Λ = 0."""

import pytest
from support import EXAMPLES

import certify

pytestmark = pytest.mark.usefixtures("_needs_coq")


@pytest.mark.parametrize(
    "path",
    [EXAMPLES / "hard-8x8.toml", EXAMPLES / "hard-no-penalty.toml"],
    ids=lambda path: path.stem,
)
def test_both_checkers_accept_the_protocol(path):
    certificate = certify.prove(path).certificate
    checked = certify.check(certificate.data, source=path, coq=True)
    assert checked.figures["bias"] * 10 == checked.figures["game_bias"] * 11
