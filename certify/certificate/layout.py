"""The bytes of a certificate: JSON with one point or witness to a line, so that diffs read well."""

import json
from typing import Any

_ONE_LINE_KEYS = {"cuts", "atoms", "matrix"}  # a witness, an obstruction's line, or a matrix


def to_bytes(document: dict[str, Any]) -> bytes:
    return (_lay_out(document, "") + "\n").encode("ascii")


def _lay_out(value: Any, indent: str) -> str:
    inner = indent + " "
    if isinstance(value, dict) and value and _ONE_LINE_KEYS.isdisjoint(value):
        rows = (f"{inner}{json.dumps(key)}: {_lay_out(item, inner)}" for key, item in value.items())
        return "{\n" + ",\n".join(rows) + f"\n{indent}}}"
    if isinstance(value, list) and value and not isinstance(value[0], str):
        return "[\n" + ",\n".join(inner + _lay_out(item, inner) for item in value) + f"\n{indent}]"
    return json.dumps(value)
