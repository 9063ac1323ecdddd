"""What the figures show, read back from matplotlib's objects."""

from fractions import Fraction
from itertools import groupby, pairwise

import numpy as np
import pytest
from matplotlib.colors import to_hex
from support import CERTIFICATES, TESTS

from certify import Certificate, checker, plot
from certify.model import Block, Counterexample, Direction, Move, Protocol, Strip, Weights
from certify.present.figures import frames, lower_bound, points, profiles, quantum, strips
from certify.present.figures.canvas import BLUE, RED
from certify.present.figures.labels import Grid
from certify.present.figures.tradeoff import tradeoff

CORRECT = TESTS / "certificates" / "correct"
ONE = Fraction(1)
TWO = Fraction(2)


def key_of(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


def line_of(*pairs):
    return tuple((Fraction(x), Fraction(weight)) for x, weight in pairs)


def test_discs_show_sign_and_size():
    move = Weights({(ONE, TWO): Fraction(-1, 4), (TWO, TWO): ONE})
    figure = points.discs({Direction.HORIZONTAL: move}, ONE, (TWO, TWO)).figure()
    filled, hollow = figure.axes[0].collections[:2]
    assert (filled.get_offsets().tolist(), hollow.get_offsets().tolist()) == ([[1, 1]], [[0, 1]])
    assert filled.get_sizes() == 4 * hollow.get_sizes()
    assert {"positive", "negative", "weight 1", "start [1, 2], [2, 1]", "end [2, 2]"} <= set(
        key_of(figure)
    )


def test_the_least_negative_weight_is_still_an_open_ring_of_another_colour():
    move = Weights({(ONE, TWO): Fraction(-1, 10**400), (TWO, TWO): ONE})
    (axes,) = points.discs({Direction.HORIZONTAL: move}, ONE, (TWO, TWO)).figure().axes
    filled, hollow = axes.collections[:2]
    hole = hollow.get_sizes()[0] ** 0.5 - hollow.get_linewidth()[0]
    assert hole > 2  # points
    colours = [filled.get_facecolor(), hollow.get_facecolor(), hollow.get_edgecolor()]
    assert [to_hex(colour[0]) for colour in colours] == [BLUE, "#ffffff", RED]


def test_the_ends_keep_their_labels_on_a_crowded_axis():
    grid = Grid.with_ends((Fraction(k, 37) for k in range(100)), ONE, (Fraction(8, 5),) * 2)
    places = grid.labelled(least_gap=6)
    assert {ONE, TWO, Fraction(8, 5)} <= {grid.values[place] for place in places}
    assert min(b - a for a, b in pairwise(places)) >= 6


@pytest.mark.parametrize("scale", ["1", "1e-400", "1e400"])
def test_a_violation_is_marked_where_it_is(scale):
    unit = Fraction(scale)
    fault = Counterexample(Direction.VERTICAL, ONE, line_of((unit, 1), (2 * unit, -1)), 10 * unit)
    curve = profiles.of_counterexample(fault).figure().axes[1].lines[0]
    (marked,) = curve.get_xydata()[curve.get_markevery()]
    assert marked == pytest.approx([int(scale.partition("e")[2] or 0) + 1, -1])


@pytest.mark.parametrize("gap", ["1", "1e-3", "1e-12", "1e-500"])
def test_a_profile_is_right_however_much_its_terms_cancel(gap):
    step = Fraction(gap)
    line = line_of((1, -1), (1 + step, 3), (1 + 2 * step, -3), (1 + 3 * step, 1))
    powers = range(-2, 3)
    exact = [
        (lam + line[0][0]) * (lam + line[-1][0]) * sum(-a / (lam + x) for x, a in line)
        for lam in (Fraction(10) ** power for power in powers)
    ]
    expected = [float(value / max(exact)) for value in exact]
    assert profiles.profile(line, np.array(powers, float)) == pytest.approx(expected, abs=1e-6)


def test_the_tightest_lines_are_named_and_the_rest_faded():
    # Merging 1 and 3 is tight at 2, and has more room the higher it lands.
    weights = {}
    for y, landing in enumerate(["2.4", "2", "2.3", "2.1", "2.2"]):
        line = line_of((1, "-1/2"), (landing, 1), (3, "-1/2"))
        weights |= {(x, Fraction(y)): weight for x, weight in line}
    axes = profiles.of_moves([(Direction.HORIZONTAL, Weights(weights))]).figure().axes[0]
    names = [text.get_text() for text in axes.get_legend().get_texts()]
    assert names == ["y = 1", "y = 3", "y = 4", "2 more"]


def test_the_arrows_add_up_to_the_move():
    protocol = Certificate.load(CERTIFICATES / "audit" / "protocol-iii.cert.json").protocol
    for move in (move for block in protocol.blocks for move in block.moves):
        arrows = list(frames.arrows(move))
        assert Weights((source, w) for source, _, w in arrows) == move.weights.negative()
        assert Weights((target, w) for _, target, w in arrows) == move.weights.positive()
        assert all(move.direction.locate(a)[0] == move.direction.locate(b)[0] for a, b, _ in arrows)


def test_a_strip_has_a_panel_for_each_frame_and_its_arrows():
    figure = plot(CORRECT / "protocol.json", "frames")
    titles = [axes.get_title().partition("\n")[0] for axes in figure.axes]
    assert titles == ["start", "move 1", "move 2", "move 3", "move 4"]
    assert [len(axes.collections[0].get_offsets()) for axes in figure.axes] == [2, 3, 3, 2, 1]
    assert [len(axes.patches) for axes in figure.axes] == [0, 2, 1, 2, 2]


@pytest.mark.parametrize(
    "path",
    [CORRECT / "many-laps.json", CERTIFICATES / "solver-8x8.cert.json", None],
    ids=["one block", "three blocks", "forty blocks"],
)
def test_a_long_strip_runs_from_the_start_to_the_end(path):
    block = Block(7, (Move(Direction.VERTICAL, Weights()),) * 2)
    protocol = Certificate.load(path).protocol if path else Protocol(ONE, (block,) * 40, (TWO, TWO))
    steps = frames.chosen_steps(protocol)
    assert (steps[0], steps[-1]) == (0, protocol.steps)
    assert steps == sorted(set(steps))
    assert len(steps) <= frames.MOST_PANELS


def test_turns_are_the_runs_of_one_direction_backwards():
    h, v = (Move(direction, Weights()) for direction in Direction)
    blocks = (Block(3, (h,)), Block(2, (h, v, v, h)), Block(2, (v, v)), Block(1, (v, h)))
    protocol = Protocol(ONE, blocks, (TWO, TWO))
    played = [move.direction for block in blocks for move in block.moves * block.repeat]
    expected = []
    for direction, run in groupby(enumerate(played, 1), key=lambda item: item[1]):
        numbers = [number for number, _ in run]
        expected.insert(0, quantum.Turn(direction, numbers[0], numbers[-1]))
    assert quantum.opening_turns(protocol, 99) == quantum.closing_turns(protocol, 99) == expected


def test_the_diagram_has_the_compiled_messages_and_not_the_rounds():
    (axes,) = plot(CERTIFICATES / "compiled" / "spekkens-rudolph-1.cert.json").axes
    assert axes.get_title() == "3 messages\nΛ = 1, bias ≤ 0.1538…, 5 register qubits"
    assert sum(hasattr(text, "arrow_patch") for text in axes.texts) == 3
    turns = [(t.get_position()[0], t.get_text()) for t in axes.texts if "undo" in t.get_text()]
    assert turns[0] == (1, "undo move 4")  # it is vertical, so it is Bob's


def test_a_diagram_of_many_laps_leaves_out_the_middle():
    (axes,) = plot(CORRECT / "quantum-many-laps.json").axes
    texts = [text.get_text() for text in axes.texts]
    assert {"undo move n", "undo move n − 3", "⋮\nm − 6 more", "m", "undo move 1"} <= set(texts)


def test_a_lower_bound_shows_every_pole_and_window():
    certificate = Certificate.load(CORRECT / "lower-bound-games.json")
    bound = certificate.lower_bound
    plane, windows, poles, _ = plot(certificate).axes
    assert len(plane.patches) == 2 * (len(bound.windows) + 1)
    bars = np.array(windows.collections[0].get_segments())
    assert bars[:, 0, 1] == pytest.approx([float(pole) for pole, _ in bound.windows])
    assert bars[:, 1, 0] - bars[:, 0, 0] == pytest.approx([2 * float(r) for _, r in bound.windows])
    assert len(poles.get_xticks()) == len(bound.potential.poles)


def test_the_remainder_survives_its_cancellation():
    potential = Certificate.load(CORRECT / "lower-bound-moves.json").lower_bound.potential
    exact = potential.constant - sum(pole.weight / (pole.at + 10) for pole in potential.poles)
    assert lower_bound.remainder(potential, [1.0]) == pytest.approx([float(exact)], abs=1e-12)


def test_the_tradeoff_sets_a_protocol_beside_the_baselines():
    (axes,) = tradeoff([Certificate.load(CORRECT / "protocol.json")]).figure().axes
    ours, simplest, claimed, limit = (line.get_xydata()[0].tolist() for line in axes.lines)
    assert (ours, claimed) == ([4, 0.2], [25181, 0.09])
    assert (simplest[1], limit[1]) == pytest.approx((0.153887, 0.115850), abs=1e-6)


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("game-theorem-protocol", "game"),
        ("protocol", "protocol-profiles"),
        ("many-laps", "frames"),
        ("quantum-many-laps", "messages"),
        ("lower-bound-games", "lower-bound"),
        ("protocol", "tradeoff"),
    ],
)
def test_nothing_is_cut_off_in_one_column(name, kind):
    figure = plot(CORRECT / f"{name}.json", kind, width="column")
    figure.draw_without_rendering()
    drawn = figure.get_tightbbox()
    assert figure.get_figwidth() == 3.4
    assert min(drawn.x0, drawn.y0, 3.4 - drawn.x1, figure.get_figheight() - drawn.y1) > -0.02


