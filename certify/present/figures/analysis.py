"""An analysed protocol: who sends what, and how each best attack departs from honest play.

The certificate's exact operators are played here in floats, so the pictures only illustrate.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from certify.model import HALF
from certify.model.analysis import Analysis
from certify.model.quantum_protocol import Outcome, Player, QuantumProtocol
from certify.present.figures import quantum
from certify.present.figures.canvas import (
    GREEN,
    GREY,
    PALE,
    RASTER_FROM,
    SMALL_TEXT_SIZE,
    Drawing,
    key_mark,
)
from certify.present.figures.labels import short
from certify.quantum.replay import Play, replay

_LOOKS = {
    Outcome.ALICE: ("Alice wins", "#a9c8ea"),
    Outcome.BOB: ("Bob wins", "#f3cf9b"),
    Outcome.ABORT: ("abort", PALE),
}
_LEAST_LABELLED = 0.08  # a narrower share of a bar has no room for its number
_LEAST_CHANCE = 1e-4  # a disc for less would not be seen
_WIDEST_DISC_POINTS = 20
_PLOT_POINTS_IN_AN_INCH = 50  # of a panel's width, once its labels have had theirs


def turns(protocol: QuantumProtocol) -> Drawing:
    """Who acts when. Neighbouring turns of one player share a box."""
    boxes = []
    numbered = enumerate(protocol.turns, 1)
    for player, run in groupby(numbered, key=lambda pair: pair[1].player):
        numbers = [number for number, _ in run]
        words = (
            f"turn {numbers[0]}" if len(numbers) == 1 else f"turns {numbers[0]} to {numbers[-1]}"
        )
        boxes.append(quantum.Box(player, words))
    count = max(len(boxes) - 1, 0)
    sizes = [protocol.levels[Player.ALICE], protocol.message_levels, protocol.levels[Player.BOB]]
    title = (
        f"{count} message{'s' * (count != 1)}\nΛ = {short(protocol.penalty)}; "
        f"A, M and B have {sizes[0]}, {sizes[1]} and {sizes[2]} levels"
    )
    return quantum.diagram(boxes[: quantum.MOST_TURNS], boxes[-quantum.MOST_TURNS :], count, title)


def attacks(analysis: Analysis) -> Drawing:
    """How the coin falls under each attack, and what the message then holds after each turn."""
    honest = replay(analysis, None)
    cheating = {player: replay(analysis, player) for player in Player}

    def outcomes(axes: Axes, inches: float) -> None:
        plays = {"honest": honest, **{f"{p.title()}\ncheats": cheating[p] for p in Player}}
        left = np.zeros(len(plays))
        for outcome, (_, colour) in _LOOKS.items():
            shares = np.array([play.verdicts[outcome] for play in plays.values()])
            bars = axes.barh(list(plays), shares, left=left, color=colour, height=0.6)
            labels = [f"{share:.3f}" * int(share >= _LEAST_LABELLED) for share in shares]
            axes.bar_label(bars, labels, label_type="center", size=SMALL_TEXT_SIZE)
            left += shares
        axes.invert_yaxis()
        axes.set(xlim=(0, 1), xlabel="chance", title="The honest player's verdict")

    def key(inches: float) -> list[Artist]:
        return [
            *(Patch(color=colour, label=label) for label, colour in _LOOKS.values()),
            key_mark("in honest play", marker="o", color=GREY, fillstyle="none"),
            key_mark("under attack", marker="o", color=GREEN, alpha=0.5),
        ]

    panels = [partial(_messages, analysis, p, honest, cheating[p]) for p in Player]
    return Drawing([outcomes, *panels], key, shape=0.8, least_inches=2.2)


def _messages(
    analysis: Analysis, cheater: Player, honest: Play, attack: Play, axes: Axes, inches: float
) -> None:
    protocol = analysis.protocol
    count = len(protocol.turns)
    cells = max(count, protocol.message_levels)
    widest = min(_WIDEST_DISC_POINTS, _PLOT_POINTS_IN_AN_INCH * inches / cells)
    _discs(axes, attack.messages, widest, facecolors=GREEN, alpha=0.5, linewidths=0)
    _discs(axes, honest.messages, widest, facecolors="none", edgecolors=GREY, linewidths=0.6)
    for number in _turns_of(cheater, protocol):
        axes.axvspan(
            number - 0.5, number + 0.5, color=_LOOKS[Outcome(cheater)][1], alpha=0.3, lw=0, zorder=0
        )
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    excess = analysis.reward[cheater].low - protocol.penalty - HALF
    axes.set(
        xlim=(0.5, max(count, 1) + 0.5),
        ylim=(-0.6, protocol.message_levels - 0.4),
        xlabel=f"after turn ({cheater.title()}'s are shaded)",
        ylabel="level of the message",
        title=f"{cheater.title()}'s attack gains {short(excess)}",
    )


def _turns_of(player: Player, protocol: QuantumProtocol) -> Iterable[int]:
    return (number for number, turn in enumerate(protocol.turns, 1) if turn.player is player)


def _discs(axes: Axes, chances: Sequence[Sequence[float]], widest: float, **look: Any) -> None:
    table = np.array(chances, ndmin=2)
    turn, level = np.nonzero(table > _LEAST_CHANCE)
    areas = widest**2 * table[turn, level]
    axes.scatter(turn + 1, level, areas, rasterized=len(areas) > RASTER_FROM, **look)
