"""The prover of lower bounds by strips: its algebra, its reach, and how it stops."""

from fractions import Fraction

import numpy as np
import pytest
from oracle import is_true

import certify
from certify import checker
from certify.prover.lower_bound import prove_lower_bound
from certify.prover.lower_bound.strips import refine
from certify.prover.lower_bound.strips.cuts import Cutter
from certify.prover.lower_bound.strips.exact import exact_bound
from certify.prover.lower_bound.strips.interior import maximise
from certify.prover.lower_bound.strips.mesh import Mesh

SMALL = Mesh.of_size(Fraction(1, 3), Fraction(1, 100), 3, 6)


@pytest.fixture
def _small_meshes(monkeypatch):
    monkeypatch.setattr(refine, "SIZES", [(2, 4), (4, 10)])


small_meshes = pytest.mark.usefixtures("_small_meshes")


def test_the_derivative_the_gradient_and_the_factor_are_those_of_the_rows():
    program = SMALL.program()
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


@pytest.mark.parametrize(("penalty", "bias", "moves"), [(1, "0.01", 200), (0, "0.03", 200)])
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
def test_when_the_time_is_up_the_last_bound_stands(monkeypatch):
    now = [0]
    monkeypatch.setattr(refine, "monotonic", lambda: now[0])

    def tell(message):
        now[0] += 1000 * ("10 strips: step 3 " in message)

    assert len(refine.strip_bound(Fraction(0), Fraction(1, 100), None, tell).strips) == 4


@small_meshes
def test_an_interrupt_is_not_swallowed():
    def interrupt(message):
        if "step 3 " in message:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        certify.lower_bound(penalty=0, bias=0.01, progress=interrupt)


def test_exact_arithmetic_mends_a_dip_and_turns_down_a_false_solution():
    program = SMALL.program()
    solution = program.unknowns(maximise(program, lambda: True).unknowns)
    moves = exact_bound(SMALL, program, solution).steps_at_least
    assert moves == int(solution.moves) + 1 > 5

    lowered = solution.allowances.copy()
    lowered[:, 0] -= 0.03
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
