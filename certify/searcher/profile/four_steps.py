"""The four steps of section 7 of arXiv:2510.03218v1, in floats.

A move is a matrix whose entry [i, j] is at x = S[j], y = S[i], so h's lines are its rows. v is hᵀ.
"""

import warnings

import numpy as np
from scipy.optimize import nnls

from certify.errors import Undecided
from certify.searcher.clock import Deadline
from certify.searcher.direct.design import Floats

# Profiles leave h's antisymmetric part free. This slight cost on the weights picks the least.
_RIDGE = 1e-7


def profile_map(grid: Floats, lambdas: Floats) -> Floats:
    """H, from a line on S to its profile on T. The first row is λ = −1: the line's sum."""
    return np.vstack([np.ones(len(grid)), np.outer(lambdas, grid) / np.add.outer(lambdas, grid)])


def line_basis(profiles: Floats, truncation: int) -> Floats:
    """Step 1. Columns that span D(V): the lines of sum zero whose profiles are the largest."""
    size = profiles.shape[1]
    differences = np.eye(size, size - 1) - np.eye(size, size - 1, -1)
    return np.asarray(differences @ np.linalg.svd(profiles @ differences)[2][:truncation].T)


def match_profile(profiles: Floats, basis: Floats, target: Floats, deadline: Deadline) -> Floats:
    """Step 2. The h with T-valid rows in D(V) for which h + hᵀ is nearest the target in profile."""
    import cvxpy as cp

    factors = cp.Variable((len(target), basis.shape[1]))
    h, root = factors @ basis.T, np.linalg.qr(profiles).R  # ‖root·r·rootᵀ‖ = ‖H·r·Hᵀ‖
    distance = cp.norm(root @ (h + h.T - target) @ root.T, "fro")
    problem = cp.Problem(
        cp.Minimize(distance + _RIDGE * cp.norm(h, "fro")),
        [factors @ (_unit_rows(profiles[1:]) @ basis).T >= 0],
    )
    deadline.check()
    try:
        with warnings.catch_warnings(action="ignore"):  # an inaccurate guess is still a guess
            problem.solve(solver=cp.CLARABEL, time_limit=deadline.left())
    except cp.SolverError:
        deadline.check()
    if factors.value is None:
        raise Undecided("the solver gave up on matching the profile")
    return np.asarray(factors.value @ basis.T)


def correct(profiles: Floats, h: Floats, target: Floats) -> Floats:
    """Step 3. h + p, where p + pᵀ is all that h + hᵀ misses and p's rows have small profiles."""
    vectors = np.linalg.svd(profiles)[2]
    parts = vectors @ (target - h - h.T) @ vectors.T
    return np.asarray(h + vectors.T @ (np.triu(parts, 1) + np.diag(np.diag(parts)) / 2) @ vectors)


def project(profiles: Floats, h: Floats) -> Floats:
    """Step 4. The nearest move whose rows are T-valid, which includes that they sum to zero."""
    normals = _unit_rows(profiles[1:]).T
    rows = h - h.mean(axis=1, keepdims=True)
    try:  # Moreau: a row less its projection on the polar cone
        return np.array([row + normals @ nnls(normals, -row, maxiter=10**5)[0] for row in rows])
    except RuntimeError:
        raise Undecided("the solver gave up on the projection") from None


def _unit_rows(profiles: Floats) -> Floats:
    """The same conditions on lines of sum zero, evenly scaled."""
    centred = profiles - profiles.mean(axis=1, keepdims=True)
    lengths = np.linalg.norm(centred, axis=1, keepdims=True)
    return np.asarray(centred / np.where(lengths > 0, lengths, 1))


def four_steps(
    grid: Floats, lambdas: Floats, truncation: int, target: Floats, deadline: Deadline
) -> Floats:
    """A T-valid h for which h + hᵀ is near the target, e − s."""
    profiles = profile_map(grid, lambdas)
    h = match_profile(profiles, line_basis(profiles, truncation), target, deadline)
    return project(profiles, correct(profiles, h, target))
