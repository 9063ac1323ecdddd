"""The pieces of text that all formats share. Nothing here knows what a game is.

Bytes or text go in. Out come exact numbers, and lists of cells: numbers that are still text.

1. `numbers`: the one number parser.
2. `wrappers`: numbers inside a constructor, such as `Fraction(1, 3)`.
3. `decoding`: from bytes to plain text.
4. `cell`: a number's text, with its line.
5. `delimited`: the cells of a line of CSV, or of any other table.
6. `scanner`: a cursor over source code, and its comments.
7. `factors`: the scale factor beside a matrix.
8. `lists`: lists in brackets, as programming languages write and print them.
9. `constructors`: the arguments of calls such as `matrix(c(…), nrow = 2)`, for `lists`.
10. `mappings`: Python's dictionaries and Mathematica's rules.
11. `latex_markup`: LaTeX without its dress.
12. `expressions/`: formulas with parameters and surds, for games and protocols.
"""
