"""One cheater's semidefinite program, on what the honest register can reach (Kitaev's formalism).

    Dual:   minimise Z₀, where Z_(i−1) ⊗ I ⪰ T_i†(Z_i ⊗ I)T_i and the last Z is the pay R.
    Primal: maximise tr(R·σ_last) over states ρ_i ⪰ 0 of the honest register and the message, where
            ρ_i has the marginal σ_(i−1), T_i·ρ_i·T_i† has the marginal σ_i, and σ₀ = |0⟩⟨0|.

On the whole register the primal has no interior and the dual's optimum is not attained, so a solver
stalls. Each class of levels therefore gets a basis of the subspace that it can reach. A basis
vector is as long as the greatest amplitude that it can carry, roughly, so that rare branches are
solved as accurately as common ones. Every matrix here is written in those bases.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from certify.model.quantum_protocol import Outcome, Player, QuantumProtocol
from certify.prover.analysis import limits
from certify.prover.analysis.arrays import Array
from certify.prover.analysis.packing import unpack
from certify.prover.analysis.stages import Stage, blocks_of, classes_of, groups, stages_of

_LEAST_AMPLITUDE = 1e-13
"""A direction that can carry no more than this is rounding error, and counts as out of reach."""


@dataclass(eq=False)
class Space:
    """A class of the honest register's levels at one time, and what it can reach."""

    levels: Array
    directions: Array
    """A unitary on those levels. Its first columns span the subspace that can be reached."""
    lengths: Array
    """Of the basis vectors, which lie along those first columns."""
    leak: float = 0.0
    """The greatest amplitude along the other columns."""
    unknowns: Array = field(default_factory=lambda: np.zeros(0, np.intp))
    """Where the solver keeps its Z."""

    @property
    def size(self) -> int:
        return len(self.lengths)

    @property
    def basis(self) -> Array:
        """The basis vectors, as columns."""
        return np.asarray(self.directions[:, : self.size] * self.lengths)

    @property
    def inverse(self) -> Array:
        """From a vector on these levels to its coordinates in the basis."""
        return np.asarray((self.directions[:, : self.size] / self.lengths).conj().T)


class Cell(NamedTuple):
    space: Space
    message: int
    matrix: Array
    """From the block's vectors to the part that arrives in this cell, or that leaves in it."""


class Block(NamedTuple):
    """One inequality of the dual, and one state of the primal."""

    stage: int
    arriving: list[Cell]
    leaving: list[Cell]
    """Empty in the last stage."""
    pay: Array
    """T†RT in the last stage, and 0 in the others."""

    @property
    def spaces(self) -> list[Space]:
        return list(dict.fromkeys(cell.space for cell in [*self.arriving, *self.leaving]))


@dataclass(frozen=True)
class Program:
    spaces: list[list[Space]]
    """Before each stage."""
    blocks: list[Block]
    is_complex: bool
    unknowns: int
    """Real numbers in all the Z. The first is Z₀."""

    def matrix(self, space: Space, solution: Array) -> Array:
        """This space's Z, from the values of all the unknowns."""
        return unpack(solution[space.unknowns], space.size, self.is_complex)


def pay_of(protocol: QuantumProtocol, cheater: Player) -> Array:
    """What each of the honest player's last levels pays the cheater, as a share of Λ+1."""
    worth = {
        Outcome(cheater): 1.0,
        Outcome(cheater.opponent): float(protocol.penalty / (protocol.penalty + 1)),
        Outcome.ABORT: 0.0,
    }
    return np.array([worth[verdict] for verdict in protocol.verdicts[cheater.opponent]])


def program_against(protocol: QuantumProtocol, cheater: Player) -> Program:
    """This cheater's program, in units of Λ+1. Raises `InputError` if it is too large."""
    return program_of(stages_of(protocol, cheater.opponent), pay_of(protocol, cheater))


def program_of(stages: Sequence[Stage], pay: Array) -> Program:
    """The program for these stages, with `pay` for each last level."""
    is_complex = any(np.iscomplexobj(stage.values) for stage in stages)
    classes = [_Classes(labels) for labels in classes_of(stages, len(pay))]
    first = classes[0].members(0)
    spaces = {0: Space(first, np.eye(len(first)), np.ones(1))}
    by_stage = []
    blocks = []
    unknowns = 0
    for index, stage in enumerate(stages):
        for space in spaces.values():
            count = space.size**2 if is_complex else space.size * (space.size + 1) // 2
            space.unknowns = np.arange(unknowns, unknowns + count)
            unknowns += count
        by_stage.append(list(spaces.values()))
        before, after = classes[index : index + 2]
        pieces = _pieces(stage, before, after, spaces)
        if index + 1 < len(stages):
            spaces = _reached(pieces, after)
            found = [_passing(index, piece, spaces) for piece in pieces]
        else:
            found = [_paying(index, piece, pay) for piece in pieces]
        blocks += [*found, *_idle(index, by_stage[-1], found)]
    _refuse_if_too_large(blocks)
    return Program(by_stage, blocks, is_complex, unknowns)


