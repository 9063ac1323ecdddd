"""A time-dependent game as papers print it: `½[0,1] + ½[1,0] → …`.

1. `notation`: from LaTeX and Unicode to one plain notation.
2. `sums`: one frame, as a sum of weighted points.
3. `statements`: the arrows between frames, the parameters, and the words around them.
"""
