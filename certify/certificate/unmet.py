"""Which requirements a certificate's claims do not meet, and why."""

from collections.abc import Sequence
from fractions import Fraction

from certify.certificate.claims.kind import ClaimKind, Figures, limit_on
from certify.checker import show
from certify.model import Requirements

# What each requirement speaks of. A certificate that proves no such thing does not meet it.
_SUBJECTS = {
    "max_epsilon": "game",
    "max_bias": "protocol",
    "max_rounds": "protocol",
    "max_qubits": "protocol",
    "max_penalty": "game or protocol",
    "max_change": "game or protocol",
    "max_messages": "quantum protocol; compile it first",
    "max_register_qubits": "quantum protocol; compile it first",
}


def unmet(
    wanted: Requirements, kinds: Sequence[ClaimKind], figures: Figures, change: Fraction | None
) -> list[str]:
    """One sentence for each limit that is not met by claims of these kinds with these figures."""
    sentences = []
    for name, limit in wanted.given().items():
        if cause := _cause(name, limit, kinds, figures, change):
            sentences.append(f"{name} = {show(limit)} is not met: {cause}")
    return sentences


def _cause(
    name: str,
    limit: Fraction | int,
    kinds: Sequence[ClaimKind],
    figures: Figures,
    change: Fraction | None,
) -> str | None:
    """Why one limit is not met, or None if it is."""
    is_result = not all(kind.rules_out for kind in kinds)
    if name == "max_penalty" and is_result:
        return limit_on("penalty", "Λ")(figures, limit)
    if name == "max_change" and is_result:
        if change is None:
            return "the weights were not compared with a game file"
        return f"the weights moved by {show(change)} of their ℓ₁ norm" if change > limit else None

    # A compiled certificate, say, proves two protocols, and a limit must hold for both.
    causes = [kind.limits[name](figures, limit) for kind in kinds if name in kind.limits]
    if not causes:
        return f"the certificate proves no {_SUBJECTS[name]}"
    return next(filter(None, causes), None)
