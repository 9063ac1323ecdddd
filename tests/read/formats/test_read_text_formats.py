import codecs
import io
import subprocess
import sys
from fractions import Fraction as F

import numpy as np
import pytest
from read_support import FLOATS, GAME, GRID, SAMPLES, noted, pmatrix, read, rows, sample

from certify.errors import InputError
from certify.read import GAME_SUFFIXES

NAMES = sorted(path.name for path in SAMPLES.iterdir())
POINTS, MATRIX, CONSOLE = sample("points.csv"), sample("matrix.csv"), sample("console.txt")
MATLAB = f"[{rows(' ', '; ')}]"
FLIPPED = [list(row) for row in zip(*FLOATS, strict=True)]
AXIS = [float(x) for x in GRID]
BODY = rows(" & ", " \\\\\n")
DISGUISES = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "minus": lambda text: text.replace("-", "−").encode(),
    "no-break space": lambda text: text.replace(" ", "\xa0").encode(),
    "blank rows": lambda text: (
        "\n" + text.replace("\n", "\n\n").replace("\\\n\n2", "\\\n2")
    ).encode(),
    "fenced": lambda text: f"```text\n{text}```\n".encode(),
    "coloured": lambda text: f"\x1b[1;32m{text}\x1b[0m".encode(),
    "split accents": lambda text: f"Re\u0301sultats du jeu\n{text.lstrip('-')}".encode(),
    "other code page": lambda text: f"Наша игра\n{text.lstrip('-')}".encode("cp1251"),
    "title": lambda text: f"Résultats du jeu 2\n{text.lstrip('-')}".encode("cp1252"),
}


def labelled(corner, matrix=FLOATS, top=AXIS, side=AXIS, between=","):
    body = [[y, *row] for y, row in zip(side, matrix, strict=True)]
    return rows(between, "\n", [[corner, *top], *body])


@pytest.mark.parametrize("disguise", DISGUISES)
@pytest.mark.parametrize("name", NAMES)
def test_every_sample_is_the_same_game(name, disguise):
    reading = read(DISGUISES[disguise](sample(name)), "stdin")
    assert (reading.subject, reading.grid) == (GAME, GRID)


@pytest.mark.parametrize("name", NAMES)
def test_the_file_name_changes_nothing(name):
    assert name.endswith(GAME_SUFFIXES)
    for suffix in (".csv", ".json", ".mat", ".npy", name):
        assert read(sample(name), f"game{suffix}").subject == GAME


SCALED = [[1000 * F(str(x)) for x in row] for row in FLOATS]


