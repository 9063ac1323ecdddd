"""From a game to its certificate: `prove` and `decide_line`."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from dataclasses import replace
from fractions import Fraction
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from certify import checker
from certify.api import arguments
from certify.api.arguments import File, Number
from certify.api.prove_options import choose_prover, prove_options
from certify.certificate import Certificate
from certify.certificate.proof import Proof
from certify.errors import InputError
from certify.model import Game, Move, Protocol, Violation, Witness

if TYPE_CHECKING:
    from certify.read import Hints, Reading
    from certify.searcher import Progress


def prove(
    file: File | Proof | Certificate | Game | Protocol | None = None,
    *,
    v: Any = None,
    h: Any = None,
    blocks: Any = None,
    frames: Any = None,
    penalty: Number | None = None,
    bias: Number | None = None,
    final_point: Sequence[Number] | None = None,
    grid: Iterable[Number] | None = None,
    x: Iterable[Number] | None = None,
    y: Iterable[Number] | None = None,
    block: int | None = None,
    transpose: bool = False,
    parameters: Mapping[str, Number] | None = None,
    as_is: bool = False,
    max_change: Number = "0.01",
    few_decimals: bool = False,
    c1: Number | None = None,
    delta: Number | None = None,
    max_epsilon: Number | None = None,
    max_bias: Number | None = None,
    max_rounds: Number | None = None,
    max_qubits: Number | None = None,
    max_penalty: Number | None = None,
    max_messages: Number | None = None,
    max_register_qubits: Number | None = None,
    compile: bool = False,
    shorten: bool = False,
    time_limit: Number | None = None,
    jobs: int = 1,
    progress: "Callable[[Progress], None] | None" = None,
) -> Proof:
    """Make a game exact, prove it valid for every λ, and certify the protocol that it gives.

    Args:
        file: The path of a game file, in any format of docs/game-files.md. It may also be an
            earlier result, such as a `Proof`, whose game is then proved again.
        v: In place of a file, the vertical move: a matrix on `grid` with a row for each y, or
            [x, y, weight] rows, or a mapping from (x, y) to the weight.
        h: The horizontal move, in the same forms. If only one is given, the other is its mirror
            image.
        blocks: In place of a file, a time-dependent game, written as in a game file.
        frames: In place of a file, a time-dependent game as a paper prints it: text with arrows
            between its frames, or a list of the frames.
        penalty: Λ, if the input neither states nor implies it.
        bias: The game's own bias, which puts its final point on the diagonal.
        final_point: (β, α), in place of `bias`.
        grid: The coordinates of a matrix's rows and columns.
        x: In place of `grid`, the coordinates of a rectangular matrix's columns.
        y: With `x`, those of its rows.
        block: Which game to take from a file that has several, counting from 1.
        transpose: Swap x and y as they are read.
        parameters: Numbers or expressions that replace some of the file's parameters, by name.
            Without a file, they define the names that the weights and coordinates may use.
        as_is: Change no weight and no coordinate.
        max_change: The share of their ℓ₁ norm by which the game's weights may move in a repair.
            It also bounds the drift of a tight game's coordinates, as a share of 1 + x.
        few_decimals: Spend `max_change` on weights with few decimal places, to fit a page.
        c1: Fix the weight that Theorem 36 splits off the start to make the catalyst.
        delta: Fix the weight that Theorem 36 lets miss the final point. By default both are
            chosen for the fewest rounds.
        max_epsilon: Require an ε_approx of at most this.
        max_bias: Require a protocol of at most this bias. By default it aims at 1.1 times the
            game's own.
        max_rounds: Require a protocol of at most so many rounds, as Theorem 34 counts them.
        max_qubits: Require a protocol on at most so many qubits, as Theorem 34 counts them.
        max_penalty: Require a Λ of at most this.
        max_messages: Compile the protocol, and require at most so many messages of it.
        max_register_qubits: Compile the protocol, and require at most so many register qubits.
        compile: Also add the quantum protocol, as `compile` does.
        shorten: Seek the protocol directly on the game's grid, which takes far fewer rounds.
        time_limit: With `shorten`, stop after so many seconds with the best so far.
        jobs: With `shorten`, the threads for a grid of over 20 values; 0 for all cores.
        progress: Is called with a `Progress` as each stage begins.

    Returns:
        The certificate, how far the weights moved, and notes on what was inferred or changed.

    Raises:
        NotProved: The game is not valid and cannot be repaired within `max_change`, or a
            requirement is not met. Its `evidence` is a certificate of why, where there is one.
        InputError: The input or an argument cannot be read, or is past a limit.
        Undecided: A solver gave up, or time ran out. That proves nothing.

    >>> proof = prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5)
    >>> proof.change, proof.figures["epsilon_approx"]
    (Fraction(0, 1), Fraction(0, 1))
    """
    from certify.gate.as_required import prove_as_required

    options = prove_options(
        penalty=penalty,
        bias=bias,
        final_point=final_point,
        grid=grid,
        x=x,
        y=y,
        block=block,
        transpose=transpose,
        parameters=parameters,
        as_is=as_is,
        max_change=max_change,
        few_decimals=few_decimals,
        c1=c1,
        delta=delta,
        max_epsilon=max_epsilon,
        max_bias=max_bias,
        max_rounds=max_rounds,
        max_qubits=max_qubits,
        max_penalty=max_penalty,
        max_messages=max_messages,
        max_register_qubits=max_register_qubits,
    )
    reading = _read(file, {"v": v, "h": h, "blocks": blocks, "frames": frames}, options.hints)
    stages = partial(_tell, progress) if progress else None
    prover = choose_prover(compile, shorten, time_limit, jobs, stages, progress)
    return prove_as_required(prover, reading, options)


def _tell(progress: "Callable[[Progress], None]", stage: str) -> None:
    from certify.searcher import Progress

    progress(Progress(stage))


def _read(file: object, values: dict[str, Any], hints: "Hints") -> "Reading":
    """The one game that the caller gave: as a file, as an earlier result, or as values."""
    from certify.read import read_file, read_values

    has_values = any(value is not None for value in values.values())
    if (file is not None) == has_values:
        raise InputError("give either a file, or the weights as v, h or blocks")
    if has_values:
        return read_values(
            **values, parameters=hints.parameters or None, hints=replace(hints, parameters={})
        )
    if isinstance(file, Proof | Certificate | Game | Protocol):
        return _read_result(file, hints)
    if not isinstance(file, str | PathLike):
        raise InputError("file: expected a path; pass a matrix as v=…")
    first, *others = read_file(Path(file), hints)
    if others or isinstance(first, InputError):
        raise InputError(f"{file}: it has {len(others) + 1} blocks; choose one with block=N")
    return first


def _read_result(result: Proof | Certificate | Game | Protocol, hints: "Hints") -> "Reading":
    """An earlier result's game, or else its protocol, as though it had been given as values."""
    from certify.read import Hints, read_values

    subject = result if isinstance(result, Game | Protocol) else result.game or result.protocol
    if subject is None:
        raise InputError("file: this certificate holds neither a game nor a protocol")
    if hints != Hints():
        raise InputError("file: an earlier result has its own penalty, final point and grid")
    ends = Hints(penalty=subject.penalty, final_point=subject.final_point)
    if isinstance(subject, Game):
        return read_values(v=subject.v, h=subject.h, hints=ends)
    blocks = [
        {"repeat": block.repeat, "moves": [_as_table(move) for move in block.moves]}
        for block in subject.blocks
    ]
    return read_values(blocks=blocks, hints=ends)


