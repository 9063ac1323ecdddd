"""The quantum protocol of a compiled certificate, in floating point. Nothing here proves anything.

In goes a certificate with a `quantum` section. Out come the operators that Alice and Bob apply, a
simulation of them, and files for other programs. docs/quantum-protocol.md describes all three.

Read in this order:

    operators.py    the turns of the protocol, from the certificate's frames and matrices
    honest.py       both players follow the protocol, on a state vector
    cheating.py     one player's best attack, as a semidefinite program in the operators alone
    simulation.py   honest play and both attacks together, for `certify simulate`
    arrays.py       the .npz file
    circuit.py      the OpenQASM file
    limits.py       the sizes past which each of these is refused
    loading.py      from a file to the operators, within those limits

Importing this package loads no numerical library.
"""
