"""The claims that a lower bound decides, whatever the grid."""

from collections.abc import Iterator
from fractions import Fraction

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import Undecided
from certify.literature.audit.finding import Audit, Finding, Standing, about
from certify.literature.published import (
    CLAIMED_EPSILON,
    CLAIMED_NORM,
    CLAIMED_POINTS,
    CLAIMED_PROTOCOLS,
    GAMES,
    ClaimedProtocol,
)
from certify.prover.lower_bound import prove_lower_bound

# A bound on moves speaks of protocols with a smaller bias, so it is for 1% more than is claimed.
_ROOM = Fraction(101, 100)
# What the audit asks for: well past each claim, and still a certificate of a few kilobytes.
_MOVES = 10**30
_POINTS = 100
_QUOTED_BIAS = Fraction(1, 10**8)
_QUOTED_ROUNDS = {"§1": 10**19, "§10": 10**23}

_FOR_PROTOCOLS = (
    "The checker proves the bound on moves, for any real coordinates. `check --coq` also proves "
    "that a bound of N moves is one of N − 1 messages, for every fair quantum protocol of a "
    "smaller bias, which is why the bound has 1% more. A round in the paper is one message."
)


def findings(audit: Audit) -> Iterator[Finding]:
    for claimed in CLAIMED_PROTOCOLS[:2]:  # (iii) exists
        yield protocol_finding(audit, claimed)
    yield _without_penalty(audit)
    yield from _games(audit, "first", 2, claims_norm=False)
    yield from _games(audit, "second", 3, claims_norm=True)


def _bound(
    audit: Audit,
    stem: str,
    penalty: Fraction,
    bias: Fraction,
    at_least: int,
    epsilon: Fraction | None = None,
) -> tuple[Certificate | None, tuple[str, ...]]:
    """The certificate and its file's name, if there is such a bound."""
    try:
        found = prove_lower_bound(penalty, bias, at_least=at_least, epsilon=epsilon)
    except Undecided:
        return None, ()
    return found, (audit.keep(stem, found),)


def _messages(found: Certificate | None) -> tuple[int, str]:
    """How many messages the bound on moves makes necessary, and that bound in words."""
    if found is None:
        return 0, "undecided"
    return int(found.figures["steps_at_least"]) - 1, found.claims["lower_bound"]


def _verdict(ruled_out: bool) -> Standing:
    return Standing.IMPOSSIBLE if ruled_out else Standing.NOT_CHECKABLE


def protocol_finding(audit: Audit, claimed: ClaimedProtocol) -> Finding:
    stem = f"protocol-{claimed.label}-bound"
    found, names = _bound(audit, stem, claimed.penalty, claimed.bias * _ROOM, _MOVES)
    messages, ours = _messages(found)
    return Finding(
        "§1",
        f"A protocol with the figures of ({claimed.label}) exists",
        f"bias {show(claimed.bias)} in {about(claimed.rounds)} rounds",
        ours,
        f"{_FOR_PROTOCOLS} The verdict is the same for any number of qubits.",
        _verdict(messages > claimed.rounds),
        names,
    )


def _without_penalty(audit: Audit) -> Finding:
    found, names = _bound(audit, "no-penalty-bound", Fraction(0), _QUOTED_BIAS * _ROOM, _MOVES)
    messages, ours = _messages(found)
    return Finding(
        "§1, §10",
        f"Without a penalty, bias {show(_QUOTED_BIAS)} needs very many rounds",
        ", ".join(f"{about(rounds)} in {place}" for place, rounds in _QUOTED_ROUNDS.items()),
        ours,
        f"The paper quotes this from other work. {_FOR_PROTOCOLS}",
        Standing.CONFIRMED if messages >= max(_QUOTED_ROUNDS.values()) else Standing.NOT_CHECKABLE,
        names,
    )


def _games(audit: Audit, item: str, number: int, *, claims_norm: bool) -> Iterator[Finding]:
    """A game of Theorem 6, which has the penalty and the bias of a printed one."""
    game = GAMES[number].game
    stem = f"theorem-6-{item}-bound"
    found, names = _bound(audit, stem, game.penalty, game.bias, _POINTS, Fraction(CLAIMED_EPSILON))
    points = found.figures["points_at_least"] if found else 0
    norm = found.figures["norm_at_least"] if found else 0
    setting = f"Λ = {show(game.penalty)}, bias {show(game.bias)}, ε_approx = {CLAIMED_EPSILON}"
    proved = "Proved for all real coordinates and weights, with nothing cited."
    unknown = "The bias is too great for the lower bound, and an obstruction covers only one grid."
    yield Finding(
        "Theorem 6",
        f"Its {item} game ({setting}) exists on some grid of {CLAIMED_POINTS} points",
        "it exists",
        f"every such game has at least {points} points" if found else "undecided",
        f"{proved} The points are those of supp{{h, v}}, as in §1." if found else unknown,
        _verdict(points > CLAIMED_POINTS),
        names,
    )
    if claims_norm:
        yield Finding(
            "§1",
            f"Some game with the parameters of Theorem 6's {item} has a small norm",
            CLAIMED_NORM,
            f"every such game has a norm of at least {show(norm)}" if norm else "undecided",
            f"{proved} The norm is max(‖h‖₁, ‖v‖₁), as §1 defines it." if norm else unknown,
            _verdict(norm > Fraction(CLAIMED_NORM)),
            names,
        )
