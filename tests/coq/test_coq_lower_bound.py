"""Lower bounds in Coq. The exported text is compiled directly, without the Python checker."""

import copy
import re
from fractions import Fraction as F

import coq_examples as examples
import pytest
import strip_examples
from coq_runs import accepted_by_coq, accepted_by_python
from oracle import is_true
from support import CERTIFICATES, TESTS, document

from certify import lower_bound
from certify.cli import run
from certify.coq import export, statements, unchecked, verify
from certify.errors import InputError, Refuted

SAMPLES = TESTS / "certificates"
FORMS = "plain", "moves", "games", "strips", "drifting"
HAIR = F(1, 10**30)
needs_coq = pytest.mark.usefixtures("_needs_coq")


def sample(form):
    """Three poles at Λ = 0 and bias 10⁻⁴, with squares in the witnesses; or else four strips."""
    return document(SAMPLES / "correct" / f"lower-bound-{form}.json")


def changed(form, penalty="0", **fields):
    certificate = sample(form)
    certificate["lower_bound"] |= fields
    return certificate | {"penalty": penalty}


def test_the_statements_and_what_they_load():
    assert statements(sample("moves")) == {
        "lower_bound": "forall final moves, bias 0 final <= 1/10000 ->"
        " time_dependent_game 0 final moves -> (steps moves >= 9575)%Z"
    }
    assert statements(sample("games")) == {
        "lower_bound": "forall final h v, bias 0 final <= 1/10000 -> game h v ->"
        " epsilon_approx 0 final h v <= 1/1000000000000 -> Rmax (norm h) (norm v) >= 63/10"
        r" /\ (Z.max (point_count h) (point_count v) >= 3)%Z"
    }
    assert re.findall("Require Import.*", export(sample("games"))) == [
        "Require Import Definitions."
    ]
    assert unchecked(sample("games")) == []
    assert "BoundTactics" not in export(examples.document(game=examples.game()))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("intruder", ["1. Axiom oops : False", None, [[]], {}])
def test_nothing_but_a_number_reaches_the_file(form, intruder):
    certificate = sample(form)
    for holder, key in examples.leaves(certificate):
        before = holder[key]
        holder[key] = intruder
        with pytest.raises(InputError, match=r"^(format|penalty|lower_bound)"):
            export(certificate)
        holder[key] = before
    with pytest.raises(InputError, match=r"^lower_bound"):
        export(certificate | {"lower_bound": intruder})


