"""Budgets for the compiled protocol, and `search --compile`."""

import os
import shlex
from fractions import Fraction

import pytest

import certify
from certify import Undecided
from certify.certificate.proof import NotProved
from certify.model import Requirements
from certify.searcher import CutShort, entry
from certify.searcher.budget import Budget


@pytest.mark.parametrize("qubits", range(8, 26))
def test_the_three_registers_of_a_budget_fit(qubits):
    budget = Budget.of(Requirements(max_register_qubits=qubits))
    levels = (budget.values, budget.cells, budget.values)
    assert sum((count - 1).bit_length() for count in levels) <= qubits


def test_the_stricter_of_two_limits_counts():
    wanted = Requirements(max_rounds=30, max_messages=20, max_qubits=18, max_register_qubits=14)
    assert Budget.of(wanted) == Budget(steps=15, cells=31, values=16)


def test_one_command_gives_a_quantum_protocol(run):
    ran = run("search", "--penalty", 1, "--bias", 0.3, "--compile", "--json")
    assert (ran.exit, ran.json["figures"]["messages"]) == (0, "2")
    found = certify.Certificate.load("search.cert.json")
    assert shlex.split(found.source["command"])[-1] == "--compile"


def test_the_least_bias_in_so_many_messages(run):
    ran = run("search", "--penalty", 0, "--max-messages", 5, "--max-register-qubits", 6, "--json")
    figures = ran.json["figures"]
    assert (figures["messages"], figures["quantum_qubits"]) == ("5", "6")
    assert Fraction(figures["quantum_bias"]) == Fraction("0.180413818")


def test_the_search_aims_at_register_qubits():
    """Dip-Dip-Boom needs 6 messages for this bias."""
    figures = certify.search(penalty=100, bias="0.011", max_register_qubits=10).figures
    assert (figures["messages"] <= 5, figures["quantum_qubits"] <= 10) == (True, True)


def test_too_few_register_qubits_are_undecided():
    with pytest.raises(Undecided, match="leave the search no room"):
        certify.search(penalty=0, bias="0.2", max_register_qubits=5)


def test_too_few_messages_are_ruled_out():
    with pytest.raises(NotProved, match="max_messages = 99 cannot be met"):
        certify.search(penalty=0, bias="1e-3", max_messages=99)


def test_the_lower_bound_minds_the_time_limit():
    with pytest.raises(CutShort, match="time ran out"):
        certify.search(penalty="0.5", bias="0.02", max_rounds=200, time_limit=1e-9)


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), Undecided("no matrix was found")])
def test_a_protocol_that_is_not_compiled_is_kept_apart(run, monkeypatch, failure):
    def fail(*_):
        raise failure

    monkeypatch.setattr(entry, "compile_certificate", fail)
    ran = run("search", "--penalty", 1, "--bias", 0.3, "--compile")
    assert (ran.exit, os.listdir()) == (3, ["search.evidence.cert.json"])
    assert "a protocol was found, but not compiled" in ran.last
    assert certify.check("search.evidence.cert.json").figures["bias"] == Fraction("0.3")
