"""The bound on moves by strips, which is the stronger one unless the bias is tiny.

A penalty and a bias go in, and a `StripBound` comes out. The argument is in
docs/certificate-format.md. Floats only suggest it: the checker decides. Read in this order:

    basis.py      the functions 1, x and −1/(a+x) in a form fit for floats, and their rows
    chain.py      the QR factorisation of a matrix with the program's shape
    program.py    the conditions of a certificate, as rows in floats
    interior.py   the interior-point method that solves the program
    mesh.py       the choice of poles and strips, from coarse to fine
    cuts.py       the witnesses that functions of x are ≥ 0, exactly
    exact.py      from a solution in floats to a bound in whole numbers
    refine.py     the strongest bound over the meshes, or the first that is enough
"""
