"""What the builder takes, what it refuses, and the files that it saves."""

import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
import sympy

from certify.errors import InputError
from certify.model.quantum_protocol import Player
from certify.quantum.builder import Builder
from certify.read.protocols import read_protocol

ANGLE = sympy.Symbol("theta")
PHASE = sympy.exp(sympy.I * ANGLE)
GATE = sympy.Matrix([[1, PHASE], [sympy.I, -sympy.I * PHASE]]) / sympy.sqrt(2)
EXACT = GATE.subs(ANGLE, sympy.pi / 7)
FLOATS = np.array(EXACT, dtype=complex)
TEXT = [["1/√2", "exp(i*theta)/√2"], ["i/√2", "-i*exp(i*theta)/√2"]]


def sending(gate, state=(0, 1), times=1):
    protocol = Builder(penalty="1/3", parameters={ANGLE: sympy.pi / 7})
    qubit = protocol.alice.prepare(state, qubit=2)
    for _ in range(times):
        protocol.alice.apply(gate, qubit)
    protocol.alice.send(qubit)
    protocol.winner(protocol.bob)
    return protocol


def distance(built, expected):
    """Of the state that Alice sends from the one that is expected, to 70 digits."""
    sent = sympy.zeros(2, 1)
    for entry, (real, imag) in built.turns[0].amplitudes.items():
        sent[entry.message_out] = sympy.Rational(real) + sympy.I * sympy.Rational(imag)
    return (sent - expected.evalf(70)).evalf(70).norm()


@pytest.mark.parametrize(
    ("gate", "most"),
    [
        (GATE, 1e-40),
        (EXACT, 1e-40),
        (TEXT, 1e-40),
        ({(i, j): TEXT[i][j] for i in (0, 1) for j in (0, 1)}, 1e-40),
        (FLOATS, 1e-13),
        (EXACT.evalf(), 1e-13),
        (scipy.sparse.csr_array(FLOATS), 1e-13),
        (FLOATS.astype(np.complex64), 1e-4),
        (FLOATS.round(6), 1e-4),
    ],
)
def test_the_radius_covers_the_protocol_that_is_meant(gate, most):
    built = sending(gate, times=3).build()
    assert 0 < distance(built, (EXACT.evalf(80) ** 3)[:, 1]) <= built.radius <= most


@pytest.mark.parametrize(
    "state",
    [
        [0.6, "4/5"],
        np.array([[0.6], [0.8]]),
        np.array([[0.6, 0.8]]),
        sympy.Matrix([3, 4]) / 5,
        {"0": Fraction(3, 5), 1: 0.8},
    ],
)
def test_rational_amplitudes_stay_exact(state):
    built = sending(np.eye(2, dtype=int), state).build()
    assert [each.real * 5 for each in built.turns[0].amplitudes.values()] == [3, 4]
    assert built.radius == 0


@pytest.mark.parametrize("suffix", [".toml", ".json"])
@pytest.mark.parametrize("gate", [GATE, FLOATS, [["5/13", "12i/13"], ["12i/13", "5/13"]]])
def test_a_saved_file_reads_back_as_the_same_protocol(tmp_path, gate, suffix):
    protocol = sending(gate)
    protocol.save(tmp_path / f"saved{suffix}")
    assert read_protocol(tmp_path / f"saved{suffix}").protocol == protocol.build()


class Scene:
    """Alice holds A and the secret coin a. She has sent B to Bob, who has the secret coin b."""

    def __init__(self):
        self.protocol = Builder()
        self.alice, self.bob = self.protocol.alice, self.protocol.bob
        self.a = self.alice.coin("a")
        self.b = self.bob.coin("b")
        self.A, self.B = self.alice.prepare(A=2, B=3)
        self.alice.send(self.B)

    def when(self, condition, step, *arguments):
        with self.protocol.when(condition):
            step(*arguments)


