"""Cut (0,∞) into pieces on which a square-free polynomial plainly is not negative.

A piece is held as its image P(t): the polynomial at λ = (p₀+p₁t)/(q₀+q₁t), cleared of fractions. It
is done when P has no negative coefficient. Halving alone would get there (Vincent's theorem), but
needs a cut for each bit of a near-double root. So a piece with a single dip gets one aimed cut.
"""

from flint import fmpq, fmpz, fmpz_poly

from certify.prover.lines.single_dip import cut_dip

_SHIFT = fmpz_poly([1, 1])
_HALVE_EVERY = 4  # levels; whatever the other cuts do, these make the pieces shrink


def subdivide(poly: fmpz_poly) -> list[fmpq] | fmpq:
    """The rising cuts, or else a λ > 0 where the square-free `poly` is negative."""
    cuts = []
    pieces = [(poly.coeffs(), 0, 1, 1, 0, 1)]
    while pieces:
        image, p0, q0, p1, q1, depth = pieces.pop()
        negative = [k for k, c in enumerate(image) if c < 0]
        if not negative:
            continue
        first, last = negative[0], negative[-1]
        scale = _scale(image, max(first - 1, 0), min(last + 1, len(image) - 1))
        if last - first < len(negative) and image[0] > 0 < image[-1]:
            top, bottom, holds = cut_dip(image, (first + last) // 2, scale)
            cuts.append(fmpq(p0 * bottom + p1 * top, q0 * bottom + q1 * top))
            if not holds:
                return cuts[-1]
            continue
        if not depth % _HALVE_EVERY:  # near the middle in λ/(1+λ)
            scale = (p0 + q0).bit_length() - (p1 + q1).bit_length()
        if scale > 0:
            image, p1, q1 = [c << scale * k for k, c in enumerate(image)], p1 << scale, q1 << scale
        elif scale < 0:  # the same from the other end
            image = [c << -scale * k for k, c in enumerate(reversed(image))]
            p0, q0, p1, q1 = p1, q1, p0 << -scale, q0 << -scale
        p, q, ahead = p0 + p1, q0 + q1, fmpz_poly(image)(_SHIFT).coeffs()
        cuts.append(fmpq(p, q))
        if ahead[0] < 0:
            return cuts[-1]
        behind = fmpz_poly(image[::-1])(_SHIFT).coeffs()
        pieces += (ahead, p, q, p1, q1, depth + 1), (behind, p, q, p0, q0, depth + 1)
    return sorted(cuts)


def _scale(image: list[fmpz], low: int, high: int) -> int:
    """log₂ of about the t at which two terms balance. The roots between them lie around it."""
    bits: int = image[low].bit_length() - image[high].bit_length()
    return round(bits / max(high - low, 1))
