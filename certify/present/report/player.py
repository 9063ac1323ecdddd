"""A protocol as the data that the browser plays. Every weight and count stays exact, as text."""

import base64
import json
import zlib

from certify.checker import show
from certify.model import Protocol, Weights, start
from certify.model.numbers import text
from certify.present.figures.frames import LEAST_ARROW, grid_of
from certify.present.figures.labels import short

_MOST_LABELS = 22  # on each of the player's axes


def player_data(protocol: Protocol) -> str:
    """JSON, compressed with zlib and written in base 64. A point is its place in the grid."""
    grid = grid_of(protocol)

    def points(weights: Weights) -> list[tuple[int, int, str]]:
        return [(*grid.place(point), text(weight)) for point, weight in weights.items()]

    labelled = grid.labelled(len(grid.values) / _MOST_LABELS)
    data = {
        "grid": [text(value) for value in grid.values],
        "values": [show(value) for value in grid.values],
        "names": [short(value) for value in grid.values],
        "labelled": [(place, grid.marked.get(grid.values[place])) for place in labelled],
        "start": points(start(protocol.penalty)),
        "end": grid.place(protocol.final_point),
        "leastArrow": float(LEAST_ARROW),
        "blocks": [
            {
                "repeat": text(block.repeat),
                "moves": [
                    {"direction": move.direction, "points": points(move.weights)}
                    for move in block.moves
                ],
            }
            for block in protocol.blocks
        ],
    }
    packed = zlib.compress(json.dumps(data, separators=(",", ":")).encode())
    return base64.b64encode(packed).decode()
