"""A real matrix that meets the three conditions with no slack, enclosed in Arb balls.

The symbols are those of `tightness`. Let D be z^⌈k/2⌉·Q times z − r for each *kept* root r of R:
those above the real axis, and the real ones at which G falls. Take the functions f = P/D, where P
is a polynomial of lower degree than the number of positive points. Sums of residues of G show that

    Σ a·|f|² ≥ 0   and   Σ a·x·|f|² ≥ 0

for all of them, and the constant 1 is among them. Such an f is fixed by its values at the positive
points, and the map from these to its values at the negative points meets the three conditions. By
Lagrange's formula it is

    Sᵢⱼ = D(yⱼ)/D(xᵢ) · Πₗ≠ⱼ (xᵢ−yₗ)/(yⱼ−yₗ).

The conditions are convex and do not see complex conjugation, so the real part of S meets them too.
The idea is that of Y. Ameur's proof that Hilbert couples are Calderón couples.
"""

from math import prod

from flint import acb, arb, fmpq

from certify.prover.quantum.sides import Sides
from certify.prover.quantum.tightness import Tightness


def interpolating_matrix(sides: Sides, tightness: Tightness) -> list[list[arb]] | None:
    """The real part of S at Arb's working precision, or None if that cannot sort the roots.

    The line must be valid, and its sides must not overlap.
    """
    roots = _kept_roots(sides, tightness)
    if roots is None:
        return None

    def denominator(point: fmpq) -> acb:
        exact = point ** ((tightness.order_at_zero + 1) // 2) * tightness.square(point)
        return prod((acb(point) - root for root in roots), start=acb(exact))

    # The differences are taken exactly, as two coordinates may be very close.
    of_row = [prod(arb(x - y) for y in sides.y) / denominator(x) for x in sides.x]
    of_column = [
        denominator(y) / prod(arb(y - other) for other in sides.y if other != y) for y in sides.y
    ]
    return [
        [(row * column).real / arb(x - y) for y, column in zip(sides.y, of_column, strict=True)]
        for x, row in zip(sides.x, of_row, strict=True)
    ]


def _kept_roots(sides: Sides, tightness: Tightness) -> list[acb] | None:
    slope = tightness.rest.derivative()
    kept = []
    for root, _ in tightness.rest.complex_roots():
        if root.imag.is_zero():  # Arb proves which roots are real, and marks them so
            r = root.real
            poles = prod(r - arb(point) for point in (*sides.x, *sides.y))
            keep = -slope(r) * r**tightness.order_at_zero * poles  # has the sign of −G′(r)
        else:
            keep = root.imag
        if keep > 0:
            kept.append(root)
        elif not keep < 0:
            return None
    return kept
