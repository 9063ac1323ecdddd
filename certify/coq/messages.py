"""What a bound on moves says of quantum protocols: N moves are at least N − 1 messages."""

from fractions import Fraction

from certify import checker
from certify.coq.claim import COMPLEX_PAGES, Claim, Document, Modules
from certify.coq.moves import whole
from certify.coq.terms import argument, at_least, integer, real

_MODULES = Modules(definitions=COMPLEX_PAGES, evidence=(), tactics="MessageTactics")
_MEANING = """\
(* Take any quantum protocol P for weak coin flipping, with registers of any finite size, in which
   honest players agree on a fair coin. If no cheater gains more than b over honest play, and b is
   below the bias shown, then P has at least so many messages. *)"""
_BOTH_SIDES = "(* At one bias, a protocol with so many messages exists, and none with too few. *)"


def message_bounds(
    document: Document, penalty: Fraction, bias: Fraction, moves: int
) -> tuple[tuple[str, Claim], ...]:
    """The corollaries of the theorem that every game of at most this bias has so many moves."""
    enough = at_least("Complex.messages P", moves - 1)
    statement = [
        "forall (P : Complex.protocol) (b : R),",
        "Complex.physical P -> Complex.fair P ->",
        f"Complex.secure {argument(penalty)} b P -> b < {real(bias)} ->",
        enough,
    ]
    tactic = "prove_message_bound certified_lower_bound"
    bound = "message_bound", Claim(statement, tactic, _MODULES, given=(_MEANING,))
    return bound, *_both_sides(document, penalty, bias, enough)


def _both_sides(
    document: Document, penalty: Fraction, bound_bias: Fraction, enough: str
) -> list[tuple[str, Claim]]:
    """The theorem with both sides, if the certificate also has a protocol that the bound covers."""
    if "quantum" not in document:
        return []
    section = checker.record(document["quantum"], "quantum", "slack bias messages qubits blocks")
    bias = checker.number(section["bias"], "quantum.bias")
    if bias >= bound_bias:
        return []
    secure = f"Complex.secure {argument(penalty)} {argument(bias)} P"
    messages = integer(whole(section["messages"], "quantum.messages"))
    statement = [
        f"(exists P, Complex.physical P /\\ Complex.fair P /\\ {secure}",
        f"           /\\ Complex.messages P = {messages})",
        f"/\\ (forall P, Complex.physical P -> Complex.fair P -> {secure}",
        f"              -> {enough})",
    ]
    tactic = "prove_both_sides certified_quantum certified_message_bound"
    return [("both_sides", Claim(statement, tactic, _MODULES, given=(_BOTH_SIDES,)))]
