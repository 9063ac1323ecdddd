"""The theorem of a `lower_bound` section, and its evidence as data for Coq's checkers.

Those are in BoundChecks.v, and for a bound by strips in StripChecks.v and StripBounds.v.

Nothing here judges a claim: a false one is written out like any other, and Coq rejects it. Coq
works out the gain, ω and the new coordinates itself, from the numbers of the certificate.
"""

from fractions import Fraction
from typing import Any

from certify import checker
from certify.coq.claim import Claim, Document, Modules
from certify.coq.messages import message_bounds
from certify.coq.moves import whole
from certify.coq.terms import Evidence, argument, at_least, big, listed, real

_PLACE = "lower_bound"
_MODULES = Modules(evidence=("Numbers", "TermChecks", "PotentialChecks"), tactics="BoundTactics")
_STRIP_MODULES = Modules(evidence=("Numbers", "StripChecks"), tactics="StripTactics")
_WINDOWS_IN_A_LIST = 200
"""Coq reads a list recursively, so the windows are written as short lists and joined."""


def _rationals(value: Any, place: str, length: int) -> list[Fraction]:
    return [checker.number(item, place) for item in checker.row(value, place, length)]


def _witness(value: Any, place: str, evidence: Evidence) -> str:
    square, cuts = checker.square_and_cuts(checker.record(value, place, "cuts", "square"), place)
    parts = listed(map(big, square)), listed(map(evidence.rational, cuts))
    return evidence.define("witness", f"Witness {' '.join(parts)}")


def _potential(value: Any, evidence: Evidence) -> str:
    place = f"{_PLACE}.potential"
    potential = checker.record(value, place, "window constant poles witnesses")
    window = _rationals(potential["window"], f"{place}.window", 2)
    constant = checker.number(potential["constant"], f"{place}.constant")
    items = checker.array(potential["poles"], f"{place}.poles", checker.MAX_POLES)
    poles = [_rationals(item, here, 4) for item, here in items]
    witnesses = checker.record(potential["witnesses"], f"{place}.witnesses", "upper lower")
    # The format's own scale, so that a witness's square divides in integers here as it does there.
    common = checker.common_denominator([constant, *(weight for *_, weight in poles)])
    parts = [
        *map(evidence.rational, window),
        big(common),
        evidence.rational(constant),
        listed(f"Term {' '.join(map(evidence.rational, pole))}" for pole in poles),
        _witness(witnesses["upper"], f"{place}.witnesses.upper", evidence),
        _witness(witnesses["lower"], f"{place}.witnesses.lower", evidence),
    ]
    return evidence.define("potential", f"Potential {' '.join(parts)}")


def _windows(value: Any, evidence: Evidence) -> str:
    pairs = [
        f"({', '.join(map(evidence.rational, _rationals(item, here, 2)))})"
        for item, here in checker.array(value, f"{_PLACE}.windows", checker.MAX_WINDOWS)
    ]
    lists = [
        evidence.define("windows", listed(pairs[first : first + _WINDOWS_IN_A_LIST]))
        for first in range(0, len(pairs), _WINDOWS_IN_A_LIST)
    ]
    return evidence.define("windows", f"@concat (bigQ * bigQ) {listed(lists)}")


def _at_least(quantity: str, bound: dict[str, Any], key: str) -> str:
    """The statement that an integer is at least the one that the section claims under `key`."""
    return at_least(quantity, whole(bound[key], f"{_PLACE}.{key}"))


def _so_many_moves(bound: dict[str, Any], penalty: Fraction) -> list[str]:
    """The statement of a bound on moves, in either of its forms."""
    bias = checker.number(bound["bias"], f"{_PLACE}.bias")
    return [
        "forall final moves,",
        f"bias {argument(penalty)} final <= {real(bias)} ->",
        f"time_dependent_game {argument(penalty)} final moves ->",
        _at_least("steps moves", bound, "steps_at_least"),
    ]


def _on_moves(section: Any, penalty: Fraction, evidence: Evidence) -> Claim:
    bound = checker.record(section, _PLACE, "bias steps_at_least potential", "frame_pole")
    statement = _so_many_moves(bound, penalty)
    potential = _potential(bound["potential"], evidence)
    frame_pole = "@None bigQ"
    if "frame_pole" in bound:
        pole = checker.number(bound["frame_pole"], f"{_PLACE}.frame_pole")
        frame_pole = f"Some {evidence.rational(pole)}"
    names = potential, evidence.define("frame_pole", frame_pole)
    return _claim(statement, "prove_step_bound", names)


