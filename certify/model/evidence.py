"""What the prover finds and a certificate records. See docs/certificate-format.md."""

from dataclasses import dataclass, fields
from fractions import Fraction

from certify.checker import line_name, show
from certify.model.weights import Direction, Line, Point


@dataclass(frozen=True)
class Witness:
    """Why a line is valid: N = Q²·R, and R has no negative coefficient between the cuts."""

    cuts: tuple[Fraction, ...] = ()
    square: tuple[int, ...] = (1,)
    """Q's coefficients, constant first."""


@dataclass(frozen=True)
class Violation:
    """Why a line is invalid: a λ where Σ −a(x)/(λ+x) < 0, or None if Σ a(x) ≠ 0.

    It is falsy, so that `if decide_line(line):` passes only a valid line.
    """

    lam: Fraction | None

    def __bool__(self) -> bool:
        return False


@dataclass(frozen=True)
class Counterexample:
    """An invalid line, and where it lies."""

    direction: Direction
    at: Fraction
    line: Line
    lam: Fraction | None

    def __repr__(self) -> str:
        fault = "does not sum to zero" if self.lam is None else f"fails at λ = {show(self.lam)}"
        return f"<Counterexample: {line_name(self.direction, self.at)} {fault}>"


@dataclass(frozen=True)
class PotentialLine:
    """constant + Σ u·φ(x). An atom (λ, u) has φ = −1/(λ+x), and (None, u) has φ = x."""

    constant: Fraction
    atoms: tuple[tuple[Fraction | None, Fraction], ...]

    def at(self, x: Fraction) -> Fraction:
        terms = (u * x if lam is None else -u / (lam + x) for lam, u in self.atoms)
        return sum(terms, self.constant)


@dataclass(frozen=True)
class Obstruction:
    """A potential under which no game on grid × grid gets below `epsilon_at_least`."""

    grid: tuple[Fraction, ...]
    final_point: Point
    epsilon_at_least: Fraction
    lines: tuple[PotentialLine, ...]

    def __repr__(self) -> str:
        bound = show(self.epsilon_at_least)
        return f"<Obstruction: ε_approx ≥ {bound} on a grid of {len(self.grid)} values>"


@dataclass(frozen=True)
class Theorem:
    """The quantities of Theorem 36, in its proved form, for one game and one choice."""

    c1: Fraction
    delta: Fraction
    m1: Fraction
    m2: Fraction
    epsilon1: Fraction
    epsilon2: Fraction
    delta_min: Fraction
    eta2: Fraction
    err: Fraction

    def __repr__(self) -> str:
        values = (f"{field.name} = {show(getattr(self, field.name))}" for field in fields(self))
        return f"<Theorem: {', '.join(values)}>"
