"""From a time-dependent point game to the exact matrices of its quantum protocol.

In goes a certificate with a `protocol`. Out comes the same certificate with a `quantum` section,
which has one rational matrix for each line of each move. docs/quantum-protocol.md says how Alice
and Bob play them. Arb only suggests a matrix: exact arithmetic decides.

Read in this order:

    sides.py           a line as its two sides, and the three conditions on its matrix
    tightness.py       where a line has no room, and which equations that forces on the matrix
    interpolation.py   a real matrix that meets the conditions, from the roots of a polynomial
    rounding.py        from that matrix to one of short rationals that meets the equations exactly
    line_matrix.py     the search for one line's matrix
    compiler.py        all the lines of a certificate
"""

from certify.prover.quantum.compiler import compile_certificate

__all__ = ["compile_certificate"]
