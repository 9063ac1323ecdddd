"""Certificates: bytes go in, and what has passed the checker comes out.

checked.py   `Certificate`, which cannot be made without running the checker. Start here
claims/      each kind of claim: its reader, writer, figures, words and requirements
unmet.py     which requirements those claims do not meet
layout.py    from a document to its bytes
display.py   its figures in words, and as HTML for a notebook
files.py     reading within the size limit, and writing atomically
proof.py     the two answers of `prove`
"""

from certify.certificate.checked import Certificate
from certify.certificate.files import write_atomically

__all__ = ["Certificate", "write_atomically"]
