import sys
from decimal import Decimal
from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from certify.checker import MAX_DIGITS
from certify.errors import InputError
from certify.model.numbers import text
from certify.read import exact, parse_number


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("0.51000000000001", F(51000000000001, 10**14)),
        (" +.5 ", F(1, 2)),
        ("5.", 5),
        ("-0", 0),
        ("007", 7),
        ("−1e−18", F(-1, 10**18)),
        ("1.5D+02", 150),
        ("-2 / 6", F(-1, 3)),
        ("-(1/3)", F(-1, 3)),
        ("(1/3)", F(1, 3)),
        ("-(0.5)", F(-1, 2)),
        ("0.5/4", F(1, 8)),
        ("1.5`", F(3, 2)),
        ("1.5`15.95*^-3", F(3, 2000)),
        ("0``18.2", 0),
        ("2*^3", 2000),
        ("1.5 × 10^-2", F(3, 200)),
        ("1.5*10^(-2)", F(3, 200)),
        ("-10^-2", F(-1, 100)),
        ("3/10^2", F(3, 100)),
        ("-1//3", F(-1, 3)),
        ("2.5f-3", F(1, 400)),
        ("(-0.5+0j)", F(-1, 2)),
        ("1e-3 - 0.0im", F(1, 1000)),
        ("0.5 + 0.*I", F(1, 2)),
        ("0j", 0),
    ],
)
def test_value(written, value):
    assert parse_number(written, "here") == value


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        *((word, "not a finite") for word in ("nan", "-Inf", "Infinity", "∞", "Indeterminate")),
        *((word, "elision") for word in ("...", "0.123…", "<<4>>", r"\cdots")),
        *(
            (word, "not a number")
            for word in (".", "-", "1e", "1.2.3", "--1", "1 2", "1-2", "1/2/3")
        ),
        *((word, "not a number") for word in ("0x10", "1_000", "10²", "١", "5%", "2^3", "1/-2")),
        ("", "missing"),
        ("(0.5)", "may be negative"),
        ("1/0.0", "divides by zero"),
        ("1/2*10^3", "expression"),
        ("0,5", "comma"),
        *((word, "complex") for word in ("1+2i", "(1+0.001j)", "1+0.5im", "10j", "1e+0j")),
        ("1e999999999", "limit"),
        ("1e-" + "9" * 5000, "limit"),
        (f"1e{MAX_DIGITS}", "limit"),
        (f"1e-{MAX_DIGITS}", "limit"),
        ("1e60000/1e-60000", "limit"),
        pytest.param("1" * (MAX_DIGITS + 1), "limit", id="long"),
    ],
    ids=lambda value: value[:20],
)
def test_refusal(written, cause):
    with pytest.raises(InputError, match=f"^here: .*{cause}") as caught:
        parse_number(written, "here")
    assert len(str(caught.value)) < 200


def test_long_numbers_leave_the_interpreter_alone():
    before = sys.get_int_max_str_digits()
    value = F(7**9000, 10**6000 + 1)
    assert parse_number(text(value), "") == value
    assert parse_number(f"1e{MAX_DIGITS - 1}", "") == 10 ** (MAX_DIGITS - 1)
    assert sys.get_int_max_str_digits() == before


@settings(derandomize=True, deadline=None, database=None)
@given(st.from_regex(r"[-+]?[0-9]{1,25}(\.[0-9]{0,25})?([eE][-+]?[0-9]{1,3})?", fullmatch=True))
def test_decimals_agree_with_the_standard_library(written):
    assert parse_number(written, "") == F(Decimal(written))


@pytest.mark.parametrize(
    "value",
    [1.01, np.float64(1.01), np.float32(1.01), np.float16(1.01), np.longdouble("1.01"), "101/100"],
)
def test_a_float_is_its_shortest_decimal(value):
    assert exact(value, "") == F(101, 100)


def test_a_long_float_keeps_its_digits():
    written = "0." + "1234567890" * 4
    with mpmath.workdps(50):
        value = mpmath.mpf(written)
    assert exact(value, "") == F(written)
    assert exact(mpmath.mpf(0.1 + 0.2), "") == F("0.30000000000000004")
    assert exact(mpmath.mpf("1e-400"), "") == F(1, 10**400)


def test_other_exact_values():
    assert exact(np.complex64(1.01), "") == exact(1.01 + 0j, "") == F(101, 100)
    assert exact(mpmath.mpf("1.01"), "") == exact(sympy.Float("1.01", 30), "") == F(101, 100)
    assert exact(Decimal("1E-30"), "") == F(1, 10**30)
    big = exact(np.int64(2**62), "")
    assert big * 4 == 2**64  # a numpy integer inside would overflow


@pytest.mark.parametrize(
    "value",
    [
        *(True, np.True_, None, 1j, np.complex64(1j), float("nan"), np.float32("inf"), b"1", [1]),
        *(Decimal("NaN"), Decimal("1e999999999"), np.timedelta64(1, "s"), F(1, 10**MAX_DIGITS)),
    ],
    ids=lambda value: type(value).__name__,
)
def test_refused_values(value):
    with pytest.raises(InputError, match=r"^here: "):
        exact(value, "here")
