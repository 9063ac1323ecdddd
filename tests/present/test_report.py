"""`certify report`."""

import base64
import json
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from support import CERTIFICATES, ROOT, TESTS, document

from certify import Certificate
from certify.literature.audit.finding import Standing
from certify.present.figures.tradeoff import caption_of, tradeoff
from certify.present.report import latex, make_report, names, summary
from certify.present.report.origin import origin
from certify.present.report.player import player_data

CORRECT = TESTS / "certificates" / "correct"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def values(self, attribute):
        return [found[attribute] for _, found in self.tags if attribute in found]


def test_one_page_stands_alone_for_every_kind(run, tmp_path):
    assert run("report", CORRECT, "-o", "page.html").exit == 0
    page = Page(tmp_path / "page.html")
    assert "arXiv:2510.03218v1" in page.text
    assert "the paper" not in page.text.lower()
    for path in CORRECT.iterdir():
        assert all(claim in page.text for claim in Certificate.load(path).claims.values())
        assert f"certify check {path}" in page.text
    protocols = [path for path in CORRECT.iterdir() if "protocol" in document(path)]
    assert len(page.values("data-protocol")) == len(protocols)
    assert len(page.values("src")) > 2 * len(protocols)
    for source in page.values("src"):
        image = base64.b64decode(source.removeprefix("data:image/svg+xml;base64,"), validate=True)
        assert ElementTree.fromstring(image).tag.endswith("svg")
    assert {link[1:] for link in page.values("href")} == set(page.values("id")) - {"_player"}


@pytest.mark.parametrize(("kind", "code"), [("incorrect", 1), ("unreadable", 2)])
def test_it_verifies_before_it_draws(run, tmp_path, kind, code):
    assert run("report", CORRECT, CORRECT.parent / kind, "--latex", "t.tex").exit == code
    assert not list(tmp_path.iterdir())


def test_several_processes_give_the_same_page_and_the_same_no(run, tmp_path):
    paths = [CORRECT / "many-laps.json", CORRECT / "protocol.json"]
    for jobs in "12":
        assert run("report", CORRECT, "-o", f"{jobs}.html", "--jobs", jobs).exit == 0
    assert (tmp_path / "1.html").read_bytes() == (tmp_path / "2.html").read_bytes()
    (tmp_path / "false.json").write_bytes(paths[1].read_bytes().replace(b'"1/5"', b'"1/6"'))
    ran = run("report", *paths, "false.json", "--jobs", "2")
    assert ran.exit == 1
    assert "false.json: " in ran.last
    assert not (tmp_path / "report.html").exists()
    for jobs in "12":
        assert run("report", "false.json", "missing.json", "--jobs", jobs).exit == 1
        assert run("report", "missing.json", "false.json", "--jobs", jobs).exit == 2


def test_every_verdict_of_the_audit_has_its_colour():
    style = (ROOT / "certify/present/report/browser/page.css").read_text(encoding="utf-8")
    assert [standing for standing in Standing if f".{standing.name} " not in style] == []


def test_text_from_files_stays_text(run, tmp_path):
    words, name = "<script>alert(1)</script> {{ 7 * 7 }} $\\x$ \ud800", "<b>a&b_$ x'.json"
    certificate = document(CORRECT / "counterexample-sum.json") | {"source": {words: words}}
    (tmp_path / name).write_text(json.dumps(certificate))
    assert run("report", name, "--latex", "table.tex").exit == 0
    page = Page(tmp_path / "report.html")
    assert words[:-1] in page.text
    assert "certify check '<b>a&b_$ x'\"'\"'.json'" in page.text
    assert [tag for tag, _ in page.tags].count("script") == 1  # our own
    assert r"\textless{}b\textgreater{}a\&b\_\$ x' &" in (tmp_path / "table.tex").read_text()


@pytest.mark.parametrize(("kind", "start"), [("pdf", b"%PDF"), ("svg", b"<?xml")])
def test_figures_are_saved_and_repeatable(run, tmp_path, kind, start):
    for folder in "ab":
        path = CORRECT / "counterexample-lambda.json"
        assert run("report", path, "--figures", folder, "--format", kind).exit == 0
    name = f"counterexample-lambda-counterexample.{kind}"
    first, second = ((tmp_path / folder / name).read_bytes() for folder in "ab")
    assert first == second
    assert first.startswith(start)


def test_the_page_never_replaces_a_certificate(run, tmp_path):
    data = (CORRECT / "counterexample-sum.json").read_bytes()
    (tmp_path / "c.json").write_bytes(data)
    assert run("report", "c.json", "-o", "c.json").exit == 2
    assert (tmp_path / "c.json").read_bytes() == data


def test_released_figure_names_stay_and_a_width_is_kept(run, tmp_path):
    paths = [CORRECT / "protocol.json", CORRECT / "obstruction.json"]
    ran = run("report", *paths, "--figures", "f", "--format", "svg", "--width", "8.89cm", "--json")
    kinds = ["protocol-frames", "protocol-protocol", "protocol-protocol-profiles"]
    assert {f"f/{name}.svg" for name in [*kinds, "obstruction-potential", "tradeoff"]} <= set(
        ran.json["written"]
    )
    for path in (tmp_path / "f").iterdir():
        assert ElementTree.parse(path).getroot().get("width") == "252pt"


