"""The protocol of Spekkens and Rudolph, as section 9.1 of arXiv:2510.03218v1 gives it."""

from fractions import Fraction

from certify.model.quantum_protocol import QuantumProtocol
from certify.quantum.builder import Builder


def spekkens_rudolph(penalty: Fraction, x: Fraction) -> QuantumProtocol:
    """Bob measures half of Alice's pair weakly, and the loser tests the pair. ½ ≤ x ≤ 1."""
    protocol = Builder(penalty=penalty, parameters={"x": x})
    alice, bob = protocol.alice, protocol.bob
    A, B = alice.prepare({"00": "sqrt(x)", "11": "sqrt(1 - x)"}, A=2, B=2)
    alice.send(B)
    roots = [["sqrt(1/(2x))", 0], [0, 0]], [["sqrt(1 - 1/(2x))", 0], [0, 1]]
    b = bob.measure(B, operators=roots, name="b")
    bob.send(b)
    with protocol.when(b == 0):
        bob.send(B)
        alice.test({"00": 1}, A, B)
    with protocol.when(b == 1):
        alice.send(A)
        bob.test({"00": "sqrt(2x - 1)", "11": "sqrt(2 - 2x)"}, A, B)
    protocol.winner(b.pick(bob, alice))
    return protocol.build()
