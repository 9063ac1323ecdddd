"""What a certificate proves, as an aligned summary for a terminal.

Each claim keeps its own figures, so that Theorem 34's counts never mix with a compiled protocol's.
A long figure is rounded in the direction that weakens the claim, and then says "at most" or "at
least". A claim that has no layout here is shown in the checker's own words.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction

from certify.certificate.display import grouped
from certify.checker import show
from certify.model.numbers import magnitude, round_down, round_up
from certify.present.terminal import beside

_EXACT_DIGITS = 12  # a figure with no more significant digits than this is shown in full
_ROUNDED_DIGITS = 6
_LONGEST_COUNT = 10**15  # from here on, a count is shown with a power of ten
_HEADING_WIDTH = 27
_NAME_WIDTH = 17

Figures = Mapping[str, Fraction]
Row = tuple[str, str] | str
"""A figure's name and its value, or else words."""


def summary_lines(claims: Mapping[str, str], figures: Figures, width: int) -> list[str]:
    """The summary of a certificate's `claims` and `figures`, in lines of at most `width`."""
    lines = [f"Proved, for the penalty Λ = {show(figures['penalty'])}:"]
    for section, claim in claims.items():
        heading, layout = _LAYOUTS.get(section, (section.replace("_", " ").capitalize(), None))
        margin = f"  {heading}"
        for row in layout(figures) if layout else [claim]:
            name, text = ("", row) if isinstance(row, str) else (row[0].ljust(_NAME_WIDTH), row[1])
            lines += beside(margin.ljust(_HEADING_WIDTH) + name, text, width)
            margin = ""
    return lines


def _game(figures: Figures) -> list[Row]:
    return [
        ("bias", _exact_or_above(figures["game_bias"])),
        ("ε_approx", _exact_or_above(figures["epsilon_approx"])),
    ]


def _theorem(figures: Figures) -> list[Row]:
    return ["its hypotheses (proved form) hold for this game"]


def _protocol(figures: Figures) -> list[Row]:
    return [(name, _exact_or_above(figures[name])) for name in ("bias", "rounds", "qubits")]


def _quantum(figures: Figures) -> list[Row]:
    return [
        ("bias", _at_most(figures["quantum_bias"], round_up)),
        ("messages", _exact_or_above(figures["messages"])),
        ("register qubits", _exact_or_above(figures["quantum_qubits"])),
    ]


def _lower_bound(figures: Figures) -> list[Row]:
    """The limits on bias and ε_approx are hypotheses, so they too are rounded down."""
    bias = ("with bias", _at_most(figures["lower_bound_bias"], round_down))
    if "steps_at_least" in figures:
        moves = ("has moves", _at_least(figures["steps_at_least"]))
        return ["every time-dependent game, on any coordinates,", bias, moves]
    epsilon = ("and ε_approx", _at_most(figures["lower_bound_epsilon"], round_down))
    sizes = {"has points": figures["points_at_least"], "has norm": figures["norm_at_least"]}
    found = [(name, _at_least(size)) for name, size in sizes.items() if size]
    return ["every game, on any coordinates,", bias, epsilon, *found]


_LAYOUTS: dict[str, tuple[str, Callable[[Figures], list[Row]] | None]] = {
    "game": ("Valid game", _game),
    "theorem": ("Theorem 36", _theorem),
    "protocol": ("Protocol, by Theorem 34", _protocol),
    "quantum": ("Compiled protocol", _quantum),
    "lower_bound": ("Lower bound", _lower_bound),
}


def _is_short(value: Fraction) -> bool:
    is_count = value.denominator == 1 and abs(value) < _LONGEST_COUNT
    return is_count or round_up(value, _EXACT_DIGITS) == value


def _written(value: Fraction) -> str:
    """A short value in full: with its thousands set apart, or with a power of ten."""
    if abs(value) < _LONGEST_COUNT:
        return grouped(value)
    power = magnitude(value)
    return f"{show(value / 10**power)}e{power}"


def _shortened(value: Fraction, rounding: Callable[[Fraction, int], Fraction]) -> str:
    return _written(value if _is_short(value) else rounding(value, _ROUNDED_DIGITS))


def _at_most(value: Fraction, rounding: Callable[[Fraction, int], Fraction]) -> str:
    return f"at most {_shortened(value, rounding)}"


def _at_least(value: Fraction) -> str:
    return f"at least {_shortened(value, round_down)}"


def _exact_or_above(value: Fraction) -> str:
    return _written(value) if _is_short(value) else _at_most(value, round_up)
