"""Reading quantum protocols, in the formats of docs/protocol-files.md.

A file, its bytes or a mapping in memory goes in. Out comes a `ProtocolReading`, or an `InputError`
that names the turn and the cause. Nothing here asks whether a turn is a contraction: the analysis
decides that. Read in this order:

    limits.py         how large a protocol may be
    amplitudes.py     which numbers are exact, and how far the others may be from what was meant
    radius.py         from the errors of a turn's entries to a bound in operator norm
    turns.py          a turn's entries, or its dense matrix
    document.py       the keys of a protocol file
    variables.py      the same keys as the variables of a .npz or .mat file
    mat_structs.py    the process that opens a .mat file
    exported.py       the file that `certify export --npz` writes
    files.py          the entry points
"""

from certify.read.protocols.document import ProtocolReading
from certify.read.protocols.files import (
    PROTOCOL_SUFFIXES,
    is_protocol,
    is_protocol_file,
    read_protocol,
    read_protocol_bytes,
    read_protocol_values,
)

__all__ = [
    "PROTOCOL_SUFFIXES",
    "ProtocolReading",
    "is_protocol",
    "is_protocol_file",
    "read_protocol",
    "read_protocol_bytes",
    "read_protocol_values",
]
