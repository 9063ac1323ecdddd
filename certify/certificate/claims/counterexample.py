"""The claim that one line, as listed, is not valid."""

from certify.certificate.claims.fields import Section, number, texts
from certify.certificate.claims.kind import ClaimKind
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


KIND = ClaimKind(
    section="counterexample",
    heading="Counterexample",
    name="counterexample",
    rank=4,
    rules_out=True,
)
