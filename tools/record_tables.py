"""The tables of docs/records.md, and the README's. Their figures come from the shipped index."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from certify import checker
from certify.checker import show
from certify.known import index, shelf
from certify.known.facts import Basis, Fact
from certify.known.question import Question, best_protocol
from certify.literature import formulas, spekkens_rudolph
from certify.literature.published import CLAIMED_PROTOCOLS
from certify.model.numbers import round_up
from certify.present import markdown

SHORT_ROUNDS = range(6, 41, 2)
_HEADLINE_MESSAGES = (9, 19)  # the fewest that beat the paper's protocol (iii); the last short one
_PAPERS_QUBITS = max(claim.qubits for claim in CLAIMED_PROTOCOLS)
_DAGGER = "†"


@dataclass(frozen=True)
class Record:
    """A record's costs by Theorem 34, and those of its compiled protocol."""

    name: str
    penalty: Fraction
    bias: Fraction
    rounds: int
    qubits: int
    messages: int
    register_qubits: int
    mark: str
    """A dagger if its matrices are not stored, so that no certificate holds the last two counts."""
    command: str


@cache
def facts() -> list[Fact]:
    return [row.fact for row in index.read()]


@cache
def _records() -> list[Record]:
    """By penalty, and then from the greatest bias down."""
    found = [_record(fact) for fact in facts() if fact.basis == Basis.THEOREM_34]
    return sorted(found, key=lambda record: (record.penalty, -record.bias, record.name))


def _record(cited: Fact) -> Record:
    assert cited.name
    assert cited.register_qubits
    document = json.loads((shelf.FOLDER / cited.name).read_bytes())
    compiled = [f for f in facts() if f.name == cited.name and f.basis == Basis.COMPILED]
    if compiled:
        messages = compiled[0].messages
        register_qubits = compiled[0].register_qubits or 0
    else:
        counted = checker.quantum_figures(document["protocol"], cited.penalty, Fraction(0))
        messages = int(counted["messages"])
        register_qubits = int(counted["qubits"])
    return Record(
        name=cited.name,
        penalty=cited.penalty,
        bias=max(fact.bias for fact in (cited, *compiled)),
        rounds=cited.messages,
        qubits=cited.register_qubits,
        messages=messages,
        register_qubits=register_qubits,
        mark="" if compiled else _DAGGER,
        command=document["source"]["command"],
    )


def _penalties() -> list[Fraction]:
    return sorted({record.penalty for record in _records()})


def _by_penalty(penalties: Sequence[Fraction]) -> list[str]:
    return [f"Λ = {show(penalty)}" for penalty in penalties]


def _six_digits(bias: Fraction) -> str:
    return show(round_up(bias, 6))


def _link(words: str, name: str | None) -> str:
    return f"[{words}](../certificates/{name})"


def _least_bias(penalty: Fraction, qubits: int | None = None) -> Record:
    own = (r for r in _records() if r.penalty == penalty and r.qubits <= (qubits or r.qubits))
    return min(own, key=lambda record: (record.bias, record.rounds))


def headline() -> str:
    def within(penalty: Fraction, messages: int) -> str:
        best = best_protocol(Question(penalty, messages=messages), facts())
        assert best
        return f"**{show(round_up(best.bias, 3))}** ({best.register_qubits})"

    def row(penalty: Fraction) -> Sequence[str]:
        least = _least_bias(penalty)
        return (
            show(penalty),
            *(within(penalty, messages) for messages in _HEADLINE_MESSAGES),
            f"**{show(least.bias)}** ({least.register_qubits}) in {least.messages:,}{least.mark}",
            f"{least.rounds:,} rounds, {least.qubits} qubits",
        )

    budgets = (f"In {messages} messages" for messages in _HEADLINE_MESSAGES)
    header = ("Λ", *budgets, "Least bias, and its messages", "The last, by Theorem 34")
    note = (
        f"\nRegister qubits are in brackets. {_DAGGER} Counted from the point game: "
        "`certify compile` adds the matrices, which are too large to ship.\n"
    )
    return markdown.table(header, map(row, _penalties())) + note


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
        least = _least_bias(penalty)
        small = _least_bias(penalty, _PAPERS_QUBITS)
        return (
            show(penalty),
            f"**{show(least.bias)}** in {least.rounds:,} rounds, {least.qubits} qubits",
            f"**{show(small.bias)}** in {small.rounds:,} rounds",
            *baselines,
            "; ".join(claims) or "–",
        )

    ours = ("Certified here", f"On {_PAPERS_QUBITS} qubits")
    theirs = ("Spekkens–Rudolph, 8 rounds", "Dip-Dip-Boom's limit", "Claimed in the paper")
    return markdown.table(("Λ", *ours, *theirs), map(row, _penalties()))


def short_records() -> str:
    """A row for each length, and a column for each penalty."""
    cells = {
        (r.messages, r.rounds, r.penalty): (
            f"{_link(_six_digits(r.bias), r.name)} ({r.register_qubits}; {r.qubits})"
        )
        for r in _records()
        if r.rounds in SHORT_ROUNDS
    }
    lengths = sorted({key[:2] for key in cells})
    rows = ((*n, *(cells.get((*n, p), "–") for p in _penalties())) for n in lengths)
    return markdown.table(("Messages", "Rounds", *_by_penalty(_penalties())), rows)


def _options(record: Record) -> str:
    """What follows `certify search --penalty Λ`, or else the whole command."""
    searched = record.command.startswith("certify search ")
    return record.command.split(" ", 4)[-1] if searched else record.command


def long_records() -> str:
    rows = (
        (
            show(record.penalty),
            _link(show(record.bias), record.name),
            f"{record.messages:,}{record.mark}",
            f"{record.register_qubits}{record.mark}",
            f"{record.rounds:,}",
            record.qubits,
            f"`{_options(record)}`",
        )
        for record in _records()
        if record.rounds > max(SHORT_ROUNDS)
    )
    header = ("Λ", "Bias", "Messages", "Register qubits", "Rounds", "Qubits", "Options")
    return markdown.table(header, rows)


def dip_dip_booms() -> list[Fact]:
    return [fact for fact in facts() if "/dip-dip-boom" in (fact.name or "")]


def dip_dip_boom() -> str:
    """A row for each count of messages, and a column for each penalty."""
    cells = {(f.messages, f.penalty): _link(_six_digits(f.bias), f.name) for f in dip_dip_booms()}
    lengths = sorted({messages for messages, _ in cells})
    penalties = sorted({penalty for _, penalty in cells})
    rows = ((n, *(cells.get((n, p), "–") for p in penalties)) for n in lengths)
    return markdown.table(("Messages", *_by_penalty(penalties)), rows)


def band() -> str:
    """Each bound on moves, beside the shortest record that it speaks of."""
    bounds = (fact for fact in facts() if fact.is_bound and not fact.widened)
    rows = []
    for bound in sorted(bounds, key=lambda fact: (fact.penalty, -fact.bias, fact.messages)):
        within = [r for r in _records() if r.penalty <= bound.penalty and r.bias <= bound.bias]
        if within:
            shortest = min(within, key=lambda record: (record.rounds, record.name))
            needed = bound.messages + 1
            enough = shortest.rounds // 2
            rows.append(
                (
                    show(bound.penalty),
                    show(bound.bias),
                    _link(f"{needed:,}", bound.name),
                    _link(f"{enough:,}", shortest.name),
                    show(round_up(Fraction(enough, needed), 2)),
                )
            )
    header = ("Λ", "Bias at most", "Moves needed", "Moves that suffice", "Ratio, at most")
    return markdown.table(header, rows)
