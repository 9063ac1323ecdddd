"""Rewrite the manual's tables and pictures from the certificates and the code: `make docs`.

First it refreshes the shipped index and matrices, from which the tables of records are made.
A table lies between `<!-- NAME -->` and `<!-- /NAME -->` in its page.
"""

import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from pathlib import Path

from certify import Certificate, checker, plot
from certify.certificate.files import write_atomically
from certify.checker import show
from certify.literature.audit import audit
from certify.literature.audit.finding import about
from certify.model import StripBound
from certify.present import audit_table, markdown
from certify.present.figures.canvas import to_bytes
from certify.prover.analysis import limits as analysis
from certify.quantum import limits as quantum
from certify.read import limits
from certify.read.protocols.limits import MAX_ENTRIES
from certify.read.syntax.expressions import arithmetic, parameters
from certify.searcher import limits as search_limits
from tools import record_tables, ship_certificates

ROOT = Path(__file__).parent.parent
_FIVE_FRAMES_INCHES = 8.5  # wide enough for one row


@cache
def records() -> dict[Path, Certificate]:
    """By penalty, and then from the greatest bias down."""
    paths = (ROOT / "certificates" / "records").rglob("*.json")
    found = {path.relative_to(ROOT): Certificate.load(ROOT / path) for path in paths}
    return dict(sorted(found.items(), key=lambda r: (r[1].penalty, -r[1].figures["bias"], r[0])))


@cache
def lower_bounds_kept() -> dict[str, Certificate]:
    """By name: the bounds on moves by penalty and falling bias, and then those on points."""
    paths = (ROOT / "certificates" / "lower-bounds").glob("*.json")
    found = {path.name: Certificate.load(path) for path in paths}

    def order(name: str) -> tuple[Fraction | int, ...]:
        figures = found[name].figures
        size = figures.get("steps_at_least") or figures["points_at_least"]
        return "points_at_least" in figures, figures["penalty"], -figures["lower_bound_bias"], size

    return {name: found[name] for name in sorted(found, key=order)}


def lower_bounds() -> str:
    found = lower_bounds_kept()

    def row(name: str) -> Sequence[object]:
        figures, bound = found[name].figures, found[name].lower_bound
        assert bound is not None
        if "steps_at_least" in figures:
            claim = f"{about(figures['steps_at_least'])} moves"
        else:
            claim = f"{figures['points_at_least']} points, norm {show(figures['norm_at_least'])}"
        if isinstance(bound, StripBound):
            sizes = len(bound.poles), str(len(bound.strips))
        else:
            sizes = len(bound.potential.poles) if bound.potential else 0, "–"
        return (
            f"`{found[name].source['command'].removeprefix('certify lower-bound ')}`",
            f"[{claim}](../certificates/lower-bounds/{name})",
            *sizes,
        )

    return markdown.table(("Command", "At least", "Poles", "Strips"), map(row, found))


