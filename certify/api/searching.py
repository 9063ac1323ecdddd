"""Finding a game: `search`."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Literal

from certify.api import arguments
from certify.api.arguments import Number, Result
from certify.certificate import Certificate

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from certify.searcher import Progress


def search(
    *,
    penalty: Number,
    bias: Number | None = None,
    method: Literal["direct", "profile"] | str = "direct",
    grid: Iterable[Number] | None = None,
    start: Result | None = None,
    lambdas: Iterable[Number] | None = None,
    truncation: int | None = None,
    max_epsilon: Number | None = None,
    max_bias: Number | None = None,
    max_rounds: Number | None = None,
    max_qubits: Number | None = None,
    max_messages: Number | None = None,
    max_register_qubits: Number | None = None,
    compile: bool = False,
    frontier: bool = False,
    time_limit: Number | None = None,
    candidates: int = 8,
    seed: int = 0,
    jobs: int = 1,
    executor: "Executor | None" = None,
    progress: "Callable[[Progress], None] | None" = None,
) -> Certificate:
    """Find a protocol or a game with a given bias or count of rounds, and certify it.

    Args:
        penalty: Λ.
        bias: The bias to reach, in the fewest rounds. Without it, the direct method seeks the least
            bias within `max_messages` or `max_rounds`.
        method: "direct" finds a protocol with few rounds. "profile" is the paper's way to a game.
        grid: Keep to these coordinates. Λ, Λ+1 and the final point's are added.
        start: Start from this certificate's protocol, which may be for a smaller penalty.
        lambdas: For the profile method, the values of λ at which profiles are sampled.
        truncation: For the profile method, how many singular vectors are kept.
        max_epsilon: Require a game with an ε_approx of at most this.
        max_bias: Require a protocol of at most this bias.
        max_rounds: Require a protocol of at most so many rounds, as Theorem 34 counts them.
        max_qubits: Require a protocol on at most so many qubits, as Theorem 34 counts them.
        max_messages: Require a compiled protocol of at most so many messages.
        max_register_qubits: Require a compiled protocol whose three registers have at most so many
            qubits in all.
        compile: Also add the quantum protocol, as `certify.compile` does. The last two
            requirements imply it.
        frontier: Also certify each shorter protocol on the way, and pass it to `progress`.
        time_limit: Stop after so many seconds, with the best so far.
        candidates: How many grids are tried in each sweep.
        seed: The seed of the random grids.
        jobs: How many processes search; 0 for all cores. The result is the same.
        executor: Run on this `concurrent.futures.Executor`, such as a Dask cluster's.
        progress: Is called with a `Progress` at each step. Its `certificate` is set where
            something was proved.

    Returns:
        The best certificate found that meets the requirements.

    Raises:
        Undecided: Nothing was found. That does not show that nothing exists. If a protocol was
            found but could not be compiled, it is a `NotCompiled`, whose `certificate` has it.
        Refuted: The requirements cannot be met. If a lower bound rules them out it is a
            `NotProved`, whose `evidence` is the certificate of that bound.
        InputError: An argument cannot be read, or is out of range.

    >>> search(penalty=1, bias=0.14).figures["rounds"]
    10
    >>> figures = search(penalty=1, bias=0.13, max_register_qubits=6).figures
    >>> figures["messages"], figures["quantum_qubits"]
    (5, 6)
    """
    from certify import searcher

    return searcher.search(
        arguments.number(penalty, "penalty"),
        arguments.optional(bias, "bias"),
        method=method,
        grid=None if grid is None else arguments.numbers(grid, "grid"),
        start=None if start is None else arguments.load(start),
        lambdas=None if lambdas is None else arguments.numbers(lambdas, "lambdas"),
        truncation=truncation,
        requirements=arguments.requirements(
            max_epsilon,
            max_bias,
            max_rounds,
            max_qubits,
            messages=max_messages,
            register_qubits=max_register_qubits,
        ),
        compile=compile,
        frontier=frontier,
        time_limit=arguments.seconds(time_limit, "time_limit"),
        candidates=candidates,
        seed=seed,
        jobs=jobs,
        executor=executor,
        progress=progress,
    )
