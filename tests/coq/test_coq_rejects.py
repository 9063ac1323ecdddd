"""A false claim fails in Coq itself: `verify` never runs the Python checker."""

import json
from fractions import Fraction as F

import coq_examples as examples
import pytest
from coq_examples import document
from coq_runs import accepted_by_coq, accepted_by_python, run_coq

from certify import checker
from certify.coq import export, verify
from certify.errors import Refuted
from certify.model.numbers import text

pytestmark = pytest.mark.usefixtures("_needs_coq")

HAIR = F(1, 10**40)
TRUE = {
    "game": examples.game(),
    "protocol": examples.draining(),
    "counterexample": examples.narrow_counterexample(),
    "obstruction": examples.obstruction(),
}


def refuse(certificate, section):
    with pytest.raises(checker.Rejected):
        checker.check(json.dumps(certificate).encode())
    with pytest.raises(Refuted, match=f"^{section}: Coq rejects"):
        verify(certificate)


ALTERATIONS = {
    "game": [("epsilon_approx", -HAIR)],
    "protocol": [
        ("final_point.0", -HAIR),
        ("bias", -HAIR),
        ("rounds", -1),
        ("qubits", -3),
        ("blocks.1.moves.0.points.0.2", HAIR),
    ],
    "counterexample": [
        ("lambda", 1),  # the profile is exactly 0 at λ = 2
        ("lambda", -2),  # a pole
    ],
    "obstruction": [
        ("epsilon_at_least", HAIR),
        ("final_point.0", -HAIR),  # off the grid
        ("lines.2.constant", -HAIR),
    ],
}


@pytest.mark.parametrize("section", ALTERATIONS)
def test_an_altered_number(section, tmp_path):
    true = document(**{section: TRUE[section]})
    cases = {"unchanged": true}
    for place, change in ALTERATIONS[section]:
        cases[place, change] = examples.altered(true, f"{section}.{place}", change)
    assert [name for name, case in cases.items() if accepted_by_python(case)] == ["unchanged"]
    assert accepted_by_coq(section, cases, tmp_path) == {"unchanged"}


def test_an_altered_penalty():
    refuse(document(game=TRUE["game"]) | {"penalty": text(1 + HAIR)}, "game")


def test_a_split_that_is_just_invalid():
    """Sums and ε_approx are still right, and the profile is negative only for λ near 0."""
    certificate = document(game=TRUE["game"])
    change = {("1", "5"): HAIR, ("4", "5"): -HAIR}
    for row in certificate["game"]["h"]:
        row[2] = text(F(row[2]) + change.get((row[0], row[1]), 0))
    refuse(certificate, "game")


def test_a_square_that_does_not_divide():
    certificate = document(F(0), game=examples.delicate_game(seed=6, lines=1))
    square = certificate["game"]["witnesses"]["v"][0]["square"]
    square[0] = text(int(square[0]) + 1)
    refuse(certificate, "game")


def test_a_move_in_the_wrong_direction():
    certificate = document(protocol=TRUE["protocol"])
    certificate["protocol"]["blocks"][2]["moves"][0]["direction"] = "vertical"
    refuse(certificate, "protocol")


@pytest.mark.parametrize("laps", [0, -1], ids=["understated", "one lap short"])
def test_fewer_steps_with_rounds_to_match(laps):
    certificate = document(protocol=TRUE["protocol"])
    protocol = certificate["protocol"]
    protocol["blocks"][1]["repeat"] = text(10**18 + laps)
    protocol["steps"], protocol["rounds"] = text(10**18 + 2), text(2 * 10**18 + 4)
    refuse(certificate, "protocol")


def test_a_frame_that_is_negative_only_in_late_laps():
    """The same valid moves and the same end, but the drain comes before the top-up."""
    certificate = document(protocol=TRUE["protocol"])
    opening, drain, closing = certificate["protocol"]["blocks"]
    closing["moves"].insert(0, opening["moves"].pop())
    assert F(drain["moves"][0]["points"][0][2]) > F(-1, 2), "the first lap is sound"
    refuse(certificate, "protocol")


def test_a_balanced_line_is_no_counterexample_by_its_sum():
    certificate = document(counterexample=TRUE["counterexample"])
    certificate["counterexample"]["lambda"] = None
    refuse(certificate, "counterexample")


def test_a_negative_multiplier_in_a_symmetric_potential():
    certificate = document(obstruction=TRUE["obstruction"])
    wrong = examples.obstruction(pole=F(-1))
    certificate["obstruction"]["epsilon_at_least"] = text(wrong.epsilon_at_least)
    for line, row in zip(certificate["obstruction"]["lines"], wrong.lines, strict=True):
        line["constant"], line["atoms"][1][1] = text(row.constant), "-1"
    refuse(certificate, "obstruction")


def test_the_failing_section_is_named_among_true_ones():
    certificate = document(**TRUE)
    certificate["counterexample"]["lambda"] = "3"
    refuse(certificate, "counterexample")


@pytest.mark.parametrize(
    ("sections", "true", "false", "failing"),
    [
        ({"protocol": examples.bulging(3)}, " 5%Z", " 4%Z", "check_protocol"),  # a middle lap's
        ({"game": examples.game()}, "(2, 2) = 1/2", "(2, 2) = 1/3", "check_bias"),
        ({"counterexample": examples.counterexample()}, "-27/280", "-28/280", "check_negative"),
        ({"counterexample": examples.unbalanced()}, "l = 1/", "l = -1/", "check_unbalanced"),
    ],
)
def test_a_figure_that_the_exporter_computes(tmp_path, sections, true, false, failing):
    """The certificate does not state it, so here the exported file is what is altered."""
    result = run_coq(tmp_path, export(document(**sections)).replace(true, false))
    assert result.returncode == 1
    assert failing in result.stderr
