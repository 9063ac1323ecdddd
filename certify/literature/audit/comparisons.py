"""The figures of sections 9 and 10, about other protocols."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from certify.literature import analysed, formulas, spekkens_rudolph
from certify.literature.audit.finding import Audit, Finding, Standing, about, agrees
from certify.literature.baselines import certify_spekkens_rudolph
from certify.literature.catalogue import Baseline, Name
from certify.model import HALF
from certify.model.analysis import Enclosure
from certify.model.quantum_protocol import Player
from certify.prover.certificate_writer import make_certificate
from certify.prover.lines.counterexample import invalid_lines
from certify.prover.numerics.enclosure import Value, ball, enclose

_SAMPLED_POWERS = (3, 6, 9, 12)
_PRINTED_X = "0.653"
_DIP_MESSAGES = 30  # close to the limit, and still a small certificate
_NEAR = Fraction(1, 1000)  # so close to a limit, a bias agrees with it as far as a figure shows
_ABDR_ROOTS = (3, 4)  # √Λ, so that the published reward is rational
_SAME = Fraction(1, 10**8)  # an enclosure this close to a value bears it out


class _Biases(NamedTuple):
    """By how much each cheater's best reward exceeds Λ + ½."""

    alice: Enclosure
    bob: Enclosure

    @property
    def greater(self) -> Enclosure:
        return Enclosure(*map(max, self.alice, self.bob))


def findings(audit: Audit) -> Iterator[Finding]:
    yield from _spekkens_rudolph(audit)
    yield _dip_dip_boom(audit)
    yield from _expansions()
    yield from _abdr(audit)


def _analysed(audit: Audit, stem: str, found: Baseline) -> tuple[_Biases, str]:
    """What an analysed protocol's certificate says of each cheater, and the name of its file."""
    assert found.certificate is not None
    figures = found.certificate.figures
    honest = found.certificate.penalty + HALF
    ends = (
        Enclosure(*(figures[f"reward_{player}_{end}"] - honest for end in ("low", "high")))
        for player in Player
    )
    return _Biases(*ends), audit.keep(stem, found.certificate)


def _spekkens_rudolph(audit: Audit) -> Iterator[Finding]:
    made = {penalty: certify_spekkens_rudolph(Fraction(penalty)) for penalty in (0, 1, 6)}
    names = {p: audit.keep(f"spekkens-rudolph-{p}", certificate) for p, certificate in made.items()}
    bias = {penalty: certificate.figures["bias"] for penalty, certificate in made.items()}
    which = "§9.1 names no Λ for this, and its figure is for Λ = 6. We take Λ = 1"

    def row(claim: str, stated: str, value: Value, assumptions: str, *files: str) -> Finding:
        verdict = Standing.of(agrees(stated, value))
        claim = f"Spekkens–Rudolph: {claim}"
        return Finding("§9.1", claim, stated, about(value, 6), assumptions, verdict, files)

    plain, name = _analysed(
        audit, "spekkens-rudolph-0-attacks", analysed.spekkens_rudolph(Fraction(0), None)
    )
    both_sides = "The protocol's best attacks, enclosed from both sides, and its point game."
    yield row("the bias at Λ = 0", "0.207", plain.greater.high, both_sides, name, names[0])
    _, balanced = _analysed(
        audit, "spekkens-rudolph-1-attacks", analysed.spekkens_rudolph(Fraction(1), None)
    )
    printed, attacked = _analysed(
        audit,
        "spekkens-rudolph-1-printed-x",
        analysed.spekkens_rudolph(Fraction(1), Fraction(_PRINTED_X)),
    )
    yield row(
        "the best x",
        _PRINTED_X,
        HALF + bias[1],
        f"{which}; Λ = 6 gives {about(HALF + bias[6], 6)}.",
        balanced,
        names[1],
        names[6],
    )
    too_good = spekkens_rudolph.protocol(Fraction(1), Fraction("0.153"))
    refuted = [
        audit.keep(
            "spekkens-rudolph-1-below", make_certificate(too_good.penalty, counterexample=found)
        )
        for found in invalid_lines(too_good.directed_moves())
    ]
    yield row(
        "the best bias",
        "0.152",
        bias[1],
        f"{which}, which fits x = ½ + bias. At x = {_PRINTED_X}, an explicit attack has the bias "
        f"{about(printed.greater.low, 6)}. The counterexample is the split at bias 0.153.",
        balanced,
        attacked,
        names[1],
        *refuted,
    )
    figures = made[1].figures
    listed = audit.certificates[balanced].figures
    counted = f"By Theorem 34. As §9.1 lists it, it takes {listed['analysis_messages']}."
    yield row("the messages", "8", figures["rounds"], counted, names[1], balanced)
    counted = (
        f"By Theorem 34, which §9.1 cites, with μ = {figures['widest_frame']}. "
        f"As §9.1 lists it, its registers fit in {listed['analysis_qubits']}."
    )
    yield row("the qubits", "6", figures["qubits"], counted, names[1], balanced)


