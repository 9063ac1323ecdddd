"""`certify frontier` on the shipped certificates. Better ones must keep these tests passing."""

import shlex
from fractions import Fraction
from pathlib import Path

import pytest

import certify
from certify.known import index, next_steps
from certify.known.facts import Basis
from certify.known.question import Question
from certify.searcher import limits


def frontier(run, penalty, bias=None, messages=None, *more):
    flags = {"--penalty": penalty, "--bias": bias, "--messages": messages}
    given = [part for pair in flags.items() if pair[1] is not None for part in pair]
    return run("frontier", *given, *more)


def commands(*question):
    exact = (Fraction(question[0]), Fraction(question[1]), *question[2:])
    return next_steps.commands(Question(*exact), [row.fact for row in index.read()])


def test_possible_writes_a_certificate_that_meets_the_question(run):
    ran = frontier(run, 1, 0.09, 9, "-o", "found.json", "--json")
    assert (ran.exit, ran.json["verdict"], ran.json["bound"]) == (0, "possible", None)
    assert (ran.json["protocol"]["basis"], ran.json["protocol"]["written"]) == (
        "compiled",
        "found.json",
    )
    wanted = ("--max-penalty", 1, "--max-bias", 0.09, "--max-messages", 9)
    assert run("check", "found.json", *wanted).exit == 0


def test_impossible_names_a_file_that_proves_it(run):
    ran = frontier(run, 0, 0.12, 3, "--json")
    assert (ran.exit, ran.json["verdict"], ran.json["protocol"]) == (1, "impossible", None)
    figures = certify.check(ran.json["bound"]["path"]).figures
    assert figures["lower_bound_bias"] > Fraction("0.12")
    assert figures["steps_at_least"] - 1 == int(ran.json["bound"]["messages"]) > 3
    assert list(Path().iterdir()) == []


def test_a_bound_is_widened_to_cover_its_own_bias(run):
    ran = frontier(run, 0, 0.13, 3, "-o", "bound.json")
    assert (ran.exit, ran.last) == (1, "Impossible: bias 0.13 in 3 messages at Λ = 0")
    assert certify.check("bound.json").figures["lower_bound_bias"] > Fraction("0.13")


def test_the_verdict_changes_exactly_at_the_edges_of_the_band():
    band = certify.frontier(penalty=0, bias=0.165).figures
    needed, enough = band["messages_needed"], band["messages_enough"]
    counts = (needed - 1, needed, enough - 1, enough)
    answers = [certify.frontier(penalty=0, bias=0.165, messages=count) for count in counts]
    assert [answer.verdict for answer in answers] == ["impossible", "open", "open", "possible"]
    assert list(map(bool, answers)) == [False, False, False, True]
    assert [answer.certificate is None for answer in answers] == [False, True, True, False]


def test_the_band_of_biases_is_written_as_two_files(run):
    ran = frontier(run, 0, None, 3, "-o", "band.cert.json", "--json")
    assert (ran.exit, ran.json["verdict"]) == (0, "band")
    edges = {name: Fraction(value) for name, value in ran.json["figures"].items()}
    assert edges["bias_needed"] < edges["bias_enough"] < Fraction("0.2071068")
    assert not certify.check("band.cert.json", max_bias=edges["bias_enough"]).lower_bound
    assert certify.check("band.evidence.cert.json").lower_bound.bias == edges["bias_needed"]
    frontier(run, 0, None, 3, "-o", "both/")
    assert len(list(Path("both").iterdir())) == 2


def test_an_analysed_protocol_comes_with_its_tolerance(run):
    ran = frontier(run, 2, 0.14, 4, "--max-register-qubits", 5)
    assert ran.exit == 0
    assert "fair only to within 1e-15. It serves every greater penalty." in ran.out


