"""A second opinion on a `lower_bound` section. It shares no code with the checker.

It reads no witness, and does not use the closed form of U: sympy takes each pole's residue from Φ
itself, and decides every sign by isolating real roots. For a bound by strips it reads no cuts, and
decides 0 ≤ G ≤ W in both variables, by a cylindrical decomposition.
"""

from functools import cache
from itertools import pairwise

import sympy
from sympy import Rational

x, y = sympy.symbols("x y")


@cache
def never_negative(function, low, high):
    """For a rational function of y that has no pole from low to high, which may be None for ∞."""
    top, bottom = (sympy.Poly(part, y) for part in sympy.fraction(sympy.cancel(function)))
    product = top * bottom
    if product.is_zero:
        return True
    if low == high:
        return product.eval(low) >= 0
    constant, factors = product.sqf_list()
    odd = sympy.prod((f for f, power in factors if power % 2), start=sympy.Poly(constant, y))
    ends = [low] if high is None else [low, high]
    roots_inside = odd.count_roots(low, high) - sum(odd.eval(end) == 0 for end in ends)
    return roots_inside == 0 and odd.eval(low + 1 if high is None else (low + high) / 2) > 0


def term(a, gamma, alpha, c):
    return gamma * (x + y) / a + (alpha - gamma * (x + y - c) ** 2) / ((a + x) * (a + y))


def lowers_only_in_window(poles, c, low, high):
    for a, gamma, alpha, w in poles:
        if a <= 0 or gamma < 0:
            return False
        u = -sympy.cancel(term(a, gamma, alpha, c) * (a + x)).subs(x, -a)
        outside = never_negative(u, 0, low) and never_negative(u, high, None)
        if not outside or not never_negative(u - w, low, high):
            return False
    return True


def poles_of(potential, c, beta):
    """The poles, or None if the potential does not hold."""
    low, high = map(Rational, potential["window"])
    poles = [tuple(map(Rational, pole)) for pole in potential["poles"]]
    if not (beta < low <= high and lowers_only_in_window(poles, c, low, high)):
        return None
    r = Rational(potential["constant"]) - sum(w / (a + y) for a, _, _, w in poles)
    return poles if never_negative(1 - r, 0, None) and never_negative(1 + r, 0, None) else None


def at(poles, c, *point):
    where = dict(zip((x, y), point, strict=True))
    return sum((term(*pole[:3], c).subs(where) for pole in poles), Rational(0))


def moves_bound(section, penalty):
    bias = Rational(section["bias"])
    c = 2 * penalty + 1
    beta = c / 2 + bias
    poles = poles_of(section["potential"], c, beta)
    if poles is None:
        return False
    weight = 1
    if "frame_pole" in section:
        b = Rational(section["frame_pole"])
        low = Rational(section["potential"]["window"][0])
        if not 0 < b < low - c:
            return False
        weight = min(1, (2 * bias / b) / (4 * (low - c - b) / (b + low)))
    gain = at(poles, c, penalty, penalty + 1) - at(poles, c, beta, beta)
    return bool((int(section["steps_at_least"]) - 1) * 2 * weight < gain)


def games_bound(section, penalty):
    b = Rational(section["ceiling"])
    end = penalty + Rational(1, 2) + Rational(section["bias"])
    first, second, beta = (b * z / (b + z) for z in (penalty, penalty + 1, end))
    c = first + second

    def net_gain(poles):
        # Each F rises from (0,0) to (b,b), and each P falls.
        rising = [(a, gamma, 0) for a, gamma, _, _ in poles]
        falling = [(a, 0, abs(alpha)) for a, _, alpha, _ in poles]
        spread = at(rising, c, b, b) - at(rising, c, 0, 0) + at(falling, c, 0, 0)
        gain = at(poles, c, first, second) - at(poles, c, beta, beta)
        return gain - Rational(section["epsilon_approx"]) * spread / 2

    norm = Rational(section["norm_at_least"])
    if norm > 0:
        poles = poles_of(section["potential"], c, beta) if "potential" in section else None
        if poles is None or net_gain(poles) < 2 * norm:
            return False
    windows = []
    for a, r in (map(Rational, window) for window in section["windows"]):
        pole = [(a, 1 / r**2, 1, 0)]
        if not (a + c - r > beta and net_gain(pole) > 0):
            return False
        if not all(a + c - r > high for high in windows):
            return False
        windows.append(a + c + r)
    return int(section["points_at_least"]) <= len(windows)


