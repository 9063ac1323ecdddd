"""A wrong index or a damaged file gives exit 2, and never an answer."""

import json
import shutil
from dataclasses import replace
from fractions import Fraction

import pytest
from support import CERTIFICATES

import certify
from certify.known import index, shelf
from certify.known.facts import Basis
from tools import ship_certificates

RECORD = "records/penalty-1/short.cert.json"
BOUND = "lower-bounds/small.cert.json"
POSSIBLE = ("--penalty", 1, "--bias", 0.155, "--messages", 3)
IMPOSSIBLE = ("--penalty", 0.01, "--bias", 1e-8, "--messages", 1000)


@pytest.fixture
def folder(tmp_path, monkeypatch, capsys):
    """A shelf of one record and one bound, with their matrices and their index."""
    folder = tmp_path / "shelf"
    originals = {RECORD: "examples/bias-0.155-rounds-8", BOUND: "lower-bounds/small-moves"}
    for name, original in originals.items():
        (folder / name).parent.mkdir(parents=True)
        shutil.copy(CERTIFICATES / f"{original}.cert.json", folder / name)
    monkeypatch.setattr(shelf, "FOLDER", folder)
    monkeypatch.setattr(index, "PATH", tmp_path / "index.txt")
    ship_certificates.refresh()
    capsys.readouterr()
    return folder


def rewrite_index(basis, /, **changes):
    index.write(
        [
            row._replace(fact=replace(row.fact, **changes)) if row.fact.basis == basis else row
            for row in index.read()
        ]
    )


def assert_refused(ran, cause):
    assert (ran.exit, ran.out) == (2, "")
    assert cause in ran.err
    assert "install certify again" in ran.err


def test_the_undamaged_shelf_answers(run, folder):
    assert (run("frontier", *POSSIBLE).exit, run("frontier", *IMPOSSIBLE).exit) == (0, 1)
    found = certify.frontier(penalty=1, bias=0.155, messages=3).certificate
    assert found.data == certify.compile(folder / RECORD).data


@pytest.mark.parametrize(
    ("basis", "changes", "question"),
    [
        (Basis.COMPILED, {"bias": Fraction(1, 10)}, (1, "--bias", 0.1, "--messages", 3)),
        (Basis.COMPILED, {"messages": 2}, (1, "--bias", 0.155, "--messages", 2)),
        (Basis.COMPILED, {"penalty": Fraction(0)}, (0, "--bias", 0.155)),
        (Basis.COMPILED, {"register_qubits": 3}, (1, "--messages", 3, "--max-register-qubits", 3)),
        (Basis.THEOREM_34, {"basis": Basis.ANALYSED, "messages": 2}, (1, "--messages", 2)),
        (Basis.LOWER_BOUND, {"messages": 10**30}, (0, "--bias", 0, "--messages", 1e25)),
        (Basis.LOWER_BOUND, {"penalty": Fraction(2)}, (2, "--bias", 0, "--messages", 5)),
        (Basis.LOWER_BOUND, {"bias": Fraction(1, 10)}, (0, "--bias", 0.09, "--messages", 5)),
        (Basis.LOWER_BOUND, {"name": RECORD}, (0, "--bias", 0, "--messages", 5)),
    ],
)
def test_an_index_that_says_too_much(run, folder, basis, changes, question):
    rewrite_index(basis, **changes)
    assert_refused(run("frontier", "--penalty", *question), "does not prove what the index says")


def test_a_bound_that_is_widened_too_far(run, folder):
    rewrite_index(Basis.LOWER_BOUND, bias=Fraction(1, 10), widened=True)
    assert_refused(run("frontier", "--penalty", 0, "--bias", 0.09, "--messages", 5), "damaged")


def test_a_row_cannot_pass_for_an_argument(run, folder):
    rewrite_index(Basis.COMPILED, basis=Basis.ARGUMENT, name=None)
    assert_refused(run("frontier", *POSSIBLE), "damaged")


@pytest.mark.parametrize("kept", [0, 1, -1])
def test_an_index_that_has_lost_rows(run, folder, kept):
    index.PATH.write_text("".join(index.PATH.read_text().splitlines(keepends=True)[:kept]))
    assert_refused(run("frontier", *POSSIBLE), "the index of shipped certificates is damaged")


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.unlink(),
        lambda path: path.write_bytes(b""),
        lambda path: path.write_bytes(b"[]"),
        lambda path: path.write_bytes(b"\xff" + path.read_bytes()),
        lambda path: path.write_bytes(path.read_bytes()[: path.stat().st_size * 3 // 4]),
    ],
)
@pytest.mark.parametrize("part", ["record", "matrices", "bound"])
def test_a_damaged_file(run, folder, part, damage):
    paths = {"record": folder / RECORD, "matrices": shelf.matrices_of(RECORD)}
    damage(paths.get(part, folder / BOUND))
    assert_refused(run("frontier", *(POSSIBLE if part in paths else IMPOSSIBLE)), "damaged")


def test_a_false_bound_is_no_no(run, folder):
    document = json.loads((folder / BOUND).read_bytes())
    document["lower_bound"]["steps_at_least"] = str(10**90)
    (folder / BOUND).write_text(json.dumps(document))
    assert_refused(run("frontier", *IMPOSSIBLE), "damaged")


def test_a_refresh_follows_the_folder_and_redoes_only_what_changed(folder, capsys):
    other = RECORD.replace("short", "other")
    (folder / RECORD).rename(folder / other)
    assert not ship_certificates.is_current(other, index.read())
    ship_certificates.refresh()
    assert capsys.readouterr().out == f"Indexing {other}\n"
    assert {row.fact.name for row in index.read()} == {other, BOUND}
    assert list(folder.rglob("*.txt")) == [shelf.matrices_of(other)]
    shelf.matrices_of(other).write_text("")
    assert not ship_certificates.is_current(other, index.read())
