"""`search --max-rounds N` with no bias."""

import shlex
from fractions import Fraction

import pytest

import certify
from certify import InputError, Undecided


def test_eight_rounds_reach_spekkens_and_rudolph():
    found = certify.search(penalty=0, max_rounds=9)
    assert found.figures["rounds"] == 8
    assert 2**-0.5 - 0.5 < found.figures["bias"] < 0.20710679
    assert shlex.split(found.source["command"])[2:] == ["--penalty", "0", "--max-rounds", "9"]


def test_on_a_given_grid():
    found = certify.search(penalty=1, max_rounds=22, grid=[0.1, 0.45, 1.25, 1.55, 2.7, 4.5, 9])
    assert found.figures["rounds"] <= 22
    assert found.figures["bias"] < Fraction("0.1")


def test_a_limit_on_the_bias_still_holds():
    with pytest.raises(Undecided, match=r"max_bias = 0\.2 is not met"):
        certify.search(penalty=1, max_rounds=6, max_bias="0.2")


def test_neither_a_bias_nor_rounds():
    with pytest.raises(InputError, match="give a bias"):
        certify.search(penalty=1)
