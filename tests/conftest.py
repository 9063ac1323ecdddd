"""What all tests share: seeded hypothesis, and the command line run in a scratch folder."""

import json
import os
import shutil
import subprocess
from dataclasses import dataclass

import pytest
from hypothesis import settings

from certify import cli

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@dataclass
class Ran:
    exit: int
    out: str
    err: str

    @property
    def last(self):
        return (self.out or self.err).splitlines()[-1]

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """Call `certify` in this process, from an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)

    def call(*arguments):
        code = cli.run([str(argument) for argument in arguments])
        return Ran(code, *capsys.readouterr())

    return call


@pytest.fixture
def typeset(tmp_path):
    """Compile the body of a paper with pdflatex into paper.pdf, and return the log."""
    if not shutil.which("pdflatex") and not os.environ.get("CERTIFY_REQUIRE_TEX"):
        pytest.skip("pdflatex is not installed")

    def call(body, preamble="", document_class="{article}"):
        source = (
            f"\\documentclass{document_class}{preamble}\\begin{{document}}\n{body}\\end{{document}}"
        )
        (tmp_path / "paper.tex").write_text(source)
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120)
        log = done.stdout.decode(errors="replace")
        assert done.returncode == 0, log
        return log

    return call


@pytest.fixture
def _no_figures(monkeypatch):
    """Spare `reproduce` the seconds that the paper's figures take."""
    from certify.literature import figures

    monkeypatch.setattr(figures, "paper_figures", lambda _: figures.Figures([], {}))
