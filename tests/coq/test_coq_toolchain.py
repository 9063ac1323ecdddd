"""The cache, and what happens when Coq is missing, slow or broken."""

import sys
from concurrent.futures import ThreadPoolExecutor

import coq_examples as examples
import pytest

from certify.coq import toolchain, verify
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
    source = tmp_path / "Small.v"
    source.write_text("Definition one := 1.\n")
    monkeypatch.setattr(toolchain, "sources", lambda: [source])
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return source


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
    monkeypatch.setattr(toolchain, "library", lambda: tmp_path)
    with pytest.raises(Undecided, match=message):
        verify(CERTIFICATE, seconds)


def test_concurrent_first_uses_build_once(small_library, monkeypatch):
    builds, build = [], toolchain._build
    monkeypatch.setattr(toolchain, "_build", lambda *given: builds.append(build(*given)))
    with ThreadPoolExecutor(4) as pool:
        (folder,) = set(pool.map(lambda _: toolchain.library(), range(4)))
    assert len(builds) == 1
    assert (folder / "Small.vo").is_file()
    assert {path.name for path in folder.parent.iterdir()} == {folder.name, "lock"}


def test_the_cache_follows_the_sources_and_the_installation(small_library, monkeypatch):
    first = toolchain.library()
    small_library.write_text("Definition one := 2.\n")
    second = toolchain.library()
    monkeypatch.setattr(toolchain, "installation", lambda: b"another Coq")
    assert len({first, second, toolchain.library()}) == 3


def test_a_half_deleted_cache_is_built_again(small_library):
    compiled = toolchain.library() / "Small.vo"
    compiled.unlink()
    assert toolchain.library() == compiled.parent
    assert compiled.is_file()


def test_a_failed_build_leaves_nothing(small_library, tmp_path):
    small_library.write_text("Definition one : bool := 1.\n")
    with pytest.raises(Undecided, match=r"Small\.v"):
        toolchain.library()
    assert [path.name for path in (tmp_path / "cache").glob("*/*")] == ["lock"]


def test_a_cache_that_cannot_be_written(small_library, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(small_library))
    with pytest.raises(InputError, match="Set XDG_CACHE_HOME"):
        toolchain.library()
