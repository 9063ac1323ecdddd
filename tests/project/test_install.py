"""A built wheel and a git URL both give a working command, far from the checkout."""

import os
import shutil
import site
import subprocess
import sys
import venv
import zipfile

import pytest
from support import EXAMPLES, ROOT

from certify.known import index, shelf

pytestmark = pytest.mark.skipif(
    os.name != "posix" or not shutil.which("git"), reason="needs git on a POSIX system"
)


def call(*command, folder=None):
    unaided = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=folder, env=unaided, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """The working tree as a repository of its own."""
    folder = tmp_path_factory.mktemp("source")
    shipped = (f"certificates/{part}" for part in (*shelf.SHIPPED, shelf.MATRICES))
    for name in ("certify", "proofs/coq", *shipped):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy the tree"]):
        call("git", *identity, *step, folder=folder)
    return folder


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    """Built from the source distribution, so that is whole too."""
    folder = tmp_path_factory.mktemp("dist")
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, source)
    return next(folder.glob("*.whl"))


def test_the_wheel_holds_the_data(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = {name.removeprefix("certify/") for name in archive.namelist()}
    assert {"py.typed", "literature/data/pentipg-3.toml"} <= names
    assert {"present/report/browser/page.html", "present/report/browser/player.js"} <= names
    library = {path.relative_to(ROOT / "proofs/coq") for path in ROOT.glob("proofs/coq/*/*.v")}
    assert library
    assert {f"coq/library/{path.as_posix()}" for path in library} <= names
    assert {f"known/certificates/{row.fact.name}" for row in index.read()} <= names


def test_the_wheel_is_under_5_megabytes(wheel):
    assert wheel.stat().st_size < 5e6, "lower MOST_ROUNDS in tools/ship_certificates.py"


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_prove_check_and_frontier_once_installed(route, request, source, tmp_path):
    venv.create(tmp_path / "env")
    python, certify = (tmp_path / "env" / "bin" / name for name in ("python", "certify"))
    # Borrow the dependencies, so that no network is needed. A .pth does not pass on the editable.
    (packages,) = tmp_path.glob("env/lib/*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    what = request.getfixturevalue("wheel") if route == "wheel" else f"git+{source.as_uri()}"
    flags = ["--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed"]
    call(python, "-m", "pip", "install", *flags, what)
    where = call(python, "-c", "import certify; print(certify.__file__)", folder=tmp_path)
    assert where.startswith(str(packages))
    shutil.copy(EXAMPLES / "solver-8x8.toml", tmp_path / "game.toml")
    call(certify, "prove", "game.toml", folder=tmp_path)
    assert "ε_approx = 0\n" in call(certify, "check", "game.cert.json", folder=tmp_path)
    question = ["--penalty", "1", "--bias", "0.14", "--messages", "4", "-o", "found.json"]
    assert f"Checked {packages}" in call(certify, "frontier", *question, folder=tmp_path)
    call(certify, "check", "found.json", "--max-messages", "4", folder=tmp_path)
