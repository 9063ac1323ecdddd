"""The frozen lower bounds by strips and their alterations, which both checkers are given."""

import json
import re
from fractions import Fraction
from functools import cache

import pytest
from support import TESTS, document

SAMPLE = TESTS / "certificates" / "correct" / "lower-bound-strips.json"
DRIFTING = SAMPLE.with_name("lower-bound-drifting.json")
each_sample = pytest.mark.parametrize("sample", [SAMPLE, DRIFTING], ids=["fixed", "drifting"])


@cache
def rejected():
    paths = sorted((TESTS / "certificates" / "incorrect").glob("strips-*.json"))
    return {path.stem: document(path) for path in paths}


@cache
def scalings(sample):
    """Each number but the cuts, a little greater and a little less. Whole numbers stay whole."""
    text = sample.read_text(encoding="utf-8")
    cases = {}
    for number in re.finditer(r'"(-?\d+(/\d+)?)"', text):
        if "_cuts" in text[text.rindex("\n", 0, number.start()) : number.start()]:
            continue
        for factor in ("99/100", "1001/1000", "5/4"):
            other = Fraction(number[1]) * Fraction(factor)
            if not number[2]:
                other = round(other)
            if other != Fraction(number[1]):
                changed = f"{text[: number.start(1)]}{other}{text[number.end(1) :]}"
                cases[number.start(), factor] = json.loads(changed)
    return cases


def either_side_of_the_greatest_bias(sample, penalty, accepted):
    """The sample at two biases 10⁻¹² apart, of which only the first is accepted."""

    def at(trillionths):
        certificate = document(sample) | {"penalty": penalty}
        certificate["lower_bound"]["bias"] = str(Fraction(trillionths, 10**12))
        return certificate

    low, high = 0, 10**12
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if accepted(at(middle)) else (low, middle)
    return at(low), at(high)
