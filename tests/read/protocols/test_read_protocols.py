"""Protocol files, in each format."""

import io
import json
import zipfile
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from support import CERTIFICATES, EXAMPLES, TESTS

from certify import Certificate
from certify.errors import InputError
from certify.model.quantum_protocol import Amplitude, Entry, Outcome, Player
from certify.quantum.arrays import to_npz
from certify.quantum.operators import operators_of
from certify.read.protocols import (
    is_protocol_file,
    read_protocol,
    read_protocol_bytes,
    read_protocol_values,
)

SAMPLES = Path(__file__).parent / "samples"
TOML = SAMPLES / "spekkens-rudolph.toml"
COMPLEX = SAMPLES / "complex-bases.json"


def sample(name="dip-dip-boom"):
    return json.loads((SAMPLES / f"{name}.json").read_text())


def dense(document, turn):
    size = document["levels"]["message"]
    side = document["levels"][turn["player"]] * size
    matrix = np.zeros((side, side), complex)
    for own_out, message_out, own_in, message_in, amplitude in turn["entries"]:
        matrix[own_out * size + message_out, own_in * size + message_in] = complex(amplitude)
    return matrix


def saved(save, *arguments, **keywords):
    file = io.BytesIO()
    save(file, *arguments, **keywords)
    return file.getvalue()


def flat(document):
    variables = {f"matrix_{i}": dense(document, turn) for i, turn in enumerate(document["turns"])}
    return variables | {
        "penalty": document["penalty"],
        "levels": list(document["levels"].values()),
        "players": [turn["player"] for turn in document["turns"]],
        "verdicts_alice": document["verdicts"]["alice"],
        "verdicts_bob": document["verdicts"]["bob"],
    }


def test_a_toml_file_with_surds():
    reading = read_protocol(TOML)
    protocol = reading.protocol
    assert (protocol.penalty, protocol.message_levels) == (0, 3)
    assert [turn.player for turn in protocol.turns] == ["alice", "bob", "alice", "bob"]
    assert protocol.verdicts[Player.BOB][2:] == (Outcome.BOB, Outcome.ALICE)
    root = protocol.turns[0].amplitudes[Entry(0, 0, 0, 0)].real  # of x = 1/√2
    assert (root - protocol.radius) ** 4 < Fraction(1, 2) < (root + protocol.radius) ** 4
    assert protocol.radius < 1e-40
    assert "irrational amplitudes" in reading.notes[0]


def test_the_caller_replaces_the_penalty_and_a_parameter():
    reading = read_protocol(TOML, penalty=Fraction(1), parameters={"x": "0.64"})
    assert reading.protocol.penalty == 1
    assert list(reading.protocol.turns[0].amplitudes.values()) == [
        Amplitude(Fraction(4, 5)),
        Amplitude(Fraction(3, 5)),
    ]
    assert "replaces the protocol's own penalty of 0" in reading.notes[0]


def test_requirements_are_read():
    text = TOML.read_text() + "[require]\nmax_bias = 0.21\nmax_register_qubits = 6\n"
    found = read_protocol_bytes(text.encode(), "a.toml").requirements
    assert found.given() == {"max_bias": Fraction(21, 100), "max_register_qubits": 6}


def as_dense_json(document):
    turns = [
        {"player": turn["player"], "matrix": dense(document, turn).astype(str).tolist()}
        for turn in document["turns"]
    ]
    return json.dumps(document | {"turns": turns}).encode()


def as_structs(document, wrap=lambda matrix: matrix):
    turns = [
        {"player": turn["player"], "matrix": wrap(dense(document, turn))}
        for turn in document["turns"]
    ]
    return document | {"turns": turns}


def as_entries_from_one(document):
    variables = {name: value for name, value in flat(document).items() if "matrix" not in name}
    for number, turn in enumerate(document["turns"], 1):
        variables[f"turns.{number}.entries"] = [list(map(complex, row)) for row in turn["entries"]]
    return saved(np.savez_compressed, **variables)


