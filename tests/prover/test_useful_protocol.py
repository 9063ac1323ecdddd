"""A solver's game ends in a protocol worth having, or in advice on how to get one."""

import json
import re
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest
from support import CERTIFICATES, EXAMPLES, GOOD_GAME

import certify
from certify import Certificate, NotProved, Refuted
from certify.literature.baselines import certify_spekkens_rudolph

HARD_GAMES = sorted(EXAMPLES.glob("hard-*.toml"))
HARD = EXAMPLES / "hard-8x8.toml"
EASY = EXAMPLES / "solver-8x8.toml"


@cache
def proved(path):
    return certify.prove(path)


def as_arguments(game):
    v = [[x, y, weight] for (x, y), weight in game.v.items()]
    return {"v": v, "penalty": game.penalty, "bias": game.bias}


def with_protocol_of(certificate, other):
    spliced = dict(certificate.document) | {"protocol": other.document["protocol"]}
    spliced.pop("theorem", None)
    return json.dumps(spliced).encode()


def test_all_five_hard_games_are_here():
    assert len(HARD_GAMES) == 5


@pytest.mark.parametrize("path", HARD_GAMES, ids=lambda path: path.stem)
def test_a_hard_game_gets_a_protocol_within_a_tenth_of_its_bias(path):
    proof = proved(path)
    figures = certify.check(proof.certificate.data, source=path).figures
    assert figures["bias"] == figures["game_bias"] * Fraction(11, 10)
    assert proof.change <= Fraction(1, 100)
    assert list(proof.certificate.claims) == ["game", "protocol"]
    assert proof.certificate.document["format"] == "pentipg-certificate/1"


def test_the_suggested_flag_certifies_the_exact_game():
    percent, flag = re.search(
        r"lies (\S+)% .* --max-change (\S+) ", proved(HARD).notes[-1]
    ).groups()
    assert float(percent) == pytest.approx(3.59, abs=0.02)
    exact = certify.prove(HARD, max_change=flag).certificate
    assert exact.figures["epsilon_approx"] == 0
    assert list(exact.claims) == ["game", "theorem", "protocol"]


def test_a_valid_game_is_kept_and_its_flags_work_too():
    valid = as_arguments(proved(HARD).certificate.game)
    proof = certify.prove(**valid)
    assert (proof.change, proof.certificate.figures["bias"]) == (0, Fraction("0.11"))
    (flag,) = re.findall(r"--max-change (\S+) --max-epsilon 0 would", proof.notes[-1])
    assert certify.prove(**valid, max_change=flag, max_epsilon=0).certificate.theorem


@pytest.mark.parametrize(
    ("arguments", "flag"),
    [({"as_is": True}, "--as-is"), ({"max_change": 0}, "--max-change 0")],
)
def test_no_other_game_is_played_if_no_weight_may_change(arguments, flag):
    proof = certify.prove(**as_arguments(proved(HARD).certificate.game), **arguments)
    assert proof.certificate.theorem
    assert Fraction("0.11") < proof.certificate.figures["bias"] < Fraction(1, 2)
    assert f"For a better one, leave out {flag}" in proof.notes[-1]

    hopeless = as_arguments(proved(EXAMPLES / "hard-16x16.toml").certificate.game)
    proof = certify.prove(**hopeless, **arguments)
    assert list(proof.certificate.claims) == ["game"]
    assert "no bias below the trivial 1/2" in proof.notes[-1]
    assert f"To get a protocol, leave out {flag}" in proof.notes[-1]


def test_requirements_are_met_by_the_exact_game():
    assert certify.prove(HARD, max_bias="0.101").certificate.figures["bias"] == Fraction("0.101")
    figures = certify.prove(HARD, max_rounds=10**9).certificate.figures
    assert figures["bias"] < Fraction("0.105")
    with pytest.raises(NotProved, match="δ_min"):
        certify.prove(HARD, delta="1e-9")


def test_a_grid_with_no_exact_game_gets_advice():
    best = Certificate.load(CERTIFICATES / "audit" / "pentipg-2-grid.cert.json").game
    proof = certify.prove(**as_arguments(best))
    assert list(proof.certificate.claims) == ["game"]
    assert "a finer grid or a greater bias" in proof.notes[-1]


def test_weight_drawn_from_an_axis_is_no_obstacle():
    arguments = as_arguments(proved(EASY).certificate.game)
    arguments["v"] += [[3, 0, "-1e-12"], [3, 5, "1e-12"]]
    proof = certify.prove(**arguments)
    assert (proof.change, proof.certificate.figures["bias"]) == (0, Fraction("0.11"))


def test_the_default_bias_is_never_rounded_past_a_tenth():
    game = proved(EASY).certificate.game
    end = Fraction("1.6234")
    raised = [[Fraction("1.6"), Fraction("1.6"), -1], [Fraction("1.6"), end, 1]]
    h = [[x, y, weight] for (x, y), weight in game.h.items()]
    v = as_arguments(game)["v"] + raised
    merged = {}
    for x, y, weight in v:
        merged[x, y] = merged.get((x, y), 0) + weight
    v = [[*point, weight] for point, weight in merged.items()]
    figures = certify.prove(h=h, v=v, penalty=1, final_point=["1.6", end]).certificate.figures
    assert (figures["game_bias"], figures["bias"]) == (Fraction("0.1234"), Fraction("0.1357"))


def test_a_trivial_bias_does_not_read_as_a_result(run):
    with pytest.raises(NotProved, match="whose bias is below the trivial 1/2") as no:
        certify.prove(EASY, max_rounds=1000)
    assert "--shorten" in no.value.notes[-1]
    Path("game.toml").write_text(GOOD_GAME)
    assert "This protocol is no result" in run("prove", "game.toml").out


@pytest.mark.parametrize(
    ("path", "sentence"),
    [
        (EASY, "The protocol section plays that game."),
        (EXAMPLES / "hard-no-penalty.toml", "The protocol section plays that game."),
        (HARD, "The protocol section only shares the file's grid"),
    ],
)
def test_check_says_how_each_section_stands_to_the_file(run, path, sentence):
    proved(path).certificate.save("game.cert.json")
    ran = run("check", "game.cert.json", "--source", path)
    assert ran.exit == 0
    assert "the file's game, repaired." in ran.out
    assert sentence in ran.out


def test_a_protocol_from_another_grid_is_not_the_files():
    others = [
        certify_spekkens_rudolph(Fraction(1)),
        proved(EXAMPLES / "hard-16x16.toml").certificate,
    ]
    for other in others:
        spliced = with_protocol_of(proved(HARD).certificate, other)
        certify.check(spliced)
        with pytest.raises(Refuted, match="protocol, which is not on the file's grid"):
            certify.check(spliced, source=HARD)


def test_progress_is_reported_to_a_caller_who_asks():
    steps = []
    certify.prove(HARD, progress=steps.append)
    assert steps[0].message == "Deciding each line"
    assert any("exact game" in step.message for step in steps)


def test_a_bias_that_nobody_required_does_not_fail_a_valid_game():
    # A line whose profile is tiny everywhere: h + v barely touches the start and the end.
    weights = [
        *("-1/2445500304", "529/6793056400", "-49/10048900", "506527/5094792300"),
        *("-2876167/3396528200", "484183/135861128", "-41096503/5094792300", "1/100"),
        *("-43414921/6793056400", "100620961/61137507600"),
    ]
    v = [[2, y, weight] for y, weight in enumerate(weights, 1)]
    proof = certify.prove(v=v, penalty=1, bias="0.5")
    assert list(proof.certificate.claims) == ["game"]
    assert "ε_approx is too large" in proof.notes[-1]
