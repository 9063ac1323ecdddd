"""A certificate's moves and witnesses as the data of Moves.v: integer weights, line by line."""

from collections.abc import Iterable
from fractions import Fraction
from math import lcm
from typing import Any

from certify import checker
from certify.coq.terms import Evidence, big, integer, listed
from certify.model import Block, Direction, Move, Point, Weights


def units_in_half(moves: Iterable[Weights]) -> int:
    """The least n such that ½ and every weight are whole multiples of 1/(2n)."""
    return lcm(2, *{weight.denominator for move in moves for weight in move.values()}) // 2


def whole(value: Any, place: str) -> int:
    number = checker.number(value, place)
    checker.readable(number.denominator == 1, place, "expected an integer")
    return number.numerator


def move_lines(
    evidence: Evidence, move: Weights, direction: Direction, half: int, witnesses: Any, place: str
) -> str:
    """The move as a list of `Line`. A line that lacks a witness gets the trivial one."""
    found = {}
    for item, here in checker.array(witnesses, place, checker.MAX_POINTS):
        witness = checker.record(item, here, "at cuts", optional="square")
        square = checker.array(witness.get("square", ["1"]), f"{here}.square", checker.MAX_LINE)
        cuts = checker.array(witness["cuts"], f"{here}.cuts", checker.MAX_LINE)
        found[checker.coordinate(witness["at"], f"{here}.at")] = (
            listed(big(whole(*coefficient)) for coefficient in square),
            listed(evidence.rational(checker.number(*cut)) for cut in cuts),
        )
    names = []
    for at, line in move.lines(direction).items():
        # The format's own scale, so that the square divides N in integers here as it does there.
        scale = lcm(*(a.denominator for _, a in line))
        entries = listed(f"({evidence.rational(x)}, {big(a * scale)})" for x, a in line)
        square_and_cuts = found.get(at, (listed([big(1)]), "[]"))
        parts = evidence.rational(at), big(2 * half // scale), *square_and_cuts
        names.append(evidence.define("line", f"Line {' '.join(parts)} {entries}"))
    return evidence.define("move", listed(names)) if names else "[]"


def game_data(section: Any, evidence: Evidence) -> tuple[str, Point, Fraction]:
    """The name of the `Game` in the evidence, its final point and its ε_approx."""
    game = checker.record(section, "game", "h v final_point epsilon_approx witnesses")
    witnesses = checker.record(game["witnesses"], "game.witnesses", "h v")
    final = checker.point(game["final_point"], "game.final_point")
    epsilon = checker.number(game["epsilon_approx"], "game.epsilon_approx")
    moves = {key: Weights(checker.points(game[key], f"game.{key}")) for key in "hv"}
    half = units_in_half(moves.values())
    h, v = (
        move_lines(evidence, moves[key], way, half, witnesses[key], f"game.witnesses.{key}")
        for key, way in [("h", Direction.HORIZONTAL), ("v", Direction.VERTICAL)]
    )
    return evidence.define("game", f"Game {big(half)} {h} {v}"), final, epsilon


def protocol_data(section: Any, evidence: Evidence) -> tuple[str, list[Block]]:
    """The name of the `Protocol` in the evidence, and its blocks. A second call adds nothing."""
    protocol = checker.record(section, "protocol", "blocks final_point bias steps rounds qubits")
    blocks = []
    witnesses = []
    for item, place in checker.array(protocol["blocks"], "protocol.blocks", checker.MAX_POINTS):
        block = checker.record(item, place, "repeat moves")
        moves = []
        for entry, here in checker.array(block["moves"], f"{place}.moves", checker.MAX_POINTS):
            move = checker.record(entry, here, "direction points witnesses")
            way = Direction(checker.direction(move["direction"], f"{here}.direction"))
            moves.append(Move(way, Weights(checker.points(move["points"], f"{here}.points"))))
            witnesses.append((move["witnesses"], f"{here}.witnesses"))
        repeat = whole(block["repeat"], f"{place}.repeat")
        checker.readable(repeat >= 1, place, "repeat is not a positive integer")
        blocks.append(Block(repeat, tuple(moves)))

    half = units_in_half(move.weights for block in blocks for move in block.moves)
    unused = iter(witnesses)
    names = []
    for each in blocks:
        terms = listed(
            f"Move {move.direction.title()} "
            + move_lines(evidence, move.weights, move.direction, half, *next(unused))
            for move in each.moves
        )
        names.append(evidence.define("block", f"Block {integer(each.repeat)} {terms}"))
    return evidence.define("protocol", f"Protocol {big(half)} {listed(names)}"), blocks
