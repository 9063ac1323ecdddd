import hashlib
import json
from fractions import Fraction as F
from pathlib import Path

import pytest
from read_support import FLOATS, GAME, GRID, V, noted, read, rows, sample

from certify.errors import InputError
from certify.model import Block, Direction, Game, Move, Protocol, Requirements, Weights
from certify.read import read_file

FROZEN = Path(__file__).parent.with_name("frozen")
TOML, JSON = sample("game.toml"), sample("game.json")
BLOCKS = (FROZEN / "blocks.toml").read_text()
TRANSPOSED = rows(matrix=list(zip(*FLOATS, strict=True)))


def test_frozen_matrix():
    path = FROZEN / "game.toml"
    (reading,) = read_file(path)
    low, end = F(51000000000001, 10**14), F(8, 5)
    v = Weights(
        {
            (1, low): F(-1, 3),
            (2, low): F(1, 10**18),
            (2, 1): F(-1, 2),
            (1, end): F(1, 3),
            (end, end): F(1, 2),
            (end, 2): F(-3127296215851036, 10**20),
        }
    )
    assert reading.subject == Game(1, v.transpose(), v, (end, end))
    assert reading.grid == (low, 1, end, 2)
    assert reading.requirements == Requirements(F(1, 10**18), F(1, 8), 10**6, 24)
    assert reading.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()
    assert (reading.name, reading.block, reading.title) == (str(path), None, None)


def test_frozen_points():
    (reading,) = read_file(FROZEN / "points.json")
    a, b, c, half = F(1, 100), F(101, 100), F(3, 2), F(1, 2)
    h = Weights({(a, b): -half, (b, b): half})
    v = Weights({(b, a): -half, (b, b): -half, (b, c): 1})
    assert reading.subject == Game(a, h, v, (b, c))
    assert (reading.grid, reading.notes) == ((a, b, c), ())
    assert reading.requirements == Requirements(max_epsilon=0)


def test_frozen_blocks():
    h = Weights({(1, 2): F(-1, 8), (2, 2): F(1, 8)})
    moves = Move(Direction.HORIZONTAL, h), Move(Direction.VERTICAL, h.transpose())
    assert read(BLOCKS).subject == Protocol(1, (Block(4, moves),), (2, 2))


def test_blocks_infer_their_ends_and_may_carry_witnesses():
    text = BLOCKS.replace("penalty = 1\nfinal_point = [2, 2]", "")
    reading = read(text.replace('"vertical",', '"Vertical", witnesses = [{at = "2"}],'))
    assert reading.subject == read(BLOCKS).subject
    assert noted(reading, "Λ = 1")
    assert noted(reading, "final point [2, 2]")


@pytest.mark.parametrize("name", ["game.toml", "game.json", "game.txt", "-"])
@pytest.mark.parametrize(
    "text",
    [
        TOML.upper(),
        JSON.upper(),
        "A title\n" + TOML,
        "A title\n" + TOML + "[require]\n",
        TOML.replace("-", "−"),
        TOML.replace("bias = 0.75", "bias = 0.75\nFinal-Point = [1.26, 1.26]"),
    ],
    ids=range(6),
)
def test_untidy_files(text, name):
    assert read(text, name).subject == GAME


