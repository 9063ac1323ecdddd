"""The rules of `analysis` at their edges: the inequality, the radius, fairness and the limits."""

import json
import random
from fractions import Fraction

import pytest
import sympy
from support import TESTS, document
from test_tampering import accepted, edited

from certify import checker

EXACT = document(TESTS / "certificates" / "correct" / "analysis-exact.json")
HAIR = Fraction(1, 10**40)
HALF = Fraction(1, 2)


def matrix(denominator, *entries):
    return {"denominator": str(denominator), "entries": [list(map(str, each)) for each in entries]}


def coin(penalty=0, radius=0, odds=(0, 1), rewards=None):
    """Bob tosses a fair coin, and tells Alice. Alice cannot cheat, and Bob can always win."""
    toss = matrix(2, (0, 0, 0, 0, 1, 1), (1, 1, 0, 0, 1, -1))
    hear = matrix(1, (0, 0, 0, 0, 1), (1, 0, 0, 1, 1))
    rest = matrix(1, (0, 0, 0, 0, 1), (1, 0, 1, 0, 1), (0, 1, 0, 1, 1), (1, 1, 1, 1, 1))
    turns = [("bob", toss), ("bob", rest), ("alice", hear)]
    rewards = rewards or dict.fromkeys(("alice", "bob"), (0, penalty + 1))
    analysis = {
        "honest": {player: list(map(str, odds)) for player in rewards},
        "reward": {player: list(map(str, ends)) for player, ends in rewards.items()},
        "radius": str(radius),
        "levels": {"alice": "2", "message": "2", "bob": "2"},
        "verdicts": {"alice": ["alice", "bob"], "bob": ["alice", "bob"]},
        "turns": [{"player": player, "operator": operator} for player, operator in turns],
        "attacks": {
            "alice": {"memory": "1", "turns": [[]]},
            "bob": {"memory": "1", "turns": [[], [matrix(1, (0, 1, 0, 0, 1))]]},
        },
        "bounds": {
            "alice": [matrix(2, (0, 0, 2 * penalty + 1))],
            "bob": [matrix(1, (0, 0, penalty + 1))],
        },
    }
    return {"format": checker.FORMAT_3, "penalty": str(penalty), "analysis": analysis}


def proved(candidate):
    return checker.check(json.dumps(candidate).encode())


def test_exact_values_need_no_room():
    rewards = {"alice": (Fraction(5, 2),) * 2, "bob": (3, 3)}
    found = proved(coin(penalty=2, odds=(HALF, HALF), rewards=rewards))
    assert found.figures["analysis_bias"] == found.figures["analysis_bias_at_least"] == HALF
    assert "in 1 message on 3 register qubits, is fair to within 0," in found.claims["analysis"]


def test_the_radius_widens_each_end_by_just_its_allowance():
    """There are 3 turns, of which Bob has 2. His own reward is cut off at Λ+1 = 3."""
    r = Fraction(1, 1000)
    rewards = {"alice": (Fraction(5, 2) - 12 * r, Fraction(5, 2) + 12 * r), "bob": (3 - 6 * r, 3)}
    tight = coin(penalty=2, radius=r, odds=(HALF - 6 * r, HALF + 6 * r), rewards=rewards)
    assert accepted(tight)
    for key in ("honest", "reward"):
        for player in ("alice", "bob"):
            for end, inwards in enumerate((HAIR, -HAIR)):
                moved = Fraction(tight["analysis"][key][player][end]) + inwards
                assert not accepted(edited(tight, ("analysis", key, player, end), str(moved)))


def test_a_huge_radius_leaves_only_a_claim_that_says_nothing():
    assert "analysis_bias" not in proved(coin(radius=5)).figures
    assert not accepted(coin(radius=5, odds=(HAIR, 1)))


@pytest.mark.parametrize(
    ("penalty", "radius", "tolerance"),
    [
        (0, 0, Fraction(1, 10**9)),
        (9, 0, Fraction(1, 10**10)),
        (0, Fraction(1, 10**6), Fraction(12, 10**6) + Fraction(1, 10**9)),
        (9, Fraction(1, 10**6), Fraction(1, 10**5)),
    ],
)
@pytest.mark.parametrize("side", [-1, 1])
def test_a_bias_is_stated_only_within_the_tolerance(penalty, radius, tolerance, side):
    def at(distance):
        odds = sorted([HALF + side * distance, HALF - side * 6 * radius])
        return proved(coin(penalty, radius, odds))

    assert at(tolerance).figures["fair_within"] == tolerance
    assert f"fair to within {checker.show(tolerance)}," in at(tolerance).claims["analysis"]
    unfair = at(tolerance + HAIR)
    assert not {"fair_within", "analysis_bias", "analysis_bias_at_least"} & set(unfair.figures)
    assert "no bias is claimed" in unfair.claims["analysis"]


