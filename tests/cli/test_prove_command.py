"""Where `certify prove` writes, what it keeps, and how it is told to shorten."""

import os
from pathlib import Path

import pytest
from support import BAD_GAME, EXAMPLES, GOOD_GAME, on_terminal

import certify

GAME = EXAMPLES / "solver-8x8.toml"


def test_a_trailing_slash_means_a_folder(run):
    Path("game.toml").write_text(GOOD_GAME)
    for folder in ("results/", "odd.json/"):
        assert run("prove", "game.toml", "-o", folder).exit == 0
        assert certify.check(Path(folder, "game.cert.json")).game


def test_another_game_is_not_overwritten(run):
    Path("game.toml").write_text(GOOD_GAME)
    Path("other.toml").write_text(BAD_GAME)
    assert run("prove", "game.toml", "-o", "other.toml").exit == 2
    assert Path("other.toml").read_text() == BAD_GAME


@pytest.mark.parametrize(
    ("arguments", "good", "evidence"),
    [
        (["games/game.toml"], "game.cert.json", "game.evidence.cert.json"),
        (["games/game.toml", "-o", "proof"], "proof", "proof.evidence.cert.json"),
        (["games", "-o", "out"], "out/game.cert.json", "out/game.evidence.cert.json"),
    ],
)
def test_a_failure_keeps_a_good_certificate(run, arguments, good, evidence):
    Path("games").mkdir()
    Path("games/game.toml").write_text(GOOD_GAME)
    assert run("prove", *arguments).exit == 0
    before = Path(good).read_bytes()
    Path("games/game.toml").write_text(BAD_GAME)
    ran = run("prove", *arguments)
    assert ran.exit == 1
    assert f"Kept {Path(good)}" in ran.out
    assert Path(good).read_bytes() == before
    assert certify.check(evidence, source="games/game.toml").counterexample


def test_evidence_replaces_older_evidence(run):
    Path("game.toml").write_text(BAD_GAME)
    assert [run("prove", "game.toml").exit for _ in range(2)] == [1, 1]
    assert sorted(os.listdir()) == ["game.cert.json", "game.toml"]


def test_a_shortened_protocol_is_traced_to_its_file(run):
    ran = run("prove", GAME, "--shorten", "--max-bias", "0.2", "--time-limit", 60, "--json")
    assert int(ran.json["results"][0]["figures"]["rounds"]) <= 12
    ran = run("check", "solver-8x8.cert.json", "--source", GAME)
    assert ran.exit == 0
    assert "only shares the file's grid" in ran.out


def test_a_time_limit_needs_something_to_limit(run):
    ran = run("prove", GAME, "--time-limit", 5)
    assert ran.exit == 2
    assert "--shorten" in ran.err
    with pytest.raises(certify.InputError, match="shorten"):
        certify.prove(GAME, time_limit=5)


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_is_shown_each_step_and_a_pipe_is_not(run):
    assert not run("prove", GAME, "--no-write").err
    assert "Seeking an exact game" in on_terminal("stderr", "prove", GAME, "--no-write")


def test_a_time_limit_of_zero_is_blamed_on_the_flag(run):
    ran = run("prove", GAME, "--shorten", "--time-limit", 0)
    assert (ran.exit, ran.last) == (2, "Error: --time-limit: must be positive")


@pytest.mark.parametrize(("name", "said"), [("hard-8x8", True), ("solver-8x8", False)])
def test_bounds_says_when_its_figures_are_not_the_protocols(run, name, said):
    assert run("prove", EXAMPLES / f"{name}.toml").exit == 0
    ran = run("bounds", f"{name}.cert.json")
    assert (ran.exit, "does not come from this theorem" in ran.out) == (0, said)
