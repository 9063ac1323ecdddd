"""What is fuzzed. A target makes an input from a random source, and judges what we do with it."""

import contextlib
import io
import json
import sys
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import fuzz_mutations as mutate
import fuzz_protocols as protocols
import numpy as np
import oracle
import scipy.io
import scipy.sparse

import certify
from certify import checker, cli
from certify.certificate.proof import NotProved
from certify.errors import InputError
from certify.read import Hints, read_bytes
from certify.read.syntax.expressions import Parameters

READ = Path(__file__).parent.parent / "read"
FROZEN = Path(__file__).parent.parent / "certificates" / "correct"
STRETCH = 100_000  # characters
GRID = (0.01, 0.5, 1.01, 1.26)
RAISE = [[2, 1, -0.5], [2, 2, 0.5]]
OPERATIONS = [
    *("({}) + ({})", "({}) - ({})", "({})*({})", "({})/({})", "({})^({})", "({0})^2 - ({0})*({0})"),
    *("sqrt({})", "sqrt({})^2", "({})^(1/3)", "sin({})", "cos({})", "exp({})", "-({})"),
]
VALID_GAMES = [
    f"penalty = 1\nbias = 0.5\nv = {RAISE}\n[require]\nmax_bias = 0.6\nmax_rounds = 100\n",
    "grid = [0.5, 1, 2, 3]\nv = [[0,0,0,0], [-0.01,0,-0.5,0], [0.01,0,0.5,0], [0,0,0,0]]\n",
]


class Target(NamedTuple):
    make: Callable
    """From a `random.Random` to the input's bytes."""
    judge: Callable
    """From the bytes to the outcome's name. Any exception is a finding."""


@cache
def texts():
    paths = sorted([*(READ / "samples").iterdir(), *(READ / "frozen").iterdir()])
    return [path.read_text(encoding="utf-8") for path in paths] + VALID_GAMES


@cache
def listings():
    """Solvers' own files, of a game on `GRID`."""
    entries = [(i, j, weight) for (i, j), weight in np.ndenumerate(_matrix())]
    named = "".join(f"v[{i},{j}] {weight:.17g}\n" for i, j, weight in entries)
    return [
        f"# Objective value = 1\n{named}",
        f"Model status\nOptimal\n\n# Columns 16\n{named}# Rows 1\nr[0,0] 1\n",
        "name,value\n" + "".join(f'"v[{i},{j}]",{weight}\n' for i, j, weight in entries),
        "V =\n\n" + "".join(f"  ({i + 1},{j + 1})  {w}\n" for i, j, w in entries if w),
        f"v = {_matrix().flatten().tolist()}",
        (READ / "awkward" / "jump-axis-array.txt").read_text(encoding="utf-8"),
    ]


def _saved(save, *arguments, **keywords):
    file = io.BytesIO()
    save(file, *arguments, **keywords)
    return file.getvalue()


def _matrix():
    return np.loadtxt(READ / "samples" / "header-row.tsv", skiprows=1)


@cache
def arrays():
    return [_saved(np.save, a) for a in (_matrix(), _matrix().astype(">f4"), _matrix().astype(str))]


@cache
def mat_files():
    plain = {"V": _matrix(), "grid": GRID}
    mixed = {"game": {"v": scipy.sparse.csc_matrix(_matrix()), "grid": GRID}, "note": "a"}
    kinds = (plain, {"format": "4"}), (plain, {"do_compression": True}), (plain, {}), (mixed, {})
    files = [_saved(scipy.io.savemat, variables, **options) for variables, options in kinds]
    # The header holds the time, which would make a seed mean something else in each run.
    return [files[0], *(b"MATLAB 5.0 MAT-file".ljust(116) + data[116:] for data in files[1:])]


@cache
def certificates():
    """One of each section."""
    found = [
        certify.prove(v=RAISE).certificate,
        certify.obstruct(penalty=1, bias=0.01, grid=[0.5]),
    ]
    for wrong in ([[2, 1, 0.5], [2, 2, -0.5]], [[2, 1, -0.5], [2, 2, 0.25]]):
        try:
            certify.prove(v=wrong, penalty=1, bias=0.5, as_is=True)
        except NotProved as error:
            found.append(error.evidence)
    assert len({section for certificate in found for section in certificate.claims}) == 5
    return [certificate.data for certificate in found]


