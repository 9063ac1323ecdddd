"""The protocols that the paper compares with."""

from fractions import Fraction

import mpmath
import pytest
import sympy

from certify import Certificate
from certify.literature import formulas, mochon, spekkens_rudolph
from certify.model import Direction
from certify.prover.lines.counterexample import invalid_lines


def best_bias(penalty):
    """The family's one root in (0, 1/2), from the conditions of section 9.1, by sympy."""
    p, v, w = sympy.Symbol("p"), sympy.Rational(penalty), sympy.Rational(penalty) + 1
    half, z1 = sympy.Rational(1, 2), (1 - p) * w + p * v
    z2 = (z1 * (1 - p) - v / 2) / (half - p)
    top, _ = sympy.fraction(sympy.cancel(1 / (2 * w) - p / z1 - (half - p) / z2))
    (root,) = (r for r in set(sympy.Poly(top, p).real_roots()) if 0 < r < half)
    return (half - root).evalf(30)


@pytest.mark.parametrize("penalty", ["0", "0.01", "1", "6", "100", "1e9"])
def test_spekkens_rudolph(run, penalty):
    ran = run("baseline", "spekkens-rudolph", "--penalty", penalty, "--json")
    figures = Certificate.load(ran.json["certificate"]).figures
    assert 0 <= figures["bias"] - best_bias(penalty) < 1e-11
    assert (figures["rounds"], figures["qubits"]) == (8, 9)
    if penalty == "1e9":  # past double precision, the cross-check is not claimed
        assert ran.json["sdp"] is None
    else:
        assert ran.json["sdp"]["agrees"]


def test_the_sdps_tell_a_wrong_measurement_from_the_best():
    alice, bob = spekkens_rudolph.cheating_biases(Fraction(0), Fraction(3, 4))
    assert (alice, bob) == pytest.approx((1 / (2 * 0.75) - 0.5, 0.75 - 0.5), abs=1e-6)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_ladder_takes_the_least_zeta(run, k):
    ran = run("baseline", "mochon-ladder", "--k", k, "--omega", "1/10", "--gamma", 30, "--json")
    assert (ran.json["zeta"], ran.json["figures"]["epsilon_approx"]) == ("8", "0")
    lower = mochon.ladder(k, Fraction(1, 10), 30, 7)
    assert [fault.at for fault in invalid_lines([(Direction.HORIZONTAL, lower.h)])] == [0]


def test_the_ladder_has_a_count_of_rounds(run):
    usual = run("baseline", "mochon-ladder", "--k", 1, "--json").json["figures"]
    assert (usual["bias"], usual["rounds"]) == ("33/100", "82450")
    loose = run("baseline", "mochon-ladder", "--k", 1, "--max-bias", "0.4", "--json").json[
        "figures"
    ]
    assert loose["bias"] == "2/5"
    assert int(loose["rounds"]) < 82450 / 10  # rounds fall as 1/err²


def test_a_ladder_of_trivial_bias_gets_no_protocol(run):
    ran = run("baseline", "mochon-ladder", "--k", 1, "--omega", "1/2", "--gamma", 4, "--json")
    assert list(ran.json["claims"]) == ["game"]
    assert "no result" in ran.json["notes"][-1]


def test_a_finer_ladder_nears_its_limit():
    coarse = mochon.best_ladder(1, Fraction(1, 10), 30)
    fine = mochon.best_ladder(1, Fraction(1, 50), 400)
    assert Fraction(1, 6) < fine.bias == Fraction(11, 50) < coarse.bias


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        ("mochon-ladder --gamma 5", 1, "no ζ gives a valid ladder"),
        ("mochon-ladder --k 0", 2, "1 ≤ k < Γ"),
        ("mochon-ladder --gamma 1000000000", 2, "past the limit"),
        ("mochon-ladder --penalty 1", 2, "for Λ = 0"),
        ("mochon-ladder --max-bias 0.3", 1, "the game's own bias of 0.3"),
        ("spekkens-rudolph --max-bias 0.3", 2, "only mochon-ladder"),
        ("abdr --messages 3", 2, "only dip-dip-boom and mochon-2004"),
        ("ambainis --delta 0.5", 2, "only abdr and kerenidis-nayak"),
        ("abdr --delta 1.1", 2, "between 0 and 1"),
        ("abdr --delta paper --penalty 1", 2, "only for Λ ≥ 4"),
        ("abdr --delta best --penalty 1e30", 2, "the best only for Λ ≤ 1,000,000"),
        ("kerenidis-nayak --delta paper", 2, "--delta: 'paper' is not a number"),
        ("spekkens-rudolph --x 0.4", 2, "between 1/2 and 1"),
        ("dip-dip-boom --messages 2", 2, "from 3 to 2,047"),
        ("dip-dip-boom --messages 3.5", 2, "a whole number"),
        ("mochon-2004 --messages 11", 2, "from 4 to 10"),
        ("abdr --penalty 3", 2, "Λ ≥ 4"),
        ("abdr --penalty 9 -o x.json", 2, "no certificate to write"),
        ("spekkens-rudolph --penalty -1", 2, "must not be negative"),
    ],
)
def test_refusals(run, arguments, code, cause):
    ran = run("baseline", *arguments.split())
    assert ran.exit == code
    assert cause in ran.last


@pytest.mark.parametrize("penalty", ["1e-9", "0.01", "1", "6", "1e9"])
def test_dip_dip_boom_against_mpmath(penalty):
    found = formulas.dip_dip_boom(Fraction(penalty), 40)
    with mpmath.workdps(120):
        p = mpmath.mpf(penalty)
        reward = mpmath.findroot(
            lambda z: p * (p - 2 * z) + 2 * z * z * mpmath.log1p(p / z) - p**3 / (p + 1),
            (0.6, 0.61),
        )
        log = mpmath.log(2 * p)
        expected = {
            "reward": reward,
            "claim_47": 0.5 + mpmath.log(p) / (4 * p),
            "claim_48": 0.5 + (log / 4 - 0.5) / p + (log**2 / 4 - 5 * log / 8 + 0.875) / p**2,
        }
        for name, value in expected.items():
            lower, upper = (mpmath.mpf(end) for end in found[name].as_text().values())
            assert lower <= value <= upper <= lower + abs(value) / 10**38, name


def test_a_formula_is_not_called_a_certificate(run, tmp_path):
    ran = run("baseline", "abdr", "--penalty", 16)
    assert ran.out.split()[:4] == ["reward", "0.75", "bias", "0.25"]
    assert "not a certificate" in ran.last
    assert not list(tmp_path.iterdir())
