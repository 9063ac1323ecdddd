"""The search from a standard grid."""

from unittest.mock import Mock

import numpy as np
import pytest

import certify
from certify.searcher.direct import pipeline
from certify.searcher.direct.shaping.standard_grid import standard_design
from certify.searcher.direct.starts import standard


@pytest.mark.parametrize("steps", [9, 1000, 10**10])
@pytest.mark.parametrize("penalty", [0, 1e-4, 0.01, 0.18, 0.45, 1, 10])
def test_a_standard_grid_has_its_marks_in_order(penalty, steps):
    design = standard_design(penalty, 0.05, steps)
    assert (np.diff(design.grid) > 0).all()
    assert list(design.grid[[design.low, design.high]]) == [penalty, penalty + 1]
    assert 0.04 < design.pivot_bias < 0.05
    assert (design.low > 0) == (penalty > 0)


def test_a_long_protocol_needs_no_grown_grid():
    """A grown grid takes 120 rounds for this bias, and a minute. This is only the first result."""
    seen = []

    def progress(step):
        seen.append(step)
        if step.certificate:
            raise KeyboardInterrupt

    found = certify.search(penalty=0, bias="0.0928", progress=progress)
    assert found.figures["rounds"] < 170
    assert len(seen) < 12


def test_a_grid_is_grown_if_the_standard_one_fails(monkeypatch):
    hopeless = Mock(return_value=True)
    grow = Mock(return_value=None)
    monkeypatch.setattr(standard, "is_hopeless", hopeless)
    monkeypatch.setattr(pipeline, "grow_grid", grow)
    with pytest.raises(certify.Undecided, match="stopped improving"):
        certify.search(penalty=1, bias="0.05")
    assert (hopeless.call_count, grow.call_count) == (1, 1)


def test_a_count_of_steps_is_tried_though_the_last_solve_had_too_few(monkeypatch):
    """The last solve here is of 20 rounds, which miss the bias by 2%."""
    monkeypatch.setattr(pipeline, "grow_grid", None)
    assert certify.search(penalty=1, bias="0.09", max_qubits=24).figures["rounds"] <= 22
