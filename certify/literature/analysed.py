"""The baselines that are quantum protocols, each with both cheaters' best attacks."""

from collections.abc import Callable
from fractions import Fraction

from scipy.optimize import brentq

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import InputError, Undecided
from certify.literature.catalogue import PAPER, Baseline, Name
from certify.literature.protocols import commitments
from certify.literature.protocols import mochon_2004 as mochon
from certify.literature.protocols.dip_dip_boom import with_booms
from certify.literature.protocols.spekkens_rudolph import spekkens_rudolph as weak_measurement
from certify.literature.spekkens_rudolph import best_bias
from certify.model import HALF
from certify.model.numbers import round_down, text
from certify.model.quantum_protocol import QuantumProtocol
from certify.prover.analysis.prove import analyse_protocol
from certify.searcher.textbook.booms import MOST_PENALTY, best_booms

_COMMITMENTS = {Name.ABDR: commitments.abdr, Name.KERENIDIS_NAYAK: commitments.kerenidis_nayak}
_DELTA_DIGITS = 9  # the rewards that balance δ are known to about two more
_MOST_BALANCED = 10**6  # past this penalty, the solver's error hides which cheater does better
_USUAL_MOCHON_MESSAGES = 5  # three qubits: the case whose bias is published as 0.199
_RECONSTRUCTED = (
    "This protocol is a reconstruction, not checked against the text of {paper}. "
    "At Λ = 0 it has the published bias."
)


def _certify(protocol: QuantumProtocol, name: Name, options: str = "") -> Certificate:
    command = f"certify baseline {name} --penalty {text(protocol.penalty)} {options}"
    return analyse_protocol(protocol, {"command": command.strip()})


def spekkens_rudolph(penalty: Fraction, x: Fraction | None) -> Baseline:
    """Spekkens and Rudolph's protocol with the measurement x, or else with the best one."""
    notes = []
    if x is None:
        x = HALF + best_bias(penalty)[1]
        notes.append(f"The two cheaters do equally well at about x = {show(x)}.")
    if not HALF <= x <= 1:
        raise InputError("--x: must lie between 1/2 and 1")
    certificate = _certify(weak_measurement(penalty, x), Name.SPEKKENS_RUDOLPH, f"--x {text(x)}")
    return Baseline(certificate, tuple(notes), {"x": text(x)})


def ambainis(penalty: Fraction) -> Baseline:
    """Ambainis's protocol."""
    certificate = _certify(commitments.abdr(penalty, HALF), Name.AMBAINIS)
    return Baseline(certificate, ("This is ABDR04 with δ = 1/2.",), {"delta": text(HALF)})


def abdr_as_published(penalty: Fraction) -> Baseline:
    """ABDR04 with δ = 2/√Λ."""
    if penalty < 4:
        raise InputError(f"--delta {PAPER}: δ = 2/√Λ is a probability only for Λ ≥ 4")
    delta = f"2/sqrt({text(penalty)})"
    certificate = _certify(commitments.abdr(penalty, delta), Name.ABDR, f"--delta {PAPER}")
    return Baseline(certificate, (), {"delta": delta})


def commitment(name: Name, penalty: Fraction, delta: Fraction | None) -> Baseline:
    """ABDR04, or Kerenidis and Nayak's protocol, with this δ or else with the best one."""
    make = _COMMITMENTS[name]
    notes = [_RECONSTRUCTED.format(paper="quant-ph/0206121")] * (name is Name.KERENIDIS_NAYAK)
    if delta is None:
        if penalty > _MOST_BALANCED:
            raise InputError(f"--delta: floats find the best only for Λ ≤ {_MOST_BALANCED:,}")
        delta = _balance(lambda value: make(penalty, value))
        notes.append(f"The two cheaters do equally well at about δ = {show(delta)}.")
    if delta > 1:
        raise InputError("--delta: must lie between 0 and 1")
    certificate = _certify(make(penalty, delta), name, f"--delta {text(delta)}")
    return Baseline(certificate, tuple(notes), {"delta": text(delta)})


def _balance(make: Callable[[Fraction], QuantumProtocol]) -> Fraction:
    """The δ at which the cheaters earn alike. Alice's reward falls with it, and Bob's rises."""

    def lead(delta: float) -> float:
        figures = analyse_protocol(make(Fraction(delta))).figures
        return float(figures["reward_alice_high"] - figures["reward_bob_high"])

    try:
        found = brentq(lead, 0, 1, rtol=10 ** -(_DELTA_DIGITS + 1))
    except (ValueError, RuntimeError):
        raise Undecided("no δ was found that balances the cheaters; give one") from None
    half_a_digit = 1 + Fraction(1, 2 * 10**_DELTA_DIGITS)  # so that 0.19999999999 becomes 0.2
    return round_down(Fraction(found) * half_a_digit, _DELTA_DIGITS)


def dip_dip_boom(penalty: Fraction, messages: int) -> Baseline:
    """Dip-Dip-Boom of so many messages."""
    booms = best_booms(penalty, messages)
    protocol = with_booms(penalty, booms)
    certificate = _certify(protocol, Name.DIP_DIP_BOOM, f"--messages {messages}")
    tuned = show(min(penalty, Fraction(MOST_PENALTY)))
    note = f"Its booms were tuned in floating point, for Λ = {tuned}."
    return Baseline(certificate, (note,), {"booms": list(map(text, booms))})


def mochon_2004(penalty: Fraction, messages: int | None) -> Baseline:
    """Mochon's protocol of 2004, in which two messages follow those that each carry one qubit."""
    messages = _USUAL_MOCHON_MESSAGES if messages is None else messages
    zeros = mochon.best_zeros(messages)
    protocol = mochon.mochon_2004(penalty, zeros)
    certificate = _certify(protocol, Name.MOCHON_2004, f"--messages {messages}")
    notes = (
        _RECONSTRUCTED.format(paper="quant-ph/0403193"),
        "Its states were tuned in floating point, for Λ = 0.",
    )
    return Baseline(certificate, notes, {"zeros": list(map(text, zeros))})
