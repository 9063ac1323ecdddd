"""Solve for the weights of one design, in floats.

In goes a `Design` and a final x. Out come the flows that reach the least final y, with slack in
every condition, and the dual solution that says how to improve the design. Read in this order:

1. `lines`: the conditions that make one line valid, at sampled λ.
2. `program`: the linear program of a whole protocol.
3. `interior`: the interior-point method that solves it.
4. `riccati`: the linear equations of one step of that method, solved move by move.
5. `precision`: how densely λ is sampled and how closely the program is solved, for each purpose.
"""
