"""The honest protocol as an OpenQASM 2 circuit of u3 and cx gates. Qiskit does the synthesis.

Each register holds its level in binary, with qubit 0 the least significant. A turn has five steps:

1. Take the level that the message calls for off the player's own register, which leaves it 0.
2. Set the `work` qubit if that register is not 0, or if an unused qubit of the message is 1.
3. If `work` is 0, apply the dilation of T to the message and this turn's flag. Else flip the flag.
4. Undo step 2.
5. Put the level that the new message calls for onto the player's own register.

Only step 3 needs general synthesis, and it leaves out the player's register. Each turn has its own
flag qubit, so that all measurements can come at the end. Where the flag stays 0, a turn acts
exactly as `Turn.unitary` does, even on a cheater's message.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag

from certify.checker import show
from certify.errors import InputError, Undecided
from certify.quantum.operators import Floats, Levels, Operators, Turn

_LEAST_QISKIT = (2, 5)
"""Older ones synthesise wrong gates for our turns."""

_WANTED = f"Qiskit {'.'.join(map(str, _LEAST_QISKIT))} or later"

try:
    import qiskit

    if tuple(map(int, re.findall(r"\d+", qiskit.__version__)[:2])) < _LEAST_QISKIT:
        raise InputError(
            f"--qasm needs {_WANTED}, and this is {qiskit.__version__}: pip install -U qiskit"
        )
    from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2, transpile
    from qiskit.circuit.library import UCRYGate
    from qiskit.quantum_info import random_statevector
    from qiskit.synthesis import qs_decomposition
except ImportError:
    raise InputError(
        f"--qasm needs {_WANTED}, which the qasm extra installs: pip install qiskit"
    ) from None

MOST_SYNTHESIS_ERROR = 1e-6
"""How far a synthesised unitary may move a random state from where it should go."""


@dataclass(frozen=True)
class Circuit:
    text: str
    qubits: int
    """All of them: those of A, M and B, the work qubit, and a flag for each turn."""
    cx_gates: int


def to_qasm(operators: Operators) -> Circuit:
    """The circuit of the whole protocol, with its measurements."""
    own = {
        "alice": QuantumRegister(_qubits(operators.own_levels("alice")), "alice"),
        "bob": QuantumRegister(_qubits(operators.own_levels("bob")), "bob"),
    }
    message = QuantumRegister(_qubits(operators.message_levels), "message")
    work = QuantumRegister(1, "work")
    flags = QuantumRegister(len(operators.turns), "flag")
    circuit = QuantumCircuit(own["alice"], message, own["bob"], work, flags)
    for turn, flag in zip(operators.turns, flags, strict=True):
        qubits = [*own[turn.player], *message, *work, flag]
        gates = turn_circuit(turn, len(own[turn.player]), len(message))
        circuit.compose(gates, qubits, inplace=True)
        circuit.barrier()
    for register, name in (
        (own["alice"], "alice_sees"),
        (own["bob"], "bob_sees"),
        (flags, "abort"),
    ):
        bits = ClassicalRegister(len(register), name)
        circuit.add_register(bits)
        circuit.measure(register, bits)

    # Cirq does not read barriers, so each becomes a comment.
    ends = (f"// End of turn {number}." for number in range(len(operators.turns)))
    program = re.sub(r"(?m)^barrier .*$", lambda _: next(ends), qasm2.dumps(circuit))
    version, rest = program.split("\n", 1)
    text = "\n".join([version, *(f"// {line}" for line in _comment(operators)), rest, ""])
    return Circuit(text, circuit.num_qubits, circuit.count_ops().get("cx", 0))


def turn_circuit(turn: Turn, own_qubits: int, message_qubits: int) -> QuantumCircuit:
    """One turn, on the player's own register, the message, the work qubit and the flag."""
    own = QuantumRegister(own_qubits)
    message = QuantumRegister(message_qubits)
    work = QuantumRegister(1)
    flag = QuantumRegister(1)
    used = message[: _qubits(max(turn.matrix.shape))]
    must_be_zero = [*own, *message[len(used) :]]
    is_not_zero = np.sign(np.arange(2 ** len(must_be_zero)))
    size = 2 ** len(used)
    controlled = block_diag(turn.dilation(size), np.kron(np.eye(size), [[0, 1], [1, 0]]))

    circuit = QuantumCircuit(own, message, work, flag)
    _write(circuit, turn.before, used, own, sign=-1)
    _write(circuit, is_not_zero, must_be_zero, work)
    circuit.compose(_synthesised(controlled), [*flag, *used, *work], inplace=True)
    _write(circuit, is_not_zero, must_be_zero, work, sign=-1)
    _write(circuit, turn.after, used, own)
    return _in_basis(circuit)


def _write(
    circuit: QuantumCircuit,
    values: Levels,
    controls: Sequence[object],
    targets: Sequence[object],
    sign: int = 1,
) -> None:
    """Take `targets` from 0 to `values[the level of controls]`, or back if `sign` is −1."""
    padded = np.pad(values, (0, 2 ** len(controls) - len(values)))
    for place, target in enumerate(targets):
        bits = (padded >> place) & 1
        if bits.any():
            circuit.append(UCRYGate(list(sign * math.pi * bits)), [target, *controls])


def _synthesised(unitary: Floats) -> QuantumCircuit:
    """Gates for this matrix, by the quantum Shannon decomposition, tried on one random state."""
    circuit = _in_basis(qs_decomposition(unitary.astype(complex)))
    state = random_statevector(len(unitary), seed=0)
    error = np.linalg.norm(state.evolve(circuit).data - unitary @ state.data)
    if not error <= MOST_SYNTHESIS_ERROR:
        raise Undecided(f"Qiskit's gates for one turn are off by {error:.1e}")
    return circuit


def _in_basis(circuit: QuantumCircuit) -> QuantumCircuit:
    return transpile(
        circuit, basis_gates=["u3", "cx"], optimization_level=1, qubits_initially_zero=False
    )


def _qubits(levels: int) -> int:
    return max(1, (levels - 1).bit_length())


def _comment(operators: Operators) -> list[str]:
    penalty = show(operators.penalty).replace("…", "...")  # OpenQASM 2 is ASCII
    first = operators.turns[0].player.capitalize()
    return [
        f"Honest play of a weak coin flip with penalty {penalty}, written by certify export.",
        f"A comment ends each of the {len(operators.turns)} turns. They alternate, {first} first.",
        "Alice has won if alice_sees = 0 and bob_sees = 1, and Bob if it is the other way round.",
        "Bit k of abort is 1 if the player of turn k aborted, counting from 0.",
        "The angles are rounded, so this file proves nothing.",
    ]
