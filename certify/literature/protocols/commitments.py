"""Two protocols in which Alice commits to a bit with a qutrit, and Bob then announces his own.

In both, the qutrit lies at the level that shows Alice's bit with probability δ. A greater δ lets
Bob learn more, and a smaller one lets Alice change her bit more easily.
"""

from fractions import Fraction

from certify.model.quantum_protocol import QuantumProtocol
from certify.quantum.builder import Builder


def abdr(penalty: Fraction, delta: Fraction | str) -> QuantumProtocol:
    """Ambainis, Buhrman, Dodis and Röhrig's, as section 9.3 of arXiv:2510.03218v1 gives it."""
    protocol = Builder(penalty=penalty, parameters={"delta": delta})
    alice, bob = protocol.alice, protocol.bob
    psi = [{(bit, bit): "sqrt(delta)", (2, 2): "sqrt(1 - delta)"} for bit in (0, 1)]
    a = alice.coin("a")
    A, B = alice.prepare(a.pick(*psi), A=3, B=3)
    alice.send(B)
    b = bob.coin("b")
    bob.send(b)
    alice.send(a, A)
    bob.test(a.pick(*psi), A, B)
    protocol.winner((a ^ b).pick(alice, bob))
    return protocol.build()


def kerenidis_nayak(penalty: Fraction, delta: Fraction | str) -> QuantumProtocol:
    """A reconstruction of quant-ph/0206121: Alice keeps a sign, and the loser tests the pair."""
    protocol = Builder(penalty=penalty, parameters={"delta": delta})
    alice, bob = protocol.alice, protocol.bob
    hidden, shown = "sqrt((1 - delta)/2)", "sqrt(delta/2)"
    psi = [{"00": hidden, "10": hidden, (0, t): shown, (1, t): f"-{shown}"} for t in (1, 2)]
    a = alice.coin("a")
    sign, trit = alice.prepare(a.pick(*psi), sign=2, trit=3)
    alice.send(trit)
    b = bob.coin("b")
    bob.send(b)
    alice.send(a)
    with protocol.when(a == b):
        alice.send(sign)
        bob.test(a.pick(*psi), sign, trit)
    with protocol.when(a != b):
        bob.send(trit)
        alice.test(a.pick(*psi), sign, trit)
    protocol.winner((a ^ b).pick(alice, bob))
    return protocol.build()
