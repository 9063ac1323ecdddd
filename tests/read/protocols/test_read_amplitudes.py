"""Which amplitudes are exact, and whether the radius covers the others."""

from fractions import Fraction

import numpy as np
import pytest

from certify.model.quantum_protocol import Amplitude, Entry
from certify.read.protocols import read_protocol_values


def reading(turn, levels, **more):
    document = {
        "levels": [levels, 1, 1],
        "verdicts": {"alice": ["alice"] * levels, "bob": ["alice"]},
        "turns": [{"player": "alice", **turn}],
    }
    return read_protocol_values(document | more)


def column(*amplitudes, **more):
    entries = [[row, 0, 0, 0, each] for row, each in enumerate(amplitudes)]
    return reading({"entries": entries}, len(amplitudes), **more)


@pytest.mark.parametrize(
    ("given", "real", "imag"),
    [
        ("(0.6+0.8j)", "0.6", "0.8"),
        ("0.6000 - 0.8000i", "0.6", "-0.8"),
        ("-0.6 + 0.8im", "-0.6", "0.8"),
        ("6e-1 + 0.8*I", "0.6", "0.8"),
        ("−0.5j", "0", "-0.5"),
        ("1e-2", "0.01", "0"),
        ("-i", "0", "-1"),
        ("(3 + 4i)/5", "0.6", "0.8"),
        (0.6 - 0.8j, "0.6", "-0.8"),
        (np.complex64(0.6 + 0.8j), "0.6", "0.8"),
        (Fraction(1, 3), "1/3", "0"),
    ],
)
def test_the_ways_to_write_an_exact_amplitude(given, real, imag):
    protocol = column(given).protocol
    assert protocol.turns[0].amplitudes == {
        Entry(0, 0, 0, 0): Amplitude(*map(Fraction, (real, imag)))
    }
    assert protocol.radius == 0


@pytest.mark.parametrize(
    ("amplitudes", "radius"),
    [
        ([0.5, 0.6, 0.125, 0.001], "0"),
        (["0.352", "0.936"], "0"),  # the squares sum to 1
        (["707/1000", "sqrt(0.499849)"], "0"),
        (["0.707"], "1e-3"),
        (["0.707107", 0.5], "1e-6"),
        (["0.707107", "0.500000", "0.000000", "0.000012"], "2e-6"),
        (["7.07107e-01", "0.00000e+00"], "1e-6"),
        (["0.7071+0.7071j"], "2e-4"),
        ([0.7071067811865475], "1e-15"),
        ([np.float32(0.70710677)], "5e-7"),
        (["0.707106781186547524400844362105"], "1e-30"),
    ],
)
def test_the_radius_covers_the_last_digit_of_rounded_decimals_only(amplitudes, radius):
    assert column(*amplitudes).protocol.radius == Fraction(radius)


def test_a_stated_radius_replaces_the_guess():
    assert column("0.707", radius=0).protocol.radius == 0
    assert column("0.707", radius="1e-9").protocol.radius == Fraction("1e-9")
    assert 0 < column("sqrt(1/2)", radius=0).protocol.radius < 1e-40


def test_coarse_decimals_get_a_note_that_names_their_turn():
    *_, covers, advice = column("0.707107").notes
    assert "within 1e-6 in norm, which covers the last digit of rounded decimals" in covers
    assert "turn 1 (Alice's 1st)" in advice


@pytest.mark.parametrize("form", ["{:.3f}", "{:.6f}", "{:.4e}", "{:.5g}"])
def test_a_printed_unitary_lies_within_the_radius_of_the_true_one(form):
    random = np.random.default_rng(1)
    for size in [2, 3, 5, 8] * 5:
        true, _ = np.linalg.qr(random.normal(size=(size, size, 2)) @ [1, 1j])
        printed = [[form.format(each) for each in row] for row in true]
        protocol = reading({"matrix": printed}, size).protocol
        read = np.zeros_like(true)
        for entry, amplitude in protocol.turns[0].amplitudes.items():
            read[entry.own_out, entry.own_in] = complex(amplitude)
        assert np.linalg.norm(read - true, 2) <= protocol.radius <= 2e-3 * size