def test_a_record_without_matrices_cites_theorem_34_and_could_be_compiled():
    facts = [row.fact for row in index.read()]
    compiled = {fact.name for fact in facts if fact.basis == Basis.COMPILED}
    cited = (f for f in facts if f.basis == Basis.THEOREM_34 and f.name not in compiled)
    fact = min(cited, key=lambda fact: fact.messages)
    answer = certify.frontier(penalty=fact.penalty, bias=fact.bias, messages=fact.messages)
    assert answer.verdict == "possible"
    assert "cite Theorem 34" in answer.reasons()[0]
    hinted = commands(fact.penalty, fact.bias, fact.messages // 2 - 1)
    assert shlex.split(hinted[0]) == ["certify", "compile", str(answer.protocol.path)]
    assert "compile /" not in commands(fact.penalty, fact.bias, fact.messages // 2 - 2)[0]


@pytest.mark.parametrize(
    ("question", "exit"),
    [
        ((0, 0.5, 1), 0),
        (("1e300", 7, 1, "--max-register-qubits", 3), 0),
        ((0, 7, 0), 1),
        ((0, None, 0), 1),
        ((0, 7, 9, "--max-register-qubits", 2), 1),
        (("1e300", 0.4999, 1), 1),
    ],
)
def test_what_needs_no_certificate(run, question, exit):
    ran = frontier(run, *question, "-o", "none.json")
    assert ran.exit == exit
    assert "That needs no certificate." in ran.out
    assert "Wrote nothing" in ran.out
    assert not Path("none.json").exists()


def test_one_message_gives_a_bias_of_exactly_a_half():
    half = Fraction(1, 2)
    assert certify.frontier(penalty=3, messages=1).figures == {
        "bias_needed": half,
        "bias_enough": half,
    }
    assert certify.frontier(penalty=3, bias=9).figures == {
        "messages_needed": 1,
        "messages_enough": 1,
    }


def test_bias_0_has_no_protocol_and_a_huge_penalty_no_bound(run):
    ran = frontier(run, "1e300", 0)
    assert ran.exit == 0
    assert ran.last.endswith("needs at least 2 messages, and no shipped protocol reaches it")
    assert not certify.frontier(penalty="1e300", bias=0)


def test_the_search_for_an_open_question_settles_it(run):
    ran = frontier(run, 0.5, 0.18, 3, "--json")
    assert (ran.exit, ran.json["verdict"]) == (3, "open")
    search, bound = ran.json["commands"]
    assert bound == "certify lower-bound --penalty 0.5 --bias 0.18018 --at-least 5"
    assert run(*shlex.split(search)[1:]).exit == 0
    certify.check("search.cert.json", max_penalty=0.5, max_bias=0.18, max_messages=3)


@pytest.mark.parametrize("bias", [0, 1e-9])
def test_the_lower_bound_for_an_open_question_settles_it(run, bias):
    ran = frontier(run, 2, bias, 10**6)
    assert (ran.exit, ran.err) == (3, "")
    assert ("certify search" in ran.out) == (bias > 0)
    assert run(*ran.out.splitlines()[-2].split()[1:]).exit == 0
    figures = certify.check("lower-bound.cert.json").figures
    assert figures["lower_bound_bias"] > bias
    assert figures["steps_at_least"] - 1 > 10**6


def test_no_command_is_past_its_own_limits():
    assert next_steps.GREATEST_SEARCHED == limits.LARGEST
    assert commands("1e300", "1/3000", 3) == [
        "certify search --penalty 1000000000 --bias 1/3000 --max-messages 3 --compile"
    ]


def test_no_bound_is_suggested_where_only_the_qubits_are_in_doubt():
    (search,) = commands(1, "0.09", 9, 8)
    assert search.endswith("--max-messages 9 --max-register-qubits 8 --compile")


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ((-1, 0.1, 3), "--penalty: must not be negative"),
        ((1, -0.1, 3), "--bias: must not be negative"),
        ((1, 0.1, 2.5), "--messages: must be a whole number"),
        ((None, 0.1, 3), "--penalty"),
    ],
)
def test_bad_input(run, question, cause):
    ran = frontier(run, *question)
    assert (ran.exit, cause in ran.err) == (2, True)


def test_from_python(tmp_path):
    with pytest.raises(certify.InputError, match="messages: must be a whole number"):
        certify.frontier(penalty=1, messages=2.5)
    answer = certify.frontier(penalty=1, bias=0.16, messages=3)
    answer.save(tmp_path / "found.json")
    assert certify.check(tmp_path / "found.json").figures["messages"] == 3
    assert "Possible: bias 0.16 in 3 messages" in answer._repr_html_()
    with pytest.raises(certify.InputError, match="no one certificate"):
        certify.frontier(penalty=1, bias=0.5).save(tmp_path / "band.json")
