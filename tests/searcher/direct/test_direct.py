"""The direct search. Long runs, such as those of the records, are left to the benchmark."""

import os
import shlex
from fractions import Fraction

import pytest
from support import document

import certify
from certify import InputError, Undecided
from certify.searcher import CutShort, clock, search
from certify.searcher.direct import pipeline

QUICK = {"penalty": 1, "bias": "0.14"}
# No textbook game has this bias in 8 rounds. It takes a sweep to find a protocol that does.
SWEPT = {"penalty": 100, "bias": "0.015"}


@pytest.fixture(scope="module")
def alone():
    return certify.search(**SWEPT)


@pytest.mark.parametrize(
    ("penalty", "bias", "rounds"),
    [
        ("0", "0.21", 8),  # Spekkens and Rudolph reach 0.2072 in 8
        ("1e-9", "0.21", 8),
        ("0.01", "0.18", 22),
        ("1/3", "0.17", 10),
        ("6", "0.088", 8),
        ("1000", "0.01", 8),
        ("10000", "0.006", 8),
        ("2", "0.6", 4),
    ],
)
def test_it_finds_short_protocols_at_any_penalty(penalty, bias, rounds):
    found = certify.search(penalty=penalty, bias=bias, max_qubits=24)
    assert (found.penalty, found.figures["bias"]) == (Fraction(penalty), Fraction(bias))
    assert found.figures["rounds"] <= rounds
    assert found.figures["qubits"] <= 24


def test_a_given_grid_is_kept_and_completed():
    found = certify.search(**QUICK, grid=[0.45, 1.25, 2.7, 9])
    used = {x for _, move in found.protocol.directed_moves() for x in move.coordinates()}
    assert used <= set(map(Fraction, ["0.45", "1", "1.25", "1.64", "2", "2.7", "9"]))


def test_the_stated_command_gives_the_same_bytes(run, alone):
    assert run(*shlex.split(alone.source["command"])[1:]).exit == 0
    assert certify.Certificate.load("search.cert.json").data == alone.data


def test_workers_change_nothing(alone):
    assert alone.figures["rounds"] == 8
    assert certify.search(**SWEPT, jobs=2).data == alone.data


def test_the_frontier_is_saved_on_the_way(run):
    ran = run("search", "--penalty", 1, "--bias", 0.14, "--frontier", "way")
    assert "certified bias 0.14 in 10 rounds" in ran.err
    assert "bias-0.14-rounds-10.cert.json" in os.listdir("way")
    assert sorted(document(f"way/{n}")["protocol"]["steps"] for n in os.listdir("way")) == [*"345"]


@pytest.mark.parametrize("stop", [KeyboardInterrupt, clock.OutOfTime])
def test_a_frontier_that_is_cut_short_names_its_files(run, monkeypatch, stop):
    def cut_short(*_):
        raise stop

    monkeypatch.setattr(pipeline, "grow_grid", cut_short)
    call = ("search", "--penalty", 1, "--bias", 0.13, "--max-rounds", 10, "--frontier", "way", "-q")
    ran = run(*call)
    files = sorted(os.path.join("way", name) for name in os.listdir("way"))
    assert (ran.exit, len(files)) == (3, 3)
    assert all(f"Wrote {name}" in ran.err for name in files)
    assert sorted(run(*call, "--json").json["frontier"]) == files


@pytest.mark.parametrize("stop", [KeyboardInterrupt, clock.OutOfTime])
def test_the_best_so_far_survives_a_stop(stop):
    seen = []

    def progress(step):
        if step.certificate:
            seen.append(step.certificate)
            raise stop

    assert [certify.search(**QUICK, progress=progress)] == seen
    with pytest.raises(CutShort, match="did not finish"):
        search(Fraction(1), Fraction("0.14"), progress=progress, must_finish=True)


def test_a_stop_can_be_told_from_finding_nothing():
    with pytest.raises(CutShort):
        certify.search(**QUICK, time_limit=1e-9)
    with pytest.raises(Undecided) as nothing:
        certify.search(**QUICK, max_rounds=6)
    assert not isinstance(nothing.value, CutShort)


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("--bias 0.05 --time-limit 1e-9", "time ran out"),
        ("--bias 0.15 --max-rounds 8", "the nearest was"),
        ("--bias 0.05 --max-qubits 3", "no room"),
        ("--bias 0.05 --grid 1,2", "stopped improving"),
    ],
)
def test_finding_nothing_is_undecided(run, limit, cause):
    ran = run("search", "--penalty", 1, *limit.split())
    assert (ran.exit, os.listdir()) == (3, [])
    assert "does not show that there is none" in ran.last
    assert cause in ran.last


def test_nothing_leaves_without_the_checker(monkeypatch):
    def reject(*_):
        raise certify.checker.Rejected("no")

    monkeypatch.setattr(certify.checker, "check", reject)
    with pytest.raises(Undecided):
        certify.search(penalty=1, bias="0.3", max_rounds=6)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"bias": 0}, "bias: must be positive"),
        ({"penalty": "1e30"}, "penalty: must be from"),
        ({"method": "annealing"}, "direct or profile"),
        ({"grid": range(50)}, "past the limit"),
        ({"time_limit": 0}, "must be positive"),
        ({"truncation": 3}, "profile method"),
        ({"method": "profile", "lambdas": [0]}, "lambdas"),
    ],
)
def test_a_bad_call_names_its_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        certify.search(**QUICK | arguments)
