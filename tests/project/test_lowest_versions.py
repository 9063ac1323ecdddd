"""`make test-lowest` holds every package that a user installs at its declared bound."""

import re
import tomllib

from lowest_versions import lowest
from support import ROOT


def test_every_dependency_has_one_bound_that_is_tested():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    pinned = [line.partition("==")[0] for line in lowest(project)]
    for entry in [*project["dependencies"], *extras["dask"], *extras["qasm"]]:
        assert pinned.count(re.match(r"[\w.-]+", entry)[0]) == 1, entry


def test_extras_are_dropped_from_the_names():
    project = {"dependencies": ["a-b>=1.2"], "optional-dependencies": {"x": ["c[d]>=3", "e"]}}
    assert lowest(project) == ["a-b==1.2", "c==3"]
