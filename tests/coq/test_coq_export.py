"""The exported text, and `certify export`."""

import json
import shlex
import subprocess

import coq_examples as examples
import pytest
from support import TESTS, document

from certify.cli import run
from certify.coq import export, sections, statements, unchecked
from certify.errors import InputError

INTRUDER = "1. Axiom oops : False"


def everything():
    return examples.document(
        game=examples.game(),
        protocol=examples.draining(),
        counterexample=examples.counterexample(),
        obstruction=examples.obstruction(),
        source={"command": "search"},
    )


def test_no_text_of_a_certificate_reaches_the_file():
    certificate, ignored = everything(), []
    original = export(certificate)
    for holder, key in examples.leaves(certificate):
        before, holder[key] = holder[key], INTRUDER
        try:
            assert export(certificate) == original
            ignored.append(key)
        except InputError:
            pass
        holder[key] = before
    assert sorted(ignored) == ["at", "command", "direction"]  # the source; where the bad line lies


@pytest.mark.parametrize("value", [None, 7, [], [[]], {}])
def test_a_misshapen_section_is_an_input_error(value):
    for section in "game", "protocol", "counterexample", "obstruction", "theorem":
        with pytest.raises(InputError, match=section):
            export(everything() | {section: value})


def test_a_certificate_must_claim_something():
    with pytest.raises(InputError, match="no section"):
        export({"format": everything()["format"], "penalty": "1"})


def test_a_section_without_an_exporter_is_never_passed_over_in_silence(monkeypatch):
    monkeypatch.delitem(sections.SECTIONS, "quantum", raising=False)
    compiled = document(TESTS / "certificates" / "correct" / "quantum.json")
    (sentence,) = unchecked(compiled)
    assert sentence.startswith("Coq does not check the quantum section")
    assert f"(* {sentence} *)" in export(compiled)
    assert list(statements(compiled)) == ["protocol"]


@pytest.fixture
def certificate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = tmp_path / "8x8-line.cert.json"
    path.write_text(json.dumps(examples.document(counterexample=examples.counterexample())))
    return path


@pytest.mark.usefixtures("_needs_coq")
@pytest.mark.parametrize(
    ("options", "written"), [([], "certificate_8x8_line.v"), (["-o", "a b/c-d.v"], "a b/c-d.v")]
)
def test_the_printed_command_compiles_the_file(certificate, capsys, options, written):
    assert run(["export", "--coq", str(certificate), "--json", *options]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["output"] == written
    assert list(answer["statements"]) == ["counterexample"]
    done = subprocess.run(shlex.split(answer["compile"]), capture_output=True, text=True)
    assert (done.returncode, done.stdout.split()[0]) == (0, "Axioms:")


def test_export_works_without_coq(certificate, capsys, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert run(["export", "--coq", str(certificate), "-o", "line.v"]) == 0
    assert "apt-get install coq" in capsys.readouterr().out
    assert (tmp_path / "line.v").read_text() == export(json.loads(certificate.read_text()))


def test_check_without_coq_proves_nothing(certificate, capsys, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert run(["check", "--coq", str(certificate)]) == 2
    output = capsys.readouterr()
    assert "apt-get install coq" in output.err
    assert "Proved" not in output.out


@pytest.mark.parametrize("options", [[], ["--coq", "-o", "line.txt"]])
def test_a_wrong_call_writes_nothing(certificate, tmp_path, options):
    assert run(["export", str(certificate), *options]) == 2
    assert list(tmp_path.iterdir()) == [certificate]


def test_a_false_certificate_is_not_exported(certificate, tmp_path):
    certificate.write_text(certificate.read_text().replace('"1/3"', "null"))
    assert run(["export", "--coq", str(certificate)]) == 1
    assert list(tmp_path.iterdir()) == [certificate]
