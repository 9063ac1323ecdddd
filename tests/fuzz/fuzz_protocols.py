"""Damaged protocol files for the fuzzer, and the judge of what the reader does with them."""

import io
import json
import zipfile
from functools import cache

import fuzz_mutations as mutate
import numpy as np
import scipy.io
from support import CERTIFICATES, TESTS

from certify import Certificate
from certify.errors import InputError
from certify.quantum.arrays import to_npz
from certify.quantum.operators import operators_of
from certify.read.protocols import is_protocol, read_protocol_bytes

SAMPLES = TESTS / "read" / "protocols" / "samples"


@cache
def texts():
    return [path.read_text(encoding="utf-8") for path in sorted(SAMPLES.iterdir())]


def _document():
    return json.loads((SAMPLES / "dip-dip-boom.json").read_bytes())


@cache
def archives():
    """The members of an export, and those of a protocol saved from numpy."""
    compiled = Certificate.load(CERTIFICATES / "compiled" / "spekkens-rudolph-0.cert.json")
    document = _document()
    variables = {f"entries_{i}": turn["entries"] for i, turn in enumerate(document["turns"])}
    variables |= {f"verdicts_{name}": words for name, words in document["verdicts"].items()}
    saved = io.BytesIO()
    np.savez(saved, levels=[3, 2, 3], players=["alice", "bob"] * 2, **variables)
    found = []
    for file in (io.BytesIO(to_npz(operators_of(compiled.protocol, compiled.quantum))), saved):
        with zipfile.ZipFile(file) as archive:
            found.append({name: archive.read(name) for name in archive.namelist()})
    return found


def make_text(random):
    if random.random() < 0.3:
        document = _document()
        mutate.damage_json(random, document)
        return json.dumps(document).encode()
    text = random.choice(texts())
    for _ in range(random.choice((1, 1, 2, 3))):
        if random.random() < 0.5:
            text = mutate.damage_number(random, text)
        else:
            text = mutate.damage_text(random, text, random.choice(texts()))
    return text.encode()


def make_npz(random):
    members = dict(random.choice(archives()))
    name = random.choice(sorted(members))
    if random.random() < 0.3:
        members[name] = random.choice(list(members.values()))
    else:
        members[name] = mutate.damage_bytes(random, members[name])
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, member in members.items():
            archive.writestr(zipfile.ZipInfo(name), member)
    data = file.getvalue()
    return mutate.damage_bytes(random, data) if random.random() < 0.1 else data


def make_mat(random):
    file = io.BytesIO()
    scipy.io.savemat(file, _document())
    # The header holds the time, which would make a seed mean something else in each run.
    return mutate.damage_bytes(random, b"MATLAB 5.0 MAT-file".ljust(116) + file.getvalue()[116:])


def judge(data):
    """A protocol whose entries all lie within its registers, or a short and printable refusal."""
    assert is_protocol(data) in (True, False)
    try:
        protocol = read_protocol_bytes(data, "protocol").protocol
    except InputError as error:
        message = str(error)
    else:
        for turn in protocol.turns:
            sizes = (protocol.levels[turn.player], protocol.message_levels) * 2
            assert len(protocol.verdicts[turn.player]) == sizes[0]
            for entry, amplitude in turn.amplitudes.items():
                assert any(amplitude)
                assert all(0 <= level < size for level, size in zip(entry, sizes, strict=True))
        return "read"
    assert len(message) < 1000, f"a message of {len(message)} characters"
    assert message.isprintable(), f"a message with control characters: {message!a}"
    return "refused"
