"""The QR factorisation of a matrix whose rows come in stages, along a chain.

The unknowns are a chain of equally wide links, and a border. The rows of stage j touch only link j,
link j+1 and the border, so the triangular factor has the same shape, and costs a time linear in the
number of links. Leading axes hold independent matrices, which are factored side by side.
"""

import numpy as np
from scipy.linalg.lapack import dgeqrt, dtpqrt

from certify.prover.lower_bound.strips.basis import Floats

_PANEL = 16  # columns that LAPACK reflects at a time


def triangle(rows: Floats) -> Floats:
    """At most as many rows as columns, upper triangular, with the same RᵀR as `rows`."""
    if rows.ndim > 2:
        return np.asarray(np.linalg.qr(rows, mode="r"))
    kept = min(rows.shape)
    reflected, _, _ = dgeqrt(min(_PANEL, kept), rows)  # at these sizes it is the quicker routine
    return np.asarray(np.triu(reflected[:kept]))


def factor_chain(stages: Floats | list[Floats], width: int) -> tuple[Floats, Floats]:
    """The factor's rows for each link, laid out like the stages, and its triangle for the border.

    `stages[j]` has the columns of link j, of link j+1 and of the border, in that order, and at
    least 2·width rows. The last stage must be zero on the link that does not follow it.
    """
    links = []
    leftovers = []
    carried = np.zeros_like(stages[0][..., :width, :])
    for stage in stages:
        reduced = triangle(np.concatenate([carried, stage], axis=-2))
        links.append(reduced[..., :width, :])
        next_link = reduced[..., width : 2 * width, :]
        carried = np.zeros_like(carried)
        carried[..., :width] = next_link[..., width : 2 * width]
        carried[..., 2 * width :] = next_link[..., 2 * width :]
        leftovers.append(reduced[..., 2 * width :, 2 * width :])
    leftovers.append(carried[..., 2 * width :])
    return np.array(links), triangle(np.concatenate(leftovers, axis=-2))


def assemble(links: Floats, border: Floats) -> Floats:
    """The whole triangular factor, from what `factor_chain` returns for one matrix."""
    count, width, _ = links.shape
    chain = count * width
    whole = np.zeros((chain + len(border), chain + len(border)), order="F")  # as LAPACK has it
    for j, link in enumerate(links):
        first = j * width
        reach = min(2 * width, chain - first)
        whole[first : first + width, first : first + reach] = link[:, :reach]
        whole[first : first + width, chain:] = link[:, 2 * width :]
    whole[chain:, chain:] = border
    return whole


def with_rows(factor: Floats, rows: Floats) -> Floats:
    """The triangular factor after a few more rows, which may touch every unknown."""
    return np.asarray(dtpqrt(0, min(_PANEL, len(factor)), factor, rows, overwrite_a=True)[0])
