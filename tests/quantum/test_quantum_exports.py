"""The .npz and the OpenQASM file, read back by NumPy and by Qiskit."""

import sys
from pathlib import Path

import numpy as np
import pytest
from qiskit import qasm2
from qiskit.providers.basic_provider import BasicSimulator
from qiskit.quantum_info import Operator, Statevector
from quantum_support import (
    SPEKKENS_RUDOLPH,
    TEN_ROUNDS,
    operators,
    with_idle_moves,
)
from support import CERTIFICATES

import certify
from certify.quantum import circuit, limits


def replay(path):
    """The joint probabilities of the two players' outcomes, with NumPy alone."""
    with np.load(path) as file:
        a, m, b = file["dimensions"]
        state = file["initial_state"].reshape(a, m, b)
        for number, player in enumerate(file["players"]):
            unitary = file[f"unitary_{number}"]
            assert np.allclose(unitary.T @ unitary, np.eye(len(unitary)), rtol=0, atol=1e-12)
            own = a if player == "alice" else b
            passing = unitary.reshape(own, m, 2, own, m, 2)[:, :, 0, :, :, 0]
            rule = "xyam,amb->xyb" if player == "alice" else "xybm,amb->ayx"
            state = np.einsum(rule, passing, state)
        measurements = file["alice_measurement"], file["bob_measurement"]
        for projectors in measurements:
            assert np.array_equal(projectors.sum(axis=0), np.eye(projectors.shape[1]))
        return np.einsum("amb,iac,jbd,cmd->ij", state, *measurements, state)


@pytest.mark.parametrize("path", [SPEKKENS_RUDOLPH, TEN_ROUNDS, None], ids=["sr", "record", "idle"])
def test_the_arrays_replay_to_a_fair_coin(run, path):
    if path is None:
        path = "idle.cert.json"
        certify.compile(with_idle_moves()).save(path)
    ran = run("export", path, "--npz", "-o", "protocol.npz", "--json")
    assert ran.json["turns"] == int(ran.json["figures"]["messages"]) + 1
    assert replay("protocol.npz") == pytest.approx(np.diag([0.5, 0.5, 0]), abs=1e-12)


def test_the_measurements_name_the_right_winner(run):
    """In the end Alice holds Bob's reward. Her level 0 is Λ, which is what a loser earns."""
    assert run("export", SPEKKENS_RUDOLPH, "--npz").exit == 0
    with np.load("spekkens-rudolph-0.npz") as file:
        wins = list(file["outcomes"]).index("alice wins")
        assert file["alice_measurement"][wins, 0, 0] == file["bob_measurement"][wins, 1, 1] == 1


def test_a_message_that_disagrees_with_the_own_register_raises_the_flag():
    protocol = operators(TEN_ROUNDS)
    turn = protocol.turns[2]
    shape = (protocol.own_levels(turn.player), protocol.message_levels, 2)
    passing = turn.unitary(*shape[:2]).toarray().reshape(shape * 2)[:, :, 0, :, :, 0]
    accepted = {tuple(pair) for pair in np.argwhere(np.abs(passing).sum(axis=(0, 1)))}
    assert accepted == {(own, level) for level, own in enumerate(turn.before)}


def test_arrays_replace_their_earlier_selves_but_not_a_game(run):
    assert run("export", SPEKKENS_RUDOLPH, "--npz", "-o", "out.npz").exit == 0
    assert run("export", TEN_ROUNDS, "--npz", "-o", "out.npz").exit == 0
    np.savez("game.npz", v=np.eye(2))
    game = Path("game.npz").read_bytes()
    assert run("export", TEN_ROUNDS, "--npz", "-o", "game.npz").exit == 2
    assert Path("game.npz").read_bytes() == game


def test_the_circuit_samples_a_fair_coin_with_no_aborts(run):
    assert run("export", SPEKKENS_RUDOLPH, "--qasm").exit == 0
    loaded = qasm2.load("spekkens-rudolph-0.qasm", strict=True)
    counts = BasicSimulator().run(loaded, shots=2000, seed_simulator=1).result().get_counts()
    assert set(counts) == {"0000 1 00", "0000 0 01"}  # abort, bob_sees, alice_sees
    assert counts["0000 1 00"] == pytest.approx(1000, abs=90)


