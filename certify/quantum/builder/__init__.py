"""Writing a quantum protocol as a paper does, with named registers and no numbered levels.

Steps go in: a player prepares, applies, measures, tests, sends or declares. Out comes a
`QuantumProtocol`, against which a cheater has just the powers that they have against the steps.
docs/protocol-files.md has the examples and the argument. Read in this order:

    values.py      registers, and classical values such as coins and outcomes
    rounding.py    sums and products that keep track of their error
    matrices.py    states and operators, from lists, tables, numpy and sympy
    views.py       all that one player has done, for one set of the values that they know
    table.py       both players' views, and how a step or a message changes them
    party.py       the steps that a player can take
    numbering.py   from the players' views to turns with numbered levels
    saving.py      a protocol as a file
    script.py      `Builder`, which holds the two players

Importing this package loads no numerical library.
"""

from certify.quantum.builder.party import Party
from certify.quantum.builder.script import Builder
from certify.quantum.builder.values import Register, Value

__all__ = ["Builder", "Party", "Register", "Value"]
