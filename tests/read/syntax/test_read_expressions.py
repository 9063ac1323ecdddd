"""The expression parser: exact where it can be, and otherwise within the error that it states."""

import random
import subprocess
import sys
from fractions import Fraction as F

import flint
import mpmath
import pytest

from certify.errors import InputError
from certify.read.syntax.expressions import Number, Parameters

NAMES = {"p": "1 - b", "b": "1/sqrt(2)", "δ": 0.25, "x_1": "3"}


def value(text, protocol=False):
    return Parameters(NAMES, protocol=protocol).evaluate(text, "here")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2*3 - 4/8", "13/2"),
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2**-2", "1/4"),
        ("8/4/2", "1"),
        ("1 - -1", "2"),
        ("1/2*10^3", "500"),
        ("0.1 + 0.2", "3/10"),
        ("sqrt(9/4)", "3/2"),
        ("sqrt(0)", "0"),
        ("8^(2/3)", "4"),
        ("sqrt(2)^2", "2"),
        ("sqrt(2)*sqrt(3)/sqrt(6)", "1"),
        ("sqrt(3 + 2*sqrt(2)) - sqrt(2)", "1"),
        ("sqrt(1 - 2*b^2)", "0"),
        ("p + b", "1"),
        ("2b²", "1"),
        ("(1 + √2)(√2 − 1)", "1"),
        ("½ + ¼·2⁻¹", "5/8"),
        (r"\frac12 + \tfrac{\delta}{x_{1}} \cdot \sqrt[3]{27}", "3/4"),
        (r"{1 \over 1 + 3} + delta x₁", "1"),
        (r"2\frac{1}{\sqrt2}b", "1"),
    ],
)
def test_a_rational_value_is_exact(text, expected):
    assert value(text) == Number(F(expected))


@pytest.mark.parametrize(
    "spellings",
    [
        ("1/sqrt(2)", "sqrt(2)/2", "√½", "2^-0.5", "1 - p", r"\frac{\sqrt{8}}{4}"),
        ("sqrt(2) + sqrt(3)", "sqrt(5 + 2*sqrt(6))", "1/(sqrt(3) - sqrt(2))"),
        (
            "1/3",
            "1/3 + (√2 + √3 + √5 + √7 + √11 + √13 + √17) - √2 - √3 - √5 - √7 - √11 - √13 - √17",
        ),
    ],
)
def test_equal_surds_are_rounded_alike(spellings):
    assert len({value(text).real for text in spellings}) == 1


@pytest.mark.parametrize("text", ["sqrt(10^100 + 1) - 10^50", "sqrt(1 + 10^-700)", "1 + b/10^900"])
def test_a_near_miss_is_not_called_exact(text):
    assert value(text).error > 0


def test_a_protocol_has_complex_values():
    assert value("(3 + 4i)/5", True) == value("(0.6+0.8j)", True) == Number(F(3, 5), F(4, 5))
    assert value(0.6 + 0.8j, True) == value("0.6 + 0.8im", True) == Number(F(3, 5), F(4, 5))
    assert value("(b + i*b)^2", True) == Number(F(0), F(1))
    assert value("exp(i*pi)", True)[:2] == (-1, 0)
    assert value("cos(pi/4)", True).real == value("b").real
    assert value("sqrt(sin(pi))", True)[:2] == (0, 0)


def random_expression(rng, depth):
    """Its text, and its value by mpmath."""
    if not depth:
        top = rng.randint(1, 9)
        return rng.choice([(f"{top}", mpmath.mpf(top)), ("pi", +mpmath.pi), ("i", mpmath.mpc(1j))])
    text, first = random_expression(rng, depth - 1)
    other, second = random_expression(rng, rng.randrange(depth))
    return rng.choice(
        [
            (f"({text}) + ({other})", first + second),
            (f"({text}) - ({other})", first - second),
            (f"({text}) * ({other})", first * second),
            (f"({text}) / sqrt(7)", first / mpmath.sqrt(7)),
            (f"sqrt(2) * ({text})", first * mpmath.sqrt(2)),
            (f"sin(({text})/9)", mpmath.sin(first / 9)),
            (f"exp(({text})/9)", mpmath.exp(first / 9)),
        ]
    )


