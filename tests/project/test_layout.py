"""Imports go one way, and the checker stands alone."""

import ast
import subprocess
import sys

import pytest
from support import CERTIFICATES, ROOT

PACKAGE = ROOT / "certify"
# For each package, its parts in order. A part may import only those before it.
LAYERS = {
    "certify": """checker errors precision processes model certificate known read prover
        searcher quantum literature coq present gate api __init__ cli __main__""",
    "certify.read": """reading limits syntax draft formats assembly files in_memory protocols
        __init__""",
    "certify.prover": """progress options numerics lines frames certificate_writer repair theorem36
        obstruction lower_bound quantum bounds sweep attempt refusal protocol_choice prove_game
        prove_protocol analysis pipeline __init__""",
}
PARTS = [(package, part) for package, parts in LAYERS.items() for part in parts.split()]


def imports(path):
    """Every module that a file names, even inside a function."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def folder(package):
    return ROOT.joinpath(*package.split("."))


@pytest.mark.parametrize(("package", "part"), PARTS)
def test_a_part_imports_only_earlier_ones(package, part):
    files = [*folder(package).glob(f"{part}.py"), *folder(package).glob(f"{part}/**/*.py")]
    assert files
    order = LAYERS[package].split()
    allowed = {*order[: order.index(part) + 1], "__version__"}
    for path in files:
        inside = (name for name in imports(path) if name.startswith(f"{package}."))
        assert {name.removeprefix(f"{package}.").split(".")[0] for name in inside} <= allowed, path


@pytest.mark.parametrize("package", LAYERS)
def test_every_module_has_its_place_in_the_order(package):
    tops = {path.relative_to(folder(package)).parts[0] for path in folder(package).rglob("*.py")}
    assert {name.removesuffix(".py") for name in tops} == set(LAYERS[package].split())


def test_the_checker_is_exact_and_needs_only_the_standard_library():
    path = PACKAGE / "checker.py"
    assert {name.split(".")[0] for name in imports(path)} <= sys.stdlib_module_names
    for node in ast.walk(ast.parse(path.read_bytes())):
        assert not isinstance(getattr(node, "value", None), float)
        assert getattr(node, "id", None) not in ("float", "eval", "exec")
        assert not isinstance(node, ast.Assert)  # python -O would drop it


@pytest.mark.parametrize(
    "arguments",
    [
        ["check", CERTIFICATES / "solver-8x8.cert.json"],
        ["frontier", "--penalty", "0", "--bias", "0.165"],
    ],
    ids=["check", "frontier"],
)
def test_no_numerical_library_is_loaded(arguments):
    heavy = ["numpy", "scipy", "flint", "cvxpy", "highspy", "sympy", "mpmath", "matplotlib"]
    code = (
        "import sys, certify.cli\n"
        "assert certify.cli.run(sys.argv[1:]) == 0\n"
        f"assert not sys.modules.keys() & {heavy}"
    )
    assert subprocess.run([sys.executable, "-c", code, *arguments]).returncode == 0
