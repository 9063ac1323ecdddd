"""The Spekkens–Rudolph protocol with a penalty, from section 9.1 of arXiv:2510.03218v1."""

from fractions import Fraction
from itertools import pairwise

from certify.errors import Undecided
from certify.model import HALF, Block, Direction, Move, Protocol, Weights, start
from certify.model.numbers import round_down, round_up

_DIGITS = 12  # significant digits of the two biases that enclose the best
_LARGEST_SDP_PENALTY = 100  # the solver's error grows with Λ, while the bias shrinks


def _split_targets(penalty: Fraction, bias: Fraction) -> tuple[Fraction, Fraction]:
    """z₁ and z₂: the merges fix both, once the weight at z₁ is p = ½ − bias."""
    near = penalty + HALF + bias
    return near, (near * (HALF + bias) - penalty / 2) / bias


def best_bias(penalty: Fraction) -> tuple[Fraction, Fraction]:
    """A bias at which the opening split is invalid, and a slightly higher one at which it is valid.

    The split's slack rises with the bias, so the family's best lies between the two.

    >>> [float(end) for end in best_bias(Fraction(0))]
    [0.207106781186, 0.207106781187]
    """

    def valid(bias: Fraction) -> bool:
        near, far = _split_targets(penalty, bias)
        return (HALF - bias) / near + bias / far <= HALF / (penalty + 1)

    low = Fraction(1, 4)
    high = HALF
    while valid(low):
        high = low
        low = low * low
    # Bisect: by ratio while the ends are octaves apart, and then by difference.
    while high - low > high / 10 ** (_DIGITS + 3):
        octaves = int(high / low).bit_length()
        middle = low * 2 ** (octaves // 2) if octaves > 2 else (low + high) / 2
        if valid(middle):
            high = middle
        else:
            low = middle
    return round_down(low, _DIGITS), round_up(high, _DIGITS)


def protocol(penalty: Fraction, bias: Fraction) -> Protocol:
    """A split, a raise and two merges. The split is valid only from the family's best bias on."""
    near, far = _split_targets(penalty, bias)
    lose = penalty
    win = penalty + 1
    frames = [
        start(penalty),
        Weights({(lose, win): HALF, (near, lose): HALF - bias, (far, lose): bias}),
        Weights({(lose, win): HALF, (near, lose): HALF - bias, (far, win): bias}),
        Weights({(near, win): HALF + bias, (near, lose): HALF - bias}),
        Weights.unit((near, near)),
    ]
    moves = tuple(
        Move(direction, after - before)
        for direction, (before, after) in zip([*Direction] * 2, pairwise(frames), strict=True)
    )
    return Protocol(penalty, (Block(1, moves),), (near, near))


def cheating_biases(penalty: Fraction, x: Fraction) -> tuple[float, float]:
    """Alice's and Bob's best bias against the measurement x, from the two SDPs, in floats."""
    import cvxpy as cp
    import numpy as np

    if penalty > _LARGEST_SDP_PENALTY:
        raise Undecided("Λ is too large for double precision")
    share = float(x)
    lose = float(penalty)
    psi = np.array([np.sqrt(share), 0, 0, np.sqrt(1 - share)])
    first = np.array([1 / (2 * share), 0])  # the diagonal of E₀
    roots = [np.kron(np.eye(2), np.diag(np.sqrt(effect))) for effect in (first, 1 - first)]
    passes = [np.outer(root @ psi, root @ psi) / np.sum((root @ psi) ** 2) for root in roots]

    rho = cp.Variable((4, 4), PSD=True)
    reward = (lose + 1) * roots[1] @ passes[1] @ roots[1] + lose * roots[0] @ roots[0]
    alice = cp.Problem(cp.Maximize(cp.trace(reward @ rho)), [cp.trace(rho) == 1])

    sigma = cp.Variable((8, 8), PSD=True)
    zero = np.diag([1.0, 0])
    one = np.diag([0, 1.0])
    reward = (lose + 1) * np.kron(passes[0], zero) + lose * np.kron(np.eye(4), one)
    marginal = cp.partial_trace(sigma, (2, 4), 1) == np.diag([share, 1 - share])
    bob = cp.Problem(cp.Maximize(cp.trace(reward @ sigma)), [marginal])

    for problem in (alice, bob):
        try:
            problem.solve(solver=cp.CLARABEL)
        except cp.SolverError as error:
            raise Undecided(f"the SDP solver gave up: {error}") from None
        if problem.status != cp.OPTIMAL:
            raise Undecided(f"the SDP solver gave up: {problem.status}")
    return float(alice.value) - lose - 0.5, float(bob.value) - lose - 0.5
