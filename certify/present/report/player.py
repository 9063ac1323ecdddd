"""A protocol as the data that the browser plays. Every weight and count stays exact, as text.

It is made from the certificate's own text. The checker allows one spelling of each number, so equal
coordinates have equal text, and only the few distinct ones have to be read as numbers.
"""

import base64
import json
import zlib
from typing import Any

from certify.certificate import Certificate
from certify.checker import show
from certify.model import start
from certify.model.numbers import from_text, text
from certify.present.figures.frames import LEAST_ARROW
from certify.present.figures.labels import Grid, short

_MOST_LABELS = 22  # on each of the player's axes


def player_data(certificate: Certificate) -> str | None:
    """JSON, compressed with zlib and written in base 64, or None if there is no protocol.

    A point is its place in the grid.
    """
    protocol = certificate.document.get("protocol")
    if protocol is None:
        return None
    moves = [move for block in protocol["blocks"] for move in block["moves"]]
    used = {value for move in moves for x, y, _ in _weighted_points(move) for value in (x, y)}
    final_x, final_y = map(from_text, protocol["final_point"])
    grid = Grid.with_ends(map(from_text, used), certificate.penalty, (final_x, final_y))
    places = {text(value): place for value, place in grid.rank.items()}

    def played(move: Any) -> dict[str, Any]:
        points = [(places[x], places[y], weight) for x, y, weight in _weighted_points(move)]
        return {"direction": move["direction"], "points": points}

    labelled = grid.labelled(len(grid.values) / _MOST_LABELS)
    first_frame = start(certificate.penalty)
    data = {
        "grid": [text(value) for value in grid.values],
        "values": [show(value) for value in grid.values],
        "names": [short(value) for value in grid.values],
        "labelled": [(place, grid.marked.get(grid.values[place])) for place in labelled],
        "start": [(*grid.place(point), text(weight)) for point, weight in first_frame.items()],
        "end": grid.place((final_x, final_y)),
        "leastArrow": float(LEAST_ARROW),
        "blocks": [
            {"repeat": block["repeat"], "moves": [played(move) for move in block["moves"]]}
            for block in protocol["blocks"]
        ],
    }
    packed = zlib.compress(json.dumps(data, separators=(",", ":")).encode())
    return base64.b64encode(packed).decode()


def _weighted_points(move: Any) -> list[list[str]]:
    """A move's rows [x, y, weight]. A certificate may list a weight of 0, which is no point."""
    return [row for row in move["points"] if row[2] != "0"]
