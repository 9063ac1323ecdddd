"""The final merge [Lemma 43], from (1−δ)[β,α] + δ[m₂,m₂] to [β+err, α+err].

The domain is α, β ≥ 0, 0 < err ≤ m₂ − max(α,β), δ > 0 and δ(m₂−α)(m₂−β) ≤ err².
"""

from sympy import Expr

from .algebra import equal, nonnegative, nonnegatives, positive, positives, valid

err, excess = positives("err excess")
lesser, difference, room, slack = nonnegatives("lesser difference room slack")
m2 = lesser + difference + err + room
FINAL_POINTS = (lesser, lesser + difference), (lesser + difference, lesser)


def delta_max(beta: Expr, alpha: Expr) -> Expr:
    return err**2 / ((m2 - alpha) * (m2 - beta))


def sent_ahead(alpha: Expr, delta: Expr) -> Expr:
    """The weight that is raised to [m₂, α], to pull [m₂, m₂] down to the height α + err."""
    return delta * (m2 - alpha - err) / err


def last_move(beta: Expr, alpha: Expr, delta: Expr) -> list[tuple[Expr, Expr]]:
    """The horizontal line at the height α + err."""
    far = delta + sent_ahead(alpha, delta)
    return [(beta, far - 1), (m2, -far), (beta + err, 1)]


def merge_is_valid() -> None:
    """Three valid moves make the final merge, and no frame on the way is negative."""
    for beta, alpha in FINAL_POINTS:
        delta = delta_max(beta, alpha) / (1 + slack)
        ahead = sent_ahead(alpha, delta)
        staying = 1 - delta - ahead
        nonnegative(ahead, staying)
        valid([(beta, -ahead), (m2, ahead)])  # horizontal, at the height α
        valid([(alpha, -ahead), (m2, -delta), (alpha + err, ahead + delta)])  # vertical, at m₂
        valid([(alpha, -staying), (alpha + err, staying)])  # the same move, at β
        valid(last_move(beta, alpha, delta))


def err_is_least() -> None:
    """The last move has Σ x·a(x) = 0 at err² = δ(m₂−α)(m₂−β), and is invalid for any greater δ."""
    for beta, alpha in FINAL_POINTS:
        limit = delta_max(beta, alpha)
        equal(sum(x * a for x, a in last_move(beta, alpha, limit)), 0)
        positive(-sum(x * a for x, a in last_move(beta, alpha, limit + excess)))


LEMMAS = merge_is_valid, err_is_least
