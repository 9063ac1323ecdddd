"""Arrays and numbers as other languages and libraries write and print them."""

import json
import pprint
from decimal import Decimal
from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
import sympy
from read_support import FLOATS, GAME, GRID, MATRIX, noted, read, rows, sample, saved

from certify.errors import InputError
from certify.read import Hints, read_values

V = np.array(FLOATS)
AXIS = [float(x) for x in GRID]
NUMBERS = ", ".join(map(str, AXIS))
BY_ROWS = rows(", ", ", ")
BY_COLUMNS = rows(", ", ", ", V.T)
BRACES = "{{" + rows(", ", "}, {") + "}}"
POINTS = [{"x": float(x), "y": float(y), "weight": float(w)} for (x, y), w in GAME.v.items()]
COLUMNS = {
    x: dict(zip(AXIS, column, strict=True)) for x, column in zip(AXIS, V.T.tolist(), strict=True)
}


def each(form):
    """The matrix, with each entry's decimal, numerator and denominator put into the form."""
    return [[form.format(float(w), w.numerator, w.denominator) for w in row] for row in MATRIX]


def r_print(*groups):
    lines = []
    for columns in groups:
        lines.append("     " + " ".join(f"[,{j + 1}]" for j in columns))
        lines += [f"[{i + 1},] " + rows(matrix=[V[i, columns]]) for i in range(4)]
    return "\n".join(lines)


def pandas_print(groups, across="", down="", matrix=V):
    texts = []
    for columns in groups:
        header = f"{across:6}" + "  ".join(str(AXIS[j]) for j in columns)
        header += "" if columns is groups[-1] else "  \\"
        body = rows("  ", matrix=[[y, *matrix[i, columns]] for i, y in enumerate(AXIS)])
        texts.append("\n".join(filter(None, [header, down and down.ljust(len(header)), body])))
    return "\n\n".join(texts)


WRAPPERS = [
    *("Fraction({1}, {2})", "fractions.Fraction('{1}/{2}')", "sp.Rational({1}, {2})"),
    *("Rational[{1}, {2}]", "mpq({1},{2})", "QQ({1}, {2})", "S({1})/{2}", "Integer({1})/{2}"),
    *("Decimal('{0}')", "mpf('{0}')", 'mp.mpf("{0}")', "Float('{0}', precision=53)"),
    *("np.float64({0})", "np.longdouble('{0}')", "float({0})", "np.complex128({0}+0j)"),
    *("tensor({0})", "Array({0}, dtype=float32)", "array({0})", 'BigFloat("{0}")', "{1}//{2}"),
    *("({0}+0j)", "{0} + 0.0im", "{0}+0i"),
]


@pytest.mark.parametrize("form", WRAPPERS)
def test_wrapped_numbers(form):
    nested = "[[" + rows(", ", "], [", each(form)) + "]]"
    for text in (nested, rows(",", matrix=each(form)), rows("  ", matrix=each(form))):
        assert read(text, grid=GRID).subject == GAME