class _Classes(NamedTuple):
    """The classes at one time. Each goes by its least level."""

    labels: Array

    def members(self, label: int) -> Array:
        return np.flatnonzero(self.labels == label)

    def lay_out(self, own: Array, message: Array) -> tuple[dict[tuple[int, int], slice], Array]:
        """Set the cells of these entries side by side. Gives each cell's span and entry's place."""
        spans = {}
        places = np.zeros(len(own), np.intp)
        start = 0
        for entries in groups(self.labels[own] * (message.max() + 1) + message):
            label = int(self.labels[own[entries[0]]])
            members = self.members(label)
            limits.refuse(len(members), limits.MOST_COUPLED, "coupled levels in a register")
            places[entries] = start + np.searchsorted(members, own[entries])
            spans[label, int(message[entries[0]])] = slice(start, start + len(members))
            start += len(members)
        return spans, places


class _Piece(NamedTuple):
    """A block whose leaving cells have no bases yet."""

    arriving: list[Cell]
    leaving: dict[tuple[int, int], Array]
    """By class and message level, the rows of T for that class's levels."""


def _pieces(
    stage: Stage, before: _Classes, after: _Classes, spaces: dict[int, Space]
) -> list[_Piece]:
    """The stage's blocks, without the cells that nothing reaches."""
    pieces = []
    for entries in groups(blocks_of(stage, before.labels, after.labels)):
        spans_in, columns = before.lay_out(stage.own_in[entries], stage.message_in[entries])
        spans_out, rows = after.lay_out(stage.own_out[entries], stage.message_out[entries])
        height, width = (max(span.stop for span in each.values()) for each in (spans_out, spans_in))
        limits.refuse(width, limits.MOST_COUPLED, "coupled levels in a turn")
        matrix = np.zeros((height, width), stage.values.dtype)
        matrix[rows, columns] = stage.values[entries]

        cells = [
            (spaces[label], message, span)
            for (label, message), span in spans_in.items()
            if label in spaces and spaces[label].size
        ]
        if not cells:
            continue
        image = np.hstack([matrix[:, span] @ space.basis for space, _, span in cells])
        ends = np.cumsum([space.size for space, _, _ in cells])
        selections = np.split(np.eye(ends[-1]), ends[:-1])
        arriving = [
            Cell(space, message, selection)
            for (space, message, _), selection in zip(cells, selections, strict=True)
        ]
        pieces.append(_Piece(arriving, {cell: image[span] for cell, span in spans_out.items()}))
    return pieces


def _reached(pieces: list[_Piece], after: _Classes) -> dict[int, Space]:
    """What each class can reach after a stage.

    A state on n cells is at most n times its diagonal blocks, so this errs towards long vectors.
    """
    images = defaultdict(list)
    for piece in pieces:
        for (label, _), image in piece.leaving.items():
            images[label].append(image * len(piece.arriving) ** 0.5)
    spaces = {}
    for label, parts in images.items():
        square = np.asarray(np.linalg.qr(np.hstack(parts).conj().T, mode="r")).conj().T
        directions, amplitudes, _ = np.linalg.svd(square)
        kept = amplitudes > _LEAST_AMPLITUDE
        lengths = np.minimum(amplitudes[kept], 1)
        spaces[label] = Space(
            after.members(label), directions, lengths, amplitudes[~kept].max(initial=0)
        )
    return spaces


def _passing(stage: int, piece: _Piece, spaces: dict[int, Space]) -> Block:
    leaving = [
        Cell(spaces[label], message, spaces[label].inverse @ image)
        for (label, message), image in piece.leaving.items()
        if spaces[label].size
    ]
    size = piece.arriving[0].matrix.shape[1]
    return Block(stage, piece.arriving, leaving, np.zeros((size, size)))


def _paying(stage: int, piece: _Piece, pay: Array) -> Block:
    """After the last stage every class is one level."""
    paid = sum(pay[level] * image.conj().T @ image for (level, _), image in piece.leaving.items())
    return Block(stage, piece.arriving, [], np.asarray(paid))


def _idle(stage: int, spaces: list[Space], blocks: list[Block]) -> list[Block]:
    """A cell that always aborts asks that Z ⪰ 0. Any other block of its class implies it."""
    used = {cell.space for block in blocks for cell in block.arriving}
    return [
        Block(stage, [Cell(space, 0, np.eye(space.size))], [], np.zeros((space.size,) * 2))
        for space in spaces
        if space.size and space not in used
    ]


def _refuse_if_too_large(blocks: list[Block]) -> None:
    """The solver factors a matrix for each stage, with a row for each entry of its blocks."""
    rows: dict[int, int] = defaultdict(int)
    spaces: dict[int, set[Space]] = defaultdict(set)
    coefficients = 0
    operations = 0
    for block in blocks:
        unknowns = sum(len(space.unknowns) for space in block.spaces)
        coefficients += block.pay.size * unknowns
        operations += block.pay.size * unknowns * (unknowns + len(block.pay))
        rows[block.stage] += min(block.pay.size, unknowns)
        spaces[block.stage].update(block.spaces)
    widths = {stage: sum(len(space.unknowns) for space in spaces[stage]) for stage in spaces}
    for stage, width in widths.items():
        coefficients += (rows[stage] + max(widths.values())) * width // 4
        operations += (rows[stage] + width) * width**2
    limits.refuse(coefficients, limits.MOST_COEFFICIENTS, "coefficients in one cheater's program")
    limits.refuse(operations, limits.MOST_OPERATIONS, "operations in each step of the solver")