def _by_strips(section: Any, penalty: Fraction, evidence: Evidence) -> Claim:
    keys = "bias steps_at_least poles initial drift strips"
    bound = checker.record(section, _PLACE, keys, "allowance_drift")
    statement = _so_many_moves(bound, penalty)
    poles = checker.mesh_numbers(bound["poles"], f"{_PLACE}.poles", checker.MAX_STRIP_POLES)
    size = len(poles) + 2

    def rationals(values: tuple[Fraction, ...]) -> str:
        return listed(map(evidence.rational, values))

    def matrix(rows: list[checker.Vector]) -> str:
        return evidence.define("matrix", listed(listed(map(big, row)) for row in rows))

    def triangle(key: str) -> str:
        rows = checker.symmetric_matrix(bound[key], f"{_PLACE}.{key}", size)
        return matrix([row[: k + 1] for k, row in enumerate(rows)])

    def strip_list(strips: list[checker.Strip]) -> str:
        return listed(
            evidence.define(
                "strip",
                f"Strip {evidence.rational(strip.low)} {listed(map(big, strip.allowance))} "
                f"{rationals(strip.lower_cuts)} {rationals(strip.upper_cuts)}",
            )
            for strip in strips
        )

    strips = checker.strips_of(bound["strips"], f"{_PLACE}.strips", size)
    first = strip_list(strips)
    if "allowance_drift" not in bound:
        parts = ["Strips", rationals(poles), triangle("initial"), triangle("drift"), first]
        tactic = "prove_strip_bound"
    else:
        place = f"{_PLACE}.allowance_drift"
        rates = checker.vectors(bound["allowance_drift"], place, len(strips), size)
        moves = whole(bound["steps_at_least"], f"{_PLACE}.steps_at_least") - 1
        last = strip_list(checker.strips_after(moves, strips, rates))
        initial = matrix(checker.initial_matrix(bound, size))
        parts = ["Drifting", rationals(poles), initial, triangle("drift"), first, last]
        tactic = "prove_drifting_bound"
    name = evidence.define("strips", " ".join(parts))
    return Claim(statement, f"{tactic} Evidence.{name}", _STRIP_MODULES)


def _on_games(section: Any, penalty: Fraction, evidence: Evidence) -> Claim:
    keys = "bias epsilon_approx norm_at_least points_at_least ceiling windows"
    bound = checker.record(section, _PLACE, keys, "potential")
    bias, epsilon, norm, ceiling = (
        checker.number(bound[key], f"{_PLACE}.{key}")
        for key in ("bias", "epsilon_approx", "norm_at_least", "ceiling")
    )
    statement = [
        "forall final h v,",
        f"bias {argument(penalty)} final <= {real(bias)} ->",
        "game h v ->",
        f"epsilon_approx {argument(penalty)} final h v <= {real(epsilon)} ->",
        f"Rmax (norm h) (norm v) >= {real(norm)}",
        "/\\ " + _at_least("Z.max (point_count h) (point_count v)", bound, "points_at_least"),
    ]
    potential = "@None potential_data"
    if "potential" in bound:
        potential = f"Some {_potential(bound['potential'], evidence)}"
    names = (
        evidence.rational(ceiling),
        _windows(bound["windows"], evidence),
        evidence.define("potential", potential),
    )
    return _claim(statement, "prove_game_bound", names)


def _claim(statement: list[str], tactic: str, names: tuple[str, ...]) -> Claim:
    return Claim(statement, " ".join([tactic, *(f"Evidence.{name}" for name in names)]), _MODULES)


def lower_bound_claim(document: Document, penalty: Fraction, evidence: Evidence) -> Claim:
    """A bound on games if the section names an ε_approx, or else on time-dependent games."""
    section = document[_PLACE]
    if isinstance(section, dict) and "epsilon_approx" in section:
        return _on_games(section, penalty, evidence)
    by_strips = isinstance(section, dict) and "strips" in section
    claim = (_by_strips if by_strips else _on_moves)(section, penalty, evidence)
    bias = checker.number(section["bias"], f"{_PLACE}.bias")
    moves = whole(section["steps_at_least"], f"{_PLACE}.steps_at_least")
    return claim._replace(corollaries=message_bounds(document, penalty, bias, moves))
