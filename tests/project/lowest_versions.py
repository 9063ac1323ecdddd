"""Print pip requirements that hold each dependency at the lowest version that we declare.

`make test-lowest` runs the tests on them, in two environments, because the lowest Qiskit that
works needs a later numpy and scipy than the rest of the package does:

    core    every dependency at its bound, and no Qiskit
    qasm    Qiskit at its bound, and the rest as pip chooses

What pyproject.toml gives no bound is left to pip in both.
"""

import sys
import tomllib
from pathlib import Path


def requirements(project, environment):
    """The dependencies and the tools for testing, with `==` for `>=` where the bound is tested."""
    extras = project["optional-dependencies"]
    qasm = set(extras["qasm"])
    core = {*project["dependencies"], *extras["dask"], *extras["dev"]} - qasm
    held, free = {"core": (core, set()), "qasm": (qasm, core)}[environment]
    return sorted({entry.replace(">=", "==") for entry in held} | free)


if __name__ == "__main__":
    with (Path(__file__).parents[2] / "pyproject.toml").open("rb") as file:
        print(*requirements(tomllib.load(file)["project"], sys.argv[1]), sep="\n")
