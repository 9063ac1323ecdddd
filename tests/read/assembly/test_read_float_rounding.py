"""Values that differ only by float rounding are one value, and no others are."""

import json
import math
from fractions import Fraction as F

import numpy as np
import pytest
from read_support import FLOATS, GAME, GRID, noted, read, rows

from certify.errors import InputError
from certify.read import Hints, read_values

AXIS = [float(x) for x in GRID]
POINTS = [[float(x), float(y), float(w)] for (x, y), w in GAME.v.items()]


def up(value):
    return math.nextafter(value, math.inf)


def nudged(index):
    return [up(value) if i == index else value for i, value in enumerate(AXIS)]


def game_file(**fields):
    return json.dumps({"grid": AXIS, "v": FLOATS} | fields)


STRAY = [[up(x), y, w] if (x, y) == (1.26, 0.5) else [x, y, w] for x, y, w in POINTS]
HEADED = rows(",", matrix=[["", *AXIS], *([y, *r] for y, r in zip(nudged(1), FLOATS, strict=True))])


@pytest.mark.parametrize(
    ("text", "hints"),
    [
        (game_file(bias=up(0.75)), {}),
        (game_file(penalty=1.01 - 1), {}),
        (game_file(penalty=1.01 - 1, bias=up(up(0.75))), {}),
        (game_file(final_point=[up(1.26), 1.26]), {}),
        (game_file(final_point=[1.26, 1.26], bias=up(0.75)), {}),
        (game_file(grid=nudged(2)), {}),
        (game_file(grid=nudged(2), penalty=0.01), {}),
        (game_file(grid=[1.01 - 1, *AXIS[1:]]), {}),
        (game_file(grid=[1.01 - 1, *AXIS[1:]], penalty=1.01 - 1), {}),
        (game_file(), {"bias": F(repr(up(0.75)))}),
        (game_file(bias=up(0.75)), {"bias": F(3, 4)}),
        (game_file(penalty=1.01 - 1), {"penalty": F(1, 100)}),
        (game_file(final_point=[up(1.26)] * 2), {"final_point": GAME.final_point}),
        (game_file(), {"grid": tuple(F(repr(x)) for x in nudged(1))}),
        (game_file(penalty=float(np.float32(0.01))), {}),
        (game_file(v=STRAY), {}),
        (json.dumps(STRAY), {}),
        (HEADED, {}),
    ],
    ids=range(18),
)
def test_rounding_is_undone_with_a_note(text, hints):
    reading = read(text, **hints)
    assert (reading.subject, reading.grid) == (GAME, GRID)
    assert noted(reading, "float rounding")


def test_a_stated_end_goes_to_the_grid_value():
    game = read(game_file(grid=nudged(3), bias=0.75)).subject
    assert game.final_point == (F(repr(up(1.26))),) * 2
    assert game.epsilon_approx == GAME.epsilon_approx


def test_a_penalty_just_below_zero():
    game = read(f"penalty = {0.3 - 0.1 - 0.2}\nv = [[1, 0, -0.5], [1, 1, 0.5]]").subject
    assert (game.penalty, game.epsilon_approx) == (0, 0)


def test_a_grid_of_widened_singles():
    grid = np.array(AXIS, dtype="f4").tolist()
    game = read(game_file(grid=grid, penalty=0.01, bias=0.75)).subject
    assert (game.penalty, game.epsilon_approx) == (GAME.penalty, GAME.epsilon_approx)


def test_blocks():
    def blocks(two):
        across = {"direction": "horizontal", "points": [[1, two, -0.5], [2, 2, 0.5]]}
        along = {"direction": "vertical", "points": [[2, 1, -0.5], [2, 2, 0.5]]}
        return read_values(blocks=[{"repeat": 1, "moves": [across, along]}], hints=Hints())

    assert blocks(up(2)).subject == blocks(2).subject


def test_as_written_keeps_every_value():
    reading = read(game_file(bias=up(0.75)))
    assert reading.as_written().subject.bias == F(repr(up(0.75)))
    assert not noted(reading.as_written(), "float rounding")
    clean = read(game_file())
    assert clean.as_written() is clean
    with pytest.raises(InputError, match=r"game\.txt: .*no penalty fits .* misses 1 by 2e-16"):
        read(game_file(grid=nudged(2))).as_written()


@pytest.mark.parametrize("bias", ["0.75000000000001", "0.7500001"])
def test_a_larger_gap_is_meant(bias):
    reading = read(game_file(bias=bias))
    assert reading.subject.bias == F(bias)
    assert not noted(reading, "float rounding")


def test_close_values_that_are_meant_stay_apart():
    close = F(2) + F(1, 10**20)
    points = [[2, 1, -0.5], [2, 2, 0.25], [2, str(close), 0.25]]
    assert read(json.dumps({"bias": 0.5, "v": points})).grid == (1, 2, close)
    points[2][1] = up(2)
    on_grid = read(json.dumps({"bias": 0.5, "grid": [1, 2, up(2)], "v": [*points, [1, 1, 0]]}))
    assert len(on_grid.subject.v) == 3
