"""The theorem of a `theorem` section: the hypotheses of Theorem 36 hold for the game.

Nothing here judges a claim: a false one is written out like any other, and Coq rejects it.
"""

from fractions import Fraction

from certify import checker
from certify.coq.claim import Claim, Document, Modules
from certify.coq.moves import game_data
from certify.coq.terms import Evidence, argument, point, real

_MODULES = Modules(definitions=("Definitions", "Theorem36Definitions"), tactics="Theorem36Tactics")
_QUANTITIES = ("c1", "delta", "m1", "m2", "epsilon1", "epsilon2", "delta_min", "eta2", "err")
"""The section's keys, which are also the fields of the record in Theorem36Definitions.v."""


def theorem_claim(document: Document, penalty: Fraction, evidence: Evidence) -> Claim:
    """That a game with the certificate's ε_approx meets the hypotheses, with these quantities."""
    section = checker.record(document["theorem"], "theorem", " ".join(_QUANTITIES))
    checker.readable("game" in document, "theorem", "there is no game for it to speak of")
    values = {key: checker.number(section[key], f"theorem.{key}") for key in _QUANTITIES}
    data, final, epsilon = game_data(document["game"], evidence)
    err = values["err"]
    end = final[0] + err, final[1] + err
    if "protocol" in document:
        end = checker.point(document["protocol"]["final_point"], "protocol.final_point")
    setting = f"{argument(penalty)} {point(final)}"
    statement = [
        "exists h v, game h v",
        f"/\\ epsilon_approx {setting} h v = {real(epsilon)}",
        f"/\\ hypotheses_36 {setting} h v {{|",
        *(f"     {key} := {real(value)};" for key, value in values.items()),
    ]
    statement[-1] = statement[-1].removesuffix(";") + " |}"
    statement.append(f"/\\ shifted {point(final)} {argument(err)} = {point(end)}")
    return Claim(statement, f"prove_hypotheses Evidence.{data}", _MODULES)
