"""What a result must achieve, from a file's [require] or from flags."""

from dataclasses import dataclass, fields
from fractions import Fraction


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
    """The game must have a certificate. This limits no figure, so the gate alone judges it."""
    max_register_qubits: int | None = None
    """Of a compiled or an analysed protocol, where `max_qubits` also limits Theorem 34's count."""

    def given(self) -> dict[str, Fraction | int]:
        """The limits that are set, by name."""
        limits = {f.name: getattr(self, f.name) for f in fields(self) if f.name != "complete"}
        return {name: limit for name, limit in limits.items() if limit is not None}

    def __and__(self, other: "Requirements") -> "Requirements":
        """Both sets at once: the stricter limit wherever each has one."""
        limits = self.given()
        for name, limit in other.given().items():
            limits[name] = min(limit, limits.get(name, limit))
        return Requirements(**limits, complete=self.complete or other.complete)  # type: ignore[arg-type]
