"""Coq proves the theorem of a true `quantum` section, and of no false one.

Starting Coq takes a second, so each test hands it many cases in one file.
"""

import json
import random
from copy import deepcopy
from dataclasses import replace
from fractions import Fraction as F
from itertools import product
from pathlib import Path

import coq_examples as examples
import pytest
import sympy
from coq_examples import altered
from coq_runs import accepted_by_python, compiled_output

import certify
from certify import checker
from certify.cli import run
from certify.coq import export, verify
from certify.coq.quantum import quantum_claim
from certify.coq.terms import Evidence, big, listed
from certify.errors import InputError, Refuted
from certify.model.numbers import text
from certify.prover.certificate_writer import make_certificate, with_quantum

CERTIFICATES = Path(__file__).parents[2] / "certificates"
SPEKKENS_RUDOLPH = CERTIFICATES / "compiled" / "spekkens-rudolph-0.cert.json"
RECORD = CERTIFICATES / "compiled" / "examples" / "bias-0.09-rounds-22.cert.json"
HAIR = F(1, 10**40)

needs_coq = pytest.mark.usefixtures("_needs_coq")


def stored(path):
    return json.loads(path.read_text())


def compiled(protocol, slack=F(0)):
    certificate = certify.compile(make_certificate(protocol.penalty, protocol=protocol))
    return json.loads(with_quantum(certificate, replace(certificate.quantum, slack=slack)).data)


def compile_file(folder, lines):
    compiled_output(folder, "\n".join(lines) + "\n")


def coq_judges(folder, true, false):
    """Coq proves each quantum theorem in `true`, and refuses each in `false`.

    The tactic has to succeed on both, so `Qed` can fail only because the checker returns false.
    The `protocol` theorem is left out: it must not be what catches a fault.
    """
    evidence = Evidence()
    theorems = []
    for cases, ending in [(true, "Qed."), (false, "Fail Qed. Abort.")]:
        for case in cases:
            claim = quantum_claim(case, F(case["penalty"]), evidence)
            proof = f"Proof. QuantumTactics.{claim.tactic}. all: fail. {ending}"
            theorems.append(f"Goal {' '.join(claim.statement)}. {proof}")
    opening = [
        "From PenTIPG Require Import QuantumDefinitions.",
        "From PenTIPG Require QuantumTactics.",
        "Module Evidence. Import Numbers Validity Moves Protocols Matrices QuantumProtocols.",
    ]
    compile_file(folder, [*opening, *evidence.definitions(), "End Evidence.", *theorems])