@pytest.mark.parametrize(
    "text",
    [
        *(rows(between) for between in (" ", "\t", ",", ", ", ";", " | ", ",\t")),
        rows(", ", ";\n"),
        rows(" ").replace(".", ","),
        rows("\t").replace(".", ","),
        '"' + rows('","', '"\n"').replace(".", ",") + '"',
        "sep=;\n" + rows(";", ";;\n;;;;\n"),
        "Var1,Var2,Var3,Var4\n" + rows(","),
        "Game for Lambda = 0.01, found on 2026-01-02\n" + rows(),
        labelled("", top=range(4), side=range(4)),
        labelled("", top=["V1", "V2", "V3", "V4"], side=range(1, 5)),
        "H\n" + rows(",", matrix=FLIPPED),
        "V\n" + rows(",") + "\n\nH\n" + rows(",", matrix=FLIPPED),
        MATLAB,
        f"M = {MATLAB}",
        f"M = {MATLAB}; H = M'; V = M;",
        f"game.V = {MATLAB};",
        f"V = [{rows(' ', '; ', FLIPPED)}]’",
        f"Game for Λ = 0.01 (first try)\nV = {MATLAB}",
        f"h = np.transpose({FLOATS})",
        f"H:\n{np.array(FLIPPED)}",
        f">>> v\n{np.array(FLOATS)!r}\n>>> ",
        f"In [3]: v\nOut[3]:\n{np.array(FLOATS)!r}",
        f">> V = {MATLAB};",
        "ans =\n\n" + rows("   "),
        "V = 4×4\n" + rows("   "),
        "4×4 Matrix{Float64}:\n" + rows("   "),
        "   1.0e-03 *\n\n" + rows("   ", matrix=SCALED),
        "In[1]:= v\n\nOut[1]= {{" + rows(", ", "}, {") + "}}",
        "Out[2]//MatrixForm=\n" + rows("\t"),
        "v = {{" + rows(", ", "}, {") + "}} // MatrixForm",
        str(FLOATS),
        str([tuple(row) for row in FLOATS]),
        "( {{" + rows(", ", "},\n {") + "}} )",
        "{" + rows(", ", "}\n{") + "}",
        "\n".join(str(row) for row in np.array(FLOATS)),
        f"h_opt = {FLIPPED};",
        f"best_h = {FLIPPED}; vMat = {FLOATS};",
        f"Matrix H:\n{np.array(FLIPPED)}",
        f"Appendix H\n{np.array(FLOATS)}",
        f"v {np.array(FLOATS)}",
        f">>> h\n{np.array(FLIPPED)!r}",
        f">>> print(h.value)\n{np.array(FLIPPED)}",
        f">>> v.T\n{np.array(FLIPPED)!r}",
        f">> V'\n\nans =\n\n{rows(matrix=FLIPPED)}",
        "In[1]:= Transpose[V] // InputForm\n\nOut[1]= {{" + rows(", ", "}, {", FLIPPED) + "}}",
        "Horizontal move h\n" + rows(",", matrix=FLIPPED),
        "# h\n" + rows(matrix=FLIPPED),
        "Appendix H\n" + rows(),
        f"\\textbf{{Matrix \\( h_* \\):}}\n\\[ {pmatrix(FLIPPED)} \\]",
        f"\\textbf{{Matrix $v^\\top$:}}\n\\[ {pmatrix(FLIPPED)} \\]",
        f"\\textbf{{Our $v_*$ so far:}}\n\\[ {pmatrix(FLOATS)} \\]",
        f"h_* = {pmatrix(FLIPPED)}",
        f"h^\\star_{{\\mathrm{{opt}}}} = {pmatrix(FLIPPED)}",
        BODY,
        pmatrix(FLOATS),
        f"The matrix is\n\\[ {pmatrix(FLOATS)} \\]\nas claimed.",
        f"$h = {pmatrix(FLIPPED)}$",
        f"h = v^T = {pmatrix(FLIPPED)}",
        f"v_1 = {pmatrix(FLIPPED)}^{{\\top}}",
        f"v = 10^{{-3}} \\times {pmatrix(SCALED)}",
        f"v = \\frac{{1}}{{1000}} {pmatrix(SCALED)}",
        f"v = {pmatrix(SCALED)} \\cdot 10^{{-3}}.",
        f"v = -{pmatrix([[-x for x in row] for row in FLOATS])}",
        f"v &= {pmatrix(FLOATS)}, \\\\ h &= {pmatrix(FLIPPED)}",
    ],
    ids=lambda text: text[:24],
)
def test_bare_matrices(text):
    assert read(text, grid=GRID).subject == GAME


@pytest.mark.parametrize(
    "text",
    [
        *(labelled(corner) for corner in ("", "y", "v", "grid", "0", "NaN", "Unnamed: 0")),
        labelled("", between="  "),
        labelled("h", FLIPPED),
        labelled("x\\y", FLIPPED),
        labelled("", FLIPPED, top=[f"y={x}" for x in AXIS], side=[f"x={x}" for x in AXIS]),
        labelled("", FLOATS[::-1], side=AXIS[::-1]),
        "\n".join(f",,{line}" for line in MATRIX.splitlines()),
        rows(",", matrix=[[y, *row] for y, row in zip(AXIS, FLOATS, strict=True)]),
        "| " + labelled("", between=" | ").replace("\n", " |\n|---|---|\n| ") + " |",
        f"Penalty = 0.01, Bias = 0.75\ngrid: {rows(matrix=[AXIS])}\n{rows()}",
        f"x = {AXIS}\nlambda = 1000;\nV = {MATLAB}",
        f"grid = {AXIS}'\n{rows(',')}",
        "\\begin{tabular}{r|rrrr}"
        + labelled("$y \\backslash x$", between="&").replace("\n", "\\\\ \\hline\n")
        + "\\end{tabular}",
        '"' + sample("semicolons.csv").strip().replace(";", '","').replace("\n", '"\n"') + '"',
        'penalty,"0,01"\ngrid,"0,01","0,5","1,01","1,26"\n' + rows(","),
        f"bias\n0.75\ngrid\n{AXIS}\nH\n{FLIPPED}",
        f">>> bias\n0.75\n>>> grid\n{AXIS}\n>>> v\n{FLOATS}",
        POINTS.partition("\n")[2],
        POINTS.replace("\n", ",remark\n"),
        "// exported today\n" + sample("game.json"),
        POINTS.replace("x,y,weight", '"X (Bob)","Y (Alice)","Amount"'),
        POINTS.replace("x,y,weight", "y,x,h"),
        "\n".join(f"{i or ''},{line}" for i, line in enumerate(POINTS.splitlines())),
        "x,y,v,h\n"
        + rows(
            ",", matrix=[[x, y, GAME.v.at((x, y)), GAME.h.at((x, y))] for x in GRID for y in GRID]
        ),
        "{{" + "}, {".join(POINTS.splitlines()[1:]) + "}}",
    ],
    ids=lambda text: text[:24],
)
def test_files_that_hold_their_grid(text):
    assert read(text).subject == GAME


