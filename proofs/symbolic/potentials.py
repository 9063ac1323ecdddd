"""The identities behind lower bounds on every grid, as docs/certificate-format.md uses them.

The domain is a pole a > 0, coordinates x, y ≥ 0, c ≥ 0, γ ≥ 0 and any real α.
"""

from math import prod

from sympy import Expr, I, S, Symbol, expand, im, re

from .algebra import equal, nonnegative, nonnegatives, positive, positives

a, ceiling, lam, radius, room = positives("a ceiling λ radius room")
x, y, step, c, gamma, penalty, bias = nonnegatives("x y step c γ Λ bias")
alpha = Symbol("α", real=True)


def p(x: Expr, y: Expr) -> Expr:
    return 1 / ((a + x) * (a + y))


def d(x: Expr, y: Expr, c: Expr) -> Expr:
    return (x + y - c) ** 2 * p(x, y)


def f(x: Expr, y: Expr, c: Expr) -> Expr:
    return (x + y) / a - d(x, y, c)


def u(y: Expr, gamma: Expr, alpha: Expr) -> Expr:
    """The numerator of U(y), the coefficient of −1/(a+x) along the line y."""
    return gamma * (y - a - c) ** 2 - alpha


def slope(y: Expr) -> Expr:
    """The coefficient of x in F_a along the line y."""
    return y / (a * (a + y))


def cost(c: Expr, beta: Expr) -> Expr:
    return (2 * beta - c) / a - ((2 * beta - c) / (a + beta)) ** 2


def least_d(y: Expr) -> Expr:
    return 4 * (y - c - a) / (a + y)


def omega(low: Expr) -> Expr:
    return bias * (a + low) / (2 * a * (low - c - a))


def squeezed(x: Expr) -> Expr:
    return ceiling * x / (ceiling + x)


def weight(roots: list[Expr], k: int) -> Expr:
    """The Chebyshev–Markov weight of the pole roots[k]², for the constant 1."""
    others = roots[:k] + roots[k + 1 :]
    return 2 * roots[k] ** 2 * prod((roots[k] + s) / (roots[k] - s) for s in others)


def along_a_line() -> None:
    """γ·F_a + α·P_a is symmetric, and is −U(y)/(a+x) + (a slope ≥ 0)·x + (terms in y alone)."""

    def rest(x: Expr) -> Expr:
        term = gamma * f(x, y, c) + alpha * p(x, y)
        return term + u(y, gamma, alpha) / ((a + y) * (a + x)) - gamma * slope(y) * x

    equal(f(x, y, c), f(y, x, c))
    equal(p(x, y), p(y, x))
    equal(rest(x), rest(S.Zero))
    nonnegative(gamma * slope(y))


def between_the_ends() -> None:
    """From the start to (β,β), F_a rises by at most 2·bias/a, while P_a falls even at bias 0."""
    total = 2 * penalty + 1
    beta = total / 2 + bias
    equal(f(penalty, penalty + 1, total), total / a)
    equal(f(beta, beta, total) - total / a, cost(total, beta))
    nonnegative(cost(total, beta), 2 * bias / a - cost(total, beta))
    positive(p(penalty, penalty + 1) - p(total / 2, total / 2))
    nonnegative(p(total / 2, total / 2) - p(beta, beta))


def weight_in_the_window() -> None:
    """D_a ≥ 4(low−c−a)/(a+low) wherever y ≥ low > a + c, so ⟨D_a⟩ ≤ 2·bias/a leaves at most ω."""
    low = a + c + room
    equal(d(x, y, c) - least_d(y), (x - y + c + 2 * a) ** 2 * p(x, y))  # a square
    nonnegative(least_d(low + step) - least_d(low))
    positive(least_d(low))
    equal(omega(low) * least_d(low), 2 * bias / a)


def squeezing_keeps_lines_valid() -> None:
    """With x′ = bx/(b+x), both x′ and −1/(λ+x′) are a constant plus k·(−1/(μ+x)), with k, μ > 0."""
    equal(squeezed(x), ceiling - ceiling**2 / (ceiling + x))
    mu = lam * ceiling / (lam + ceiling)
    k = (ceiling / (lam + ceiling)) ** 2
    equal(-1 / (lam + squeezed(x)), -1 / (lam + ceiling) - k / (mu + x))
    positive(mu, k, ceiling - squeezed(x), squeezed(x + room) - squeezed(x))


def spread_is_bounded() -> None:
    """Below the ceiling b, −c²/a² ≤ F_a ≤ 2b/a and 0 < P_a ≤ 1/a²."""
    rise = step * slope(y) + u(y, S.One, S.Zero) * step * p(x, y) / (a + x + step)
    equal(f(x + step, y, c) - f(x, y, c), rise)  # u is a square here, so F_a rises
    equal(f(S.Zero, S.Zero, c), -(c**2) / a**2)
    nonnegative(2 * ceiling / a - (squeezed(x) + squeezed(y)) / a)  # and D_a is a square times P_a
    positive(p(x, y))
    nonnegative(1 / a**2 - p(x, y))


def one_pole_has_a_window() -> None:
    """For F_a/r² + P_a, U is 0 at a + c ± r, and is not negative beyond."""
    for side in (-1, 1):
        equal(u(a + c + side * radius, 1 / radius**2, S.One), 0)
        nonnegative(u(a + c + side * (radius + step), 1 / radius**2, S.One))


def chebyshev_markov() -> None:
    """For up to three poles, the prover's weights make 1 − R(x)² a square, so |R| ≤ 1.

    No certificate relies on this: the checker verifies |R| ≤ 1 for the rounded weights.
    """
    gaps = positives("s1 s2 s3")
    (root_x,) = nonnegatives("root_x")
    for count in (1, 2, 3):
        roots = [sum(gaps[: k + 1], S.Zero) for k in range(count)]
        r = 1 - sum(weight(roots, k) / (s**2 + root_x**2) for k, s in enumerate(roots))
        top = expand(prod((s + I * root_x) ** 2 for s in roots))
        bottom = prod(s**2 + root_x**2 for s in roots)
        equal(r, (-1) ** count * re(top) / bottom)
        equal(1 - r**2, (im(top) / bottom) ** 2)


LEMMAS = (
    along_a_line,
    between_the_ends,
    weight_in_the_window,
    squeezing_keeps_lines_valid,
    spread_is_bounded,
    one_pole_has_a_window,
    chebyshev_markov,
)
