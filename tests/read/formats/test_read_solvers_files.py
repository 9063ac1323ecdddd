"""What solvers and their modelling languages write, and what they leave when they fail."""

import json
from fractions import Fraction as F
from pathlib import Path

import highspy
import numpy as np
import pytest
import scipy.sparse
from read_support import FLOATS, GAME, GRID, noted, read, rows, saved
from support import ROOT

from certify.errors import InputError
from certify.read import Hints, read_values

AWKWARD = Path(__file__).parent.parent / "awkward"
AXIS = [float(value) for value in GRID]
V = np.array(FLOATS)


def listing(form, first=0, matrix=V, sparse=False):
    entries = [(i + first, j + first, w) for (i, j), w in np.ndenumerate(matrix) if w or not sparse]
    return "\n".join(form.format(*entry) for entry in entries)


@pytest.mark.parametrize(
    ("name", "needs_grid", "error"),
    [
        ("gurobi.sol", True, 0),
        ("names-and-values.csv", True, 0),
        ("matlab-sparse.txt", True, F(1, 10**15)),
        ("jump-axis-array.txt", False, 0),
        ("flattened.json", False, 0),
        ("printf-17g.csv", False, 0),
    ],
)
def test_the_solvers_game(name, needs_grid, error):
    expected = read((ROOT / "examples" / "solver-8x8.toml").read_bytes())
    game = read((AWKWARD / name).read_bytes(), grid=expected.grid if needs_grid else None).subject
    assert (game.penalty, game.bias) == (1, F(1, 10))
    assert max(map(abs, (game.v - expected.subject.v).values()), default=0) <= error


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize(
    "form",
    [
        *("v[{},{}] {}", '"v[{}, {}]",{}', "v[{},{}],{}", "V({},{}) = {};", "x[{}][{}]\t{}"),
        *("v({}_{}): {}", "v_{}_{} {}", "v_({},_{}) = {}", '7,"v[{},{}]",{}', "| v[{},{}] | {} |"),
        *("({},{}) {}", "  ({}, {})\t{}"),
    ],
)
def test_one_rule(form, first):
    assert read(listing(form, first), grid=GRID).subject == GAME


@pytest.mark.parametrize(
    "text",
    [
        f"grid = {AXIS}\npenalty 0.01\nt[0] 1\nt[1] 2\nC0 1\nobj 3\n" + listing("v[{},{}] {}"),
        f"grid = {AXIS}\n" + listing("h[{},{}] {}", matrix=V.T) + "\n" + listing("dual[{},{}] 1"),
        f"grid = {AXIS}\nname;value\n" + listing("v[{},{}];{}").replace(".", ","),
        "\n".join(f"v[{AXIS[i]},{AXIS[j]}] {w}" for (i, j), w in np.ndenumerate(V)),
        f">> S\nS =\n  {rows(matrix=[AXIS])}\n>> V\nV =\n\n" + listing("  ({},{})  {}", 1, V, True),
        f"S = {AXIS}\nV = 4×4 sparse double matrix (10 nonzeros)\n" + listing(" ({},{}) {}", 1),
        f"S = {AXIS}\nV =\n\nCompressed Column Sparse (rows = 4, cols = 4, nnz = 10 [62%])\n\n"
        + listing("  ({}, {}) -> {}", 1, V, True),
        f"grid = {AXIS}\n{scipy.sparse.coo_array(V)}",
        f"grid = {AXIS}\nvalue,name\n" + listing('{2},"v[{0},{1}]"'),
        f"grid = {AXIS}\n,name,lower,Value,note\n" + listing('0,"v[{},{}]",-1,{},fine'),
    ],
    ids=range(10),
)
def test_listings_that_hold_their_grid(text):
    assert read(text).subject == GAME


def highs_file(tmp_path, style, feasible=True):
    model = highspy.Highs()
    model.silent()
    for (i, j), weight in np.ndenumerate(V):
        variable = model.addVariable(lb=-1, ub=1, name=f"v[{i},{j}]")
        model.addConstr(variable == (weight if feasible else 2), name=f"h[{i},{j}]")
    model.minimize(variable)
    model.writeSolution(str(tmp_path / "game.sol"), style)
    return (tmp_path / "game.sol").read_bytes()


@pytest.mark.parametrize("style", [0, 1, 4], ids=["raw", "pretty", "sparse"])
def test_highs(style, tmp_path):
    assert read(highs_file(tmp_path, style), grid=GRID).subject == GAME
    with pytest.raises(InputError, match=r"the solve failed: .*Infeasible"):
        read(highs_file(tmp_path, style, feasible=False), grid=GRID)


def test_only_matlab_settles_a_doubt_about_the_first_index():
    wider = (*GRID, F(9))
    entries = listing("({},{}) {}", 1, sparse=True)
    assert read(f"V =\n{entries}", grid=wider).subject == GAME
    with pytest.raises(InputError, match="may count from 0 or from 1"):
        read(listing("v[{},{}] {}", 1, sparse=True), grid=wider)


