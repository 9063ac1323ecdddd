"""`prove --shorten`: seek the protocol directly on a game's grid."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from threadpoolctl import threadpool_limits

from certify.certificate.proof import NotProved, Proof
from certify.errors import Undecided
from certify.model import HALF, Requirements
from certify.prover.certificate_writer import make_certificate
from certify.prover.options import Options
from certify.prover.pipeline import prove
from certify.read import Reading
from certify.searcher.clock import Deadline
from certify.searcher.direct.search import direct_search
from certify.searcher.request import Progress, Request

DEFAULT_SECONDS = 120.0


def prove_shortest(
    reading: Reading,
    options: Options,
    *,
    time_limit: float | None = None,
    jobs: int = 1,
    progress: Callable[[Progress], None] | None = None,
) -> Proof:
    """Prove a game as `prove` does, with the shortest protocol that is found on its grid."""
    deadline = Deadline(DEFAULT_SECONDS if time_limit is None else time_limit)
    wanted = reading.requirements & options.requirements
    try:
        plain = prove(reading, options)
    except NotProved:
        of_the_game = Requirements(max_epsilon=wanted.max_epsilon)
        plain = prove(
            replace(reading, requirements=of_the_game), replace(options, requirements=of_the_game)
        )
    game = plain.certificate.game
    if game is None:
        return plain
    bias = wanted.max_bias or game.bias * Fraction(11, 10)
    grid = {*reading.grid, *game.coordinates(), game.penalty + HALF + bias}
    request = Request(
        penalty=game.penalty,
        bias=bias,
        grid=tuple(sorted(grid)),
        requirements=replace(wanted, max_epsilon=None),
        seed=0,
        candidates=1,
        deadline=deadline,
        executor=None,
        report=progress or (lambda step: None),
        source={},
    )
    figures = plain.certificate.figures
    plain_will_do = "rounds" in figures and not wanted.unmet(figures)
    try:
        with threadpool_limits(1):
            found = direct_search(request)
    except Undecided:
        if plain_will_do:
            return plain
        raise
    if plain_will_do and figures["rounds"] <= found.figures["rounds"]:
        return plain
    certificate = make_certificate(
        game.penalty, game=game, protocol=found.protocol, source=plain.certificate.source
    )
    return Proof(certificate, plain.change, plain.notes)
