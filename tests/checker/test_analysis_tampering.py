"""Alter each number of an analysis, and drop each of its parts. Nothing false may pass."""

import re
from fractions import Fraction

import pytest
from oracle import is_true
from support import TESTS, document
from test_tampering import accepted, edited, parts

CORRECT = TESTS / "certificates" / "correct"
SAMPLES = pytest.mark.parametrize(
    "path", sorted(CORRECT.glob("analysis-*.json")), ids=lambda path: path.stem
)
STRIDES = {"analysis-complex": 11, "analysis-real": 3}  # to save time; the others are done in full
IN_A_WITNESS = {"attacks", "bounds"}


def alterations(text, place):
    """Changes that are large enough for the oracle to see."""
    value = Fraction(text)
    if "entries" in place or "denominator" in place:
        return {value + 1 if abs(value) < 100 else value * 1001 // 1000, -value, 0} - {value}
    return {value + Fraction(1, 1000), value - Fraction(1, 1000), value + 1, 0} - {value}


@SAMPLES
def test_altering_each_number(path):
    original = document(path)
    assert is_true(original)
    refused = 0
    stride = STRIDES.get(path.stem, 1)
    for place, text in list(parts(original))[::stride]:
        if isinstance(text, str) and re.fullmatch(r"-?\d+(/\d+)?", text):
            for other in alterations(text, place):
                if accepted(candidate := edited(original, place, str(other))):
                    assert is_true(candidate), (place, other)
                else:
                    refused += 1
    assert refused > 80


@pytest.mark.parametrize("name", ["exact", "unfair"])
def test_altering_each_word(name):
    original = document(CORRECT / f"analysis-{name}.json")
    for place, text in parts(original):
        if text in ("alice", "bob", "abort"):
            for other in {"alice", "bob", "abort"} - {text}:
                if accepted(candidate := edited(original, place, other)):
                    assert is_true(candidate), (place, other)


@pytest.mark.parametrize("name", ["exact", "real"])
def test_dropping_each_part(name):
    original = document(CORRECT / f"analysis-{name}.json")
    for place, _ in list(parts(original))[1:]:
        if accepted(candidate := edited(original, place)):
            assert "entries" in place[:-1] or IN_A_WITNESS & set(place), place
            assert is_true(candidate), place


@SAMPLES
@pytest.mark.parametrize("key", ["honest", "reward"])
@pytest.mark.parametrize("player", ["alice", "bob"])
def test_an_interval_that_misses_the_value_is_false_and_rejected(path, key, player):
    original = document(path)
    low, high = map(Fraction, original["analysis"][key][player])
    for miss in (Fraction(1, 10**30), Fraction(1, 100)):
        for ends in ([0, low - miss], [high + miss, 9]):
            false = edited(original, ("analysis", key, player), list(map(str, ends)))
            assert not accepted(false)
            assert miss < 1e-3 or not is_true(false)
