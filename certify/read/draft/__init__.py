"""The draft: what every format is parsed into, before any number has a meaning.

Named lists of cells go in. Out comes a `Draft`, whose fields bear the keys of the game file.

1. `fields`: the draft itself.
2. `names`: which variable of a file is the grid, the penalty or a move.
3. `captions`: words that say whether the matrix under them is h or v.
4. `table_headers`: what a table's first row and column say.
5. `factor_mentions`: words that speak of a scale factor.
6. `python_objects`: arrays and mappings as nested lists.
7. `printed_digits`: how far numbers were rounded, and doubles that are printed in full.
8. `evaluation`: the fields as exact numbers, vectors and matrices.
"""
