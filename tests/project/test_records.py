"""The committed records are a frontier, and hold what the docs promise."""

import json
from fractions import Fraction

import pytest

from certify.known import index, shelf
from certify.known.facts import Basis
from certify.searcher.entry import frontier_name
from tools import ship_certificates
from tools.generate_docs import ROOT, records
from tools.record_tables import SHORT_ROUNDS, dip_dip_booms, facts
from tools.short_records import PENALTIES

pytestmark = pytest.mark.xdist_group("records")


def costs(record):
    return [record.figures[key] for key in ("bias", "rounds", "qubits")]


def committed_protocols():
    """The path, penalty and costs of each, as stated. CI has the checker confirm them."""
    for path in (ROOT / "certificates").rglob("*.cert.json"):
        document = json.loads(path.read_bytes())
        if protocol := document.get("protocol"):
            stated = [Fraction(protocol[key]) for key in ("bias", "rounds", "qubits")]
            yield path, Fraction(document["penalty"]), stated


def beats(ours, theirs):
    return ours != theirs and all(a <= b for a, b in zip(ours, theirs, strict=True))


def test_no_record_is_beaten_by_a_certificate_of_no_greater_penalty():
    rivals = list(committed_protocols())
    assert len(rivals) > len(records())
    beaten = [
        (path.name, rival.name)
        for path, record in records().items()
        for rival, penalty, stated in rivals
        if penalty <= record.penalty and beats(stated, costs(record))
    ]
    assert not beaten


@pytest.mark.parametrize("penalty", PENALTIES)
def test_each_short_count_of_rounds_has_a_record_of_less_bias_than_the_last(penalty):
    held = [costs(record) for record in records().values() if record.penalty == Fraction(penalty)]
    # The records come in order of falling bias.
    assert [rounds for _, rounds, _ in held if rounds <= max(SHORT_ROUNDS)] == list(SHORT_ROUNDS)


def test_names_and_commands_are_true():
    for path, record in records().items():
        assert path.name == f"{frontier_name(*costs(record)[:2])}.cert.json"
        penalty = path.parent.name.removeprefix("penalty-")
        assert Fraction(penalty) == record.penalty
        makers = (f"certify search --penalty {penalty} ", "python -m tools.finer_record ")
        assert record.source["command"].startswith(makers)


@pytest.mark.parametrize(
    ("penalty", "bias", "qubits"),
    [
        ("1", "0.006", 33),
        ("0.1", "0.015", 33),
        ("0.01", "0.015", 33),
        ("0", "0.015", 33),
        ("1", "0.01", 30),
        ("1", "0.025", 24),
        ("0.1", "0.05", 24),
        ("0.01", "0.1", 24),
        ("0", "0.1", 24),
    ],
)
def test_a_record_is_never_lost(penalty, bias, qubits):
    held = [costs(record) for record in records().values() if record.penalty == Fraction(penalty)]
    assert any(b <= Fraction(bias) and q <= qubits for b, _, q in held)


def test_no_stored_dip_dip_boom_is_beaten_in_bias_messages_and_register_qubits():
    def spent(fact):
        return [fact.penalty, fact.bias, fact.messages, fact.register_qubits]

    assert {Fraction(penalty) for penalty in PENALTIES} <= {f.penalty for f in dip_dip_booms()}
    rivals = [spent(fact) for fact in facts() if not fact.is_bound]
    assert [f.name for f in dip_dip_booms() if any(beats(r, spent(f)) for r in rivals)] == []


def test_the_index_and_the_matrices_are_current():
    rows = index.read()
    names = ship_certificates.names()
    assert {row.fact.name for row in rows} <= set(names), "make docs"
    stale = [name for name in names if not ship_certificates.is_current(name, rows)]
    assert stale == [], "make docs"
    compiled = {shelf.matrices_of(f.name) for f in facts() if f.basis == Basis.COMPILED}
    assert set((shelf.FOLDER / shelf.MATRICES).rglob("*.txt")) == compiled, "make docs"


def test_the_index_has_the_checkers_figures_for_each_record():
    cited = {
        f"certificates/{fact.name}": [fact.bias, fact.messages, fact.register_qubits]
        for fact in facts()
        if fact.basis == Basis.THEOREM_34
    }
    assert cited == {path.as_posix(): costs(record) for path, record in records().items()}


def test_the_folder_stays_under_20_megabytes():
    files = (ROOT / "certificates").rglob("*.*")
    assert sum(path.stat().st_size for path in files) < 20e6
