"""Rectangular games, whose columns and rows have different grids; and expressions in any field."""

import json
from fractions import Fraction as F
from pathlib import Path

import numpy as np
import pytest
from read_support import noted, read, saved

from certify.errors import InputError
from certify.model import Weights
from certify.read import Hints, read_values

READ = Path(__file__).parent.parent
X = [1, 1.75, 2, 3.25]
Y = [1, 1.75, 2]
H = [[0, 0.25, -0.5, 0.25], [0, 0, 0, 0], [-0.5, 0.75, 0, -0.25]]
V = [[0, -0.25, 0, -0.25], [0, 1, 0, 0], [0, -0.75, 0, 0.25]]


def placed(matrix):
    return Weights(((F(X[j]), F(Y[i])), F(w)) for (i, j), w in np.ndenumerate(np.array(matrix)))


def turned(matrix):
    return np.array(matrix).T.tolist()


@pytest.mark.parametrize(
    "data",
    [
        (READ / "frozen" / "rectangular.toml").read_bytes(),
        (READ / "awkward" / "rectangular.npz").read_bytes(),
        json.dumps({"x": X, "y": Y, "h": H, "v": V}),
        json.dumps({"x": X, "y": [*Y, 9], "h": [*H, [0] * 4], "v": [*V, [0] * 4]}),
        saved(np.savez, xs=X, ys=[*Y, 9], h=[*H, [0] * 4], v=[*V, [0] * 4]),
        saved(np.savez, x_grid=X, y_grid=Y, h=turned(H), v=turned(V)),
        saved(np.savez, x=X, y=Y, h=np.ravel(H), v=np.ravel(V, "F")),
        f"Xvalues = {X};\nYvalues = {Y};\nH = {H};\nV = {turned(V)}';",
        f"x = {X}\ny = {Y}\n"
        + "\n".join(
            f"{name}[{i},{j}] {w}"
            for name, matrix in (("h", H), ("v", V))
            for (i, j), w in np.ndenumerate(np.array(matrix))
        ),
    ],
    ids=range(9),
)
def test_two_grids(data):
    game = read(data).subject
    assert (game.h, game.v) == (placed(H), placed(V))
    assert (game.epsilon_approx, game.final_point) == (0, (F(7, 4), F(7, 4)))


def test_two_grids_from_the_caller():
    hints = Hints(x=tuple(map(F, X)), y=tuple(map(F, Y)))
    assert read_values(h=H, v=np.array(V), hints=hints).subject.v == placed(V)


def test_points_stay_points_beside_two_vectors_that_fit_them():
    reading = read("x = [1, 2, 3]; y = [4, 5]; V = [2 1 -0.5; 2 2 0.5]")
    assert reading.grid == (1, 2)
    assert noted(reading, "not used: 'x', 'y'")


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ({"y": Y, "v": V}, "both x for the columns and y for the rows"),
        ({"grid": X, "x": X, "y": Y, "v": V}, "either a grid"),
        ({"x": X, "y": Y[:2], "v": V}, "the matrix is 3×4, but the grid calls for 2×4"),
        ({"x": X, "y": [1, 1, 2], "v": V}, "y, entry 2: .*repeated"),
    ],
)
def test_refusals(document, message):
    with pytest.raises(InputError, match=message):
        read(json.dumps(document))


WITH_EXPRESSIONS = {
    "parameters": {"L": 1, "w": "1/2"},
    "penalty": "L",
    "bias": "w",
    "grid": ["L", "L + 1"],
    "v": [[0, "-w"], [0, "sqrt(1/4)"]],
    "require": {"max_rounds": "10^2 + 1"},
}


@pytest.mark.parametrize("text", [json.dumps(WITH_EXPRESSIONS), repr(WITH_EXPRESSIONS)])
def test_any_number_may_be_an_expression(text):
    reading = read(text, parameters={"L": "sqrt(2)"})
    low, high = reading.grid
    assert (reading.subject.penalty, high - low, reading.surds) == (low, 1, True)
    assert (reading.subject.epsilon_approx, reading.requirements.max_rounds) == (0, 101)


def test_a_fault_in_an_expression_has_its_place():
    with pytest.raises(InputError, match=r"v, row 1, column 2: '-q' has the unknown name 'q'"):
        read(json.dumps(WITH_EXPRESSIONS).replace("-w", "-q"))
    with pytest.raises(InputError, match="--set q: there is no such parameter"):
        read("2 1 -0.5\n2 2 0.5", parameters={"q": "1"})
