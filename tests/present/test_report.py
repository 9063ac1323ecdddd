"""`certify report`."""

import base64
import json
from fractions import Fraction
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from support import TESTS, document

from certify import Certificate
from certify.certificate.decode import counterexample
from certify.model import Direction, Weights
from certify.present.figures import points, profiles
from certify.present.figures.tradeoff import tradeoff
from certify.present.report.summary import row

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
    for path in CORRECT.iterdir():
        assert all(claim in page.text for claim in Certificate.load(path).claims.values())
        assert f"certify check {path}" in page.text
    assert len(page.values("src")) == 16
    for source in page.values("src"):
        image = base64.b64decode(source.removeprefix("data:image/svg+xml;base64,"), validate=True)
        assert ElementTree.fromstring(image).tag.endswith("svg")
    assert {link[1:] for link in page.values("href")} == set(page.values("id"))


@pytest.mark.parametrize(("kind", "code"), [("incorrect", 1), ("unreadable", 2)])
def test_it_verifies_before_it_draws(run, tmp_path, kind, code):
    assert run("report", CORRECT, CORRECT.parent / kind, "--latex", "t.tex").exit == code
    assert not list(tmp_path.iterdir())


def test_text_from_files_stays_text(run, tmp_path):
    words, name = "<script>alert(1)</script> {{ 7 * 7 }} $\\x$ \ud800", "<b>a&b_$ x'.json"
    certificate = document(CORRECT / "counterexample-sum.json") | {"source": {words: words}}
    (tmp_path / name).write_text(json.dumps(certificate))
    assert run("report", name, "--latex", "table.tex").exit == 0
    page = Page(tmp_path / "report.html")
    assert words[:-1] in page.text
    assert "certify check '<b>a&b_$ x'\"'\"'.json'" in page.text
    assert "script" not in {tag for tag, _ in page.tags}
    assert r"\textless{}b\textgreater{}a\&b\_\$ x'.json &" in (tmp_path / "table.tex").read_text()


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


def test_the_summary_rounds_to_the_safe_side():
    cells = row("", Certificate.load(CORRECT / "game-theorem-protocol.json"))
    assert cells[2:] == ("1", "0.002", "≤ 1.43744", "146", "15")


def test_discs_show_sign_and_size():
    one, two = Fraction(1), Fraction(2)
    move = Weights({(one, two): Fraction(-1, 4), (two, two): Fraction(1)})
    (axes,) = points.discs({Direction.HORIZONTAL: move}, one, (two, two)).axes
    filled, hollow = axes.collections[:2]
    assert (filled.get_offsets().tolist(), hollow.get_offsets().tolist()) == ([[1, 1]], [[0, 1]])
    assert filled.get_sizes() == 4 * hollow.get_sizes()
    assert hollow.get_facecolor().tolist() == [[1, 1, 1, 1]]


@pytest.mark.parametrize("scale", ["1", "1e-400", "1e400"])
def test_a_violation_is_marked_where_it_is(scale):
    unit = Fraction(scale)
    line = [[str(unit), "1"], [str(2 * unit), "-1"]]
    fault = counterexample(
        {"direction": "vertical", "at": "1", "line": line, "lambda": str(10 * unit)}
    )
    mark = profiles.of_counterexample(fault).axes[1].lines[0]
    assert mark.get_xydata()[0] == pytest.approx([int(scale.partition("e")[2] or 0) + 1, -1])


def test_the_tradeoff_sets_a_protocol_beside_the_baselines():
    (axes,) = tradeoff([Certificate.load(CORRECT / "protocol.json")]).axes
    ours, simplest, claimed, limit = (line.get_xydata()[0].tolist() for line in axes.lines)
    assert (ours, claimed) == ([8, 0.2], [25180, 0.09])
    assert (simplest[1], limit[1]) == pytest.approx((0.153887, 0.115850), abs=1e-6)
