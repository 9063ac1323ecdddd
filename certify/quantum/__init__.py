"""Quantum protocols in floating point. Nothing here proves anything.

In goes a certificate with a `quantum` section. Out come the operators that Alice and Bob apply, a
simulation of them, and files for other programs. docs/quantum-protocol.md describes all three.

Read in this order:

    operators.py       the turns of the protocol, from the certificate's frames and matrices
    honest.py          both players follow the protocol, on a state vector
    cheating.py        one player's best attack, by the solver of prover/analysis/
    simulation.py      honest play and both attacks together, for `certify simulate`
    replay.py          the attacks of an analysis, played for the report
    arrays.py          the .npz file of a compiled protocol
    attack_arrays.py   the .npz file of an analysis
    circuit.py         the OpenQASM file
    limits.py          the sizes past which each of these is refused
    loading.py         from a file to the operators, within those limits
    builder/           write a protocol of your own, with named registers

Importing this package loads no numerical library.
"""
