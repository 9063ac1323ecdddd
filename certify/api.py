"""The public functions. A no is always an exception, so it cannot be mistaken for a yes.

Each function imports what it needs when it is called, which keeps `certify check` quick.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from certify import checker
from certify.certificate import Certificate
from certify.certificate.proof import Proof
from certify.errors import InputError, Refuted
from certify.model import Requirements, Violation, Witness, final_point_for
from certify.model.numbers import text

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from certify.prover.bounds import Bounds
    from certify.quantum.simulation import Simulation
    from certify.searcher import Progress

Number = int | Fraction | Decimal | float | str
"""A float stands for its shortest decimal, so 0.01 is 1/100. numpy's scalars count too."""

File = str | PathLike[str]


def _number(value: Number, name: str, *, signed: bool = False) -> Fraction:
    from certify.read import exact

    result = exact(value, name)
    if result < 0 and not signed:
        raise InputError(f"{name}: must not be negative")
    return result


def _optional(value: Number | None, name: str, *, signed: bool = False) -> Fraction | None:
    return None if value is None else _number(value, name, signed=signed)


def _numbers(values: Iterable[Number], name: str) -> tuple[Fraction, ...]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{name}: expected a list of numbers")
    return tuple(_number(value, f"{name}[{i}]") for i, value in enumerate(values))


def _count(value: Number | None, name: str) -> int | None:
    return None if value is None else int(_number(value, name))


def _requirements(
    epsilon: Number | None,
    bias: Number | None,
    rounds: Number | None,
    qubits: Number | None,
    penalty: Number | None = None,
    change: Number | None = None,
    messages: Number | None = None,
) -> Requirements:
    return Requirements(
        _optional(epsilon, "max_epsilon"),
        _optional(bias, "max_bias"),
        _count(rounds, "max_rounds"),
        _count(qubits, "max_qubits"),
        _optional(penalty, "max_penalty"),
        _optional(change, "max_change"),
        _count(messages, "max_messages"),
    )


def prove(
    file: File | None = None,
    *,
    v: Any = None,
    h: Any = None,
    blocks: Any = None,
    penalty: Number | None = None,
    bias: Number | None = None,
    final_point: Sequence[Number] | None = None,
    grid: Iterable[Number] | None = None,
    block: int | None = None,
    transpose: bool = False,
    as_is: bool = False,
    max_change: Number = "0.01",
    c1: Number | None = None,
    delta: Number | None = None,
    max_epsilon: Number | None = None,
    max_bias: Number | None = None,
    max_rounds: Number | None = None,
    max_qubits: Number | None = None,
    max_penalty: Number | None = None,
    max_messages: Number | None = None,
    shorten: bool = False,
    time_limit: Number | None = None,
    jobs: int = 1,
    progress: "Callable[[Progress], None] | None" = None,
) -> Proof:
    """Certify the game in a file, or the one given by `v`, `h` or `blocks`.

    `v` and `h` are matrices on `grid`, or else [x, y, weight] rows. Raises `NotProved` for a no.

    >>> proof = prove(v=[[2, 1, -0.5], [2, 2, 0.5]], penalty=1, bias=0.5)
    >>> proof.change, proof.certificate.figures["epsilon_approx"]
    (Fraction(0, 1), Fraction(0, 1))
    """
    from certify.prover import pipeline
    from certify.prover.options import Options
    from certify.read import Hints, read_file, read_values

    end = None if final_point is None else _numbers(final_point, "final_point")
    if end is not None and len(end) != 2:
        raise InputError("final_point: expected two coordinates")
    hints = Hints(
        penalty=_optional(penalty, "penalty"),
        bias=_optional(bias, "bias", signed=True),
        final_point=end and (end[0], end[1]),
        grid=None if grid is None else _numbers(grid, "grid"),
        block=block,
        transpose=transpose,
    )
    if (file is None) == (v is None and h is None and blocks is None):
        raise InputError("give either a file, or the weights as v, h or blocks")
    if file is None:
        reading = read_values(v=v, h=h, blocks=blocks, hints=hints)
    elif not isinstance(file, str | PathLike):
        raise InputError("file: expected a path; pass a matrix as v=…")
    else:
        first, *others = read_file(Path(file), hints)
        if others or isinstance(first, InputError):
            raise InputError(f"{file}: it has {len(others) + 1} blocks; choose one with block=N")
        reading = first
    wanted = _requirements(
        max_epsilon, max_bias, max_rounds, max_qubits, max_penalty, messages=max_messages
    )
    chosen = _optional(c1, "c1"), _optional(delta, "delta")
    options = Options(hints, wanted, _number(max_change, "max_change"), as_is, *chosen)
    if time_limit is not None and not shorten:
        raise InputError("time_limit: it limits the search of shorten=True, which is not asked for")
    if not shorten and progress is None:
        return pipeline.prove(reading, options)
    from certify import searcher

    if not shorten and progress is not None:
        return pipeline.prove(reading, options, lambda step: progress(searcher.Progress(step)))
    seconds = _optional(time_limit, "time_limit")
    limit = None if seconds is None else float(min(seconds, Fraction(10**9)))
    return searcher.prove_shortest(reading, options, time_limit=limit, jobs=jobs, progress=progress)


