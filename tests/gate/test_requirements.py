"""The penalty, the change of weights and completeness: as flags, in [require] and in Python."""

import json
import shutil
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from support import BAD_GAME, CERTIFICATES, EXAMPLES, GOOD_GAME, TESTS, document

import certify
from certify.model import Requirements
from certify.prover.certificate_writer import with_quantum
from certify.read import read_bytes

CORRECT = TESTS / "certificates" / "correct"
GAME = EXAMPLES / "solver-8x8.toml"
CERTIFICATE = CERTIFICATES / "solver-8x8.cert.json"


def test_a_small_bias_bought_with_a_large_penalty_fails(run):
    assert run("baseline", "spekkens-rudolph", "--penalty", 50, "-o", "sr.json").exit == 0
    assert run("check", "sr.json", "--max-bias", 0.1, "--max-penalty", 50).exit == 0
    ran = run("check", "sr.json", "--max-bias", 0.1, "--max-penalty", "49.99999999999999999999")
    assert ran.exit == 1
    assert ran.last.endswith("the certificate proves Λ = 50")
    with pytest.raises(certify.Refuted, match="max_penalty = 1 is not met"):
        certify.check("sr.json", max_penalty=1)


@pytest.mark.parametrize("name", ["lower-bound-moves", "lower-bound-games"])
@pytest.mark.parametrize("limit", ["epsilon", "bias", "rounds", "qubits", "penalty", "messages"])
def test_a_lower_bound_meets_no_limit(run, name, limit):
    assert run("check", CORRECT / f"{name}.json", "--json").json["kinds"] == {"lower bound": 1}
    ran = run("check", CORRECT / f"{name}.json", f"--max-{limit}", "1e99")
    assert ran.exit == 1
    assert "the certificate proves no " in ran.last


def test_the_bias_of_a_compiled_protocol_is_held_too():
    compiled = certify.check(CORRECT / "quantum.json")
    looser = with_quantum(compiled, replace(compiled.quantum, slack=Fraction(1, 1000)))
    assert looser.figures["quantum_bias"] > looser.figures["bias"]
    certify.check(looser, max_bias=looser.figures["quantum_bias"])
    with pytest.raises(certify.Refuted, match="the compiled protocol's bias"):
        certify.check(looser, max_bias=looser.figures["bias"])


def test_messages_are_those_of_the_compiled_protocol(run):
    assert run("baseline", "spekkens-rudolph", "-o", "sr.json").exit == 0
    assert "compile it first" in run("check", "sr.json", "--max-messages", 99).last
    assert run("compile", "sr.json", "-o", "c.json").exit == 0
    assert [run("check", "c.json", "--max-messages", n).exit for n in (3, 2)] == [0, 1]
    with pytest.raises(certify.Refuted, match="messages = 3"):
        certify.check("c.json", max_messages=2)


def test_register_qubits_are_those_of_the_compiled_protocol(run):
    frames = EXAMPLES / "spekkens-rudolph.txt"
    assert run("prove", frames, "-o", "plain.json").exit == 0
    assert "compile it first" in run("check", "plain.json", "--max-register-qubits", 99).last
    assert run("prove", frames, "--compile", "-o", "c.json").exit == 0
    figures = certify.check("c.json").figures
    assert (figures["messages"], figures["quantum_qubits"], figures["qubits"]) == (3, 5, 9)
    assert [run("check", "c.json", "--max-register-qubits", n).exit for n in (5, 4)] == [0, 1]
    assert certify.prove(frames, max_register_qubits=5).figures["messages"] == 3
    Path("own.toml").write_text(f"{GOOD_GAME}[require]\nmax_register_qubits = 1\n")
    assert "proves register qubits = " in run("prove", "own.toml").last


