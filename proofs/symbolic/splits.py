"""The opening splits, and the range of c₁. The domain is 0 < m₁ ≤ Λ and m₂ ≥ Λ+1."""

from sympy import Expr

from .algebra import equal, nonnegative, nonnegatives, positive, positives, profile, valid

m1, excess = positives("m1 excess")
below, above = nonnegatives("below above")
penalty = m1 + below
m2 = penalty + 1 + above


def share(x: Expr, m1: Expr, m2: Expr) -> Expr:
    """What a split of x sends to m₁. This is w₁ for x = Λ+1, and w₂ for x = Λ."""
    return (1 / x - 1 / m2) / (1 / m1 - 1 / m2)


def reached(penalty: Expr, m1: Expr, m2: Expr) -> Expr:
    """w₁w₂, the share of either start point that its two splits bring to (m₁, m₁)."""
    return share(penalty + 1, m1, m2) * share(penalty, m1, m2)


def c1_limit(penalty: Expr, m1: Expr) -> Expr:
    return m1**2 / (penalty * (penalty + 1))


def m2_quadratic(penalty: Expr, m1: Expr, c1: Expr) -> tuple[Expr, Expr]:
    """(p, d) such that w₁w₂ = c₁ is (m₂ − p)² = d."""
    leading = (c1_limit(penalty, m1) - c1) / m1**2
    p = (1 / penalty + 1 / (penalty + 1) - 2 * c1 / m1) / (2 * leading)
    return p, p**2 - (1 - c1) / leading


def splits_are_valid() -> None:
    """w₁ and w₂ lie in [0,1], and the splits of Λ+1 and Λ with these shares are valid."""
    for x in penalty + 1, penalty:
        w = share(x, m1, m2)
        nonnegative(w, 1 - w)
        valid([(x, -1), (m1, w), (m2, 1 - w)])


def shares_are_greatest() -> None:
    """A split that sends more than w₁ or w₂ to m₁ is invalid.

    Its profile is negative at λ = 0, and by continuity at small λ > 0.
    """
    for x in penalty + 1, penalty:
        w = share(x, m1, m2) + excess
        positive(-profile([(x, -1), (m1, w), (m2, 1 - w)], 0))


def range_of_c1() -> None:
    """As m₂ grows from Λ+1, w₁w₂ rises strictly from 0 towards m₁²/(Λ(Λ+1)), which is below 1."""
    limit = c1_limit(penalty, m1)
    equal(reached(penalty, m1, penalty + 1), 0)
    positive(reached(penalty, m1, m2 + excess) - reached(penalty, m1, m2))
    gap = limit - reached(penalty, m1, m2)
    positive(gap, 1 - limit)
    nonnegative(2 * m1 / (m2 - m1) - gap)  # so the gap tends to 0


def least_m2() -> None:
    """The least m₂ for a given c₁ is p + √d, the greater root of its quadratic.

    By `range_of_c1`, every c₁ in the range is w₁w₂ for just one m₂ > Λ+1, and that is the least.
    """
    root = penalty + 1 + excess
    p, d = m2_quadratic(penalty, m1, reached(penalty, m1, root))
    equal((root - p) ** 2, d)
    positive(root - p)


LEMMAS = splits_are_valid, shares_are_greatest, range_of_c1, least_m2
