"""An exported game is the certified one, digit for digit, and its LaTeX fits a page."""

import csv
import io
from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CERTIFICATES, GOOD_GAME, TESTS, document

import certify
from certify import InputError
from certify.certificate import claims
from certify.model import Game, Weights
from certify.model.numerals import numeral
from certify.present.exports import FORMATS, files
from certify.read import parse_number, read_bytes

SOLVED = CERTIFICATES / "solver-8x8.cert.json"
FROZEN = TESTS / "certificates" / "correct"
WITH_GAME = [
    path for path in sorted(CERTIFICATES.rglob("*.json")) if b'"game"' in path.read_bytes()
]
HAIR = F(1, 10**30)


def stored_game(path):
    stored = document(path)
    return claims.game.read(stored["game"], F(stored["penalty"]))


def read_back(text):
    (reading,) = read_bytes(text.encode(), "game")
    return reading.as_written().subject


def lift(start, end, weight):
    return Weights([(start, -weight), (end, weight)])


def raises_to(penalty, beta, alpha):
    """A valid game in which each start point is raised, and then raised again, to the end."""
    low, high, half = F(penalty), F(penalty) + 1, F(1, 2)
    h = lift((low, high), (beta, high), half) + lift((high, low), (beta, low), half)
    v = lift((beta, high), (beta, alpha), half) + lift((beta, low), (beta, alpha), half)
    return Game(low, h, v, (F(beta), F(alpha)))


sizes = st.one_of(
    st.integers(0, 4).map(F),
    st.fractions(0, 9, max_denominator=50),
    st.decimals(0, 9, places=20).map(F),
    st.sampled_from([F("0.3"), F("0.30000000000000004"), 1 + HAIR, HAIR, F(10**25), F(1, 3**70)]),
    st.just(F("1.0000000000000001e-30")),  # a double printed in full, but meant as it stands
)


@st.composite
def valid_games(draw):
    """Any raises are valid, whatever their ε_approx. Half of the games have none."""
    penalty = draw(sizes)
    beta = penalty + 1 + draw(sizes)
    alpha = draw(st.just(beta) | sizes.map(lambda size: penalty + 1 + size))
    exact = raises_to(penalty, beta, alpha)
    h, v = (exact.h, exact.v) if draw(st.booleans()) else (Weights(), Weights())
    for x, y, step, weight in draw(st.lists(st.tuples(*[sizes] * 4), max_size=6)):
        v += lift((x, y), (x, y + step), weight)
    if not (h or v):
        v = exact.v
    if draw(st.booleans()):
        h = v.transpose()
    return Game(penalty, h, v, (beta, alpha))


@given(sizes, sizes, st.sampled_from([1, -1]))
def test_a_numeral_loses_no_digit(top, bottom, sign):
    value = sign * top / (bottom or 1)
    assert parse_number(numeral(value), "") == value


@pytest.mark.parametrize("name", FORMATS)
@settings(max_examples=120)
@given(game=valid_games())
def test_any_game_reads_back_the_same(name, game):
    assert read_back(FORMATS[name].write_game(game)) == game


@settings(max_examples=40)
@given(game=valid_games(), suffix=st.sampled_from([".toml", ".csv", ".tex"]))
def test_any_valid_game_proves_again(tmp_path_factory, game, suffix):
    path = tmp_path_factory.mktemp("export") / f"game{suffix}"
    certify.export(game, path)
    assert certify.prove(path, as_is=True).game == game


@pytest.mark.parametrize("path", WITH_GAME, ids=lambda path: path.name)
def test_each_committed_game_proves_again(run, path):
    game = stored_game(path)
    for name, known in FORMATS.items():
        assert run("export", f"--{name}", path, "-o", f"game{known.suffix}").exit == 0
        assert run("prove", "--as-is", f"game{known.suffix}").exit == 0
        assert stored_game("game.cert.json") == game


@pytest.mark.parametrize("name", ["protocol.json", "many-laps.json"])
def test_a_protocol_proves_again_from_toml(run, name):
    assert run("export", "--toml", "--protocol", FROZEN / name, "-o", "p.toml").exit == 0
    assert certify.prove("p.toml", as_is=True).protocol == certify.check(FROZEN / name).protocol


def test_a_protocol_is_exported_only_if_asked_for_or_alone(run):
    both = FROZEN / "game-theorem-protocol.json"
    assert run("export", "--toml", both, "--json").json["exported"] == "game"
    assert run("export", "--toml", both, "--protocol", "--json").json["exported"] == "protocol"
    assert (
        run("export", "--toml", FROZEN / "protocol.json", "--json").json["exported"] == "protocol"
    )


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (("--csv", FROZEN / "protocol.json"), "Export it as TOML"),
        (("--latex", FROZEN / "many-laps.json"), "certify report --figures"),
        (("--toml", FROZEN / "lower-bound-plain.json"), "only the lower bound"),
        (("--csv", "--protocol", SOLVED), "it goes with --toml"),
        (("--csv", "--toml", SOLVED), "choose one format"),
    ],
)
def test_what_a_format_cannot_hold_is_refused_with_advice(run, tmp_path, arguments, advice):
    ran = run("export", *arguments)
    assert (ran.exit, list(tmp_path.iterdir())) == (2, [])
    assert advice in ran.err


