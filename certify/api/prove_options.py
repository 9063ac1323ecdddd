"""What `prove` and `prove_files` share: their options as exact values, and the prover for them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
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
            max_epsilon,
            max_bias,
            max_rounds,
            max_qubits,
            max_penalty,
            messages=max_messages,
            register_qubits=max_register_qubits,
        ),
        max_change=arguments.number(max_change, "max_change"),
        as_is=as_is,
        few_decimals=few_decimals,
        c1=arguments.optional(c1, "c1"),
        delta=arguments.optional(delta, "delta"),
    )


def choose_prover(
    compile: bool,
    shorten: bool,
    time_limit: Number | None,
    jobs: int,
    stages: Callable[[str], None] | None,
    steps: "Watcher | None",
) -> "Prover":
    """What proves each game. It tells of a plain proof's `stages`, or else of the search's `steps`.

    Without `shorten` and `stages` it can be sent to another process.
    """
    from certify.gate.as_required import prove_and_compile

    prover: Prover
    if shorten:
        prover = _Shortener(arguments.seconds(time_limit, "time_limit"), jobs, steps)
    elif time_limit is not None:
        raise InputError("time_limit: it limits the search of shorten=True, which is not asked for")
    else:
        prover = partial(_prove_plainly, stages=stages)
    return partial(prove_and_compile, prover) if compile else prover


def _prove_plainly(
    reading: "Reading", options: "Options", stages: Callable[[str], None] | None
) -> Proof:
    """It has no say in the register qubits, which are counted once its protocol is compiled."""
    from certify.prover import pipeline
    from certify.prover.progress import silent

    aims = replace(reading.requirements & options.requirements, max_register_qubits=None)
    reading = replace(reading, requirements=aims)
    return pipeline.prove(reading, replace(options, requirements=aims), stages or silent)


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