def check(
    certificate: File | bytes | Certificate,
    *,
    source: File | None = None,
    coq: bool = False,
    max_epsilon: Number | None = None,
    max_bias: Number | None = None,
    max_rounds: Number | None = None,
    max_qubits: Number | None = None,
    max_penalty: Number | None = None,
    max_change: Number | None = None,
    max_messages: Number | None = None,
    complete: bool = False,
) -> Certificate:
    """Verify a certificate, from a path or its bytes. Raises `Refuted` for a no."""
    from certify.gate.judge import check_one

    checked = _load(certificate)
    wanted = _requirements(
        max_epsilon, max_bias, max_rounds, max_qubits, max_penalty, max_change, max_messages
    )
    sources = [] if source is None else [Path(source)]
    check_one(checked, replace(wanted, complete=complete), sources, coq)
    return checked


def _load(certificate: File | bytes | Certificate) -> Certificate:
    if isinstance(certificate, Certificate):
        return certificate
    return (
        Certificate(certificate)
        if isinstance(certificate, bytes)
        else Certificate.load(certificate)
    )


def compile(
    certificate: File | bytes | Certificate,
    *,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> Certificate:
    """Add the quantum protocol itself to a certificate that has a time-dependent game.

    Args:
        certificate: A certificate with a `protocol` section, or its path, or its bytes.
        jobs: How many processes look for the matrices; 0 for all cores. The result is the same.
        progress: Called with the number of lines done and the number of all, after each line.
            After the last, the checker runs on the result.

    Returns:
        A new certificate, with every section of the old one and a `quantum` section. Its figures
        `quantum_bias`, `messages` and `quantum_qubits` are the compiled protocol's, while `bias`,
        `rounds` and `qubits` stay those of Theorem 34. The two biases differ by at most 10⁻⁹,
        and are equal when the figure `slack` is 0.

    Raises:
        InputError: The certificate cannot be read or has no protocol, or a line is too long for
            the checker's limits on a matrix.
        Refuted: A claim of the given certificate does not follow.
        Undecided: No matrix was found for some line, or a worker was lost.

    >>> figures = compile(search(penalty=1, bias=0.16)).figures
    >>> figures["quantum_bias"], figures["messages"], figures["rounds"]
    (Fraction(4, 25), 3, 8)
    """
    from certify.prover.quantum import compile_certificate

    if not isinstance(jobs, int) or jobs < 0:
        raise InputError("jobs: expected a whole number that is not negative")
    return compile_certificate(_load(certificate), jobs, progress)


def simulate(certificate: File | bytes | Certificate) -> "Simulation":
    """Play a compiled protocol honestly, and solve for each player's best attack.

    This is a cross-check in floating point, from the operators alone. It proves nothing.

    Args:
        certificate: A certificate that `compile` made, or its path, or its bytes.

    Returns:
        `honest` has the probabilities `alice`, `bob` and `abort` with which honest play ends.
        `cheating_alice` and `cheating_bob` each have that cheater's best bias, from the `primal`
        and from the `dual` semidefinite program.

    Raises:
        InputError: The certificate cannot be read or is not compiled, or it is past a limit of
            docs/limits.md, such as 100 moves.
        Refuted: A claim of the certificate does not follow.
        Undecided: The solver gave up, or the figures differ from each other or go against the
            certificate by more than 10⁻⁴.

    >>> found = simulate(compile(search(penalty=1, bias=0.16)))
    >>> round(found.honest.alice, 9), found.cheating_bob.primal < 0.1601
    (0.5, True)
    """
    from certify.quantum import limits, loading

    loaded = loading.load(certificate, limits.SIMULATION)

    from certify.quantum import simulation  # only now, as cvxpy is slow to load

    return simulation.simulate(loaded.operators, loaded.certificate.figures["quantum_bias"])


def decide_line(line: Iterable[Sequence[Number]]) -> Witness | Violation:
    """Decide whether these (coordinate, weight) pairs are valid for every λ > 0.

    >>> decide_line([(1, "-1/2"), (2, 1), (3, "-1/2")])
    Witness(cuts=(), square=(1,))
    >>> decide_line([(1, -1), (2, 2)])
    Violation(lam=None)
    """
    from certify.prover.lines.decide import decide

    weights: dict[Fraction, Fraction] = {}
    for index, pair in enumerate(line):
        place = f"line[{index}]"
        if len(pair) != 2 or (x := _number(pair[0], place)) in weights:
            raise InputError(f"{place}: expected a new coordinate and its weight")
        weights[x] = _number(pair[1], place, signed=True)
    if len(weights) > checker.MAX_LINE:
        raise InputError(f"line: past the limit of {checker.MAX_LINE} points")
    return decide(tuple(sorted(item for item in weights.items() if item[1])))


def bounds(
    certificate: File | bytes | Certificate,
    *,
    c1: Number | None = None,
    delta: Number | None = None,
    digits: int = 12,
) -> "Bounds":
    """Enclose the quantities of Theorem 36 for a certificate's game, proved and as printed."""
    from certify.prover import bounds as theorem

    return theorem.bounds(
        _load(certificate), _optional(c1, "c1"), _optional(delta, "delta"), digits
    )


def obstruct(
    *, penalty: Number, bias: Number, grid: Iterable[Number], bracket: bool = False
) -> Certificate:
    """Certify a lower bound on ε_approx for every game on a grid. Raises `Refuted` without one.

    With `bracket`, the certificate also holds the best game found, which bounds it from above.
    """
    from certify.prover.certificate_writer import make_certificate
    from certify.prover.obstruction import search as obstruction
    from certify.prover.repair.game import best_game

    lam, epsilon = _number(penalty, "penalty"), _number(bias, "bias", signed=True)
    values, end = _numbers(grid, "grid"), final_point_for(lam, epsilon)
    if end[0] < 0:
        raise InputError("bias: it puts the final point below 0")
    found = obstruction.obstruct(lam, end, values)
    if found is None:
        raise Refuted(
            "no positive lower bound on ε_approx was found for this grid, "
            "which does not prove that an exact game exists on it"
        )
    listed = ",".join(map(text, found.grid))
    command = f"certify obstruct --penalty {text(lam)} --bias {text(epsilon)} --grid {listed}"
    game = best_game(lam, end, found.grid) if bracket else None
    source = {"command": command + " --bracket" * bracket}
    return make_certificate(lam, game=game, obstruction=found, source=source)


def lower_bound(
    *,
    penalty: Number,
    bias: Number,
    at_least: Number | None = None,
    epsilon: Number | None = None,
    progress: Callable[[str], None] | None = None,
) -> Certificate:
    """Certify a lower bound that holds for every point game, on any real coordinates.

    Args:
        penalty: Λ. The bound says nothing of a greater penalty.
        bias: The bound is for every game of this bias or less.
        at_least: Stop at a small certificate for so many moves, or with `epsilon` so many points.
            By default it proves the greatest bound that it can.
        epsilon: Bound the norm and the points of games whose ε_approx is at most this. By default
            it bounds the moves of time-dependent games.
        progress: Is called with a few words as each stage begins.

    Returns:
        A certificate with the figure `steps_at_least`, or with `epsilon` the figures
        `norm_at_least` and `points_at_least`.

    Raises:
        Undecided: No bound was found, or not the one asked for. That does not show that a game
            exists. A bound of 2 moves, or of 2 points and a norm of 1, counts as none.
        InputError: A number cannot be read, is negative or is too long, or `at_least` is not a
            positive whole number.

    >>> lower_bound(penalty=0.01, bias=1e-8, at_least=1e20).figures["steps_at_least"]
    100000000000000000000
    >>> found = lower_bound(penalty=0.01, bias=1e-14, epsilon=1e-18, at_least=65)
    >>> found.figures["points_at_least"], found.figures["norm_at_least"] > 65
    (65, True)
    """
    from certify.prover.lower_bound import prove_lower_bound

    wanted = _optional(at_least, "at_least")
    if wanted is not None and (wanted.denominator != 1 or wanted < 1):
        raise InputError("at_least: must be a positive whole number")
    return prove_lower_bound(
        _number(penalty, "penalty"),
        _number(bias, "bias"),
        at_least=None if wanted is None else int(wanted),
        epsilon=_optional(epsilon, "epsilon"),
        progress=progress,
    )


def search(
    *,
    penalty: Number,
    bias: Number,
    method: Literal["direct", "profile"] | str = "direct",
    grid: Iterable[Number] | None = None,
    lambdas: Iterable[Number] | None = None,
    truncation: int | None = None,
    max_epsilon: Number | None = None,
    max_bias: Number | None = None,
    max_rounds: Number | None = None,
    max_qubits: Number | None = None,
    frontier: bool = False,
    time_limit: Number | None = None,
    candidates: int = 8,
    seed: int = 0,
    jobs: int = 1,
    executor: "Executor | None" = None,
    progress: "Callable[[Progress], None] | None" = None,
) -> Certificate:
    """Find and certify a protocol (`direct`) or a game (`profile`). Raises `Undecided` without one.

    >>> search(penalty=1, bias=0.14).figures["rounds"]
    10
    """
    from certify import searcher

    seconds = _optional(time_limit, "time_limit")
    return searcher.search(
        _number(penalty, "penalty"),
        _number(bias, "bias"),
        method=method,
        grid=None if grid is None else _numbers(grid, "grid"),
        lambdas=None if lambdas is None else _numbers(lambdas, "lambdas"),
        truncation=truncation,
        requirements=_requirements(max_epsilon, max_bias, max_rounds, max_qubits),
        frontier=frontier,
        time_limit=None if seconds is None else float(min(seconds, Fraction(10**9))),
        candidates=candidates,
        seed=seed,
        jobs=jobs,
        executor=executor,
        progress=progress,
    )