@pytest.mark.parametrize(
    "form",
    [
        "penalty = {}\nbias = 0\nv = [[0, 0, -{}]]",
        '{{"penalty": {}, "bias": 0, "v": [[0, 0, "-{}/1"]]}}',
    ],
)
def test_integers_past_pythons_digit_limit(form):
    digits = "1" + "0" * 5000
    game = read(form.format(digits, digits), "game.toml").subject
    assert (game.penalty, game.v.total()) == (10**5000, -(10**5000))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TOML.replace("penalty", "penalti"), "unknown key 'penalti'; did you mean penalty"),
        (TOML + "colour = 3", "unknown key 'colour'"),
        (TOML.replace("0, 0, 0, ", "0, 0, 0, 1/") + "colour = 3", "not valid TOML"),
        (TOML.replace('"', "") + "colour = 3", "unknown key 'colour'"),
        (TOML + "max_bias = 1", r"belongs under \[require\]"),
        ("[require]\n" + TOML, r"belongs above \[require\]"),
        (TOML + "[require]\nmax_bais = 1", "require: unknown key 'max_bais'"),
        (TOML + "[require]\nmax_rounds = 1.5", "require.max_rounds: 1.5 is not an integer"),
        (TOML + "[require]\nmax_bias = -1", "require.max_bias: -1 is negative"),
        (TOML + "Penalty = 0.01", "penalty is given twice"),
        (TOML + "bias = 0.75\n", "not valid TOML.*line 11"),
        (JSON.replace('"grid"', '"h": [], "grid"'), "'h' is given twice"),
        (JSON[:-9], "line 9, column .*not valid JSON"),
        (JSON.replace("[0, ", "[NaN, "), "h, row 1, column 1: 'NaN' is not a finite"),
        (JSON.replace("[0, ", "[null, "), "h, row 1, column 1: .*null"),
        (TOML.replace("[0, 0,", "[inf, 0,"), "v, row 3, column 1: 'inf' is not a finite"),
        (TOML.replace("[0, 0,", "[true, 0,"), "v, row 3, column 1: .*Boolean"),
        (TOML.replace("[0, 0,", "[0,"), "v, row 3: ragged"),
        (TOML.replace(", 1.26]", "]"), "4×4, but the grid calls for 3×3"),
        (
            TOML.replace("0.5, 1.01", "0.010, 1.01"),
            "grid, entry 2: the coordinate 0.01 is repeated",
        ),
        (TOML.replace("0.5, 1.01", "-0.5, 1.01"), "grid, entry 2: the coordinate -0.5 is negative"),
        (TOML.replace("y = 0.01", "y = -1"), "penalty: -1 is negative"),
        (TOML.replace("0.75", "0,75"), "line 3"),
        (TOML.replace("0.75", "-2"), "negative coordinate"),
        (TOML + "final_point = [1, 1]", "bias 0.75 contradicts the final point"),
        (TOML + "final_point = [1, 1, 1]", "final_point: expected two"),
        (TOML + "blocks = []", "in place of h and v"),
        ("v = [[1, 2, 3], [1, 2.0, 4]]", r"v, row 2: the point \[1, 2\] is repeated"),
        ("v = [[1, -2, 3]]", "v, row 1: the coordinate -2 is negative"),
        ("v = [[1, 2, 0]]", "no weight"),
        ("penalty = 1", "there is no game"),
        ("", "empty"),
        (BLOCKS.replace("= 4", "= 0"), r"blocks\[0\].repeat: 0 is not a positive"),
        (BLOCKS.partition("moves")[0], r"blocks\[0\]: moves is missing"),
        (BLOCKS.replace("vertical", "up"), r"moves\[1\].direction"),
        (json.dumps({"format": "pentipg-certificate/1", "game": {}}), "`certify check`"),
    ],
    ids=lambda value: value[-30:],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=f"^game.toml: .*{message}"):
        read(text, "game.toml")


def test_hints_fill_in_and_may_repeat():
    hints = {"penalty": GRID[0], "bias": F(3, 4), "final_point": GAME.final_point, "grid": GRID}
    for text in (TOML, JSON, rows()):
        reading = read(text, **hints)
        assert (reading.subject, reading.notes) == (GAME, ())


@pytest.mark.parametrize("text", [TOML, JSON], ids=["toml", "json"])
@pytest.mark.parametrize(
    "hint", [{"penalty": F(1)}, {"bias": F(1)}, {"final_point": (F(1), F(1))}, {"grid": GRID[1:]}]
)
def test_a_hint_may_not_contradict(text, hint):
    with pytest.raises(InputError, match="contradicts"):
        read(text, **hint)


def test_a_hinted_grid_keeps_its_order():
    reading = read(rows(matrix=[row[::-1] for row in FLOATS[::-1]]), grid=GRID[::-1])
    assert (reading.subject, reading.grid) == (GAME, GRID)
    assert noted(reading, "not sorted")


def test_inference_is_announced():
    assert read(rows(), grid=GRID).notes == (
        "Inferred from h + v: Λ = 0.01.",
        "Inferred from h + v: the final point [1.26, 1.26], of bias 0.75.",
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("v = [[3, 1, -0.5], [3, 3, 0.5]]", r"starts at \[1, 3\], which is not"),
        ("v = [[1, 1, -0.5], [1, 3, 0.5]]", "does not show one start"),
        ("v = [[2, 1, -0.5], [2, 3, 0.5]]", "final point is not given"),
    ],
)
def test_nothing_is_inferred_in_doubt(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_stated_end_that_the_weights_miss_is_kept_and_noted():
    reading = read(TOML.replace("1.01", "1.0100000002").replace("0.75", "0.7"))
    assert reading.subject.final_point == (F(121, 100),) * 2
    assert noted(reading, "2e-10 away")
    assert noted(reading, "ends at [1.26, 1.26]")


def test_the_transpose_is_offered_and_never_taken():
    as_read = read(TRANSPOSED, grid=GRID)
    assert as_read.subject.v == V.transpose()
    assert noted(as_read, "Try with --transpose")
    swapped = read(TRANSPOSED, grid=GRID, transpose=True)
    assert swapped.subject == GAME
    assert not noted(swapped, "transpose")
    assert noted(read(rows(), grid=GRID, transpose=True), "Try without --transpose")


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        read_file(tmp_path / "absent.toml")
