"""Check what a search is asked for, and hand it to its method."""

import hashlib
import math
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import nullcontext, suppress
from dataclasses import replace
from fractions import Fraction
from itertools import count

from threadpoolctl import threadpool_limits

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import InputError, Refuted, Undecided
from certify.model import HALF, Protocol, Requirements
from certify.model.numerals import typed
from certify.prover.quantum import compile_certificate
from certify.searcher import limits
from certify.searcher.budget import on_point_game
from certify.searcher.clock import Deadline, OutOfTime
from certify.searcher.direct.design import MERGES
from certify.searcher.direct.search import direct_search
from certify.searcher.impossible import refuse_if_impossible
from certify.searcher.limits import LARGEST, MOST_VALUES, check_range
from certify.searcher.profile.search import profile_search
from certify.searcher.request import (
    CANDIDATES,
    LEAST_BIAS,
    CutShort,
    NotCompiled,
    Progress,
    Request,
    silent,
)
from certify.searcher.workers import local_pool


def search(
    penalty: Fraction,
    bias: Fraction | None = None,
    *,
    method: str = "direct",
    grid: Iterable[Fraction] | None = None,
    start: Certificate | None = None,
    lambdas: Sequence[Fraction] | None = None,
    truncation: int | None = None,
    requirements: Requirements | None = None,
    seed: int = 0,
    candidates: int = CANDIDATES,
    frontier: bool = False,
    compile: bool = False,
    time_limit: float | None = None,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Callable[[Progress], None] | None = None,
    must_finish: bool = False,
) -> Certificate:
    """A certificate that meets the requirements. `certify.search` describes the parameters.

    The result depends on neither `jobs` nor `executor`, unless the search is cut short by Ctrl-C,
    the time limit or a lost worker. Then it is the best so far. If there is none, or if
    `must_finish`, that raises `CutShort`. A search that runs its course in vain raises `Undecided`.
    One that a lower bound rules out raises `NotProved`, whose evidence is that bound.
    A protocol that is found but cannot be compiled raises `NotCompiled`.
    """
    wanted = requirements or Requirements()
    _check_effort(seed, candidates, time_limit, jobs, executor)
    check_range("penalty", penalty, 0, LARGEST)
    if method == "profile":
        _check_profile_options(bias, lambdas, truncation, frontier, start)
    elif method == "direct":
        _check_direct_options(lambdas, truncation, wanted)
    else:
        raise InputError(f"method: expected direct or profile, not {method!r}")
    if start is not None and grid is not None:
        raise InputError("grid: a search that starts from a certificate takes that one's grid")

    request = Request(
        penalty=penalty,
        bias=_goal(bias, wanted, method),
        requirements=wanted,
        deadline=Deadline(math.inf if time_limit is None else time_limit),
        source={},
        report=progress or silent,
        start=None if start is None else _protocol_to_start_from(start, penalty),
        seed=seed,
        candidates=candidates,
        frontier=frontier,
    )
    if grid is not None:
        request = replace(request, grid=_whole_grid(grid, request))
    source = {"command": _command(request, method, lambdas, truncation, compile)}
    if start is not None:
        source["from_sha256"] = hashlib.sha256(start.data).hexdigest()

    # A game's own bias is not its protocol's, so for a game only `max_bias` limits that.
    exact_goal = method == "direct" and not request.seeks_least_bias
    most_bias = request.bias if exact_goal else wanted.max_bias
    if most_bias is not None:
        rule_out(request, most_bias)

    workers = nullcontext(executor) if executor else local_pool(jobs)
    with workers as pool, threadpool_limits(1):
        request = replace(request, source=source, executor=pool)
        if method == "profile":
            aims = replace(request, requirements=on_point_game(wanted))
            found = profile_search(aims, lambdas, truncation)
        else:
            found = _direct(request, must_finish)
    if compile or wanted != on_point_game(wanted):
        return _compiled(found, request, jobs)
    return found


def rule_out(request: Request, bias: Fraction) -> None:
    """Raise `NotProved` if a lower bound, found in time, shows that the bias needs more moves."""
    steps = count()

    def at_each_step(_: str) -> None:
        if not next(steps):
            request.report(Progress("trying for a lower bound that rules the request out"))
        request.deadline.check()

    wanted = request.requirements
    with suppress(OutOfTime):  # the search then ends as soon as it begins, and says why
        refuse_if_impossible(
            request.penalty, bias, wanted.max_rounds, wanted.max_messages, at_each_step
        )


def _direct(request: Request, must_finish: bool) -> Certificate:
    wanted = request.requirements
    # The bias is judged at the end, so that protocols of greater bias can be met on the way.
    outcome = direct_search(replace(request, requirements=replace(wanted, max_bias=None)))
    found = outcome.certificate(must_finish)
    _require(found, on_point_game(wanted), CutShort if outcome.cut_short else Undecided)
    if outcome.failure:
        request.report(Progress(str(outcome.failure)))
    return found


def _compiled(found: Certificate, request: Request, jobs: int) -> Certificate:
    """With the quantum protocol, whose own figures must then meet the requirements."""
    if "protocol" not in found.claims:
        raise NotCompiled("the game that was found has no protocol to compile", found)
    request.report(Progress("compiling the quantum protocol"))
    try:
        compiled = compile_certificate(found, jobs)
    except (InputError, Undecided, KeyboardInterrupt) as failure:
        cause = str(failure) or "it was interrupted"
        raise NotCompiled(f"a protocol was found, but not compiled: {cause}", found) from None
    _require(compiled, request.requirements, Undecided)
    return compiled


