"""Protocols (i) to (iii), the figures of section 8.1, and the 24 qubits."""

from collections.abc import Iterator
from fractions import Fraction

from certify.checker import show
from certify.literature import formulas
from certify.literature.audit.finding import Audit, Finding, Standing, about, agrees, rational
from certify.literature.audit.games import is_valid
from certify.literature.published import CLAIMED_PROTOCOLS, GAMES, ClaimedProtocol
from certify.model import Requirements, qubits_for
from certify.prover.bounds import Printed
from certify.prover.numerics.enclosure import Value
from certify.searcher import search

_AS_A_GAME = (
    "The formulas of Theorem 36 as printed, as if the matrix were a valid game: ε₁ = ε₂ = 0, "
    "m₁ the least grid value, c₁ at its limit."
)
STATED_FOR_PENTIPG_1 = (("1e-5", "0.004", "8e6"), ("1e-7", "0.0004", "7e9"))
"""As §8.1 prints them: how far δ is above δ_min, and the err and the rounds that it gives."""
NEARLY_ALL = 1 - Fraction(1, 10**9)  # of c₁'s limit, which is itself not allowed
_SEARCH_SECONDS = 600  # it needs a few, and running out ends the audit
_GRID = tuple(map(Fraction, ("0.1", "0.45", "1.25", "2.7", "4.5", "9", "25")))  # spares the tuning


def findings(audit: Audit) -> Iterator[Finding]:
    yield from map(_derivation, CLAIMED_PROTOCOLS)
    yield from _existence(audit, CLAIMED_PROTOCOLS[-1])
    for delta, err, rounds in STATED_FOR_PENTIPG_1:
        values = printed_values(1, Fraction(delta))
        for name, stated, label in (("err", err, "err"), ("steps", rounds, "the rounds")):
            counted = f" The paper's rounds are read as n; 2n is {about(values['rounds'], 2)}."
            yield Finding(
                "§8.1",
                f"For penTIPG 1 with δ = δ_min + {delta}, {label}",
                stated,
                about(values[name], 2),
                _AS_A_GAME + counted * (name == "steps"),
                _from_formulas(1, agrees(stated, values[name])),
            )
    points = len(GAMES[3].reading.grid) ** 2
    qubits = CLAIMED_PROTOCOLS[0].qubits
    yield Finding(
        "§1, §10",
        "The qubits of protocols (i) to (iii)",
        str(qubits),
        str(qubits_for(points)),
        f"Theorem 34 with μ = {points}, the whole grid. It needs a valid game to start from.",
        _from_formulas(3, qubits_for(points) <= qubits),
    )


def _from_formulas(game: int, follows: bool) -> Standing:
    return Standing.FORMULAS_ONLY if follows and not is_valid(GAMES[game]) else Standing.of(follows)


def printed_values(number: int, delta: Fraction, share: Fraction = NEARLY_ALL) -> dict[str, Value]:
    """Theorem 36 as printed, for one of the printed games, with this share of c₁'s limit."""
    printed = Printed(GAMES[number].game, min(GAMES[number].reading.grid))
    return printed.values(printed.c1_limit * share, delta)


def _derivation(claimed: ClaimedProtocol) -> Finding:
    published = GAMES[claimed.game]
    trial = Fraction(1, 4)
    err = rational(printed_values(claimed.game, trial)["err"])  # it grows as √δ
    delta = trial * ((claimed.bias - published.game.bias) / err) ** 2
    steps = rational(printed_values(claimed.game, delta)["steps"])
    return Finding(
        "§1, §10",
        f"Protocol ({claimed.label}), from penTIPG {claimed.game}: Λ = {show(claimed.penalty)}, "
        f"bias {show(claimed.bias)}",
        f"{about(claimed.rounds, 5)} rounds",
        f"by the formulas, n = {about(steps, 4 if steps < 10**4 else 2)}",
        f"{_AS_A_GAME} The paper's rounds are read as a bound on n. This speaks of the "
        "derivation, not of whether such a protocol exists.",
        _from_formulas(claimed.game, steps <= claimed.rounds),
        (f"{published.name}.cert.json", f"{published.name}-grid.cert.json"),
    )


def _existence(audit: Audit, claimed: ClaimedProtocol) -> Iterator[Finding]:
    """A protocol of our own can confirm that one exists.

    A search that fails or is cut short says nothing about the paper, so it ends the audit.
    """
    wanted = Requirements(max_rounds=claimed.rounds, max_qubits=claimed.qubits)
    found = search(
        claimed.penalty,
        claimed.bias,
        grid=_GRID,
        requirements=wanted,
        time_limit=_SEARCH_SECONDS,
        must_finish=True,
    )
    names = (audit.keep(f"protocol-{claimed.label}", found),)
    ours = f"{found.figures['rounds']} rounds on {found.figures['qubits']} qubits"
    counted = "Both are counted by Theorem 34, which spends two rounds, or messages, on each move."
    ours_not_theirs = "By a protocol from our own search, not by the paper's game."
    yield Finding(
        "§1",
        f"A protocol with the figures of ({claimed.label}) exists",
        f"{claimed.rounds} rounds on {claimed.qubits} qubits",
        ours,
        f"{ours_not_theirs} {counted}",
        Standing.CONFIRMED,
        names,
    )
    limit = formulas.dip_dip_boom(claimed.penalty, 6)["bias"]
    beaten = limit and claimed.bias < limit.lower
    yield Finding(
        "§10",
        f"At Λ = {show(claimed.penalty)} a finite protocol beats the limit of Dip-Dip-Boom",
        "it does",
        f"bias {show(claimed.bias)} against {limit}",
        f"{ours_not_theirs} The limit is the root of the equation in §9.2.",
        Standing.CONFIRMED if beaten else Standing.NOT_CHECKABLE,
        names,
    )
