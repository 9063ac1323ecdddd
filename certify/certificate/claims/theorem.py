"""The claim that the hypotheses of Theorem 36 hold for the game. It only leads to the protocol."""

from dataclasses import asdict

from certify.certificate.claims import tex
from certify.certificate.claims.fields import Section, number
from certify.certificate.claims.kind import ClaimKind, Figures, Row
from certify.model import Theorem
from certify.model.numbers import text


def read(section: Section) -> Theorem:
    return Theorem(**{key: number(value) for key, value in section.items()})


def write(theorem: Theorem) -> Section:
    return {key: text(value) for key, value in asdict(theorem).items()}


def _summary(figures: Figures) -> list[Row]:
    return ["its hypotheses (proved form) hold for this game"]


def _statement(section: Section, figures: Figures) -> str:
    return (
        "That game meets the hypotheses of Theorem~36, in the corrected form that the\n"
        rf"certificate's format specifies, with $\mathrm{{err}} \le {tex.above(figures['err'])}$."
    )


KIND = ClaimKind(
    section="theorem",
    heading="Theorem 36",
    statement=_statement,
    rests_on=(
        "the hypotheses alone, in a corrected form of the theorem. No bias, round or qubit "
        "count relies on them."
    ),
    summary=_summary,
)