def test_only_the_protocols_first_turn_finds_the_message_at_level_0():
    """Bob's toss now lets Alice win from message level 1, which matters once she moves first."""
    lax = matrix(2, (0, 0, 0, 0, 1, 1), (1, 1, 0, 0, 1, -1), (0, 1, 0, 1, 2))
    first = edited(coin(), ("analysis", "turns", 0, "operator"), lax)
    assert accepted(first)
    waits = {"player": "alice", "operator": matrix(1, (0, 0, 0, 0, 1))}
    second = edited(first, ("analysis", "turns"), [waits, *first["analysis"]["turns"]])
    second["analysis"]["attacks"]["alice"]["turns"].append([])
    second["analysis"]["bounds"]["bob"] *= 2
    with pytest.raises(checker.Rejected, match=r"bounds.alice\[0\]"):
        proved(second)


def test_an_aborting_level_cannot_be_given_a_negative_worth():
    """Or a cheater who lost some norm there would raise the mean of Z."""
    deaf = {"player": "bob", "operator": matrix(1, (0, 0, 0, 0, 1), (0, 1, 0, 1, 1))}
    longer = edited(coin(), ("analysis", "turns"), [*coin()["analysis"]["turns"], deaf])
    longer["analysis"]["attacks"]["bob"]["turns"].append([])
    longer["analysis"]["bounds"]["alice"].append(matrix(1, (0, 0, 1)))
    assert accepted(longer)
    longer["analysis"]["bounds"]["alice"][1] = matrix(1, (0, 0, 1), (1, 1, -1))
    with pytest.raises(checker.Rejected, match=r"bounds.alice\[1\]"):
        proved(longer)


@pytest.mark.parametrize("seed", range(60))
def test_the_inequality_is_decided_exactly(seed):
    """A singular Hermitian matrix, moved by a little or a lot, against its own eigenvalues."""
    chance = random.Random(seed)
    size = chance.randint(2, 4)
    scale = chance.choice([1, 10**6, 10**30])

    def entry(row, column):
        return chance.randint(-scale, scale) + sympy.I * chance.randint(-scale, scale) * (seed % 2)

    factor = sympy.Matrix(size, size - 1, entry)
    shift = chance.choice([0, 1, -1, 100, -100, scale, -scale])
    hermitian = (factor * factor.H).expand() + shift * sympy.eye(size)
    entries = {
        (i, 0, j, 0): tuple(map(int, hermitian[i, j].as_real_imag()))
        for i in range(size)
        for j in range(size)
    }
    zero = checker.Sparse({}, 1)
    assert checker.is_below(zero, checker.from_complex(entries, 7), checker.Meter()) == (shift >= 0)


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("MAX_TURNS", "turns: past the limit of 2 items"),
        ("MAX_POINTS", "entries: past the limit of 2 items"),
        ("MAX_ENTRY_DIGITS", "past the 2-digit limit"),
        ("MAX_ANALYSIS_WORK", "past the limit on its work"),
        ("MAX_MATRIX_WORDS", "past the limit on the size of a matrix"),
    ],
)
def test_each_limit(monkeypatch, limit, cause):
    monkeypatch.setattr(checker, limit, 2)
    with pytest.raises(checker.Unreadable, match=cause):
        proved(EXACT)


def test_a_small_file_cannot_ask_for_a_huge_elimination():
    """A chain of 4,000 levels is one block, though it has few entries."""
    links = [(0, level + step, 0, level, 1) for level in range(4000) for step in (0, 1)]
    long = edited(coin(), ("analysis", "turns", 0, "operator"), matrix(2, *links))
    long["analysis"]["levels"]["message"] = "4001"
    with pytest.raises(checker.Unreadable, match="past the limit on its work"):
        proved(long)


def test_it_may_stand_beside_a_protocol():
    both = {**document(TESTS / "certificates" / "correct" / "protocol.json"), **coin(penalty=1)}
    assert list(proved(both).claims) == ["protocol", "analysis"]
