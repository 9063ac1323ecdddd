"""The data behind the plots of arXiv:2510.03218v1, worked out again, with our records beside it.

Each value says how it stands, and names the certificate that it rests on.
"""

import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from certify.certificate import Certificate
from certify.checker import show
from certify.known import index
from certify.known.facts import Basis, Fact
from certify.known.shelf import confirm
from certify.literature import analysed, formulas, spekkens_rudolph
from certify.literature.audit.finding import Audit, Standing, file_name, rational
from certify.literature.audit.protocols import NEARLY_ALL, STATED_FOR_PENTIPG_1, printed_values
from certify.literature.catalogue import Baseline, Name
from certify.literature.published import CLAIMED_PROTOCOLS, GAMES
from certify.model import HALF
from certify.model.numbers import round_up
from certify.model.quantum_protocol import Player

PENALTIES = tuple(sorted({claim.penalty for claim in CLAIMED_PROTOCOLS}))

_COLUMNS = ("panel", "series", "status", "x is", "x", "y is", "y", "certificate")
CSV_MARKER = "".join(f"{name}," for name in _COLUMNS[:3]).encode()
"""How the data of an earlier figure begin, which a second run may replace."""

_MOST_MESSAGES = 100_000  # the longer records take seconds each to check
_DIGITS = 15  # of a value in the CSV file, which can tell ½ + 10⁻¹⁰ from ½
_SHARES_OF_C1 = (*(Fraction(k, 20) for k in range(1, 20)), NEARLY_ALL)
_PLOTTED_PENALTY = Fraction(6)
_MEASUREMENTS = tuple(Fraction(k, 100) for k in (51, 52, 53, 54, 55, 56, 58, 60, 62, 68, 72))
_PRINTED_OPTIMUM = (Fraction("0.653"), Fraction("0.152"))


class Status(StrEnum):
    CERTIFIED = "certified"
    FORMULA = "by formula only"
    REFUTED = "refuted"
    OPEN = "not decided"


_STATUS_OF = {
    Standing.CONFIRMED: Status.CERTIFIED,
    Standing.FORMULAS_ONLY: Status.FORMULA,
    Standing.CONTRADICTED: Status.REFUTED,
    Standing.IMPOSSIBLE: Status.REFUTED,
    Standing.NOT_CHECKABLE: Status.OPEN,
}


class Datum(NamedTuple):
    series: str
    status: Status
    x: Fraction | int | None
    """None for a limit, which holds at no finite x."""
    y: Fraction | int
    certificate: str = ""
    label: str = ""
    """Written beside its mark."""
    claimed: bool = False
    """Whether it is a value that the paper states."""


class Plot(NamedTuple):
    title: str
    x_label: str
    y_label: str
    data: Sequence[Datum]
    logarithmic: str = ""
    """The axes, of "x" and "y", that are so."""
    joined: bool = False
    """Whether each series is a curve. Its y axis then starts at 0, unless it is logarithmic."""


@dataclass(frozen=True)
class PaperFigure:
    name: str
    caption: str
    plots: Sequence[Plot]

    @property
    def csv(self) -> str:
        """Values are rounded up, which weakens a certified one."""
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(_COLUMNS)
        for plot in self.plots:
            for each in plot.data:
                x, y = (
                    "" if v is None else show(round_up(Fraction(v), _DIGITS)) for v in each[2:4]
                )
                series = f"{each.series} {each.label}".strip()
                row = [plot.title, series, each.status, plot.x_label, x, plot.y_label, y]
                writer.writerow([*row, each.certificate])
        return text.getvalue()


@dataclass(frozen=True)
class Figures:
    figures: Sequence[PaperFigure]
    certificates: Mapping[str, Certificate]
    """Those that the data name and the audit does not hold, by their paths beside its own."""


def paper_figures(audit: Audit) -> Figures:
    """The five figures. The audit's findings say how each value that the paper states stands."""
    kept = dict(_records())
    protocols = dict.fromkeys(kept, "our records")
    for penalty in PENALTIES:
        earlier = {
            "Spekkens–Rudolph": analysed.spekkens_rudolph(penalty, None),
            "ABDR04, with its best δ": analysed.commitment(Name.ABDR, penalty, None),
        }
        for (series, found), stem in zip(
            earlier.items(), ("spekkens-rudolph", "abdr"), strict=True
        ):
            protocols[_keep(kept, f"{stem}-penalty-{show(penalty)}", found)] = series
    figures = [
        _comparison("qubits", audit, protocols, kept),
        _comparison("messages", audit, protocols, kept),
        *(_trade_off(audit, *stated) for stated in STATED_FOR_PENTIPG_1),
        _two_curves(kept),
    ]
    return Figures(figures, kept)


