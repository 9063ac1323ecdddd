"""The names of the baselines, and what each of them gives. This loads no numerical library."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from certify.certificate import Certificate

if TYPE_CHECKING:
    from certify.prover.numerics.enclosure import Enclosure

BEST = "best"
"""In place of a parameter: the value at which the two cheaters do equally well."""

PAPER = "paper"
"""In place of ABDR04's δ: the published 2/√Λ."""


class Name(StrEnum):
    SPEKKENS_RUDOLPH = "spekkens-rudolph"
    MOCHON_LADDER = "mochon-ladder"
    DIP_DIP_BOOM = "dip-dip-boom"
    ABDR = "abdr"
    AMBAINIS = "ambainis"
    KERENIDIS_NAYAK = "kerenidis-nayak"
    MOCHON_2004 = "mochon-2004"


@dataclass(frozen=True)
class Baseline:
    """A certified protocol or game from the literature, or else the values of a formula."""

    certificate: Certificate | None
    """None for a formula, which proves nothing about any protocol."""
    notes: tuple[str, ...]
    details: Mapping[str, Any] = field(default_factory=dict)
    """The figures in the notes, as `--json` gives them. They are no part of the claim."""
    values: Mapping[str, "Enclosure | None"] = field(default_factory=dict)
    """A formula's values, each between two bounds, or None where it is undefined."""
