"""Files as other tools wrote them. Most hold the game of examples/solver-8x8.toml."""

from fractions import Fraction as F
from pathlib import Path

import pytest
from read_support import noted, read
from support import EXAMPLES

from certify.errors import InputError

AWKWARD = Path(__file__).with_name("awkward")
SOLVER = read((EXAMPLES / "solver-8x8.toml").read_bytes())
RAISE = read("v = [[2, 1, -0.5], [2, 2, 0.5]]")
GRIDLESS = ("scipy-sparse.npz", "savetxt-complex.txt", "mathematica-solver-rules.wl")


def read_awkward(name, like=SOLVER):
    return read((AWKWARD / name).read_bytes(), name, grid=like.grid if name in GRIDLESS else None)


@pytest.mark.parametrize(
    "name",
    [
        "grid-S-beside-solver-x.m",
        "julia-rationals.jl",
        "latex-factor-in-parens-dropped.tex",
        "maple-colon.mpl",
        "mathematica-solver-rules.wl",
        "matlab-continuation-no-space.m",
        "pandas-records.json",
        "sage-matrix-QQ.sage",
        "savetxt-complex.txt",
    ],
)
def test_the_raise(name):
    assert read_awkward(name, RAISE).subject == RAISE.subject


@pytest.mark.parametrize(
    ("name", "printed_to"),
    [
        ("bias-off-by-float-rounding.npz", "0"),
        ("complex-zero-imag.mat", "0"),
        ("complex-zero-imag.npz", "0"),
        ("python-dict-repr.txt", "0"),
        ("savez-positional.npz", "0"),
        ("scipy-sparse.npz", "0"),
        ("octave-format-long.txt", "1e-15"),
        ("pandas-split.json", "1e-10"),
        ("julia-repl.txt", "1e-6"),
        ("pandas-named-axes.tex", "1e-6"),
        ("pandas-named-axes.txt", "1e-6"),
        ("pandas-wrapped-print.txt", "1e-6"),
        ("octave-format-short.txt", "1e-4"),
    ],
)
def test_the_solvers_game(name, printed_to):
    reading = read_awkward(name)
    game = reading.subject
    assert (game.penalty, game.bias, reading.grid) == (1, F(1, 10), SOLVER.grid)
    assert game.h == game.v.transpose()
    assert max(map(abs, (game.v - SOLVER.subject.v).values()), default=0) <= F(printed_to) / 2


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("bias-off-by-float-rounding.npz", "float rounding, and is read as 0.1"),
        ("doubled-8x8.json", "h + v is twice what it should be"),
        ("doubled-8x8.json", "Divide every weight by 2"),
        ("negated-8x8.json", "Negate every weight"),
        ("octave-format-short.txt", "rounded for display"),
    ],
)
def test_notes(name, words):
    assert noted(read_awkward(name), words)


def test_a_long_display_is_not_called_rounded():
    assert not noted(read_awkward("octave-format-long.txt"), "rounded")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("blank-cells-for-zero.csv", r"row 1, column 1 \(line 2\): .*the cell is blank"),
        ("game.yaml", r"YAML is not read.*json\.dump"),
        ("notebook.ipynb", r"Jupyter notebook is not read.*numpy\.savez"),
        ("start-points-2-apart.txt", "no penalty fits start points 2 apart(?!.*--penalty)"),
    ],
)
def test_refusals(name, message):
    with pytest.raises(InputError, match=message):
        read_awkward(name)
