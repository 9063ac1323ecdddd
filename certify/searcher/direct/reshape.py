"""The discrete changes to a design: more or fewer moves, and more or fewer grid values."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from certify.searcher.direct.design import Design, Flags, Floats, all_cells

MOST_VALUES = 40
"""In a grid."""
_MOST_FINE_BLOCKS = 20


def first_design(penalty: float) -> Design:
    """A small grid around the start, and a single move before the merges."""
    reach = math.sqrt(1 + penalty)
    below = [penalty / (1 + 2 * reach / max(penalty, 0.5))] if penalty else []
    grid = np.array([*below, *(penalty + np.array([0, 0.4, 0.7, 1, 1 + reach, 1 + 4 * reach]))])
    low = len(below)
    return Design(grid, low, low + 2, low + 3, all_cells(grid), np.ones(0), odd=True)


def with_steps(design: Design, steps: int, fineness: int = 1) -> Design:
    """So many moves in all, with the laps spread over the blocks as they were.

    A frame moves in a straight line within a block, so more blocks do better, and cost more.
    """
    laps, odd = divmod(steps - 2, 2)
    blocks = max(7, round(3 + math.log2(laps + 1)))
    blocks = min(laps, fineness * blocks, max(blocks, _MOST_FINE_BLOCKS))
    spare = laps - blocks
    if not spare:
        return replace(design, repeats=np.ones(blocks), odd=bool(odd))
    old = np.log(design.repeats - 0.9) if len(design.repeats) else np.zeros(1)
    shape = np.exp(np.interp(np.linspace(0, 1, blocks), np.linspace(0, 1, len(old)), old))
    # The hump lets a block that had a single lap gain more: few at the ends, most in the middle.
    shape += 0.3 * np.sin(np.pi * (np.arange(blocks) + 0.5) / blocks) ** 2
    if shape.max() > 2:  # a power gives the growth to the long blocks, and keeps short ones short
        shapes = np.where(shape > 1, shape ** np.linspace(0.5, 1.5, 101)[:, None], shape)
        shape = shapes[np.abs(shapes.sum(axis=1) - spare).argmin()]
    return replace(design, repeats=1 + spare * shape / shape.sum(), odd=bool(odd))


def aimed_at(design: Design, bias: float) -> Design:
    """Keep the pivot left of β: a row with no cell there would leave the program no interior."""
    grid, low, pivot = design.grid.copy(), design.low, design.pivot
    shrink = min(1, (0.5 + 0.99 * bias) / (grid[pivot] - design.penalty))
    grid[low : pivot + 1] = design.penalty + shrink * (grid[low : pivot + 1] - design.penalty)
    return replace(design, grid=grid)


def with_whole_repeats(design: Design) -> Design:
    """Round the repeats and keep their sum, by largest remainders."""
    whole = np.floor(design.repeats)
    missing = round(float(design.repeats.sum() - whole.sum()))
    whole[np.argsort(whole - design.repeats, kind="stable")[:missing]] += 1
    return replace(design, repeats=whole)


def _resampled(design: Design, places: Floats) -> Design:
    """The design whose grid is at these fractional places of the old one, which keep its marks.

    A cell is open if any of the old cells around it was, and so is all of a line that is new.
    """
    grid, size = design.grid, len(design.grid)
    # Interpolate in a scale that is logarithmic outside [Λ, Λ+1], and go on straight past the ends.
    lift = 0.0 if design.penalty else grid[1]
    scale = np.log(grid + lift)
    outer = [scale[0] - min(scale[1] - scale[0], 3), *scale, 2 * scale[-1] - scale[-2]]
    moved = np.exp(np.interp(places, np.arange(-1, size + 1), outer)) - lift
    inside = (places >= design.low) & (places <= design.high)
    moved[inside] = np.interp(places[inside], np.arange(size), grid)
    near = np.abs(places[:, None] - np.arange(size)) < 1
    cells: Flags = np.asarray(near @ design.cells @ near.T)
    if len(places) > size:
        new = np.abs(places - places.round()).argmax()
        cells[new] = cells[:, new] = True
    marks = np.searchsorted(places, [design.low, design.pivot, design.high])
    low, pivot, high = map(int, marks)
    return replace(
        design, grid=moved, low=low, pivot=pivot, high=high, cells=cells & all_cells(moved)
    )


def _one_more(design: Design, first: int, last: int) -> Design:
    """Spread one more value evenly between two places. An end of the grid also moves out."""
    size = len(design.grid)
    ends = first - 0.4 * (first < design.low or last == 0), last + 0.4 * (last == size - 1)
    stretch = np.linspace(*ends, last - first + 2)
    return _resampled(design, np.r_[:first, stretch, last + 1 : size])


def without_idle_values(design: Design) -> Design:
    """Drop each value whose row and column are both closed."""
    used = np.asarray((design.cells | design.cells.T).any(axis=0))
    used[[design.low, design.pivot, design.high, -1]] = True
    return _resampled(design, np.flatnonzero(used).astype(float))


def variations(design: Design, random: np.random.Generator) -> Iterator[Design]:
    """Designs near this one, without end: first those that most often help, then random ones."""
    size, low, pivot, high = len(design.grid), design.low, design.pivot, design.high
    yield replace(design, cells=all_cells(design.grid))
    if size < MOST_VALUES:
        yield _one_more(design, high, size - 1)
        yield _one_more(design, *((0, low) if design.penalty else (0, pivot)))
    free = np.setdiff1d(np.arange(size - 1), [low, pivot, high])
    while True:
        places = np.arange(size, dtype=float)
        if random.random() < 0.5:  # close beside a mark, where a pair acts like a derivative
            place = random.choice([low, pivot, high]) + random.choice([-1, 1]) * random.uniform(
                0.03, 0.3
            )
        else:
            place = random.integers(size) + random.uniform(0.3, 0.7)
        if size >= MOST_VALUES:
            places = np.delete(places, random.choice(free))
        if place > 0 or design.penalty:
            yield _resampled(design, np.sort(np.append(places, place)))