def test_the_error_bound_holds():
    rng = random.Random(1)
    with mpmath.workdps(120):
        for _ in range(200):
            text, truth = random_expression(rng, 4)
            real, imag, error = (
                mpmath.mpf(part.numerator) / part.denominator for part in value(text, True)
            )
            assert abs(mpmath.mpc(real, imag) - truth) <= error + mpmath.mpf(10) ** -100, text
            assert error < 1e-44


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("q + 1", "unknown name 'q'"),
        ("pb", r"write 'p\*b'"),
        ("__import__('os')", "not a number or an expression"),
        ("sqrt(1 - 2)", "root of a negative"),
        ("(1 - sqrt(2))^(1/3)", "root of a negative"),
        ("1/(1 - 1)", "divides by zero"),
        ("1/(2*b^2 - 1)", "divides by zero"),
        ("0^-1", "divides by zero"),
        ("9^9^9", "limit"),
        ("b^9^9", "limit"),
        ("(9^999)^999", "limit"),
        ("((1 + b)^9999)^9999", "limit"),
        ("1e99999 + 1", "limit"),
        ("(" * 40 + "1" + ")" * 40, "nesting"),
        ("√" * 40 + "2", "nesting"),
        ("1+" * 1001 + "1", "2,000 characters"),
        ("1/2b", "two ways"),
        ("1½", "mixed number"),
        (r"1\frac{1}{2}", "mixed number"),
        ("1 2", "expected an operator"),
        ("(1 + 2", "closes"),
        ("1,5", "comma"),
        ("cos(1)", "only a protocol"),
        ("1 + 2j", "complex"),
        ("b * 10^2000", "45 places"),
    ],
)
def test_a_fault_is_named_with_its_place(text, cause):
    with pytest.raises(InputError, match=f"^here: .*{cause}"):
        value(text)


@pytest.mark.parametrize("text", ["exp(exp(exp(9)))", "1/sin(pi)", "sqrt(exp(i*pi))"])
def test_a_protocol_has_limits_too(text):
    with pytest.raises(InputError, match=r"^here: "):
        value(text, True)


@pytest.mark.parametrize(
    ("definitions", "overrides", "message"),
    [
        ({"a": "b + 1", "b": "2a"}, {}, "circular: 'a → b → a'"),
        ({"a": "1"}, {"a": "a + 1"}, "--set a: its definition is circular"),
        ({"a": "1"}, {"c": "1"}, "--set c: there is no such parameter; the parameters are 'a'"),
        ({"a": "1/(1 - 1)"}, {}, "the parameter 'a': .* divides by zero"),
        ({"sqrt": 1}, {}, "already has a meaning"),
        ({"δ": 1, "delta": 2}, {}, "already has a meaning"),
        ({"2a": 1}, {}, "a name is"),
        ({"a": [1]}, {}, "found a list"),
        ([1], {}, "expected a table"),
    ],
)
def test_faulty_parameters(definitions, overrides, message):
    with pytest.raises(InputError, match=message):
        Parameters(definitions, overrides)


def test_an_override_reaches_all_that_depends_on_it():
    assert Parameters(NAMES, {"b": "delta/2"}).evaluate("p", "") == Number(F(7, 8))


def test_the_precision_of_flint_is_neither_used_nor_changed():
    fine = value("sqrt(5) + sqrt(2)^2")
    with flint.ctx.workprec(10):
        assert value("sqrt(5) + sqrt(2)^2") == fine
        with pytest.raises(InputError):
            value("sqrt(1 - sqrt(2))")
        assert flint.ctx.prec == 10


def test_rational_arithmetic_does_not_load_flint():
    code = (
        "import sys; from certify.read.syntax.expressions import Parameters;"
        "Parameters().evaluate('sqrt(9/4) + 2^3', ''); sys.exit('flint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
