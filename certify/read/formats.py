"""Which format a file is in, from its content."""

from certify.errors import InputError
from certify.read.decoding import decode
from certify.read.draft import Draft
from certify.read.gamefile import read_json, read_toml


def drafts(data: bytes, suffix: str) -> list[Draft | InputError]:
    text = decode(data)
    return [read_json(text) if text.lstrip().startswith("{") else read_toml(text)]
