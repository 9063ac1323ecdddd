"""Try to break lower bounds: against certified protocols and games, and by tampering.

The closed form proves next to nothing at their biases, so comparing the figures alone would test
little. So each step of the proof is also tried on their real moves and frames.
"""

import json
import re
from fractions import Fraction
from functools import cache
from itertools import pairwise

import pytest
from oracle import is_true
from strip_examples import each_sample
from support import CERTIFICATES

import certify
from certify import Certificate, checker
from certify.model import Direction, Weights
from certify.prover.lower_bound import games, prove_lower_bound, steps
from certify.prover.lower_bound.ends import Ends
from certify.prover.lower_bound.potential import exact_potential
from certify.prover.lower_bound.prices import Prices
from certify.prover.lower_bound.strips import refine
from certify.prover.lower_bound.strips.mesh import Mesh
from certify.prover.lower_bound.tuning import rising_ladders
from certify.prover.progress import silent
from tools.generate_docs import lower_bounds_kept, records

pytestmark = pytest.mark.xdist_group("records")
SMALL = CERTIFICATES / "lower-bounds" / "small-moves.cert.json"


@cache
def certified():
    """The records, the baselines, and the solvers' games."""
    others = [*CERTIFICATES.glob("*.json"), *CERTIFICATES.glob("baselines/*.json")]
    return [*records().values(), *map(Certificate.load, sorted(others))]


@cache
def protocols():
    return [each.protocol for each in certified() if "protocol" in each.claims]


@cache
def short_records():
    """For each penalty, the record of least bias among those that can be played move by move."""
    short = [record for record in records().values() if record.figures["steps"] <= 40]
    return list({record.penalty: record.protocol for record in short}.values())


def value(potential, c, x, y):
    return sum(
        p.gamma * (x + y) / p.at + (p.alpha - p.gamma * (x + y - c) ** 2) / (p.at + x) / (p.at + y)
        for p in potential.poles
    )


def moves_in_order(protocol):
    return [move for block in protocol.blocks for move in block.moves * block.repeat]


def test_no_bound_exceeds_a_certified_protocol():
    assert sum(protocol.penalty == 0 for protocol in protocols()) > 10
    for protocol in protocols():
        too_many = protocol.steps + 1
        with pytest.raises(certify.Undecided):
            prove_lower_bound(protocol.penalty, protocol.bias, at_least=too_many, quick=True)


def test_no_committed_bound_exceeds_a_certified_protocol():
    compared = 0
    for each in lower_bounds_kept().values():
        for protocol in protocols() if "steps_at_least" in each.figures else ():
            if protocol.penalty <= each.penalty and protocol.bias <= each.lower_bound.bias:
                assert each.lower_bound.steps_at_least <= protocol.steps
                compared += 1
    assert compared > 50


def drifted(bound, j):
    """H_j = A + j·W − G, by the checker's own formula."""
    rows = zip(bound.initial, bound.drift, strict=True)
    matrix = [checker.combination([1, j], list(pair)) for pair in rows]
    strips = [checker.Strip(s.low, list(s.allowance), (), (), "") for s in bound.strips]
    if bound.allowance_drift:
        strips = checker.strips_after(j, strips, bound.allowance_drift)
    return cache(lambda x, y: checker.less_allowance(bound.poles, matrix, strips, (x, y)))


@pytest.mark.parametrize("drifting", [False, True])
def test_strips_stay_below_each_long_record_at_its_own_bias(drifting):
    least = {record.penalty: record.protocol for record in records().values()}
    for protocol in least.values():
        mesh = Mesh.of_size(protocol.penalty, protocol.bias, 4, 10, drifting)
        bound = refine._solve(mesh, None, "", silent)
        assert 10 < bound.steps_at_least <= protocol.steps


@each_sample
def test_real_moves_never_lower_a_drifting_potential(sample):
    """The proof's chain of inequalities, for as many moves as the bound allows."""
    bound = Certificate.load(sample).lower_bound
    potentials = [drifted(bound, j) for j in range(bound.steps_at_least)]
    for protocol in short_records():
        frame = Weights(checker.start(protocol.penalty).items())
        for move in moves_in_order(protocol):
            for at, line in move.weights.lines(move.direction).items():
                assert all(sum(a * h(x, at) for x, a in line) >= 0 for h in potentials)
            frame += move.weights
            for h, later in pairwise(potentials):
                assert all(h(x, y) <= later(y, x) for x, y in frame)


def fall_in_window(protocol, potential):
    """How far the protocol's lines lower Φ. Each does so only in the window, within its norm."""
    low, high = potential.window
    c = 2 * protocol.penalty + 1
    phi = cache(lambda x, y: value(potential, c, x, y))
    fall = 0
    for block in protocol.blocks:
        for move in block.moves:
            for at, line in move.weights.lines(move.direction).items():
                change = sum(a * phi(x, at) for x, a in line)
                assert change >= -sum(abs(a) for _, a in line) * (low <= at <= high)
                fall -= block.repeat * min(change, 0)
    return fall