@needs_coq
def test_check_with_coq_proves_the_papers_protocol_impossible(capsys):
    path = CERTIFICATES / "lower-bounds" / "small-moves.cert.json"
    assert run(["check", "--coq", str(path)]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "Coq accepts: forall final moves, bias (1/100) final <= 1/100000000 ->" in printed
    assert f"(steps moves >= {10**20})%Z" in printed
    assert f"b < 1/100000000 -> (Complex.messages P >= {10**20 - 1})%Z" in printed


@needs_coq
def test_a_false_bound_is_named_among_true_sections():
    certificate = examples.document(F(0), game=examples.delicate_game(seed=6, lines=1))
    with pytest.raises(Refuted, match=r"^lower_bound: Coq rejects"):
        verify(certificate | changed("moves", steps_at_least="9576"))


@needs_coq
def test_a_bound_shares_a_file_with_other_sections():
    """Their modules and definitions are loaded side by side, and must not hide the bound's."""
    compiled = document(CERTIFICATES / "compiled" / "spekkens-rudolph-0.cert.json")
    bound = sample("games")
    both = compiled | bound
    assert verify(both) == list(statements(both).values())
    assert statements(both) == statements(compiled) | statements(bound)


def with_long_weights(form):
    """R is scaled by 1 − 10⁻¹⁰⁰, so it needs no squares, but all of its bits."""
    certificate = sample(form)
    potential = certificate["lower_bound"]["potential"]
    shrink = 1 - F(1, 10**100)
    potential["constant"] = str(shrink)
    for pole in potential["poles"]:
        pole[3] = str(F(pole[3]) * shrink)
    potential["witnesses"] = {"upper": {"cuts": ["12/37"]}, "lower": {"cuts": ["37/12"]}}
    return certificate


@needs_coq
def test_coq_accepts_every_form(tmp_path):
    many_windows = lower_bound(penalty="0.01", bias="1e-14", epsilon="1e-18", at_least=201)
    points_alone = changed("games", norm_at_least="0")
    del points_alone["lower_bound"]["potential"]
    certificates = {form: sample(form) for form in FORMS} | {
        "points alone": points_alone,
        "norm alone": changed("games", points_at_least="0", windows=[]),
        "no bias, and a bound in hexadecimal": changed("moves", bias="0", steps_at_least="9" * 500),
        "a frame pole that is of no use": changed("plain", frame_pole="1/1000000"),
        "windows in several lists": many_windows.document,
        "the leading bits suffice": lower_bound(penalty=0, bias="1e-8", at_least=10**60).document,
        "all the bits are needed": with_long_weights("moves"),
    }
    assert all(map(accepted_by_python, certificates.values()))
    assert accepted_by_coq("lower_bound", certificates, tmp_path) == set(certificates)


@needs_coq
def test_a_bound_does_not_carry_over(tmp_path):
    cases = {"unchanged": sample("moves")}
    for form in "plain", "moves", "games":
        cases[f"{form}: a greater bias"] = changed(form, bias="1/5000")
        cases[f"{form}: the bias of two raises"] = changed(form, bias="1/2")
        cases[f"{form}: a greater penalty"] = changed(form, penalty="1/100")
        cases[f"{form}: a much greater penalty"] = changed(form, penalty="1000000")
    cases["a greater ε_approx"] = changed("games", epsilon_approx="1/1000000")
    cases["the ε_approx of the empty game"] = changed("games", epsilon_approx="2")
    assert accepted_by_coq("lower_bound", cases, tmp_path) == {"unchanged"}


@needs_coq
def test_coq_rejects_each_broken_rule(tmp_path):
    cases = {path.stem: document(path) for path in (SAMPLES / "incorrect").glob("bound-*.json")}
    assert len(cases) > 20
    # The Python checker refuses these for claiming nothing, and nothing is true.
    empty = {"bound-of-zero-moves", "bound-on-games-claims-nothing"}
    assert accepted_by_coq("lower_bound", cases, tmp_path) == empty


@needs_coq
@pytest.mark.parametrize("form", ["moves", "games"])
def test_altering_each_number_fails_or_leaves_a_true_claim(tmp_path, form):
    certificate = sample(form)
    cases = {}
    for index, (holder, key) in enumerate(examples.leaves(certificate)):
        before = holder[key]
        if key == "format":
            continue
        for other in {F(before) + HAIR, F(before) - HAIR, F(before) + 1, -F(before)} - {F(before)}:
            holder[key] = str(other)
            try:
                export(certificate)
            except InputError:  # a negative penalty, or a fraction in place of an integer
                continue
            cases[index, key, str(other)] = copy.deepcopy(certificate)
        holder[key] = before

    accepted = accepted_by_coq("lower_bound", cases, tmp_path)
    also_in_python = {name for name, case in cases.items() if accepted_by_python(case)}
    assert len(also_in_python) > 10
    assert len(cases) - len(accepted) > 30
    assert also_in_python <= accepted
    assert [name for name in accepted if not is_true(cases[name])] == []


@needs_coq
@strip_examples.each_sample
def test_coq_and_python_agree_on_every_altered_bound_by_strips(tmp_path, sample):
    """The oracle's test has the same cases, and shows that those which pass are true."""
    ends = strip_examples.either_side_of_the_greatest_bias(sample, "1/50", accepted_by_python)
    cases = strip_examples.rejected() | strip_examples.scalings(sample) | dict(enumerate(ends))
    in_python = {name for name, case in cases.items() if accepted_by_python(case)}
    assert accepted_by_coq("lower_bound", cases, tmp_path) == in_python


@needs_coq
def test_check_with_coq_proves_a_bound_by_strips(capsys):
    path = CERTIFICATES / "lower-bounds" / "penalty-1-bias-0.07.cert.json"
    assert run(["check", "--coq", str(path)]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "Coq accepts: forall final moves, bias 1 final <= 7/100 ->" in printed
    assert "time_dependent_game 1 final moves -> (steps moves >= 3)%Z" in printed
