"""The one number parser. Text never passes through a float."""

import numbers
import re
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

from certify.checker import MAX_DIGITS, integer
from certify.errors import InputError

MINUS_SIGNS = dict.fromkeys(map(ord, "−–‐‑‒﹣－"), "-")

_DECIMAL = re.compile(
    r"""(?=\.?[0-9])(?P<whole>[0-9]*+)(?:\.(?P<part>[0-9]*+))?
    (?:``?(?:-?[0-9]++\.?[0-9]*+)?)?                          # Mathematica's precision mark
    (?:(?:[eEdDf]|\*\^)(?P<power>[+-]?[0-9]++)
      |\ *+[*×·]\ *+10(?:\^|\*\*)(?P<open>\()?(?P<tens>[+-]?[0-9]++)(?(open)\)))?""",
    re.VERBOSE,
)
_POWER_OF_TEN = re.compile(r"10(?:\^|\*\*)")
_COMMA = re.compile(r"[0-9]*+,[0-9]++(?:[eE][+-]?[0-9]++)?")
_NOT_FINITE = re.compile(
    r"(np\.|numpy\.)?(s?nan|na|inf|infinity|∞|indeterminate|complexinfinity)", re.IGNORECASE
)
ELISION = re.compile(r"\.\.\.|[…⋮⋯⋱]|<<\s*[0-9]+\s*>>|\\[lcvd]?dots")
_TOO_LONG = f"past the limit of {MAX_DIGITS:,} digits in a numerator or denominator"
# A digit is more than three bits, so a number of this many bits needs no closer look.
_SAFE_BITS = MAX_DIGITS * 3
# Two numbers at the limit, and room for a sign, a slash and exponents.
_LONGEST_TEXT = 2 * MAX_DIGITS + 100
# An exponent of more digits is past every limit, and is not worth converting.
_EXPONENT_DIGITS = 9
# Enough of the input to find it again, in a message of one line.
_QUOTED_LENGTH = 40

ZERO_IMAGINARY = r" {0,20}+[+-] ?(?:0++\.?0*+|\.0++)(?:[eE][+-]?[0-9]++)?(?:im|[ij]| ?\*?I)(?!\w)"
_REAL_PART = re.compile(
    rf"(?<![\w.])(?<![eE][+-])(?:\(([-+]?[0-9.]++(?:[eE][+-]?[0-9]++)?){ZERO_IMAGINARY}\)|(0)j\b)"
    rf"|(?<=[0-9.]){ZERO_IMAGINARY}"
)
_IMAGINARY_UNIT = re.compile(r"[ijI]")


