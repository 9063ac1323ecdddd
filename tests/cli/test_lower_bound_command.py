"""`certify lower-bound`, as a user meets it."""

import re
from pathlib import Path

import pytest

import certify
from certify.prover.lower_bound.strips import refine

CLAIM_I = ("lower-bound", "--penalty", "0.01", "--bias", "1e-8")


@pytest.fixture(autouse=True)
def _small_meshes(monkeypatch):
    monkeypatch.setattr(refine, "SIZES", [(2, 4), (4, 10)])


def test_a_bound_is_written_checked_and_reported(run):
    made = run(*CLAIM_I, "--at-least", "1e20", "--json")
    assert (made.exit, made.json["figures"]["steps_at_least"]) == (0, str(10**20))
    assert "N − 1 messages" in made.json["notes"][0]
    checked = run("check", made.json["certificate"])
    assert "bias at most 1e-8, on any coordinates, has at least" in checked.last
    assert run("report", made.json["certificate"], "-o", "page.html").exit == 0
    assert run("check", made.json["certificate"], "--max-bias", "0.1").exit == 1


def test_the_recorded_command_makes_the_certificate_again(run):
    first = certify.lower_bound(penalty="1/3", bias=1e-6, epsilon=1e-12, at_least=5)
    assert run(*first.source["command"].split()[1:], "-o", "again.json").exit == 0
    assert Path("again.json").read_bytes() == first.data


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("--penalty 1 --bias 0.09", 3, "no lower bound above 2 moves"),
        ("--penalty 0 --bias 0.22", 3, "no lower bound above 2 moves"),
        ("--penalty 1e199 --bias 1e150", 3, "no lower bound above 2 moves"),
        ("--penalty 0 --bias 0.004 --at-least 1e5", 3, "210 moves, short of 100000"),
        ("--penalty 1 --bias 0.05 --epsilon 1e-18", 3, "no lower bound above 2 points"),
        ("--penalty 0 --bias 1e-3 --epsilon 5", 3, "no lower bound above 2 points"),
        ("--penalty 0 --bias 1e-3 --epsilon 0 --at-least 99", 3, "found is 13 points"),
        ("--penalty -1 --bias 1e-3", 2, "--penalty: must not be negative"),
        ("--penalty 0 --bias -1e-3", 2, "--bias: must not be negative"),
        ("--penalty 0 --bias 1e-3 --epsilon x", 2, "--epsilon"),
        ("--penalty 0 --bias 1e-3 --at-least 0", 2, "--at-least: must be positive"),
        ("--penalty 0 --bias 1e-3 --at-least 2.5", 2, "--at-least: must be a whole number"),
        ("--penalty 0 --bias 1e-300", 2, "bias: past the limit of 200 digits"),
        ("--penalty 0 --bias 0 --at-least 1e5000", 2, "past the limit of 5000 digits"),
    ],
)
def test_no_bound_or_bad_input_writes_nothing(run, tmp_path, arguments, code, words):
    done = run("lower-bound", *arguments.split())
    assert done.exit == code
    assert words in done.last
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("at_least", [0, -1, 2.5, "many"])
def test_the_function_refuses_a_bad_goal(at_least):
    with pytest.raises(certify.InputError, match="at_least"):
        certify.lower_bound(penalty=0, bias=1e-3, at_least=at_least)


def test_the_function_tells_its_progress():
    heard = []
    certify.lower_bound(penalty=0, bias=0.006, progress=heard.append)
    assert heard[0] == "Tuning the poles"
    assert "2 poles and 4 strips: step 1 of about 60" in heard
    assert re.fullmatch(r"Proved \d+ moves. Trying 4 poles and 10 strips: .* exact", heard[-1])


def test_a_moderate_bias_is_bounded_by_strips(run):
    made = run("lower-bound", "--penalty", "0", "--bias", "0.03", "--at-least", "4", "--json")
    assert (made.exit, made.json["figures"]["steps_at_least"]) == (0, "4")
    assert "has at least 4 moves" in run("check", made.json["certificate"]).last
    assert run("report", made.json["certificate"], "-o", "page.html").exit == 0
    assert "lies between 0 and W" in Path("page.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("moves", [1, 2])
def test_a_bound_that_every_game_meets_is_true_and_needs_no_certificate(run, tmp_path, moves):
    ran = run("lower-bound", "--penalty", 0, "--bias", 0.6, "--at-least", moves)
    assert (ran.exit, list(tmp_path.iterdir())) == (0, [])
    assert ran.last.startswith("True: every game has at least 2 moves")
