"""Enclose each cheater's best reward against a quantum protocol, from both sides.

A `QuantumProtocol` goes in, and a certificate with an `analysis` section comes out. Floats find the
evidence, and the checker's own functions say what it proves. docs/analysis.md has the method.

Read in this order:

    prove.py        the whole job, for `certify analyse`
    limits.py       the sizes past which it refuses
    listing.py      the given turns, rounded to exact contractions
    stages.py       the honest player's turns in floats, and the blocks into which they fall
    program.py      the semidefinite program, on what the honest register can reach
    interior.py     its solver, which `certify simulate` shares
    equations.py    the linear algebra of one step of that solver
    packing.py      Hermitian matrices as real vectors
    bound.py        from the dual solution to exact matrices, for the upper end
    attack.py       from the primal solution to an exact attack, for the lower end

Others use the results through these:

    cover.py        whether a certificate covers a given protocol, for `--source`
    arrays.py       a turn or an attack's operator as a SciPy array
    worth.py        the dual solution's eigenvalues, which are a point game's coordinates
    point_game.py   that game, for `analyse --game`

Importing this package, or `cover`, loads no numerical library.
"""