def _require(found: Certificate, wanted: Requirements, failure: type[Undecided]) -> None:
    if unmet := found.unmet(wanted):
        raise failure(
            "no protocol was found that meets the requirements, which does not show that there is "
            f"none: {'; '.join(unmet)}"
        )


def frontier_name(bias: Fraction | int, rounds: Fraction | int) -> str:
    """The name of a protocol's file in a folder of them, without its suffix."""
    return f"bias-{float(bias):.9g}-rounds-{rounds}"


def _goal(bias: Fraction | None, wanted: Requirements, method: str) -> Fraction:
    """The bias to seek, or `LEAST_BIAS`."""
    if bias is None and on_point_game(wanted).max_rounds is not None and wanted.max_bias != 0:
        return LEAST_BIAS
    if method == "direct" and wanted.max_bias is not None:
        bias = wanted.max_bias if bias is None else min(bias, wanted.max_bias)
    if bias is None:
        raise InputError(
            "give a bias, for the fewest rounds that reach it, or max_messages or max_rounds, "
            "for the least bias within them"
        )
    check_range("bias", bias, 0, LARGEST)
    if not bias:
        raise InputError("bias: must be positive")
    return bias


def _check_effort(
    seed: int, candidates: int, time_limit: float | None, jobs: int, executor: Executor | None
) -> None:
    check_range("seed", seed, 0, 2**64)
    check_range("candidates", candidates, 1, limits.MOST_CANDIDATES)
    check_range("jobs", jobs, 0, limits.MOST_JOBS)
    limits.check_time_limit(time_limit)
    if executor is not None and jobs != 1:
        raise InputError("jobs: an executor or a scheduler brings its own workers")


def _check_direct_options(
    lambdas: Sequence[Fraction] | None, truncation: int | None, wanted: Requirements
) -> None:
    if lambdas is not None or truncation is not None:
        raise InputError("lambdas and truncation belong to the profile method")
    if wanted.max_epsilon is not None:
        raise Refuted("max_epsilon cannot be met: it speaks of a game, and this finds a protocol")


def _check_profile_options(
    bias: Fraction | None,
    lambdas: Sequence[Fraction] | None,
    truncation: int | None,
    frontier: bool,
    start: Certificate | None,
) -> None:
    if bias is None:
        raise InputError("bias: the profile method needs one")
    if frontier:
        raise InputError("frontier: only the direct method passes other protocols on its way")
    if start is not None:
        raise InputError("only the direct method can start from a certificate")
    if truncation is not None:
        check_range("truncation", truncation, 1, MOST_VALUES)
    if lambdas is not None:
        check_range("the number of lambdas", len(lambdas), 1, limits.MOST_LAMBDAS)
        if not all(Fraction(1, LARGEST**2) <= lam <= LARGEST**2 for lam in lambdas):
            raise InputError("lambdas: each must be from 1e-18 to 1e18; λ = −1 is always enforced")


def _protocol_to_start_from(start: Certificate, penalty: Fraction) -> Protocol:
    protocol = start.protocol
    problem = "the certificate to start from"
    advice = "; for a game, make one with prove --shorten"
    if protocol is None:
        raise InputError(f"{problem} holds no protocol{advice}")
    if protocol.penalty > penalty:
        raise InputError(
            f"{problem} is for Λ = {show(protocol.penalty)}, and a protocol carries over only to a "
            "greater penalty"
        )
    if start.theorem or protocol.steps > limits.MOST_STEPS:
        raise InputError(f"{problem} holds too long a protocol to improve step by step{advice}")
    moves = protocol.directed_moves()
    if protocol.bias >= HALF or len(moves) <= MERGES:
        raise InputError(f"{problem} holds a trivial protocol; search without it")
    values = {x for _, weights in moves[:-MERGES] for x in weights.coordinates()}
    if len(values) > MOST_VALUES or max(values, default=0) > 10 * LARGEST:
        raise InputError(
            f"{problem} is past the limits of a grid: {MOST_VALUES} values, up to 1e10"
        )
    return protocol


def _whole_grid(grid: Iterable[Fraction], request: Request) -> tuple[Fraction, ...]:
    final = () if request.seeks_least_bias else (request.final,)
    values = tuple(sorted({*grid, request.penalty, request.penalty + 1, *final}))
    for value in values:
        check_range("grid", value, 0, 10 * LARGEST)
    if len(values) > MOST_VALUES:
        raise InputError(f"grid: {len(values)} values are past the limit of {MOST_VALUES}")
    return values


def _command(
    request: Request,
    method: str,
    lambdas: Sequence[Fraction] | None,
    truncation: int | None,
    compile: bool,
) -> str:
    """The command that repeats this search. It leaves out every option that has its default."""
    start = request.start
    given = request.requirements.given()
    options = {
        "penalty": _typed([request.penalty]),
        "bias": not request.seeks_least_bias and _typed([request.bias]),
        "method": method != "direct" and method,
        "grid": request.grid and _typed(request.grid),
        "from": start and f"{frontier_name(start.bias, start.rounds)}.cert.json",
        "lambdas": lambdas and _typed(lambdas),
        "truncation": truncation and str(truncation),
        **{name.replace("_", "-"): _typed([limit]) for name, limit in given.items()},
        "seed": request.seed and str(request.seed),
        "candidates": request.candidates != CANDIDATES and str(request.candidates),
        "frontier": request.frontier and ".",
    }
    flags = [f"--{name} {value}" for name, value in options.items() if value]
    return " ".join(["certify search", *flags, *(["--compile"] if compile else [])])


def _typed(values: Iterable[Fraction | int]) -> str:
    return ",".join(map(typed, values))