def test_prove_compiles_when_messages_are_limited(run):
    Path("game.toml").write_text(f"{GAME.read_text()}\n[require]\nmax_messages = 1e9\n")
    assert run("prove", "game.toml").exit == 0
    ran = run("check", "game.cert.json", "--source", "game.toml", "--json")
    assert (ran.exit, ran.json["kinds"]) == (0, {"compiled protocol": 1})
    ran = run("prove", "game.toml", "--max-messages", 10)
    assert ran.exit == 1
    assert "max_messages = 10 allows 22 rounds." in ran.out
    assert "try --shorten" in ran.out
    assert certify.prove(GAME, max_messages=10**9).certificate.quantum
    assert run("prove", ".", "--no-write").last == "Summary: 1 judged: 1 proved."  # format 2


def test_prove_gives_up_bias_to_meet_a_limit_on_messages():
    plain = certify.prove(GAME, max_messages=10**6).figures
    assert plain["messages"] <= 10**6
    assert plain["bias"] == certify.prove(GAME, max_rounds=2 * 10**6 + 2).figures["bias"]
    short = certify.prove(GAME, max_messages=4, shorten=True).figures
    assert (short["messages"], short["rounds"]) == (4, 10)


def test_a_bias_of_one_half_does_not_read_as_a_result(run):
    Path("game.toml").write_text(GOOD_GAME)
    assert run("prove", "game.toml").last.endswith("a bias of 1/2 or more is trivial")
    assert run("check", ".").out.endswith(
        "Kinds proved: 1 trivial protocol.\nSummary: 1 judged: 1 proved.\n"
    )


def test_prove_holds_the_penalty_too(run):
    Path("game.toml").write_text(GOOD_GAME)
    assert [run("prove", "game.toml", "--max-penalty", x).exit for x in (1, 0.5)] == [0, 1]
    with pytest.raises(certify.NotProved, match="max_penalty"):
        certify.prove("game.toml", max_penalty=0.5)
    shortened = run("prove", GAME, "--shorten", "--max-bias", 0.3, "--max-penalty", 0.5)
    assert "max_penalty = 0.5 is not met" in shortened.last
    Path("game.toml").write_text(f"{GOOD_GAME}[require]\nmax_penalty = 0.5\n")
    assert "max_penalty = 0.5 is not met" in run("prove", "game.toml").last


def test_the_change_is_computed_from_the_source_and_compared_exactly(run):
    (reading,) = read_bytes(GAME.read_bytes(), GAME.name)
    change = reading.subject.change_to(certify.Certificate.load(CERTIFICATE).game)
    overstated = document(CERTIFICATE)
    overstated["source"]["change"] = "1"
    Path("c.json").write_text(json.dumps(overstated))
    certify.check("c.json", source=GAME, max_change=change)
    with pytest.raises(certify.Refuted, match="the weights moved by"):
        certify.check("c.json", source=GAME, max_change=change - Fraction(1, 10**90))
    assert run("check", "c.json", "--source", GAME, "--max-change", 0.01).exit == 0
    ran = run("check", "c.json", "--source", GAME, "--max-change", 0, "--json")
    assert ran.exit == 1
    assert Fraction(ran.json["results"][0]["figures"]["change"]) == change


@pytest.mark.parametrize(
    ("flags", "keywords"),
    [(["--max-change", 1], {"max_change": 1}), (["--complete"], {"complete": True})],
)
def test_what_needs_a_source_never_passes_without_one(run, flags, keywords):
    ran = run("check", CERTIFICATE, *flags)
    assert ran.exit == 2
    assert "needs --source" in ran.last
    with pytest.raises(certify.InputError, match="needs --source"):
        certify.check(CERTIFICATE, **keywords)


def test_a_files_own_max_change_binds_prove_and_check(run):
    Path("game.toml").write_text(f"{GAME.read_text()}\n[require]\nmax_change = 0.01\n")
    assert run("prove", "game.toml").exit == 0
    assert run("check", "game.cert.json", "--source", "game.toml").exit == 0
    short = run("prove", "game.toml", "--shorten", "--max-bias", 0.3, "--max-rounds", 20, "-o", "s")
    assert short.exit == 0
    Path("game.toml").write_text(f"{GAME.read_text()}\n[require]\nmax_change = 0\n")
    assert run("prove", "game.toml", "--max-change", 1, "--no-write").exit == 1
    (reading,) = read_bytes(Path("game.toml").read_bytes(), "game.toml")
    copied = document("game.cert.json")
    copied["source"]["sha256"] = reading.sha256
    Path("game.cert.json").write_text(json.dumps(copied))
    assert "max_change = 0 is not met" in run("check", "game.cert.json", "--source", ".").last


