"""A second opinion on an `analysis` section, in dense floats and by cvxpy.

It shares no code with the checker or the prover, and reads neither the attacks nor the bounds. It
solves Kitaev's primal with Clarabel, so it sees only errors above `TOLERANCE`.
"""

import json
import warnings
from fractions import Fraction as F
from functools import cache
from itertools import groupby

import cvxpy as cp
import numpy as np
from scipy.linalg import orth

TOLERANCE = 2e-6
OTHER = {"alice": "bob", "bob": "alice"}


def dense(matrix, own, message):
    result = np.zeros((own, message, own, message), complex)
    for entry in matrix["entries"]:
        parts = (float(F(part) / F(matrix["denominator"])) for part in entry[4:])
        result[tuple(map(int, entry[:4]))] = complex(*parts)
    return result.reshape(own * message, -1)


def last_levels(turns, alice, message, bob):
    """The probability of each pair of Alice's and Bob's last levels."""
    state = np.zeros((alice, message, bob), complex)
    state[0, 0, 0] = 1
    for player, matrix in turns:
        own, rule = (alice, "xyam,amb->xyb") if player == "alice" else (bob, "xybm,amb->ayx")
        state = np.einsum(rule, matrix.reshape(own, message, own, message), state)
    return (abs(state) ** 2).sum(axis=1)


def best_reward(turns, honest, own, message, pay):
    """`held` is the honest register's state, in a basis of what it can reach."""
    basis = np.eye(own)[:, :1]
    held = np.eye(1)
    constraints = []
    for position, (player, run) in enumerate(groupby(turns, lambda turn: turn[0])):
        if player != honest:
            continue
        arriving = message if position else 1
        product = np.kron(basis, np.eye(message)[:, :arriving])
        for _, matrix in run:
            product = matrix @ product
        state = cp.Variable((product.shape[1],) * 2, hermitian=True)
        marginal = sum(state[level::arriving, level::arriving] for level in range(arriving))
        constraints += [state >> 0, marginal == held]
        rows = [product[level::message] for level in range(message)]
        if not product.any():
            return 0.0
        basis = orth(np.hstack(rows), rcond=1e-9)
        held = sum(basis.conj().T @ each @ state @ (each.conj().T @ basis) for each in rows)
    last = basis @ held @ basis.conj().T
    reward = sum(worth * last[level, level] for level, worth in enumerate(pay))
    if not constraints:
        return reward
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return cp.Problem(cp.Maximize(cp.real(reward)), constraints).solve(cp.CLARABEL)


@cache
def true_values(listed, penalty, scale):
    """Of the listed protocol with each turn scaled, or None if a turn is no contraction."""
    levels, verdicts, written = json.loads(listed)
    alice, message, bob = (int(levels[name]) for name in ("alice", "message", "bob"))
    turns = [
        (turn["player"], scale * dense(turn["operator"], int(levels[turn["player"]]), message))
        for turn in written
    ]
    if any(np.linalg.norm(matrix, 2) > 1 + 1e-13 for _, matrix in turns):
        return None
    chances = last_levels(turns, alice, message, bob)
    values = {}
    for player, other in OTHER.items():
        naming = [np.array(verdicts[each]) == player for each in OTHER]
        values["honest", player] = chances[np.ix_(*naming)].sum()
        worth = {player: penalty + 1, other: penalty, "abort": 0}
        pay = [worth[verdict] for verdict in verdicts[other]]
        values["reward", player] = best_reward(turns, other, len(pay), message, pay)
    return values


def analysis(section, penalty, document=None):
    """Whether the claim holds for two protocols that it covers: the listed and a lossier one."""
    listed = json.dumps([section[key] for key in ("levels", "verdicts", "turns")])
    lossier = round(max(0.0, 1 - float(F(section["radius"]))), 12)
    for scale in {1.0, lossier}:
        values = true_values(listed, round(float(penalty), 12), scale)
        if values is None:
            return False
        for (key, player), value in values.items():
            low, high = map(F, section[key][player])
            tolerance = TOLERANCE if key == "reward" else 1e-11
            if not low - tolerance <= value <= high + tolerance:
                return False
    return True
