"""Choose some of a given grid's values, since a solve costs the sixth power of their number.

The grids of the best protocols are spread evenly in the logarithm, but for a few values close below
β. So those stay, and the others are dropped where they are most crowded.
"""

from dataclasses import replace

import numpy as np

from certify.searcher.direct.design import Design, all_cells

_KEPT_BELOW_PIVOT = 1  # a pair of close values acts like a derivative there
_BELOW_PENALTY = 0.4  # a gap below Λ counts for this share of its width: wide ones cost less there


def subgrid(design: Design, size: int) -> Design:
    """The design on at most so many of its values, with every cell open."""
    grid = design.grid
    logs = np.log(np.maximum(grid, grid[grid > 0][0] / 2))  # 0 has no logarithm
    centre = logs[design.low] if design.penalty else logs[design.pivot]
    scale = np.where(logs < centre, _BELOW_PENALTY, 1) * (logs - centre)
    fixed = {*design.marks, design.pivot - _KEPT_BELOW_PIVOT}
    places = list(range(len(grid)))
    while len(places) > size:
        gaps_left = {
            place: scale[after] - scale[before]
            for before, place, after in zip(places, places[1:], places[2:], strict=False)
            if place not in fixed
        }
        places.remove(min(gaps_left, key=gaps_left.__getitem__))
    low, pivot, high = map(places.index, design.marks)
    values = grid[places]
    return replace(design, grid=values, low=low, pivot=pivot, high=high, cells=all_cells(values))