@cache
def certificates_of_format_2():
    """Each form of lower bound, and compiled protocols."""
    paths = [*FROZEN.glob("lower-bound-*.json"), *FROZEN.glob("quantum*.json")]
    return [path.read_bytes() for path in sorted(paths)]


def _text(random, choices=None):
    text = random.choice(choices or texts())
    for _ in range(random.choice((1, 1, 2, 3, 6))):
        if random.random() < 0.3:
            text = mutate.damage_number(random, text)
        else:
            text = mutate.damage_text(random, text, random.choice(texts()))
    data = text.encode(random.choice(("utf-8",) * 9 + ("utf-16",)))
    return mutate.damage_bytes(random, data) if random.random() < 0.1 else data


def _long_text(random):
    return mutate.stretch(random, random.choice(texts() + listings()), STRETCH).encode()


def _listing(random):
    return _text(random, listings())


def _frames(random):
    return _text(random, [text for text in texts() if "->" in text or "\\to " in text])


def _formula(random, depth):
    """An expression that is well formed, though it may have no value."""
    if not depth:
        return random.choice(("0", "1", "2", "3", "9", "0.5", "1e-30", "b", "b", "pi", "i", "√2"))
    parts = [_formula(random, random.randrange(depth)) for _ in range(2)]
    return random.choice(OPERATIONS).format(*parts)


def _expression(random):
    text = _formula(random, random.randrange(1, 7))
    if random.random() < 0.3:
        text = mutate.damage_text(random, text, random.choice(texts()))
    return text.encode()


def _numpy(random):
    data = mutate.damage_bytes(random, random.choice(arrays()))
    if random.random() < 0.5:
        return data
    file, inside = io.BytesIO(), random.random() < 0.5  # the damage is to a member, or to the zip
    with zipfile.ZipFile(file, "w") as archive:
        for name, member in (("v", data if inside else arrays()[0]), ("t", arrays()[1])):
            method = random.choice((zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED))
            archive.writestr(zipfile.ZipInfo(f"{name}.npy"), member, method)
    return file.getvalue() if inside else mutate.damage_bytes(random, file.getvalue())


def _game(random):
    text = random.choice(random.choice((texts(), VALID_GAMES)))
    for _ in range(random.choice((1, 1, 2))):
        text = mutate.damage_number(random, text)
    return text.encode()


def _fit_to_print(message):
    assert len(message) < 1000, f"a message of {len(message)} characters"
    assert message.isprintable(), f"a message with control characters: {message!a}"


def judge_reading(data):
    """A game or a clear refusal. The input's checksum picks the name and the hints."""
    checksum = zlib.crc32(data)
    grid = tuple(Fraction(str(x)) for x in GRID) if checksum % 2 else None
    name = "game.toml" if checksum % 5 == 0 else "game.txt"
    try:
        entries = read_bytes(data, name, Hints(grid=grid))
    except InputError as error:
        entries = [error]
    assert entries
    for entry in entries:
        for message in [str(entry)] if isinstance(entry, InputError) else entry.notes:
            _fit_to_print(message)
    return "refused" if all(isinstance(entry, InputError) for entry in entries) else "read"


def judge_expression(data):
    """A clear refusal, or a value that another spelling of the expression agrees with."""
    text = data.decode()
    parameters = Parameters({"b": "1/sqrt(2)"}, protocol=len(data) % 4 > 0)
    try:
        number = parameters.evaluate(text, "here")
    except InputError as error:
        _fit_to_print(str(error))
        return "refused"
    with contextlib.suppress(InputError):  # the longer spelling may be past a limit
        other = parameters.evaluate(f"(√3 + ({text})) - √3", "here")
        distance = max(abs(number.real - other.real), abs(number.imag - other.imag))
        assert distance <= number.error + other.error, "a value is outside its error bound"
    return "read"


def _command(*arguments):
    """The verdict of one run of `certify`."""
    out = io.StringIO()
    with contextlib.redirect_stdout(out):
        code = cli.run([*map(str, arguments), "--json", "--no-github"])
    answer = json.loads(out.getvalue())
    assert code == answer["exit"]
    assert code in (0, 1, 2, 3)
    for result in answer.get("results", [answer]):
        assert "internal error" not in (result["reason"] or ""), result["reason"]
    return answer["verdict"]


