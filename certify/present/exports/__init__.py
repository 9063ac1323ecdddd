"""A game or a protocol goes in, and comes out as a file that reads back as exactly the same.

files.py         which format holds what, and the reading back that guards every export. Start here
toml_file.py     the game file, which also holds a protocol
csv_file.py      rows of x, y, h and v
latex_file.py    a table for a paper
latex_frames.py  a protocol as frames and arrows, for a paper
statement.py     the claims as a theorem, which is not read back
arrays.py        the grid and the matrices, for numpy
"""

from certify.present.exports.files import FORMATS, is_unedited_export, subject_of, to_text

__all__ = ["FORMATS", "is_unedited_export", "subject_of", "to_text"]
