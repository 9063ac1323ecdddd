"""The manual's examples run, its links lead somewhere, and its generated tables are current."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT

from tools import generate_docs

PAGES = [*ROOT.glob("*.md"), *sorted(ROOT.glob("docs/*.md"))]
EXITS = {"Failed": 1, "Error": 2, "Undecided": 3, "Impossible": 1, "Open": 3}
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def _checkout(tmp_path, monkeypatch):
    for name in ("certificates", "examples", "certify/literature/data"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "certify" / "checker.py", tmp_path / "certify")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)


@pytest.mark.skipif(os.name != "posix", reason="the commands are for a POSIX shell")
@pytest.mark.usefixtures("_checkout")
@pages_with("console")
def test_commands_print_what_the_page_shows(page):
    for block in blocks(page, "console"):
        for typed, shown in re.findall(r"^\$ (.*(?:\n> .*)*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            command = typed.replace("\n> ", "\n")
            done = subprocess.run(
                command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
            )
            assert doctest.OutputChecker().check_output(shown, done.stdout, FLAGS), done.stdout
            labels = re.findall(rf"^ *({'|'.join(EXITS)}):", shown, re.M)
            assert done.returncode == max(map(EXITS.get, labels), default=0), command


@pytest.mark.usefixtures("_checkout")
@pages_with("pycon")
def test_python_examples(page):
    test = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, "", None, 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^):#]*)#?([\w-]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []


@pytest.mark.xdist_group("records")
@pytest.mark.parametrize(("page", "name"), generate_docs.QUICK_TABLES)
def test_generated_tables_are_current(page, name):
    text = (ROOT / page).read_text(encoding="utf-8")
    assert generate_docs.filled(text, name, generate_docs.QUICK_TABLES[page, name]()) == text, (
        "make docs"
    )
