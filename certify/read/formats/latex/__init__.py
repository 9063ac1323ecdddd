"""Games that LaTeX prints as a matrix or a table. Those printed as frames are in `frames/`.

1. `matrices`: a matrix, array or tabular, and the grid beside it.
2. `neighbours`: the name, the factor and the transpose that stand next to one.
3. `point_tables`: the caption and the panels of a table of points.
"""
