"""A game or a protocol goes in, and comes out as a file that reads back as exactly the same.

files.py       which format holds what, and the reading back that guards every export. Start here
numerals.py    a rational as text, with no digit lost
toml_file.py   the game file, which also holds a protocol
csv_file.py    rows of x, y, h and v
latex_file.py  a table for a paper
arrays.py      the grid and the matrices, for numpy
"""

from certify.present.exports.files import FORMATS, is_unedited_export, subject_of, to_text

__all__ = ["FORMATS", "is_unedited_export", "subject_of", "to_text"]
