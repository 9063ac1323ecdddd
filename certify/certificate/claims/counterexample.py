"""The claim that one line, as listed, is not valid."""

from certify.certificate.claims import tex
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


def _statement(section: Section, figures: Figures) -> str:
    found = read(section)
    fixed = "y" if found.direction is Direction.HORIZONTAL else "x"
    weights = ", ".join(f"$a({tex.exact(x)}) = {tex.exact(a)}$" for x, a in found.line)
    cause = "its weights do not sum to zero"
    if found.lam is not None:
        cause = rf"$\sum_z -a(z)/(\lambda+z) < 0$ at $\lambda = {tex.exact(found.lam)}$"
    return (
        f"The {found.direction.value} line ${fixed} = {tex.exact(found.at)}$ with the weights"
        f"\n{weights}\nis not valid: {cause}."
    )


KIND = ClaimKind(
    section="counterexample",
    heading="Counterexample",
    statement=_statement,
    rests_on=("Definition 31 alone. It refutes every game that has this line, and no other."),
    name="counterexample",
    rank=4,
    rules_out=True,
    remark=_remark,
)
