"""Frames joined by arrows, in the ways that papers and people write them."""

from fractions import Fraction as F
from itertools import pairwise
from pathlib import Path

import pytest
from read_support import noted, read, sample
from support import ROOT

from certify.errors import InputError
from certify.model import Block, Direction, Move, Protocol, Weights
from certify.read import Hints, read_values

FROZEN = Path(__file__).parent.parent / "frozen"
B = F(2, 3)
FRAMES = [
    {(0, 1): F(1, 2), (1, 0): F(1, 2)},
    {(0, 1): F(1, 2), (B, 0): F(1, 4), (2, 0): F(1, 4)},
    {(0, 1): F(1, 2), (B, 0): F(1, 4), (2, 1): F(1, 4)},
    {(B, 1): F(3, 4), (B, 0): F(1, 4)},
    {(B, F(3, 4)): F(1)},
]
MOVES = tuple(
    Move(direction, Weights(after) - Weights(before))
    for direction, (before, after) in zip(list(Direction) * 2, pairwise(FRAMES), strict=True)
)
PROTOCOL = Protocol(F(0), (Block(1, MOVES),), (B, F(3, 4)))


def sums(term="{w} [{x},{y}]", plus=" + ", number=str):
    return [
        plus.join(term.format(w=number(w), x=number(x), y=number(y)) for (x, y), w in frame.items())
        for frame in FRAMES
    ]


def written(arrow="\n-> ", **style):
    return arrow.join(sums(**style))


def latex(value):
    return rf"\frac{{{value.numerator}}}{{{value.denominator}}}" if value.denominator > 1 else value


PLAIN = written()
ALIGNED = written(" \\\\\n&\\to ", term=r"{w}\left\llbracket {x},{y}\right\rrbracket", number=latex)


@pytest.mark.parametrize("name", ["frames.txt", "frames.tex", "parameters.toml"])
def test_frozen_samples(name):
    reading = read((FROZEN / name).read_bytes(), name)
    assert reading.subject == PROTOCOL
    assert not reading.surds


@pytest.mark.parametrize(
    "arrow",
    [
        *(" -> ", "->", " →\n", " ->\n-> ", "\n\n  ==> ", " ⟶ ", " ↦ ", "\n--split--> "),
        *(" -(merge)-> ", " —h→ ", " ->[raise] ", "\n-> merge: ", "  (split)\n-> ", "  (3)\n-> "),
        *("  by Lemma 2\n-> ", "  # a -> [1,2]\n-> ", "\nStep 2: -> ", "\n(2) -> "),
        *("\n  ↓ merge\n", " →ᵛ ", " -> raise\n", " ≈ [1, 1] -> ", "\n-----\n-> "),
        *(r" \to ", r"\longrightarrow", r"\xrightarrow[\text{a}]{\mathrm{h}_{1}}", r"\to_{h} "),
        *(r"\overset{\text{split}}{\longrightarrow}", r"\stackrel{v}\to ", "$ $\\mapsto$ $"),
        *(r" \\[2pt] & \Rightarrow & ", "\\]\nNow we merge.\n\\[\\rightarrow ", r" \\ \to{}& "),
    ],
)
def test_arrows(arrow):
    assert read(written(arrow)).subject == PROTOCOL


