"""One theorem for each section of a certificate.

Nothing here judges a claim: a false one is written out like any other, and Coq rejects it.
"""

from fractions import Fraction
from math import lcm
from typing import Any

from certify import checker
from certify.coq.analysis import analysis_claim
from certify.coq.claim import Claim, Document, Exporter
from certify.coq.lower_bound import lower_bound_claim
from certify.coq.moves import game_data, protocol_data, whole
from certify.coq.quantum import quantum_claim
from certify.coq.terms import Evidence, argument, big, integer, listed, point, real
from certify.coq.theorem import theorem_claim
from certify.model import Block
from certify.model.game import bias_of


def _game(document: Document, penalty: Fraction, evidence: Evidence) -> Claim:
    data, final, epsilon = game_data(document["game"], evidence)
    setting = f"{argument(penalty)} {point(final)}"
    statement = [
        "exists h v, game h v",
        f"/\\ epsilon_approx {setting} h v = {real(epsilon)}",
        f"/\\ bias {setting} = {real(bias_of(penalty, final))}",
    ]
    return Claim(statement, f"prove_game Evidence.{data}")


def _widest(penalty: Fraction, blocks: list[Block]) -> int:
    """μ, which the certificate does not state. Unlike the checker, this passes negative frames."""
    frame = checker.start(penalty)
    widest = 2
    for block in blocks:
        moves = [dict(move.weights.items()) for move in block.moves]
        shown = min(block.repeat, 2)  # no lap is wider than the first two, if none is negative
        for move in moves * shown:
            widest = max(widest, len(checker.add(frame, move)))
        for move in moves if block.repeat > shown else []:
            checker.add(frame, move, block.repeat - shown)
    return widest


def _protocol(document: Document, penalty: Fraction, evidence: Evidence) -> Claim:
    protocol = document["protocol"]
    data, blocks = protocol_data(protocol, evidence)
    final = checker.point(protocol["final_point"], "protocol.final_point")
    setting = f"{argument(penalty)} {point(final)}"
    widest = integer(_widest(penalty, blocks))
    steps, rounds, qubits = (
        integer(whole(protocol[key], f"protocol.{key}")) for key in ("steps", "rounds", "qubits")
    )
    statement = [
        f"exists moves, time_dependent_game {setting} moves",
        f"/\\ steps moves = {steps}",
        f"/\\ widest_frame_at_most {argument(penalty)} moves {widest}",
        f"/\\ bias {setting} = {real(checker.number(protocol['bias'], 'protocol.bias'))}",
        f"/\\ rounds {steps} = {rounds}",
        f"/\\ qubits {widest} = {qubits}",
    ]
    return Claim(statement, f"prove_protocol Evidence.{data}")


def _counterexample(document: Document, _penalty: Fraction, _evidence: Evidence) -> Claim:
    found = checker.record(document["counterexample"], "counterexample", "direction at line lambda")
    line = []
    for item, here in checker.array(found["line"], "counterexample.line", checker.MAX_LINE):
        x, a = checker.row(item, here, 2)
        line.append((checker.coordinate(x, here), checker.number(a, here)))
    if found["lambda"] is None:
        reason = f"total l = {real(checker.total(a for _, a in line))}"
    else:
        lam = checker.number(found["lambda"], "counterexample.lambda")
        value = checker.total(-a / (lam + x) for x, a in line if lam + x)  # Coq refuses λ ≤ 0
        reason = f"profile l {argument(lam)} = {real(value)}"
    statement = [f"let l := {listed(map(point, line))} in", f"~ valid_line l /\\ {reason}"]
    return Claim(statement, "prove_counterexample")


def _row(item: Any, place: str, evidence: Evidence) -> str:
    line = checker.record(item, place, "constant atoms")
    constant = checker.number(line["constant"], f"{place}.constant")
    atoms = []
    for atom, here in checker.array(line["atoms"], f"{place}.atoms", checker.MAX_ATOMS):
        lam, u = checker.row(atom, here, 2)
        kind = "Slope" if lam == "inf" else f"Pole {evidence.rational(checker.number(lam, here))}"
        atoms.append((kind, checker.number(u, here)))
    scale = lcm(constant.denominator, *(u.denominator for _, u in atoms))
    terms = listed(f"{kind} (BigQ.Qz {big(u * scale)})" for kind, u in atoms)
    head = f"{evidence.rational(scale)} {evidence.rational(constant * scale)}"
    return evidence.define("row", f"Row {head} {terms}")


def _obstruction(document: Document, penalty: Fraction, evidence: Evidence) -> Claim:
    place = "obstruction"
    found = checker.record(document[place], place, "grid final_point epsilon_at_least lines")
    grid = checker.array(found["grid"], f"{place}.grid", checker.MAX_GRID)
    lines = checker.array(found["lines"], f"{place}.lines", checker.MAX_GRID)
    final = checker.point(found["final_point"], f"{place}.final_point")
    statement = [
        f"epsilon_at_least {argument(penalty)} {point(final)}",
        listed(real(checker.coordinate(*item)) for item in grid),
        argument(checker.number(found["epsilon_at_least"], f"{place}.epsilon_at_least")),
    ]
    rows = listed(_row(*line, evidence) for line in lines)
    data = evidence.define("potential", f"({rows} : list row_data)")
    return Claim(statement, f"prove_obstruction Evidence.{data}")


SECTIONS: dict[str, Exporter] = {
    "game": _game,
    "protocol": _protocol,
    "counterexample": _counterexample,
    "obstruction": _obstruction,
    "lower_bound": lower_bound_claim,
    "quantum": quantum_claim,
    "analysis": analysis_claim,
    "theorem": theorem_claim,
}
