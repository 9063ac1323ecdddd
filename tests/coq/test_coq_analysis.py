"""Coq proves the theorem of a true `analysis` section, and of no false one."""

import json
import random
from copy import deepcopy
from fractions import Fraction as F
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest
from analysis_cases import SAMPLES, announced_toss, by_player, matrix, proved, sample
from coq_runs import accepted_by_python

from certify.cli import run
from certify.coq import analysis, corollaries, export, statements, verify
from certify.errors import InputError, Refuted, Undecided
from certify.model.numbers import text

COMPILED = Path(__file__).parents[2] / "certificates/compiled/spekkens-rudolph-0.cert.json"
HAIR = F(1, 10**40)

needs_coq = pytest.mark.usefixtures("_needs_coq")


def moved(certificate, path, change):
    """A copy in which `change` is added to the number that these keys lead to."""
    copy = deepcopy(certificate)
    holder = reduce(getitem, path[:-1], copy)
    holder[path[-1]] = text(F(holder[path[-1]]) + change)
    return copy


def numbers(value, path):
    """The keys that lead to each number."""
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from numbers(item, (*path, key))
    elif value[-1].isdigit():
        yield path


def can_be_exported(certificate):
    try:
        return bool(export(certificate))
    except InputError:
        return False


def test_the_statement_has_the_ends_the_radius_and_the_costs():
    assert statements(announced_toss())["analysis"] == (
        r"Complex.physical (Analysis.listed analysed) /\ forall P, Complex.physical P -> "
        r"Analysis.within 0 (Analysis.listed analysed) P -> "
        r"9/25 <= Complex.expected P (both_name Alice) <= 9/25 "
        r"/\ 16/25 <= Complex.expected P (both_name Bob) <= 16/25 "
        r"/\ Analysis.best_reward_between (1/2) Alice P (3/2) (3/2) "
        r"/\ Analysis.best_reward_between (1/2) Bob P (57/50) (57/50) "
        r"/\ Complex.messages P = 1%Z /\ Complex.register_qubits P = 3%Z"
    )
    assert "Table 5 ([ Entry 0 0 0 0 3 0; Entry 1 1 0 0 0 4])" in " ".join(
        export(announced_toss()).split()
    )


def test_only_a_real_protocol_is_stated_in_the_real_model_too():
    assert list(corollaries(sample("real"))) == ["real_analysis"]
    assert not corollaries(sample("complex"))


