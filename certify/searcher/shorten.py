"""`prove --shorten`: certify a game as `prove` does, and seek its protocol directly on its grid.

Theorem 36 plays the whole game in every lap, scaled down to suit its worst point, and that costs a
factor of 10⁷ or more in rounds. The direct search needs only the game's grid.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction

from threadpoolctl import threadpool_limits

from certify.certificate import Certificate
from certify.certificate.proof import NotProved, Proof
from certify.checker import show, show_point
from certify.errors import Undecided
from certify.model import HALF, Game, Requirements
from certify.model.numbers import round_down
from certify.processes import worker_count
from certify.prover.certificate_writer import with_sections
from certify.prover.options import Options
from certify.prover.pipeline import prove
from certify.prover.theorem36.parameters import DEFAULT_SHARE
from certify.read import Reading
from certify.searcher.budget import on_point_game, will_meet
from certify.searcher.clock import Deadline
from certify.searcher.direct.search import Outcome, direct_search
from certify.searcher.entry import rule_out
from certify.searcher.limits import LARGEST, MOST_JOBS, check_range, check_time_limit
from certify.searcher.request import LEAST_BIAS, Interrupted, Progress, Request, silent

DEFAULT_SECONDS = 120.0
_BIAS_DIGITS = 6  # a game's bias may have many more, which the protocol need not carry
_MOST_TARGET = Fraction(49, 100)  # a bias of ½ is no result
_SMALL_GAME = 1_000  # points. A larger game takes too long to prove again beside each protocol
_WIDE_GRID = 20  # up to so many values, the threads of BLAS only wait for each other


@dataclass(frozen=True)
class InterruptedProof(Proof):
    """The best proof so far, after Ctrl-C. A caller with more games to shorten should stop."""


def prove_shortest(
    reading: Reading,
    options: Options,
    *,
    time_limit: float | None = None,
    jobs: int = 1,
    progress: Callable[[Progress], None] | None = None,
) -> Proof:
    """Prove a game, with the shortest protocol that is found on its grid.

    The protocol has the bias `max_bias`, or else a tenth more than the game's. If that takes more
    than `max_rounds`, and no bias is required, it has the least bias that those rounds allow. It is
    never longer than the protocol of plain `prove`. Where the game's final point favours a player,
    the protocol's does so too, unless only an even one meets the requirements.

    `time_limit` is in seconds, by default 120, and starts once the game is certified. `jobs` is the
    number of threads for the matrices of a wide grid, where 0 means one for each core. `progress`
    is told of each step. Its certificates leave out a game of more than 1,000 points.

    Raises `NotProved` if the game is beyond repair or misses a requirement of its own, or if a
    lower bound rules the requirements out. Raises `Undecided` if no protocol is found that meets
    them.
    """
    check_time_limit(time_limit)
    check_range("jobs", jobs, 0, MOST_JOBS)
    report = progress or silent
    wanted = reading.requirements & options.requirements
    wanted = replace(on_point_game(wanted), max_register_qubits=wanted.max_register_qubits)
    plain = _plain_proof(reading, options, report)
    game = plain.certificate.game
    if game is None:
        return _noted(plain, "There is no game to shorten: the file gives a protocol already.")

    grid = {x for x in (*reading.grid, *game.coordinates()) if x <= LARGEST}
    target = _target(game, wanted)
    request = Request(
        penalty=game.penalty,
        bias=target,
        lean=_lean(game, target),
        requirements=Requirements(
            max_rounds=wanted.max_rounds,
            max_qubits=wanted.max_qubits,
            max_register_qubits=wanted.max_register_qubits,
        ),
        deadline=Deadline(DEFAULT_SECONDS if time_limit is None else time_limit),
        source=plain.certificate.source,
        report=report,
        grid=tuple(sorted(grid)),
        game=game if len(game.h) + len(game.v) <= _SMALL_GAME else None,
    )
    if wanted.max_bias is not None:
        _rule_out(plain, request, wanted.max_bias)
    if game.penalty + 1 not in grid:
        cause = f"the search cannot reach a penalty of {show(LARGEST)} or more"
        return _best_proof(plain, Outcome(None, Undecided(cause)), wanted)
    with threadpool_limits(worker_count(jobs) if len(grid) > _WIDE_GRID else 1):
        outcome = _search(request, plain.certificate, wanted)
        is_required = not will_meet(plain.certificate, wanted, plain.change)
        if request.lean and is_required and not (outcome.best or outcome.cut_short):
            outcome = _search(replace(request, lean=Fraction(0)), plain.certificate, wanted)
    return _best_proof(plain, outcome, wanted)


def _plain_proof(reading: Reading, options: Options, report: Callable[[Progress], None]) -> Proof:
    """Plain `prove`. Where its protocol cannot meet the requirements, it is asked without them."""

    def tell(step: str) -> None:
        report(Progress(step))

    def of_the_game(wanted: Requirements) -> Requirements:
        return replace(wanted, max_bias=None, max_rounds=None, max_qubits=None)

    reading = replace(reading, requirements=on_point_game(reading.requirements))
    options = replace(options, requirements=on_point_game(options.requirements))
    try:
        return prove(reading, options, tell)
    except NotProved as refusal:
        wanted = reading.requirements & options.requirements
        searchable = isinstance(reading.subject, Game) and wanted != of_the_game(wanted)
        if not searchable or refusal.evidence or wanted.max_bias == 0:
            raise
    reading = replace(reading, requirements=of_the_game(reading.requirements))
    options = replace(options, requirements=of_the_game(options.requirements))
    return prove(reading, options, tell)


def _rule_out(plain: Proof, request: Request, bias: Fraction) -> None:
    """A lower bound is not made from the game's file, so we give its command, and no evidence."""
    try:
        rule_out(request, bias)
    except NotProved as refusal:
        notes = list(_notes_on_the_game(plain))
        if refusal.evidence:
            notes.append(f"For the lower bound's certificate: {refusal.evidence.source['command']}")
        raise NotProved(str(refusal), notes) from None


