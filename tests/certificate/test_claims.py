"""Every section that the checker knows is described, and reaches the gate, the report and Coq."""

import pytest
from support import TESTS

import certify
from certify import checker, coq
from certify.certificate import Certificate, claims
from certify.gate.verdict import Verdict
from certify.present.report import summary
from certify.present.report.pictures import pictures
from certify.present.summary import summary_lines
from certify.prover.certificate_writer import with_sections

SAMPLES = sorted((TESTS / "certificates" / "correct").glob("*.json"))
# What a section speaks of, and so cannot stand without.
NEEDS = {"theorem": ["game"], "quantum": ["protocol"]}

each_section = pytest.mark.parametrize("section", checker.SECTIONS)


def alone(section):
    """A frozen sample's section, with only the sections that it needs."""
    holders = (path for path in SAMPLES if section in checker.parse(path.read_bytes()))
    document = Certificate.load(next(holders)).document
    kept = ["format", "penalty", *NEEDS.get(section, []), section]
    return with_sections({key: document[key] for key in kept})


def test_the_kinds_are_the_sections_of_the_checker():
    assert set(claims.KINDS) == set(checker.SECTIONS)
    assert len({kind.rank for kind in claims.BY_RANK}) == len(claims.BY_RANK)


@each_section
def test_a_section_is_read_into_the_model(section):
    assert getattr(alone(section), section) is not None


@each_section
def test_the_gate_names_a_section_and_holds_it_to_a_requirement(section):
    certificate = alone(section)
    kind = claims.KINDS[section]
    named = kind.name or claims.KINDS[NEEDS[section][0]].name
    assert Verdict(None).record(certificate).kind in (named, "trivial protocol")
    assert bool(kind.limits) != (kind.rules_out or not kind.name)
    for name in kind.limits:
        assert kind.limits[name](certificate.figures, -1)


@each_section
def test_a_terminal_and_a_notebook_show_a_section(section):
    certificate = alone(section)
    lines = summary_lines(certificate.claims, certificate.figures, 80)
    assert any(claims.KINDS[section].heading in line for line in lines)
    assert certificate.claims[section] in dict(map(reversed, certificate.summary()))


@pytest.mark.parametrize("section", [name for name, kind in claims.KINDS.items() if kind.name])
def test_the_report_lists_and_draws_a_section(section):
    certificate = alone(section)
    kind = claims.KINDS[section]
    (row,) = summary.rows({"sample.json": certificate})
    assert (kind.short_name or kind.name) in row.holds
    drawn = {picture.kind for picture in pictures(certificate)}
    for needed in NEEDS.get(section, []):
        drawn -= {picture.kind for picture in pictures(alone(needed))}
    assert drawn


@each_section
def test_the_statement_has_a_sentence_for_a_section(section):
    text = certify.export(alone(section), format="statement")
    assert text.count(r"\item") == (2 if section in NEEDS else 0)
    assert text.isascii()


@each_section
def test_coq_has_a_theorem_for_a_section(section):
    assert section in coq.statements(alone(section).document)


def test_every_figure_that_is_described_is_one_that_the_checker_computes():
    computed = {name for path in SAMPLES for name in Certificate.load(path).figures}
    assert {each.name for kind in claims.KINDS.values() for each in kind.figures} <= computed


def test_a_final_point_off_the_diagonal_gives_each_cheater_their_own_bound():
    raises = [[2, 1, -0.5], [2, 2.25, 0.5]]
    proof = certify.prove(v=raises, h=[[1, 2, -0.5], [2, 2, 0.5]], final_point=[2, 2.25], penalty=1)
    assert proof.certificate.consequences[0] == (
        "The game's bias is 0.75 for a cheating Alice, and 0.5 for a cheating Bob."
    )