@pytest.mark.parametrize(
    "text",
    [
        # Python
        f"tensor({FLOATS}, device='cuda:0', dtype=torch.float64, grad_fn=<MulBackward0>)",
        f"v = torch.tensor({FLOATS}, requires_grad=True)",
        f"Array({FLOATS}, dtype=float32, weak_type=True)",
        f"v = jax.numpy.asarray({FLOATS})",
        f"tf.Tensor(\n{V}, shape=(4, 4), dtype=float64)",
        repr(V + 0j),
        str(V + 0j),
        repr((V + 0j).tolist()),
        saved(np.savetxt, V + 0j).decode(),
        repr(np.array(MATRIX)),
        repr([[Decimal(str(w)) for w in row] for row in FLOATS]),
        repr(mpmath.matrix(FLOATS)),
        str(mpmath.matrix(FLOATS)),
        repr(sympy.Matrix(MATRIX)),
        sympy.srepr(sympy.Matrix(MATRIX)),
        sympy.pretty(sympy.Matrix(FLOATS), use_unicode=True, wrap_line=False),
        sympy.latex(sympy.Matrix(MATRIX)),
        sympy.mathematica_code(sympy.Matrix(MATRIX)),
        sympy.octave_code(sympy.Matrix(MATRIX)),
        sympy.julia_code(sympy.Matrix(MATRIX)),
        sympy.maple_code(sympy.Matrix(MATRIX)),
        f"v = Matrix(4, 4, [{BY_ROWS}])",
        f"h = np.array({FLOATS}).transpose()",
        f">>> v.transpose()\n{V.T}",
        repr({"v": V, "penalty": 0.01}),
        f"result = {pprint.pformat({'status': 'optimal', 'v': FLOATS})}",
        f">>> game\n{ {'v': FLOATS} }",
        # Julia
        f"using JuMP\nconst v = Rational{{Int64}}[{rows(' ', '; ', each('{1}//{2}'))}]",
        f"v = BigFloat[{rows(' ', '; ', each('big{{{0}}}'))}]".replace("{", '"').replace("}", '"'),
        f"h = permutedims([{rows(' ', '; ')}])",
        "4×4 Matrix{Rational{Int64}}: \n" + rows("  ", matrix=each("{1}//{2}")),
        "julia> v'\n4×4 adjoint(::Matrix{Float64}) with eltype Float64:\n" + rows(matrix=V.T),
        "4×4 SparseMatrixCSC{Float64, Int64} with 10 stored entries:\n"
        + rows(matrix=[[w or "⋅" for w in row] for row in FLOATS]),
        # R
        f"v <- matrix(c({BY_COLUMNS}), nrow = 4)",
        f"v <- matrix(c({BY_COLUMNS}), 4, 4)",
        f"library(lpSolve)\nv = matrix(data = c({BY_ROWS}), ncol = 4, byrow = TRUE)",
        f"h <- t(matrix(c({BY_COLUMNS}), ncol = 4, byrow = F))",
        f"structure(c({BY_COLUMNS}), dim = c(4L, 4L))",
        "v <- rbind(c(" + rows(", ", "),\n c(") + "))",
        "v <- cbind(c(" + rows(", ", "), c(", V.T) + "))",
        r_print([0, 1, 2, 3]),
        "> t(h)\n" + r_print([0, 1, 2], [3]) + "\n> ",
        # Sage, Maple, Mathematica, MATLAB
        f"v = matrix(QQ, 4, 4, [{BY_ROWS}])",
        f"v = Matrix(RDF, 4, [{BY_ROWS}])",
        "sage: v\n[" + rows(" ", "]\n[", MATRIX) + "]",
        f"with(LinearAlgebra):\nV := Matrix(4, 4, {FLOATS}, datatype = float[8]): penalty := 0.01:",
        f"sol = {{1.*^-9, {{v -> {BRACES}, t -> 2}}}};",
        f"Out[3]= {{{{v \\[Rule] {BRACES}}}}}",
        f'<|"v" -> {BRACES}, "penalty" -> 1/100|>',
        f'{{"v" -> {BRACES}}}',
        "V = [ ...\n" + rows(" ", "; ...\n") + "];",
        "V = [" + rows("...\n ", "...\n;") + "];",
        "V =\n" + rows("   ", matrix=each("{0} + 0.0000i")),
    ],
    ids=lambda text: ascii(text[:30]),
)
def test_matrices(text):
    assert read(text, grid=GRID).subject == GAME


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(POINTS),
        repr(POINTS),
        json.dumps([dict(reversed(point.items())) for point in POINTS]),
        json.dumps({"penalty": 0.01, "v": POINTS}),
        json.dumps({"schema": {}, "data": [{"index": i} | p for i, p in enumerate(POINTS)]}),
        json.dumps({key: [point[key] for point in POINTS] for key in ("y", "x", "weight")}),
        json.dumps({key: dict(enumerate(p[key] for p in POINTS)) for key in POINTS[0]}),
        json.dumps({"columns": list(POINTS[0]), "data": [list(p.values()) for p in POINTS]}),
        json.dumps({"columns": AXIS, "index": AXIS[::-1], "data": FLOATS[::-1]}),
        json.dumps(COLUMNS),
        repr(dict(GAME.v.items())),
        f"h = { {(p['y'], p['x']): p['weight'] for p in POINTS} }",
        repr({"v": dict(GAME.v.items()), "require": {"max_bias": F(4, 5)}}),
        pandas_print([[0, 1], [2], [3]]),
        pandas_print([[0, 1, 2], [3]], "x", "y"),
        pandas_print([[0, 1, 2, 3]], "y", "x", V.T),
        pandas_print([[0, 1, 2, 3]], "", "x", V.T),
        pandas_print([[0, 1, 2, 3]], "bob", "alice"),
        ">>> df\n" + pandas_print([[0, 1], [2, 3]], "x", "y"),
        f"> grid\n[1] 0.01 0.50 1.01\n[4] 1.26\n> penalty\n[1] 0.01\n> v\n{r_print([0, 1, 2, 3])}",
        f"grid <- c({NUMBERS})\nv <- matrix(c({BY_COLUMNS}), 4)",
        f"{{grid -> {{{NUMBERS}}}, v -> {BRACES}}}",
    ],
    ids=lambda text: ascii(text[:30]),
)
def test_files_that_hold_their_grid(text):
    assert read(text).subject == GAME