@pytest.mark.parametrize(
    "term",
    [
        *("{w}[{x}, {y}]", "{w}*[{x},{y}]", "{w}·⟦{x},{y}⟧", "({w})[[{x},{y}]]", "{w} ({x}, {y})"),
        *(r"{w}\cdot\points{{{x},{y}}}", r"{w}\,[\![{x},\;{y}]\!]", r"{w}\Big[{x},{y}\Big]"),
        *("{w} (2[{x},{y}])/2", r"{w}\underbrace{{[{x},{y}]}}_{{\text{{a point}}}}"),
    ],
)
@pytest.mark.parametrize("number", [str, latex])
def test_points(term, number):
    assert read(written(term=term, number=number)).subject == PROTOCOL


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.replace("1/2", "½").replace("1/4", "¼").replace("2/3", "⅔").replace("3/4", "0.75"),
        written(plus="\n + "),
        written(plus=" +\n + "),
        written(term="{w}\n[{x},\n{y}]", number=latex),
        f"Spekkens-Rudolph\n================\n{PLAIN}.\nSo the game ends at [2/3, 3/4].",
        f"From [0,1] and [1,0] in four moves\n\n```\n{PLAIN}\n```",
        "\n".join(f"{before} -> {after}" for before, after in pairwise(sums())),
        "\n-> ".join(f"p_{index} = {frame}" for index, frame in enumerate(sums())),
        "\n-> ".join(f"Frame {index}: {frame}" for index, frame in enumerate(sums())),
        PLAIN.replace("1/2 [0,1] + 1/2 [1,0]", "([0,1] + [1,0])/2 = 1/2 ([1,0] + [0,1])"),
        PLAIN.replace("3/4 [2/3,1]", "[2/3,1] - 2.5e-1 [2/3,1]"),
        PLAIN.replace("2/3", "b") + "\nwhere b = 2c, c = 1/3 and penalty = 0.",
        "Λ = 0; p = 2  x = 1/3 ≈ 0.33\n" + PLAIN.replace("2/3", "px").replace("0", "Λ"),
        '[parameters]\nb = "2/3"\n' + PLAIN.replace("2/3", "b") + "\n[require]\nmax_bias = 1",
        "P_{\\text{A}}^{\\ast} = 2/3\n" + PLAIN.replace("2/3", "P_A^*"),
        PLAIN.replace("1/2 [0,1] + 1/2 [1,0]", r"\text{start} = \frac{[0,1] + \pg{1}{0}}{2}"),
        PLAIN.replace("[2/3,3/4]", r"\boxed{[\mathbf{2/3},3/4]} =: e"),
        "w = 3/4\n" + PLAIN.replace("-> 3/4", "-> merge w"),
        "Penalty: 0\nfinal_point = [2/3, 3/4]\nbias = 1/4\n" + PLAIN,
        f"\\begin{{align*}}\n{ALIGNED}\n\\end{{align*}}",
        f"\\[\\begin{{array}}{{rl}}\n{ALIGNED}\n\\end{{array}}\\]",
        ALIGNED.replace(r"\frac{1}{2}", r"\half"),
        "\\documentclass[a4paper,11pt]{article}\n\\def\\a#1{[#1]}\n\\begin{document}\n"
        "\\section{The game}\nAs $\\epsilon \\to 0$, we reach $[1/2, 1/2]$ \\cite{a,b}. With\n"
        f"\\begin{{equation}}\\begin{{split}}{ALIGNED}\\end{{split}}\\end{{equation}}\n"
        "\\end{document}",
    ],
    ids=lambda text: ascii(text[:25]),
)
def test_layouts(text):
    assert read(text).subject == PROTOCOL


def test_each_move_knows_its_arrow_and_line():
    places = read((FROZEN / "frames.tex").read_bytes()).places
    assert places == (
        "arrow 1 (line 4)",
        "arrow 2 (line 6)",
        "arrow 3 (line 8)",
        "arrow 4 (line 9)",
    )


def test_the_example_has_one_coordinate_for_each_surd():
    reading = read((ROOT / "examples" / "spekkens-rudolph.txt").read_bytes())
    assert reading.surds
    assert noted(reading, "Surds were rounded")
    assert (len(reading.grid), reading.digits) == (4, None)
    assert abs(2 * reading.subject.final_point[0] ** 2 - 1) < F(1, 10**44)
    assert reading.subject.frame(-1) == Weights.unit(reading.subject.final_point)


def test_rounded_frames_are_read_as_printed():
    text = """0.5 [0.333333, 1.33333] + 0.5 [1.33333, 0.333333]
    -> 0.5 [0.333333, 1.33333] + 0.333333 [1.1, 0.333333] + 0.166666 [3, 0.333333]
    -> 0.5 [0.333333, 1.33333] + 0.333334 [1.1, 0.333333] + 0.166666 [3, 1.33333]
    -> 0.666667 [1.1, 1.33333] + 0.333334 [1.1, 0.333333]
    -> 0.999999 [1.1, 1.00001]"""
    reading = read(text)
    assert (reading.digits, reading.subject.penalty) == (6, F("0.333333"))
    assert [way for way, _ in reading.subject.directed_moves()] == list(Direction) * 2
    assert reading.subject.frame(-1) == Weights({(F("1.1"), F("1.00001")): F("0.999999")})
    assert noted(reading, "is Λ + 1 but for its last digit")


