"""The library rests on the standard library's reals and primitive integers, and nothing else."""

import re

import coq_examples as examples
import pytest
from coq_runs import compiled_output

from certify.coq import run, toolchain, verify
from certify.coq.assumptions import ALLOWED, require_standard
from certify.errors import Undecided

STANDARD = {"ClassicalDedekindReals", "FunctionalExtensionality", "PrimInt63", "Uint63"}


def test_the_sources_assume_nothing():
    escape = re.compile(r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Unset|bypass_check)\b")
    files = toolchain.sources()
    assert [path.name for path in files if escape.search(path.read_text())] == []


def test_the_definitions_need_only_the_standard_library():
    text = toolchain.modules()["Definitions"].path.read_text()
    assert re.findall(r".*Require.*", text) == ["From Coq Require Export ZArith Reals List."]


@pytest.mark.usefixtures("_needs_coq")
def test_print_assumptions_of_every_theorem(tmp_path):
    """This also builds the files that no certificate needs."""
    modules = toolchain.modules()
    named = re.compile(r"^(?:Theorem|Corollary|Lemma(?= \w+_claim\b)) (\w+)", re.MULTILINE)
    theorems = [
        f"@{name}.{theorem}"
        for name, module in modules.items()
        for theorem in named.findall(module.source.decode())
    ]
    assert {"@Tactics.game_claim", "@MessageBounds.message_bound"} <= set(theorems)
    text = (
        f"From PenTIPG Require {' '.join(modules)}.\n"
        f"Definition all := ({', '.join(theorems)}).\nPrint Assumptions all.\n"
    )
    used = require_standard(compiled_output(tmp_path, text))
    assert ALLOWED - used <= {"ClassicalDedekindReals.sig_not_dec"}  # an axiom of the reals too
    assert {name.split(".")[0] for name in used} == STANDARD


@pytest.mark.usefixtures("_needs_coq")
def test_an_admitted_theorem_compiles_but_is_not_accepted(monkeypatch):
    certificate = examples.document(game=examples.game(), counterexample=examples.unbalanced())
    source = run.translate(certificate)
    admitted = source.text.replace("Tactics.prove_counterexample. Qed.", "Admitted.")
    monkeypatch.setattr(run, "translate", lambda _: source._replace(text=admitted))
    with pytest.raises(Undecided, match=r"standard axioms: certified_counterexample$"):
        verify(certificate)


@pytest.mark.parametrize(
    "output",
    [
        "",
        "Axioms:\n",
        "Closed under the global context\n",
        "Axioms:\nPrimInt63.int : Set\nOurs.add_spec\n  : False\n",
        "Axioms:\nPrimInt63.int : Set\nloop is assumed to be guarded.\n",
        "Axioms:\nPrimInt63.int : Set\nTheory:\nType hierarchy is collapsed\n",
    ],
)
def test_anything_but_a_list_of_allowed_names_is_refused(output):
    with pytest.raises(Undecided):
        require_standard(output)
