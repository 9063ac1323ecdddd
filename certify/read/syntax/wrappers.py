"""Numbers inside a constructor, as Python's libraries, Julia, Sage and Mathematica print them.

Only constructors that keep the value are listed. One that may change it, such as `round` or
`int` of a decimal, stays an error.
"""

import re

MODULE = r"(?:[a-zA-Z]\w{0,20}+\.){0,3}+"
"""What may qualify a name, as in `jax.numpy.array`."""

_QUOTIENTS = "Fraction|Rational|PythonMPQ|MPQ|mpq|fmpq|QQ"
_INTEGERS = "u?int[0-9]*+|Integer|ZZ|mpz|fmpz|BigInt"
_REALS = (
    "[fF]loat[0-9]*+|complex[0-9]*+|longdouble|double|str_|Decimal|mpf|mpfr|BigFloat|big"
    f"|RealNumber|RDF|RR|S|sym|tensor|[aA]rray|{_QUOTIENTS}"
)
_REMARKS = r"""(?:, *+(?:dtype|precision|device|weak_type|requires_grad)=[\w.:'"]++)*+"""
WRAPPED = re.compile(
    rf"""(?P<sign>[-+]?){MODULE}(?:
        (?:{_QUOTIENTS})[\[(]\s*+(?P<top>-?[0-9]++)\s*+,\s*+(?P<bottom>[0-9]++)\s*+[\])]
      | (?:(?:{_INTEGERS})\((?P<whole>-?[0-9]++)\)
          | (?:{_REALS})\((?P<quote>['"]?)(?P<real>[-+.0-9a-z][-+.\w/]*+)(?P=quote)
            (?-x:{_REMARKS})\)
        )(?P<divisor>/[0-9]++(?![.\w]))?
      | big"(?P<julia>[^\s"]++)"
    )""",
    re.VERBOSE,
)
_ANYWHERE = re.compile(rf"(?<![\w.)]){WRAPPED.pattern}(?![\w.])", re.VERBOSE)


def unwrap(match: re.Match[str]) -> str:
    """The plain text of the number that `WRAPPED` matched."""
    if match["top"]:
        text = f"{match['top']}/{match['bottom']}"
    else:
        text = (match["whole"] or match["real"] or match["julia"]) + (match["divisor"] or "")
    if match["sign"] != "-":
        return text
    return text[1:] if text.startswith("-") else f"-{text.removeprefix('+')}"


def unwrap_all(text: str) -> str:
    """The text with each wrapped number made plain.

    >>> unwrap_all("np.float64(0.5), -Fraction(-1, 3), mpf('2.5')")
    '0.5, 1/3, 2.5'
    """
    return _ANYWHERE.sub(unwrap, text) if "(" in text or "[" in text else text
