"""The claim that one line, as listed, is not valid."""

from certify.certificate.claims.fields import Section, number, texts
from certify.certificate.claims.kind import ClaimKind, Figures, Rounded
from certify.checker import line_name
from certify.model import Counterexample, Direction
from certify.model.numbers import text


def read(section: Section) -> Counterexample:
    line = tuple(sorted((number(x), number(a)) for x, a in section["line"]))
    lam = None if section["lambda"] is None else number(section["lambda"])
    return Counterexample(Direction(section["direction"]), number(section["at"]), line, lam)


def write(found: Counterexample) -> Section:
    return {
        "direction": found.direction.value,
        "at": text(found.at),
        "line": [texts(pair) for pair in found.line],
        "lambda": None if found.lam is None else text(found.lam),
    }


def _remark(section: Section, figures: Figures, rounded: Rounded) -> str:
    name = line_name(section["direction"], number(section["at"]))
    if section["lambda"] is None:
        return f"refutes the validity of {name}: its weights do not sum to zero"
    return f"refutes the validity of {name}: its profile is negative somewhere"


KIND = ClaimKind(
    section="counterexample",
    heading="Counterexample",
    rests_on=("Definition 31 alone. It refutes every game that has this line, and no other."),
    name="counterexample",
    rank=4,
    rules_out=True,
    remark=_remark,
)
