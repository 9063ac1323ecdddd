"""Coq proves the hypotheses of Theorem 36 exactly where the Python checker accepts them."""

from copy import deepcopy
from fractions import Fraction as F

import pytest
from coq_runs import accepted_by_coq, accepted_by_python
from support import CERTIFICATES, TESTS, document

from certify import checker
from certify.coq import export, statements, unchecked, verify
from certify.errors import InputError, Refuted

SAMPLES = TESTS / "certificates"
WHOLE = document(SAMPLES / "correct" / "game-theorem-protocol.json")
TRUE = {key: value for key, value in WHOLE.items() if key != "protocol"}
HAIR = F(1, 10**40)
needs_coq = pytest.mark.usefixtures("_needs_coq")


def chosen(certificate=TRUE, **values):
    """With these choices, and with the δ_min and η₂ that follow, so that one rule alone decides."""
    old = {key: F(value) for key, value in certificate["theorem"].items()}
    new = old | values

    def eta2_but_for_the_catalyst(q):
        kept = (
            (1 - q["epsilon1"] + q["epsilon1"] / q["c1"]) * (1 - q["delta"]) / (1 - q["epsilon2"])
        )
        return (1 - kept) / kept * (q["c1"] * (1 - q["epsilon1"]) + q["epsilon1"])

    odds = (1 / new["c1"] - 1) * new["epsilon1"]
    new["delta_min"] = (1 - new["epsilon2"]) * odds / (1 + odds) + new["epsilon2"]
    new["eta2"] *= eta2_but_for_the_catalyst(new) / eta2_but_for_the_catalyst(old)
    return certificate | {"theorem": {key: str(value) for key, value in new.items()}}


def test_the_statement_names_every_quantity():
    statement = statements(WHOLE)["theorem"]
    for key, value in WHOLE["theorem"].items():
        assert f" {key} := {value}" in statement
    assert statement.endswith("= ({}, {})".format(*WHOLE["protocol"]["final_point"]))
    assert unchecked(WHOLE) == []


@pytest.mark.parametrize("key", TRUE["theorem"])
def test_nothing_but_a_number_reaches_the_file(key):
    with pytest.raises(InputError, match=f"^theorem.{key}"):
        export(TRUE | {"theorem": TRUE["theorem"] | {key: "1. Axiom oops : False"}})


@needs_coq
def test_a_false_section_is_named_beside_a_true_game():
    with pytest.raises(Refuted, match=r"^theorem: Coq rejects"):
        verify(chosen(err=F(1)))


@needs_coq
def test_each_rule_at_its_edge(tmp_path):
    penalty = F(TRUE["penalty"])
    beta, alpha = map(F, TRUE["game"]["final_point"])
    m1, m2, delta_min = (F(TRUE["theorem"][key]) for key in ("m1", "m2", "delta_min"))
    top = max(F(c) for row in TRUE["game"]["h"] + TRUE["game"]["v"] for c in row[:2])
    c1 = (1 / (penalty + 1) - 1 / m2) * (1 / penalty - 1 / m2) / (1 / m1 - 1 / m2) ** 2
    room = m2 - max(beta, alpha)
    most_delta = (room * F(3, 4)) ** 2 / ((m2 - alpha) * (m2 - beta))
    low_top = {"c1": F(1, 200), "err": top - max(beta, alpha)}
    elsewhere = deepcopy(WHOLE)
    elsewhere["protocol"]["final_point"][1] = str(F(WHOLE["protocol"]["final_point"][1]) + HAIR)
    edges = {
        "c1": (chosen(c1=c1), chosen(c1=c1 + HAIR)),
        "the sign of c1": (chosen(c1=F(1, 100)), chosen(c1=F(-1, 100))),
        "least δ": (chosen(delta=delta_min + HAIR), chosen(delta=delta_min)),
        "most δ": (chosen(delta=1 - HAIR, err=room), chosen(delta=1 + HAIR, err=room)),
        "least err": tuple(chosen(delta=most_delta, err=room * F(3, 4) - d) for d in (0, HAIR)),
        "most err": (chosen(err=room), chosen(err=room + HAIR)),
        "the sign of err": (TRUE, chosen(err=-room)),
        "m2": tuple(
            chosen(**low_top | {"m2": top - d, "err": low_top["err"] - d}) for d in (0, HAIR)
        ),
        "the protocol's end": (WHOLE, elsewhere),
    }
    cases = {(name, side): pair[side] for name, pair in edges.items() for side in (0, 1)}
    for key in "m1", "epsilon1", "epsilon2":
        for change in HAIR, -HAIR:
            cases[key, change] = chosen(**{key: F(TRUE["theorem"][key]) + change})
    for key in "delta_min", "eta2":
        for change in HAIR, -HAIR:
            value = str(F(TRUE["theorem"][key]) + change)
            cases[key, change] = TRUE | {"theorem": TRUE["theorem"] | {key: value}}
    true = {(name, 0) for name in edges}
    assert {name for name, case in cases.items() if accepted_by_python(case)} == true
    assert accepted_by_coq("theorem", cases, tmp_path) == true


@needs_coq
def test_stored_sections(tmp_path):
    true = {"theorem-36": document(CERTIFICATES / "audit" / "theorem-36.cert.json")}
    names = "c1-too-large delta-at-its-minimum err-too-small m1-as-printed m2-below-the-game"
    false = {name: document(SAMPLES / "incorrect" / f"{name}.json") for name in names.split()}
    assert accepted_by_coq("theorem", true | false, tmp_path) == set(true)


def test_the_section_needs_a_game():
    with pytest.raises(InputError, match=r"^theorem: there is no game"):
        export({"format": checker.FORMAT, "penalty": "1", "theorem": TRUE["theorem"]})
