import pytest
from read_support import read, sample

from certify.checker import MAX_BYTES, MAX_LINE, MAX_POINTS
from certify.errors import InputError
from certify.read import Hints, read_bytes, read_values
from certify.read.limits import MAX_BLOCKS, MAX_NAMES, MAX_NUMBERS


def points(rows):
    return "penalty = 1\nbias = 0\n" + "\n".join(f"{x} {y} {weight}" for x, y, weight in rows)


PAST = {
    "64 MiB": lambda: b" " * (MAX_BYTES + 1),
    "numbers in a file": lambda: "0 " * (MAX_NUMBERS + 1),
    "exponents": lambda: sample("game.toml").replace("0.75", "1e999999999"),
    "digits": lambda: sample("game.toml").replace("0.75", "7" * 100_001),
    "in one entry": lambda: "V = [" + "1/" * 400_000 + "1]",
    "500,000 points": lambda: "1,1,1\n" * (MAX_POINTS + 2),
    "lines of words": lambda: "seed,1\n" * (MAX_NAMES + 1),
    "matrices": lambda: "\\begin{matrix}1\\end{matrix}" * (MAX_BLOCKS + 1),
    "total length": lambda: points((1, y, "1e99999") for y in range(1000)),
    "points in a line": lambda: points((1, y, 1) for y in range(MAX_LINE + 1)),
    "a line's work": lambda: points((1, f"{y}e-900", 1) for y in range(1, 400)),
    "all lines": lambda: points((x, f"{y}e-900", 1) for x in range(16) for y in range(1, 300)),
    "common denominator": lambda: points((y, y, f"1/{10**900 + y}") for y in range(400)),
    "blocks in a file": lambda: "V = [1]\n---\n" * (MAX_BLOCKS + 1),
    "statements": lambda: "a = [1];" * (MAX_NAMES + 1),
}


@pytest.mark.parametrize("limit", PAST)
def test_past_a_limit(limit):
    with pytest.raises(InputError, match=f"past the limit.*{limit}|{limit} is past the limit"):
        read(PAST[limit]())


@pytest.mark.parametrize(
    "text",
    [
        "v = " + "[" * 10**5,
        '{"v": ' + "[" * 10**5,
        "{" * 10**5,
        "a." * 10**5 + "a = 1",
        "{'v': " * 10**4,
        "{'v': [" * 10**4,
    ],
    ids=range(6),
)
def test_nesting(text):
    with pytest.raises(InputError, match="nesting"):
        read(text, "game.toml")


@pytest.mark.parametrize("piece", ["(1*", "t(", "-(", "2*", "(2*[", "np.array("])
def test_endless_factors(piece):
    with pytest.raises(InputError):
        read("V = " + piece * 10**4 + "[[1, 2], [3, 4]]")


def test_too_many_points():
    with pytest.raises(InputError, match="500,000 points"):
        read_values(v=[()] * (MAX_POINTS + 1), hints=Hints())


def test_the_longest_line_is_read():
    assert len(read(points((1, y, 1) for y in range(MAX_LINE))).subject.v) == MAX_LINE


def test_long_white_space_in_latex():
    text = sample("paper.tex")
    assert read(text.replace("we find", " " * 200_000)).subject == read(text).subject


def test_blocks_share_one_budget():
    with pytest.raises(InputError, match="total length"):
        read_bytes(b"V = [1 2 1e99999;]\n---\n" * 500, "game.txt")