FORMS = {
    "dense JSON": as_dense_json,
    "npz": lambda document: saved(np.savez, **flat(document)),
    "npz with attacks": lambda document: saved(
        np.savez, **flat(document), format="pentipg-attacks/1", attack_bob_0=np.ones((2, 2, 2))
    ),
    "npz of entries": as_entries_from_one,
    "flat mat": lambda document: saved(scipy.io.savemat, flat(document)),
    "mat of structs": lambda document: saved(scipy.io.savemat, as_structs(document)),
    "mat of one sparse struct": lambda document: saved(
        scipy.io.savemat,
        {"protocol": as_structs(document, scipy.sparse.csc_matrix)},
        do_compression=True,
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_format_gives_the_same_protocol(form, tmp_path):
    path = tmp_path / "protocol"
    path.write_bytes(FORMS[form](sample("complex-bases")))
    found, expected = read_protocol(path).protocol, read_protocol(COMPLEX).protocol
    assert (found.turns, found.verdicts) == (expected.turns, expected.verdicts)
    assert (found.penalty, found.levels) == (1, expected.levels)
    assert 1e-15 < found.radius < 1e-14
    assert is_protocol_file(path)


def test_a_mapping_may_hold_arrays():
    found = read_protocol_values(as_structs(sample("complex-bases")))
    assert found.protocol.turns == read_protocol(COMPLEX).protocol.turns
    assert found.sha256 is None


def exported():
    certificate = Certificate.load(CERTIFICATES / "compiled" / "spekkens-rudolph-1.cert.json")
    return to_npz(operators_of(certificate.protocol, certificate.quantum))


def test_an_export_is_read_back_and_plays_fairly():
    protocol = read_protocol_bytes(exported(), "sr.npz").protocol
    state = {(0, 0, 0): 1}
    for turn in protocol.turns:
        after = {}
        for (a, m, b), value in state.items():
            is_alice = turn.player is Player.ALICE
            for (own, out, *source), amplitude in turn.amplitudes.items():
                if source == [a if is_alice else b, m]:
                    key = (own, out, b) if is_alice else (a, out, own)
                    after[key] = after.get(key, 0) + value * complex(amplitude)
        state = after
    for winner in Player:
        alice, bob = (protocol.verdicts[player].index(winner) for player in Player)
        agreed = sum(abs(v) ** 2 for (a, _, b), v in state.items() if (a, b) == (alice, bob))
        assert agreed == pytest.approx(0.5)
    assert protocol.verdicts[Player.ALICE][0] is Outcome.ALICE
    assert protocol.penalty == 1


@pytest.mark.parametrize(
    ("name", "change", "cause"),
    [
        ("initial_state", lambda state: np.roll(state, 1), "must start at level 0"),
        ("bob_measurement", lambda each: each + 0.1, "each level one verdict"),
        ("unitary_1", lambda matrix: matrix[1:], "unitary_1: its type or its shape"),
        ("unitary_1", lambda matrix: matrix * np.nan, "turn 2 .*not a finite"),
        ("dimensions", lambda sizes: sizes * 10**6, "past the limit"),
        ("players", lambda names: names.astype(object), "players: its type"),
    ],
)
def test_a_changed_export_is_refused(name, change, cause):
    arrays = dict(np.load(io.BytesIO(exported())))
    data = saved(np.savez, **arrays | {name: change(arrays[name])})
    with pytest.raises(InputError, match=cause):
        read_protocol_bytes(data, "sr.npz")


def changed(path, value):
    document = sample()
    *above, last = path
    table = document
    for key in above:
        table = table[key]
    if value is ...:
        del table[last]
    else:
        table[last] = value
    return json.dumps(document).encode()


@pytest.mark.parametrize(
    ("path", "value", "cause"),
    [
        (("turns", 1, "entries", 0, 0), 3, r"turn 2 \(Bob's 1st\), entry 1, own out: the level 3"),
        (("turns", 2, "entries", 1, 3), -1, r"turn 3 \(Alice's 2nd\), entry 2, message in: .* -1"),
        (("turns", 1, "entries", 0, 1), 0.5, "0.5 is not a whole number"),
        (("turns", 3, "entries", 0, 4), float("nan"), r"turn 4 .*entry 1: 'NaN' is not a finite"),
        (("turns", 3, "entries", 0, 4), "1+infj", "not a finite number"),
        (("turns", 3, "entries", 0, 4), None, "turn 4 .*found nothing"),
        (("turns", 3, "entries", 0, 4), True, "turn 4 .*found a Boolean"),
        (("turns", 3, "entries", 0, 4), "sqrt(y)", "turn 4 .*unknown name 'y'"),
        (("turns", 0, "entries", 1), [0, 0, 0, 0, 0], r"entry 2: .* given already, in entry 1"),
        (("turns", 0, "entries", 1), [0, 0, 0, 1], r"turn 1 .*entry 2: expected \[own out"),
        (("turns", 0, "matrix"), [[1]], "turn 1 .*either its entries or its matrix"),
        (("turns", 0), {"player": "alice", "matrix": [[1]]}, "turn 1 .*1 rows; expected 6"),
        (("turns", 0), {"player": "bob", "matrix": [[0] * 5] * 6}, "row 1 has 5 entries"),
        (("turns", 0, "entires"), [], "turn 1: unknown key 'entires'; did you mean entries"),
        (("turns", 1, "player"), "eve", 'turn 2, player: expected "alice" or "bob"'),
        (("turns", 1, "player"), ..., "turn 2: the key player is missing"),
        (("turns",), [], "there is no turn"),
        (("turns",), [{"player": "bob", "entries": []}] * 2049, "limit of 2,048 turns"),
        (("verdicts", "bob"), ["abort", "alice"], "verdicts.bob: level 2 has no verdict"),
        (("verdicts", "bob", 1), "win", "verdicts.bob, level 1: expected"),
        (("verdicts", "alice"), ..., "verdicts: the key alice is missing"),
        (("levels", "message"), 0, "levels.message: a register has at least one level"),
        (("levels", "bob"), 10**30, "past the limit of 16,384 levels"),
        (("levels",), [300, 300, 3], "past the limit of 65,536 levels"),
        (("penalty",), -1, "penalty: -1 is negative"),
        (("penalty",), "sqrt(2)", "penalty: it must be a rational number"),
        (("max_bias",), 0.2, r"it belongs under \[require\]"),
    ],
)
def test_bad_input_names_its_place(path, value, cause):
    with pytest.raises(InputError, match=f"^p.json: .*{cause}"):
        read_protocol_bytes(changed(path, value), "p.json")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"levels": {"alice": 3}}, "pickled objects, which are never loaded"),
        ({"matrix_7": np.eye(6)}, "leaves a gap"),
        ({"players": ["alice"]}, "1 players for 4 turns"),
        ({"matirx_0": 1}, "did you mean matrix_0"),
        ({"turn_0": np.eye(6)}, "another variable has given already"),
    ],
)
def test_bad_variables(change, cause):
    with pytest.raises(InputError, match=cause):
        read_protocol_bytes(saved(np.savez, **flat(sample()) | change), "p.npz")


def test_other_files_are_told_from_protocols(tmp_path):
    assert all(map(is_protocol_file, SAMPLES.iterdir()))
    games = [path for path in (TESTS / "read").glob("*/*") if path.parent.name != "protocols"]
    assert games
    assert not any(is_protocol_file(path) for path in games if path.suffix != ".py")
    others = {
        EXAMPLES / "solver-8x8.toml": "for a point game, use `certify prove`",
        CERTIFICATES / "solver-8x8.cert.json": "this is a certificate",
        tmp_path / "comment.json": "line 1, column 1: not valid JSON",
        tmp_path / "absent.toml": "cannot be read",
        tmp_path / "cut.npz": "a damaged .npz file",
    }
    (tmp_path / "comment.json").write_text('// mine\n{"turns": []}')
    (tmp_path / "cut.npz").write_bytes(exported()[:200])
    assert not zipfile.is_zipfile(tmp_path / "cut.npz")
    for path, cause in others.items():
        assert not is_protocol_file(path)
        with pytest.raises(InputError, match=cause):
            read_protocol(path)
