"""Enclosures of the published formulas for two protocols. These are values, not certificates."""

from fractions import Fraction

from flint import arb, ctx

from certify.errors import InputError
from certify.model import HALF
from certify.prover.numerics.enclosure import Enclosure, Value, ball, enclose


def dip_dip_boom(penalty: Fraction, digits: int = 12) -> dict[str, Enclosure | None]:
    """The limit R* of section 9.2, its bias, and the expansions of Claims 47 and 48.

    >>> print(dip_dip_boom(Fraction(1), 6)["reward"])
    [0.615849, 0.615850]
    """

    def compute() -> dict[str, Value]:
        if not penalty:  # the equation vanishes at Λ = 0, and its root tends to 2/3
            limit = Fraction(2, 3)
            return {"reward": limit, "bias": limit - HALF, "claim_47": None, "claim_48": None}
        reward = limit_reward(penalty)
        first, second = expansions(penalty)
        return {
            "reward": reward,
            "bias": reward - ball(HALF),
            "claim_47": first,
            "claim_48": second,
        }

    return enclose(compute, digits)


def expansions(penalty: Fraction) -> tuple[arb, arb]:
    """R* for large Λ, as Claims 47 and 48 give it, without their O-terms."""
    p = ball(penalty)
    log = (2 * p).log()
    second = (log / 4 - ball(HALF)) / p + (2 * log**2 - 5 * log + 7) / (8 * p**2)
    return ball(HALF) + p.log() / (4 * p), ball(HALF) + second


def limit_reward(penalty: Fraction) -> arb:
    """The root of H(z) = Λ³/(Λ+1), where H(z) = Λ(Λ−2z) + 2z²·log(1+Λ/z) is strictly falling.

    Newton's method proposes an interval, and the signs at its ends confirm it. If they do not, at
    this precision, the result is not a number.
    """
    p = ball(penalty)

    def excess(z: arb) -> arb:
        return p * p / (p + 1) - 2 * p * z + 2 * z * z * (p / z).log1p()

    def slope(z: arb) -> arb:
        return 4 * z * (p / z).log1p() - 2 * p - 2 * z * p / (z + p)

    z = ball(HALF)
    for _ in range(ctx.prec.bit_length() + 4):
        z = (z - excess(z) / slope(z)).mid()
    radius = 8 * abs(excess(z) / slope(z)).upper()
    low = z - radius
    high = z + radius
    return low.union(high) if low > 0 and excess(low) > 0 > excess(high) else arb.nan()


def abdr(penalty: Fraction, digits: int = 12) -> dict[str, Enclosure | None]:
    """The reward ½ + 1/√Λ of Ambainis, Buhrman, Dodis and Röhrig, as section 9.3 quotes it."""
    if penalty < 4:
        raise InputError(
            "--penalty: the published formula for ABDR holds for Λ ≥ 4; "
            "--delta best certifies the protocol at any penalty"
        )

    def compute() -> dict[str, Value]:
        bias = ball(penalty).rsqrt()
        return {"reward": ball(HALF) + bias, "bias": bias}

    return enclose(compute, digits)