@needs_coq
def test_check_prints_both_theorems_beside_those_of_other_sections(tmp_path, capsys):
    certificate = json.loads(COMPILED.read_text()) | sample("real")
    (tmp_path / "both.json").write_text(json.dumps(certificate))
    assert run(["check", "--coq", str(tmp_path / "both.json")]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "Coq accepts: Complex.physical (Analysis.listed analysed)" in printed
    assert "Coq accepts: physical (RealAnalysis.listed analysed)" in printed
    assert "Coq accepts: exists moves, time_dependent_game" in printed
    assert "it does not name the attack" in printed
    assert "by the Python checker alone" in printed


@needs_coq
def test_a_false_section_is_refuted():
    with pytest.raises(Refuted, match=r"^analysis: Coq rejects"):
        verify(sample("bound-too-low", "incorrect"))


@needs_coq
def test_the_frozen_samples(tmp_path):
    true = sorted(SAMPLES.glob("correct/analysis-*.json"))
    false = sorted(SAMPLES.glob("incorrect/analysis-*.json"))
    assert len(true) >= 4
    assert len(false) >= 18
    cases = {path: json.loads(path.read_text()) for path in [*true, *false]}
    for name in ("attack-lacks-a-turn", "bound-lacks-a-matrix"):
        with pytest.raises(InputError, match="for each"):
            export(cases.pop(SAMPLES / "incorrect" / f"analysis-{name}.json"))
    assert proved(cases, tmp_path) == set(true)


@needs_coq
def test_each_end_is_exactly_what_the_radius_allows(tmp_path):
    """With r = 1/1000, two turns move the odds by 4r, and one moves a reward by 2(Λ+1)r = 3r."""
    exact = announced_toss()
    wide = deepcopy(exact)
    wide["analysis"] |= {
        "radius": "1/1000",
        "honest": by_player(["89/250", "91/250"], ["159/250", "161/250"]),
        "reward": by_player(["1497/1000", "3/2"], ["1137/1000", "1143/1000"]),
    }
    clipped = deepcopy(exact)
    clipped["analysis"] |= {
        "radius": "1",
        "honest": by_player(["0", "1"], ["0", "1"]),
        "reward": by_player(["0", "3/2"], ["0", "3/2"]),
    }
    true = {"exact": exact, "wide": wide, "clipped": clipped}
    false = {
        (name, *path): moved(case, path, -HAIR if path[-1] else HAIR)
        for name, case in true.items()
        for key in ("honest", "reward")
        for path in numbers(case["analysis"][key], ("analysis", key))
    }
    assert proved(true | false, tmp_path) == set(true)


@needs_coq
def test_odd_shapes(tmp_path):
    cases = {name: announced_toss() for name in ("junk", "long numbers", "no turns")}
    # Z may be anything on a level that cannot be reached.
    cases["junk"]["analysis"]["bounds"]["alice"] = [matrix([(0, 0, 3), (1, 0, 9), (1, 1, -7)], 2)]
    huge = 10**450
    toss = matrix([(0, 0, 0, 0, -3 * huge), (1, 1, 0, 0, 0, -4 * huge)], 5 * huge)
    cases["long numbers"]["analysis"]["turns"][0]["operator"] = toss
    cases["long numbers"]["analysis"]["honest"]["bob"][0] = text(F(1, huge))
    cases["no turns"]["analysis"] |= {
        "turns": [],
        "honest": by_player(["1", "1"], ["0", "0"]),
        "reward": by_player(["3/2", "3/2"], ["1/2", "1/2"]),
        "attacks": by_player({"memory": "1", "turns": []}, {"memory": "1", "turns": []}),
        "bounds": by_player([], []),
    }
    assert all(map(accepted_by_python, cases.values()))
    assert proved(cases, tmp_path) == set(cases)


@needs_coq
def test_both_checkers_agree_when_any_one_number_changes(tmp_path):
    """Every number of the exact sample moves up or down by 1, and some of the complex one's."""
    draw = random.Random(21)
    cases = {}
    for name, share in [("exact", 1), ("complex", 0.06)]:
        certificate = sample(name)
        for path in [("penalty",), *numbers(certificate["analysis"], ("analysis",))]:
            if draw.random() < share:
                mutants = [moved(certificate, path, change) for change in draw.sample([-1, 1], 2)]
                for mutant in list(filter(can_be_exported, mutants))[:1]:
                    cases[name, *path] = mutant
    true = {name for name, case in cases.items() if accepted_by_python(case)}
    assert 10 < len(true) < len(cases) / 2
    assert proved(cases, tmp_path) == true


@pytest.mark.parametrize(
    "path",
    [
        path
        for path in sorted(SAMPLES.glob("unreadable/analysis-*.json"))
        if path.stem != "analysis-in-format-2"  # the format is no part of a theorem
    ],
    ids=lambda path: path.stem,
)
def test_a_section_that_cannot_be_written_out(path):
    with pytest.raises(InputError, match=r"^analysis"):
        export(json.loads(path.read_text()))


@pytest.mark.parametrize(
    ("limit", "what"),
    [("_MOST_LISTED_BITS", "the protocol's turns"), ("_MOST_WITNESS_BITS", "the attacks and")],
)
def test_a_section_too_large_for_coq_is_undecided(limit, what, monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(analysis, limit, 100)
    with pytest.raises(Undecided, match=f"too large for Coq: {what}"):
        export(sample("real"))
    source = str(SAMPLES / "correct" / "analysis-real.json")
    assert run(["export", "--coq", source, "-o", str(tmp_path / "Large.v")]) == 3
    assert "the limit is 100" in " ".join(capsys.readouterr().err.split())
    assert not (tmp_path / "Large.v").exists()
