"""Identities and signs of rational functions, decided by their coefficients and never by samples.

A lemma writes its whole domain in variables that are each positive, or each non-negative, and
otherwise free. A polynomial with no negative coefficient is then non-negative on the domain. It is
positive if it also has a term in the positive variables alone. These tests are sufficient, not
necessary: a true statement may fail them, and a false one cannot pass.
"""

from functools import cache

from sympy import Expr, Pow, S, Symbol, field
from sympy.polys.domains import QQ
from sympy.polys.rings import PolyElement


class NotProved(Exception):
    """The coefficients do not show the statement."""


def positives(names: str) -> list[Symbol]:
    return [Symbol(name, positive=True) for name in names.split()]


def nonnegatives(names: str) -> list[Symbol]:
    return [Symbol(name, nonnegative=True) for name in names.split()]


def _sign(polynomial: PolyElement) -> tuple[int | None, bool]:
    """The sign that all coefficients share, if any, and whether the polynomial is never zero."""
    variables = polynomial.ring.symbols
    signs = {1 if coefficient > 0 else -1 for coefficient in polynomial.values()}
    if len(signs) != 1 or not all(
        v.is_nonnegative for v in variables if polynomial.degree(polynomial.ring(v)) > 0
    ):
        return (None if signs else 0), False
    strict = any(
        all(v.is_positive for v, power in zip(variables, term, strict=True) if power)
        for term in polynomial
    )
    return signs.pop(), strict


@cache
def _signed(value: Expr) -> tuple[int | None, bool]:
    """The same for a rational function, whose every divisor must be non-zero on the domain."""
    for power in value.atoms(Pow):
        if power.exp.is_negative and not _signed(power.base)[1]:
            raise NotProved(f"the divisor {power.base} may be zero")
    if not value.is_rational_function() or not all(
        atom.is_Symbol or atom.is_Rational for atom in value.atoms()
    ):
        raise NotProved(f"{value} is not an exact rational function")
    reduced = field(sorted(value.free_symbols, key=str), QQ)[0](value)
    (top, strict), (bottom, _) = _sign(reduced.numer), _sign(reduced.denom)
    if top == 0:
        return 0, False
    return (None, False) if top is None or bottom is None else (top * bottom, strict)


def equal(left: Expr, right: Expr | int) -> None:
    for side in left, right:  # subtracting could cancel a division by zero
        _signed(S(side))
    if _signed(S(left - right))[0] != 0:
        raise NotProved(f"{left} = {right}")


def nonnegative(*values: Expr) -> None:
    for value in values:
        if _signed(S(value))[0] not in (0, 1):
            raise NotProved(f"{value} ≥ 0")


def positive(*values: Expr) -> None:
    for value in values:
        if _signed(S(value)) != (1, True):
            raise NotProved(f"{value} > 0")


def profile(line: list[tuple[Expr, Expr]], lam: Expr) -> Expr:
    """Σ −a/(λ+x) for a line of (x, a)."""
    return sum((-a / (lam + x) for x, a in line), S.Zero)


def valid(line: list[tuple[Expr, Expr]]) -> None:
    """The line of (x, a) is valid [Def. 31]."""
    nonnegative(*(x for x, _ in line))
    equal(sum(a for _, a in line), 0)
    nonnegative(profile(line, Symbol("λ", positive=True)))
