"""The objects of the field: immutable, exact, and free of input and output.

Readers make them, provers change them, and certificates record them. Read in this order:

    weights.py        points with weights, and their lines
    game.py           a game (h, v) and its ε_approx
    protocol.py       a time-dependent game, in repeated blocks
    evidence.py       witnesses, counterexamples, obstructions and Theorem 36's quantities
    lower_bound.py    bounds that hold on every grid
    quantum.py        the matrices of a compiled protocol
    requirements.py   the limits that a user sets on a result
    numbers.py        exact rounding, and numbers as text
    numerals.py       a number as the decimal or the quotient that reads best
"""

from certify.model.evidence import (
    Counterexample,
    Obstruction,
    PotentialLine,
    Theorem,
    Violation,
    Witness,
)
from certify.model.game import HALF, Game, bias_of, final_point_for, start
from certify.model.lower_bound import (
    GameBound,
    LowerBound,
    Pole,
    StepBound,
    Strip,
    StripBound,
    WindowPotential,
)
from certify.model.protocol import Block, Move, Protocol, qubits_for
from certify.model.quantum import Matrix, Quantum
from certify.model.requirements import Requirements
from certify.model.weights import Direction, Line, Point, Weights

__all__ = [
    "HALF",
    "Block",
    "Counterexample",
    "Direction",
    "Game",
    "GameBound",
    "Line",
    "LowerBound",
    "Matrix",
    "Move",
    "Obstruction",
    "Point",
    "Pole",
    "PotentialLine",
    "Protocol",
    "Quantum",
    "Requirements",
    "StepBound",
    "Strip",
    "StripBound",
    "Theorem",
    "Violation",
    "Weights",
    "WindowPotential",
    "Witness",
    "bias_of",
    "final_point_for",
    "qubits_for",
    "start",
]
