"""The prover of lower bounds by strips: its algebra, its reach, and how it stops."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from oracle import is_true

import certify
from certify import checker
from certify.prover.lower_bound import prove_lower_bound
from certify.prover.lower_bound.strips import refine
from certify.prover.lower_bound.strips.basis import Basis
from certify.prover.lower_bound.strips.cuts import Cutter
from certify.prover.lower_bound.strips.exact import exact_bound
from certify.prover.lower_bound.strips.interior import solutions
from certify.prover.lower_bound.strips.mesh import DRIFTING_SIZES, SIZES, Mesh

SMALL = Mesh.of_size(Fraction(1, 3), Fraction(1, 100), 3, 6)


@pytest.fixture
def _small_meshes(monkeypatch):
    monkeypatch.setattr(refine, "SIZES", [(2, 4), (4, 10)])


small_meshes = pytest.mark.usefixtures("_small_meshes")


@pytest.mark.parametrize("drifting", [False, True])
def test_the_derivative_the_gradient_and_the_factor_are_those_of_the_rows(drifting):
    program = replace(SMALL, drifting=drifting).program()
    random = np.random.default_rng(1)
    at = random.normal(size=len(program.first_guess()))
    units = np.eye(len(at))
    # The rows are quadratic, so central differences are exact.
    jacobian = np.array([program.evaluate(at + d) - program.evaluate(at - d) for d in units]).T / 2
    weights = random.uniform(0.5, 2, len(jacobian))
    assert np.allclose(np.array([program.derivative(at, d) for d in units]).T, jacobian)
    assert np.allclose(program.gradient(at, weights), weights @ jacobian)
    factor = program.factor(at, weights)
    weighted = weights[:, None] * jacobian
    assert np.allclose(np.triu(factor).T @ np.triu(factor), weighted.T @ weighted)


@pytest.mark.parametrize(("penalty", "bias", "moves"), [(1, "0.01", 260), (0, "0.03", 260)])
def test_the_coarsest_mesh_proves_hundreds_of_moves(penalty, bias, moves):
    bound = certify.lower_bound(penalty=penalty, bias=bias, at_least=moves).lower_bound
    assert (bound.steps_at_least, bound.bias, len(bound.poles)) == (moves, Fraction(bias), 8)


@small_meshes
@pytest.mark.parametrize(
    ("penalty", "bias"), [("0", "0.02"), ("1e-199", "0.01"), ("1/3", "1/301"), ("5", "1e-3")]
)
def test_the_greatest_bound_beats_the_closed_form(penalty, bias):
    assert certify.lower_bound(penalty=penalty, bias=bias).lower_bound.steps_at_least > 20


@small_meshes
def test_a_goal_stops_at_the_first_mesh_and_is_true_by_the_oracle():
    found = certify.lower_bound(penalty=0, bias=0.01, at_least=3)
    assert (found.lower_bound.steps_at_least, len(found.lower_bound.strips)) == (3, 4)
    assert is_true(checker.check(found.data).document)
    assert certify.lower_bound(penalty=0, bias=0.01, at_least=1).lower_bound.steps_at_least == 2


@small_meshes
def test_the_closed_form_is_kept_where_it_is_the_greater():
    assert certify.lower_bound(penalty=0, bias=0.001).lower_bound.potential


def test_the_quick_bound_tries_no_strips(monkeypatch):
    monkeypatch.setattr(refine, "strip_bound", None)
    with pytest.raises(certify.Undecided):
        prove_lower_bound(Fraction(0), Fraction(1, 100), at_least=5, quick=True)


@small_meshes
def test_a_goal_out_of_reach_reports_the_plain_runs_bound():
    plain = certify.lower_bound(penalty=1, bias=0.01).lower_bound
    assert len(plain.poles) == 4
    with pytest.raises(certify.Undecided, match=f"found is {plain.steps_at_least} moves, short"):
        certify.lower_bound(penalty=1, bias=0.01, at_least=1e100)


def test_a_drifting_allowance_is_kept_for_a_goal_that_is_narrowly_missed(monkeypatch):
    monkeypatch.setattr(refine, "SIZES", [(4, 10)])
    monkeypatch.setattr(refine, "DRIFTING_SIZES", [(4, 10), (5, 16)])
    problem = (Fraction(0), Fraction(1, 100))
    usual = refine.strip_bound(*problem, patient=True)
    moves = usual.steps_at_least
    assert usual.allowance_drift is None
    assert refine.strip_bound(*problem, moves + 1, patient=False) == usual
    assert refine.strip_bound(*problem, moves**2, patient=True) == usual

    found = prove_lower_bound(*problem, at_least=moves + 1)
    assert (found.document["format"], len(found.lower_bound.poles)) == (checker.FORMAT_3, 4)
    assert found.lower_bound.allowance_drift
    assert prove_lower_bound(*problem, at_least=moves).document["format"] == checker.FORMAT_2


@pytest.mark.parametrize(("penalty", "bias"), [("1", "0.01"), ("0", "0.03"), ("1e6", "1e-8")])
def test_a_drifting_allowance_proves_more_and_loses_nothing_when_made_exact(penalty, bias):
    mesh = Mesh.of_size(Fraction(penalty), Fraction(bias), *SIZES[0], drifting=True)
    program = mesh.program()
    *_, solution = solutions(program)
    assert exact_bound(mesh, program, solution).steps_at_least == int(solution.moves) + 1 > 350


@pytest.mark.parametrize("penalty", ["101", "1e4", "123456789012/7", "1e15"])
def test_a_great_penalty_hardly_weakens_the_bound(penalty):
    bias = Fraction(1, 100) / Fraction(penalty)
    assert certify.lower_bound(penalty=penalty, bias=bias, at_least=200).lower_bound.strips


@pytest.mark.parametrize("penalty", ["0", "1e-199", "1/3", "1", "7", "1e4", "1e15"])
@pytest.mark.parametrize("size", [*SIZES, *DRIFTING_SIZES])
def test_a_mesh_fits_a_certificate_and_has_edges_at_the_start(penalty, size):
    penalty = Fraction(penalty)
    mesh = Mesh.of_size(penalty, Fraction(0), *size)
    assert (len(mesh.poles), len(mesh.edges), mesh.edges[0]) == (*size, 0)
    for mark in (penalty, penalty + Fraction(1, 2), penalty + 1):
        assert min(abs(edge - mark) for edge in mesh.edges) <= Fraction(1, 100)


@pytest.mark.parametrize("penalty", [0, 10**12])
def test_the_working_basis_is_the_same_in_floats_and_in_whole_numbers(penalty):
    """Even at the start, where a plain float would have no correct digit."""
    mesh = Mesh.of_size(Fraction(penalty), Fraction(0), 8, 32)
    basis = Basis(mesh.poles, mesh.unit)
    for x in (Fraction(0), Fraction(penalty + 1), 5 * mesh.unit):
        plain = [1, x, *(-1 / (a + x) for a in mesh.poles)]
        exact = [
            float(sum(int(v) * f for v, f in zip(row, plain, strict=True)) / basis.denominator)
            for row in basis.whole.tolist()
        ]
        assert basis.values(basis.offset(x)) == pytest.approx(exact, rel=1e-6, abs=0)


def test_each_steps_solution_is_a_bound():
    mesh = Mesh.of_size(Fraction(0), Fraction(1, 100), 5, 16)
    program = mesh.program()
    early, *_, last = filter(None, solutions(program))
    assert early.moves < last.moves
    assert exact_bound(mesh, program, early).steps_at_least == int(early.moves) + 1


@small_meshes
def test_an_interrupt_is_not_swallowed():
    def interrupt(message):
        if "step 3 " in message:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        certify.lower_bound(penalty=0, bias=0.01, progress=interrupt)


def test_exact_arithmetic_mends_a_dip_and_turns_down_a_false_solution():
    program = SMALL.program()
    *_, solution = solutions(program)
    moves = exact_bound(SMALL, program, solution).steps_at_least
    assert moves == int(solution.moves) + 1 > 5

    lowered = solution.allowances.copy()
    lowered[..., 0] -= 0.03
    mended = exact_bound(SMALL, program, solution._replace(allowances=lowered))
    assert 2 < mended.steps_at_least < moves
    assert exact_bound(SMALL, program, solution._replace(moves=1e6)).steps_at_least == moves
    assert exact_bound(SMALL, program, solution._replace(initial=-solution.initial)) is None


def test_cuts_are_found_exactly_where_a_function_is_positive():
    """c + x + 9/(1+x) is least at x = 2, where it is c + 5."""
    cutter = Cutter([Fraction(1)], [Fraction(k, 8) for k in range(1, 40)])
    assert cutter.cuts([[0, 1, -9]]) == ()
    assert cutter.cuts([[-5001, 1000, -9000]]) is None
    assert Fraction(2) in cutter.cuts([[0, 1, -9], [-5, 1, -9]])
