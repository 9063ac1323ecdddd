"""The baselines that are quantum protocols, against published figures and closed forms."""

from fractions import Fraction
from math import sqrt

import pytest
from support import CERTIFICATES, EXAMPLES

import certify
from certify.literature import formulas, spekkens_rudolph
from certify.prover.analysis.prove import analyse_protocol
from certify.read.protocols import read_protocol
from certify.searcher.textbook.booms import best_booms


def biases(figures):
    """Each cheater's, from a certificate of a fair protocol whose enclosures are narrow."""
    exact = {name: Fraction(value) for name, value in figures.items()}
    assert exact["fair_within"] < 1e-12
    found = []
    for player in ("alice", "bob"):
        low, high = (exact[f"reward_{player}_{end}"] for end in ("low", "high"))
        assert high - low < 1e-8
        found.append(float(high - exact["penalty"]) - 0.5)
    return found


def kerenidis_nayak(delta):
    return 0.5 - delta / 2, ((1 - delta) / sqrt(2) + delta) ** 2 - 0.5


@pytest.mark.parametrize(
    ("arguments", "alice", "bob", "messages"),
    [
        ("spekkens-rudolph --x best", sqrt(0.5) - 0.5, sqrt(0.5) - 0.5, 3),
        ("spekkens-rudolph --x 3/4", 1 / 6, 1 / 4, 3),
        ("ambainis", 0.25, 0.25, 3),
        ("abdr --penalty 9 --delta paper", 0.01313067, 1 / 3, 3),
        ("abdr --penalty 16 --delta paper", 0.01512379, 1 / 4, 3),
        ("abdr --penalty 9 --delta best", 0.1, 0.1, 3),
        ("abdr --penalty 1 --delta best", (sqrt(17) - 1) / 16, (sqrt(17) - 1) / 16, 3),
        ("kerenidis-nayak --delta 0.3", *kerenidis_nayak(0.3), 4),
        ("mochon-2004 --messages 4", sqrt(0.5) - 0.5, sqrt(0.5) - 0.5, 4),
        ("dip-dip-boom --messages 3", sqrt(0.5) - 0.5, sqrt(0.5) - 0.5, 3),
        ("dip-dip-boom --messages 4", 0.1909830, 0.1909830, 4),
        ("dip-dip-boom --messages 5", 0.1804138, 0.1804138, 5),
        ("dip-dip-boom --messages 6", 0.1765481, 0.1765481, 6),
    ],
)
def test_both_cheaters(run, arguments, alice, bob, messages):
    ran = run("baseline", *arguments.split(), "--json")
    figures = certify.check(ran.json["certificate"]).figures
    assert biases(figures) == pytest.approx([alice, bob], abs=1e-7)
    assert figures["analysis_messages"] == messages


@pytest.mark.parametrize(
    ("name", "published"), [("kerenidis-nayak", 0.239), ("mochon-2004", 0.199)]
)
def test_a_reconstruction_has_the_published_bias_and_says_what_it_is(name, published):
    found = certify.baseline(name)
    assert [round(each, 3) for each in biases(found.certificate.figures)] == [published] * 2
    assert "reconstruction" in found.notes[0]


@pytest.mark.parametrize("penalty", [Fraction(1, 100), Fraction(6), Fraction(1000)])
def test_dip_dip_boom_falls_from_spekkens_rudolph_to_its_limit(penalty):
    short, long = (
        max(
            biases(
                certify.baseline("dip-dip-boom", penalty=penalty, messages=n).certificate.figures
            )
        )
        for n in (3, 20)
    )
    assert short == pytest.approx(spekkens_rudolph.best_bias(penalty)[1], abs=1e-8)
    limit = formulas.dip_dip_boom(penalty)["bias"].upper
    assert limit < long < limit * 1.05


@pytest.mark.parametrize("penalty", ["0", "0.01", "6", "1e400"])
@pytest.mark.parametrize("messages", [3, 4, 7, 100])
def test_the_booms_are_exactly_fair(penalty, messages):
    booms = best_booms(Fraction(penalty), messages)
    assert len(booms) == messages
    assert min(booms) > 0
    assert sum(booms[::2]) == sum(booms[1::2]) == Fraction(1, 2)


@pytest.mark.parametrize(
    "path", sorted((CERTIFICATES / "analysed").iterdir()), ids=lambda p: p.name
)
def test_a_stored_certificate_is_what_its_command_gives(run, path):
    stored = certify.check(path)
    _, *arguments = stored.source["command"].split()
    made = run(*arguments, "--json").json["figures"]
    assert biases(stored.figures) == pytest.approx(biases(made), abs=1e-7)


@pytest.mark.parametrize(
    ("name", "bias"),
    [("spekkens-rudolph", sqrt(0.5) - 0.5), ("abdr04", 0.1), ("dip-dip-boom", 0.1909830)],
)
def test_the_example_files(name, bias):
    protocol = read_protocol(EXAMPLES / "protocols" / f"{name}.toml").protocol
    assert biases(analyse_protocol(protocol).figures) == pytest.approx([bias] * 2, abs=1e-7)
