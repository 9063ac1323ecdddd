"""What the exporter of one section hands over: a statement, its proof, and what they load."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from certify.coq.terms import Evidence

Document = Mapping[str, Any]
"""A certificate's parsed JSON. It need not have passed the Python checker."""

COMPLEX_PAGES = ("Definitions", "QuantumDefinitions", "ComplexDefinitions")
"""The definitions that a statement about protocols with complex amplitudes uses."""


class Modules(NamedTuple):
    """The modules of the library that a claim needs. A file loads those of its claims alone."""

    definitions: tuple[str, ...] = ("Definitions",)
    """The pages in whose terms the statement is written, and which a referee has to read."""
    evidence: tuple[str, ...] = (
        "Numbers",
        "Validity",
        "Moves",
        "Games",
        "Protocols",
        "Obstructions",
    )
    """What the module `Evidence` imports, for its constructors. `tactics` must require them."""
    tactics: str = "Tactics"
    """The module that has the claim's tactic."""


class Claim(NamedTuple):
    statement: list[str]
    """Its lines, in the terms of `modules.definitions` alone."""
    tactic: str
    modules: Modules = Modules()
    unchecked: tuple[str, ...] = ()
    """One sentence for each thing that the section claims and the statement leaves out.

    They are printed, and go into a comment of the file, so no text of a certificate may be in them.
    """
    given: tuple[str, ...] = ()
    """Lines that stand just before the theorem: comments, and definitions of what it names."""
    corollaries: tuple[tuple[str, "Claim"], ...] = ()
    """Further theorems that follow from this one, each with a name that is no section's."""


Exporter = Callable[[Document, Fraction, Evidence], Claim]
"""Takes the whole document, the penalty, and the file's evidence, to which it adds its own."""
