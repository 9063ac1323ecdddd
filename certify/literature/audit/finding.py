"""One row of the audit, and the certificates that the rows point to."""

from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from certify.certificate import Certificate
from certify.prover.numerics.enclosure import Value, ends


class Standing(StrEnum):
    CONFIRMED = "confirmed"
    FORMULAS_ONLY = "follows from the printed formulas only"
    CONTRADICTED = "contradicted as printed"
    IMPOSSIBLE = "impossible"
    NOT_CHECKABLE = "not checkable"

    @classmethod
    def of(cls, holds: object) -> "Standing":
        return cls.CONFIRMED if holds else cls.CONTRADICTED


@dataclass(frozen=True)
class Finding:
    place: str
    """Where the paper makes the claim."""
    claim: str
    paper: str
    ours: str
    assumptions: str
    verdict: Standing
    certificates: tuple[str, ...] = ()
    """File names. A row without one rests on the arithmetic that it states."""


@dataclass
class Audit:
    findings: list[Finding] = field(default_factory=list)
    certificates: dict[str, Certificate] = field(default_factory=dict)
    """By file name."""

    def keep(self, stem: str, certificate: Certificate) -> str:
        self.certificates[file_name(stem)] = certificate
        return file_name(stem)


def file_name(stem: str) -> str:
    return f"{stem}.cert.json"


def rational(value: Value) -> Fraction:
    """The value itself, or the middle of a ball."""
    if value is None:
        raise ValueError("the formula is undefined here")
    return Fraction(value) if isinstance(value, Fraction | int) else sum(ends(value)) / Fraction(2)


def about(value: Value, digits: int = 3) -> str:
    """To so many significant digits, for a figure that bounds nothing.

    >>> about(Fraction(2, 3)), about(7_812_345, 2), about(Fraction(1, 10**8))
    ('0.667', '7.8e6', '1e-8')
    """
    mantissa, _, power = f"{float(rational(value)):.{digits}g}".partition("e")
    return f"{mantissa}e{int(power)}" if power else mantissa


def agrees(printed: str, value: Value) -> bool:
    """Whether the printed figure is the value, rounded or cut off at its last digit.

    >>> agrees("0.653", Fraction("0.6539")), agrees("0.152", Fraction("0.1539"))
    (True, False)
    """
    unit = Fraction(10) ** int(Decimal(printed).as_tuple().exponent)
    return -unit / 2 <= rational(value) - Fraction(printed) < unit
