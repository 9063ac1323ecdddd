"""What `prove` and `prove_files` share: their options as exact values, and the prover for them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from certify.api import arguments
from certify.api.arguments import Number
from certify.certificate.proof import Proof
from certify.errors import InputError

if TYPE_CHECKING:
    from certify.gate.judge import Prover
    from certify.prover.options import Options
    from certify.read import Reading
    from certify.searcher import Progress

    Watcher = Callable[[Progress], None]


def prove_options(
    *,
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
    c1: Number | None = None,
    delta: Number | None = None,
    max_epsilon: Number | None = None,
    max_bias: Number | None = None,
    max_rounds: Number | None = None,
    max_qubits: Number | None = None,
    max_penalty: Number | None = None,
    max_messages: Number | None = None,
) -> "Options":
    """The arguments of these names, which `prove` describes."""
    from certify.prover.options import Options
    from certify.read import Hints

    hints = Hints(
        penalty=arguments.optional(penalty, "penalty"),
        bias=arguments.optional(bias, "bias", signed=True),
        final_point=None if final_point is None else arguments.point(final_point, "final_point"),
        grid=None if grid is None else arguments.numbers(grid, "grid"),
        x=None if x is None else arguments.numbers(x, "x"),
        y=None if y is None else arguments.numbers(y, "y"),
        block=block,
        transpose=transpose,
        parameters=arguments.parameters(parameters),
    )
    return Options(
        hints,
        arguments.requirements(
            max_epsilon, max_bias, max_rounds, max_qubits, max_penalty, messages=max_messages
        ),
        max_change=arguments.number(max_change, "max_change"),
        as_is=as_is,
        c1=arguments.optional(c1, "c1"),
        delta=arguments.optional(delta, "delta"),
    )


def choose_prover(
    shorten: bool,
    time_limit: Number | None,
    jobs: int,
    stages: Callable[[str], None] | None,
    steps: "Watcher | None",
) -> "Prover":
    """What proves each game. It tells of a plain proof's `stages`, or else of the search's `steps`.

    Without `shorten` and `stages` it can be sent to another process.
    """
    if shorten:
        return _Shortener(arguments.seconds(time_limit, "time_limit"), jobs, steps)
    if time_limit is not None:
        raise InputError("time_limit: it limits the search of shorten=True, which is not asked for")

    from certify.prover import pipeline

    return partial(pipeline.prove, report=stages) if stages else pipeline.prove


@dataclass
class _Shortener:
    """Shortens one game after another. Ctrl-C keeps that game's best, and starts no further one."""

    time_limit: float | None
    jobs: int
    progress: "Watcher | None"
    interrupted: bool = False

    def __call__(self, reading: "Reading", options: "Options") -> Proof:
        if self.interrupted:
            raise KeyboardInterrupt
        from certify import searcher

        proof = searcher.prove_shortest(
            reading, options, time_limit=self.time_limit, jobs=self.jobs, progress=self.progress
        )
        self.interrupted = isinstance(proof, searcher.InterruptedProof)
        return proof
