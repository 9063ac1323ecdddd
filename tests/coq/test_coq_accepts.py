"""True certificates compile, and their theorems say what the certificates do."""

import json
import textwrap
from dataclasses import replace
from fractions import Fraction as F
from pathlib import Path

import coq_examples as examples
import pytest
from coq_examples import document
from coq_runs import compiled_output

from certify import checker
from certify.cli import run
from certify.coq import export, verify
from certify.model import Game, Weights

pytestmark = pytest.mark.usefixtures("_needs_coq")

SOLVED = Path(__file__).parents[2] / "certificates" / "solver-8x8.cert.json"


def test_every_kind_in_one_certificate():
    certificate = document(
        game=examples.game(),
        protocol=examples.bulging(10**18),
        counterexample=examples.counterexample(),
        obstruction=examples.obstruction(),
    )
    steps = 2 * 10**18 + 2
    assert verify(certificate) == [
        r"exists h v, game h v /\ epsilon_approx 1 (2, 2) h v = 2/7 /\ bias 1 (2, 2) = 1/2",
        rf"exists moves, time_dependent_game 1 (5/2, 2) moves /\ steps moves = {steps}%Z"
        r" /\ widest_frame_at_most 1 moves 5%Z /\ bias 1 (5/2, 2) = 1"
        rf" /\ rounds {steps}%Z = {2 * steps}%Z /\ qubits 5%Z = 12%Z",
        "let l := [(1, 1/2); (2, -1); (3, 1/2)] in"
        r" ~ valid_line l /\ profile l (1/3) = -27/280",  # −3/8 + 3/7 − 3/20
        "epsilon_at_least 1 (5/4, 5/4) [1; 5/4; 2] (10/21)",
    ]


def test_two_laps_have_no_middle_and_a_long_line_may_be_wrong_by_little():
    short = examples.unbalanced()
    long = replace(short, line=short.line + tuple((F(x), F(-1) ** x) for x in range(3, 203)))
    protocol, line = verify(document(protocol=examples.bulging(2), counterexample=long))
    assert "widest_frame_at_most 1 moves 4%Z" in protocol
    assert line.endswith(f"total l = 1/{10**30}")


def test_the_examples_that_other_tests_corrupt():
    certificate = document(
        protocol=examples.draining(), counterexample=examples.narrow_counterexample()
    )
    assert len(verify(certificate)) == 2


def test_witnesses_with_squares_and_cuts_at_penalty_zero():
    certificate = document(F(0), game=examples.delicate_game(seed=6, lines=30))
    witnesses = certificate["game"]["witnesses"]["h"]
    assert any(len(witness.get("square", "")) > 2 for witness in witnesses)
    for witness in witnesses:  # more cuts never spoil a witness
        cuts = {F(1, 3), F(7), F(10**9), *map(F, witness["cuts"])}
        witness["cuts"] = [str(cut) for cut in sorted(cuts)]
    assert "epsilon_approx 0 (2/3, 3/4) h v" in verify(certificate)[0]


def test_very_long_numbers_an_empty_move_and_a_negative_bias():
    tiny = F(2**17000 + 1, 3**11000)  # past Python's own limit on digits
    game = Game(F(1), examples.game(tiny).h, Weights(), (F(1), F(1, 2)))
    line = tuple((x, a * F(10**500 + 1, 7)) for x, a in examples.counterexample().line)
    certificate = document(
        game=game,
        protocol=examples.bulging(10**500),
        counterexample=replace(examples.counterexample(), line=line),
    )
    found = verify(certificate)
    assert all("0x" in statement for statement in found)
    assert found[0].endswith("bias 1 (1, 1/2) = -1/2")


def test_check_has_coq_state_the_figures_of_the_python_checker(capsys):
    figures = checker.check(SOLVED.read_bytes()).figures
    assert run(["check", "--coq", str(SOLVED)]) == 0
    lines = capsys.readouterr().out.splitlines()
    game, protocol, theorem = (line for line in lines if line.startswith("Coq accepts: "))
    assert game.endswith(r"epsilon_approx 1 (8/5, 8/5) h v = 0 /\ bias 1 (8/5, 8/5) = 1/10")
    assert f"err := {figures['err']} " in theorem
    assert f"steps moves = {figures['steps']}%Z " in protocol
    assert f"widest_frame_at_most 1 moves {figures['widest_frame']}%Z " in protocol
    assert f") = {figures['bias']} " in protocol
    assert f"rounds {figures['steps']}%Z = {figures['rounds']}%Z " in protocol
    assert protocol.endswith(f"qubits {figures['widest_frame']}%Z = {figures['qubits']}%Z")


def test_an_exported_protocol_meets_the_premises_of_the_papers_definition(tmp_path):
    corollary = r"""
        From Coq Require Import Lra.
        From PenTIPG Require Import Validity Alternation Definition32.
        Goal exists beta alpha moves,
          time_dependent_game 1 (beta, alpha) moves /\ alternating Vertical moves /\
          1 <= beta <= 1 + 1 /\ 1 <= alpha <= 1 + 1.
        Proof.
          destruct certified_protocol as (moves & Hgame & _ & Hwidest & Hbias & _).
          destruct (meets_definition_32 _ _ _ _ Hgame Hwidest) as (beta & alpha & printed & H).
          - rewrite Hbias. lra.
          - exists beta, alpha, printed. tauto.
        Qed.
    """
    theorems, _ = export(json.loads(SOLVED.read_text())).split("Print Assumptions")
    compiled_output(tmp_path, theorems + textwrap.dedent(corollary))