def axis_array(down, across, body=None):
    return (
        "julia> value.(v)\n2-dimensional DenseAxisArray{Float64,2,...} with index sets:\n"
        f"    Dimension 1, {down}\n    Dimension 2, {across}\n"
        f"And data, a 4×4 Matrix{{Float64}}:\n{body or rows()}\n"
    )


def test_axis_arrays():
    assert read(axis_array(AXIS[::-1], AXIS, rows(matrix=FLOATS[::-1]))).subject == GAME
    assert read(axis_array("Base.OneTo(4)", "1:4"), grid=GRID).subject == GAME
    spaced = read(axis_array("0.5:0.5:2.0", "0.5:0.5:2.0"))
    assert spaced.grid == (F(1, 2), 1, F(3, 2), 2)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("key", "hv")
def test_a_flattened_matrix(order, key):
    flat = (V if key == "v" else V.T).flatten(order)
    for data in (saved(np.savez, **{key: flat}), f"{key} = {flat.tolist()}"):
        reading = read(data, grid=GRID)
        assert reading.subject == GAME
        assert noted(reading, "16 numbers in one list fit a flattened 4×4 matrix")
    assert read(str(V.flatten(order).tolist()), grid=GRID).subject == GAME


def test_a_matrix_on_several_lines_is_not_flat():
    assert not noted(read(f"V = [{rows()}]", grid=GRID), "flattened")


@pytest.mark.parametrize(
    "form", ["grid = [{grid}];\nV = [{v}];\nbias = {bias}", '{{"grid": [{grid}], "v": [{nested}]}}']
)
def test_seventeen_digits(form):
    full = [[f"{weight:.17g}" for weight in row] for row in FLOATS]
    text = form.format(
        grid=", ".join(f"{value:.17g}" for value in AXIS),
        v=rows(" ", ";", full),
        nested=f"[{rows(', ', '], [', full)}]",
        bias=f"{0.75:.17g}",
    )
    reading = read(text)
    assert reading.subject == GAME
    assert reading.as_written().subject.v != GAME.v


def test_an_exact_decimal_among_others_is_not_shortened():
    reading = read("penalty = 1\nbias = 1\nv = [[2, 1, -0.10000000000000001], [2, 2, 0.1]]")
    assert reading.subject.v.total() == F(-1, 10**17)


@pytest.mark.parametrize(
    "text",
    [
        "V = [" + rows(" ", "; ... the next row (1 of 4]\n") + "];",
        "V = [" + rows(" ", "\n  ... % the next row\n") + "];",
        "V = ... it's the 2nd move\n[" + rows(" ", " ...% a row\n;") + "];",
    ],
    ids=range(3),
)
def test_a_comment_after_a_continuation(text):
    assert read(text, grid=GRID).subject == GAME


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ((AWKWARD / "solver-failed.npz").read_bytes(), "v: it is None, as cvxpy"),
        (saved(np.save, None), "it is None"),
        (saved(np.savez, v=np.array([None, 1])), "pickled objects"),
        ('{"v": null}', "v: it is None"),
        ("{'v': None}", "v: it is None"),
        ("t = [1, 2]\nv = None", "v: it is None"),
        (rows(matrix=V * np.nan), "every entry is 'nan'.*solve that failed"),
        ("# Solution for model a\nC0 1\nC1 2", "no variable has two indices"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", "git lfs pull"),
        (listing("v[{},{}] {}", 2), "run from 2 to 5, which does not fit"),
        (listing("v[{},{}] {}", 0, V[:3, :3]), "the matrix is 3×3"),
        (listing("v[{},{}] {}") + "\nv[0,0] 1", r"line 17.*\(0, 0\) is repeated"),
        (listing("v[{},{}] {}") + "\nv *= 2", "line 17: expected a name and a value"),
        (listing("a[{},{}] {}") + "\n" + listing("b[{},{}] {}"), "several matrices"),
        (listing('"v[{},{}]",{},0'), r"line 1\): .* is not a number"),
        (f"V = {FLOATS}\nV(1,1) = 2\nV(1,2) = 3", "not understood"),
        (axis_array(AXIS, AXIS, " 0.0  …  0.0\n ⋮  ⋱"), "left entries out"),
        (axis_array(AXIS, "1:3"), "line 4: '1:3' does not give the 4 indices"),
        (json.dumps({"v": [1.0] * 16}), "4×4 matrix, but its lines sum to zero in neither order"),
        (json.dumps({"v": [1.0] * 15}), "15 numbers in one, and the grid calls for 4×4"),
        ("V = [1 2 ... 7 8\n 1 2 ... 7 8]", "elision"),
    ],
    ids=lambda value: ascii(value[-20:]),
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=message):
        read(data, grid=GRID)


def test_what_needs_a_grid_says_so():
    with pytest.raises(InputError, match=r"no grid; .*--grid"):
        read(listing("v[{},{}] {}"))
    with pytest.raises(InputError, match=r"16 numbers .* 4×4 matrix; give its 4 grid values"):
        read_values(v=V.flatten(), hints=Hints())
