"""The step that gives a draft its meaning. It is the same for every format.

A draft and the caller's hints go in. Out comes a `Reading`: an exact game or protocol, with notes
on all that was inferred. Read `game` first, which is the whole step. It calls on, in this order:

1. `context`: the hints, the evaluator and the notes, which all parts share.
2. `rounding`: when two values differ only by float rounding.
3. `grid`: the grid, and which vector of a workspace it is.
4. `weights`: from a matrix on a grid, or from x, y, weight rows, to weights at points.
5. `shapes`: a matrix that is listed by its indices, or is flattened. `failed_solve`: a missing one.
6. `protocol_blocks` and `frames`: the moves of a time-dependent game.
7. `ends`: Λ and the final point, as stated or as the weights show them.
8. `diagnosis`: what the weights show, and notes on a wrong scale, sign or orientation.
"""
