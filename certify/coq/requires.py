"""Which files of the library a Coq file needs, as its `Require` lines say."""

import re
from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from certify.errors import InputError

# proofs/Makefile reads the same lines, so the library loads its own files in no other way.
_REQUIRE = re.compile(r"^From PenTIPG Require(?:\s+(?:Import|Export))?\s([^.]*)\.", re.MULTILINE)


class Module(NamedTuple):
    path: Path
    source: bytes
    needs: list[str]
    """The modules that it names itself."""


def required(source: bytes) -> list[str]:
    """The names of the library's modules that a Coq file loads."""
    sentences = _REQUIRE.findall(source.decode(errors="replace"))
    return [name for sentence in sentences for name in sentence.split()]


def read_modules(folder: Path) -> dict[str, Module]:
    """Every source in the topic folders of a library, by its name in Coq."""
    modules: dict[str, Module] = {}
    for path in sorted(folder.glob("*/*.v")):
        if path.stem in modules:
            raise InputError(f"{path}: {modules[path.stem].path} has the same name in Coq")
        source = path.read_bytes()
        modules[path.stem] = Module(path, source, required(source))
    return modules


def in_order(modules: dict[str, Module], wanted: Iterable[str]) -> list[str]:
    """The wanted modules and all that they need, each after those that it needs."""
    needs = {}
    waiting = list(wanted)
    while waiting:
        name = waiting.pop()
        if name not in modules:
            raise InputError(f"the Coq library has no file {name}.v; install certify again")
        if name not in needs:
            needs[name] = modules[name].needs
            waiting += needs[name]
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        circle = ", ".join(error.args[1][1:])
        raise InputError(f"these files of the Coq library require each other: {circle}") from None
