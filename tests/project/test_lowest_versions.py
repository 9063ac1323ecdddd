"""`make test-lowest` holds every package that a user installs at its declared bound."""

import tomllib

from lowest_versions import requirements
from support import ROOT


def test_every_dependency_has_a_bound_that_is_tested():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    tested = {*requirements(project, "core"), *requirements(project, "qasm")}
    for entry in [*project["dependencies"], *extras["dask"], *extras["qasm"]]:
        name, bound = entry.split(">=")
        assert f"{name}=={bound}" in tested


def test_qiskit_is_held_apart():
    extras = {"dask": ["d[x]>=3"], "qasm": ["q>=2"], "dev": ["q>=2", "tool"]}
    project = {"dependencies": ["a>=1.2"], "optional-dependencies": extras}
    assert requirements(project, "core") == ["a==1.2", "d[x]==3", "tool"]
    assert requirements(project, "qasm") == ["a>=1.2", "d[x]>=3", "q==2", "tool"]
