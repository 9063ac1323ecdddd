"""`certify reproduce`, and the table in the docs."""

import contextlib
import io
import json
import os
import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from support import CERTIFICATES, GOOD_GAME, ROOT

import certify
from certify import cli
from certify.literature.audit import Audit, Finding, Standing, every_grid, games
from certify.literature.published import CLAIMED_PROTOCOLS, GAMES, PublishedGame
from certify.present.audit_table import markdown

pytestmark = pytest.mark.xdist_group("audit")
PAPER = os.environ.get("CERTIFY_PAPER_TEX")


@pytest.fixture(scope="module")
def audit(tmp_path_factory):
    folder = tmp_path_factory.mktemp("audit")
    with contextlib.redirect_stdout(io.StringIO()) as out:
        assert cli.run(["reproduce", "-o", str(folder), "--json"]) == 0
    return folder, [Finding(**row) for row in json.loads(out.getvalue())["findings"]]


def test_the_docs_hold_this_table(audit):
    def settled(text):  # a solver's luck may change the size of the protocol that it finds
        return re.sub(r"\| \d+ rounds on \d+ qubits \| \*\*confirmed", "", text)

    page = (ROOT / "docs" / "audit.md").read_text(encoding="utf-8")
    assert settled(markdown(audit[1], "../certificates/audit/")) in settled(page)


def test_every_row_points_to_certificates_that_hold_and_are_committed(audit):
    folder, findings = audit
    named = {name for finding in findings for name in finding.certificates}
    assert named == {path.name for path in folder.glob("*.json")}
    assert named == {path.name for path in (CERTIFICATES / "audit").iterdir()}
    page = (folder / "index.html").read_text(encoding="utf-8")
    for name in named:
        new, old = certify.check(folder / name), certify.check(CERTIFICATES / "audit" / name)
        assert (new.claims.keys(), new.penalty) == (old.claims.keys(), old.penalty)
        assert f"certify check {name}" in page


@pytest.mark.parametrize("number", GAMES)
def test_a_counterexample_is_traced_to_the_printed_game(audit, number):
    source = audit[0] / "games" / f"pentipg-{number}.toml"
    for folder in (audit[0], CERTIFICATES / "audit"):
        assert certify.check(folder / f"pentipg-{number}.cert.json", source=source).counterexample


def test_the_verdict_follows_the_game(monkeypatch):
    mended = PublishedGame(1)
    mended.__dict__["data"] = GOOD_GAME.encode()
    monkeypatch.setitem(GAMES, 1, mended)
    assert next(games.findings(Audit())).verdict is Standing.CONFIRMED


def test_what_is_impossible_is_ruled_out_by_the_committed_certificates(audit):
    impossible = [row.certificates for row in audit[1] if row.verdict == Standing.IMPOSSIBLE]
    figures = [certify.check(CERTIFICATES / "audit" / name).figures for (name,) in impossible]
    *protocols, points, norm = figures
    for claimed, bound in zip(CLAIMED_PROTOCOLS[:2], protocols, strict=True):
        assert bound["penalty"] == claimed.penalty
        assert bound["lower_bound_bias"] > claimed.bias  # the step to protocols needs the room
        assert bound["steps_at_least"] - 1 > claimed.rounds  # N moves are N − 1 messages
    setting = [points[key] for key in ("penalty", "lower_bound_bias", "lower_bound_epsilon")]
    assert setting == [Fraction("0.01"), Fraction("1e-14"), Fraction("1e-18")]
    assert points["points_at_least"] > 64
    assert norm["norm_at_least"] > 5


@pytest.mark.parametrize("change", [{"rounds": 10**40}, {"bias": Fraction(1, 10)}])
def test_a_claim_that_the_bound_leaves_open_is_not_called_impossible(change):
    modest = replace(CLAIMED_PROTOCOLS[0], **change)
    assert every_grid.protocol_finding(Audit(), modest).verdict is Standing.NOT_CHECKABLE


@pytest.mark.parametrize(
    ("rounds", "verdict"), [(10**30 - 2, Standing.IMPOSSIBLE), (10**30 - 1, Standing.NOT_CHECKABLE)]
)
def test_a_bound_of_n_moves_is_one_of_n_less_one_messages(rounds, verdict):
    claimed = replace(CLAIMED_PROTOCOLS[0], rounds=rounds)
    assert every_grid.protocol_finding(Audit(), claimed).verdict is verdict


@pytest.mark.skipif(not PAPER, reason="set CERTIFY_PAPER_TEX to the paper's LaTeX source")
def test_the_packaged_games_are_the_papers_digit_for_digit():
    text = Path(PAPER).read_text(encoding="utf-8")
    for number, published in GAMES.items():
        part = text[text.index(f"\\subsubsection{{penTIPG ${number}$") :]
        grid = re.findall(r"[\d.]+", re.search(r"S = \\\{(.*?)\\\}", part)[1])
        matrix = re.findall(
            r"-?\d\.\d{6}", part[: part.index("\\end{bmatrix}")].split("bmatrix")[1]
        )
        assert list(published.reading.grid) == list(map(Fraction, grid))
        assert re.findall(r"-?\d\.\d{6}", published.data.decode().partition("\nv = ")[2]) == matrix


def test_a_file_is_no_folder(run, tmp_path):
    (tmp_path / "notes").write_text("mine")
    assert run("reproduce", "-o", "notes").exit == 2
    assert (tmp_path / "notes").read_text() == "mine"
