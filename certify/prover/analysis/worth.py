"""The honest player's Z in floats, by its eigenvalues. They are a point game's coordinates."""

from typing import NamedTuple

import numpy as np

from certify.errors import Undecided
from certify.model.quantum_protocol import Player, QuantumProtocol
from certify.prover.analysis.arrays import Array
from certify.prover.analysis.interior import solve
from certify.prover.analysis.program import pay_of, program_against


class Worth(NamedTuple):
    """What a cheater can still expect, as an observable on the honest player's register."""

    values: Array
    vectors: Array
    """An orthonormal column for each value. They span only what the register can reach."""


def worths(protocol: QuantumProtocol, cheater: Player) -> list[Worth]:
    """Z at first, and after each run of the honest player's turns. The last is the pay."""
    program = program_against(protocol, cheater)
    pay = pay_of(protocol, cheater)
    most = float(protocol.penalty + 1)
    duals = solve(program, target=0).duals if program.blocks else []
    if program.blocks and not duals:
        raise Undecided(f"the solver found no bound on a cheating {cheater.capitalize()}")
    found = []
    for spaces in program.spaces:
        values = [np.zeros(0)]
        vectors = [np.zeros((len(pay), 0))]
        for space in (each for each in spaces if each.size):
            # Z = root·root†. The singular values of its root lose less than its own eigenvalues.
            inner_values, inner_vectors = np.linalg.eigh(program.matrix(space, duals[0].values))
            root = space.inverse.conj().T @ inner_vectors * np.sqrt(np.abs(inner_values))
            directions, roots, _ = np.linalg.svd(root, full_matrices=False)
            values.append(most * roots**2)
            vectors.append(np.zeros((len(pay), space.size), directions.dtype))
            vectors[-1][space.levels] = directions
        found.append(Worth(np.concatenate(values), np.hstack(vectors)))
    return [*found, Worth(most * pay, np.eye(len(pay)))]