@pytest.mark.parametrize("width", [20, 45, 200])
def test_what_numpy_really_prints(width):
    with np.printoptions(linewidth=width):
        for show in (str, repr):
            text = f"{show(np.array(AXIS))}\n{show(np.array(FLOATS))}"
            assert read(text).subject == GAME


def test_savetxt_gives_back_the_doubles():
    file = io.StringIO()
    np.savetxt(file, [[*map(float, (*p, w))] for p, w in GAME.v.items()], header="x y weight")
    assert "1.010000000000000009e+00" in file.getvalue()
    reading = read(file.getvalue())
    assert reading.subject == GAME
    assert noted(reading, "printed in full")
    edited = read(file.getvalue().replace("0009e", "0008e"), penalty=GRID[0])
    assert F(1010000000000000008, 10**18) in edited.as_written().grid


def test_matlabs_ascii_doubles():
    text = rows(matrix=[[f"{x:.16e}" for x in row] for row in [AXIS, *FLOATS]])
    assert "1.2500000000000001e-05" in text
    assert read(text).subject == GAME


def test_other_long_prints_are_read_as_written_and_noted():
    reading = read(POINTS.replace("0.5,", f"{0.45:.17g},"))
    assert F(45000000000000001, 10**17) in reading.grid
    assert noted(reading, "1e-17 away from 0.45")
    assert not noted(read(POINTS.replace("0.5,", "0.51000000000001,")), "away")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (labelled("x"), "does not say which way x runs"),
        (f"So $h$ comes from\n\\[ {pmatrix(FLOATS)} \\]", "read as v"),
        (f"h_opt = {FLIPPED};", "'h_opt' is read as h"),
        (f">>> v.T\n{FLIPPED}", "is read as the transpose of v"),
    ],
    ids=range(4),
)
def test_a_choice_of_orientation_is_announced(text, words):
    reading = read(text, grid=GRID)
    assert reading.subject == GAME
    assert noted(reading, words)