@pytest.fixture
def proved(run):
    Path("games").mkdir()
    Path("games/a.toml").write_text(GOOD_GAME)
    assert run("prove", "games", "-o", "results").exit == 0
    return lambda *flags: run("check", "results", "--source", "games", *flags)


@pytest.mark.parametrize("jobs", [1, 2])
def test_complete_wants_a_result_for_every_game(run, proved, jobs):
    shutil.copy("games/a.toml", "games/same-bytes.toml")
    assert proved("--complete").exit == 0
    Path("games/b.toml").write_text(BAD_GAME)
    assert run("prove", "games/b.toml", "-o", "results").exit == 1
    assert proved().exit == 0  # the counterexample is true, and it is b's
    ran = proved("--complete", "--jobs", jobs)
    assert ran.exit == 1
    assert "Failed: games/b.toml: no certificate proves this game" in ran.out
    assert ran.last == "Summary: 3 judged: 2 proved (of which 1 counterexample), 1 failed."
    assert "max_change = 1 is not met" in proved("--max-change", 1).out


def test_complete_with_one_certificate(run, proved):
    certify.check("results/a.cert.json", source="games", complete=True)
    Path("games/b.toml").write_text(BAD_GAME)
    with pytest.raises(certify.Refuted, match=r"b\.toml: no certificate"):
        certify.check("results/a.cert.json", source="games", complete=True)
    ran = run("check", "results/a.cert.json", "--source", "games", "--complete")
    assert "In results/a.cert.json:" in ran.out
    assert ran.last == "Summary: 2 judged: 1 proved, 1 failed."


def test_complete_counts_each_block(run, proved):
    block = "-----\nLambda = 1\nbias = 0.5\nXvalues = {1, 2}\nV = [0, -1/2;\n0, 1/2]\n"
    Path("games/two.txt").write_text(2 * block)
    assert run("prove", "games", "-o", "results").exit == 0
    assert proved("--complete").exit == 0
    Path("results/two.block2.cert.json").unlink()
    found = proved("--complete", "--json").json["results"]
    assert [(r["file"], r["block"]) for r in found if r["exit"]] == [("games/two.txt", 2)]


@pytest.mark.parametrize(
    ("ending", "code"),
    [
        ("[require]\ncomplete = true\n", 1),
        ("[require]\ncomplete = true\nmax_bais = 1\n", 1),
        ("[require]\ncomplete = false\n", 0),
        ("# complete = true\n", 0),
    ],
)
def test_a_game_can_ask_for_its_own_certificate(proved, ending, code):
    Path("games/b.toml").write_text(GOOD_GAME + ending)
    assert proved().exit == code


def test_require_reads_each_new_key():
    def required(text, name="game.toml"):
        return read_bytes(f"{GOOD_GAME}{text}\n".encode(), name)[0].requirements

    text = "[require]\nmax_penalty = 2\nmax_change = 0.5\nmax_messages = 9\ncomplete = true"
    assert required(text) == Requirements(None, None, None, None, 2, Fraction(1, 2), 9, True)
    for line, cause in (("max_messages = 1.5", "an integer"), ("complete = 1", "true or false")):
        with pytest.raises(certify.InputError, match=cause):
            required(f"[require]\n{line}")
    # In a script, ordinary variables stay ordinary, and a slip is still caught.
    assert required("change = 1;\nmessages = 2;\nmax_range = 3;", "game.m") == Requirements()
    with pytest.raises(certify.InputError, match="did you mean max_change"):
        required("max_chnage = 1;", "game.m")
