"""Rewrite the manual's tables and pictures from the certificates and the code: `make docs`.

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
from certify.literature import formulas, spekkens_rudolph
from certify.literature.audit import audit
from certify.literature.audit.finding import about
from certify.literature.published import CLAIMED_PROTOCOLS
from certify.model import StepBound, StripBound
from certify.model.numbers import round_up
from certify.present import audit_table, markdown
from certify.present.figures.canvas import to_bytes
from certify.quantum import limits as quantum
from certify.read import limits
from certify.searcher import limits as search_limits

ROOT = Path(__file__).parent.parent
SHORT_ROUNDS = range(8, 41, 2)
_FIVE_FRAMES_INCHES = 8.5  # wide enough for one row
_PAPERS_QUBITS = max(claim.qubits for claim in CLAIMED_PROTOCOLS)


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


def _penalties() -> list[Fraction]:
    return sorted({record.penalty for record in records().values()})


def _least_bias(penalty: Fraction, qubits: int | None = None) -> str:
    bias, rounds, used = min(
        tuple(record.figures[key] for key in ("bias", "rounds", "qubits"))
        for record in records().values()
        if record.penalty == penalty and (qubits is None or record.figures["qubits"] <= qubits)
    )
    return f"**{show(bias)}** in {rounds:,} rounds" + ("" if qubits else f", {used} qubits")


def headline() -> str:
    header = ("Λ", "Least certified bias", f"With at most {_PAPERS_QUBITS} qubits")
    rows = ((show(p), _least_bias(p), _least_bias(p, _PAPERS_QUBITS)) for p in _penalties())
    return markdown.table(header, rows)


def comparison() -> str:
    def row(penalty: Fraction) -> Sequence[str]:
        limit = formulas.dip_dip_boom(penalty)["bias"]
        assert limit is not None
        claims = [
            f"({c.label}) {show(c.bias)} in {c.rounds:,.6g} rounds".replace("e+", "e")
            for c in CLAIMED_PROTOCOLS
            if c.penalty == penalty
        ]
        simplest = spekkens_rudolph.best_bias(penalty)[1]
        baselines = (f"{float(bias):.4f}" for bias in (simplest, limit.upper))
        return show(penalty), _least_bias(penalty), *baselines, "; ".join(claims) or "–"

    header = ("Λ", "Certified here", "Spekkens–Rudolph, 8 rounds", "Dip-Dip-Boom's limit")
    return markdown.table((*header, "Claimed in the paper"), map(row, _penalties()))


def frontier() -> str:
    rows = (
        (
            show(record.penalty),
            f"[{show(record.figures['bias'])}](../{path.as_posix()})",
            f"{record.figures['rounds']:,}",
            record.figures["qubits"],
            f"`{record.source['command'].split(' ', 4)[-1]}`",
        )
        for path, record in records().items()
        if record.figures["rounds"] > max(SHORT_ROUNDS)
    )
    return markdown.table(("Λ", "Bias", "Rounds", "Qubits", "Options"), rows)


def short_records() -> str:
    """A row for each count of rounds, and a column for each penalty."""
    cells = {}
    for path, record in records().items():
        bias, rounds, qubits = (record.figures[key] for key in ("bias", "rounds", "qubits"))
        link = f"[{show(round_up(Fraction(bias), 6))}](../{path.as_posix()})"
        cells[rounds, record.penalty] = f"{link} ({qubits})"
    rows = ((n, *(cells.get((n, p), "–") for p in _penalties())) for n in SHORT_ROUNDS)
    return markdown.table(("Rounds", *(f"Λ = {show(p)}" for p in _penalties())), rows)


def band() -> str:
    """Each bound on moves, beside the shortest record that it speaks of."""
    rows = []
    for name, certificate in lower_bounds_kept().items():
        bound = certificate.lower_bound
        if not isinstance(bound, StepBound | StripBound):
            continue
        within = [
            (record.figures["steps"], path)
            for path, record in records().items()
            if record.penalty <= certificate.penalty and record.figures["bias"] <= bound.bias
        ]
        if within:
            moves, path = min(within)
            least = bound.steps_at_least
            rows.append(
                (
                    show(certificate.penalty),
                    show(bound.bias),
                    f"[{least:,}](../certificates/lower-bounds/{name})",
                    f"[{moves:,}](../{path.as_posix()})",
                    show(round_up(Fraction(moves) / least, 2)),
                )
            )
    header = ("Λ", "Bias at most", "Moves needed", "Moves that suffice", "Ratio, at most")
    return markdown.table(header, rows)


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
    both, games, search = "both", "games", "`search`"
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
    ("README.md", "headline"): headline,
    ("docs/records.md", "comparison"): comparison,
    ("docs/records.md", "band"): band,
    ("docs/records.md", "short"): short_records,
    ("docs/records.md", "frontier"): frontier,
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
