"""The pieces of text that all formats share. Nothing here knows what a game is.

Bytes or text go in. Out come exact numbers, and lists of cells: numbers that are still text.

1. `decoding`: from bytes to plain text.
2. `numbers`: the one number parser.
3. `cell`: a number's text, with its line.
4. `delimited`: the cells of a line of CSV, or of any other table.
5. `scanner`: a cursor over source code, and its comments.
6. `lists`: lists in brackets, as programming languages write and print them.
"""
