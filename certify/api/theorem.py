"""The quantities of Theorem 36: `bounds` at one choice of c₁ and δ, and `sweep` at many."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from certify.api import arguments
from certify.api.arguments import Number, Result

if TYPE_CHECKING:
    from certify.prover.bounds import Bounds
    from certify.prover.sweep import Sweep


def bounds(
    certificate: Result,
    *,
    c1: Number | None = None,
    delta: Number | None = None,
    digits: int = 12,
) -> "Bounds":
    """Enclose the quantities of Theorem 36 for a certified game, as proved and as printed.

    Args:
        certificate: A certificate with a `game`: its path, its bytes, itself, or a `Proof`.
        c1: The weight that is split off the start to make the catalyst.
        delta: The weight that may miss the final point. By default both are the certificate's.
        digits: The significant digits of each enclosure.

    Returns:
        The tables `proved` and `as_printed`, each from a quantity's name to its enclosure, and
        `flags`, which say where the printed form claims more than is proved.

    Raises:
        Refuted: The certificate is false or has no game, or the theorem's hypotheses fail.
        InputError: The certificate or an argument cannot be read, or is past a limit.

    >>> from certify import prove
    >>> proof = prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5)
    >>> print(bounds(proof).proved["c1_limit"])
    0.5
    """
    from certify.prover import bounds as theorem

    checked = arguments.load(certificate)
    chosen_c1 = arguments.optional(c1, "c1")
    chosen_delta = arguments.optional(delta, "delta")
    return theorem.bounds(checked, chosen_c1, chosen_delta, digits)


def sweep(
    certificate: Result,
    *,
    c1: Iterable[Number] | None = None,
    delta: Iterable[Number] | None = None,
    digits: int = 4,
) -> "Sweep":
    """Enclose Theorem 36's err, bias and rounds for a certified game, at many c₁ and δ.

    Args:
        certificate: A certificate with a `game`: its path, its bytes, itself, or a `Proof`.
        c1: The values to try. By default 0.1, 0.5 and 0.9 times the theorem's limit on c₁.
        delta: The values to try with each. By default they lie 10⁻⁸ to 10⁻² above δ_min.
        digits: The significant digits of each enclosure.

    Returns:
        The `choices`, each with its `bounds` or the reason why the theorem does not allow it.
        `save` writes them as CSV, and `plot` draws them.

    Raises:
        Refuted: The certificate is false or has no game, or the theorem allows no choice.
        InputError: The certificate or an argument cannot be read, or is past a limit.

    >>> from certify import prove
    >>> proof = prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5)
    >>> sweep(proof, c1=[0.25], delta=[0.01, 0.1])
    <Sweep: Theorem 36 at 2 choices of c1 and δ>
    """
    from certify.prover import sweep as theorem

    checked = arguments.load(certificate)
    c1s = None if c1 is None else arguments.numbers(c1, "c1")
    deltas = None if delta is None else arguments.numbers(delta, "delta")
    return theorem.sweep(checked, c1s, deltas, digits)
