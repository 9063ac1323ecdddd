"""One module for each kind of claim, which is one section of a certificate.

Each has `read` and `write`, between the section's JSON and the model's object, and a `KIND` that
describes the claim to the gate, the terminal, notebooks and the report. None of them decides
whether a claim is true: that is for the checker alone. CONTRIBUTING.md has the recipe for another.

    kind.py      what a description holds. Start here
    fields.py    numbers, points and witnesses as JSON, in both directions
    wording.py   figures in words, rounded in the direction that weakens the claim
    tex.py       the same for a theorem in LaTeX
    game.py      the plainest kind. The others follow its pattern
"""

from collections.abc import Collection

from certify.certificate.claims import (
    analysis,
    counterexample,
    game,
    lower_bound,
    obstruction,
    protocol,
    quantum,
    theorem,
)
from certify.certificate.claims.kind import ClaimKind

__all__ = ["BY_RANK", "KINDS", "ClaimKind", "held"]

_DESCRIBED = (game, theorem, protocol, quantum, analysis, counterexample, obstruction, lower_bound)

KINDS: dict[str, ClaimKind] = {module.KIND.section: module.KIND for module in _DESCRIBED}
"""By section, in the order in which their figures are shown."""

BY_RANK = sorted((kind for kind in KINDS.values() if kind.name), key=lambda kind: -kind.rank)
"""The kinds after which a certificate can be called, from the highest rank down."""


def held(sections: Collection[str]) -> list[ClaimKind]:
    """The kinds of these sections, in the order of `KINDS`."""
    return [kind for kind in KINDS.values() if kind.section in sections]
