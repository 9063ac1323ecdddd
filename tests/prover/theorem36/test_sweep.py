"""Theorem 36 over many choices, and the choice that `bounds` makes by itself."""

import csv
import json
from fractions import Fraction
from pathlib import Path

import pytest
from support import CERTIFICATES, document

import certify

SOLVED = CERTIFICATES / "solver-8x8.cert.json"


def test_a_row_is_what_prove_certifies_at_that_choice():
    (choice,) = certify.sweep(SOLVED, c1=["0.002"], delta=["1e-4"], digits=9).choices
    proof = certify.prove(certify.check(SOLVED), c1=choice.c1, delta=choice.delta)
    assert choice.bounds.figures["rounds"].upper == proof.figures["rounds"]
    assert float(choice.bounds.figures["bias"].upper) == pytest.approx(float(proof.figures["bias"]))


def test_the_command_writes_a_table_and_a_plot_and_names_what_is_not_allowed(run):
    flags = ("--c1", "0.002,0.5", "--delta", "1e-6,1e-4", "--csv", "s.csv", "--plot", "s.svg")
    for _ in range(2):  # the second run replaces both
        ran = run("bounds", SOLVED, *flags)
        assert (ran.exit, "Not allowed: c1 = 0.5 must be below" in ran.out) == (0, True)
    rows = list(csv.DictReader(Path("s.csv").read_text(encoding="utf-8").splitlines()))
    assert [row["err"] for row in rows] == ["0.003401", "0.03401", "-", "-"]
    assert "<svg" in Path("s.svg").read_text()
    assert run("bounds", SOLVED, "--sweep", "--c1", "0.5").exit == 1
    assert run("bounds", SOLVED, "--plot", "s.jpg").exit == 2


def test_without_a_theorem_section_the_choice_is_that_of_plain_prove():
    alone = {key: document(SOLVED)[key] for key in ("format", "penalty", "game")}
    err = certify.bounds(json.dumps(alone).encode()).figures["err"]
    assert err.lower <= Fraction(1, 100) <= err.upper
