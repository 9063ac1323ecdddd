"""One cut that settles a polynomial P whose coefficients run positive, negative, positive.

Let m be the place of a negative coefficient, and G = tP′ − mP. G's coefficients change sign once,
so it has one positive root, the minimum of P/tᵐ. Either P is negative there, or near it is a t with

    |G(t)| ≤ P(t),

and a cut at such a t leaves no negative coefficient on either side. To see why, put bₖ = Pₖtᵏ. A
coefficient of either side is Σ bₖ·f(k) for a binomial f, which is convex and not negative. Let L be
the chord of f from the place before the negative bₖ to the place after. Then bₖ·(f − L)(k) ≥ 0 for
each k, so the sum is at least Σ bₖ·L(k) = P(t)·L(m + G(t)/P(t)), and L ≥ 0 between its ends.
"""

from flint import arb, arb_poly, ctx, fmpz, fmpz_poly

_FIRST_PRECISION = 128
_ZERO, _HALF, _INFINITY = arb(0), arb(0.5), arb.pos_inf()


def cut_dip(coefficients: list[fmpz], m: int, scale: int) -> tuple[int, int, bool]:
    """A simple t as a numerator and a denominator, with True for that cut or False for P(t) < 0.

    The search starts from 2**scale. Its answer holds in ball arithmetic, at rising precision.
    """
    exact = fmpz_poly(coefficients)
    exact_slope = exact.derivative().left_shift(1) - exact * m
    at, caution, saved = arb((1, scale)), 1, ctx.prec
    try:
        while True:
            ctx.prec, caution = _FIRST_PRECISION << caution - 1, caution + 1
            poly, slope = arb_poly(exact), arb_poly(exact_slope)
            at, bend = _root(slope, at)
            room = poly(at) / bend
            if room < _ZERO:
                room = (-room * at).sqrt()
            if room > _ZERO:
                top, bottom = _fraction_near(at, room.min(at), caution)
                t = arb(top) / bottom
                value = poly(t)
                if value < _ZERO or abs(slope(t)) <= value:
                    return top, bottom, not value < _ZERO
    finally:
        ctx.prec = saved


def _root(poly: arb_poly, at: arb) -> tuple[arb, arb]:
    """Where `poly` rises through 0, as nearly as this precision tells, and its derivative there.

    Halley's steps, for as long as they shrink and stay within what is known. Otherwise it halves.
    """
    first = poly.derivative()
    half_second = first.derivative() * _HALF
    low, high, stride, last_step = _ZERO, _INFINITY, arb(2), at
    settled = arb((1, -ctx.prec // 3))  # a step this small leaves an error of about its cube
    for _ in range(ctx.prec):
        value, slope = poly(at), first(at)
        if value < _ZERO:
            low = at
        elif value > _ZERO:
            high = at
        else:
            break
        step = value / (slope - half_second(at) * value / slope)
        guess, size = (at - step).mid(), abs(step)
        if size < settled * at:
            return guess, slope
        if size < last_step and low < guess < high:
            at, last_step = guess, size * _HALF
        elif low is _ZERO or high is _INFINITY:
            at = last_step = at * stride if low is at else at / stride
            stride *= stride
        else:
            at, last_step = (low * high).sqrt().mid(), high - low
    return at, slope


def _fraction_near(at: arb, room: arb, caution: int) -> tuple[int, int]:
    """The first convergent of `at` that is within room/2**caution of it.

    >>> _fraction_near(arb.pi(), arb(0.004), 1)
    (22, 7)
    """
    (top, power), (room_top, room_power) = at.mid().man_exp(), room.mid().man_exp()
    bits = max(caution + 4 - int(room_power) - room_top.bit_length(), 0)
    shift = int(power) + bits
    scaled, unit = int(top) << shift if shift > 0 else int(top) >> -shift, 1 << bits
    divisor, rest, last_q, q = unit, scaled % unit, 0, 1
    while rest > 7 * q:  # the convergent is off by rest/q units, and room/2**caution is 8 or more
        whole, remainder = divmod(divisor, rest)
        divisor, rest, last_q, q = rest, remainder, q, whole * q + last_q
    return (2 * q * scaled + unit) >> bits + 1, q
