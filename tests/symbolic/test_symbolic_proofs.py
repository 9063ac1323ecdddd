"""The symbolic proofs hold, can fail, and are about the formulas that the prover uses."""

from dataclasses import fields
from types import SimpleNamespace

import pytest
from sympy import Float, S, Symbol, cancel, sqrt, symbols

from certify.prover.lower_bound.ends import Ends
from certify.prover.theorem36.premises import Premises
from proofs.symbolic import LEMMAS, algebra, catalyst, merge, potentials, printed, splits

(p,), (n, m), free = algebra.positives("p"), algebra.nonnegatives("n m"), Symbol("free")


@pytest.mark.parametrize("lemma", LEMMAS, ids=lambda lemma: lemma.__name__)
def test_lemma(lemma):
    lemma()  # raises NotProved unless it holds


@pytest.mark.parametrize(
    ("rule", "arguments"),
    [
        (algebra.positive, [n]),
        (algebra.positive, [n * p + m]),
        (algebra.positive, [S.Zero]),
        (algebra.positive, [p / (-1 - n)]),
        (algebra.positive, [p / n]),
        (algebra.nonnegative, [p - n]),
        (algebra.nonnegative, [free + 1]),
        (algebra.nonnegative, [1 / (p - 1)]),
        (algebra.nonnegative, [sqrt(p) - 1]),
        (algebra.nonnegative, [Float(0.1) * p]),
        (algebra.equal, [p, p + S(10) ** -99]),
        (algebra.equal, [(n**2 - 1) / (n - 1), n + 1]),
        (algebra.equal, [1 / n, 1 / n]),
        (algebra.valid, [[(p, 1), (p + 1, -1)]]),
        (algebra.valid, [[(p, -2), (p + 1, 1)]]),
        (algebra.valid, [[(-p, -1), (p, 1)]]),
    ],
)
def test_a_false_or_undefined_statement_is_not_proved(rule, arguments):
    with pytest.raises(algebra.NotProved):
        rule(*arguments)


@pytest.mark.parametrize(
    ("module", "formula", "lemma"),
    [
        (splits, "share", splits.splits_are_valid),
        (splits, "c1_limit", splits.range_of_c1),
        (printed, "discriminant", printed.corrected_weight),
        (catalyst, "delta_c", catalyst.delta_min_is_the_threshold),
        (merge, "delta_max", merge.merge_is_valid),
        (merge, "sent_ahead", merge.err_is_least),
        (potentials, "u", potentials.along_a_line),
        (potentials, "slope", potentials.spread_is_bounded),
        (potentials, "cost", potentials.between_the_ends),
        (potentials, "least_d", potentials.weight_in_the_window),
        (potentials, "omega", potentials.weight_in_the_window),
        (potentials, "squeezed", potentials.squeezing_keeps_lines_valid),
        (potentials, "weight", potentials.chebyshev_markov),
    ],
    ids=lambda value: getattr(value, "__name__", value),
)
def test_a_formula_that_is_slightly_off_breaks_its_lemma(monkeypatch, module, formula, lemma):
    true = getattr(module, formula)
    monkeypatch.setattr(module, formula, lambda *given: true(*given) * (1 + S(10) ** -9))
    with pytest.raises(algebra.NotProved):
        lemma()


def test_the_prover_computes_these_very_formulas():
    penalty, m1, m2, c1, delta, e1, e2, norm = symbols("penalty m1 m2 c1 delta e1 e2 norm")
    known = {"epsilon1": e1, "epsilon2": e2, "catalyst_norm": norm, "m1": m1}
    unused = dict.fromkeys(field.name for field in fields(Premises))
    prover = Premises(**unused | known | {"game": SimpleNamespace(penalty=penalty)})
    pairs = [
        (prover.split_weights(m2)[0], splits.share(penalty + 1, m1, m2)),
        (prover.split_weights(m2)[1], splits.share(penalty, m1, m2)),
        (prover.c1_limit, splits.c1_limit(penalty, m1)),
        *zip(prover.m2_quadratic(c1), splits.m2_quadratic(penalty, m1, c1), strict=True),
        (prover.delta_min(c1), catalyst.delta_min(e1, e2, c1)),
        (prover.delta_c(c1, delta), catalyst.delta_c(e1, e2, c1, delta)),
        (prover.eta2(c1, delta), catalyst.eta2(e1, e2, c1, delta, norm)),
    ]
    assert [cancel(ours - proved) for ours, proved in pairs] == [0] * len(pairs)


def test_the_lower_bounds_gain_is_the_fall_of_these_very_functions():
    low, high, beta = symbols("low high beta")
    ends = Ends((low, high), beta)
    f = potentials.f(beta, beta, low + high) - potentials.f(low, high, low + high)
    p = potentials.p(low, high) - potentials.p(beta, beta)
    assert cancel(ends.cost(potentials.a) - f) == 0
    assert cancel(ends.reward(potentials.a) - p) == 0
