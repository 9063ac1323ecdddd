"""Which facts settle a question: every limit at its very edge, and no contradiction anywhere."""

from fractions import Fraction

import pytest

from certify.known import index
from certify.known.facts import Basis, Fact, elementary
from certify.known.question import Question, best_bound, best_protocol

TINY = Fraction(1, 10**40)
ONE = Fraction(1)
TENTH = Fraction(1, 10)
PROTOCOL = Fact(Basis.COMPILED, ONE, TENTH, 9, 15, "protocol")
BOUND = Fact(Basis.LOWER_BOUND, ONE, TENTH, 5, None, "bound")


@pytest.mark.parametrize(
    ("question", "met"),
    [
        (Question(ONE, TENTH, 9, 15), True),
        (Question(ONE * 10**99, TENTH, 9), True),
        (Question(ONE - TINY, TENTH, 9), False),
        (Question(ONE, TENTH - TINY, 9), False),
        (Question(ONE, TENTH, 8), False),
        (Question(ONE, TENTH, 9, 14), False),
    ],
)
def test_a_protocol_serves_its_own_figures_and_greater_ones(question, met):
    assert question.is_met_by(PROTOCOL) == met
    assert not question.is_met_by(BOUND)


@pytest.mark.parametrize(
    ("question", "bounded"),
    [
        (Question(ONE, TENTH - TINY, 4), True),
        (Question(Fraction(0), Fraction(0), 4), True),
        (Question(ONE, TENTH, 4), False),
        (Question(ONE + TINY, TENTH - TINY, 4), False),
        (Question(ONE, TENTH - TINY, 5), False),
    ],
)
def test_a_bound_speaks_of_smaller_biases_fewer_messages_and_no_greater_penalty(question, bounded):
    assert question.is_bounded_by(BOUND) == bounded
    assert not question.is_bounded_by(PROTOCOL)


def test_a_question_takes_the_best_founded_protocol_and_a_band_the_best():
    analysed = Fact(Basis.ANALYSED, ONE, TENTH / 2, 8, 5, "analysed")
    cited = Fact(Basis.THEOREM_34, ONE, TENTH / 3, 7, 24, "cited")
    facts = [cited, analysed, PROTOCOL]
    assert best_protocol(Question(ONE, TENTH, 9), facts) == PROTOCOL
    assert best_protocol(Question(ONE, TENTH, 8), facts) == analysed
    assert best_protocol(Question(ONE, bias=TENTH), facts) == cited
    assert best_protocol(Question(ONE, messages=9, register_qubits=15), facts) == analysed


def test_a_question_takes_the_least_bound_that_will_do_and_a_band_the_greatest():
    great = Fact(Basis.LOWER_BOUND, ONE, TENTH / 2, 50, None, "great")
    assert best_bound(Question(ONE, TINY, 4), [great, BOUND]) == BOUND
    assert best_bound(Question(ONE, TINY, 5), [great, BOUND]) == great
    assert best_bound(Question(ONE, bias=TINY), [BOUND, great]) == great


def test_a_widened_bound_is_used_only_at_its_own_bias():
    widened = Fact(Basis.LOWER_BOUND, ONE, TENTH + TINY, 5, None, "bound", widened=True)
    facts = [widened, BOUND]
    assert best_bound(Question(ONE, TENTH, 4), facts) == widened
    assert best_bound(Question(ONE, TENTH / 2, 4), facts) == BOUND
    assert best_bound(Question(ONE, messages=4), facts) == BOUND


def test_no_shipped_protocol_is_ruled_out_by_a_bound():
    shipped = [row.fact for row in index.read()]
    for fact in [*shipped, *elementary(ONE)]:
        if not fact.is_bound:
            own = Question(fact.penalty, fact.bias, fact.messages)
            assert best_bound(own, [*shipped, *elementary(fact.penalty)]) is None
