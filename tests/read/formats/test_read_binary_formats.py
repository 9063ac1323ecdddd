import io
import pickle
import struct
import zipfile
import zlib
from fractions import Fraction as F

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from read_support import FLOATS, GAME, GRID, MATRIX, noted, read, saved

from certify.checker import MAX_BYTES
from certify.errors import InputError
from certify.model import Block, Direction, Move, Protocol
from certify.read import Hints, read_values

V, AXIS = np.array(FLOATS), np.array(GRID, dtype=float)


def header(shape):
    fields = {"descr": "<f8", "fortran_order": False, "shape": shape}
    return saved(np.lib.format.write_array_header_1_0, fields)


def zipped(name, content):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize(
    "array",
    [V, np.asfortranarray(V), V.astype(">f4"), np.array([list(map(str, row)) for row in MATRIX])],
)
def test_npy(array):
    assert read(saved(np.save, array), grid=GRID).subject == GAME


@pytest.mark.parametrize("save", [np.savez, np.savez_compressed])
def test_npz(save):
    data = saved(save, H=V.T, Grid=AXIS.astype("f4"), penalty=0.01, log=np.array([{}]), ok=True)
    reading = read(data)
    assert reading.subject == GAME
    assert noted(reading, "not used: 'log', 'ok'")
    assert read(saved(save, V), grid=GRID).subject == GAME


@pytest.mark.parametrize(
    ("variables", "options"),
    [
        ({"V": V, "Xvalues": AXIS, "Lambda": 0.01, "note": "hi", "T": np.zeros((2, 2, 2))}, {}),
        ({"game": {"h": V.T.astype("f4"), "grid": AXIS[:, None]}}, {"do_compression": True}),
        ({"v": scipy.sparse.csc_matrix(V), "grid": AXIS}, {}),
        ({"v": V, "grid": AXIS}, {"format": "4"}),
    ],
)
def test_mat(variables, options):
    assert read(saved(scipy.io.savemat, variables, **options)).subject == GAME


MAT = saved(scipy.io.savemat, {"v": V})


def element(kind, body):
    """A tagged element of a .mat file. Up to four bytes are packed into the tag."""
    if 0 < len(body) <= 4:
        return struct.pack("<HH", kind, len(body)) + body.ljust(4, b"\0")
    return struct.pack("<II", kind, len(body)) + body + bytes(-len(body) % 8)


def matlab_object(name, compressed=False):
    """A string as MATLAB stores one: flags, name, type system, class, and a column of handles."""
    handles = saved(scipy.io.savemat, {"a": np.arange(4, dtype="u4")[:, None]})[128:]
    texts = b"".join(element(1, text) for text in (name, b"MCOS", b"string"))
    stored = element(14, element(6, struct.pack("<II", 17, 0)) + texts + handles)
    if not compressed:
        return stored
    packed = zlib.compress(stored)
    return struct.pack("<II", 15, len(packed)) + packed


def test_matlab_objects_are_passed_over():
    objects = matlab_object(b"solver_name") + matlab_object(b"day", compressed=True)
    reading = read(MAT[:128] + objects + MAT[128:], grid=GRID)
    assert reading.subject == GAME
    assert noted(reading, "objects are passed over: 'solver_name', 'day'.")


def test_an_object_inside_a_struct_is_one_unused_variable():
    parts = [
        element(6, struct.pack("<II", 2, 0)),
        element(5, struct.pack("<ii", 1, 1)),
        element(1, b"run"),
        element(5, struct.pack("<i", 8)),
        element(1, b"label".ljust(8, b"\0")),
        matlab_object(b""),
    ]
    reading = read(MAT + element(14, b"".join(parts)), grid=GRID)
    assert reading.subject == GAME
    assert noted(reading, "not used: 'label'.")


def test_an_object_never_hides_a_part_of_the_game():
    with pytest.raises(InputError, match="max_bias: it is a MATLAB string or object"):
        read(MAT + matlab_object(b"max_bias"), grid=GRID)
    with pytest.raises(InputError, match="no game: 'results' cannot be read"):
        read(MAT[:128] + matlab_object(b"results"))