def test_a_records_circuit_is_fair(run):
    ran = run("export", TEN_ROUNDS, "--qasm", "-o", "record.qasm", "--json")
    loaded = qasm2.load("record.qasm").remove_final_measurements(inplace=False)
    assert ran.json["circuit_qubits"] == loaded.num_qubits == 8 + 1 + 5
    assert ran.json["cx_gates"] == loaded.count_ops()["cx"]
    registers = [register for register in loaded.qregs if register.name != "message"]
    places = [loaded.find_bit(qubit).index for register in registers for qubit in register]
    seen = Statevector(loaded).probabilities(places)
    assert [seen[1], seen[2 ** len(registers[0])]] == pytest.approx([0.5, 0.5], abs=1e-9)


@pytest.mark.parametrize("number", range(4))
def test_a_turns_gates_pass_what_its_unitary_passes(number):
    """This covers a cheater's messages too, which honest play never sends."""
    turn = operators(SPEKKENS_RUDOLPH).turns[number]
    gates = Operator(circuit.turn_circuit(turn, 2, 2)).data.reshape((2, 2, 4, 4) * 2)
    passing = gates[0, :, :, :, 0, 0]  # Qiskit's order is flag, work, message, own
    expected = turn.unitary(4, 4).toarray().reshape((4, 4, 2) * 2)[:, :, 0, :, :, 0]
    assert np.allclose(passing[0], expected.transpose(1, 0, 3, 2), rtol=0, atol=1e-9)
    assert np.allclose(passing[1], 0, rtol=0, atol=1e-9)


def test_wrong_gates_are_not_written(run, monkeypatch):
    synthesise = circuit.qs_decomposition
    monkeypatch.setattr(circuit, "qs_decomposition", lambda matrix: synthesise(matrix[::-1]))
    assert run("export", SPEKKENS_RUDOLPH, "--qasm").exit == 3
    assert list(Path().iterdir()) == []


def test_without_qiskit_the_message_says_what_to_install(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "qiskit", None)
    monkeypatch.delitem(sys.modules, "certify.quantum.circuit")
    ran = run("export", SPEKKENS_RUDOLPH, "--qasm")
    assert ran.exit == 2
    assert "pip install qiskit" in ran.err


def test_with_an_old_qiskit_the_message_says_which_is_needed(run, monkeypatch):
    monkeypatch.setattr("qiskit.__version__", "1.4.2")
    monkeypatch.delitem(sys.modules, "certify.quantum.circuit")
    ran = run("export", SPEKKENS_RUDOLPH, "--qasm")
    assert ran.exit == 2
    assert "needs Qiskit 2.5 or later, and this is 1.4.2" in ran.err


def test_turns_end_in_comments_since_cirq_reads_no_barrier():
    lines = circuit.to_qasm(operators(SPEKKENS_RUDOLPH)).text.splitlines()
    assert [line for line in lines if "End of" in line] == [
        f"// End of turn {k}." for k in range(4)
    ]
    words = {line.split()[0].partition("(")[0] for line in lines}
    assert words == {"OPENQASM", "//", "include", "qreg", "creg", "u3", "cx", "measure"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([SPEKKENS_RUDOLPH], "choose one format"),
        ([SPEKKENS_RUDOLPH, "--npz", "--qasm"], "choose one format"),
        ([CERTIFICATES / "baselines" / "spekkens-rudolph-0.1.cert.json", "--npz"], "compile"),
        ([CERTIFICATES / "solver-8x8.cert.json", "--npz"], "moves, past the limit of 100"),
    ],
)
def test_a_refused_export_writes_nothing(run, arguments, cause):
    ran = run("export", *arguments)
    assert ran.exit == 2
    assert cause in ran.err
    assert list(Path().iterdir()) == []


def test_a_circuit_of_too_wide_a_frame_is_refused(run):
    record = CERTIFICATES / "records" / "penalty-1" / "bias-0.0899866-rounds-20.cert.json"
    assert run("compile", record, "-o", "wide.cert.json").exit == 0
    ran = run("export", "wide.cert.json", "--qasm")
    assert ran.exit == 2
    assert "points in a frame, past the limit of 64" in ran.err


def test_unitaries_past_the_limit_are_refused(run, monkeypatch):
    monkeypatch.setattr(limits, "MOST_ENTRIES", 900)
    assert "936 entries in its unitaries" in run("export", SPEKKENS_RUDOLPH, "--npz").err