@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        (lambda s: s.alice.apply(np.eye(3), s.B), "Alice applies a unitary to B: Alice does not h"),
        (lambda s: s.bob.send(s.A), "Bob sends A: Bob does not hold A"),
        (lambda s: [s.alice.test([1, 0], s.A), s.alice.measure(s.A)], "Alice does not hold A"),
        (lambda s: s.alice.apply([[1, 1], [0, 1]], s.A), "the matrix is not unitary"),
        (lambda s: s.alice.apply([[1, 0], [0, 0]], s.A), "the matrix is not unitary"),
        (lambda s: s.alice.apply([[0.71, 0.71], [0.71, -0.71]], s.A), "not unitary.*0.0082"),
        (lambda s: s.alice.apply([[np.nan, 0], [0, 1]], s.A), "not a finite number"),
        (lambda s: s.alice.apply([["1e999", 0], [0, 1]], s.A), "far greater than 1"),
        (lambda s: s.bob.apply(np.eye(2), s.B), "the matrix has 2 rows, but B has 3 levels"),
        (lambda s: s.alice.apply(np.eye(4), s.A, s.A), "a register is given twice"),
        (lambda s: s.alice.apply(s.A, np.eye(2)), "give the registers"),
        (lambda s: s.alice.prepare([1, 1], C=2), "the state has the norm 1.41421356237, not 1"),
        (lambda s: s.alice.prepare({"02": 1}, C=2, D=2), r"'02' .* D \(0 to 1\)"),
        (lambda s: s.alice.prepare({"0": 1, 0: 0}, C=2), "a ket is given twice"),
        (lambda s: s.alice.prepare([1, 0]), "name each register and its levels"),
        (lambda s: s.alice.prepare(C=10**9), "past the limit of 16,384 levels"),
        (lambda s: s.alice.prepare([sympy.Symbol("y"), 0], C=2), "unknown name 'y'"),
        (lambda s: s.alice.prepare([sympy.Symbol("i"), 0], C=2), "name of a constant"),
        (lambda s: s.alice.measure(s.A, operators=[np.eye(2) / 2] * 2), "give the square roots"),
        (lambda s: s.alice.coin(weights=[2, -1]), "root of a negative number"),
        (lambda s: s.alice.record(s.a + 1), "it may be 2, which is not from 0 to 1"),
        (lambda s: s.alice.prepare(s.b.pick([1, 0], [0, 1]), C=2), "Alice does not know b"),
        (lambda s: s.alice.prepare(s.a.pick([1, 0]), C=2), "1 choices, but none for 1"),
        (lambda s: s.when(s.a == 0, s.bob.abort), "Bob aborts: Bob does not know a"),
        (lambda s: s.when(s.a == 0, s.alice.send, s.A), "Bob does not know a, and so cannot tell"),
        (lambda s: s.when(True, s.bob.abort), "expected a condition on a coin"),
        (lambda s: s.alice.send(s.b), "Alice sends b: Alice does not know b"),
        (lambda s: s.alice.send(s.a, s.a), "Bob has it already"),
        (lambda s: s.alice.send(s.a ^ 1), "record it first"),
        (lambda s: 1 if s.a == 0 else 2, "in place of `if`"),
        (lambda s: [1, 2][s.a], "in place of `states"),
        (lambda s: s.protocol.winner(s.a.pick(s.alice, s.bob)), "Bob does not know a"),
        (lambda s: s.alice.declare("alice"), "one of the builder's two players"),
        (lambda s: [s.bob.declare(s.bob), s.bob.declare(s.bob)], "declared already"),
        (
            lambda s: [s.when(s.a == 0, s.alice.declare, s.bob), s.protocol.build()],
            "Alice declares no winner when a = 1",
        ),
        (lambda s: Builder().build(), "nobody sends anything"),
        (lambda s: Builder(penalty=-1), "penalty: -1 is negative"),
        (lambda s: sending(GATE).save("protocol.txt"), "saved as .toml or .json"),
        (lambda s: s.bob.send(*s.bob.prepare(C=1000, D=1000)), "past the limit of 500,000"),
    ],
)
def test_a_slip_is_caught_where_it_is_made(slip, cause):
    with pytest.raises(InputError, match=cause):
        slip(Scene())


def test_a_refused_message_is_not_sent():
    scene = Scene()
    with pytest.raises(InputError):
        scene.when(scene.a == 0, scene.alice.send, scene.A)
    scene.protocol.winner(scene.bob)
    built = scene.protocol.build()
    assert (built.message_levels, built.levels[Player.ALICE]) == (3, 2)


def test_building_needs_no_sympy():
    code = (
        "import sys\n"
        "from certify.literature.protocols.commitments import abdr\n"
        "abdr(0, '1/2')\n"
        "assert 'sympy' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