@needs_coq
def test_check_prints_the_theorem_and_what_it_leaves_out(capsys):
    assert run(["check", "--coq", str(RECORD)]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    qubits = stored(RECORD)["quantum"]["qubits"]
    assert (
        r"exists P, physical P /\ fair P /\ secure 1 (9/100) P /\ messages P = 10%Z"
        rf" /\ register_qubits P = {qubits}%Z"
    ) in printed
    assert "it does not name the operators or the slack" in printed


@needs_coq
def test_a_false_section_is_named_beside_a_true_protocol():
    with pytest.raises(Refuted, match=r"^quantum: Coq rejects"):
        verify(altered(stored(SPEKKENS_RUDOLPH), "quantum.bias", -HAIR))


@needs_coq
def test_tight_lines_long_blocks_and_their_figures(tmp_path):
    theorem_36 = certify.compile(CERTIFICATES / "audit" / "theorem-36.cert.json")
    true = [
        stored(SPEKKENS_RUDOLPH),
        json.loads(theorem_36.data),
        compiled(examples.draining(), slack=F(1, 10**30)),
        *(compiled(examples.bulging(laps)) for laps in (1, 2, 3, 10**18)),
    ]
    changes = [
        ("quantum.bias", -HAIR),
        ("quantum.slack", HAIR),
        ("quantum.slack", -HAIR),
        ("quantum.messages", -1),
        ("quantum.messages", 1),
        ("quantum.qubits", -1),
        ("penalty", HAIR),
        ("protocol.final_point.1", -HAIR),
        ("protocol.blocks.0.repeat", 1),
        ("protocol.blocks.0.moves.0.points.0.2", HAIR),
        ("quantum.blocks.0.0.0.matrix.0.0", HAIR),
    ]
    coq_judges(tmp_path, true, [altered(case, *change) for case in true for change in changes])


def corners(certificate):
    """The place of each matrix with two rows and two columns or more, and its rows' weights."""
    for i, block in enumerate(checker.blocks_of(certificate["protocol"])):
        for j, move in enumerate(block.moves):
            lines = checker.lines_of(move.weights, move.way)
            for k, entry in enumerate(certificate["quantum"]["blocks"][i][j]):
                if len(entry["matrix"]) > 1 and len(entry["matrix"][0]) > 1:
                    p = [-a for _, a in sorted(lines[F(entry["at"])]) if a < 0]
                    yield f"quantum.blocks.{i}.{j}.{k}.matrix", p


@needs_coq
def test_matrices_whose_rows_still_sum_to_one(tmp_path):
    """Coq and the Python checker agree on changes to a 2×2 corner that keep S·1 and pᵀS."""
    record = stored(CERTIFICATES / "compiled" / "examples" / "bias-0.112-rounds-14.cert.json")
    cases = []
    for place, p in corners(record):
        for size in (HAIR, F(1, 10**6), F(1, 100)):
            case = record
            for row, column in product((0, 1), repeat=2):
                change = (-1) ** (row + column) * size / p[row]
                case = altered(case, f"{place}.{row}.{column}", change)
            cases.append(case)
    true = [case for case in cases if accepted_by_python(case)]
    false = [case for case in cases if case not in true]
    assert true
    assert false
    coq_judges(tmp_path, true, false)


@needs_coq
def test_the_slack_pays_for_exactly_as_much_as_it_says(tmp_path):
    """The last merge ends 1% too low. That is no valid move, but a slack of 1/99 covers it."""
    certificate = compiled(examples.bulging(1))
    low = F(5, 2) * F(99, 100)
    for point in certificate["protocol"]["blocks"][1]["moves"][1]["points"]:
        point[0] = point[0].replace("5/2", text(low))
    certificate["protocol"]["final_point"][0] = text(low)

    def with_slack(slack):
        figures = {"slack": text(slack), "bias": text(low / (1 - 4 * slack) - F(3, 2))}
        return certificate | {"quantum": certificate["quantum"] | figures}

    too_much = F(1, 3)  # 1 − nτ is negative, and so is the bias that the formula gives
    false = [with_slack(F(1, 99) - HAIR), with_slack(F(0)), with_slack(too_much)]
    coq_judges(tmp_path, [with_slack(F(1, 99))], false)


@needs_coq
def test_a_frame_that_is_negative_only_in_late_laps(tmp_path):
    """The same moves and matrices, but the drain comes before the top-up."""
    true = compiled(examples.draining())
    false = deepcopy(true)
    opening, _, closing = false["protocol"]["blocks"]
    closing["moves"].insert(0, opening["moves"].pop())
    opening, _, closing = false["quantum"]["blocks"]
    closing.insert(0, opening.pop())
    false["quantum"]["messages"] = "1"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(checker, "count_levels", lambda *_: (8, 8, 8))
        true["quantum"]["qubits"] = false["quantum"]["qubits"] = "9"
        coq_judges(tmp_path, [true], [false])
    assert "register_qubits P = 9%Z" in export(false), "the exporter does not judge the frames"


@needs_coq
def test_a_register_that_is_one_level_short(tmp_path, monkeypatch):
    """The exporter is made to name other sizes. Only the middle laps need 5 message levels."""
    certificate = compiled(examples.bulging(10**18))
    sizes = [(4, 5, 2), (3, 5, 2), (4, 4, 2), (4, 5, 1)]
    cases = [deepcopy(certificate) for _ in sizes]
    for case, levels in zip(cases, sizes, strict=True):
        case["quantum"]["qubits"] = text(sum((n - 1).bit_length() for n in levels))
    assert cases[0] == certificate
    monkeypatch.setattr(checker, "count_levels", lambda *_: sizes.pop(0))
    coq_judges(tmp_path, cases[:1], cases[1:])


@needs_coq
def test_the_semidefinite_check_agrees_with_sympy(tmp_path):
    """Sums of a few squares are often singular. Half of them then have one entry nudged."""
    draw = random.Random(13)
    forms = []
    verdicts = []
    for _ in range(150):
        size = draw.randint(1, 5)
        root = sympy.Matrix(draw.randint(1, size), size, lambda *_: draw.randint(-2, 2))
        matrix = root.T * root
        i = draw.randrange(size)
        j = draw.randrange(size)
        matrix[i, j] = matrix[j, i] = matrix[i, j] + draw.choice([0, 0, -1, 1])
        # The eigenvalues are real, and none is negative exactly if det(t + M) has no such term.
        verdicts.append(all(c >= 0 for c in (-matrix).charpoly().all_coeffs()))
        rows = [[big(int(entry)) for entry in matrix[k, k:]] for k in range(size)]
        forms.append(listed(f"({row[0]}, {listed(row[1:])})" for row in rows))
    assert 30 < sum(verdicts) < 120
    expected = listed(str(verdict).lower() for verdict in verdicts)
    goal = f"Goal map check_semidefinite {listed(forms)} = {expected}."
    opening = "From PenTIPG Require Import Definitions Numbers Forms."
    compile_file(tmp_path, [opening, goal, "Proof. vm_compute. reflexivity. Qed."])


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda c: c.pop("protocol"), "quantum: there is no protocol"),
        (lambda c: c["quantum"]["blocks"].pop(), "quantum.blocks: .* for each block"),
        (lambda c: c["quantum"]["blocks"][0].pop(), r"blocks\[0\]: .* for each move"),
        (lambda c: c["quantum"]["blocks"][0][0].pop(), r"blocks\[0\]\[0\]: .* for each line"),
        (lambda c: c["quantum"]["blocks"][0][0][0].update(at="7"), "no line is left"),
        (lambda c: c["quantum"]["blocks"][0][0][0]["matrix"].pop(), "each negative point"),
        (lambda c: c["quantum"].update(messages="3. Axiom"), "quantum.messages"),
    ],
)
def test_a_section_that_cannot_be_written_out(spoil, message):
    certificate = stored(SPEKKENS_RUDOLPH)
    spoil(certificate)
    with pytest.raises(InputError, match=message):
        export(certificate)
