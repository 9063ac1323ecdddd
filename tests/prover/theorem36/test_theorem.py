"""Theorem 36: choosing its parameters, unrolling it, and enclosing its quantities."""

from fractions import Fraction

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CERTIFICATES, TESTS

import certify
from certify import Certificate, Refuted
from certify.literature.audit.theorem import example_game
from certify.model import Game, Requirements, Weights
from certify.prover.certificate_writer import make_certificate
from certify.prover.theorem36.parameters import choose
from certify.prover.theorem36.premises import Premises, laps, rounds
from certify.prover.theorem36.unroll import unroll

EXACT = Certificate.load(CERTIFICATES / "solver-8x8.cert.json")
APPROXIMATE = Certificate.load(TESTS / "certificates" / "correct" / "game-theorem-protocol.json")
PREMISES = Premises.of(EXACT.game)


def certified(premises, theorem):
    game, protocol = premises.game, unroll(premises, theorem)
    return make_certificate(game.penalty, game=game, theorem=theorem, protocol=protocol).figures


def test_a_reference_choice():
    theorem = choose(PREMISES, Requirements(), Fraction(1, 300), Fraction(1, 10**6))
    figures = certified(PREMISES, theorem)
    assert figures["steps"] == 9 + 2 * laps(theorem.eta2)
    assert figures["bias"] == Fraction(1, 10) + theorem.err
    expected = 4 * PREMISES.catalyst_norm * 300 * 10**6  # 4/η₂, for an exact game and a small δ
    assert figures["rounds"] == pytest.approx(float(expected), rel=1e-5)


coordinates = st.fractions(Fraction(1, 10), 6, max_denominator=10)
shares = st.fractions(Fraction(1, 100), Fraction(99, 100), max_denominator=100)


@settings(max_examples=60)
@given(coordinates, coordinates, coordinates, st.integers(2, 9), shares, shares, st.booleans())
def test_every_allowed_choice_unrolls(x, rise, y, digits, c_share, delta_share, lopsided):
    base = example_game()
    lift = (Weights.unit((x + rise, y)) - Weights.unit((x, y))) * Fraction(1, 10**digits)
    h, (beta, alpha) = base.h * 3 + lift, base.final_point
    if lopsided:
        h += (Weights.unit((beta + rise, alpha)) - Weights.unit((beta, alpha))) * 3
    premises = Premises.of(Game(base.penalty, h, base.v * 3, (beta + rise * lopsided, alpha)))
    c1 = premises.c1_limit * c_share
    delta = premises.delta_min(c1) + (1 - premises.delta_min(c1)) * delta_share
    theorem = choose(premises, Requirements(), c1, delta)
    assert certified(premises, theorem)["rounds"] == rounds(theorem.eta2)
    if not lopsided:  # otherwise the last merge may need a greater m₂ than c₁ does
        assert theorem.m2 == premises.least_m2(c1)


def test_the_fewest_rounds_under_a_bias():
    wanted = Requirements(max_bias=Fraction("0.105"))
    best = certified(PREMISES, choose(PREMISES, wanted))
    assert best["bias"] <= wanted.max_bias
    for step in range(1, 20):
        other = choose(PREMISES, wanted, PREMISES.c1_limit * step / 20)
        assert best["rounds"] <= rounds(other.eta2)


def test_the_least_bias_under_a_number_of_rounds():
    wanted = Requirements(max_rounds=10**7)
    best = certified(PREMISES, choose(PREMISES, wanted))
    assert 10**7 - 4 <= best["rounds"] <= 10**7
    for step in range(1, 20):
        other = choose(PREMISES, wanted, PREMISES.c1_limit * step / 20)
        assert best["bias"] <= EXACT.game.bias + other.err


@pytest.mark.parametrize(
    ("certificate", "wanted", "c1", "delta", "why"),
    [
        (EXACT, {"max_bias": Fraction(1, 10)}, None, None, "the game's own bias of 0.1"),
        (EXACT, {"max_rounds": 21}, None, None, "takes at least 22"),
        (EXACT, {"max_bias": Fraction(1, 5), "max_rounds": 99}, None, None, "the best takes"),
        (EXACT, {}, Fraction(1, 2), None, "must be below m1²"),
        (APPROXIMATE, {"max_bias": Fraction("0.21")}, None, None, "δ_min keeps the bias above"),
        (APPROXIMATE, {}, None, Fraction(1, 10**6), "must be above δ_min"),
    ],
)
def test_it_explains_when_no_choice_works(certificate, wanted, c1, delta, why):
    with pytest.raises(Refuted, match=why):
        choose(Premises.of(certificate.game), Requirements(**wanted), c1, delta)


def real(value):
    return mpmath.mpf(value.numerator) / value.denominator


@pytest.mark.parametrize("certificate", [EXACT, APPROXIMATE], ids=["exact", "approximate"])
def test_enclosures_against_mpmath(certificate):
    premises = Premises.of(certificate.game)
    c1, delta = premises.c1_limit * Fraction(99, 100), Fraction(1, 2)
    found = certify.bounds(certificate, c1=c1, delta=delta, digits=60)
    with mpmath.workdps(100):
        c, p, m1, end = map(
            real, (c1, certificate.penalty, premises.m1, premises.game.final_point[0])
        )
        e1, e2, norm = map(real, (premises.epsilon1, premises.epsilon2, premises.catalyst_norm))

        def excess(u):
            return (1 / (p + 1) - u) * (1 / p - u) / (1 / m1 - u) ** 2 - c

        m2 = 1 / mpmath.findroot(excess, (0, 1 / (p + 1)), solver="anderson")
        delta_c = 1 - (1 - e1 + e1 / c) / 2 / (1 - e2)
        proved = {
            "m2": m2,
            "err": (m2 - end) / mpmath.sqrt(2),
            "delta_min": (1 - e2) * (1 / c - 1) * e1 / (1 + (1 / c - 1) * e1) + e2,
            "eta2": delta_c / norm * (c * (1 - e1) + e1) / (1 - delta_c),
        }
        m = real(found.as_printed["m1"].lower)
        square = 8 * c * (p * (p + 1)) ** 2 + m * m * (8 * c * p * (p + 1) + 1)
        root = mpmath.sqrt(square - 8 * c * p * (2 * p * p + 3 * p + 1) * m)
        printed = {"w1_plus": (root + m) / (2 * (p + 1) * (m - p))}
        for table, expected in ((found.proved, proved), (found.as_printed, printed)):
            for name, value in expected.items():
                lower, upper = real(table[name].lower), real(table[name].upper)
                assert lower <= value <= upper, name
                assert upper - lower <= abs(value) / 10**58


def test_the_printed_form_is_flagged_where_it_claims_too_much(run):
    c1 = PREMISES.c1_limit * Fraction(999_999, 10**6)
    ran = run(
        "bounds", CERTIFICATES / "solver-8x8.cert.json", "--c1", c1, "--delta", "1e-20", "--json"
    )
    flagged = {flag.partition(":")[0] for flag in ran.json["flags"]}
    assert {"m1", "c1_limit", "w1", "m2", "err", "bias"} <= flagged
    assert (
        float(ran.json["as_printed"]["m2"]["upper"])
        < 10**5
        < float(ran.json["proved"]["m2"]["lower"])
    )


def test_bounds_need_a_game(run):
    ran = run("bounds", TESTS / "certificates" / "correct" / "protocol.json")
    assert ran.exit == 1
    assert "holds no game" in ran.last
