"""Sparse tables reach Coq unchanged, and its test of semidefiniteness is that of sympy."""

import random

import pytest
import sympy
from coq_runs import compiled_output

from certify.coq.analysis_tables import Table, in_full, packed
from certify.coq.terms import Evidence, listed

pytestmark = pytest.mark.usefixtures("_needs_coq")

OPENING = """
From PenTIPG Require Import AnalysisDefinitions Elimination SparseMatrices PackedTables.
Definition form_of (T : table) := SparseForms.tidy (grouped (elements T)).
"""


def holds(folder, evidence, left, right):
    """Whether Coq computes the same value for two terms."""
    proof = 'vm_compute. first [reflexivity; idtac "same" | idtac "different"]. Abort.'
    text = "\n".join([OPENING, *evidence.definitions(), f"Goal {left} = {right}. {proof}"])
    return compiled_output(folder, text).split() == ["same"]


def test_a_packed_table_is_the_table(tmp_path):
    edges = [0, 1, -1, 2**62 - 1, -(2**62), 2**124, -(3**100)]
    tables = [
        Table(1, []),
        Table(7, [(2**14 - 1, 1, 2, 2**14 - 2, x, y) for x in edges for y in edges]),
        Table(2, [(0, 0, 0, 1, 0, -5)]),
        Table(3, [(level % 2, 0, 0, 0, level % 3, 0) for level in range(1_001)]),
    ]
    evidence = Evidence()
    names = listed(packed(table, evidence) for table in tables)
    assert holds(tmp_path, evidence, names, listed(map(in_full, tables)))


def as_table(matrix):
    """The triangular form of a Hermitian matrix."""
    entries = [
        (i, 0, j, 0, *(int(part) * (1 if i == j else 2) for part in matrix[i, j].as_real_imag()))
        for i in range(matrix.rows)
        for j in range(i, matrix.rows)
    ]
    return Table(1, entries)


def gram(draw, rank, size, largest):
    """A sum of so many squares. Its zeros often leave it in several blocks."""

    def amplitude(*_):
        parts = [draw.randint(-largest, largest) for _ in range(2)]
        return draw.choice([0, parts[0], parts[0] + sympy.I * parts[1]])

    root = sympy.Matrix(rank, size, amplitude)
    return (root.H * root).expand()


def test_the_semidefinite_check_agrees_with_sympy(tmp_path):
    """Sums of a few squares are often singular. Half of them then have one entry nudged."""
    draw = random.Random(21)
    evidence = Evidence()
    names = []
    verdicts = []
    for _ in range(100):
        size = draw.randint(1, 5)
        matrix = gram(draw, draw.randint(1, size), size, draw.choice([2, 10**40]))
        i = draw.randrange(size)
        j = draw.randrange(size)
        nudge = draw.choice([0, 0, 0, -1, 1, sympy.I])
        matrix[i, j] += nudge
        matrix[j, i] += sympy.conjugate(nudge)
        # The eigenvalues are real, and none is negative exactly if det(t + M) has no such term.
        verdicts.append(all(c >= 0 for c in (-matrix).charpoly().all_coeffs()))
        names.append(packed(as_table(matrix), evidence))
    assert 20 < sum(verdicts) < 85
    checked = f"map (fun T => check_never_negative (form_of T)) {listed(names)}"
    assert holds(tmp_path, evidence, checked, listed(str(each).lower() for each in verdicts))


def test_a_small_margin_spares_the_exact_elimination(tmp_path):
    """A margin of 1 beside entries of 10⁴⁰ is enough for the rounded factorisation."""
    singular = gram(random.Random(21), 6, 12, 10**20)
    evidence = Evidence()
    names = [packed(as_table(singular + shift * sympy.eye(12)), evidence) for shift in (1, 0, -1)]
    both = "fun F => (check_rounded (fine F) F, check_exactly F)"
    checked = f"map ({both}) (map form_of {listed(names)})"
    assert holds(tmp_path, evidence, checked, "[(true, true); (false, true); (false, false)]")
