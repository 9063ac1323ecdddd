"""Print the tables of docs/benchmarks.md: all of them, or those named."""

import shutil
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import analysis, commands, growth, lines, repair, searches, tight


def main(names: Sequence[str], folder: Path) -> str | None:
    tables: dict[str, tuple[Sequence[str], Iterable[Sequence[str]]]] = {
        "lines": (lines.HEADER, lines.rows()),
        "commands": (commands.HEADER, commands.rows(folder)),
        "growth": (growth.HEADER, growth.rows(folder)),
        "hard": (repair.HARD_HEADER, repair.hard_rows()),
        "repair": (repair.GROWTH_HEADER, repair.growth_rows()),
        "analysis": (analysis.HEADER, analysis.rows(folder)),
        "tight": (tight.HEADER, tight.rows(folder)),
        "searches": (searches.HEADER, searches.rows(folder)),
        "steps": (searches.STEP_HEADER, searches.step_rows()),
        "shorten": (searches.SHORTEN_HEADER, searches.shorten_rows(folder)),
    }
    names = names or list(tables)
    if set(names) - set(tables):
        return f"usage: python -m benchmarks [{'] ['.join(tables)}]"
    if "lines" in names and not shutil.which("gp"):
        return "the table of lines needs PARI's gp: apt-get install pari-gp"
    sys.set_int_max_str_digits(0)  # z3 and gp take their numbers as text
    for name in names:
        header, rows = tables[name]
        print(f"\n| {' | '.join(header)} |\n{'|---' * len(header)}|")
        for row in rows:
            print(f"| {' | '.join(row)} |", flush=True)
    return None


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        sys.exit(main(sys.argv[1:], Path(scratch)))
