"""Rocq 9's differences from Coq 8, played by a script that hands the work to the installed Coq."""

import os
import shutil
import subprocess
from pathlib import Path

import coq_examples as examples
import pytest

from certify.coq import compile_command, export, toolchain, verify
from certify.coq.assumptions import ALLOWED, require_standard
from certify.errors import Undecided


@pytest.fixture
def _only_rocq(_needs_coq, tmp_path, monkeypatch):
    if not shutil.which("coqc"):
        pytest.skip("this is Rocq itself, which the other tests run")
    toolchain.library(["Tactics"])
    (tmp_path / "rocq").write_text(
        f"#!/bin/bash\nset -o pipefail\nPATH='{os.environ['PATH']}'\nword=$1\nshift\n"
        "case $word in\n"
        "  --version) coqc --version;;\n"
        "  compile) coqc \"$@\" | sed 's/^Uint63\\./Uint63Axioms./';;\n"
        '  repl) coqtop "$@";;\n'
        "  *) exit 1;;\n"
        "esac\n"
    )
    (tmp_path / "rocq").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("_only_rocq")
def test_rocq_without_coqc():
    document = examples.document(counterexample=examples.unbalanced())
    assert len(verify(document)) == 1
    Path("game.v").write_text(export(document))
    assert compile_command(Path("game.v")).startswith("rocq compile -Q ")
    Path("a-game.v").write_text(export(document))
    command = compile_command(Path("a-game.v"))
    assert command.startswith("rocq repl -batch ")
    assert subprocess.run(command, shell=True, capture_output=True).returncode == 0


@pytest.mark.parametrize("words", ["is bound to file ", "has been loaded from file\n"])
def test_bignums_is_found_in_the_words_of_each_version(tmp_path, monkeypatch, words):
    (tmp_path / "BigQ.vo").write_bytes(b"compiled")
    (tmp_path / "coqc").write_text(f"#!/bin/sh\necho 'BigQ {words}{tmp_path}/BigQ.vo'\n")
    (tmp_path / "coqc").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert toolchain.installation().endswith(b"compiled")


def test_the_moved_specifications_are_allowed_and_no_others():
    listed = "".join(f"{name} :\n  T\n" for name in ALLOWED).replace("Uint63.", "Uint63Axioms.")
    assert require_standard(f"Axioms:\n{listed}") == ALLOWED
    for name in ("Uint63Axioms.new_spec", "Sint63Axioms.div_spec", "Ours.Uint63Axioms.add_spec"):
        with pytest.raises(Undecided, match=name):
            require_standard(f"Axioms:\n{listed}{name} : False\n")
