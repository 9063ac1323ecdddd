"""The step that gives a draft its meaning. It is the same for every format.

A draft and the caller's hints go in. Out comes a `Reading`: an exact game or protocol, with notes
on all that was inferred.

1. `game`: the whole step, from top to bottom.
2. `weights`: from a matrix on a grid, or from x, y, weight rows, to weights at points.
3. `protocol_blocks`: the moves of a time-dependent game.
4. `inference`: where a game starts and ends, and which way round it lies.
"""
