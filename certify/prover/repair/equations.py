"""Meet linear equations exactly, by changing a few of the weights."""

from fractions import Fraction

from certify.prover.repair.protocol_conditions import Affine, Values

_WORD_BITS = 64


class Equations:
    """Sparse Gaussian elimination in fractions, for the changes to a guess at the weights.

    Each equation is solved for one weight, its pivot: the heaviest that is left in it, since that
    minds a change least. The weights that are no equation's pivot keep their guess.
    """

    def __init__(self, guess: Values) -> None:
        self._guess = guess
        self._changes: dict[int, Affine] = {}
        """Each pivot's change, in terms of the changes of later pivots."""
        self.work = 0
        """About how many products of words were needed so far. Fractions can explode."""

    def add(self, row: Affine) -> bool:
        """Require the row to vanish. False, with nothing added, if the others rule that out."""
        terms = {slot: factor for slot, factor in row.terms.items() if factor}
        excess = row(self._guess)
        for pivot, change in self._changes.items():
            if factor := terms.pop(pivot, None):
                excess += factor * change.constant
                self._add_multiple(terms, change, factor)
        if not terms:
            return not excess
        pivot = max(terms, key=lambda slot: abs(terms[slot] * self._guess[slot]))
        scale = -terms.pop(pivot)
        others = {slot: factor / scale for slot, factor in terms.items()}
        self._changes[pivot] = Affine(others, excess / scale)
        return True

    def _add_multiple(self, terms: dict[int, Fraction], change: Affine, factor: Fraction) -> None:
        for slot, part in change.terms.items():
            total = terms.pop(slot, 0) + factor * part
            if total:
                terms[slot] = total
            words = total.denominator.bit_length() // _WORD_BITS
            self.work += 1 + words**2

    def solution(self) -> Values:
        """The weights that meet every equation added so far, by back substitution."""
        changes = [Fraction(0)] * len(self._guess)
        for pivot, change in reversed(self._changes.items()):
            total = change.constant
            for slot, factor in change.terms.items():
                if changes[slot]:
                    total += factor * changes[slot]
            changes[pivot] = total
        return [weight + change for weight, change in zip(self._guess, changes, strict=True)]
