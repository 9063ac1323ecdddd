"""δ_min, δ_c and η₂. The domain is 0 ≤ ε₁, ε₂ < 1, 0 < c₁ < 1, δ_min < δ < 1 and ‖h⁻‖₁ > 0."""

from sympy import Expr

from .algebra import equal, nonnegative, nonnegatives, positive, positives


def delta_min(epsilon1: Expr, epsilon2: Expr, c1: Expr) -> Expr:
    c3 = 1 / c1 - 1
    return (1 - epsilon2) * c3 * epsilon1 / (1 + c3 * epsilon1) + epsilon2


def delta_c(epsilon1: Expr, epsilon2: Expr, c1: Expr, delta: Expr) -> Expr:
    return 1 - (1 - epsilon1 + epsilon1 / c1) * (1 - delta) / (1 - epsilon2)


def eta2(epsilon1: Expr, epsilon2: Expr, c1: Expr, delta: Expr, norm: Expr) -> Expr:
    share = delta_c(epsilon1, epsilon2, c1, delta)
    return share / norm * (c1 * (1 - epsilon1) + epsilon1) / (1 - share)


# u/(1+u) runs over [0,1) for u ≥ 0, and 1/(1+u) over (0,1) for u > 0.
odds1, odds2 = nonnegatives("odds1 odds2")
c3, odds, norm = positives("c3 odds norm")
epsilon1, epsilon2, c1 = odds1 / (1 + odds1), odds2 / (1 + odds2), 1 / (1 + c3)
least = delta_min(epsilon1, epsilon2, c1)
delta = 1 - (1 - least) / (1 + odds)
rate = eta2(epsilon1, epsilon2, c1, delta, norm)

played = (1 - delta) / (1 - epsilon2)
"""The weight that goes through the game, so that 1 − δ arrives at the final point."""
spare = 1 - played * (1 - epsilon1)
"""The weight of the start that the game does not need, and that is split."""


def range_of_delta_min() -> None:
    """ε₂ ≤ δ_min < 1, and δ_min = 0 for an exact game."""
    nonnegative(least - epsilon2)
    positive(1 - least)
    equal(delta_min(0, 0, c1), 0)


def delta_min_is_the_threshold() -> None:
    """δ_c = (δ − δ_min)/(1 − δ_min), so 0 < δ_c < 1 exactly when δ_min < δ < 1."""
    up, down = nonnegatives("up down")
    any_delta = up - down
    equal(delta_c(epsilon1, epsilon2, c1, any_delta), (any_delta - least) / (1 - least))


def weights_are_proper() -> None:
    """η₂ > 0, and the played and the spare weight both lie strictly between 0 and 1."""
    positive(rate, played, 1 - played, spare, 1 - spare)


def budget() -> None:
    """c₁ of the spare weight pays exactly for s_err and the catalyst η₂·h⁻, at the played scale."""
    equal(c1 * spare, played * (epsilon1 + rate * norm))


def rounding_is_safe() -> None:
    """The budget also holds for any w₁w₂ ≥ c₁ and any number of laps N ≥ 1/η₂."""
    more, longer = nonnegatives("more longer")
    laps = (1 + longer) / rate
    nonnegative((c1 + more) * spare - played * (epsilon1 + norm / laps))


def laps_stay_nonnegative() -> None:
    """With the catalyst h⁻/N, N laps of (h/N, v/N) turn (h+v)⁻ into (h+v)⁺ through frames ≥ 0.

    This is the weight at any one point, where h + v = end − source.
    """
    source, end, h_plus, h_minus, done, left = nonnegatives("source end h_plus h_minus done left")
    laps, h = done + 1 + left, h_plus - h_minus
    v = end - source - h

    def after(count: Expr) -> Expr:
        return source + h_minus / laps + count * (h + v) / laps

    nonnegative(after(done), after(done) + h / laps, after(done + 1))
    equal(after(laps), end + h_minus / laps)


LEMMAS = (
    range_of_delta_min,
    delta_min_is_the_threshold,
    weights_are_proper,
    budget,
    rounding_is_safe,
    laps_stay_nonnegative,
)