def test_only_an_unedited_export_is_replaced(run, tmp_path):
    path = tmp_path / "game.toml"
    certify.export(raises_to(1, 2, 2), path)
    assert run("export", "--toml", SOLVED, "-o", path).exit == 0
    assert read_back(path.read_text()) == stored_game(SOLVED)
    for own_work in (GOOD_GAME, path.read_text() + "# my remark\n"):
        path.write_text(own_work)
        assert run("export", "--toml", SOLVED, "-o", path).exit == 2
        with pytest.raises(InputError, match="would overwrite"):
            certify.export(SOLVED, path)
        assert path.read_text() == own_work


def test_a_file_that_reads_back_differently_is_not_written(monkeypatch, tmp_path):
    monkeypatch.setitem(FORMATS, "toml", files.Format(".toml", lambda game: GOOD_GAME))
    with pytest.raises(certify.Undecided, match="reads back differently"):
        certify.export(SOLVED, tmp_path / "game.toml")
    assert not list(tmp_path.iterdir())


def test_an_unknown_format_is_refused(tmp_path):
    with pytest.raises(InputError, match="give the format"):
        certify.export(SOLVED, tmp_path / "game.xlsx")
    with pytest.raises(InputError, match="one of toml, csv, latex"):
        certify.export(SOLVED, format="json")


def test_the_csv_is_rectangular():
    rows = list(csv.reader(io.StringIO(certify.export(SOLVED, format="csv"))))
    assert {len(row) for row in rows} == {4}
    assert sum(F(row[3]) for row in rows[3:]) == 0


def test_a_caption_rounds_only_upwards():
    game = raises_to(0, F(4, 3) + HAIR, 1)
    caption = certify.export(
        Game(game.penalty, game.h * F(1, 7**20), game.v, game.final_point), format="latex"
    )
    assert r"\varepsilon \le 0.8334$" in caption
    assert r"\mathrm{approx}} \le 2$" in caption


def long_game(points, weight):
    exact = raises_to(F(1, 3), 2, 3)
    lifts = (lift((F(i), F(0)), (F(i), F(1)), weight) for i in range(points))
    return Game(exact.penalty, exact.h, sum(lifts, exact.v), exact.final_point)


def test_tables_fit_the_page_and_read_back_from_within_a_paper(typeset):
    games = [stored_game(path) for path in WITH_GAME]
    games += [long_game(30, F(2, 3) ** 150), long_game(600, F(1, 7)), raises_to(HAIR, 2 + HAIR, 3)]
    body = "Some words.\n\\clearpage\n".join(certify.export(game, format="latex") for game in games)
    log = typeset(body)
    assert "Overfull" not in log
    assert "Float too large" not in log
    assert [each.as_written().subject for each in read_bytes(body.encode(), "paper.tex")] == games


def test_a_caption_under_one_table_says_nothing_of_the_next():
    text = (
        r"\begin{table}\caption{penalty $\Lambda = 7$ and final point $[8, 8]$}\end{table}"
        r"\begin{tabular}{lll} x & y & v \\ 2 & 1 & -0.5 \\ 2 & 2 & 0.5 \end{tabular}"
    )
    assert read_back(text).penalty == 1


def test_a_second_table_is_joined_only_if_it_says_that_it_continues():
    text = certify.export(long_game(60, F(1, 7)), format="latex")
    assert "continued" in text
    with pytest.raises(InputError, match="given twice"):
        read_back(text.replace("continued", "again"))


@settings(max_examples=25)
@given(valid_games())
def test_exact_arrays_prove_again(game):
    assert certify.prove(**certify.arrays(game, exact=True)._asdict(), as_is=True).game == game


def test_float_arrays_have_a_row_for_each_y():
    found = certify.arrays(raises_to(1, 2, 3))
    assert found.grid.tolist() == [1, 2, 3]
    assert found.h.tolist() == [[0, 0, 0], [-0.5, 0.5, 0], [0, 0, 0]]
    assert found.v.tolist() == [[0, -0.5, 0], [0, -0.5, 0], [0, 1, 0]]
    assert (found.v.dtype, found.penalty, found.final_point) == (np.float64, 1, (2, 3))


@pytest.mark.parametrize(
    ("result", "cause"),
    [
        (raises_to(1, 2, 2 + HAIR), "the same float"),
        (raises_to(1, 2, 10**400), "too large for a float"),
        (FROZEN / "protocol.json", "no h and v"),
    ],
)
def test_what_float_arrays_cannot_hold_is_refused(result, cause):
    with pytest.raises(InputError, match=cause):
        certify.arrays(result)