def _as_table(move: Move) -> dict[str, object]:
    points = [[x, y, weight] for (x, y), weight in move.weights.items()]
    return {"direction": move.direction.value, "points": points}


def decide_line(line: Iterable[Sequence[Number]]) -> Witness | Violation:
    """Decide exactly whether one line is valid for every λ > 0.

    Args:
        line: (coordinate, weight) pairs, in any order, with each coordinate once.

    Returns:
        A `Witness`, which is truthy, if the line is valid. Otherwise a `Violation`, which is
        falsy. Its `lam` is a λ where the line fails, or None if the weights do not sum to zero.

    Raises:
        InputError: An item is not a pair of numbers, a coordinate is negative or repeated, or the
            line is past the limit on points.

    >>> decide_line([(1, "-1/2"), (2, 1), (3, "-1/2")])
    Witness(cuts=(), square=(1,))
    >>> decide_line([(1, -1), (2, 2)])
    Violation(lam=None)
    """
    from certify.prover.lines.decide import decide

    weights: dict[Fraction, Fraction] = {}
    for index, pair in enumerate(line):
        place = f"line[{index}]"
        is_pair = isinstance(pair, Sized) and not isinstance(pair, str) and len(pair) == 2
        x = arguments.number(pair[0], place) if is_pair else None
        if x is None or x in weights:
            raise InputError(f"{place}: expected a new coordinate and its weight")
        weights[x] = arguments.number(pair[1], place, signed=True)
    if len(weights) > checker.MAX_LINE:
        raise InputError(f"line: past the limit of {checker.MAX_LINE} points")
    return decide(tuple(sorted(item for item in weights.items() if item[1])))
