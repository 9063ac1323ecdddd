"""Solve for the weights of one design, in floats.

In goes a `Design` and a final x. Out come the flows that reach the least final y, with slack in
every condition, and the dual solution that says how to improve the design. Read in this order:

1. `lines`: the conditions that make one line valid, at sampled λ.
2. `frames`: which frames must be non-negative, in a general design and in a mirrored one.
3. `program`: the linear program of a whole protocol.
4. `interior`: the interior-point method that solves it.
5. `riccati` and `stage_terms`: the linear equations of one step, solved move by move.
6. `square_root`: the same with twice the digits, which the longest protocols need.
7. `precision`: how densely λ is sampled and how closely the program is solved, for each purpose.
"""
