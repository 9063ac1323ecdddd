"""Enclosures of Theorem 36's quantities, in the proved form and as the paper prints them."""

from dataclasses import dataclass
from fractions import Fraction

from flint import arb

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import Refuted
from certify.model import Game, Requirements
from certify.prover.numerics.enclosure import Enclosure, Value, ball, enclose
from certify.prover.theorem36.parameters import choose
from certify.prover.theorem36.premises import FIXED_MOVES, Inapplicable, Premises, laps

Table = dict[str, Enclosure | None]


@dataclass(frozen=True)
class Bounds:
    """Both forms at one c₁ and δ. A quantity that a form leaves undefined is None."""

    c1: Fraction
    delta: Fraction
    proved: Table
    as_printed: Table
    flags: tuple[str, ...]
    """Where the printed form claims more than is proved."""


@dataclass(frozen=True)
class Printed:
    """The inputs of Theorem 36 as printed. They need not come from a valid game."""

    game: Game
    m1: Fraction
    epsilon1: Fraction = Fraction(0)
    epsilon2: Fraction = Fraction(0)

    @property
    def c1_limit(self) -> Fraction:
        return self.m1**2 / (self.game.penalty * (self.game.penalty + 1))

    def split(self, c1: Fraction) -> dict[str, Value]:
        """w₁± and m̃₂, which are undefined for m₁ = Λ or a negative discriminant."""
        p, m1 = self.game.penalty, self.m1
        discriminant = (
            8 * c1 * p**2 * (p + 1) ** 2
            + m1**2 * (8 * c1 * p * (p + 1) + 1)
            - 8 * c1 * p * (2 * p**2 + 3 * p + 1) * m1
        )
        if m1 == p or discriminant < 0:
            return dict.fromkeys(("w1_plus", "w1_minus", "m2_tilde"))
        root, below = ball(discriminant).sqrt(), ball(2 * (p + 1) * (m1 - p))
        plus, minus = (root + ball(m1)) / below, (root - ball(m1)) / below
        first, second = ((1 - w) / (ball(1 / (p + 1)) - w / ball(m1)) for w in (plus, minus))
        return {"w1_plus": plus, "w1_minus": minus, "m2_tilde": first.min(second)}

    def values(self, c1: Fraction, delta: Fraction) -> dict[str, Value]:
        game, e1, e2, split = self.game, self.epsilon1, self.epsilon2, self.split(c1)
        c3 = 1 / c1 - 1
        delta_min = (1 - e2) * c3 * e1 / (1 + c3 * e1) + e2
        values: dict[str, Value] = {"m1": self.m1, "c1_limit": self.c1_limit}
        values |= {"epsilon1": e1, "epsilon2": e2, **split, "delta_min": delta_min}
        if isinstance(tilde := split["m2_tilde"], arb):
            top = max(game.h.coordinates())
            values |= _ending(game, delta, top if tilde <= ball(top) else tilde.max(ball(top)))
        delta_c = 1 - (1 - e1 + e1 / c1) * (1 - delta) / (1 - e2)
        eta2 = delta_c / game.h.negative().norm() * (c1 * (1 - e1) + e1) / (1 - delta_c)
        steps = 10 + 2 / eta2
        return values | {"delta_c": delta_c, "eta2": eta2, "steps": steps, "rounds": 2 * steps}


def _ending(game: Game, delta: Fraction, m2: arb | Fraction) -> dict[str, Value]:
    far = m2 if isinstance(m2, arb) else ball(m2)
    beta, alpha = map(ball, game.final_point)
    err = (ball(delta) * (far - alpha) * (far - beta)).sqrt()
    return {"m2": m2, "err": err, "bias": ball(game.bias) + err}


