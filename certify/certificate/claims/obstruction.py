"""The claim that no game on one grid gets its ε_approx below a bound."""

from certify.certificate.claims import tex
from certify.certificate.claims.fields import Section, number, read_point, texts
from certify.certificate.claims.kind import ClaimKind, Figure, Figures, Rounded
from certify.model import Obstruction, PotentialLine
from certify.model.numbers import text


def read(section: Section) -> Obstruction:
    return Obstruction(
        tuple(map(number, section["grid"])),
        read_point(section["final_point"]),
        number(section["epsilon_at_least"]),
        tuple(map(_read_line, section["lines"])),
    )


def write(found: Obstruction) -> Section:
    return {
        "grid": texts(found.grid),
        "final_point": texts(found.final_point),
        "epsilon_at_least": text(found.epsilon_at_least),
        "lines": [_write_line(line) for line in found.lines],
    }


def _read_line(line: Section) -> PotentialLine:
    atoms = tuple((None if lam == "inf" else number(lam), number(u)) for lam, u in line["atoms"])
    return PotentialLine(number(line["constant"]), atoms)


def _write_line(line: PotentialLine) -> Section:
    return {
        "constant": text(line.constant),
        "atoms": [["inf" if lam is None else text(lam), text(u)] for lam, u in line.atoms],
    }


def _remark(section: Section, figures: Figures, rounded: Rounded) -> str:
    return f"its grid and final point force ε_approx ≥ {rounded.down('epsilon_at_least')}"


def _statement(section: Section, figures: Figures) -> str:
    grid = r",\allowbreak ".join(tex.exact(number(value)) for value in section["grid"])
    return (
        "Every valid time-independent point game with the final point\n"
        rf"${tex.point(read_point(section['final_point']))}$ on the grid $\{{{grid}\}}$ has "
        rf"$\varepsilon_{{\mathrm{{approx}}}} \ge {tex.below(figures['epsilon_at_least'])}$."
    )


KIND = ClaimKind(
    section="obstruction",
    heading="Obstruction",
    statement=_statement,
    rests_on=("Definitions 31 and 35 alone. It says nothing of another grid or final point."),
    name="obstruction",
    rank=3,
    rules_out=True,
    figures=(Figure("epsilon_at_least", "ε_approx on the grid, at least"),),
    remark=_remark,
)