def limit_table() -> str:
    simulate = "`simulate`"
    npz = "`export --npz`"
    qasm = "`export --qasm`"
    both = "both"
    games = "games"
    search = "`search`"
    analyses = "analyses"
    analyse = "`analyse`"
    expressions = "expressions"
    rows = (
        ("Bytes in a file", both, checker.MAX_BYTES),
        ("Digits in a numerator or denominator", both, checker.MAX_DIGITS),
        ("Points in a move", both, checker.MAX_POINTS),
        ("Points in a line", both, checker.MAX_LINE),
        ("Work for one line, with its witness", both, checker.MAX_WORK),
        ("Bits in the denominator of a sum of weights", both, checker.MAX_SUM_BITS),
        ("Cuts, or coefficients of Q, in a witness", "certificates", checker.MAX_LINE),
        ("Values in an obstruction's grid", "certificates", checker.MAX_GRID),
        ("Atoms in a line of an obstruction", "certificates", checker.MAX_ATOMS),
        ("Poles in a lower bound", "certificates", checker.MAX_POLES),
        ("Windows in a lower bound", "certificates", checker.MAX_WINDOWS),
        ("Digits in its coefficients and claims", "certificates", checker.MAX_COEFFICIENT_DIGITS),
        ("Digits in its other numbers, and in Λ", "certificates", checker.MAX_PARAMETER_DIGITS),
        ("Strips in a lower bound by strips", "certificates", checker.MAX_STRIPS),
        ("Poles in it", "certificates", checker.MAX_STRIP_POLES),
        ("Cuts in one of its lists", "certificates", checker.MAX_STRIP_CUTS),
        ("Digits in its poles, edges and cuts", "certificates", checker.MAX_MESH_DIGITS),
        ("Digits in its coefficients and claim", "certificates", checker.MAX_PARAMETER_DIGITS),
        ("Points in a line that has a matrix", "certificates", checker.MAX_MATRIX_LINE),
        ("Work for one matrix", "certificates", checker.MAX_WORK),
        ("Points in all frames, with `quantum`", "certificates", checker.MAX_FRAME_POINTS),
        ("Turns", analyses, checker.MAX_TURNS),
        ("Levels in a register, or in a cheater's memory", analyses, checker.MAX_LEVELS),
        ("Levels in a register and the message together", analyses, checker.MAX_JOINT_LEVELS),
        ("Entries that are not 0, in all turns", "protocol files", MAX_ENTRIES),
        ("Operators in one turn of an attack", analyses, checker.MAX_STEPS),
        ("Digits in a number", analyses, checker.MAX_ENTRY_DIGITS),
        ("Digits in Λ", analyses, checker.MAX_PARAMETER_DIGITS),
        ("Work in all", analyses, checker.MAX_ANALYSIS_WORK),
        ("64-bit words in any matrix that is formed", analyses, checker.MAX_MATRIX_WORDS),
        ("Pairs of levels that one turn couples", analyse, analysis.MOST_COUPLED),
        ("Products to form T†T for every turn", analyse, analysis.MOST_PRODUCTS),
        ("Coefficients in one cheater's program", analyse, analysis.MOST_COEFFICIENTS),
        ("Operations in one step of its solver", analyse, analysis.MOST_OPERATIONS),
        ("Characters in one", expressions, parameters.MAX_LENGTH),
        (
            "Characters in all the different ones of a file",
            expressions,
            parameters.MAX_TOTAL_LENGTH,
        ),
        ("Depth of nesting", expressions, limits.MAX_NESTING),
        ("Bits in any value on the way", expressions, arithmetic.MAX_BITS),
        ("Size of the exponent in a power", expressions, arithmetic.MAX_EXPONENT),
        ("Size of an exponent", games, checker.MAX_DIGITS),
        ("Numbers in a file", games, limits.MAX_NUMBERS),
        ("Depth of nested lists", games, limits.MAX_NESTING),
        ("Games in a file", games, limits.MAX_BLOCKS),
        ("Variables in a block or an archive", games, limits.MAX_NAMES),
        ("Work for all lines", games, limits.MAX_TOTAL_WORK),
        ("Work to reduce the numbers, or to add them up", games, limits.MAX_ARITHMETIC),
        ("Penalty", search, search_limits.LARGEST),
        ("Values in a grid", search, search_limits.MOST_VALUES),
        ("Values in T", search, search_limits.MOST_LAMBDAS),
        ("`--candidates`", search, search_limits.MOST_CANDIDATES),
        ("`--jobs`", search, search_limits.MOST_JOBS),
        ("Moves, with every lap", simulate, quantum.SIMULATION.moves),
        ("Points in a frame", simulate, quantum.SIMULATION.points),
        ("Unknowns in the two primal SDPs", simulate, quantum.MOST_UNKNOWNS),
        ("Levels that one turn couples", simulate, quantum.MOST_COUPLED),
        ("Penalty", simulate, quantum.MOST_PENALTY),
        ("Moves, with every lap", npz, quantum.ARRAYS.moves),
        ("Points in a frame", npz, quantum.ARRAYS.points),
        ("Entries in all unitaries", npz, quantum.MOST_ENTRIES),
        ("Moves, with every lap", qasm, quantum.CIRCUIT.moves),
        ("Points in a frame", qasm, quantum.CIRCUIT.points),
    )
    return markdown.table(
        ("What", "Applies to", "At most"), ((*row[:2], f"{row[2]:,}") for row in rows)
    )


QUICK_TABLES: dict[tuple[str, str], Callable[[], str]] = {
    ("README.md", "headline"): record_tables.headline,
    ("docs/records.md", "short"): record_tables.short_records,
    ("docs/records.md", "dip-dip-boom"): record_tables.dip_dip_boom,
    ("docs/records.md", "long"): record_tables.long_records,
    ("docs/records.md", "band"): record_tables.band,
    ("docs/records.md", "comparison"): record_tables.comparison,
    ("docs/lower-bounds.md", "lower-bounds"): lower_bounds,
    ("docs/limits.md", "limits"): limit_table,
}
"""The audit's table is left out: it takes a while, and its own tests compare it."""


def filled(text: str, name: str, table: str) -> str:
    opening, closing = f"<!-- {name} -->\n", f"<!-- /{name} -->"
    return f"{text[: text.index(opening)]}{opening}{table}{text[text.index(closing) :]}"


def write_pictures() -> None:
    simplest = ROOT / "certificates" / "audit" / "spekkens-rudolph-1.cert.json"
    figures = {
        "records": plot([*records().values(), *lower_bounds_kept().values()]),
        "game": plot(ROOT / "certificates" / "solver-8x8.cert.json", "game"),
        "frames": plot(simplest, "frames", width=_FIVE_FRAMES_INCHES),
    }
    for name, figure in figures.items():
        write_atomically(ROOT / "docs" / f"{name}.svg", to_bytes(figure, "svg"))


def main(quick: bool) -> None:
    """With `quick`, the audit and the pictures are left as they are."""
    ship_certificates.refresh()
    tables = {key: make() for key, make in QUICK_TABLES.items()}
    if not quick:
        findings = audit().findings
        tables["docs/audit.md", "audit"] = audit_table.markdown(findings, "../certificates/audit/")
        write_pictures()
    for (page, name), table in tables.items():
        text = (ROOT / page).read_text(encoding="utf-8")
        write_atomically(ROOT / page, filled(text, name, table).encode())


if __name__ == "__main__":
    main(quick="--quick" in sys.argv[1:])