@pytest.mark.parametrize("width", ["wide", "-3in", "1cm", "246", "nan", ""])
def test_a_bad_width_is_refused_before_any_work(run, tmp_path, width):
    ran = run("report", CORRECT / "protocol.json", "--figures", "f", f"--width={width}")
    assert ran.exit == 2
    assert "--width: " in ran.last
    assert not list(tmp_path.iterdir())


def cells(path):
    (row,) = summary.rows({"c": Certificate.load(path)})
    return {figure: cell.text for figure, cell in row.cells.items()}, row


def test_the_summary_rounds_to_the_safe_side():
    texts, _ = cells(CORRECT / "game-theorem-protocol.json")
    assert list(texts.values()) == ["1", "0.002", "≤ 1.43744", "146", "15"]
    texts, row = cells(CERTIFICATES / "audit" / "pentipg-2-grid.cert.json")
    assert texts["epsilon_approx"] == "≤ 0.132979"
    assert row.remarks == ["its grid and final point force ε_approx ≥ 0.132977"]


def test_a_game_without_a_protocol_shows_its_own_bias():
    texts, row = cells(CERTIFICATES / "audit" / "pentipg-2-grid.cert.json")
    assert texts["bias"] == "0.005"
    assert row.cells["bias"].of_game
    assert not cells(CERTIFICATES / "solver-8x8.cert.json")[1].cells["bias"].of_game


def test_the_compiled_counts_stand_apart_from_those_of_theorem_34():
    texts, _ = cells(CERTIFICATES / "compiled" / "spekkens-rudolph-1.cert.json")
    assert (texts["rounds"], texts["qubits"]) == ("8", "9")
    assert (texts["messages"], texts["quantum_qubits"]) == ("3", "5")


def test_a_lower_bound_has_no_bias_of_its_own():
    texts, row = cells(CORRECT / "lower-bound-moves.json")
    assert list(texts) == ["penalty"]
    assert re.fullmatch(r"bias ≤ \S+ needs ≥ \S+ moves", row.remarks[0])


def test_the_table_compiles_with_every_kind_of_result(typeset):
    paths = [*sorted(CORRECT.iterdir()), CERTIFICATES / "solver-8x8.cert.json"]
    certificates = {str(path): Certificate.load(path) for path in paths}
    certificates["[*]50%_a&b^#~\\é.json"] = certificates[str(paths[0])]
    table = latex.table(certificates)
    assert table.isascii()
    assert r"solver-8x8 & game, protocol & $1$ & $0$ & $0.11$ & $219{,}999{,}226$ & $18$" in table
    assert r"$4\times10^{18}$" in table
    assert "Missing character" not in typeset("\\tracingonline=1" + table)


def test_the_usual_table_fits_a_page(typeset):
    paths = ["solver-8x8", "audit/pentipg-2-grid", "compiled/spekkens-rudolph-1"]
    table = latex.table({p: Certificate.load(CERTIFICATES / f"{p}.cert.json") for p in paths})
    assert r"compiled: bias $\le 0.153887$, $3$ messages, $5$ register qubits" in table
    assert "Overfull" not in typeset(r"\noindent" + table, r"\setlength{\textwidth}{6.5in}")


def test_short_names_differ_even_where_the_folders_are_the_same():
    paths = ["a/b/c.json", "b/a/c.json", "d.json", "d.cert.json"]
    assert len(set(names.short_names(paths).values())) == len(paths)


@pytest.mark.parametrize("text", ["1/0", "much", "", "0.5", "1/2, x"])
def test_an_origin_that_is_no_number_is_passed_on(text):
    assert [shown for _, shown in origin({"change": text, "grid": text})] == [text, text]


def test_progress_counts_the_certificates():
    certificate = Certificate.load(CORRECT / "witness-with-cuts.json")
    calls = []
    make_report({"a": certificate, "b": certificate}, progress=lambda *call: calls.append(call))
    assert calls == [(1, 2), (2, 2)]


def test_the_player_leaves_out_a_listed_weight_of_zero():
    path = CERTIFICATES / "examples" / "bias-0.155-rounds-8.cert.json"
    padded = document(path)
    padded["protocol"]["blocks"][0]["moves"][0]["points"].append(["77", "78", "0"])
    plain = player_data(Certificate.load(path))
    assert plain
    assert player_data(Certificate(json.dumps(padded).encode())) == plain


def test_a_counterexample_says_in_its_row_what_it_refutes():
    _, row = cells(CERTIFICATES / "audit" / "pentipg-2.cert.json")
    assert row.remarks == [
        "refutes the validity of the vertical line x = 2.5: its weights do not sum to zero"
    ]


def test_the_tradeoffs_caption_explains_its_key_and_nothing_else():
    protocol = Certificate.load(CORRECT / "protocol.json")
    bound = Certificate.load(CERTIFICATES / "lower-bounds" / "penalty-1-bias-0.07.cert.json")
    alone, shaded = (caption_of(tradeoff(shown)) for shown in ([protocol], [protocol, bound]))
    assert ("red region" in alone, "red region" in shaded) == (False, True)
    assert ("cross" in alone, "triangle" in alone) == (True, False)
