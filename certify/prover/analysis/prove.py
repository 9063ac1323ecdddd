"""From a quantum protocol to the certificate of its honest odds and its best attacks."""

import math
from collections.abc import Mapping
from fractions import Fraction

from numpy.linalg import LinAlgError

from certify import checker
from certify.certificate import Certificate
from certify.certificate.claims import analysis as section
from certify.errors import InputError, Undecided
from certify.model.analysis import Analysis, Enclosure, Strategy
from certify.model.numbers import magnitude, text
from certify.model.quantum_protocol import Player, QuantumProtocol
from certify.prover.analysis import limits
from certify.prover.analysis.attack import attack_of
from certify.prover.analysis.bound import Bound, exact_bound
from certify.prover.analysis.cover import as_sparse
from certify.prover.analysis.interior import solve
from certify.prover.analysis.listing import listable, norms_of
from certify.prover.analysis.program import Program, program_against
from certify.prover.certificate_writer import with_sections
from certify.prover.progress import Report, silent

_TARGET = Fraction(1, 10**11)
"""The gap in a reward at which the solver stops. Floats reach it until Λ is about 100."""

_MANY_ENTRIES = 20_000
"""Exact work on more takes seconds, so the programs' sizes are tested before it as well."""

_REWARD_DECIMALS = 12
_ODDS_DECIMALS = 15
"""Of the stated ends. The odds get one more for each digit of Λ, as fairness is measured by Λ+1."""


def analyse_protocol(
    protocol: QuantumProtocol, source: Mapping[str, str] | None = None, progress: Report = silent
) -> Certificate:
    """The certificate whose `analysis` section covers `protocol`, and all within its radius.

    `source` goes into the certificate as it is, and `progress` hears of each step. Raises
    `InputError` if a turn is no contraction or the protocol is too large, and `Undecided` if floats
    fail altogether. A solver that only stalls gives wider enclosures.
    """
    limits.refuse_past_the_checker(protocol)
    norms = norms_of(protocol)
    if sum(len(turn.amplitudes) for turn in protocol.turns) > _MANY_ENTRIES:
        for cheater in Player:
            program_against(protocol, cheater)
    try:
        progress("Rounding the turns to exact contractions")
        found = _analysis(listable(protocol, norms), progress)
    except checker.Unreadable as error:
        raise InputError(f"the protocol is too large for the checker: {error}") from None
    except LinAlgError as error:
        raise Undecided(f"floating point failed on this protocol: {error}") from None
    progress("Checking the certificate")
    document = {"format": checker.FORMAT_3, "penalty": text(protocol.penalty)}
    return with_sections(
        {**document, "source": dict(source)} if source else document, analysis=section.write(found)
    )


def _analysis(protocol: QuantumProtocol, progress: Report) -> Analysis:
    programs = {cheater: program_against(protocol, cheater) for cheater in Player}
    listed = checker.Listed(
        protocol.penalty,
        {"message": protocol.message_levels, **{str(key): n for key, n in protocol.levels.items()}},
        {player: list(protocol.verdicts[player]) for player in Player},
        [(turn.player, as_sparse(turn.amplitudes)) for turn in protocol.turns],
    )
    most = protocol.penalty + 1
    honest = {}
    reward = {}
    attacks = {}
    bounds = {}
    for player in Player:
        odds = checker.honest_odds(listed, player, checker.Meter())
        ends = checker.widened(odds, odds, Fraction(1), len(protocol.turns) * protocol.radius)
        honest[player] = _outward(ends, _ODDS_DECIMALS + magnitude(most))

        progress(f"Finding the best attack of a cheating {player.capitalize()}")
        attacks[player], bound = _evidence(protocol, listed, player, programs[player])
        bounds[player] = bound.matrices
        turns = sum(turn.player is not player for turn in protocol.turns)
        earned = _earned(listed, player, attacks[player])
        ends = checker.widened(earned, bound.value, most, turns * protocol.radius)
        reward[player] = _outward(ends, _REWARD_DECIMALS)
    return Analysis(protocol, honest, reward, attacks, bounds)


def _evidence(
    protocol: QuantumProtocol, listed: checker.Listed, cheater: Player, program: Program
) -> tuple[Strategy, Bound]:
    if not program.blocks:  # the honest player has no turn, so nothing can change their verdict
        idle = Strategy(1, ((),) * len(protocol.turns))
        return idle, exact_bound(listed, cheater, program, [])
    solution = solve(program, float(_TARGET / (protocol.penalty + 1)))
    attack = attack_of(protocol, cheater, program, solution)
    return attack, exact_bound(listed, cheater, program, solution.duals)


def _earned(listed: checker.Listed, cheater: Player, attack: Strategy) -> Fraction:
    try:
        written = section.write_attack(attack)
        return checker.reward_of_attack(listed, cheater, written, checker.Meter())
    except checker.Rejected as error:
        raise Undecided(f"floats were too inaccurate to round an attack: {error}") from None


def _outward(ends: tuple[Fraction, Fraction], decimals: int) -> Enclosure:
    scale = 10**decimals
    low, high = ends
    return Enclosure(
        Fraction(math.floor(low * scale), scale), Fraction(math.ceil(high * scale), scale)
    )
