"""What a result must achieve, from a file's [require] or from flags."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from certify.checker import show

Figures = Mapping[str, Fraction | int]


class _Limit(NamedTuple):
    subject: str
    """What the limit speaks of. A certificate that does not prove one fails the limit."""
    figure: str
    """The name of the figure that is limited."""
    label: str
    """The figure's name in messages."""


_LIMITS = {
    "max_epsilon": _Limit("game", "epsilon_approx", "ε_approx"),
    "max_bias": _Limit("protocol", "bias", "bias"),
    "max_rounds": _Limit("protocol", "rounds", "rounds"),
    "max_qubits": _Limit("protocol", "qubits", "qubits"),
    "max_penalty": _Limit("game or protocol", "penalty", "Λ"),
    "max_change": _Limit("game or protocol", "change", "change"),
    "max_messages": _Limit("quantum protocol; compile it first", "messages", "messages"),
}

# A compiled certificate proves two protocols, and a limit must hold for both.
_ONCE_COMPILED = {
    "max_bias": _Limit("protocol", "quantum_bias", "the compiled protocol's bias"),
    "max_qubits": _Limit("protocol", "quantum_qubits", "the compiled protocol's qubits"),
}


def is_result(figures: Figures) -> bool:
    """Whether a certificate with these figures proves that a game or a protocol exists.

    The others, a counterexample, an obstruction or a lower bound, only say what does not.
    """
    return "epsilon_approx" in figures or "bias" in figures


@dataclass(frozen=True)
class Requirements:
    """Each limit is inclusive and compared exactly. None sets no limit."""

    max_epsilon: Fraction | None = None
    max_bias: Fraction | None = None
    max_rounds: int | None = None
    max_qubits: int | None = None
    max_penalty: Fraction | None = None
    max_change: Fraction | None = None
    """Of the share of their ℓ₁ norm by which the certified weights differ from the file's."""
    max_messages: int | None = None
    complete: bool = False
    """The game must have a certificate. This limits no figure, so `unmet` does not judge it."""

    def given(self) -> dict[str, Fraction | int]:
        """The limits that are set, by name."""
        limits = {name: getattr(self, name) for name in _LIMITS}
        return {name: limit for name, limit in limits.items() if limit is not None}

    def __and__(self, other: "Requirements") -> "Requirements":
        """Both sets at once: the stricter limit wherever each has one."""
        limits = self.given()
        for name, limit in other.given().items():
            limits[name] = min(limit, limits.get(name, limit))
        return Requirements(**limits, complete=self.complete or other.complete)  # type: ignore[arg-type]

    def unmet(self, figures: Figures, change: Fraction | None = None) -> list[str]:
        """One sentence for each limit that the checker's figures do not meet.

        `change` is how far the weights are from the game file's, as computed from that file. Where
        it is not known, `max_change` is not met.

        >>> Requirements(max_rounds=20).unmet({"rounds": 22})
        ['max_rounds = 20 is not met: the certificate proves rounds = 22']
        """
        causes = {
            name: _cause(name, limit, figures, change) for name, limit in self.given().items()
        }
        return [
            f"{name} = {show(getattr(self, name))} is not met: {cause}"
            for name, cause in causes.items()
            if cause
        ]


def _cause(
    name: str, limit: Fraction | int, figures: Figures, change: Fraction | None
) -> str | None:
    """Why one limit is not met, or None if it is."""
    own = _LIMITS[name]
    if name in ("max_penalty", "max_change") and not is_result(figures):
        return f"the certificate proves no {own.subject}"
    if name == "max_change":
        if change is None:
            return "the weights were not compared with a game file"
        return f"the weights moved by {show(change)} of their ℓ₁ norm" if change > limit else None
    if own.figure not in figures:
        return f"the certificate proves no {own.subject}"
    for each in (own, _ONCE_COMPILED.get(name, own)):
        if figures.get(each.figure, limit) > limit:
            return f"the certificate proves {each.label} = {show(figures[each.figure])}"
    return None