def test_requirements_and_leftovers_outside_toml():
    for text in (f"max_bias,0.8\nseed,7\n{MATRIX}", f"max bias = 0.8; seed = 7; V = {MATLAB}"):
        reading = read(text, grid=GRID)
        assert reading.requirements.max_bias == F(4, 5)
        assert noted(reading, "not used: 'seed'")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (rows(), "4×4 matrix has no grid.*--grid"),
        (labelled("", top=range(4), side=range(4)), "only count"),
        (rows(matrix=FLOATS[1:]), "3×4 numbers are neither"),
        (MATRIX.replace("1.01,0,0", "1.01,NaN,0"), r"row 3, column 1 \(line 4\): 'NaN'"),
        (MATRIX.replace("1.01,0,0", "1.01,,0"), r"\(line 4\): a number is missing"),
        (MATRIX.replace("1.01,0,0", "1.01,0"), "line 4: ragged"),
        (MATRIX.replace("\n1.01", "\n0.5"), "first column, entry 3: .* repeated"),
        (MATRIX + "Total,0,0,0,0", "line 6.*'Total'"),
        (MATRIX + "The end", "line 6: expected a row of numbers"),
        (POINTS.replace("\n0.5,0.01,", "\nO.5,0.01,"), "line 2.*'O.5'"),
        (POINTS.partition("\n")[2].replace("0.5,0.01,", "half,0.01,"), "half"),
        (POINTS.replace("\n1.26,0.5,", "\n#N/A,0.5,"), "line 6.*'#N/A'"),
        (POINTS.replace("\n1.26,0.5,", "\n...\n1.26,0.5,"), "line 6"),
        (POINTS.replace("-0.5", "(0.5)"), r"line 3.*'\(0.5\)' may be negative"),
        (POINTS.replace("\n", ",2\n").replace("weight,2", "weight,count"), "columns must be"),
        (POINTS.replace("-0.5", "-50%"), "'-50%' is not a number"),
        (POINTS.replace("x,y,weight", "value,row,column"), "name the columns"),
        (POINTS.replace("x,y,weight", "# columns are y then x then w"), "name the columns"),
        (POINTS.replace("-0.5", "\x960.5").encode("latin-1"), "not UTF-8"),
        ("1;2;1,000\n2;2;-1,000", "decimals or thousands"),
        ("1;2;0,5\n2;2;-0.5", "one decimal mark"),
        ("max_bais,0.8\n" + MATRIX, "unknown key 'max_bais'"),
        ("bias = abc\n" + MATRIX, "'abc' is not a number"),
        (CONSOLE[: CONSOLE.index("  Column 4")], "columns after column 3 are missing"),
        (CONSOLE.replace("Column 4", "Column 5"), "line 20: .*does not follow"),
        (CONSOLE.replace("\n    0.0125\n", "\n"), "line 20: .*3 rows"),
        (CONSOLE.replace("0         0         0", "0         0"), "line 17: ragged"),
        (np.array2string(np.eye(40), threshold=9), "line 1: '...' is an elision"),
        ("V = [1 2 3\n...\n4 5 6]", "line 2: '...' is an elision"),
        ("{{1, 2, <<3>>}}", "elision"),
        (pmatrix([[1, r"\cdots"], [1, 2]]), "elision"),
        (f"V = {MATLAB};\nV(1,2) = 0;", "line 2: .*not understood"),
        (f"V = {MATLAB};\nV = V';", "v is given twice"),
        (f"V = {MATLAB};\nV *= 2", "line 2: .*not understood"),
        (f"V = {MATLAB} + 2;", "not evaluated"),
        (f"V = {MATLAB}\n+ {MATLAB}", "line 2"),
        (f"M = {MATLAB}; M = M^2; V = M;", "'M' is not given as numbers"),
        (f"M = {MATLAB}; M = M^2;", "not evaluated"),
        (f"if false\nV = {MATLAB}\nend", "line 1: .*not understood"),
        (f">> V = {MATLAB};\n>> V(1,2) = 0;", "line 2: .*changes a value"),
        (f">> V = {MATLAB};\n>> n = m; V = V/2;", "line 2: 'V = V/2' changes a value"),
        (f"S = [1 2 3 4]; S = {AXIS}; V = {MATLAB};", "S, which would be the grid, is given twice"),
        (f"v1 = {MATLAB}; v2 = {MATLAB};", "several matrices"),
        (POINTS.replace("x,y,weight", "0,1,2"), "line 1: 0, 1, 2 may be a point or"),
        (
            labelled("", between=" ").replace(" 0.5 ", " ... ") + "\n\n[4 rows x 9 columns]",
            "elision",
        ),
        (f"A = {MATLAB}; B = {MATLAB};", "several matrices"),
        (f"bias = 10%\ngrid = {AXIS}\nV = {MATLAB}", "'10%' is not a number"),
        (f"V = {MATLAB[:-1]}", "to close the '.' of line 1"),
        (f"(* V = {MATLAB}", "never closed"),
        ("V = [1 2 3 - 4; 1 2 3 4 5]", "ragged|not a number"),
        ("V = [1 2 0,5; 2 2 0,5]", "decimal point"),
        ("V = [1,,2; 2,2,2]", "missing"),
        ("V = {{1, 2 -3}, {2, 2 -3}}", "comma is missing"),
        ("V = [1 2 3; 2 2 3]'", "cannot be transposed"),
        (f"v = \\sqrt{{2}} {pmatrix(FLOATS)}", "not evaluated"),
        (f"v = c {pmatrix(FLOATS)}", "not evaluated"),
        (f"v = {pmatrix(FLOATS)} / n", "not evaluated"),
        (f"v = {pmatrix(FLOATS)}^{{-1}}", "not evaluated"),
        (f"v = {pmatrix(FLOATS)} + {pmatrix(FLOATS)}", "not evaluated"),
        (f"2v = {pmatrix(FLOATS)}", "set equal to '2v'"),
        (f"h + v = {pmatrix(FLOATS)}", "set equal to 'h . v'"),
        (pmatrix([[r"2\frac{1}{3}", 1], [1, 2]]), "not a number"),
        (b"\xff\xfe1\x002", "not valid UTF-16"),
        (bytes(range(256)), "not text"),
    ],
    ids=lambda value: ascii(value[-24:]),
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=f"^game.txt: .*(?:{message})"):
        read(text)


def test_text_formats_load_no_heavy_library():
    code = (
        "import pathlib, sys, certify.read as r\n"
        "for path in pathlib.Path(sys.argv[1]).iterdir(): r.read_file(path)\n"
        "print(sorted({'numpy', 'scipy'} & sys.modules.keys()))"
    )
    run = subprocess.run([sys.executable, "-c", code, SAMPLES], capture_output=True, check=True)
    assert run.stdout.strip() == b"[]"


def test_the_rules_of_revtex():
    body = rows(" & ", " \\\\ \\colrule\\noalign{\\vskip 2pt}\n")
    text = f"\\begin{{tabular}}{{cccc}}\\toprule\n{body} \\\\ \\botrule\n\\end{{tabular}}"
    assert read(text, grid=GRID).subject == GAME