def _notes_on_the_game(plain: Proof) -> tuple[str, ...]:
    """The notes of plain `prove`, but for those on its own protocol or the lack of one."""
    return tuple(note for note in plain.notes if "protocol" not in note)


def _target(game: Game, wanted: Requirements) -> Fraction:
    """The bias to aim for. A game of no positive bias is far from exact, and suggests none."""
    if wanted.max_bias is not None and wanted.max_bias < HALF:
        return wanted.max_bias
    if game.bias <= 0:
        return DEFAULT_SHARE
    return min(round_down(game.bias * (1 + DEFAULT_SHARE), _BIAS_DIGITS), _MOST_TARGET)


def _lean(game: Game, target: Fraction) -> Fraction:
    """The final x less the final y that keeps each player's own bound.

    Both coordinates rise alike, as in plain `prove`. A target below the game's bias lowers only
    what lies above it.
    """
    ceiling = game.penalty + HALF + target
    x, y = (min(coordinate, ceiling) for coordinate in game.final_point)
    return x - y


def _search(request: Request, plain: Certificate, wanted: Requirements) -> Outcome:
    """Seek the target. If it was only our own choice and is out of reach, settle for more bias."""
    outcome = direct_search(request)
    if outcome.best or outcome.cut_short or request.bias == wanted.max_bias:
        return outcome
    if wanted.max_rounds is None and _is_useful(plain) and plain.figures["bias"] > request.bias:
        outcome = direct_search(replace(request, bias=Fraction(plain.figures["bias"])))
        if outcome.best or outcome.cut_short:
            return outcome
    if wanted.max_rounds is not None:
        return direct_search(replace(request, bias=LEAST_BIAS))
    return outcome


def _is_useful(certificate: Certificate) -> bool:
    return "protocol" in certificate.claims and certificate.figures["bias"] < HALF


def _best_proof(plain: Proof, outcome: Outcome, wanted: Requirements) -> Proof:
    """The search's protocol, unless the plain one meets the requirements in no more rounds."""
    found = outcome.best
    old = plain.certificate.figures
    plain_will_do = will_meet(plain.certificate, wanted, plain.change)
    if found is None:
        if not plain_will_do:
            raise outcome.failure or Undecided("no protocol was found")
        proof = _noted(plain, f"Not shortened: {outcome.failure}.")
    elif plain_will_do and "rounds" in old and old["rounds"] <= found.figures["rounds"]:
        proof = _noted(plain, "Not shortened: the search found no protocol of fewer rounds.")
    else:
        found = _beside_the_game(found, plain.certificate)
        notes = (*_notes_on_the_game(plain), _gain(found, plain.certificate))
        proof = Proof(found, plain.change, (*notes, *_bounds_not_kept(found, wanted)))
        if outcome.failure:
            proof = _noted(proof, f"It may not be the shortest, as {outcome.failure}.")
    if isinstance(outcome.failure, Interrupted):
        return InterruptedProof(proof.certificate, proof.change, proof.notes)
    return proof


def _beside_the_game(found: Certificate, plain: Certificate) -> Certificate:
    """With the game, if the search went without it. The game keeps the witnesses that it has."""
    if "game" in found.claims:
        return found
    kept = {name: part for name, part in plain.document.items() if name != "theorem"}
    return with_sections(kept, protocol=found.document["protocol"])


def _bounds_not_kept(found: Certificate, wanted: Requirements) -> list[str]:
    """A note if the game favours a player, and the protocol ends beyond what that was to keep."""
    game = found.game
    protocol = found.protocol
    if game is None or protocol is None or game.final_point[0] == game.final_point[1]:
        return []
    rise = max(_target(game, wanted) - game.bias, Fraction(0))
    ends = zip(game.final_point, protocol.final_point, strict=True)
    if all(new <= old + rise for old, new in ends):
        return []
    return [
        "Each player's own bound could not be kept within the requirements: the game ends at "
        f"{show_point(game.final_point)}, and the protocol at {show_point(protocol.final_point)}."
    ]


def _gain(found: Certificate, plain: Certificate) -> str:
    sentence = f"Shortened: a search on the game's grid found {found.figures['rounds']:,} rounds"
    if not _is_useful(plain):
        return f"{sentence}."
    if found.figures["bias"] != plain.figures["bias"]:
        sentence += f" for bias {show(found.figures['bias'])}"
    rounds = plain.figures["rounds"]
    bias = show(plain.figures["bias"])
    return f"{sentence}, where repeating the game takes {rounds:,} for bias {bias}."


def _noted(proof: Proof, note: str) -> Proof:
    return replace(proof, notes=(*proof.notes, note))
