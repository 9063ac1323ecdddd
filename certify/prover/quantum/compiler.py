"""Find a matrix for every line of a certificate's protocol, and add them to the certificate.

A line's matrix does not depend on the frame, so one serves all the laps of its block, and no block
is ever unrolled. Equal lines, as in mirrored moves, share theirs too.
"""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from fractions import Fraction
from functools import partial

from certify import checker
from certify.certificate import Certificate
from certify.errors import InputError, Undecided
from certify.model import Line, Matrix, Move, Protocol, Quantum
from certify.model.numbers import magnitude
from certify.processes import process_pool, worker_count
from certify.prover.certificate_writer import with_quantum
from certify.prover.quantum.line_matrix import Found, find_matrix

MOST_ADDED_BIAS = Fraction(1, 10**9)
"""What slack, where it is needed at all, may add to the point game's bias."""
_LINES_PER_TASK = 16  # most lines take milliseconds, which is less than sending them to a worker


def compile_certificate(
    certificate: Certificate, jobs: int = 1, progress: Callable[[int, int], None] | None = None
) -> Certificate:
    """The certificate with a `quantum` section. `certify.compile` describes the arguments."""
    protocol = certificate.protocol
    if protocol is None:
        raise InputError(
            f"it has no protocol to compile, only: {', '.join(certificate.claims)}. "
            "`certify prove` and `certify search` make certificates that have one"
        )
    names = _distinct_lines(protocol)
    for line, name in names.items():
        _refuse_if_too_long(line, name)

    slack = affordable_slack(protocol)
    matrices: dict[Line, Matrix] = {}
    used = Fraction(0)
    lines = list(names)
    for line, found in zip(lines, _find_all(lines, slack, jobs), strict=True):
        if found is None:
            raise Undecided(f"no matrix was found for {names[line]}")
        matrices[line] = found.matrix
        used = max(used, found.slack)
        if progress:
            progress(len(matrices), len(lines))

    def of_move(move: Move) -> dict[Fraction, Matrix]:
        return {at: matrices[line] for at, line in move.weights.lines(move.direction).items()}

    by_block = tuple(tuple(map(of_move, block.moves)) for block in protocol.blocks)
    return with_quantum(certificate, Quantum(used, by_block))


def affordable_slack(protocol: Protocol) -> Fraction:
    """A power of ten τ for which β/(1−nτ) exceeds β by less than `MOST_ADDED_BIAS`.

    Here n counts the moves, and β is the larger coordinate of the final point.
    """
    most = MOST_ADDED_BIAS / (2 * protocol.steps * max(Fraction(1), *protocol.final_point))
    return Fraction(10) ** magnitude(most)


def _distinct_lines(protocol: Protocol) -> dict[Line, str]:
    """Each line of the protocol, with the name of the first place where it stands."""
    names: dict[Line, str] = {}
    for block_number, block in enumerate(protocol.blocks, 1):
        for move_number, move in enumerate(block.moves, 1):
            for at, line in move.weights.lines(move.direction).items():
                name = checker.line_name(move.direction, at)
                names.setdefault(line, f"{name} of block {block_number}, move {move_number}")
    return names


def _refuse_if_too_long(line: Line, name: str) -> None:
    """Refuse at once a line for which the checker would refuse even the shortest matrix."""
    columns = sum(weight > 0 for _, weight in line)
    least_bits = checker.common_denominator(weight for _, weight in line).bit_length()
    narrow, wide = sorted([columns, len(line) - columns])
    least_work = checker.matrix_work(wide, narrow, least_bits)
    if len(line) > checker.MAX_MATRIX_LINE or least_work > checker.MAX_WORK:
        raise InputError(
            f"{name} has {len(line)} points, which puts its matrix past the checker's limits "
            f"({checker.MAX_MATRIX_LINE} points, and fewer if the numbers are long)"
        )


def _find_all(lines: Sequence[Line], slack: Fraction, jobs: int) -> Iterator[Found | None]:
    find = partial(find_matrix, slack=slack)
    workers = min(worker_count(jobs), len(lines) // _LINES_PER_TASK)
    if workers <= 1:
        yield from map(find, lines)
        return
    try:
        with process_pool(workers) as pool:
            yield from pool.map(find, lines, chunksize=_LINES_PER_TASK)
    except BrokenExecutor as error:
        raise Undecided(f"a worker was lost: {error}") from None