@cache
def never_negative_on_strip(poly, low, high):
    """For a polynomial in x and y, where x ≥ 0. Its signs in x change only at a few critical y."""
    if poly.is_zero:
        return True
    simple = poly.sqf_part()
    factors = [simple.resultant(simple.diff(x)), simple.eval(x, 0), y - low, y - (high or low)]
    factors = [sympy.Poly(factor, y) for factor in factors]
    critical = sympy.prod(factor for factor in factors if not factor.is_zero).sqf_part()
    width = Rational(1)
    while True:
        roots = [ends for ends, _ in critical.intervals(eps=width)]
        if all(below[1] < above[0] for below, above in pairwise(roots)):
            break
        width /= 1000
    between = [(below[1] + above[0]) / 2 for below, above in pairwise(roots)] + [roots[-1][1] + 1]
    inside = [height for height in between if low < height and (high is None or height < high)]
    return all(never_negative(poly.eval(y, at).as_expr().subs(x, y), 0, None) for at in inside)


def strips_bound(section, penalty):
    """Each function is held as a polynomial in x and y: itself times Π (a+x)(a+y)."""
    poles = [Rational(a) for a in section["poles"]]
    edges = [Rational(strip["from"]) for strip in section["strips"]]
    n = int(section["steps_at_least"]) - 1
    if n < 1 or min(poles, default=1) <= 0 or edges[:1] != [0] or sorted(set(edges)) != edges:
        return False

    def basis(z):
        bottom = sympy.Poly(sympy.prod(a + z for a in poles), x, y, domain="QQ")
        return [bottom, bottom * z, *(-bottom.exquo(sympy.Poly(a + z, x, y)) for a in poles)]

    in_x, in_y = basis(x), basis(y)

    size = len(in_x)

    def entries(rows):
        """Rows that stop at the diagonal are those of a symmetric matrix."""
        return sympy.Matrix(size, size, lambda k, i: rows[k][i] if i < len(rows[k]) else rows[i][k])

    def by_function_of_x(matrix):
        return [sum(int(matrix[k, i]) * f for i, f in enumerate(in_y)) for k in range(size)]

    def whole(coefficients):
        return sum(c * f for c, f in zip(coefficients, in_x, strict=True))

    a_matrix, w_matrix = entries(section["initial"]), entries(section["drift"])
    ceiling = whole(by_function_of_x(w_matrix + a_matrix - a_matrix.T))
    beta = penalty + Rational(1, 2) + Rational(section["bias"])
    half = Rational(1, 2)
    ends = [(penalty, penalty + 1, 0, half), (penalty + 1, penalty, 0, half), (beta, beta, n, -1)]
    first = sympy.Matrix([strip["allowance"] for strip in section["strips"]])
    rates = sympy.Matrix(section.get("allowance_drift", 0 * first))
    gain = 0
    for j, (low, high) in enumerate(pairwise([*edges, None])):
        share = sympy.Poly(0 if high is None else (y - low) / (high - low), x, y, domain="QQ")
        h, bounds = {}, set()
        for t in (0, n):
            allowances = (first + t * rates).tolist()
            pairs = zip(allowances[j], allowances[min(j + 1, len(edges) - 1)], strict=True)
            g = [(share * (above - below) + below) * in_y[0] for below, above in pairs]
            h[t] = [
                m - c for m, c in zip(by_function_of_x(a_matrix + t * w_matrix), g, strict=True)
            ]
            bounds |= {whole(g), ceiling - whole(g)}
        if not all(never_negative(c.as_expr(), low, high) for c in h[0][1:] + h[n][1:]):
            return False
        if not all(never_negative_on_strip(poly, low, high) for poly in bounds):
            return False
        for at_x, at_y, t, weight in ends:
            if low <= at_y and (high is None or at_y < high):
                gain += weight * whole(h[t])(at_x, at_y) / (in_x[0] * in_y[0])(at_x, at_y)
    return bool(gain > 0)


def lower_bound(section, penalty, _):
    if "strips" in section:
        return strips_bound(section, Rational(penalty))
    judge = games_bound if "epsilon_approx" in section else moves_bound
    return judge(section, Rational(penalty))
