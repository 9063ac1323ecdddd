"""The committed records are a frontier, and hold what the docs promise."""

import shlex
from fractions import Fraction
from itertools import permutations

import pytest

from docs.generate import records

pytestmark = pytest.mark.xdist_group("records")


def costs(record):
    return [record.figures[key] for key in ("bias", "rounds", "qubits")]


def test_no_record_beats_another():
    for (path, record), (_, other) in permutations(records().items(), 2):
        beaten = all(a <= b for a, b in zip(costs(other), costs(record), strict=True))
        assert not (beaten and other.penalty == record.penalty), path


def test_names_and_commands_are_true():
    for path, record in records().items():
        _, bias, _, rounds = path.name.removesuffix(".cert.json").split("-")
        assert [Fraction(bias), int(rounds)] == costs(record)[:2]
        penalty = path.parent.name.removeprefix("penalty-")
        assert Fraction(penalty) == record.penalty
        assert shlex.split(record.source["command"])[1:4] == ["search", "--penalty", penalty]


@pytest.mark.parametrize(
    ("penalty", "bias", "qubits"),
    [
        ("1", "0.01", 30),
        ("1", "0.025", 24),
        ("0.1", "0.05", 24),
        ("0.01", "0.1", 24),
        (0, "0.1", 24),
    ],
)
def test_a_record_is_never_lost(penalty, bias, qubits):
    held = [costs(record) for record in records().values() if record.penalty == Fraction(penalty)]
    assert any(b <= Fraction(bias) and q <= qubits for b, _, q in held)
