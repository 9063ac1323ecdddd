"""The paper's plots: what each value rests on, and how it is marked."""

import csv
import io
from fractions import Fraction

import pytest

from certify.literature.audit.finding import Audit, Finding, Standing
from certify.literature.figures import Status, paper_figures
from certify.present.figures import paper

pytestmark = pytest.mark.xdist_group("paper-figures")

VERDICTS = {
    "A protocol with the figures of (i) exists": Standing.IMPOSSIBLE,
    "A protocol with the figures of (iii) exists": Standing.CONFIRMED,
    "For penTIPG 1 with δ = δ_min + 1e-7, the rounds": Standing.CONTRADICTED,
    "For penTIPG 1 with δ = δ_min + 1e-7, err": Standing.FORMULAS_ONLY,
}


@pytest.fixture(scope="module")
def made():
    findings = [Finding("§1", claim, "", "", "", verdict) for claim, verdict in VERDICTS.items()]
    return paper_figures(Audit(findings))


def data(made, name):
    (figure,) = (each for each in made.figures if each.name == name)
    return [datum for plot in figure.plots for datum in plot.data]


def test_a_stated_value_stands_as_the_audit_judged_it(made):
    stated = {each.label: each.status for each in data(made, "reward-qubits") if each.claimed}
    assert stated == {"(i)": Status.REFUTED, "(ii)": Status.OPEN, "(iii)": Status.CERTIFIED}
    stated = [each.status for each in data(made, "pentipg-1-delta-1e-7") if each.claimed]
    assert stated == [Status.FORMULA, Status.REFUTED]


@pytest.mark.parametrize("name", ["reward-qubits", "reward-messages"])
def test_each_certified_point_is_a_figure_of_its_certificate(made, name):
    ours = [
        each for each in data(made, name) if each.status is Status.CERTIFIED and not each.claimed
    ]
    assert sum("records" in each.series for each in ours) > 10
    for each in ours:
        figures = made.certificates[each.certificate].figures.values()
        assert {each.x, each.y - Fraction(1, 2)} <= set(figures)


def test_the_printed_formulas_give_the_audits_values_and_are_never_certified(made):
    curves = [each for each in data(made, "pentipg-1-delta-1e-5") if not each.claimed]
    assert {each.status for each in curves} == {Status.FORMULA}
    assert float(curves[-1].y) == pytest.approx(7.8e6, rel=0.01)


def test_the_two_curves_cross_at_the_best_measurement(made):
    points = [each for each in data(made, "spekkens-rudolph") if not each.claimed]
    alice, bob = points[::2], points[1::2]
    assert [float(each.y) for each in bob] == pytest.approx([float(each.x) - 0.5 for each in bob])
    assert [each.y for each in alice] == sorted((each.y for each in alice), reverse=True)
    assert min(abs(a.y - b.y) for a, b in zip(alice, bob, strict=True)) < 1e-5


def test_each_figure_has_all_its_values_in_its_table_and_a_panel_for_each_plot(made):
    for figure in made.figures:
        rows = list(csv.DictReader(io.StringIO(figure.csv)))
        values = [float(each.y) for each in data(made, figure.name)]
        assert [float(row["y"]) for row in rows] == pytest.approx(values, rel=1e-13)
        assert len(paper.drawing(figure).figure().axes) == len(figure.plots)
