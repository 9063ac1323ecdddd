"""Spell out the letters and signs that a terminal's encoding lacks."""

import codecs
import re
import unicodedata

HANDLER = "certify-spell-out"
"""The name to give as a stream's `errors`."""

_SIGNS = {
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
    "−": "-",
    "–": "-",
    "×": "x",
    "·": "*",
    "→": "->",
    "√": "sqrt",
    "∞": "infinity",
    "‖": "||",
    "′": "'",
    "⁄": "/",
    "⊗": "(x)",
    "⪯": "<=",
    "⪰": ">=",
    "†": "^H",
    "ᵀ": "^T",
    "Σ": "sum",
    "Λ": "Lambda",  # Unicode spells it without the b
    "λ": "lambda",
}
_SUPERSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_GREEK = re.compile(r"GREEK (CAPITAL|SMALL) LETTER (\w+)")


def _spelt(text: str, position: int) -> str:
    sign = text[position]
    if sign in _SIGNS:
        return _SIGNS[sign]
    if greek := _GREEK.fullmatch(unicodedata.name(sign, "")):
        return greek[2].title() if greek[1] == "CAPITAL" else greek[2].lower()
    plain = "".join(_SIGNS.get(each, each) for each in unicodedata.normalize("NFKC", sign))
    if not plain.isascii():
        return ascii(sign)[1:-1]
    begins_a_power = sign in _SUPERSCRIPTS and text[position - 1 : position] not in {*_SUPERSCRIPTS}
    return "^" * begins_a_power + plain


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """A handler for `codecs`.

    >>> "Λ = 1, ε_approx ≤ 10⁻⁸ in the ℓ₁ norm".encode("cp1252", HANDLER).decode("cp1252")
    'Lambda = 1, epsilon_approx <= 10^-8 in the l1 norm'
    """
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(_spelt(error.object, at) for at in range(error.start, error.end)), error.end


codecs.register_error(HANDLER, _spell_out)
