"""Fill in the page. Every value is escaped, and pictures go in as data, so text stays text."""

import base64
import hashlib
import re
import shlex
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from importlib.resources import files
from os import PathLike
from pathlib import Path
from textwrap import shorten
from typing import TYPE_CHECKING, Any

import jinja2
from markupsafe import Markup
from matplotlib.figure import Figure

from certify.certificate import Certificate, write_atomically
from certify.certificate.claims import KINDS
from certify.literature.audit.finding import Finding, Standing
from certify.literature.published import GAMES
from certify.model import Game
from certify.present.figures.canvas import Drawing
from certify.present.figures.tradeoff import caption_of, tradeoff
from certify.present.report import latex, names, summary
from certify.present.report.images import Images, images
from certify.present.report.origin import origin
from certify.present.report.pictures import pictures
from certify.present.report.player import player_data
from certify.present.report.stills import stills
from certify.present.terminal import printable

if TYPE_CHECKING:
    from certify.literature.figures import PaperFigure

_MOST_UNFOLDED = 2  # with more certificates than this, the page opens with each of them folded
_LONGEST_REPR = 400
_LONG_NUMBER = re.compile(
    r"(?<![\w.:/-])[0-9]{5,}(?![\w/]|\.[0-9])"
)  # whole, and no part of a name
_SCRIPTS = ("protocol.js", "board.js", "profiles.js", "player.js", "page.js")  # in browser/
_NOTEBOOK_FRAME = 'sandbox="allow-scripts" style="width: 100%; height: 45rem; border: 0"'


@dataclass(frozen=True)
class Figures(Mapping[str, Figure]):
    """matplotlib figures, by a name that is safe for a file. Each is drawn when it is asked for."""

    drawings: Mapping[str, Callable[[], Drawing]]
    width: float | None

    def __getitem__(self, name: str) -> Figure:
        return self.drawings[name]().figure(self.width)

    def __contains__(self, name: object) -> bool:
        return name in self.drawings

    def __iter__(self) -> Iterator[str]:
        return iter(self.drawings)

    def __len__(self) -> int:
        return len(self.drawings)

    def __repr__(self) -> str:
        return f"<Figures: {shorten(', '.join(self), _LONGEST_REPR, placeholder=' …')}>"


@dataclass(frozen=True)
class Report:
    """One page for some certificates, with the figures and the table that go into a paper."""

    html: bytes
    figures: Figures
    certificates: Mapping[str, Certificate]
    written: tuple[Path, ...] = ()
    """The files that `certify.report` was asked to save."""

    @property
    def latex(self) -> str:
        """The summary, as a tabular that needs no package."""
        return latex.table(self.certificates)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the page atomically."""
        write_atomically(path, self.html)

    def __repr__(self) -> str:
        count = len(self.certificates)
        return (
            f"<Report: {count} certificate{'s' * (count != 1)}, {len(self.figures)} figures, "
            f"a page of {len(self.html) // 1000:,} kB>"
        )

    def _repr_html_(self) -> str:
        """The page in a frame of its own, so that its styles leave the notebook's alone."""
        page = escape(self.html.decode())
        return f'<iframe title="Certified point games" {_NOTEBOOK_FRAME} srcdoc="{page}"></iframe>'


def make_report(
    certificates: Mapping[str, Certificate],
    findings: Sequence[Finding] = (),
    paper_figures: Sequence["PaperFigure"] = (),
    *,
    width: float | None = None,
    progress: Callable[[int, int], None] | None = None,
    map_in_order: Callable[..., Iterator[Any]] = map,
) -> Report:
    """The page for these certificates, by path. A `Certificate` has passed the checker.

    `width` is that of the report's figures, in inches. `progress` is called after each
    certificate, with the number done and the number of all. `map_in_order` may be the `map` of a
    pool of processes, which then draw the page's pictures.
    """
    # The audit's counterexamples come from games that we hold, so those can be drawn whole.
    held = {game.reading.sha256: game.game for game in GAMES.values()} if findings else {}
    anchors = names.anchors(certificates)
    rows = summary.rows(certificates)
    shown = [certificates[row.path] for row in rows]
    printed = [held.get(certificate.source.get("sha256", "")) for certificate in shown]
    exhibits = []
    for exhibit in map_in_order(_exhibit, rows, shown, printed):
        exhibits.append(exhibit)
        if progress:
            progress(len(exhibits), len(rows))

    drawings = {
        f"{anchors[row.path]}-{picture.kind}": picture.draw
        for row, certificate, game in zip(rows, shown, printed, strict=True)
        for picture in pictures(certificate, game)
    }
    if chart := tradeoff(certificates.values()):
        drawings["tradeoff"] = lambda: chart

    columns = summary.columns(rows)
    verdicts = Counter(finding.verdict for finding in findings)
    html = _render(
        findings=findings,
        paper_figures=[(each, _images_of(each)) for each in paper_figures],
        tally=[(standing, verdicts[standing]) for standing in Standing],
        columns=columns,
        ranks={figure: summary.ranks(rows, figure) for figure in columns},
        exhibits=exhibits,
        anchors=anchors,
        unfolded=len(rows) <= _MOST_UNFOLDED,
        tradeoff=chart and (caption_of(chart), images(chart)),
    )
    return Report(html.encode(), Figures(drawings, width), certificates)


def _images_of(figure: "PaperFigure") -> Images:
    from certify.present.figures import paper  # its data's module loads the provers

    return images(paper.drawing(figure))


def _exhibit(row: summary.Row, certificate: Certificate, printed: Game | None) -> dict[str, Any]:
    """All that the page shows of one certificate."""
    path = f"./{row.path}" if row.path.startswith("-") else row.path  # or it would be an option
    on_page = [picture for picture in pictures(certificate, printed) if picture.caption]
    return {
        "row": row,
        "claims": [(claim, KINDS[name].rests_on) for name, claim in certificate.claims.items()],
        "consequences": certificate.consequences,
        "player": player_data(certificate),
        "stills": certificate.protocol and stills(certificate.protocol),
        "pictures": [(picture.caption, images(picture.draw())) for picture in on_page],
        "argument": shlex.quote(path),
        "sha256": hashlib.sha256(certificate.data).hexdigest(),
        "origin": origin(certificate.source),
    }


def _own_file(name: str) -> str:
    return files("certify.present.report").joinpath("browser", name).read_text(encoding="utf-8")


def _shown(value: object) -> object:
    """Text has its control characters spelt out, unless it is our own markup."""
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _grouped(words: str) -> Markup:
    """The words, with the thousands of long numbers set apart by the style alone, so they copy."""

    def in_groups(number: re.Match[str]) -> str:
        first, *others = re.split(r"(?<=[0-9])(?=(?:[0-9]{3})+$)", number[0])
        return first + "".join(f'<span class="thousands">{each}</span>' for each in others)

    return Markup(_LONG_NUMBER.sub(in_groups, escape(printable(words), quote=False)))


def _render(**values: object) -> str:
    """The page's policy lets a browser run the one script that has our hash, and fetch nothing."""
    script = "\n".join(map(_own_file, _SCRIPTS))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, finalize=_shown, trim_blocks=True
    )
    environment.filters["grouped"] = _grouped
    template = environment.from_string(_own_file("page.html"))
    style = Markup(_own_file("page.css"))
    return template.render(script=Markup(script), script_hash=digest, style=style, **values)
