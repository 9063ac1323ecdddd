"""Lines, moves, games and protocols: immutable, exact, and free of input and output."""

from certify.model.evidence import (
    Counterexample,
    Obstruction,
    PotentialLine,
    Theorem,
    Violation,
    Witness,
)
from certify.model.game import HALF, Game, bias_of, final_point_for, start
from certify.model.protocol import Block, Move, Protocol, qubits_for
from certify.model.requirements import Requirements
from certify.model.weights import Direction, Line, Point, Weights

__all__ = [
    "HALF",
    "Block",
    "Counterexample",
    "Direction",
    "Game",
    "Line",
    "Move",
    "Obstruction",
    "Point",
    "PotentialLine",
    "Protocol",
    "Requirements",
    "Theorem",
    "Violation",
    "Weights",
    "Witness",
    "bias_of",
    "final_point_for",
    "qubits_for",
    "start",
]
