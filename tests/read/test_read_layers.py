"""Inside the readers, too, imports go one way."""

import ast

import pytest
from support import ROOT

PACKAGE = ROOT / "certify" / "read"
LAYERS = ["reading", "limits", "syntax", "draft", "formats", "assembly", "files", "in_memory"]


@pytest.mark.parametrize("layer", LAYERS)
def test_a_part_imports_only_earlier_ones(layer):
    files = [*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/*.py")]
    assert files
    used = {
        f"{node.module}.{alias.name}".split(".")[2]
        for path in files
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("certify.read")
        for alias in node.names
    }
    assert used <= set(LAYERS[: LAYERS.index(layer) + 1])


def test_every_module_has_a_layer():
    tops = {path.relative_to(PACKAGE).parts[0] for path in PACKAGE.rglob("*.py")}
    assert {name.removesuffix(".py") for name in tops} == {*LAYERS, "__init__"}
