"""A game as comma-separated values: Λ, the final point, and then a row for each point."""

from certify.model import Game
from certify.model.numerals import numeral


def write_csv(game: Game) -> str:
    """The text of the file. Each row has four cells, as strict readers of CSV demand."""
    beta, alpha = game.final_point
    rows = [
        ["penalty", numeral(game.penalty), "", ""],
        ["final_point", numeral(beta), numeral(alpha), ""],
        ["x", "y", "h", "v"],
    ]
    for point in sorted({*game.h, *game.v}):
        rows.append([numeral(value) for value in (*point, game.h.at(point), game.v.at(point))])
    return "".join(",".join(row) + "\n" for row in rows)