def _proved(premises: Premises, c1: Fraction, delta: Fraction) -> dict[str, Value]:
    """The proved form with the least real m₂ and err. A certificate rounds both up."""
    values: dict[str, Value] = {"m1": premises.m1, "c1_limit": premises.c1_limit}
    values |= {"epsilon1": premises.epsilon1, "epsilon2": premises.epsilon2}
    p, d = premises.m2_quadratic(c1)
    root, top, penalty = ball(p) + ball(d).sqrt(), premises.top, premises.game.penalty
    w1 = (ball(1 / (penalty + 1)) - 1 / root) / (ball(1 / premises.m1) - 1 / root)
    w1_top, w2_top = premises.split_weights(top)
    values |= {"w1": w1, "m2_tilde": root, "delta_min": premises.delta_min(c1)}
    values |= _ending(premises.game, delta, top if w1_top * w2_top >= c1 else root)
    eta2 = premises.eta2(c1, delta)
    steps = FIXED_MOVES + 2 * laps(eta2)
    values |= {"delta_c": premises.delta_c(c1, delta), "eta2": eta2}
    return values | {"steps": steps, "rounds": 2 * steps}


_ORDER = (
    *("m1", "c1_limit", "epsilon1", "epsilon2", "w1", "w1_plus", "w1_minus", "m2_tilde", "m2"),
    *("delta_min", "delta_c", "eta2", "err", "bias", "steps", "rounds"),
)


def bounds(
    certificate: Certificate,
    c1: Fraction | None = None,
    delta: Fraction | None = None,
    digits: int = 12,
) -> Bounds:
    """Enclose both forms for the certificate's game, by default at its own c₁ and δ."""
    if certificate.game is None:
        raise Refuted("the certificate holds no game, so Theorem 36 says nothing about it")
    try:
        premises = Premises.of(certificate.game)
    except Inapplicable as reason:
        raise Refuted(f"Theorem 36 does not apply to this game: {reason}") from None
    if certificate.theorem:
        c1 = certificate.theorem.c1 if c1 is None else c1
        delta = certificate.theorem.delta if delta is None else delta
    wanted = (
        Requirements(max_bias=premises.game.bias + 1) if c1 is delta is None else Requirements()
    )
    chosen = choose(premises, wanted, c1, delta)  # raises unless the hypotheses hold
    c1, delta, game = chosen.c1, chosen.delta, premises.game
    m1 = min(max(point) for point in [*game.h, *game.v])
    printed = Printed(game, m1, premises.epsilon1, premises.epsilon2)

    def tables(places: int) -> list[Table]:
        both = (lambda: _proved(premises, c1, delta), lambda: printed.values(c1, delta))
        enclosed = [enclose(compute, places) for compute in both]
        return [{name: table.get(name) for name in _ORDER} for table in enclosed]

    proved, as_printed = tables(digits)
    return Bounds(c1, delta, proved, as_printed, tuple(_flags(certificate, game, *tables(40))))


def _flags(certificate: Certificate, game: Game, proved: Table, printed: Table) -> list[str]:
    def below(low: Table, high: Table, name: str) -> bool:
        first, second = low[name], high[name]
        return bool(first and second and first.upper < second.lower)

    flags = []
    if below(proved, printed, "m1"):
        flags.append("m1: the printed least max{x,y} is too large; the proof needs min{x,y}")
    if below(proved, printed, "c1_limit"):
        flags.append("c1_limit: the printed range of c1 is wider than the proof allows")
    weights = [printed["w1_plus"], printed["w1_minus"]]
    if all(weight and weight.upper < 0 for weight in weights):
        flags.append("w1: both printed weights are negative, so neither describes a split")
    elif not any(weights):
        flags.append("w1: the printed formula is undefined here")
    for name in ("m2", "err", "bias", "rounds"):
        if below(printed, proved, name):
            flags.append(f"{name}: the printed value is smaller than the proof gives")
    widest, support = certificate.figures.get("widest_frame", 0), len({*game.h, *game.v})
    if certificate.theorem and widest > support:
        flags.append(
            f"frames: the printed bound is the game's {support} points, but a frame of this "
            f"certificate's protocol holds {show(widest)}"
        )
    return flags
