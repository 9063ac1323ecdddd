"""The booms of Dip-Dip-Boom."""

from fractions import Fraction

import pytest

from certify.literature.protocols.dip_dip_boom import best_booms


@pytest.mark.parametrize("penalty", ["0", "0.01", "6", "1e400"])
@pytest.mark.parametrize("messages", [3, 4, 7, 100])
def test_the_booms_are_exactly_fair(penalty, messages):
    booms = best_booms(Fraction(penalty), messages)
    assert len(booms) == messages
    assert min(booms) > 0
    assert sum(booms[::2]) == sum(booms[1::2]) == Fraction(1, 2)