def quote(text: str) -> str:
    """A piece of the input, made short and safe to print."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[:_QUOTED_LENGTH])
    return f"'{shown}{'…' if len(text) > _QUOTED_LENGTH else ''}'"


def without_zero_imaginary_parts(text: str) -> str:
    """The text with each complex number that lies on the real axis written as a real one.

    >>> without_zero_imaginary_parts("(0.5+0j), 2 - 0.0im, 1+2j")
    '0.5, 2, 1+2j'
    """
    if not _IMAGINARY_UNIT.search(text):
        return text
    return _REAL_PART.sub(lambda match: match[1] or match[2] or "", text)


def parse_number(text: str, place: str) -> Fraction:
    """The exact value of an integer, a decimal or a quotient. `place` goes into any error.

    >>> [str(parse_number(text, "")) for text in ("0.1", "−1/3", "2.5`16*^-3")]
    ['1/10', '-1/3', '1/400']
    """
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"{place}: {quote(text)} is {_TOO_LONG}")
    body = text.strip() if text.isascii() else text.strip().translate(MINUS_SIGNS)
    body = without_zero_imaginary_parts(body)
    negative = body.startswith("-")
    body = body[1:] if body.startswith(("+", "-")) else body
    if body.startswith("(") and body.endswith(")"):  # Mathematica writes -(1/3)
        if text.lstrip().startswith("(") and not re.search("[/j]", body):
            raise InputError(
                f"{place}: a spreadsheet's {quote(text)} may be negative; write a sign, "
                "and no parentheses"
            )
        body = body[1:-1].strip()
    top, slash, bottom = body.replace("//", "/", 1).partition("/")  # Julia writes 1//3
    value = _decimal(top.rstrip(), text, place)
    if slash:
        if "10^" in bottom[1:] or "10**" in bottom[1:]:  # 1/2*10^3 can be read in two ways
            raise InputError(f"{place}: {quote(text)} is an expression; write it as one number")
        divisor = _decimal(bottom.lstrip(), text, place)
        if not divisor:
            raise InputError(f"{place}: {quote(text)} divides by zero")
        value /= divisor
    return within_digits(-value if negative else value, place)


def is_plain_number(text: str) -> bool:
    """Whether `parse_number` has the last word on a text, so that it is no expression.

    >>> [is_plain_number(text) for text in ("-1/3", "1,5", "nan", "", "1 - 2", "1/2*10^3")]
    [True, True, True, True, False, False]
    """
    body = without_zero_imaginary_parts(text.strip().translate(MINUS_SIGNS))
    body = body[1:] if body.startswith(("+", "-")) else body
    if body.startswith("(") and body.endswith(")"):
        body = body[1:-1].strip()
    top, slash, bottom = body.replace("//", "/", 1).partition("/")
    if "10^" in bottom[1:] or "10**" in bottom[1:]:
        return False
    parts = (top.rstrip(), bottom.lstrip()) if slash else (top,)
    if all(_match_decimal(part) for part in parts):
        return True
    is_faulty = _NOT_FINITE.fullmatch(body) or _COMMA.fullmatch(body) or ELISION.search(body)
    return bool(is_faulty or not body or "\ufffd" in body)


def looks_numeric(text: str) -> bool:
    """Whether a cell is meant as a number, even a faulty one. This never decides a value."""
    body = text.strip().lstrip("+-(")
    return bool(re.match(r"[.,]?[0-9]", body) or _NOT_FINITE.fullmatch(body))


def _match_decimal(body: str) -> re.Match[str] | None:
    return _DECIMAL.fullmatch(f"1*{body}" if _POWER_OF_TEN.match(body) else body)


def _decimal(body: str, text: str, place: str) -> Fraction:
    """The value of `body`, an unsigned decimal. `text` is the whole number, for messages."""
    match = _match_decimal(body)
    if match is None:
        raise InputError(f"{place}: {_fault(body, text)}")
    part = match["part"] or ""
    power = match["power"] or match["tens"] or "0"
    size = power.lstrip("+-").lstrip("0") or "0"
    if len(size) > _EXPONENT_DIGITS or int(size) > MAX_DIGITS:
        raise InputError(
            f"{place}: {quote(text)} is past the limit of ±{MAX_DIGITS:,} on exponents"
        )
    digits = (match["whole"] + part).lstrip("0")
    shift = (-int(size) if power[0] == "-" else int(size)) - len(part)
    if not digits:
        return Fraction(0)
    if max(len(digits) + max(shift, 0), -shift) > MAX_DIGITS:
        raise InputError(f"{place}: {quote(text)} is {_TOO_LONG}")
    return Fraction(integer(digits) * 10 ** max(shift, 0), 10 ** max(-shift, 0))


def _fault(body: str, text: str) -> str:
    """Why the text is no number, as exactly as can be told."""
    if not text.strip():
        return "a number is missing: the cell is blank (zero is written 0)"
    if _NOT_FINITE.fullmatch(body):
        return f"{quote(text)} is not a finite number"
    if ELISION.search(text):
        return f"{quote(text)} is an elision: entries are left out, so save or print them all"
    if _COMMA.fullmatch(body):
        return f"{quote(text)} has a comma; write a decimal point, and no thousands separator"
    if re.search(r"[0-9.] ?\*?(?:[ijI]|im)\)?$", body):
        return f"{quote(text)} is complex; weights and coordinates are real"
    if "\ufffd" in text:
        return f"{quote(text)} holds a byte that is not UTF-8; save the file as UTF-8"
    return f"{quote(text)} is not a number (such as 2, -0.25, 1e-18 or 1/3)"


def within_digits(value: Fraction, place: str) -> Fraction:
    """The value, if a certificate can hold it."""
    size = max(abs(value.numerator), value.denominator)
    if size.bit_length() > _SAFE_BITS and size >= 10**MAX_DIGITS:
        raise InputError(f"{place}: the number is {_TOO_LONG}")
    return value


def exact(value: object, place: str) -> Fraction:
    """A Python or numpy number. A binary float is its shortest decimal, in its own precision.

    >>> exact(1.01, "") - exact(0.01, "")
    Fraction(1, 1)
    """
    if isinstance(value, str | Decimal):
        return parse_number(str(value), place)
    if isinstance(value, float):
        return parse_number(float.__repr__(value), place)
    numpy = sys.modules.get("numpy")  # no numpy value exists unless numpy is loaded
    if numpy and isinstance(value, numpy.floating):
        return parse_number(numpy.format_float_scientific(value, unique=True), place)
    is_complex = isinstance(value, complex) or (numpy and isinstance(value, numpy.complexfloating))
    if is_complex:
        parts: Any = value
        if parts.imag != 0:
            raise InputError(f"{place}: {value} is complex; weights and coordinates are real")
        return exact(parts.real, place)
    if hasattr(value, "_mpf_"):
        return _multiple_precision(value, place)
    duration = numpy and isinstance(value, numpy.timedelta64)  # it passes for an integer
    if isinstance(value, numbers.Rational) and not isinstance(value, bool) and not duration:
        if not isinstance(value, Fraction):
            value = Fraction(int(value.numerator), int(value.denominator))
        return within_digits(value, place)
    raise InputError(f"{place}: expected a real number, found {kind_of(value)}")


def _multiple_precision(value: Any, place: str) -> Fraction:
    """A float of mpmath or sympy. Its `str` would depend on the precision that is in force."""
    *_, bits = value._mpf_
    if bits <= sys.float_info.mant_dig and float(value) == value:
        return exact(float(value), place)
    digits = max(bits * 3 // 10, sys.float_info.dig)  # a bit is just over 0.3 of a digit
    to_text = sys.modules["mpmath"].libmp.to_str
    return parse_number(to_text(value._mpf_, min(digits, MAX_DIGITS)), place)


def kind_of(value: object) -> str:
    """What a value is, in words."""
    names = {
        "NoneType": "nothing (null)",
        "bool": "a Boolean",
        "dict": "a table",
        "list": "a list",
        "Rows": "a list",
        "Cell": "a number",
        "Formula": "a number",
        "int": "a number",
        "str": "a string",
    }
    name = type(value).__name__
    return names.get(name, f"a value of type {name}")
