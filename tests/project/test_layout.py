"""Imports go one way, and the checker stands alone."""

import ast
import subprocess
import sys

import pytest
from support import CERTIFICATES, ROOT

PACKAGE = ROOT / "certify"
LAYERS = [
    *(
        "checker",
        "errors",
        "processes",
        "model",
        "certificate",
        "read",
        "prover",
        "searcher",
        "literature",
    ),
    *("quantum", "coq", "present", "gate", "api", "__init__", "cli", "__main__"),
]


def imports(path):
    """Every module that a file names, even inside a function."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_earlier_ones(layer):
    files = [*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/**/*.py")]
    assert files
    allowed = {*LAYERS[: LAYERS.index(layer) + 1], "__version__"}
    for path in files:
        used = {name.split(".")[1] for name in imports(path) if name.startswith("certify.")}
        assert used <= allowed, path


def test_every_module_has_a_layer():
    tops = {path.relative_to(PACKAGE).parts[0] for path in PACKAGE.rglob("*.py")}
    assert {name.removesuffix(".py") for name in tops} == set(LAYERS)


def test_the_checker_is_exact_and_needs_only_the_standard_library():
    path = PACKAGE / "checker.py"
    assert {name.split(".")[0] for name in imports(path)} <= sys.stdlib_module_names
    for node in ast.walk(ast.parse(path.read_bytes())):
        assert not isinstance(getattr(node, "value", None), float)
        assert getattr(node, "id", None) not in ("float", "eval", "exec")
        assert not isinstance(node, ast.Assert)  # python -O would drop it


def test_check_loads_no_numerical_library():
    heavy = ["numpy", "scipy", "flint", "cvxpy", "highspy", "sympy", "mpmath", "matplotlib"]
    code = (
        "import sys, certify.cli\n"
        "assert certify.cli.run(['check', sys.argv[1]]) == 0\n"
        f"assert not sys.modules.keys() & {heavy}"
    )
    path = CERTIFICATES / "solver-8x8.cert.json"
    assert subprocess.run([sys.executable, "-c", code, path]).returncode == 0
