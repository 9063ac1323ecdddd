"""No textbook protocol beats the search."""

from fractions import Fraction

import pytest

import certify
from certify.model import Requirements
from certify.prover.certificate_writer import make_certificate
from certify.searcher.direct import pipeline
from certify.searcher.textbook import booms
from certify.searcher.textbook.games import least_bias, messages_within, textbook_game


@pytest.fixture
def _no_solves(monkeypatch):
    """The solves could only lower the bias, and take seconds."""
    monkeypatch.setattr(pipeline, "_candidates", lambda *_: [])


@pytest.mark.usefixtures("_no_solves")
@pytest.mark.parametrize(
    ("penalty", "rounds", "bias"),
    [
        ("0", 10, 0.1909830),
        ("0", 12, 0.1804138),
        ("0", 14, 0.1765481),
        ("1", 12, 0.128243),
        ("0.25", 16, 0.155506),
        ("0", 202, 0.166700),
    ],
)
def test_dip_dip_boom_is_reached_on_twelve_qubits(penalty, rounds, bias):
    figures = certify.search(penalty=penalty, max_rounds=rounds, max_qubits=12).figures
    assert (figures["rounds"], figures["qubits"]) == (rounds, 12)
    assert float(figures["bias"]) == pytest.approx(bias, abs=5e-7)


@pytest.mark.usefixtures("_no_solves")
@pytest.mark.parametrize(("bias", "rounds"), [("0.191", 10), ("0.19098", 12), ("0.1671", 58)])
def test_the_shortest_game_of_a_bias_is_taken(bias, rounds):
    figures = certify.search(penalty=0, bias=bias, max_qubits=12).figures
    assert (figures["bias"], figures["rounds"]) == (Fraction(bias), rounds)


def test_few_qubits_leave_the_textbook_games():
    least = certify.search(penalty=0, max_rounds=12, max_qubits=12).figures
    assert least["bias"] < Fraction("0.1804139")
    shortest = certify.search(penalty=1, bias="0.16", max_qubits=9).figures
    assert (shortest["rounds"], shortest["qubits"]) == (8, 9)
    two = certify.search(penalty=0, max_rounds=6, max_qubits=9).figures
    assert two["bias"] < Fraction("0.33255")


@pytest.mark.parametrize("penalty", ["0", "1/3", "1e4", "1e9"])
def test_three_messages_match_spekkens_and_rudolph(penalty):
    theirs = certify.baseline("spekkens-rudolph", penalty=penalty).certificate.figures["bias"]
    assert least_bias(textbook_game(Fraction(penalty), 3)) == pytest.approx(theirs, rel=1e-6)


@pytest.mark.parametrize("messages", [2, 3, 4, 5, 12])
@pytest.mark.parametrize("penalty", ["0", "1e-9", "2/3", "100", "1e9"])
def test_a_game_is_valid_down_to_its_least_bias_and_fits_its_qubits(penalty, messages):
    game = textbook_game(Fraction(penalty), messages)
    bias = least_bias(game)
    with pytest.raises(certify.Refuted):
        make_certificate(Fraction(penalty), protocol=game.protocol(bias * Fraction("0.9999")))
    figures = certify.compile(
        make_certificate(Fraction(penalty), protocol=game.protocol(bias))
    ).figures
    assert (figures["quantum_bias"], figures["messages"]) == (bias, messages)
    for name, used in (("max_qubits", "qubits"), ("max_register_qubits", "quantum_qubits")):
        assert messages_within(Requirements(**{name: figures[used]})) >= messages
        assert messages_within(Requirements(**{name: figures[used] - 1})) < messages


def test_booms_that_are_not_found_leave_a_shorter_game(monkeypatch):
    monkeypatch.setattr(booms, "_RESIDUAL", 0)
    assert textbook_game(Fraction(0), 9).protocol(Fraction("0.4")).steps == 3
