"""Reading games exactly, in the formats of docs/game-files.md."""

from certify.read.files import GAME_SUFFIXES, read_bytes, read_file
from certify.read.numbers import exact, parse_number
from certify.read.reading import Hints, Reading
from certify.read.values import read_values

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
