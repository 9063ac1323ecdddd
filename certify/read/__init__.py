"""Reading games exactly, in the formats of docs/game-files.md.

A file, its bytes or arrays in memory go in, with the caller's `Hints`. Out comes a `Reading` for
each game, or an `InputError` that names the place and the cause. No code in a file is ever run,
and importing this package loads no numerical library.

Each part imports only those above it:

1. `reading`: what goes in and what comes out.
2. `limits`: how large a file may be.
3. `syntax/`: encodings, numbers, lists and delimited lines.
4. `draft/`: named lists of numbers that are still text, which every format is parsed into.
5. `formats/`: one module for each format.
6. `assembly/`: from a draft to an exact game.
7. `files` and `in_memory`: the entry points.
"""

from certify.read.files import GAME_SUFFIXES, read_bytes, read_file
from certify.read.in_memory import read_values
from certify.read.reading import Hints, Reading
from certify.read.syntax.numbers import exact, parse_number

__all__ = [
    "GAME_SUFFIXES",
    "Hints",
    "Reading",
    "exact",
    "parse_number",
    "read_bytes",
    "read_file",
    "read_values",
]
