"""Alter each number of a certificate, and drop each of its parts. Nothing false may pass."""

import copy
import json
import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import is_true, plus
from support import TESTS, document

from certify import checker

CORRECT = sorted((TESTS / "certificates" / "correct").iterdir())
SAMPLES = pytest.mark.parametrize(  # test_analysis_tampering.py has the others
    "path", [path for path in CORRECT if "analysis" not in path.stem], ids=lambda path: path.stem
)
# Only a choice can be altered and leave the claim true. All else is fixed by the rest.
CHOICES = {"cuts", "square", "counterexample", "epsilon_at_least", "m2", "err"}


def parts(value, path=()):
    yield path, value
    if isinstance(value, dict | list) and path != ("source",):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from parts(value[key], (*path, key))


def edited(original, path, *new):
    """With the part at `path` replaced, or dropped if nothing is given."""
    result = parent = copy.deepcopy(original)
    for key in path[:-1]:
        parent = parent[key]
    if new:
        parent[path[-1]] = new[0]
    else:
        del parent[path[-1]]
    return result


def accepted(candidate):
    try:
        checker.check(json.dumps(candidate).encode())
    except (checker.Rejected, checker.Unreadable):
        return False
    return True


@SAMPLES
def test_altering_each_number(path):
    original, tried = document(path), 0
    for place, text in parts(original):
        if isinstance(text, str) and re.fullmatch(r"-?\d+(/\d+)?", text):
            value, hair = Fraction(text), Fraction(1, 10**30)
            for other in {value + hair, value - hair, value + 1, -value, Fraction(0)} - {value}:
                tried += 1
                if accepted(candidate := edited(original, place, str(other))):
                    assert is_true(candidate), (place, other)
                    assert "protocol" not in place or CHOICES & set(place), (place, other)
    assert tried > 20


@SAMPLES
def test_dropping_each_part(path):
    original = document(path)
    for place, _ in list(parts(original))[1:]:
        if accepted(candidate := edited(original, place)):
            assert is_true(candidate) if "many-laps" not in path.stem else place == ("source",)
            assert "witnesses" not in place or "cuts" in place[:-1], place


@SAMPLES
def test_the_oracle_can_say_no(path):
    original = document(path)
    if "counterexample" in original:
        false = edited(original, ("counterexample", "line"), [["1", "-1"], ["2", "1"]])
    elif "obstruction" in original:
        false = edited(original, ("obstruction", "epsilon_at_least"), "1")
    elif "epsilon_approx" in original.get("lower_bound", {}):
        false = edited(original, ("lower_bound", "norm_at_least"), "7")
    elif "lower_bound" in original:
        false = edited(original, ("lower_bound", "steps_at_least"), "10000")
    elif path.stem == "quantum":
        false = edited(original, ("quantum", "blocks", 0, 0, 0, "matrix"), [["1/2", "1/2"]])
    elif "game" in original:
        false = edited(original, ("game", "epsilon_approx"), "0")
    else:
        false = edited(original, ("protocol", "blocks", 0, "repeat"), "2")
    assert not is_true(false)


cells = st.tuples(*[st.integers(0, 2).map(Fraction)] * 2)


@settings(max_examples=500)
@given(
    st.dictionaries(cells, st.integers(1, 8).map(Fraction), min_size=1),
    st.lists(
        st.dictionaries(cells, st.sampled_from([-2, -1, 1]), max_size=3), min_size=1, max_size=3
    ),
    st.integers(1, 6),
)
def test_three_laps_stand_for_all(frame, moves, repeat):
    frames = [frame]
    for move in moves * repeat:
        frames.append(plus(frames[-1], move))
    played = dict(frame)
    if any(weight < 0 for each in frames for weight in each.values()):
        with pytest.raises(checker.Rejected, match="negative"):
            checker.play(played, repeat, moves, "block")
    else:
        widest = checker.play(played, repeat, moves, "block")
        assert (max(widest, len(frame)), played) == (max(map(len, frames)), frames[-1])


def test_the_widest_frame_may_be_a_middle_laps():
    a, b, c, d = ((Fraction(k), Fraction(0)) for k in range(4))
    # The second move's frame lacks b in the first lap and a in the last.
    moves = [{a: Fraction(-1), c: Fraction(1)}, {d: Fraction(1)}, {d: Fraction(-1), b: Fraction(1)}]
    assert checker.play({a: Fraction(2)}, 2, moves, "block") == 3
    assert checker.play({a: Fraction(3)}, 3, moves, "block") == 4


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (Fraction(0), "0"),
        (Fraction(-1, 8), "-0.125"),
        (Fraction(1, 3), "0.333333333…"),
        (1 - Fraction(1, 10**40), "0.999999999…"),
        (Fraction(1, 10**18), "1e-18"),
        (Fraction(10**5000 + 1), "1.00000000…e5000"),
        (Fraction(201, 2), "100.5"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_number_is_shown_exactly_or_marked_as_cut(value, shown):
    assert checker.show(value) == shown
