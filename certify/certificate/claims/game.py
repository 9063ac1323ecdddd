"""The claim that h and v are valid, and lead from the start to the final point within ε_approx."""

from fractions import Fraction

from certify.certificate.claims import fields, tex
from certify.certificate.claims.fields import FindWitnesses, Section
from certify.certificate.claims.kind import ClaimKind, Column, Figure, Figures, Row, limit_on
from certify.certificate.claims.wording import exact_or_above, own_bounds
from certify.model import Direction, Game
from certify.model.numbers import text


def read(section: Section, penalty: Fraction) -> Game:
    h = fields.read_weights(section["h"])
    v = fields.read_weights(section["v"])
    return Game(penalty, h, v, fields.read_point(section["final_point"]))


def write(game: Game, find_witnesses: FindWitnesses) -> Section:
    return {
        "final_point": fields.texts(game.final_point),
        "epsilon_approx": text(game.epsilon_approx),
        "h": fields.write_weights(game.h),
        "v": fields.write_weights(game.v),
        "witnesses": {
            "h": fields.write_witnesses(find_witnesses(game.h, Direction.HORIZONTAL)),
            "v": fields.write_witnesses(find_witnesses(game.v, Direction.VERTICAL)),
        },
    }


def _summary(figures: Figures) -> list[Row]:
    return [
        ("bias", exact_or_above(figures["game_bias"])),
        ("ε_approx", exact_or_above(figures["epsilon_approx"])),
    ]


def _consequences(section: Section, penalty: Fraction, figures: Figures) -> list[str]:
    return own_bounds(fields.read_point(section["final_point"]), penalty, "game")


def _statement(section: Section, figures: Figures) -> str:
    final = fields.read_point(section["final_point"])
    epsilon = figures["epsilon_approx"]
    error = rf"\le {tex.above(epsilon)}" if epsilon else "= 0"
    return (
        "There is a time-independent point game whose lines are all valid, with the final point\n"
        rf"${tex.point(final)}$ and $\varepsilon_{{\mathrm{{approx}}}} {error}$."
    )


KIND = ClaimKind(
    section="game",
    heading="Valid game",
    statement=_statement,
    rests_on=(
        "Definition 35 alone. A game is not yet a protocol, and with ε_approx > 0 its bias "
        "bounds nothing."
    ),
    name="game",
    rank=2,
    figures=(Figure("epsilon_approx", "ε_approx of the game", Column("ε_approx")),),
    summary=_summary,
    consequences=_consequences,
    limits={"max_epsilon": limit_on("epsilon_approx", "ε_approx")},
)
