"""Whole certificates, through `certify.compile` and `certify compile`."""

import shutil
from fractions import Fraction
from pathlib import Path

import pytest
from flint import fmpq, fmpq_poly
from quantum_support import COMPILED, SPEKKENS_RUDOLPH, with_blocks, with_idle_moves
from support import CERTIFICATES, EXAMPLES, TESTS, document, line_with

import certify
from certify.model import Block, Direction, Move, Weights, start
from tools.compile_certificates import originals

SOLVED = CERTIFICATES / "solver-8x8.cert.json"
RECORD = CERTIFICATES / "examples" / "bias-0.09-rounds-22.cert.json"


@pytest.mark.parametrize(
    ("path", "messages"),
    [
        (CERTIFICATES / "baselines" / "spekkens-rudolph-0.1.cert.json", 3),
        (RECORD, 10),
        (CERTIFICATES / "records" / "penalty-0" / "bias-0.0625-rounds-616.cert.json", 307),
        (TESTS / "certificates" / "correct" / "many-laps.json", 2 * 10**18 - 1),
        (CERTIFICATES / "audit" / "theorem-36.cert.json", 535607224154646388),
    ],
    ids=["spekkens-rudolph", "record", "long-record", "many-laps", "theorem-36"],
)
def test_compiling_keeps_the_bias_and_every_section(path, messages):
    compiled = certify.compile(path)
    assert compiled.figures["messages"] == messages
    assert compiled.figures["quantum_bias"] == compiled.figures["bias"]
    added = {"format": "pentipg-certificate/2", "quantum": compiled.document["quantum"]}
    assert compiled.document == document(path) | added


def test_empty_moves_and_moves_that_do_not_alternate():
    figures = certify.compile(with_idle_moves()).figures
    assert (figures["steps"], figures["messages"], figures["slack"]) == (11, 5, 0)


def protocol_around(line, laps):
    """Play a small multiple of the line, in so many laps, on y = 1. Raises do all the rest."""
    top = line[-1][0] + 1
    move = Weights(((x, Fraction(1)), a) for x, a in line)
    move *= 1 / move.norm()
    prepared = move.negative() + Weights({(Fraction(0), Fraction(1)): Fraction(-1, 2)})
    raised = Weights({(top, Fraction(1)): Fraction(1, 2), (top, Fraction(0)): Fraction(1, 2)})
    gathered = raised - (start(Fraction(0)) + prepared + move)
    last = Weights.unit((top, Fraction(1))) - raised
    blocks = [
        Block(1, (Move(Direction.HORIZONTAL, prepared),)),
        Block(laps, (Move(Direction.HORIZONTAL, move * Fraction(1, laps)),)),
        Block(1, (Move(Direction.HORIZONTAL, gathered), Move(Direction.VERTICAL, last))),
    ]
    return with_blocks(Fraction(0), blocks, (top, Fraction(1)))


def test_a_double_root_in_a_block_of_very_many_laps():
    line = line_with(fmpq_poly([-2, 0, 1]) ** 2, list(map(Fraction, range(1, 7))))
    assert certify.compile(protocol_around(line, 10**18)).figures["slack"] == 0


def test_slack_adds_little_to_the_bias_however_many_the_laps(run):
    numerator = fmpq_poly([-2, 0, 1]) ** 2 + fmpq(1, 10**300)
    protocol_around(line_with(numerator, list(map(Fraction, range(1, 7)))), 10**18).save("a.json")
    ran = run("compile", "a.json")
    assert "Some lines needed slack" in ran.out
    figures = certify.check("a.compiled.cert.json").figures
    assert 0 < figures["quantum_bias"] - figures["bias"] <= Fraction(1, 10**9)


def test_a_line_past_the_checkers_limit_is_named():
    line = [(Fraction(x), Fraction((-1) ** x)) for x in range(1, 301)]
    with pytest.raises(certify.InputError, match="y = 1 of block 2, move 1 has 300 points"):
        certify.compile(protocol_around(line, 1))


def test_jobs_and_compiling_again_change_nothing():
    steps = []
    compiled = certify.compile(RECORD, jobs=2, progress=lambda *step: steps.append(step))
    assert compiled.data == certify.compile(compiled).data
    assert steps == [(done, len(steps)) for done in range(1, len(steps) + 1)]
    assert len(steps) > 50


@pytest.mark.parametrize("jobs", [-1, 1.5, "2"])
def test_a_bad_number_of_jobs(jobs):
    with pytest.raises(certify.InputError, match="jobs"):
        certify.compile(RECORD, jobs=jobs)


def test_the_command_writes_beside_its_input_and_the_source_still_checks(run):
    shutil.copy(SOLVED, "game.cert.json")
    ran = run("compile", "game.cert.json", "--json")
    assert (ran.exit, ran.err, ran.json["certificate"]) == (0, "", "game.compiled.cert.json")
    assert Path("game.cert.json").read_bytes() == SOLVED.read_bytes()
    source = EXAMPLES / "solver-8x8.toml"
    assert run("check", "game.compiled.cert.json", "--source", source).exit == 0


def test_the_command_never_replaces_its_input(run):
    shutil.copy(SOLVED, "game.cert.json")
    assert run("compile", "game.cert.json", "-o", "game.cert.json").exit == 2
    assert Path("game.cert.json").read_bytes() == SOLVED.read_bytes()


@pytest.mark.parametrize(
    ("name", "exit", "cause"),
    [
        ("correct/obstruction.json", 2, "obstruction.json: it has no protocol to compile"),
        ("incorrect/one-lap-too-few.json", 1, "the last frame is not weight 1"),
        ("unreadable/cut-short.json", 2, "not JSON"),
    ],
)
def test_nothing_is_written_for_what_cannot_be_compiled(run, name, exit, cause):
    ran = run("compile", TESTS / "certificates" / name)
    assert ran.exit == exit
    assert cause in ran.last
    assert list(Path().iterdir()) == []


def test_a_report_takes_a_compiled_certificate(run):
    assert run("report", SPEKKENS_RUDOLPH).exit == 0


def test_the_committed_certificates_are_those_of_the_records_and_baselines():
    """CI runs the checker on them, with all of certificates/."""
    wanted = originals()
    assert set(COMPILED.rglob("*.json")) == set(wanted), "make compiled"
    for path, original in wanted.items():
        compiled = document(path)
        assert compiled["protocol"] == document(original)["protocol"], "make compiled"
        assert compiled["quantum"]["slack"] == "0"
