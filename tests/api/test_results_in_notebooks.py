"""What a result shows when it is the value of a cell, and a protocol's frames."""

from fractions import Fraction
from html.parser import HTMLParser

import pytest
from support import CERTIFICATES, TESTS

import certify
from certify import Certificate, InputError, Proof
from certify.model import Weights, start

FROZEN = TESTS / "certificates" / "correct"
SECTIONS = (
    "game",
    "theorem",
    "protocol",
    "counterexample",
    "obstruction",
    "lower_bound",
    "quantum",
)
LARGE = [
    CERTIFICATES / "solver-11x11.cert.json",
    CERTIFICATES / "audit" / "pentipg-1-grid.cert.json",
]


def cells(html):
    found = []
    parser = HTMLParser()
    parser.handle_data = found.append
    parser.feed(html)
    return list(zip(found[::2], found[1::2], strict=True))


@pytest.mark.parametrize("path", [*sorted(FROZEN.iterdir()), *LARGE], ids=lambda path: path.stem)
def test_every_repr_is_short(path):
    certificate = Certificate.load(path)
    parts = [certificate, *(getattr(certificate, name) for name in SECTIONS)]
    if certificate.protocol:
        block = certificate.protocol.blocks[-1]
        parts += [block, block.moves[0], block.moves[0].weights]
    assert max(len(repr(part)) for part in parts) < 750


def test_a_repr_says_what_it_is():
    protocol = Certificate.load(FROZEN / "protocol.json").protocol
    assert repr(protocol) == "<Protocol: Λ = 1, 4 moves to [1.7, 1.7]>"
    assert repr(protocol.frame(0)) == "<Weights: 0.5 at [1, 2], 0.5 at [2, 1]>"


def test_the_html_has_the_figures_and_the_claims():
    certificate = Certificate.load(CERTIFICATES / "solver-8x8.cert.json")
    rows = cells(certificate._repr_html_())
    assert ("Bias", "0.11") in rows
    assert ("Rounds, by Theorem 34", "219,999,226") in rows
    assert ("Proved", certificate.claims["protocol"]) in rows


def test_a_note_cannot_become_markup():
    proof = Proof(Certificate.load(FROZEN / "protocol.json"), Fraction(0), ("<script>x</script>",))
    assert cells(proof._repr_html_())[-1] == ("Note", "<script>x</script>")


def test_a_proof_is_saved_and_read_like_its_certificate(tmp_path):
    proof = certify.prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5)
    proof.save(tmp_path / "raise.json")
    assert Certificate.load(tmp_path / "raise.json").figures == proof.figures


def test_any_frame_is_the_one_that_playing_reaches():
    protocol = Certificate.load(FROZEN / "game-theorem-protocol.json").protocol
    played = list(protocol.frames())
    assert played == [protocol.frame(step) for step in range(protocol.steps + 1)]
    assert played[0] == start(protocol.penalty)
    assert played[-1] == protocol.frame(-1) == Weights.unit(protocol.final_point)


def test_a_frame_among_many_laps_is_reached_at_once():
    protocol = Certificate.load(FROZEN / "many-laps.json").protocol
    assert protocol.frame(10**18) == Weights(
        {(0, 1): Fraction(1, 4), (1, 0): Fraction(1, 4), (1, 1): Fraction(1, 2)}
    )
    with pytest.raises(InputError, match="from 0 to 2000000000000000000"):
        protocol.frame(protocol.steps + 1)


def test_saving_into_a_folder_makes_no_file_of_that_name(tmp_path):
    proof = certify.prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5)
    folder = f"{tmp_path}/results/"
    for result in (proof, proof.certificate, certify.bounds(proof), certify.report(proof)):
        with pytest.raises(InputError, match="names a folder"):
            result.save(folder)
    with pytest.raises(InputError, match="names a folder"):
        certify.export(proof, folder, format="toml")
    assert list(tmp_path.iterdir()) == []
