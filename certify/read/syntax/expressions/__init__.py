"""Expressions such as `(1 - p)/sqrt(2)`, for games and protocols. They are parsed, never run.

A file's parameters and the text of an expression go in. Out comes a `Number`: a rational value,
with a bound on its error that is 0 if the value is exact.

1. `balls`: irrational values as enclosures, and the proof that one is rational after all.
2. `arithmetic`: the operations, which stay exact for as long as they can.
3. `parser`: the grammar.
4. `parameters`: the entry point, which knows the names.
"""

from certify.read.syntax.expressions.arithmetic import Number
from certify.read.syntax.expressions.parameters import Parameters

__all__ = ["Number", "Parameters"]