def kept(folder, name):
    return Certificate.load(CERTIFICATES / folder / f"{name}.cert.json")


def shaded(axes, moves, bias):
    """The labels of the regions that hold this point."""
    return [
        patch.get_label()
        for patch in axes.patches
        if patch.get_path().contains_point((moves, bias))
    ]


def test_the_band_counts_moves_and_claims_nothing_beyond_its_corners():
    protocols = [kept("audit", f"spekkens-rudolph-{penalty}") for penalty in (0, 1)]
    bound = kept("lower-bounds", "penalty-0.1-bias-0.12")
    assert bound.figures["steps_at_least"] == 4
    without, with_penalty = tradeoff([*protocols, bound]).figure().axes
    assert not with_penalty.patches  # the bound says nothing of Λ = 1
    assert shaded(without, 4.1, 0.21) == ["possible"]
    assert shaded(without, 3.9, 0.21) == shaded(without, 4.1, 0.2) == []
    outline = {tuple(corner) for corner in without.patches[1].get_xy()}
    assert max(outline) == (4, 0.12) == max(outline, key=lambda corner: corner[::-1])


def test_a_protocol_is_shaded_at_a_greater_penalty_and_not_at_a_smaller():
    protocols = [kept("audit", "spekkens-rudolph-0"), kept("examples", "bias-0.09-rounds-22")]
    protocols.append(kept("records/penalty-0", "bias-0.0625-rounds-616"))
    bound = kept("lower-bounds", "penalty-1-bias-0.07")
    without, with_penalty = tradeoff([*protocols, bound]).figure().axes
    assert shaded(with_penalty, 700, 0.08) == ["possible"]
    assert shaded(without, 30, 0.1) == []


