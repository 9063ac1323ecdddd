"""Which vector of a workspace is the grid."""

import json

import pytest
from read_support import FLOATS, GAME, GRID, noted, pmatrix, read, rows

from certify.errors import InputError

AXIS = [float(x) for x in GRID]
NUMBERS = ", ".join(map(str, AXIS))
V = f"V = {FLOATS};"


@pytest.mark.parametrize(
    "name", ["S", "support", "coords", "grid_pts", "gridd", "xgrid", "x_vals", "G", "pts", "a"]
)
def test_any_name_will_do_for_the_one_vector_that_fits(name):
    reading = read(f"{name} = {AXIS}; duals = [1, -2, 3, 4]; cost = [1, 2, 3]; {V}")
    assert reading.subject == GAME
    assert noted(reading, f"'{name}' is read as the grid")
    assert noted(reading, "not used: 'duals', 'cost'.")


@pytest.mark.parametrize(
    "text",
    [
        f"x = {AXIS}; y = {AXIS}; {V}",
        f"S = {AXIS}; x = [0, -1, 2, 0]; {V}",
        f"support = {AXIS}; times = [1, 2, 3, 4]; {V}",
        f"pts = {AXIS}; lambdas = [1, 2, 3, 4]; {V}",
        f"pts = [{NUMBERS.replace(',', ';')}]; {V}",
        f">>> pts\n{AXIS}\n>>> duals\n[1, -2]\n>>> v\n{FLOATS}",
        f"support: {NUMBERS}\n{rows(',')}",
        f"S = {NUMBERS}\n{rows(',')}",
        json.dumps({"coordinates": AXIS, "v": FLOATS}),
        f"$X = \\{{{NUMBERS}\\}}$ and $T = \\{{1, 2\\}}$ \\[ v = {pmatrix(FLOATS)} \\]",
        f"$\\Gamma = \\{{{NUMBERS}\\}}$ \\[ v = {pmatrix(FLOATS)} \\]",
    ],
    ids=lambda text: ascii(text[:30]),
)
def test_the_grid_among_other_vectors(text):
    assert read(text).subject == GAME


def test_the_callers_grid_outranks_a_guess():
    reading = read(f"cost = [1, 2, 3, 4]; {V}", grid=GRID)
    assert reading.subject == GAME
    assert noted(reading, "not used: 'cost'")


def test_three_rows_are_points_wherever_they_can_be():
    points = read("a = [7, 8, 9]; V = [2 1 -0.5; 2 2 0.5; 2 3 0];")
    matrix = read("a = [2, 1, 3]; V = [0.5 0 0; -0.5 0 0; 0 0 0];")
    assert points.subject == matrix.subject
    assert points.grid == matrix.grid == (1, 2, 3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"a = {AXIS}; b = [1, 2, 3, 4]; {V}", r"several vectors \('a', 'b'\) could be the grid"),
        (f"S = {AXIS}; y = [1, 2, 3, 4]; {V}", "several vectors"),
        (f"S = [1, 2, 3]; {V}", "the grid calls for 3×3"),
        (f"support = [1, 2, 2, 3]; {V}", "support, entry 3: .* repeated"),
        (f"duals = [1, -2, 3, 4]; {V}", "has no grid"),
        (json.dumps({"S": AXIS, "grid": AXIS, "v": FLOATS}), "grid is given twice"),
    ],
    ids=range(6),
)
def test_no_grid_is_guessed_in_doubt(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