@pytest.mark.parametrize("layout", ["csr", "csc", "coo"])
@pytest.mark.parametrize("kind", [scipy.sparse.csr_matrix, scipy.sparse.csr_array])
def test_sparse_npz(kind, layout):
    data = saved(scipy.sparse.save_npz, kind(V).asformat(layout))
    assert read(data, grid=GRID).subject == GAME


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"indices": [9]}, "damaged sparse"),
        ({"indptr": [0, 1]}, "damaged sparse"),
        ({"indptr": [0, 50, 0]}, "damaged sparse"),
        ({"shape": [10**9, 10**9]}, "past the limit"),
        ({"format": b"dia"}, "tocsr"),
    ],
    ids=range(5),
)
def test_faulty_sparse_npz(change, message):
    sound = {"format": b"csr", "shape": [2, 2], "data": [1.0], "indices": [0], "indptr": [0, 1, 1]}
    with pytest.raises(InputError, match=message):
        read(saved(np.savez, **sound | change))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (saved(np.save, np.array(MATRIX, dtype=object)), "pickled"),
        (saved(np.savez, v=np.array(MATRIX, dtype=object)), "v: it holds pickled"),
        (pickle.dumps(V), "pickle"),
        (saved(np.save, V + 1e-30j), "row 1, column 1: .* is complex"),
        (saved(np.save, V > 0), "bool"),
        (saved(np.save, V * [np.nan, 1, 1, 1]), "row 1, column 1: 'nan' is not a finite"),
        (saved(np.save, np.stack([V, V])), r"shape '\(2, 4, 4\)'"),
        (saved(np.save, V)[:-1], "cut short"),
        (saved(np.save, V) * 2, "several arrays"),
        (saved(np.save, V)[:20], "header is damaged"),
        (header((10**9, 10**9)), "past the limit"),
        (header((10**12, 0)), "past the limit"),
        (saved(np.savez, V, V), "several matrices"),
        (saved(np.savez, v=V, penalti=1), "unknown key 'penalti'"),
        (saved(np.savez, v=V)[:-30], "damaged .npz"),
        (zipped("xl/workbook.xml", ""), "save the sheet as CSV"),
        (b"MATLAB 7.3 MAT-file".ljust(512) + b"\x89HDF", "7.3.*'-v7'"),
        (b"# Created by Octave 9\n# name: v\n 1 2 3", "'-v7'"),
        (MAT[:-8], "cut short"),
        (MAT[:176] + b"\xee" + MAT[177:], "damaged"),  # an unknown type, which scipy looks up
        (MAT + MAT[128:], "two variables of one name"),
        (saved(scipy.io.savemat, {"v": V + 1j}), "v: it is complex"),
        (saved(scipy.io.savemat, {"v": scipy.sparse.csc_matrix((10**9, 9))}), "past the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=f"^game.txt: .*{message}"):
        read(data, grid=GRID)


def test_archives_are_not_inflated_past_the_limit():
    zeros = bytes(MAX_BYTES + 1)
    packed = zlib.compress(zeros, 1)
    for data in (zipped("v.npy", zeros), MAT[:128] + struct.pack("<II", 15, len(packed)) + packed):
        with pytest.raises(InputError, match="64 MiB when unpacked"):
            read(data)


def test_values_of_every_kind_give_one_game_and_one_hash():
    forms = [V, V.astype("f4"), MATRIX, tuple(map(tuple, FLOATS)), scipy.sparse.csr_matrix(V)]
    forms += [GAME.v, [(*point, weight) for point, weight in GAME.v.items()]]
    readings = [read_values(v=form, hints=Hints(grid=GRID)) for form in forms]
    readings.append(read_values(h=V.T, hints=Hints(grid=GRID)))
    assert all(reading.subject == GAME for reading in readings)
    assert len({reading.sha256 for reading in readings}) == 1
    assert read_values(v=V * 1.5, hints=Hints(grid=GRID)).sha256 != readings[0].sha256


def test_blocks_as_values():
    block = Block(1, (Move(Direction.HORIZONTAL, GAME.h), Move(Direction.VERTICAL, GAME.v)))
    moves = [{"direction": m.direction.value, "points": dict(m.weights)} for m in block.moves]
    for blocks in ([block], [{"repeat": np.int64(1), "moves": moves}]):
        reading = read_values(blocks=blocks, hints=Hints())
        assert reading.subject == Protocol(F(1, 100), (block,), GAME.final_point)


def test_refused_values():
    loop = []
    loop.append(loop)
    huge = np.broadcast_to(0.0, (10**6, 10**6))
    for value, message in [
        (loop, "nesting"),
        (huge, "past the limit"),
        (np.ma.masked_less(V, 0), "masked"),
        (V + 1j, "row 1, column 1: .* is complex"),
        (3, "expected a list"),
        (None, "there is no game"),
    ]:
        with pytest.raises(InputError, match=message):
            read_values(v=value, hints=Hints(grid=GRID))
