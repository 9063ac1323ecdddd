"""Both cheaters' programs in floats, as a user of cvxpy would write them. It proves nothing.

    python float_attacks.py ARRAYS.npz

The file has each player's dense turns and what their levels pay the cheater, and `first` names the
player who begins. The players must alternate. Nothing of certify is imported.
"""

import sys
import warnings

import cvxpy as cp
import numpy as np


def best_reward(turns: np.ndarray, pay: np.ndarray, begins: bool) -> float:
    shape = (len(pay), turns.shape[1] // len(pay))
    kind = {"hermitian" if np.iscomplexobj(turns) else "symmetric": True}
    held = np.diag(np.eye(len(pay))[0])
    constraints = []
    for number, turn in enumerate(turns):
        state = cp.Variable(turn.shape, **kind)
        constraints += [state >> 0, cp.partial_trace(state, shape, 1) == held]
        if begins and number == 0:
            constraints.append(state[0, 0] == 1)
        held = cp.partial_trace(turn @ state @ turn.conj().T, shape, 1)
    reward = pay @ cp.diag(held)
    goal = cp.Maximize(cp.real(reward) if np.iscomplexobj(turns) else reward)
    return float(cp.Problem(goal, constraints).solve(cp.CLARABEL))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with np.load(sys.argv[1]) as file:
        for honest in ("alice", "bob"):
            print(
                best_reward(file[f"{honest}_turns"], file[f"{honest}_pay"], file["first"] == honest)
            )