def test_claims_that_are_off_the_scale_are_shown_where_they_are_ruled_out():
    protocol = kept("baselines", "spekkens-rudolph-0.01")
    (axes,) = tradeoff([protocol, kept("lower-bounds", "small-moves")]).figure().axes
    (inset,) = axes.child_axes
    assert [text.get_text() for text in inset.texts] == ["(i)", "(ii)"]
    assert shaded(inset, 1e16, 0.99e-8) == shaded(inset, 1e18, 1e-10) == ["impossible"]


def test_a_bound_by_strips_is_drawn_from_exact_values():
    bound = Certificate.load(CORRECT / "lower-bound-strips.json").lower_bound
    places = [Fraction(0), Fraction(2), Fraction(50)]
    drift, share = strips.drift_and_share(bound, places)
    matrix = [list(row) for row in bound.drift]
    w, rest = (
        [[checker.less_allowance(bound.poles, matrix, g, (x, y)) for x in places] for y in places]
        for g in ([Strip(Fraction(0), (0,) * 4)], bound.strips)
    )
    w, rest = np.array(w, float), np.array(rest, float)
    assert drift == pytest.approx(w / w.max())
    assert share == pytest.approx(1 - rest / w)
    assert "moves ≥ 4" in strips.drawing(bound, Fraction(0)).figure().axes[0].get_title()


def test_a_drifting_allowance_is_drawn_against_its_own_ceiling():
    bound = Certificate.load(CORRECT / "lower-bound-drifting.json").lower_bound
    _, share = strips.drift_and_share(bound, [Fraction(k, 4) for k in range(40)])
    assert 0 <= share.min() < 0.5 < share.max() <= 1
