"""Prove that no game on a grid gets below some ε_approx.

A penalty, a final point and a grid go in. Out comes an `Obstruction`, or None if none is found.

The proof is a potential: a symmetric function F on grid × grid that no valid move can lower. If F
is greater at the start than at the end, then h + v cannot be e − s, and every game has

    ε_approx ≥ 2·(F(s) − F(e)) / (max F − min F).

1. `exact_potential` holds such an F in exact numbers, and computes its bound.
2. `search` finds F in floats, as the dual of the linear program for the least ε_approx.
3. `correction` and `products` are the two ways to make it exactly symmetric.
"""
