"""From a point game to the quantum protocol: `compile` and `simulate`."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from certify.api import arguments
from certify.api.arguments import Result
from certify.certificate import Certificate

if TYPE_CHECKING:
    from certify.quantum.simulation import Simulation


def compile(
    certificate: Result,
    *,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
) -> Certificate:
    """Add the quantum protocol itself to a certificate that has a time-dependent game.

    Args:
        certificate: A certificate with a `protocol` section: its path, its bytes, itself, or a
            `Proof`.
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

    >>> from certify import search
    >>> figures = compile(search(penalty=1, bias=0.16)).figures
    >>> figures["quantum_bias"], figures["messages"], figures["rounds"]
    (Fraction(4, 25), 3, 8)
    """
    from certify.prover.quantum import compile_certificate

    workers = arguments.jobs(jobs)
    return compile_certificate(arguments.load(certificate), workers, progress)


def simulate(certificate: Result) -> "Simulation":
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

    >>> from certify import search
    >>> found = simulate(compile(search(penalty=1, bias=0.16)))
    >>> round(found.honest.alice, 9), found.cheating_bob.primal < 0.1601
    (0.5, True)
    """
    from certify.quantum import limits, loading

    loaded = loading.load(arguments.unwrapped(certificate), limits.SIMULATION)

    from certify.quantum import simulation  # only now, as cvxpy is slow to load

    found = simulation.simulate(loaded.operators, loaded.certificate.figures["quantum_bias"])
    return replace(found, certificate=loaded.certificate)