def test_a_printed_dictionary_of_blocks():
    moves = [{"direction": "vertical", "points": [(2, 1, F(-1, 8)), (2, 2, F(1, 8))]}]
    document = {"penalty": 1, "bias": 0.5, "blocks": [{"repeat": 4, "moves": moves}]}
    assert read(repr(document)).subject == read(json.dumps(document, default=str)).subject


def test_the_way_round_of_nested_keys_is_announced():
    assert noted(read(json.dumps(COLUMNS)), "outer keys of the table are read as x")


def test_other_libraries_in_memory():
    for value in (V + 0j, mpmath.matrix(FLOATS), sympy.Matrix(FLOATS), sympy.Matrix(MATRIX)):
        assert read_values(v=value, hints=Hints(grid=GRID)).subject == GAME


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (str(V + 1e-3j), "complex"),
        (repr((V + 1j).tolist()), "complex"),
        (saved(np.savetxt, V + 1j).decode(), "complex"),
        ("v = [[int(0.5), 1], [1, 2]]", "line 1"),
        ("v = [[Float(0.123, 1), 1], [1, 2]]", "line 1"),
        ("v = [[Fraction(1, 2)**2, 1], [1, 2]]", "line 1"),
        (f"v = matrix(GF(7), {FLOATS})", "expected a list"),
        (f"v = matrix(QQ, 3, 3, {FLOATS})", "size that is stated"),
        (f"v <- matrix(c({BY_ROWS}), nrow = 3)", "do not fill"),
        (f"v <- matrix(c({BY_ROWS}), nrow = 0)", "do not fill"),
        (f"v <- matrix(c({BY_ROWS}), 4, byrow = flag)", "byrow"),
        ("v <- cbind(c(1, 2), c(1))", "one length"),
        ("v = [[0, 0] [-0.5, 0.5]]", "side by side"),
        (r_print([0, 1], [3]), "line 6: rows or columns .* missing"),
        (r_print([0, 1, 2, 3]).replace("[3,]", "[4,]"), "line 4: row 3 .* missing"),
        ("[1] 0.01 0.50\n[4] 1.26", "line 2: entries before"),
        (pandas_print([[0, 1], [2, 3]]).partition("\n\n")[0], "the table goes on"),
        (pandas_print([[0, 1], [2, 3]]).replace("\n0.5", "\n0.6", 1), "same rows"),
        (json.dumps([*POINTS, {"x": 1}]), "row 11: .*keys of row 1"),
        (json.dumps([{"a": 1, "b": 2, "c": 3}]), "name the columns"),
        (json.dumps([{"x": 1, "y": 2, "weight": None}]), "null"),
        ("{'v': [[1]], 'v': [[2]]}", "given twice"),
        (repr({"v": FLOATS, "max_bais": 1}), "unknown key"),
        ("{0., {v[1, 2] -> 0.5}}", "single entries"),
        (sample("matrix.csv").replace(",0.5\n", ",\n"), r"row 4, column 4 \(line 5\).*blank"),
        ("%%MatrixMarket matrix coordinate real general\n4 4 1\n1 2 0.5", "Matrix Market"),
        ("v:\n  - [2, 1, -0.5]\n  - [2, 2, 0.5]", "YAML"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text, grid=GRID)
