"""Where the printed Theorem 36 goes wrong. The domain is 0 < m₁ < Λ and c₁ > 0."""

from sympy import Expr

from .algebra import equal, positive, positives
from .splits import c1_limit, reached, share

m1, below, above, c1, surplus = positives("m1 below above c1 surplus")
penalty = m1 + below
m2 = penalty + 1 + above


def discriminant(penalty: Expr, m1: Expr, c1: Expr) -> Expr:
    """D, as it stands under the root of the printed w₁±."""
    return (
        8 * c1 * penalty**2 * (penalty + 1) ** 2
        + m1**2 * (8 * c1 * penalty * (penalty + 1) + 1)
        - 8 * c1 * penalty * (2 * penalty**2 + 3 * penalty + 1) * m1
    )


divisor = 2 * (penalty + 1) * (m1 - penalty)


def printed_weights_are_negative() -> None:
    """Both printed weights (√D ± m₁)/(2(Λ+1)(m₁−Λ)) are negative."""
    positive(discriminant(penalty, m1, c1) - m1**2)
    root = m1 + surplus  # √D, which has just been shown to exceed m₁
    positive(-(root + m1) / divisor, -(root - m1) / divisor)


def printed_m2_is_too_small() -> None:
    """From a negative weight, the printed m̃₂ comes out below Λ+1, so it gives no split of Λ+1."""
    w = -surplus
    positive(penalty + 1 - (1 - w) / (1 / (penalty + 1) - w / m1))


def corrected_weight() -> None:
    """With the paper's own c₁ = ½w₁w₂, the weight is w₁ = (m₁ − √D)/(2(Λ+1)(m₁−Λ))."""
    root = m1 - divisor * share(penalty + 1, m1, m2)
    positive(root)
    equal(root**2, discriminant(penalty, m1, reached(penalty, m1, m2) / 2))


def one_point_reaches_half() -> None:
    """Splitting one start point, as Claim 45 does, keeps c₁ below half of the printed limit."""
    positive(c1_limit(penalty, m1) / 2 - reached(penalty, m1, m2) / 2)


LEMMAS = (
    printed_weights_are_negative,
    printed_m2_is_too_small,
    corrected_weight,
    one_point_reaches_half,
)
