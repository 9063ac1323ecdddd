"""The formulas of Theorem 36, tried on small games that are valid."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from certify.certificate import Certificate
from certify.checker import show
from certify.literature import spekkens_rudolph
from certify.literature.audit.finding import Audit, Finding, Standing, about, rational
from certify.model import HALF, Direction, Game, Requirements, Theorem, Weights
from certify.prover.bounds import Printed
from certify.prover.certificate_writer import make_certificate
from certify.prover.lines.counterexample import invalid_lines
from certify.prover.numerics.enclosure import Value
from certify.prover.theorem36.parameters import choose
from certify.prover.theorem36.premises import Premises
from certify.prover.theorem36.unroll import unroll

_PLACE = "Theorem 36"
_PENALTY = Fraction(1)  # as in penTIPG 1
_LOW = Fraction(3, 10)
_NEAR_LIMIT = Fraction(999_999, 10**6)
_SETTING = f"Λ = {show(_PENALTY)}, m₁ = {show(_LOW)} and c₁ at {show(_NEAR_LIMIT)} of its limit."
_OF_THE_PROOF = "This speaks of the proof's construction, not of whether another would work."


def example_game() -> Game:
    """Spekkens–Rudolph made symmetric, with a faint raise from below Λ so that ε_approx > 0."""
    protocol = spekkens_rudolph.protocol(_PENALTY, Fraction(1, 5))
    h = Weights()
    for direction, move in protocol.directed_moves():
        h += (move if direction is Direction.HORIZONTAL else move.transpose()) * HALF
    lift = Weights.unit((_PENALTY, _PENALTY + 1)) - Weights.unit((_LOW, _PENALTY + 1))
    h += lift * Fraction(1, 10**20)
    return Game(_PENALTY, h, h.transpose(), protocol.final_point)


def findings(audit: Audit) -> Iterator[Finding]:
    game = example_game()
    premises = Premises.of(game)
    c1 = premises.c1_limit * _NEAR_LIMIT
    certificate, chosen = _unrolled(premises, c1, Fraction(1, 10**16))
    example = (audit.keep("theorem-36", certificate),)
    scaled = replace(game, h=premises.h, v=premises.v)
    printed = Printed(scaled, premises.m1, premises.epsilon1, premises.epsilon2)
    values = printed.values(c1, chosen.delta)
    extra = certificate.figures["steps"] - rational(values["steps"])
    same = (values["delta_min"], values["eta2"]) == (chosen.delta_min, chosen.eta2)
    yield Finding(
        _PLACE,
        "The formulas for δ_min, η₂, err and n",
        "n = 10 + 2/η₂",
        "a checked protocol with these values has n = 9 + 2⌈1/η₂⌉",
        "For one approximate example game, divided by ‖(h+v)⁻‖₁, with m₁ and m₂ corrected as "
        "below. Rounding the laps up can cost one move.",
        Standing.of(same and extra < 1),
        example,
    )
    yield Finding(
        _PLACE,
        "The range of c₁",
        "up to m₁²/(Λ(Λ+1))",
        f"a checked protocol has c₁ at {show(chosen.c1 / printed.c1_limit)} of that",
        "Both start points are split. The proof of Claim 45 splits one, which reaches half.",
        Standing.of(chosen.c1 > printed.c1_limit / 2),
        example,
    )
    yield from _printed_splits(audit, premises, c1, values)
    yield _printed_m1(audit, premises)
    yield _frames(audit)


def _printed_splits(
    audit: Audit, premises: Premises, c1: Fraction, values: dict[str, Value]
) -> Iterator[Finding]:
    """The printed weight and far end of the splits that open the protocol."""
    weights = rational(values["w1_plus"]), rational(values["w1_minus"])
    yield Finding(
        _PLACE,
        "The formula for w₁±",
        "the weight of a split",
        " and ".join(map(about, weights)),
        f"{_SETTING} A weight lies between 0 and 1; the formula's sign is reversed.",
        Standing.of(any(0 <= weight <= 1 for weight in weights)),
    )
    # The second split sends at most m₁/Λ to m₁, so the first must send at least this share.
    share = c1 * _PENALTY / premises.m1
    m2 = max(premises.top, rational(values["m2_tilde"]))
    names = _refute(audit, "theorem-36-m2", {premises.m1: share, m2: 1 - share}, _PENALTY + 1)
    yield Finding(
        _PLACE,
        "The formula for m̃₂",
        about(values["m2_tilde"], 2),
        f"the least that works is {about(premises.least_m2(c1), 2)}",
        f"{_SETTING} The certificate is the opening split at the printed m₂. {_OF_THE_PROOF}",
        Standing.of(not names),
        names,
    )


def _printed_m1(audit: Audit, premises: Premises) -> Finding:
    """The printed m₁ lies above part of the catalyst, so no valid move leads from it to there."""
    m1 = min(max(point) for point in premises.game.h)
    names = _refute(audit, "theorem-36-m1", {premises.m1: Fraction(1)}, m1)
    return Finding(
        "Notation 38",
        "m₁ is the least max{x, y}",
        f"{show(m1)} for the example game",
        f"the proof needs the least min{{x, y}}, which is {show(premises.m1)}",
        f"The certificate is the move from the printed m₁ onto the catalyst. {_OF_THE_PROOF}",
        Standing.of(not names),
        names,
    )


def _frames(audit: Audit) -> Finding:
    top = _PENALTY + 1
    h = (Weights.unit((top, top)) - Weights.unit((_PENALTY, top))) * HALF
    game = Game(_PENALTY, h, h.transpose(), (top, top))
    certificate, _ = _unrolled(Premises.of(game), Fraction(1, 4), Fraction(1, 100))
    support = len({*game.h, *game.v})
    widest = certificate.figures["widest_frame"]
    return Finding(
        _PLACE,
        "No frame has more points than the game",
        f"at most {support}",
        f"a frame has {widest}",
        "For the game that only raises both start points. Frames also hold points at m₁ and m₂. "
        + _OF_THE_PROOF,
        Standing.CONTRADICTED if widest > support else Standing.NOT_CHECKABLE,
        (audit.keep("theorem-36-frames", certificate),),
    )


def _unrolled(premises: Premises, c1: Fraction, delta: Fraction) -> tuple[Certificate, Theorem]:
    chosen = choose(premises, Requirements(), c1, delta)
    protocol = unroll(premises, chosen)
    return make_certificate(_PENALTY, game=premises.game, theorem=chosen, protocol=protocol), chosen


def _refute(
    audit: Audit, stem: str, to: dict[Fraction, Fraction], source: Fraction
) -> tuple[str, ...]:
    """The certificate that moving unit weight so, on the line y = Λ, is invalid. If it is."""
    move = Weights(
        [((source, _PENALTY), Fraction(-1)), *(((x, _PENALTY), w) for x, w in to.items())]
    )
    failures = invalid_lines([(Direction.HORIZONTAL, move)])
    return tuple(
        audit.keep(stem, make_certificate(_PENALTY, counterexample=found)) for found in failures
    )
