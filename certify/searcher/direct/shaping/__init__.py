"""Improve a design, in floats.

In goes a `Design`. Out comes one of less bias, fewer cells or another count of moves, as a
`Candidate` with its estimated bias. Nothing here is proved. Read in this order:

1. `reshape`: the discrete changes, such as more moves or one more grid value.
2. `chart`: free coordinates for the grid and the repeats.
3. `tuning`: descent in those coordinates.
4. `thinning`: closing the cells that are needed least.
5. `laps` and `subgrid`: on a given grid, how many laps each block needs, and which values to use.
6. `standard_grid`: a good grid for any length of protocol, to start from.
"""