def test_the_best_records_pay_for_the_gain_though_it_is_too_small_to_claim():
    paid = 0
    for protocol in {record.penalty: record.protocol for record in records().values()}.values():
        ends = Ends.of_protocols(protocol.penalty, protocol.bias)
        if ladder := next(rising_ladders(Prices.of(ends, framed=True)), None):
            potential = exact_potential(ends, ladder, 4)
            weight = steps._window_weight(ends, potential, steps._frame_pole(ends, potential))
            fall = fall_in_window(protocol, potential)
            assert 0 < ends.gain(potential.poles) <= fall <= 2 * weight * protocol.steps
            paid += 1
    assert paid >= 3


def test_real_lines_keep_to_a_potential_of_several_poles():
    for protocol in short_records():
        bias = Fraction(1, 250) / (2 * protocol.penalty + 1)
        found = certify.lower_bound(penalty=protocol.penalty, bias=bias, at_least=10)
        assert len(found.lower_bound.potential.poles) > 2
        fall_in_window(protocol, found.lower_bound.potential)


def test_real_frames_hold_no_more_in_the_window_than_allowed():
    nearest = 0
    for protocol in short_records():
        c = 2 * protocol.penalty + 1
        frame = Weights(checker.start(protocol.penalty).items())
        for move in moves_in_order(protocol):
            frame += move.weights
            for low in {y for _, y in frame if y > c}:
                held = sum(weight for (_, y), weight in frame.items() if y >= low)
                allowed = checker.weight_in_window((low - c) / 2, protocol.bias, c, low)
                nearest = max(nearest, held / allowed)
    assert 0.05 < nearest <= 1


def exact_game(protocol):
    sums = dict.fromkeys(Direction, Weights())
    for block in protocol.blocks:
        for move in block.moves:
            sums[move.direction] += move.weights * Fraction(block.repeat)
    return sums[Direction.HORIZONTAL], sums[Direction.VERTICAL]


def test_certified_games_have_a_line_in_every_window_and_the_norm_that_is_claimed():
    cases = [
        (p.penalty, p.bias, Fraction(0), *exact_game(p)) for p in protocols() if p.bias < 0.035
    ]
    for each in certified():
        if game := each.game:
            cases.append((game.penalty, game.bias, game.epsilon_approx, game.h, game.v))
    windows = 0
    for penalty, bias, error, h, v in cases:
        ends = Ends.of_games(penalty, bias, error, Fraction(10**6))
        prices = Prices.of(ends, framed=False)
        lines = [*h.lines(Direction.HORIZONTAL), *v.lines(Direction.VERTICAL)]
        squeezed = [ends.ceiling * at / (ends.ceiling + at) for at in lines]
        for a, radius in games._most_windows(ends, prices, 100):
            windows += 1
            assert any(abs(at - a - ends.total) < radius for at in squeezed)
        if ladder := next(rising_ladders(prices), None):
            assert ends.gain(exact_potential(ends, ladder, 4).poles) <= h.norm() + v.norm()
    assert windows >= 5


def accepted(text):
    try:
        checker.check(text.encode())
    except (checker.Rejected, checker.Unreadable):
        return False
    return True


@pytest.mark.parametrize("epsilon", [None, 1e-9])
def test_scaling_any_one_number_fails_or_leaves_a_true_claim(epsilon):
    if epsilon is None:
        text = SMALL.read_text(encoding="utf-8")
    else:
        made = certify.lower_bound(penalty=0.01, bias=1e-4, epsilon=epsilon, at_least=4)
        text = made.data.decode()
    outcomes = []
    for number in re.finditer(r'"(-?\d+(/\d+)?)"', text):
        for factor in ("1/100", "999/1000", "1001/1000", "100"):
            other = Fraction(number[1]) * Fraction(factor)
            changed = f"{text[: number.start(1)]}{other}{text[number.end(1) :]}"
            if other != Fraction(number[1]):
                outcomes.append(accepted(changed))
                assert not outcomes[-1] or is_true(json.loads(changed)), (number[1], factor)
    assert 5 < sum(outcomes) < len(outcomes) - 20


@pytest.mark.parametrize("epsilon", [None, 1e-9])
def test_a_bound_does_not_carry_over_to_a_greater_bias_penalty_or_error(epsilon):
    error = epsilon and Fraction(str(epsilon))
    made = prove_lower_bound(Fraction("0.01"), Fraction("0.002"), epsilon=error, quick=True)
    for key in ("penalty", "bias", "epsilon_approx"):
        for factor in (Fraction(11, 10), 2, 100):
            changed = json.loads(made.data)
            holder = changed if key == "penalty" else changed["lower_bound"]
            if key in holder:
                step = {"penalty": "1/10", "bias": "1/500", "epsilon_approx": "1/100000"}[key]
                holder[key] = str(Fraction(holder[key]) + (factor - 1) * Fraction(step))
                assert not accepted(json.dumps(changed)), (key, factor)
