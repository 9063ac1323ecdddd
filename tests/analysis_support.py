"""Quantum protocols from dense matrices, for the tests of `analyse`."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
from support import TESTS

from certify.model.quantum_protocol import Amplitude, Entry, Outcome, Player, QuantumProtocol, Turn
from certify.prover.analysis.arrays import to_floats
from certify.read.protocols import read_protocol

OF_DOUBLES = Fraction(1, 10**14)


def sample(name, **options):
    (path,) = (TESTS / "read" / "protocols" / "samples").glob(f"{name}.*")
    return read_protocol(path, **options).protocol


def turn_of(player, matrix, message):
    amplitudes = {}
    for row, column in np.argwhere(matrix).tolist():
        value = complex(matrix[row, column])
        parts = (Fraction(repr(part)) for part in (value.real, value.imag))
        amplitudes[Entry(*divmod(row, message), *divmod(column, message))] = Amplitude(*parts)
    return Turn(player, amplitudes)


def dense_turns(protocol):
    message = protocol.message_levels
    return [
        (turn.player, to_floats(turn.amplitudes, protocol.levels[turn.player], message).toarray())
        for turn in protocol.turns
    ]


def random_unitary(random, size, is_complex=True):
    parts = random.normal(size=(2, size, size))
    return np.linalg.qr(parts[0] + 1j * parts[1] if is_complex else parts[0])[0]


def random_protocol(seed):
    """Small, with turns in any order. Each is a few random rotations, and aborts on some levels."""
    random = np.random.default_rng(seed)
    levels = {player: int(random.integers(2, 4)) for player in Player}
    message = int(random.integers(1, 4))
    turns = []
    for _ in range(random.integers(2, 7)):
        player = list(Player)[random.integers(2)]
        size = levels[player] * message
        matrix = np.eye(size, dtype=complex)[random.permutation(size)]
        for _ in range(random.integers(1, 2 * size)):
            pair = random.choice(size, 2, replace=False)
            matrix[pair] = random_unitary(random, 2, is_complex=seed % 2) @ matrix[pair]
        matrix[random.random(size) < 0.15] = 0
        turns.append(turn_of(player, matrix, message))
    verdicts = {player: tuple(Outcome)[: levels[player]] for player in Player}
    penalty = Fraction(int(random.integers(0, 5)), 3)
    return QuantumProtocol(penalty, levels, message, verdicts, tuple(turns), OF_DOUBLES)


def in_other_bases(protocol, seed, own_too=False, decimals=17):
    """The same protocol, with each message in a random basis, and perhaps each own register."""
    random = np.random.default_rng(seed)
    message = np.eye(protocol.message_levels)
    own = {player: np.eye(protocol.levels[player]) for player in Player}
    turns = []
    for index, (player, matrix) in enumerate(dense_turns(protocol)):
        before = np.kron(own[player], message)
        message = random_unitary(random, len(message))
        is_last = all(later.player is not player for later in protocol.turns[index + 1 :])
        size = len(own[player])
        own[player] = random_unitary(random, size) if own_too and not is_last else np.eye(size)
        changed = np.kron(own[player], message) @ matrix @ before.conj().T
        turns.append(turn_of(player, changed.round(decimals), len(message)))
    radius = max(OF_DOUBLES, Fraction(10, 10**decimals))
    return replace(protocol, turns=tuple(turns), radius=radius)
