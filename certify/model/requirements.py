"""Upper limits that a result must meet, from a file's [require] or from flags."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from fractions import Fraction

from certify.checker import show

# requirement: (the section that it speaks of, the checker's figure, its name in messages)
_FIGURES = {
    "max_epsilon": ("game", "epsilon_approx", "ε_approx"),
    "max_bias": ("protocol", "bias", "bias"),
    "max_rounds": ("protocol", "rounds", "rounds"),
    "max_qubits": ("protocol", "qubits", "qubits"),
}


@dataclass(frozen=True)
class Requirements:
    """Each limit is inclusive and compared exactly. None sets no limit."""

    max_epsilon: Fraction | None = None
    max_bias: Fraction | None = None
    max_rounds: int | None = None
    max_qubits: int | None = None

    def given(self) -> dict[str, Fraction | int]:
        limits = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: limit for name, limit in limits.items() if limit is not None}

    def __and__(self, other: "Requirements") -> "Requirements":
        """Both sets at once: the stricter limit wherever each has one."""
        limits = self.given()
        for name, limit in other.given().items():
            limits[name] = min(limit, limits.get(name, limit))
        return Requirements(**limits)  # type: ignore[arg-type]

    def unmet(self, figures: Mapping[str, Fraction | int]) -> list[str]:
        """One sentence for each limit that the checker's figures do not meet.

        >>> Requirements(max_rounds=20).unmet({"rounds": 22})
        ['max_rounds = 20 is not met: the certificate proves rounds = 22']
        """
        failures = []
        for name, limit in self.given().items():
            section, figure, label = _FIGURES[name]
            prefix = f"{name} = {show(limit)} is not met: the certificate proves"
            if figure not in figures:
                failures.append(f"{prefix} no {section}")
            elif figures[figure] > limit:
                failures.append(f"{prefix} {label} = {show(figures[figure])}")
        return failures
