"""Cut (0,∞) into pieces on which a square-free polynomial plainly is not negative.

Let a piece have the ends p₀/q₀ and p₁/q₁, where 1/0 stands for ∞. As t runs over (0,∞),

    λ = (p₀ + p₁t)/(q₀ + q₁t)

runs over the piece. The piece's image P(t) is the polynomial at that λ, cleared of fractions. If P
has no negative coefficient, then the polynomial is not negative on the piece. Otherwise the piece
is cut at t = 1, after t has been scaled by a power of two so that the cut falls among the roots.

Halving alone would get there, by Vincent's theorem, but needs a cut for each bit of a near-double
root. So a piece whose negative coefficients form a single run gets one aimed cut: see `single_dip`.
"""

from flint import fmpq, fmpz, fmpz_poly

from certify.prover.lines.single_dip import cut_dip

_T_PLUS_ONE = fmpz_poly([1, 1])

_HALVE_EVERY = 4
"""At every such depth the cut is a plain halving. Whatever the others do, these end the search."""

_End = tuple[int, int]
"""(p, q) stands for p/q. It is not reduced: a common factor sets the scale of t."""

_Piece = tuple[list[fmpz], _End, _End, int]
"""The image's coefficients, the ends at t = 0 and at t = ∞, and the depth of cutting."""


def subdivide(poly: fmpz_poly) -> list[fmpq] | fmpq:
    """The rising cuts, or else a λ > 0 where the square-free `poly` is negative."""
    cuts = []
    pieces: list[_Piece] = [(poly.coeffs(), (0, 1), (1, 0), 1)]
    while pieces:
        image, near, far, depth = pieces.pop()
        negative = [power for power, value in enumerate(image) if value < 0]
        if not negative:
            continue
        first = negative[0]
        last = negative[-1]
        scale = _scale_of_roots(image, max(first - 1, 0), min(last + 1, len(image) - 1))

        is_one_run = last - first + 1 == len(negative)
        if is_one_run and image[0] > 0 and image[-1] > 0:
            top, bottom, settles = cut_dip(image, (first + last) // 2, scale)
            cut = fmpq(*_between(near, far, top, bottom))
            if not settles:
                return cut
            cuts.append(cut)
            continue

        if depth % _HALVE_EVERY == 0:  # this puts the cut near the middle in λ/(1+λ)
            scale = sum(near).bit_length() - sum(far).bit_length()
        if scale < 0:  # seen from its other end, the piece has the opposite scale
            image = image[::-1]
            near, far = far, near
            scale = -scale
        if scale:
            image = [value << (scale * power) for power, value in enumerate(image)]
            far = (far[0] << scale, far[1] << scale)

        middle = _between(near, far, 1, 1)
        towards_far = fmpz_poly(image)(_T_PLUS_ONE).coeffs()
        if towards_far[0] < 0:  # this is P(1)
            return fmpq(*middle)
        towards_near = fmpz_poly(image[::-1])(_T_PLUS_ONE).coeffs()
        cuts.append(fmpq(*middle))
        pieces.append((towards_far, middle, far, depth + 1))
        pieces.append((towards_near, middle, near, depth + 1))
    return sorted(cuts)


def _between(near: _End, far: _End, top: int, bottom: int) -> _End:
    """The λ at t = top/bottom."""
    return near[0] * bottom + far[0] * top, near[1] * bottom + far[1] * top


def _scale_of_roots(image: list[fmpz], low: int, high: int) -> int:
    """log₂ of about the t at which two terms balance. The roots between them lie around it."""
    bits: int = image[low].bit_length() - image[high].bit_length()
    return round(bits / max(high - low, 1))
