"""How a result shows itself in a notebook: a small table of HTML."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from html import escape

from certify.checker import show

# The figures that a reader looks for first, in that order, with their names in words.
FIGURE_NAMES = {
    "penalty": "Penalty Λ",
    "epsilon_approx": "ε_approx of the game",
    "bias": "Bias",
    "rounds": "Rounds, by Theorem 34",
    "qubits": "Qubits, by Theorem 34",
    "quantum_bias": "Bias, compiled",
    "messages": "Messages, compiled",
    "quantum_qubits": "Register qubits, compiled",
    "epsilon_at_least": "ε_approx on the grid, at least",
    "lower_bound_bias": "For a bias of at most",
    "lower_bound_epsilon": "For an ε_approx of at most",
    "steps_at_least": "Moves, at least",
    "points_at_least": "Points, at least",
    "norm_at_least": "Norm, at least",
}

_LONGEST_GROUPED = 10**15  # past this, a power of ten is easier to read than groups of digits


def grouped(value: Fraction | int) -> str:
    """A number as the checker shows it, but with the thousands of a whole number set apart.

    >>> grouped(219999226), grouped(Fraction(11, 100))
    ('219,999,226', '0.11')
    """
    if value.denominator == 1 and abs(value.numerator) < _LONGEST_GROUPED:
        return f"{value.numerator:,}"
    return show(value)


def named_figures(figures: Mapping[str, Fraction | int]) -> list[tuple[str, str]]:
    """A certificate's main figures, as pairs of a name and a value in words."""
    return [(name, grouped(figures[key])) for key, name in FIGURE_NAMES.items() if key in figures]


def html_table(rows: Iterable[tuple[str, str]]) -> str:
    """A table with a heading at the left of each row. All text is escaped."""
    left = 'style="text-align: left"'
    cells = "".join(
        f"<tr><th {left}>{escape(name)}</th><td {left}>{escape(value)}</td></tr>"
        for name, value in rows
    )
    return f"<table>{cells}</table>"
