"""The library's index and Makefile, and the files that earlier versions exported.

Those in released/ were written by version 0.1.0. Never edit them: users hold files like them.
"""

import re
import shlex
import subprocess
from pathlib import Path

import pytest
from support import ROOT, document

from certify.coq import compile_command, export, toolchain
from certify.coq.assumptions import require_standard

LIBRARY = ROOT / "proofs" / "coq"
RELEASED = sorted(Path(__file__).with_name("released").glob("*.v"))


def test_the_index_gives_every_file_one_line_and_starts_with_the_definitions():
    rows = re.findall(r"^\| \[(\w+)\]\((.+?)\) \| \S", (LIBRARY / "README.md").read_text(), re.M)
    files = [(path.stem, path.relative_to(LIBRARY).as_posix()) for path in LIBRARY.rglob("*.v")]
    assert sorted(rows) == sorted(files)
    assert sorted(name for name, _ in rows) == sorted(toolchain.modules())
    assert rows[0][1] == "definitions/Definitions.v"


def test_the_library_loads_its_own_files_only_as_the_builds_expect():
    for module in toolchain.modules().values():
        for line in re.findall(r".*\bRequire\b.*", module.source.decode()):
            assert re.match(r"From (Coq|Bignums|PenTIPG) Require ", line), module.path


def make(*arguments):
    command = ["make", "--no-print-directory", "-C", ROOT / "proofs", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_make_takes_every_file_after_those_that_it_needs(tmp_path):
    order = re.findall(r"coq/\w+/(\w+)\.v$", make("--dry-run", f"BUILD={tmp_path}"), re.M)
    modules = toolchain.modules()
    assert sorted(order) == sorted(modules)
    for place, name in enumerate(order):
        assert set(modules[name].needs) <= set(order[:place]), name


@pytest.mark.usefixtures("_needs_coq")
def test_make_compiles_flat(tmp_path):
    build = tmp_path / "build"
    make(f"BUILD={build}", f"{build}/QuantumDefinitions.vo")
    (tmp_path / "Use.v").write_text("Require PenTIPG.Definitions PenTIPG.QuantumDefinitions.\n")
    result = toolchain.coqc(tmp_path, "-Q", str(build), "PenTIPG", "Use.v", seconds=600)
    assert result.returncode == 0, result.stderr


@pytest.mark.usefixtures("_needs_coq")
@pytest.mark.parametrize("sample", RELEASED, ids=lambda path: path.stem)
def test_a_released_export_compiles_by_the_released_command(sample, tmp_path):
    copy = tmp_path / sample.name
    copy.write_bytes(sample.read_bytes())
    command = shlex.split(compile_command(copy))
    assert [command[-4], *command[-2:]] == ["-Q", "PenTIPG", str(copy)]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert "PrimInt63.int" in require_standard(result.stdout)


def test_the_trust_page_shows_its_theorems_as_exported():
    """Each block of Coq there follows the name of the certificate that it comes from."""
    page = (ROOT / "docs" / "trust.md").read_text(encoding="utf-8")
    blocks = list(re.finditer(r"```coq\n(.*?)```", page, re.DOTALL))
    assert blocks
    for block in blocks:
        path = re.findall(r"(?:certificates|proofs)/[\w./-]+\.json", page[: block.start()])[-1]
        exported = export(document(ROOT / path))
        for theorem in block[1].split("\n\n"):
            assert theorem.strip() in exported
