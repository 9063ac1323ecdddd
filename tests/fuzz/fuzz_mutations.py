"""Random damage to a file: to its bytes, its words and lines, or the values of its JSON."""

import copy
import json
import re
from fractions import Fraction

NUMBERS = [
    *(
        "0",
        "-0",
        "1",
        "-1",
        "2",
        "1/2",
        "-1/2",
        "1/3",
        "2/4",
        "1/0",
        "0/0",
        "0.5",
        "1.",
        ".",
        "007",
    ),
    *("1e-18", "1e308", "1e400", "1e-400", "1e5000", "1e999999999", "1e-999999999", "1*^-18"),
    *("nan", "inf", "-inf", "1+2i", "0x10", "1_0", "1,5", "(1)", "٣", "²", "", "9" * 20, "9" * 400),
    *("9" * 5000, "1/" + "7" * 400, "1/" + "7" * 5000, "0." + "0" * 400 + "1"),
]
WORDS = [
    *"[]{}()\"'`,;:=&|%#$\\^_*/+-<>.\t\n\r \0\x0c\x1b\ufeff\u2028−…",
    *("...", "...\n", "\\\n", "\\\\", "(*", "*)", "%{\n", "%}\n", "\n---\n", "\n\n", ">> ", ">>> "),
    *("v", "h", "V = ", "H = V'", "x", "y", "weight", "grid", "S", "penalty", "bias", "ans ="),
    *("final_point", "blocks", "[require]\n", "[[blocks]]\n", "max_bias", "true", "null", "[]"),
    *("1.0e-03 *\n", "Columns 1 through 2\n", "Column 3\n", "Out[1]=", "In[1]:=", "Transpose["),
    *("array(", "Fraction(", "\\begin{pmatrix}", "\\end{pmatrix}", "\\begin{array}{c}", "\\frac"),
    *("\\end{array}", "\\times", "^T", "S = \\{", "\\}", "Matrix h:\n", "sep=;\n", "1979-05-27"),
    *("->", "→", "\\to", "\\xrightarrow{", "\\llbracket", "\\text{", "½", "√", "sqrt(", "^9^9"),
    *("[parameters]\n", "b = ", "where ", "Λ", "v[1,2] ", "(1,2) ", "Model status\n", "None"),
]
VALUES = [None, True, 1, 0.5, [], {}, [[]], ["1"], ["1", "1"], "inf", "horizontal", "vertical"]
_NUMBER = re.compile(r"-?[0-9]+(?:[./][0-9]+)?(?:e-?[0-9]+)?")
_TOKEN = re.compile(r"\\?\w+|\s+|.", re.DOTALL)
_FRACTION = re.compile(r"-?[0-9]{1,300}(?:/[1-9][0-9]{0,300})?")


def damage_bytes(random, data):
    at = random.randrange(len(data) + 1)
    end = at + random.choice((1, 1, 2, 4, 8))
    word = random.choice((0, 1, 255, 2**16, 2**31 - 1, 2**32 - 1)).to_bytes(4, "little")
    return random.choice(
        (
            data[:at] + random.randbytes(end - at) + data[end:],
            data[:at] + bytes(byte ^ 1 << at % 8 for byte in data[at:end]) + data[end:],
            data[: at // 4 * 4] + word + data[at // 4 * 4 + 4 :],
            data[:at] + data[end:],
            data[:end] + data[at:],
            data[:at],
        )
    )


def damage_number(random, text):
    """One number changes and the layout stays, so that the later stages are reached."""
    found = [match.span() for match in _NUMBER.finditer(text)] or [(0, 0)]
    (start, end), other = random.choice(found), text[slice(*random.choice(found))]
    new = random.choice((random.choice(NUMBERS), other, f"{text[start:end]}1"))
    return text[:start] + new + text[end:]


def damage_text(random, text, other):
    """Drop, repeat, move or replace a few words or lines. `other` lends some of its own."""
    split = random.choice((_TOKEN.findall, _TOKEN.findall, lambda t: t.splitlines(keepends=True)))
    parts, spare = split(text), split(other)
    at, lent = random.randrange(len(parts) + 1), random.randrange(len(spare) + 1)
    end = at + random.choice((0, 1, 1, 1, 2, 5, len(parts)))
    parts[at:end] = random.choice(
        (
            [],
            parts[at:end] * 2,
            parts[at:end][::-1],
            [random.choice(WORDS)],
            [random.choice(WORDS), random.choice(WORDS)],
            spare[lent : lent + random.choice((1, 3, len(spare)))],
        )
    )
    return "".join(parts)


def stretch(random, text, length):
    """Repeat a short piece up to `length` characters: a parser that backtracks will not finish."""
    at = random.randrange(len(text) + 1)
    words = "".join(random.choices(WORDS, k=random.choice((1, 1, 2))))
    piece = random.choice((words, text[at : at + random.choice((1, 2, 3, 8, 40))] or " "))
    return text[:at] + piece * (length // len(piece)) + text[at:]


def _places(value):
    """Every (container, key) in a JSON document."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from _places(value[key])


def damage_json(random, document):
    """Change one value in place. Most results are well-formed, and claim something false."""
    places = list(_places(document))
    if not places:
        return
    named = [place for place in places if isinstance(place[0], dict)]
    (parent, key), (donor, lent) = (
        random.choice(random.choice((places, named))),
        random.choice(places),
    )
    old, kind = parent[key], random.randrange(8)
    if kind < 3 and isinstance(old, str) and _FRACTION.fullmatch(old):
        value, tiny = Fraction(old), Fraction(1, 10**30)
        parent[key] = str(random.choice((-value, value + 1, value + tiny, value - tiny, value * 2)))
    elif kind == 3:
        del parent[key]
    elif kind == 4 and isinstance(parent, list):
        parent.insert(random.randrange(len(parent)), copy.deepcopy(old))
    elif kind == 5:
        parent[key] = copy.deepcopy(donor[lent])
    else:
        parent[key] = copy.deepcopy(random.choice(random.choice((NUMBERS, VALUES))))


def damaged_certificate(random, data):
    if random.random() < 0.1:
        return damage_bytes(random, data)
    document = json.loads(data)
    for _ in range(random.choice((1, 1, 2, 4))):
        damage_json(random, document)
    return json.dumps(document).encode()
