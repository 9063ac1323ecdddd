"""From an analysed protocol to its point game."""

import math
from fractions import Fraction

import pytest
from support import CERTIFICATES, TESTS

import certify
from certify import InputError, NotProved
from certify.literature.protocols.dip_dip_boom import dip_dip_boom
from certify.prover.analysis import point_game
from certify.prover.analysis.point_game import with_point_game
from certify.prover.analysis.prove import analyse_protocol
from certify.read.protocols import read_protocol

SAMPLES = TESTS / "read" / "protocols" / "samples"


def analysed(path):
    return analyse_protocol(read_protocol(path).protocol)


def assert_matches(certificate):
    """The game keeps the analysis, takes no further move, and ends at both best rewards."""
    proof = with_point_game(certificate)
    figures = proof.figures
    assert proof.certificate.document["analysis"] == certificate.document["analysis"]
    assert figures["steps"] <= figures["analysis_messages"] + 1
    rewards = [float(figures["reward_bob_low"]), float(figures["reward_alice_low"])]
    assert list(map(float, proof.protocol.final_point)) == pytest.approx(rewards, abs=1e-7)
    return proof.protocol


def test_spekkens_rudolph_gives_the_published_game():
    b = math.sqrt(0.5)
    z = 1 + math.sqrt(2)
    published = [
        [(0, 1, 0.5), (1, 0, 0.5)],
        [(0, b, 1 - b), (0, z, b - 0.5), (1, 0, 0.5)],
        [(0, b, 1 - b), (1, 0, 0.5), (1, z, b - 0.5)],
        [(0, b, 1 - b), (1, b, b)],
        [(b, b, 1)],
    ]
    game = assert_matches(analysed(SAMPLES / "spekkens-rudolph.toml"))
    for frame, points in zip(game.frames(), published, strict=True):
        found = [tuple(map(float, (*point, weight))) for point, weight in sorted(frame.items())]
        assert found == [pytest.approx(point, abs=1e-7) for point in points]


@pytest.mark.parametrize("name", ["abdr04.json", "complex-bases.json", "no-final-test.json"])
def test_other_protocols(name):
    assert_matches(analysed(SAMPLES / name))


def test_dip_dip_boom_with_a_penalty():
    assert assert_matches(analyse_protocol(dip_dip_boom(Fraction(1), 12))).steps == 13


def test_a_compiled_protocol_gives_a_game_no_worse_than_it_came_from(tmp_path):
    compiled = certify.check(CERTIFICATES / "compiled/examples/bias-0.136-rounds-10.cert.json")
    certify.export(compiled, tmp_path / "protocol.npz")
    assert assert_matches(analysed(tmp_path / "protocol.npz")).bias < compiled.figures["bias"]


@pytest.mark.parametrize("name", ["unfair.json", "mostly-aborts.json"])
def test_an_unfair_protocol_has_no_game(name):
    with pytest.raises(NotProved, match=r"no point game, since it is not fair: .* on Alice with"):
        with_point_game(analysed(SAMPLES / name))


def test_too_large_a_state_is_refused(monkeypatch):
    monkeypatch.setattr(point_game, "MOST_AMPLITUDES", 17)
    with pytest.raises(InputError, match="18 levels together, which is past the limit of 17"):
        point_game.point_game(dip_dip_boom(Fraction(0), 3))
