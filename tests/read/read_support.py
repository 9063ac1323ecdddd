"""The game that every sample holds, and short ways to read text."""

import io
from fractions import Fraction as F
from pathlib import Path

from certify.model import Game, Weights
from certify.read import Hints, read_bytes

SAMPLES = Path(__file__).with_name("samples")
GRID = (F(1, 100), F(1, 2), F(101, 100), F(63, 50))
C, HALF = F(1, 80000), F(1, 2)
MATRIX = [[0, -C, -HALF, C], [C, 0, 0, -C], [0, 0, 0, -HALF], [-C, C, HALF, HALF]]
FLOATS = [[float(weight) for weight in row] for row in MATRIX]
V = Weights(((x, y), F(MATRIX[i][j])) for i, y in enumerate(GRID) for j, x in enumerate(GRID))
GAME = Game(GRID[0], V.transpose(), V, (GRID[3], GRID[3]))


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def read(data, name="game.txt", **hints):
    """The file's one reading."""
    (reading,) = read_bytes(data.encode() if isinstance(data, str) else data, name, Hints(**hints))
    return reading


def rows(between=" ", after="\n", matrix=FLOATS):
    return after.join(between.join(map(str, row)) for row in matrix)


def pmatrix(matrix):
    return "\\begin{pmatrix}" + rows("&", "\\\\", matrix) + "\\end{pmatrix}"


def saved(save, *args, **keywords):
    """The bytes that a function such as `numpy.savez` writes."""
    file = io.BytesIO()
    save(file, *args, **keywords)
    return file.getvalue()


def noted(reading, words):
    return any(words in note for note in reading.notes)
