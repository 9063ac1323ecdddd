"""The figures of sections 9 and 10, about other protocols."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from certify.literature import formulas, spekkens_rudolph
from certify.literature.audit.finding import Audit, Finding, Standing, about, agrees
from certify.literature.baselines import certify_spekkens_rudolph
from certify.model import HALF
from certify.prover.certificate_writer import make_certificate
from certify.prover.lines.counterexample import invalid_lines
from certify.prover.numerics.enclosure import Value, ball, enclose

_SAMPLED_POWERS = (3, 6, 9, 12)


def findings(audit: Audit) -> Iterator[Finding]:
    yield from _spekkens_rudolph(audit)
    yield from _dip_dip_boom()
    yield Finding(
        "§9.3",
        "The reward of the ABDR protocol",
        "½ + 1/√Λ",
        "undecided",
        "It is quoted from other work, with no point game.",
        Standing.NOT_CHECKABLE,
    )


def _spekkens_rudolph(audit: Audit) -> Iterator[Finding]:
    made = {penalty: certify_spekkens_rudolph(Fraction(penalty)) for penalty in (0, 1, 6)}
    names = {p: audit.keep(f"spekkens-rudolph-{p}", certificate) for p, certificate in made.items()}
    bias = {penalty: certificate.figures["bias"] for penalty, certificate in made.items()}
    which = "§9.1 names no Λ for this, and its figure is for Λ = 6. We take Λ = 1"

    def row(claim: str, stated: str, value: Value, assumptions: str, *files: str) -> Finding:
        verdict = Standing.of(agrees(stated, value))
        claim = f"Spekkens–Rudolph: {claim}"
        return Finding("§9.1", claim, stated, about(value, 6), assumptions, verdict, files)

    yield row("the bias at Λ = 0", "0.207", bias[0], "The best bias of this point game.", names[0])
    yield row(
        "the best x",
        "0.653",
        HALF + bias[1],
        f"{which}; Λ = 6 gives {about(HALF + bias[6], 6)}.",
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
        f"{which}, which fits x = ½ + bias. The counterexample is the split at bias 0.153.",
        names[1],
        *refuted,
    )
    figures = made[1].figures
    yield row("the messages", "8", figures["rounds"], "By Theorem 34.", names[1])
    counted = f"By Theorem 34, which §9.1 cites, with μ = {figures['widest_frame']}."
    yield row("the qubits", "6", figures["qubits"], counted, names[1])


def _remainders(penalty: Fraction) -> dict[str, Value]:
    """How far each expansion is from R*, in units of its O-term."""
    p = ball(penalty)
    reward = formulas.limit_reward(penalty)
    first, second = formulas.expansions(penalty)
    return {"47": abs(reward - first) * p, "48": abs(reward - second) * (p / p.log()) ** 3}


def _dip_dip_boom() -> Iterator[Finding]:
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
