"""One cut that settles a polynomial P whose coefficients run positive, negative, positive.

Such a P has a single dip on t > 0. The problem is to find either a t where P(t) < 0, or a cut at
which neither side's image (see `subdivision`) has a negative coefficient.

Let m be the power of one negative coefficient, and G = tP′ − mP. G's coefficients change sign once,
so by Descartes' rule it has one positive root, which is the minimum of P/tᵐ. Either P is negative
there, or near it is a t with

    |G(t)| ≤ P(t),

and a cut at such a t will do. To see why, put bₖ = Pₖtᵏ. A coefficient of either side is Σ bₖ·f(k)
for a binomial f, which is convex and not negative. Let L be the chord of f from the power before
the negative bₖ to the power after. Then bₖ·(f − L)(k) ≥ 0 for each k, so the sum is at least
Σ bₖ·L(k) = P(t)·L(m + G(t)/P(t)), and L ≥ 0 between its ends.

The root is found in Arb's ball arithmetic, and rounded to a simple fraction, so that the witness
stays short. That fraction is returned only once the balls prove one of the two inequalities.
"""

from itertools import count

from flint import arb, arb_poly, ctx, fmpz, fmpz_poly

from certify.precision import precision

_FIRST_PRECISION = 128
"""In bits. It is enough for a solver's lines, and is doubled until it is enough for the others."""

_FIRST_SAFETY_BITS = 2
"""The room around the root is an estimate, so we keep within a quarter of it, and then less."""

_GUARD_BITS = 4
_TOLERATED_UNITS = 7
"""With the guard bits, the tolerance is 8 units or more. Rounding to units takes one of them."""

_ZERO = arb(0)
_HALF = arb(0.5)
_INFINITY = arb.pos_inf()


def cut_dip(coefficients: list[fmpz], m: int, scale: int) -> tuple[int, int, bool]:
    """A simple t, as a numerator and a denominator, and whether it is a cut that settles P.

    If it is not, then P(t) < 0. `coefficients` are P's, constant first, and the one of tᵐ is
    negative. The search starts from t = 2**scale.
    """
    exact_p = fmpz_poly(coefficients)
    exact_g = exact_p.derivative().left_shift(1) - exact_p * m
    root = arb((1, scale))
    for attempt in count():
        with precision(_FIRST_PRECISION << attempt):
            p = arb_poly(exact_p)
            g = arb_poly(exact_g)
            root, slope = _rising_root(g, root)
            room = _room_around(root, p(root), slope)
            if room > _ZERO:  # otherwise this precision cannot tell the sign of P at the root
                safety_bits = _FIRST_SAFETY_BITS + attempt
                top, bottom = _simple_fraction(root, room.min(root), safety_bits)
                t = arb(top) / bottom
                value = p(t)
                if value < _ZERO:
                    return top, bottom, False
                if abs(g(t)) <= value:
                    return top, bottom, True
    raise AssertionError("the attempts have no end")


def _room_around(root: arb, value: arb, slope: arb) -> arb:
    """About how far t may lie from G's root and still serve, given P and G′ at that root.

    G grows as G′·d at the distance d, so |G| ≤ P holds up to d = P/G′. P itself grows as about
    G′·d²/2t, so a negative P stays negative for at least d = √(−P·t/G′).
    """
    ratio = value / slope
    return (-ratio * root).sqrt() if ratio < _ZERO else ratio


def _rising_root(poly: arb_poly, t: arb) -> tuple[arb, arb]:
    """The one t > 0 at which `poly` rises through 0, as well as this precision can tell.

    The slope there comes with it. This is Halley's method from the given t, with a safeguard. A
    step is taken only if it stays within the bracket known so far, and is under half of the last
    step. Otherwise the bracket is widened until it has two ends, and then halved on a log scale.
    """
    derivative = poly.derivative()
    half_second_derivative = derivative.derivative() * _HALF
    close_enough = arb((1, -ctx.prec // 3))  # a step this small leaves an error of about its cube
    low = _ZERO
    high = _INFINITY
    longest_step = t
    stride = arb(2)
    for _ in range(ctx.prec):
        value = poly(t)
        slope = derivative(t)
        root_is_above = value < _ZERO
        if root_is_above:
            low = t
        elif value > _ZERO:
            high = t
        else:
            break  # the ball holds 0

        step = value / (slope - half_second_derivative(t) * value / slope)
        length = abs(step)
        guess = (t - step).mid()
        if length < close_enough * t:
            return guess, slope
        if length < longest_step and low < guess < high:
            t = guess
            longest_step = length * _HALF
        elif low is _ZERO or high is _INFINITY:
            t = t * stride if root_is_above else t / stride
            longest_step = t
            stride *= stride
        else:
            t = (low * high).sqrt().mid()
            longest_step = high - low
    return t, slope


def _simple_fraction(target: arb, room: arb, safety_bits: int) -> tuple[int, int]:
    """A fraction with a small denominator within room/2**safety_bits of `target`.

    The convergents of a continued fraction are the best approximations for their size, so this is
    the first of them that is near enough. Euclid's algorithm gives their denominators.

    >>> _simple_fraction(arb.pi(), arb(0.004), 1)
    (22, 7)
    """
    # Work in whole units of 2**-bits, which are just fine enough for the tolerance.
    room_mantissa, room_exponent = room.mid().man_exp()
    room_bits = int(room_exponent) + room_mantissa.bit_length()
    bits = max(safety_bits + _GUARD_BITS - room_bits, 0)
    one = 1 << bits
    mantissa, exponent = target.mid().man_exp()
    shift = int(exponent) + bits
    units = int(mantissa) << shift if shift > 0 else int(mantissa) >> -shift

    # The convergent with this denominator is off by remainder/denominator units.
    divisor = one
    remainder = units % one
    last_denominator = 0
    denominator = 1
    while remainder > _TOLERATED_UNITS * denominator:
        quotient, next_remainder = divmod(divisor, remainder)
        next_denominator = quotient * denominator + last_denominator
        divisor = remainder
        remainder = next_remainder
        last_denominator = denominator
        denominator = next_denominator
    numerator = (2 * denominator * units + one) // (2 * one)  # denominator·target, rounded
    return numerator, denominator
