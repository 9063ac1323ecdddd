"""The folders of correct, incorrect and unreadable certificates."""

import subprocess
import sys
import tomllib
from fractions import Fraction

import pytest
from oracle import is_true
from support import ROOT, TESTS, document

from certify import Certificate

FOLDER = TESTS / "certificates"
CAUSES = tomllib.loads((FOLDER / "causes.toml").read_text(encoding="utf-8"))
EXITS = {"correct": 0, "incorrect": 1, "unreadable": 2}
FROZEN = {
    "analysis-complex": {"analysis_bias": Fraction("0.153886849411"), "analysis_qubits": 6},
    "analysis-exact": {"fair_within": 0, "radius": 0, "analysis_messages": 2},
    "analysis-real": {"analysis_bias_at_least": Fraction("0.207106781186"), "analysis_messages": 3},
    "analysis-unfair": {"reward_bob_low": Fraction("0.799999999999")},
    "asymmetric-end": {"bias": Fraction(3, 2), "rounds": 14, "qubits": 12},
    "counterexample-lambda": {"penalty": 1},
    "counterexample-sum": {"penalty": 1},
    "game-theorem-protocol": {"epsilon_approx": Fraction(1, 500), "rounds": 146, "qubits": 15},
    "lower-bound-drifting": {"steps_at_least": 4, "lower_bound_bias": Fraction("0.01")},
    "lower-bound-games": {"points_at_least": 3, "norm_at_least": Fraction("6.3")},
    "lower-bound-moves": {"steps_at_least": 9575, "lower_bound_bias": Fraction("1e-4")},
    "lower-bound-plain": {"steps_at_least": 7},
    "lower-bound-strips": {"steps_at_least": 4, "lower_bound_bias": Fraction("0.01")},
    "many-laps": {"rounds": 4 * 10**18, "widest_frame": 3},
    "obstruction": {"epsilon_at_least": Fraction("0.0326086")},
    "protocol": {"bias": Fraction(1, 5), "rounds": 8, "qubits": 9},
    "quantum": {"quantum_bias": Fraction(1, 5), "messages": 3, "quantum_qubits": 5, "qubits": 9},
    "quantum-many-laps": {"messages": 2 * 10**18 - 1, "slack": Fraction("1e-30")},
    "witness-with-cuts": {"game_bias": Fraction(1, 10)},
    "witness-with-square": {"epsilon_approx": Fraction(217, 4)},
}


def files(kind):
    return pytest.mark.parametrize("path", sorted((FOLDER / kind).iterdir()), ids=lambda p: p.stem)


@files("correct")
def test_correct(run, path):
    ran = run("check", path)
    assert (ran.exit, ran.last[:8]) == (0, "Proved: ")
    assert FROZEN[path.stem].items() <= Certificate.load(path).figures.items()
    assert "many-laps" in path.stem or is_true(document(path))


@files("incorrect")
def test_incorrect(run, path):
    ran = run("check", path)
    assert ran.exit == 1
    assert CAUSES["incorrect"][path.stem] in ran.last
    assert "Proved" not in ran.out


@files("unreadable")
def test_unreadable(run, path):
    ran = run("check", path)
    assert (ran.exit, ran.out) == (2, "")
    assert CAUSES["unreadable"][path.stem] in ran.err
    assert path.name in ran.err


@pytest.mark.parametrize("kind", EXITS)
def test_the_checker_runs_alone(tmp_path, kind):
    (tmp_path / "checker.py").write_bytes((ROOT / "certify" / "checker.py").read_bytes())
    paths = sorted((FOLDER / kind).iterdir())
    command = [sys.executable, "-I", "-S", "checker.py", *paths]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (EXITS[kind], "")
    word = ("PROVED", "REJECTED", "UNREADABLE")[EXITS[kind]]
    assert {line.partition(f": {word}: ")[0] for line in done.stdout.splitlines()} == set(
        map(str, paths)
    )


def test_the_checker_fails_when_given_nothing():
    command = [sys.executable, "-I", ROOT / "certify" / "checker.py"]
    assert subprocess.run(command, capture_output=True).returncode == 2
