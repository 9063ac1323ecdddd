"""One row for each certificate. A figure that is rounded says on which side it lies."""

from collections.abc import Mapping
from fractions import Fraction

from certify.certificate import Certificate
from certify.checker import show
from certify.model.numbers import round_down, round_up

HEADER = ("Certificate", "Holds", "Λ", "ε_approx", "Bias", "Rounds", "Qubits")
_DIGITS = 6
_LATEX = {
    **{c: rf"\{c}" for c in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}"},
    **{"≤": r"$\le$", "≥": r"$\ge$", "…": r"\dots{}", "–": "--", "Λ": r"$\Lambda$"},
}


def _at_most(value: Fraction | int | None) -> str:
    if value is None:
        return "–"
    exact = Fraction(value).denominator == 1 and value < 10**24
    rounded = value if exact else round_up(Fraction(value), _DIGITS)
    return "≤ " * (rounded != value) + show(rounded)


def row(name: str, certificate: Certificate) -> tuple[str, ...]:
    figures = certificate.figures
    epsilon = [_at_most(figures["epsilon_approx"])] if "epsilon_approx" in figures else []
    if "epsilon_at_least" in figures:
        least = round_down(Fraction(figures["epsilon_at_least"]), _DIGITS)
        epsilon.append(f"≥ {show(least)} on the grid")
    return (
        name,
        ", ".join(certificate.claims),
        show(certificate.penalty),
        "; ".join(epsilon) or "–",
        *(_at_most(figures.get(key)) for key in ("bias", "rounds", "qubits")),
    )


def latex_text(text: str) -> str:
    r"""The text, with nothing that LaTeX would act on.

    >>> print(latex_text(r"50%_\input{x} é"))
    50\%\_\textbackslash{}input\{x\} ?
    """
    return "".join(_LATEX.get(c, c if c.isascii() and c.isprintable() else "?") for c in text)


def latex(certificates: Mapping[str, Certificate]) -> str:
    """A tabular that needs no package."""
    header = [*map(latex_text, HEADER)]
    header[HEADER.index("ε_approx")] = r"$\varepsilon_{\mathrm{approx}}$"
    rows = [header, *([*map(latex_text, row(*item))] for item in certificates.items())]
    first, *body = (" & ".join(cells) + r" \\" for cells in rows)
    lines = [r"\begin{tabular}{llrrrrr}", r"\hline", first, r"\hline", *body, r"\hline"]
    return "\n".join([*lines, r"\end{tabular}", ""])
