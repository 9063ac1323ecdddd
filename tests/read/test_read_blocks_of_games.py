import os
from fractions import Fraction as F
from pathlib import Path

import pytest
from read_support import GAME, GRID, noted, read, sample

from certify.errors import InputError
from certify.read import Hints, read_bytes, read_file

ONE = sample("authors.txt")
XVALUES = "Xvalues = {0.01, 0.5, 1.01, 1.26}"
SEVERAL = "".join(
    [
        ONE,
        ONE.replace(XVALUES, ""),
        ONE.replace("0.01, 0.5,", "0.01, 0.005,").replace("A small", "An unsorted"),
        ONE.replace("0, 0, 0, -1/2;", "0, 0, 0, -1/2 @ (;"),
        "-----\nThe last\n" + ONE.replace("A small game\n", ""),
    ]
)
AUTHORS = Path(os.environ.get("CERTIFY_AUTHORS_FILE", ""))
PAPER = Path(os.environ.get("CERTIFY_PAPER_TEX", ""))
needs_authors = pytest.mark.skipif(
    not AUTHORS.name, reason="set CERTIFY_AUTHORS_FILE to the authors' Matrices_TIPG.txt"
)


def test_each_block_is_judged_alone():
    good, gridless, unsorted, broken, last = read_bytes(SEVERAL.encode(), "f.txt")
    assert (good.subject, good.block, good.title) == (GAME, 1, "A small game")
    assert str(gridless).startswith("f.txt, block 2: V: the 4×4 matrix has no grid")
    assert "--grid and --block 2" in str(gridless)
    assert noted(unsorted, "not sorted: 0.005 (entry 2) comes after 0.01")
    assert unsorted.subject.v[F(1, 200), F(1, 100)] == F(-1, 80000)
    assert unsorted.grid[0] == F(1, 200)
    assert str(broken).startswith(f"f.txt, block 4: line {3 * ONE.count(chr(10)) + 11}: ")
    assert (last.subject, last.name, last.title) == (GAME, "f.txt, block 5", "The last")


def test_picking_a_block():
    reading = read(SEVERAL, block=2, grid=GRID)
    assert (reading.subject, reading.block) == (GAME, 2)
    assert read(ONE, block=1).block is None
    with pytest.raises(InputError, match=r"block 2: .*no grid"):
        read(SEVERAL, block=2)
    for block in (0, 6):
        with pytest.raises(InputError, match="the file has blocks 1 to 5"):
            read(SEVERAL, block=block)


@pytest.mark.parametrize("grid", ["Xvalues", "S"])
def test_a_new_grid_starts_a_block_where_there_is_no_rule(grid):
    text = ONE.partition("\n")[2].replace("Xvalues", grid)
    first, second = read_bytes((text + text.replace("small", "second")).encode(), "f.txt")
    assert first.subject == second.subject == GAME
    assert (first.title, second.title) == ("A small game", "A second game")


def test_latex_games_one_after_another():
    one = sample("nested.tex")
    text = one + one.replace("\\end{bmatrix}", "\\end{bmatrix}^2") + one.replace("1.26\\}", "2\\}")
    first, broken, last = read_bytes(text.encode(), "f.tex")
    assert first.subject == GAME
    assert str(broken).startswith("f.tex, block 2: line 29: '^2")
    assert last.subject.final_point == (2, 2)


@needs_authors
@pytest.mark.skipif(not PAPER.name, reason="set CERTIFY_PAPER_TEX to the paper's LaTeX source")
def test_the_papers_own_latex():
    section = PAPER.read_bytes().partition(b"{sec:list_TIPGs}\n")[2].partition(b"\\section")[0]
    games = [reading.subject for reading in read_bytes(section, "paper.tex")]
    assert [game.bias for game in games] == [F(5, 10**6), F(1, 200), F(1, 10**14)]
    assert games[0].v[F(7, 10), F(3, 10)] == F("-0.012549")
    assert games[1] == read_file(AUTHORS, Hints(block=6))[0].subject


@needs_authors
def test_the_authors_file():
    entries = read_file(AUTHORS)
    assert "block 3: V: the 8×8 matrix has no grid" in str(entries.pop(2))
    assert [(r.block, r.subject.penalty, r.subject.bias) for r in entries] == [
        (1, 1, F(5, 10**6)),
        (2, 1, F(5, 10**6)),
        (4, F(1, 100), F(1, 10**14)),
        (5, F(1, 10), F(1, 200)),
        (6, 1, F(1, 200)),
    ]
    assert [r.block for r in entries if noted(r, "not sorted")] == [4]
    assert not any(noted(r, "transpose") for r in entries)
    assert read_file(AUTHORS, Hints(block=6))[0].title == "TIPG 2 in paper"
