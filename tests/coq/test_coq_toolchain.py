"""The cache, and what happens when Coq is missing, slow or broken."""

import sys
from concurrent.futures import ThreadPoolExecutor

import coq_examples as examples
import pytest

from certify.coq import toolchain, verify
from certify.coq.requires import read_modules
from certify.errors import InputError, Undecided

CERTIFICATE = examples.document(counterexample=examples.unbalanced())


@pytest.fixture
def fake_coqc(tmp_path, monkeypatch):
    def install(script):
        (tmp_path / "coqc").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "coqc").chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path))

    return install


@pytest.fixture
def small_library(_needs_coq, tmp_path, monkeypatch):
    """Large needs Small, and Apart needs neither. This is the source of Small."""
    topic = tmp_path / "sources" / "topic"
    topic.mkdir(parents=True)
    (topic / "Small.v").write_text("Definition one := 1.\n")
    (topic / "Large.v").write_text("From PenTIPG Require Import\n  Small.\nDefinition it := one.\n")
    (topic / "Apart.v").write_text("Definition two := 2.\n")
    coq = toolchain.installation()
    monkeypatch.setattr(toolchain, "installation", lambda: coq)
    monkeypatch.setattr(toolchain, "modules", lambda: read_modules(topic.parent))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return topic / "Small.v"


@pytest.fixture
def compiled(monkeypatch):
    """The names of the modules that have been compiled, in order."""
    names, compile_ = [], toolchain._compile

    def spy(module, *rest):
        names.append(module.path.stem)
        compile_(module, *rest)

    monkeypatch.setattr(toolchain, "_compile", spy)
    return names


def test_without_coq(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match=r"no coqc .* apt-get install coq libcoq-bignums"):
        verify(CERTIFICATE)


def test_without_bignums(fake_coqc):
    fake_coqc('case "$*" in *--version*) echo 8.16.1;; *) exit 1;; esac')
    with pytest.raises(InputError, match=r"Bignums library is not.* libcoq-bignums"):
        verify(CERTIFICATE)


@pytest.mark.parametrize(
    ("script", "seconds", "message"),
    [
        (f"exec '{sys.executable}' -c 'import time; time.sleep(60)'", 0.05, "did not finish"),
        ("exit 139", 60, "status 139"),
        (
            "echo 'File \"a.v\", line 1, characters 0-1: Error: Stack overflow.' >&2; exit 1",
            60,
            "Stack",
        ),
        ("exit 0", 60, "did not list"),
    ],
)
def test_no_verdict_is_undecided(fake_coqc, monkeypatch, tmp_path, script, seconds, message):
    fake_coqc(script)
    monkeypatch.setattr(toolchain, "library", lambda _: tmp_path)
    with pytest.raises(Undecided, match=message):
        verify(CERTIFICATE, seconds)


@pytest.mark.usefixtures("small_library")
def test_concurrent_first_uses_compile_what_they_need_once(compiled):
    with ThreadPoolExecutor(4) as pool:
        (folder,) = set(pool.map(toolchain.library, [["Large"], ["Small"]] * 2))
    assert compiled == ["Small", "Large"]
    assert {path.name for path in folder.iterdir()} == {"Small.vo", "Large.vo"}
    assert toolchain.library() == folder
    assert compiled == ["Small", "Large", "Apart"]


def test_a_change_costs_only_the_files_above_it(small_library, compiled):
    first = toolchain.library()
    compiled.clear()
    small_library.write_text("Definition one := 2.\n")
    assert toolchain.library() != first
    assert compiled == ["Small", "Large"]


@pytest.mark.usefixtures("small_library")
def test_another_coq_compiles_afresh(compiled, monkeypatch):
    first = toolchain.library(["Small"])
    monkeypatch.setattr(toolchain, "installation", lambda: b"another Coq")
    assert toolchain.library(["Small"]) != first
    assert compiled == ["Small", "Small"]


@pytest.mark.usefixtures("small_library")
def test_a_half_deleted_cache_is_mended():
    folder = toolchain.library(["Large"])
    whole = (folder / "Large.vo").read_bytes()
    (folder / "Large.vo").write_bytes(whole[:10])
    for path in folder.parent.glob("*/Small*"):
        path.unlink()
    assert toolchain.library(["Large"]) == folder
    assert (folder / "Small.vo").is_file()
    assert (folder / "Large.vo").read_bytes() == whole


def test_a_failed_build_leaves_nothing_compiled(small_library, tmp_path):
    small_library.write_text("Definition one : bool := 1.\n")
    with pytest.raises(Undecided, match=r"Small\.v"):
        toolchain.library(["Large"])
    assert list((tmp_path / "cache").rglob("*.vo")) == []


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("topic/Small.v", "From PenTIPG Require Large.", "require each other: .*Small"),
        ("topic/Small.v", "From PenTIPG Require Export Lost.", r"no file Lost\.v"),
        ("other/Small.v", "", "has the same name"),
    ],
)
def test_sources_that_have_no_order(small_library, name, text, message):
    path = small_library.parents[1] / name
    path.parent.mkdir(exist_ok=True)
    path.write_text(text)
    with pytest.raises(InputError, match=message):
        toolchain.library()


def test_a_cache_that_cannot_be_written(small_library, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(small_library))
    with pytest.raises(InputError, match="Set XDG_CACHE_HOME"):
        toolchain.library()
