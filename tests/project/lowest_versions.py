"""Print pip constraints that hold each dependency at the lowest version that we declare.

`make test-lowest` runs the tests on them. What pyproject.toml gives no bound is left to pip.
"""

import re
import tomllib
from pathlib import Path


def lowest(project):
    """One `name==version` for each `name>=version` in the dependencies and their extras."""
    declared = [*project["dependencies"]]
    for extra in project["optional-dependencies"].values():
        declared += extra
    bounds = (re.fullmatch(r"([\w.-]+)(?:\[.*\])?>=([\d.]+)", entry) for entry in declared)
    return sorted({f"{bound[1]}=={bound[2]}" for bound in bounds if bound})


if __name__ == "__main__":
    with (Path(__file__).parents[2] / "pyproject.toml").open("rb") as file:
        print(*lowest(tomllib.load(file)["project"]), sep="\n")