def judge_proving(data):
    """`certify prove` gives a verdict, and whatever it writes passes `certify check`."""
    with TemporaryDirectory() as folder:
        game = Path(folder, "game.txt")
        game.write_bytes(data)
        verdict = _command("prove", game, "-o", folder)
        written = sorted(Path(folder).glob("*.json"))
        assert written or verdict != "proved"
        for path in written:
            assert _command("check", path) == "proved"
            _spot_check(json.loads(path.read_bytes()))
    return verdict


def judge_checking(data):
    """The checker gives a verdict, and `certify check` gives the same one."""
    try:
        document = checker.check(data).document
        _spot_check(document)
        with _any_number_of_digits():
            _spot_check_matrices(document)
            _spot_check_lower_bound(document)
        verdict = "proved"
    except (checker.Rejected, checker.Unreadable) as error:
        _fit_to_print(str(error))
        verdict = "failed" if isinstance(error, checker.Rejected) else "unreadable"
    if verdict == "proved" or len(data) % 20 == 0:
        with TemporaryDirectory() as folder:
            Path(folder, "a.json").write_bytes(data)
            assert _command("check", folder) == verdict
    return verdict


def _spot_check(document):
    """A second opinion on an accepted certificate: its lines hold at a few values of λ."""
    game, blocks = document.get("game"), document.get("protocol", {}).get("blocks", [])
    moves = [(move["direction"], move["points"]) for block in blocks for move in block["moves"]]
    for way, points in moves + (
        [("horizontal", game["h"]), ("vertical", game["v"])] if game else []
    ):
        lines = defaultdict(list)
        for x, y, weight in ([checker.number(text, "") for text in row] for row in points):
            lines[y if way == "horizontal" else x].append((x if way == "horizontal" else y, weight))
        for line in lines.values():
            assert sum(weight for _, weight in line) == 0, "accepted a non-zero sum"
            for lam in (Fraction(1, 1000), 1, 1000):
                assert sum(-weight / (lam + x) for x, weight in line) >= 0, "accepted a dip"


@contextlib.contextmanager
def _any_number_of_digits():
    """For the oracle alone. The product has to read long numbers under Python's own limit."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(limit)


def _spot_check_lower_bound(document):
    if "lower_bound" in document:
        holds = oracle.lower_bound(document["lower_bound"], document["penalty"], document)
        assert holds, "accepted a false bound"


def _spot_check_matrices(document):
    """A second opinion on each matrix of an accepted certificate."""
    if "quantum" not in document:
        return
    slack = Fraction(document["quantum"]["slack"])
    moves = [move for block in document["protocol"]["blocks"] for move in block["moves"]]
    listed = [entries for block in document["quantum"]["blocks"] for entries in block]
    for move, entries in zip(moves, listed, strict=True):
        matrices = {Fraction(entry["at"]): entry["matrix"] for entry in entries}
        weights = oracle.plus(oracle.weights(move["points"]))
        for at, line in oracle.lines(weights, move["direction"]).items():
            assert oracle.matrix_holds(line, matrices[at], slack), "accepted a false matrix"


TARGETS = {
    "text": Target(_text, judge_reading),
    "long-text": Target(_long_text, judge_reading),
    "frames": Target(_frames, judge_reading),
    "listing": Target(_listing, judge_reading),
    "expression": Target(_expression, judge_expression),
    "numpy": Target(_numpy, judge_reading),
    "mat": Target(lambda r: mutate.damage_bytes(r, r.choice(mat_files())), judge_reading),
    "protocol": Target(protocols.make_text, protocols.judge),
    "protocol-npz": Target(protocols.make_npz, protocols.judge),
    "protocol-mat": Target(protocols.make_mat, protocols.judge),
    "prove": Target(_game, judge_proving),
    "check": Target(
        lambda r: mutate.damaged_certificate(r, r.choice(certificates())), judge_checking
    ),
    "check-2": Target(
        lambda r: mutate.damaged_certificate(r, r.choice(certificates_of_format_2())),
        judge_checking,
    ),
}
