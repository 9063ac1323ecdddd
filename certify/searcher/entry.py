"""Check what a search is asked for, and hand it to its method."""

import math
import os
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import nullcontext
from dataclasses import replace
from fractions import Fraction

from threadpoolctl import threadpool_limits

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import InputError, Refuted
from certify.model import HALF, Requirements
from certify.model.numbers import text
from certify.searcher.clock import Deadline
from certify.searcher.direct.search import direct_search
from certify.searcher.direct.shaping.reshape import MOST_VALUES
from certify.searcher.profile.search import profile_search
from certify.searcher.request import Progress, Request
from certify.searcher.workers import local_pool

CANDIDATES = 8
MOST_CANDIDATES = 10_000
MOST_JOBS = 256
MOST_LAMBDAS = 1_000
LARGEST = 10**9
"""Of the penalty and of a coordinate. Past it, floats cannot tell Λ + 1/2 + bias from Λ + 1/2."""


def search(
    penalty: Fraction,
    bias: Fraction,
    *,
    method: str = "direct",
    grid: Iterable[Fraction] | None = None,
    lambdas: Sequence[Fraction] | None = None,
    truncation: int | None = None,
    requirements: Requirements | None = None,
    seed: int = 0,
    candidates: int = CANDIDATES,
    frontier: bool = False,
    time_limit: float | None = None,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Callable[[Progress], None] | None = None,
    must_finish: bool = False,
) -> Certificate:
    """A certificate that meets the requirements. Raises `Undecided` if none is found.

    The result depends on neither `jobs` nor `executor`, unless time runs out.
    """
    wanted = requirements or Requirements()
    _check_range("penalty", penalty, 0, LARGEST)
    _check_range("bias", bias, 0, LARGEST)
    _check_range("seed", seed, 0, 2**64)
    _check_range("candidates", candidates, 1, MOST_CANDIDATES)
    _check_range("jobs", jobs, 0, MOST_JOBS)
    if method not in ("direct", "profile"):
        raise InputError(f"method: expected direct or profile, not {method!r}")
    if time_limit is not None and not time_limit > 0:
        raise InputError("time_limit: must be positive")
    if executor is not None and jobs != 1:
        raise InputError("jobs: an executor or a scheduler brings its own workers")
    if method == "profile":
        _check_profile_options(lambdas, truncation, frontier)
    elif lambdas is not None or truncation is not None:
        raise InputError("lambdas and truncation belong to the profile method")
    elif wanted.max_epsilon is not None:
        raise Refuted("max_epsilon cannot be met: it speaks of a game, and this finds a protocol")
    elif wanted.max_bias is not None:
        bias = min(bias, wanted.max_bias)
    if not bias:
        raise InputError("bias: must be positive")

    values = None if grid is None else _whole_grid(grid, penalty, bias)
    options = {
        "penalty": _typed([penalty]),
        "bias": _typed([bias]),
        "method": method != "direct" and method,
        "grid": values and _typed(values),
        "lambdas": lambdas and _typed(lambdas),
        "truncation": truncation and str(truncation),
        **{k.replace("_", "-"): _typed([v]) for k, v in wanted.given().items()},
        "seed": seed and str(seed),
        "candidates": candidates != CANDIDATES and str(candidates),
        "frontier": frontier and ".",
    }
    command = "certify search" + "".join(f" --{k} {v}" for k, v in options.items() if v)
    request = Request(
        penalty=penalty,
        bias=bias,
        grid=values,
        requirements=wanted,
        seed=seed,
        candidates=candidates,
        deadline=Deadline(math.inf if time_limit is None else time_limit),
        executor=executor,
        report=progress or (lambda step: None),
        source={"command": command},
        frontier=frontier,
        must_finish=must_finish,
    )
    workers = nullcontext(executor) if executor else local_pool(jobs or os.cpu_count() or 1)
    with workers as pool, threadpool_limits(1):
        request = replace(request, executor=pool)
        if method == "profile":
            return profile_search(request, lambdas, truncation)
        return direct_search(request)


def _check_profile_options(
    lambdas: Sequence[Fraction] | None, truncation: int | None, frontier: bool
) -> None:
    if frontier:
        raise InputError("frontier: only the direct method passes other protocols on its way")
    if truncation is not None:
        _check_range("truncation", truncation, 1, MOST_VALUES)
    if lambdas is not None:
        _check_range("the number of lambdas", len(lambdas), 1, MOST_LAMBDAS)
        if not all(Fraction(1, LARGEST**2) <= lam <= LARGEST**2 for lam in lambdas):
            raise InputError("lambdas: each must be from 1e-18 to 1e18; λ = −1 is always enforced")


def _check_range(name: str, value: Fraction | int, least: int, most: int) -> None:
    if not least <= value <= most:
        raise InputError(f"{name}: must be from {least} to {show(most)}, not {show(value)}")


def _whole_grid(
    grid: Iterable[Fraction], penalty: Fraction, bias: Fraction
) -> tuple[Fraction, ...]:
    values = tuple(sorted({*grid, penalty, penalty + 1, penalty + HALF + bias}))
    for value in values:
        _check_range("grid", value, 0, 10 * LARGEST)
    if len(values) > MOST_VALUES:
        raise InputError(f"grid: {len(values)} values are past the limit of {MOST_VALUES}")
    return values


def _typed(values: Iterable[Fraction | int]) -> str:
    """Exact numbers as one would type them: decimals where those are short, or else fractions."""
    return ",".join(text(value) if "…" in show(value) else show(value) for value in values)
