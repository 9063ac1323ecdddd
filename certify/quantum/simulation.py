"""Honest play and both best attacks, set against what the certificate claims."""

import json
from dataclasses import dataclass, field
from fractions import Fraction
from os import PathLike

from certify.certificate import Certificate, write_atomically
from certify.certificate.display import html_table
from certify.checker import show
from certify.errors import InputError, Undecided
from certify.quantum import limits
from certify.quantum.cheating import Attack, best_attack
from certify.quantum.honest import Outcomes, play_honestly
from certify.quantum.operators import Operators

TOLERANCE = 1e-4
"""How far the figures may disagree. The solver's error is far less, unless it stalls."""


@dataclass(frozen=True)
class Simulation:
    """What floating point finds for a compiled protocol. It proves nothing."""

    honest: Outcomes
    """How honest play ends."""
    cheating_alice: Attack
    """Alice's best attack on an honest Bob."""
    cheating_bob: Attack
    """Bob's best attack on an honest Alice."""
    certified_bias: Fraction | int
    """The bias that the certificate proves no attack can exceed."""
    certificate: Certificate | None = field(default=None, compare=False, repr=False)
    """The certificate that was simulated."""

    @property
    def figures(self) -> dict[str, float]:
        """Every number that was found, by name."""
        return {
            "honest_alice": self.honest.alice,
            "honest_bob": self.honest.bob,
            "honest_abort": self.honest.abort,
            "cheating_alice": self.cheating_alice.primal,
            "cheating_alice_dual": self.cheating_alice.dual,
            "cheating_bob": self.cheating_bob.primal,
            "cheating_bob_dual": self.cheating_bob.dual,
        }

    def save(self, path: str | PathLike[str]) -> None:
        """Write the figures as JSON, atomically. The file is no certificate."""
        write_atomically(path, json.dumps(self.figures, indent=2).encode())

    def __repr__(self) -> str:
        return (
            f"<Simulation: in floats, Alice can cheat by {self.cheating_alice.primal:.6f} and Bob "
            f"by {self.cheating_bob.primal:.6f}; the certified bias is {show(self.certified_bias)}>"
        )

    def _repr_html_(self) -> str:
        found = {
            "Honest play: Alice wins": self.honest.alice,
            "Honest play: Bob wins": self.honest.bob,
            "Honest play: abort": self.honest.abort,
            "Bias of Alice's best attack": self.cheating_alice.primal,
            "Bias of Bob's best attack": self.cheating_bob.primal,
        }
        rows = [(name, f"{value:z.6f}") for name, value in found.items()]
        rows.append(("Certified bias, at most", show(self.certified_bias)))
        return html_table([*rows, ("Note", "The simulation is in floats, and proves nothing.")])


def simulate(operators: Operators, certified_bias: Fraction | int) -> Simulation:
    """Play and attack the protocol. Raises `Undecided` unless the figures bear out the claim."""
    _refuse_if_too_large(operators)
    honest = play_honestly(operators)
    if not max(abs(honest.alice - 0.5), abs(honest.bob - 0.5), honest.abort) <= TOLERANCE:
        raise Undecided(f"in floating point honest play is not fair: {honest}; please report it")
    alice = best_attack(operators, "alice")
    bob = best_attack(operators, "bob")
    for cheater, attack in (("Alice", alice), ("Bob", bob)):
        if not abs(attack.primal - attack.dual) <= TOLERANCE:
            raise Undecided(
                f"the SDP solver is too inaccurate here: for a cheating {cheater} the primal gives "
                f"the bias {attack.primal:.6f} and the dual {attack.dual:.6f}"
            )
        if attack.primal - TOLERANCE > certified_bias:
            raise Undecided(
                f"in floating point a cheating {cheater} reaches the bias {attack.primal:.6f}, "
                f"above the certified {float(certified_bias):.6f}; please report it"
            )
    return Simulation(honest, alice, bob, certified_bias)


def _refuse_if_too_large(operators: Operators) -> None:
    limit = limits.SIMULATION
    if operators.penalty > limits.MOST_PENALTY:
        raise InputError(f"Λ is past the limit of {limits.MOST_PENALTY} for `{limit.command}`")
    sizes = [len(columns) for turn in operators.turns for _, columns in turn.blocks()]
    limit.refuse(max(sizes), limits.MOST_COUPLED, "coupled levels in one turn")
    unknowns = sum(size * (size + 1) // 2 for size in sizes)
    limit.refuse(unknowns, limits.MOST_UNKNOWNS, "unknowns in its cheating SDPs")
