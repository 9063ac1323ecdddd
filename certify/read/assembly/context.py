"""What all parts of the assembly share."""

from dataclasses import dataclass

from certify.read.assembly.rounding import Rounding
from certify.read.draft.evaluation import Evaluator
from certify.read.draft.fields import Draft
from certify.read.reading import Hints


@dataclass(frozen=True)
class Context:
    """One pass over one draft. Each part adds its sentences for the user to `notes`."""

    draft: Draft
    hints: Hints
    values: Evaluator
    rounding: Rounding
    notes: list[str]
