"""`plot` and `report` take every result that makes sense, and the example notebook runs."""

import json

import matplotlib
import pytest
from support import BAD_GAME, CERTIFICATES, ROOT, TESTS

import certify
from certify import Certificate, InputError, NotProved, Refuted

FROZEN = TESTS / "certificates" / "correct"
PROTOCOL = FROZEN / "protocol.json"


def titles(figure):
    return [axes.get_title() for axes in figure.axes]


def test_every_form_of_a_result_gives_the_same_figure():
    certificate = Certificate.load(PROTOCOL)
    forms = [str(PROTOCOL), certificate.data, certify.prove(certificate), certificate.protocol]
    for result in forms:
        assert titles(certify.plot(result, steps=[0, -1])) == ["start", "move 4\nvertical"]


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("game-theorem-protocol", "h: horizontal lines"),
        ("many-laps", "start"),
        ("obstruction", "The potential F"),
        ("lower-bound-plain", "moves ≥"),
        ("quantum", "register qubits"),
    ],
)
def test_the_default_figure_is_what_the_certificate_was_made_for(name, title):
    assert title in titles(certify.plot(FROZEN / f"{name}.json"))[0]


def test_a_no_is_drawn_as_a_no(tmp_path):
    (tmp_path / "game.toml").write_text(BAD_GAME)
    with pytest.raises(NotProved) as no:
        certify.prove(tmp_path / "game.toml", as_is=True)
    assert titles(certify.plot(no.value))[1] == "Invalid: the weights sum to 0.25"


def test_a_list_gives_bias_against_moves():
    assert titles(certify.plot([PROTOCOL, FROZEN / "many-laps.json"])) == ["Λ = 0", "Λ = 1"]


@pytest.mark.parametrize(
    ("result", "options", "cause"),
    [
        (PROTOCOL, {"kind": "game"}, "no 'game'; it has frames, protocol, "),
        (PROTOCOL, {"steps": [5]}, r"steps\[0\]: .* from 0 to 4"),
        (PROTOCOL, {"steps": [0.5]}, "whole number"),
        (PROTOCOL, {"steps": 3}, "a list"),
        (PROTOCOL, {"steps": []}, "from 1 to 100"),
        (FROZEN / "many-laps.json", {"steps": range(10**18)}, "from 1 to 100"),
        (PROTOCOL, {"kind": "protocol", "steps": [1]}, 'go with the kind "frames"'),
        (PROTOCOL, {"width": 0}, "width: "),
        ([FROZEN / "obstruction.json"], {}, "none of these has a protocol"),
        ([], {}, "nothing to draw"),
        (NotProved("no"), {}, "without evidence"),
        (None, {}, "not NoneType"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_its_cause(result, options, cause):
    with pytest.raises(InputError, match=cause):
        certify.plot(result, **options)


@pytest.mark.parametrize("function", [certify.plot, certify.report])
def test_a_false_certificate_is_not_drawn(function):
    with pytest.raises(Refuted):
        function(PROTOCOL.read_bytes().replace(b'"1/5"', b'"1/6"'))


def test_the_users_settings_are_neither_used_nor_changed():
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30}):
        figure = certify.plot(PROTOCOL, steps=[0])
        assert figure._repr_png_().startswith(b"\x89PNG")
        assert figure.axes[0].title.get_fontsize() == 8
        assert matplotlib.rcParams["font.size"] == 30


def test_a_report_is_saved_and_has_its_figures(tmp_path):
    report = certify.report([PROTOCOL, Certificate.load(PROTOCOL)], width="column")
    report.save(tmp_path / "page.html")
    assert (tmp_path / "page.html").read_bytes() == report.html
    assert report.figures["result-2-frames"].get_figwidth() == 3.4
    assert "result-2 & protocol" in report.latex
    assert repr(report).startswith("<Report: 2 certificates, 7 figures, ")


def test_bounds_are_shown_and_saved(tmp_path):
    bounds = certify.bounds(CERTIFICATES / "solver-8x8.cert.json")
    bounds.save(tmp_path / "bounds.json")
    saved = json.loads((tmp_path / "bounds.json").read_text())
    assert saved["proved"]["c1_limit"] == {"lower": "0.005", "upper": "0.005"}
    assert str(bounds.figures["c1_limit"]) == "0.005"
    assert "proved 0.005" in bounds._repr_html_()
    assert len(repr(bounds)) < 200


def test_a_simulation_is_shown_drawn_and_saved(tmp_path):
    found = certify.simulate(CERTIFICATES / "compiled" / "spekkens-rudolph-0.cert.json")
    found.save(tmp_path / "found.json")
    assert json.loads((tmp_path / "found.json").read_text()) == found.figures
    assert found.figures["cheating_bob"] == pytest.approx(2**-0.5 - 0.5, abs=1e-4)
    assert "0.500000" in found._repr_html_()
    assert len(repr(found)) < 200
    bars = certify.plot(found).axes[0].patches
    assert [bar.get_width() for bar in bars] == pytest.approx([2**-0.5 - 0.5] * 2, abs=1e-4)


def test_the_example_notebook_runs(tmp_path, monkeypatch):
    import nbformat
    from nbclient import NotebookClient

    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "docs" / "example.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    shown = [output.get("data", {}) for output in outputs]
    assert sum("image/png" in data for data in shown) == 4
    assert any("Bias of Bob&#x27;s best attack" in data.get("text/html", "") for data in shown)
    assert "quantum" in Certificate.load(tmp_path / "example.cert.json").claims
