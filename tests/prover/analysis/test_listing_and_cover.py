"""The listed turns cover the given ones. What is no contraction, or too large, is refused."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from analysis_support import in_other_bases, random_protocol, random_unitary, sample, turn_of

from certify import InputError, checker
from certify.model.quantum_protocol import Amplitude, Entry, Outcome, Player, QuantumProtocol, Turn
from certify.prover.analysis import limits, prove
from certify.prover.analysis.cover import not_covered
from certify.prover.analysis.listing import listable, norms_of
from certify.prover.analysis.prove import analyse_protocol

HAIR = Fraction(1, 10**40)


def listed(protocol):
    return listable(protocol, norms_of(protocol))


def splitting(first, second, radius=0):
    """Bob's second turn takes level 0 to levels 0 and 1, with these amplitudes."""
    column = {Entry(0, 0, 0, 0): first, Entry(1, 0, 0, 0): second}
    split = Turn(Player.BOB, {place: Amplitude(Fraction(x)) for place, x in column.items()})
    idle = [Turn(player, {Entry(0, 0, 0, 0): Amplitude(Fraction(1))}) for player in Player]
    verdicts = dict.fromkeys(Player, (Outcome.ALICE, Outcome.BOB))
    levels = dict.fromkeys(Player, 2)
    return QuantumProtocol(Fraction(0), levels, 1, verdicts, (*idle, split), Fraction(radius))


def test_short_exact_turns_are_listed_as_they_are():
    protocol = splitting("3/5", "4/5")
    assert listed(protocol) == protocol
    assert analyse_protocol(protocol).analysis.honest[Player.ALICE] == (Fraction(9, 25),) * 2


@pytest.mark.parametrize(
    "protocol",
    [
        *map(random_protocol, range(4)),
        sample("spekkens-rudolph"),
        sample("abdr04", penalty=Fraction(10**9)),
        in_other_bases(sample("unfair"), 0, decimals=4),
        splitting(Fraction(3, 5) - HAIR, "4/5"),
        splitting("0.707107", "0.707107", radius="1e-6"),
        splitting("0.60000000000001", "0.8", radius="1e-16"),
    ],
    ids=repr,
)
def test_the_certificate_covers_what_was_given(protocol):
    certified = analyse_protocol(protocol).analysis.protocol
    assert not_covered(protocol, certified) is None
    assert certified.radius < 3 * protocol.radius + 2e-14


@pytest.mark.parametrize(
    ("protocol", "norm"),
    [
        (splitting(1, 1), "about 1.41421356"),
        (splitting(Fraction(3, 5) + HAIR, "4/5"), "just above 1"),
        (splitting("0.707107", "0.707107", radius="1e-7"), "about 1.000000309"),
        (splitting(10**400, 1), "about 1e400"),
    ],
    ids=["plainly", "by-a-hair", "past-its-radius", "past-floats"],
)
def test_a_turn_that_is_no_contraction_is_named(protocol, norm):
    with pytest.raises(InputError) as refusal:
        analyse_protocol(protocol)
    assert f"turn 3 (Bob's 2nd) is no contraction: its norm is {norm}" in str(refusal.value)


def test_cover_is_exact_in_the_operator_norm():
    """The turns differ by (3, 4)/500, which has the norm 1/100."""
    certified = splitting("1/2", "1/2", radius="3/100")
    given = splitting("253/500", "254/500", radius="2/100")
    assert not_covered(given, certified) is None
    beyond = replace(given, radius=given.radius + HAIR)
    assert "turn 3 (Bob's 2nd) is not within" in not_covered(beyond, certified)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"penalty": Fraction(1)}, "the penalty is 1, not 0"),
        ({"message_levels": 2}, "other numbers of levels"),
        ({"levels": {Player.ALICE: 2, Player.BOB: 3}}, "other numbers of levels"),
        ({"verdicts": dict.fromkeys(Player, (Outcome.BOB, Outcome.ALICE))}, "verdicts differ"),
        ({"turns": splitting(1, 0).turns[::-1]}, "other turns"),
        ({"turns": splitting(1, 0).turns[:2]}, "other turns"),
        ({"radius": HAIR}, "known only to within 1e-40"),
    ],
)
def test_another_protocol_is_not_covered(change, cause):
    certified = splitting("3/5", "4/5")
    assert cause in not_covered(replace(certified, **change), certified)


@pytest.mark.parametrize(
    ("module", "limit", "cause"),
    [
        (checker, "MAX_TURNS", "4 turns, past the limit of 1"),
        (checker, "MAX_LEVELS", "4 levels in one register"),
        (checker, "MAX_JOINT_LEVELS", "12 levels in a register and the message"),
        (checker, "MAX_POINTS", "entries in one turn"),
        (checker, "MAX_ANALYSIS_WORK", "too large for the checker"),
        (limits, "MOST_COUPLED", "coupled levels"),
        (limits, "MOST_PRODUCTS", "products"),
        (limits, "MOST_COEFFICIENTS", "coefficients"),
        (limits, "MOST_OPERATIONS", "operations"),
    ],
)
def test_each_limit(monkeypatch, module, limit, cause):
    protocol = sample("complex-bases")
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputError, match=cause):
        analyse_protocol(protocol)


def test_a_penalty_that_no_certificate_could_hold():
    with pytest.raises(InputError, match="penalty is past the limit of 200 digits"):
        analyse_protocol(replace(splitting(1, 0), penalty=Fraction(10**200)))


def test_a_large_program_is_refused_before_any_exact_work(monkeypatch):
    monkeypatch.setattr(prove, "listable", None)
    turn = turn_of(None, random_unitary(np.random.default_rng(0), 128, is_complex=False), 2)
    turns = [Turn(player, turn.amplitudes) for player in Player] * 5
    verdicts = dict.fromkeys(Player, (Outcome.ABORT,) * 64)
    levels = dict.fromkeys(Player, 64)
    protocol = QuantumProtocol(Fraction(0), levels, 2, verdicts, tuple(turns), Fraction("1e-14"))
    with pytest.raises(InputError, match="coefficients in one cheater's program"):
        analyse_protocol(protocol)
