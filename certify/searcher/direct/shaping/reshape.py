"""The discrete changes to a design: more or fewer moves, and more or fewer grid values."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from certify.searcher.direct.design import MERGES, Design, Flags, Floats, all_cells
from certify.searcher.direct.solver.precision import Precision

FINENESS = 2
"""The last protocols have twice the usual blocks, which saves about a tenth of the rounds."""
_LEAST_BLOCKS = 7  # up to so many laps, each is a block of its own
_END_BLOCKS = 3  # beyond one block for each doubling of the laps
_MOST_BLOCKS = 14  # which keeps the certificate of the longest protocol near a megabyte
_MOST_FINE_BLOCKS = 20  # more gain under 1% of the bias
_ALMOST_A_LAP = 0.9  # taken from each repeat, which leaves a single lap a small positive share
_HUMP = 0.3  # lets a block that had a single lap gain more: few at the ends, most in the middle
_LONG_BLOCK = 2  # in spare laps
_LEAST_SPARE = 0.01  # of a lap: a block of exactly one lap has another program, and no gradient
_POWERS = np.linspace(0.5, 1.5, 101)  # which reach from the square root of the laps to far more
_PIVOT_ROOM = 5  # in tolerances: the share of the bias that is left between the pivot and β
_WIDEST_LOG_GAP = 3  # how far a new least value may lie below the last, in the logarithm
_OUTWARD = 0.4  # the share of its gap by which an end of the grid moves out to make room
_BESIDE = (0.03, 0.3)  # how near a mark a new value may lie, as a share of the gap
_BETWEEN = (0.3, 0.7)  # and where it may lie in any other gap


def first_design(penalty: float) -> Design:
    """A small grid around the start, and a single move before the merges.

    The grid is near the best for the shortest protocols, whose splits reach about √(1+Λ).
    """
    reach = math.sqrt(1 + penalty)
    below = [penalty / (1 + 2 * reach / max(penalty, 0.5))] if penalty else []
    offsets = np.array([0, 0.4, 0.7, 1, 1 + reach, 1 + 4 * reach])
    grid = np.array([*below, *(penalty + offsets)])
    low = len(below)
    return Design(grid, low, low + 2, low + 3, all_cells(grid), np.ones(0), odd=True)


def with_steps(design: Design, steps: int, fineness: int = 1) -> Design:
    """So many moves in all, with the laps spread over the blocks as they were.

    A frame moves in a straight line within a block, so more blocks do better, and cost more.
    `fineness` multiplies their number.
    """
    laps, odd = divmod(steps - MERGES, design.moves_per_lap)
    blocks = min(laps, _most_blocks(steps, fineness))
    return replace(design, repeats=_spread(design.repeats, laps, blocks), odd=bool(odd))


def _most_blocks(steps: int, fineness: int) -> int:
    usual = max(_LEAST_BLOCKS, round(_END_BLOCKS + math.log2(steps // 2)))
    return min(fineness * min(usual, _MOST_BLOCKS), _MOST_FINE_BLOCKS)


def with_shares(design: Design, shares: Floats, steps: int) -> Design:
    """So many moves in all, in one block for each share. There must be more laps than blocks."""
    laps, odd = divmod(steps - MERGES, design.moves_per_lap)
    spare = np.maximum(shares * laps / shares.sum() - 1, _LEAST_SPARE)
    return replace(design, repeats=1 + (laps - len(shares)) * spare / spare.sum(), odd=bool(odd))


def as_mirrored(design: Design) -> Design:
    """The mirrored design of the same steps, with the cells that either player had."""
    if design.mirrored:
        return design
    cells = design.cells | design.cells.T
    return with_steps(replace(design, cells=cells, odd=False, mirrored=True), design.steps)


def as_general(design: Design, fineness: int) -> Design:
    """The general design of the same steps."""
    if not design.mirrored:
        return design
    blocks = _most_blocks(design.steps, fineness)
    general = replace(design, mirrored=False)
    if design.laps // 2 <= blocks:
        return with_steps(general, design.steps, fineness)
    places = np.linspace(0, len(design.repeats) - 1, blocks)
    shares = np.exp(np.interp(places, np.arange(len(design.repeats)), np.log(design.repeats)))
    return with_shares(general, shares, design.steps)


def _spread(repeats: Floats, laps: int, blocks: int) -> Floats:
    """So many laps in so many blocks, in the shape of the old repeats."""
    spare = laps - blocks
    if not spare:
        return np.ones(blocks)
    old = np.log(repeats - _ALMOST_A_LAP) if len(repeats) else np.zeros(1)
    shape = np.exp(np.interp(np.linspace(0, 1, blocks), np.linspace(0, 1, len(old)), old))
    shape += _HUMP * np.sin(np.pi * (np.arange(blocks) + 0.5) / blocks) ** 2
    if shape.max() > _LONG_BLOCK:
        # A power gives the growth to the long blocks, and keeps the short ones short.
        shapes = np.where(shape > 1, shape ** _POWERS[:, None], shape)
        shape = shapes[np.abs(shapes.sum(axis=1) - spare).argmin()]
    return np.asarray(1 + spare * shape / shape.sum())


def aimed_at(design: Design, bias: float, precision: Precision) -> Design:
    """Keep the pivot left of β: a row with no cell there would leave the program no interior."""
    grid = design.grid.copy()
    up_to_pivot = slice(design.low, design.pivot + 1)
    most_lead = (1 - _PIVOT_ROOM * precision.tolerance) * bias
    shrink = min(1, (0.5 + most_lead) / (grid[design.pivot] - design.penalty))
    grid[up_to_pivot] = design.penalty + shrink * (grid[up_to_pivot] - design.penalty)
    return replace(design, grid=grid)


def with_whole_repeats(design: Design) -> Design:
    """Round the repeats and keep their sum, by largest remainders."""
    whole = np.floor(design.repeats)
    missing = round(float(design.repeats.sum() - whole.sum()))
    whole[np.argsort(whole - design.repeats, kind="stable")[:missing]] += 1
    return replace(design, repeats=whole)


def _values_at(design: Design, places: Floats) -> Floats:
    """The grid's values at fractional places, which may lie up to one place past its ends.

    The scale is linear within [Λ, Λ+1] and logarithmic outside it.
    """
    grid = design.grid
    size = len(grid)
    lift = 0.0 if design.penalty else grid[1]  # 0 has no logarithm
    logs = np.log(grid + lift)
    before = logs[0] - min(logs[1] - logs[0], _WIDEST_LOG_GAP)
    after = 2 * logs[-1] - logs[-2]
    values = np.exp(np.interp(places, np.arange(-1, size + 1), [before, *logs, after])) - lift
    inside = (places >= design.low) & (places <= design.high)
    values[inside] = np.interp(places[inside], np.arange(size), grid)
    return np.asarray(values)


def resampled(design: Design, places: Floats) -> Design:
    """The design whose grid is at these fractional places of the old one, which keep its marks.

    A cell is open if any of the old cells around it was, and so is all of a line that is new.
    """
    size = len(design.grid)
    grid = _values_at(design, places)
    near = np.abs(places[:, None] - np.arange(size)) < 1
    cells: Flags = np.asarray(near @ design.cells @ near.T)
    if len(places) > size:
        new = np.abs(places - places.round()).argmax()
        cells[new] = True
        cells[:, new] = True
    low, pivot, high = map(int, np.searchsorted(places, design.marks))
    return replace(
        design, grid=grid, low=low, pivot=pivot, high=high, cells=cells & all_cells(grid)
    )


def _one_more(design: Design, first: int, last: int) -> Design:
    """Spread one more value evenly between two places. An end of the grid also moves out."""
    size = len(design.grid)
    begin = first - _OUTWARD * (first < design.low or last == 0)
    end = last + _OUTWARD * (last == size - 1)
    stretch = np.linspace(begin, end, last - first + 2)
    return resampled(design, np.r_[:first, stretch, last + 1 : size])


def with_one_more_above(design: Design) -> Design:
    """One more value above Λ+1, which is where one most often helps."""
    return _one_more(design, design.high, len(design.grid) - 1)


def without_idle_values(design: Design) -> Design:
    """Drop each value whose row and column are both closed."""
    used = np.asarray((design.cells | design.cells.T).any(axis=0))
    used[[*design.marks, -1]] = True
    return resampled(design, np.flatnonzero(used).astype(float))


def variations(design: Design, most_values: int, random: np.random.Generator) -> Iterator[Design]:
    """Designs near this one, without end: first those that most often help, then random ones."""
    size = len(design.grid)
    yield replace(design, cells=all_cells(design.grid))
    if size < most_values:
        yield with_one_more_above(design)
        yield _one_more(design, 0, design.low if design.penalty else design.pivot)
    removable = np.setdiff1d(np.arange(size - 1), design.marks)
    while True:
        if random.random() < 0.5:  # close beside a mark, where a pair acts like a derivative
            place = random.choice(design.marks) + random.choice([-1, 1]) * random.uniform(*_BESIDE)
        else:
            place = random.integers(size) + random.uniform(*_BETWEEN)
        places = np.arange(size, dtype=float)
        if size >= most_values:
            places = np.delete(places, random.choice(removable))
        if place > 0 or design.penalty:
            yield resampled(design, np.sort(np.append(places, place)))
