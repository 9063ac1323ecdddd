"""What a person at a terminal of 80 columns sees, and that a pipe sees none of it."""

import os
import re
import sys
from fractions import Fraction as F

import pytest
import typer
from hypothesis import given
from hypothesis import strategies as st
from support import CERTIFICATES, GOOD_GAME, TESTS, on_terminal

from certify import cli
from certify.literature import audit
from certify.literature.audit import Finding, Standing
from certify.present.summary import summary_lines

SOLVED = CERTIFICATES / "solver-8x8.cert.json"
FROZEN = TESTS / "certificates" / "correct"


@pytest.fixture
def at_terminal(run, monkeypatch):
    """Like `run`, but standard output says that it is a terminal."""

    def call(*arguments):
        with monkeypatch.context() as patch:
            patch.setenv("COLUMNS", "80")
            patch.setattr(sys.stdout, "isatty", lambda: True)
            return run(*arguments)

    return call


def widest(text):
    return max(map(len, text.splitlines()))


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_real_terminal_gets_the_summary():
    assert on_terminal("stdout", "check", SOLVED).splitlines() == [
        "Proved, for the penalty Λ = 1:",
        "  Valid game               bias             0.1",
        "                           ε_approx         0",
        "  Theorem 36               its hypotheses (proved form) hold for this game",
        "  Protocol, by Theorem 34  bias             0.11",
        "                           rounds           219,999,226",
        "                           qubits           18",
    ]


def test_a_pipe_gets_whole_claims_and_json_is_the_same_anywhere(run, at_terminal):
    assert run("check", SOLVED).last.startswith(
        "Proved: a protocol for Λ = 1 with bias 0.11 in 219999226 rounds on 18 qubits (by "
    )
    assert at_terminal("check", SOLVED, "--json").out == run("check", SOLVED, "--json").out


def test_every_kind_of_certificate_fits(at_terminal, monkeypatch):
    monkeypatch.chdir(FROZEN)
    ran = at_terminal("check", ".")
    assert ran.exit == 0
    assert ran.out.count("Proved, for the penalty") == len(list(FROZEN.glob("*.json")))
    assert widest(ran.out) <= 80


def test_the_compiled_counts_stay_apart_from_those_of_theorem_34(at_terminal):
    shown = at_terminal("check", CERTIFICATES / "compiled/spekkens-rudolph-0.cert.json").out
    by_theorem, compiled = shown.split("Compiled protocol")
    assert re.search(r"Theorem 34 .*\n +rounds +8\n +qubits +9\n", by_theorem)
    assert re.search(r"\n +messages +3\n +register qubits +\d+\n", compiled)


def test_a_trivial_protocol_is_called_no_result(at_terminal, tmp_path):
    (tmp_path / "game.toml").write_text(GOOD_GAME)
    assert "no result" in at_terminal("prove", "game.toml", "--max-bias", "0.6").last


def test_a_failure_has_no_summary(at_terminal):
    ran = at_terminal("check", SOLVED, "--max-rounds", "10")
    assert ran.exit == 1
    assert "Proved" not in ran.out


def test_the_table_of_bounds_fits_and_loses_nothing(run, at_terminal):
    shown = at_terminal("bounds", SOLVED).out
    assert widest(shown) <= 80
    enclosures = re.findall(r"\[.*?\]", run("bounds", SOLVED).out)
    assert enclosures
    assert re.findall(r"\[.*?\]", shown) == enclosures


def shown_values(section, **figures):
    """Each row's words before its number, and the number."""
    lines = summary_lines({section: ""}, {"penalty": F(1), **figures}, 80)
    assert max(map(len, lines)) <= 80
    rows = (re.search(r"  (at most |at least |)([-0-9][0-9.,e-]*)$", line) for line in lines[1:])
    return [(row[1].strip(), F(row[2].replace(",", ""))) for row in rows if row]


sizes = st.builds(
    lambda top, bottom, power: F(top, bottom) * F(10) ** power,
    st.integers(1, 10**20),
    st.sampled_from([1, 3, 10**20]),
    st.integers(-40, 120),
)
counts = sizes.map(lambda size: F(int(size) + 1))


@given(sizes, st.sampled_from([1, -1]), counts)
def test_an_upper_bound_is_exact_or_rounded_up_and_says_so(size, sign, count):
    bias = sign * size
    rows = shown_values("protocol", bias=bias, rounds=count, qubits=F(9))
    rows += shown_values("game", game_bias=bias, epsilon_approx=size)
    rows += shown_values("quantum", quantum_bias=bias, messages=count, quantum_qubits=F(9))
    true_values = [bias, count, 9, bias, size, bias, count, 9]
    for (words, shown), true in zip(rows, true_values, strict=True):
        assert true <= shown <= true + abs(true) / F(10**5)
        assert words == "at most" or (words, shown) == ("", true)


@given(sizes, counts)
def test_a_lower_bound_and_its_hypotheses_are_rounded_down(size, count):
    rows = shown_values("lower_bound", lower_bound_bias=size, steps_at_least=count)
    rows += shown_values(
        "lower_bound",
        lower_bound_bias=size,
        lower_bound_epsilon=size,
        points_at_least=count,
        norm_at_least=size,
    )
    assert [words.split()[1] for words, _ in rows] == [
        "most",
        "least",
        "most",
        "most",
        "least",
        "least",
    ]
    for (_, shown), true in zip(rows, [size, count, size, size, count, size], strict=True):
        assert true - true / 10**5 <= shown <= true


@pytest.mark.usefixtures("_no_figures")
def test_reproduce_is_brief_only_on_a_terminal(run, at_terminal, monkeypatch):
    findings = [
        Finding("§1", "The first claim", "1", "2", "Long words. " * 9, Standing.CONTRADICTED),
        Finding("§10", "The second claim", "3", "3", "", Standing.CONFIRMED),
    ]
    monkeypatch.setattr(audit, "audit", lambda _: audit.Audit(findings))
    assert at_terminal("reproduce").out.splitlines()[:5] == [
        "Confirmed:",
        "  §10  The second claim",
        "",
        "Contradicted as printed:",
        "  §1   The first claim",
    ]
    piped = run("reproduce").out
    verbose = at_terminal("reproduce", "--verbose").out
    assert "  ours:     2\n" in piped
    assert verbose.split() == piped.split()
    assert widest(verbose) <= 80 < widest(piped)


@pytest.mark.parametrize("name", ["", *cli.COMMANDS])
def test_help_fits_names_no_python_type_and_explains_every_option(run, name):
    shown = run(*name.split(), "--help").out
    assert widest(shown) <= 80
    assert not re.search(r"<\w+[>\[|]|None", shown)
    group = typer.main.get_command(cli._app([name]))
    for param in (group.commands[name] if name else group).params:
        assert " ".join(param.help.split()) in " ".join(shown.split())
        assert param.help.endswith(".")
        assert param.metavar or param.is_flag or "|" in shown.partition(param.opts[0])[2]