def test_an_invalid_move_is_left_to_the_prover():
    moves = read(PLAIN.replace("1/4 [2,1]", "1/5 [2,1]")).subject.directed_moves()
    assert [way for way, _ in moves] == list(Direction) * 2
    assert moves[1][1].total() == F(-1, 20)


def test_the_caller_may_set_parameters_and_the_penalty():
    text = "x = 1\n½[Λ,Λ+1] + ½[Λ+1,Λ] → ½[Λ+1,Λ+1] + ½[Λ+1,Λ] → [Λ+1,Λ+x]"
    reading = read(text, penalty=F(2), parameters={"x": "1/2"})
    assert reading.subject.final_point == (3, F(5, 2))
    assert read(f"Λ = 0\n{text}", parameters={"Lambda": 5}).subject.penalty == 5
    assert read(PLAIN, transpose=True).subject.final_point == (F(3, 4), B)
    assert read(f"max_bias = 1/3\n{PLAIN}").requirements.max_bias == F(1, 3)


def test_frames_in_memory():
    rows = [[[str(x).replace("2/3", "b"), y, w] for (x, y), w in f.items()] for f in FRAMES]
    for frames in (FRAMES, rows, PLAIN.replace("2/3", "b")):
        reading = read_values(frames=frames, parameters={"b": "2/3"}, hints=Hints())
        assert reading.subject == PROTOCOL


@pytest.mark.parametrize(
    ("name", "remark"),
    [("paper.tex", "A raise is $[0,1] \\to [1,1]$.\n"), ("matrix.csv", "# [0,1] -> [1,1]\n")],
)
def test_a_matrix_outranks_frames_beside_it(name, remark):
    assert read(remark + sample(name)).subject == read(sample(name)).subject


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLAIN.replace("[2,1]", "[3,1]"), r"arrow 2 \(line 3\): .*neither horizontal nor vertical"),
        (PLAIN.replace("[2,1]", "[z,1]"), r"frame 3 \(line 3\): .*unknown name 'z'"),
        (PLAIN.replace("[2,1]", "[-2,1]"), r"frame 3 \(line 3\): .*negative coordinate"),
        (PLAIN.replace("[2,1]", "[2]"), "line 3: expected"),
        (PLAIN.replace("3/4 [", "1 - 1/4 ["), "line 4: .*needs brackets"),
        (PLAIN.replace("-> 3/4", "3/4"), "line 4: .*no arrow leads to it"),
        (PLAIN.replace("+ 1/4 [2,1]", "1/4 [2,1]"), r"line 3: expected '\+' or an arrow"),
        (PLAIN.replace("[1,0]", "[2,0]"), r"the first frame \(line 1\) is not the start"),
        (" -> ".join(reversed(sums())), "from the start to the final point"),
        (" -> ".join(sums()[:3]), "the last frame .* has 3 points"),
        ("\n".join(sums()), "join the frames with arrows"),
        (f"-> {PLAIN}", "no frame stands before"),
        (f"{PLAIN} ->", "line 5: expected a weight and a point"),
        (f"The game is {PLAIN}".replace("\n", " "), "put words on a line of their own"),
        (f"penalty = 1\n{PLAIN}", "contradicts the first frame"),
        (f"a = 1\na = 2\n{PLAIN}", "line 2: 'a' is given twice"),
        (f"a = 9^9^9\n{PLAIN}", r"'a' \(line 1\): .*limit"),
        (f"max_bais = 1\n{PLAIN}", "did you mean max_bias"),
        (f"{PLAIN}\n---\n{PLAIN}", "line 7: .*a second game"),
        ("(" * 40 + PLAIN, "nesting"),
    ],
    ids=lambda value: ascii(value[-25:]),
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