def _records() -> Iterator[tuple[str, Certificate]]:
    """Some shipped protocols at the paper's penalties, each checked again, by its file's name.

    Checking all would take minutes. So of those whose messages have the same power of four, and
    which are of one kind, only the one of least bias is taken.
    """
    chosen: dict[object, Fact] = {}
    for fact in sorted((row.fact for row in index.read()), key=lambda fact: fact.bias):
        if not fact.is_bound and fact.penalty in PENALTIES and fact.messages <= _MOST_MESSAGES:
            chosen.setdefault((fact.penalty, fact.basis, fact.messages.bit_length() // 2), fact)
    compiled = {fact.name for fact in chosen.values() if fact.basis is Basis.COMPILED}
    for fact in chosen.values():
        if fact.basis is Basis.THEOREM_34 and fact.name in compiled:
            continue  # the compiled certificate has Theorem 34's figures too
        certificate = confirm(fact).certificate
        assert certificate is not None
        _, *within = str(fact.name).split("/")
        yield f"figures/{'-'.join(within)}", certificate


def _keep(kept: dict[str, Certificate], stem: str, found: Baseline) -> str:
    assert found.certificate is not None
    name = f"figures/{file_name(stem)}"
    kept[name] = found.certificate
    return name


def _status(audit: Audit, claim: str) -> tuple[Status, str]:
    """How the audit judged the claim that has these words, and its first certificate."""
    for finding in audit.findings:
        if claim in finding.claim:
            return _STATUS_OF[finding.verdict], "".join(finding.certificates[:1])
    return Status.OPEN, ""


# For each way of counting: a certificate's figures for the bias, the qubits and the messages.
_COUNTS = (
    (", by Theorem 34", "bias", {"qubits": "qubits", "messages": "rounds"}),
    ("", "quantum_bias", {"qubits": "quantum_qubits", "messages": "messages"}),
    ("", "analysis_bias", {"qubits": "analysis_qubits", "messages": "analysis_messages"}),
)


def _comparison(
    cost: str, audit: Audit, protocols: Mapping[str, str], kept: Mapping[str, Certificate]
) -> PaperFigure:
    def data(penalty: Fraction) -> Iterator[Datum]:
        for name, series in protocols.items():
            figures = kept[name].figures
            for counted, bias, costs in _COUNTS:
                if figures["penalty"] == penalty and bias in figures:
                    x = figures[costs[cost]]
                    yield Datum(series + counted, Status.CERTIFIED, x, HALF + figures[bias], name)
        if limit := formulas.dip_dip_boom(penalty)["reward"]:
            yield Datum("Dip-Dip-Boom's limit", Status.FORMULA, None, limit.upper)
        for claim in CLAIMED_PROTOCOLS:
            if claim.penalty == penalty:
                status, name = _status(audit, f"the figures of ({claim.label}) exists")
                x = claim.qubits if cost == "qubits" else claim.rounds
                y = HALF + claim.bias
                yield Datum("the paper's figures", status, x, y, name, f"({claim.label})", True)

    scale = "x" if cost == "messages" else ""
    plots = [
        Plot(f"Λ = {show(p)}", cost, "reward, ½ + bias", list(data(p)), scale) for p in PENALTIES
    ]
    caption = (
        f"Reward against {cost}. The paper counts by Theorem 34, as does the series that says so. "
        "The others count the registers and the messages of the protocol itself. The figures of "
        "(i) and (ii) are refuted as a whole: no protocol has their bias in their messages, on any "
        "number of qubits. Those of (iii) are met by a protocol of ours."
    )
    return PaperFigure(f"reward-{cost}", caption, plots)


def _trade_off(audit: Audit, delta: str, err: str, rounds: str) -> PaperFigure:
    values = [printed_values(1, Fraction(delta), share) for share in _SHARES_OF_C1]
    c1s = [
        rational(each["c1_limit"]) * share
        for each, share in zip(values, _SHARES_OF_C1, strict=True)
    ]
    plots = []
    for name, label, stated in (("err", "err", err), ("steps", "the rounds", rounds)):
        data = [
            Datum("Theorem 36 as printed", Status.FORMULA, c1, rational(each[name]))
            for c1, each in zip(c1s, values, strict=True)
            if name in each
        ]
        status, _ = _status(audit, f"δ_min + {delta}, {label}")
        data.append(Datum("stated in §8.1", status, c1s[-1], Fraction(stated), claimed=True))
        y_label = "err" if name == "err" else "rounds, read as the moves n"
        plots.append(Plot(f"δ = δ_min + {delta}", "c₁", y_label, data, "y" * (name != "err"), True))
    caption = (
        f"err and rounds for penTIPG 1 (Λ = {show(GAMES[1].game.penalty)}) at δ = δ_min + {delta}, "
        "for each c₁ up to its limit. Nothing here is certified: the formulas are those printed, "
        "applied as if the printed matrix were a valid game."
    )
    return PaperFigure(f"pentipg-1-delta-{delta}", caption, plots)


def _two_curves(kept: dict[str, Certificate]) -> PaperFigure:
    penalty = _PLOTTED_PENALTY
    best = round_up(HALF + spekkens_rudolph.best_bias(penalty)[1], 6)
    printed_x, printed_bias = _PRINTED_OPTIMUM
    data = []
    for x in sorted({*_MEASUREMENTS, best, printed_x}):
        name = _keep(kept, f"spekkens-rudolph-x-{show(x)}", analysed.spekkens_rudolph(penalty, x))
        figures = kept[name].figures
        for player in Player:
            bias = figures[f"reward_{player}_high"] - penalty - HALF
            data.append(Datum(f"a cheating {player.title()}", Status.CERTIFIED, x, bias, name))
    least, name = min(
        (kept[each.certificate].figures["analysis_bias"], each.certificate) for each in data
    )
    status = Status.REFUTED if least < printed_bias else Status.OPEN
    series = "the optimum of §9.1, if Λ = 6"
    data.append(Datum(series, status, printed_x, printed_bias, name, claimed=True))
    caption = (
        "Spekkens–Rudolph at Λ = 6: each cheater's best bias against the measurement x. The "
        f"curves cross at x = {show(best)}. §9.1 names no Λ for its optimum, which is close to "
        "that of Λ = 1."
    )
    plot = Plot("Λ = 6", "x", "bias", data, joined=True)
    return PaperFigure("spekkens-rudolph", caption, [plot])