def _dip_dip_boom(audit: Audit) -> Finding:
    penalty = Fraction(1)
    biases, name = _analysed(audit, "dip-dip-boom-1", analysed.dip_dip_boom(penalty, _DIP_MESSAGES))
    limit = formulas.dip_dip_boom(penalty)["bias"]
    assert limit is not None
    found = biases.greater
    is_near = limit.upper < found.low and found.high < limit.lower + _NEAR
    return Finding(
        "§9.2",
        "Dip-Dip-Boom: a long protocol comes near the reward R*",
        f"bias {about(limit.upper, 6)} in the limit, at Λ = 1",
        f"bias {about(found.high, 6)} in {_DIP_MESSAGES} messages",
        "R* is the root of the equation in §9.2. The certificate encloses the best attacks on one "
        "protocol, which proves no limit.",
        Standing.CONFIRMED if is_near else Standing.NOT_CHECKABLE,
        (name,),
    )


def _remainders(penalty: Fraction) -> dict[str, Value]:
    """How far each expansion is from R*, in units of its O-term."""
    p = ball(penalty)
    reward = formulas.limit_reward(penalty)
    first, second = formulas.expansions(penalty)
    return {"47": abs(reward - first) * p, "48": abs(reward - second) * (p / p.log()) ** 3}


def _expansions() -> Iterator[Finding]:
    tables = [enclose(partial(_remainders, Fraction(10**power)), 2) for power in _SAMPLED_POWERS]
    sampled = ", ".join(f"1e{power}" for power in _SAMPLED_POWERS)
    for claim, term in (("47", "1/Λ"), ("48", "log³Λ/Λ³")):
        sizes = [size.upper for table in tables if (size := table[claim])]
        small = len(sizes) == len(tables) and max(sizes) < 1
        yield Finding(
            f"Claim {claim}",
            "Dip-Dip-Boom: the expansion of R* for large Λ",
            f"off by O({term})",
            f"off by at most {about(max(sizes))} × {term}",
            f"Against the root of the equation in §9.2, at Λ = {sampled}. Samples prove no limit.",
            Standing.FORMULAS_ONLY if small else Standing.NOT_CHECKABLE,
        )


def _abdr(audit: Audit) -> Iterator[Finding]:
    penalties = [Fraction(root**2) for root in _ABDR_ROOTS]
    stated = [Fraction(1, root) for root in _ABDR_ROOTS]
    biases, names = zip(
        *(_analysed(audit, f"abdr-{each}", analysed.abdr_as_published(each)) for each in penalties),
        strict=True,
    )
    at = " and ".join(map(str, penalties))

    def row(claim: str, found: list[Enclosure], assumptions: str, *more: str) -> Finding:
        pairs = zip(found, stated, strict=True)
        holds = all(abs(end - value) <= _SAME for ends, value in pairs for end in ends)
        return Finding(
            "§9.3",
            f"ABDR04: {claim}",
            f"1/√Λ: {' and '.join(about(value, 6) for value in stated)}",
            " and ".join(about(ends.high, 6) for ends in found),
            f"At Λ = {at}, with δ = 2/√Λ. {assumptions}",
            Standing.of(holds),
            (*names, *more),
        )

    yield row(
        "the bias",
        [each.greater for each in biases],
        "It is enclosed from both sides, and is Bob's.",
    )
    better = analysed.commitment(Name.ABDR, penalties[0], None)
    balanced, name = _analysed(audit, f"abdr-{penalties[0]}-balanced", better)
    yield row(
        "a cheating Alice gains as much as Bob",
        [each.alice for each in biases],
        "The formula does bound her from above, and the protocol's bias is as stated. "
        f"It leaves room: at Λ = {penalties[0]}, δ = {about(Fraction(better.details['delta']), 6)} "
        f"gives both players the bias {about(balanced.greater.high, 6)}.",
        name,
    )
