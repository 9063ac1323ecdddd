"""The direct search: climb in rounds until the bias is reached, then trim the rounds back.

Each rung of the climb starts from the design of the last, so that the grid is always tuned from
close by. Estimates steer; only a certificate counts as a result.
"""

import math
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import islice

import numpy as np

from certify.certificate import Certificate
from certify.checker import show
from certify.errors import Undecided
from certify.model import HALF
from certify.model.numbers import round_up
from certify.prover.certificate_writer import make_certificate
from certify.searcher.clock import OutOfTime
from certify.searcher.direct.design import Design, all_cells
from certify.searcher.direct.exact import certify_design, closed_by_merges, decimal_grid, sharp_bias
from certify.searcher.direct.reshape import (
    aimed_at,
    first_design,
    variations,
    with_steps,
)
from certify.searcher.direct.tuning import PROBES, Candidate, develop, tune
from certify.searcher.request import CutShort, Progress, Request
from certify.searcher.workers import run_all

_MOST_STEPS = 10**10
_LEAST_PENALTY = Fraction(1, 10**4)  # below it, the search runs at Λ = 0 and lifts the result
_WORTH_A_VALUE = 0.006  # the share of the bias that a larger grid must save
_NEAR = 1.015  # estimates are a little high, since tuning samples λ coarsely
_PATIENCE = 3
_FEW_STEPS = 8  # up to here the climb takes one move at a time, and need not gain from each


def _most_cells(qubits: int | None) -> int:
    """The widest frame that fits, which inverts `qubits_for`."""
    return (1 << min(qubits if qubits is not None else 60, 60) // 3) // 2 - 1


def _next_rung(steps: int) -> int:
    """The most steps whose best grid is still near that of so many."""
    if steps < _FEW_STEPS:
        return steps + 1
    return steps * 3 // 2 if steps < 60 else steps * 5 // 2 if steps < 300 else steps * 4


class DirectSearch:
    """`best` is the certified protocol with the fewest rounds so far."""

    def __init__(self, request: Request, frontier: bool) -> None:
        self._request, self._frontier = request, frontier
        self._target = float(request.bias)
        self._aim = self._target  # the estimate that stands for it, once that is known
        self._random = np.random.default_rng(request.seed)
        limits = request.requirements
        self._most_cells = _most_cells(limits.max_qubits)
        self._most_steps = _MOST_STEPS if limits.max_rounds is None else limits.max_rounds // 2
        penalty, given = request.penalty, request.grid
        self._lift = penalty if penalty < _LEAST_PENALTY else Fraction(0)
        # No valid move puts weight on a coordinate of 0.
        self._grid = given and [x for x in given if x > self._lift or x == penalty]
        self._elasticity = 0.5  # of the bias in the steps
        self._closest: Candidate | None = None
        self.best: Certificate | None = None

    def run(self, trim: bool = True) -> Certificate:
        """Raises `Undecided` if nothing is found. Time or Ctrl-C ends it with the best so far."""
        failure: type[Undecided] = CutShort
        try:
            self._search(trim)
            failure = Undecided
            cause = "the search stopped improving"
        except OutOfTime:
            cause = "time ran out"
        except KeyboardInterrupt:
            cause = "interrupted"
        except Undecided as error:
            failure = type(error)
            cause = str(error)
        if failure is CutShort and self._request.must_finish:
            raise CutShort(f"the search did not finish: {cause}")
        if self.best:
            return self.best
        nearest = f"; the nearest was {self._describe(self._closest)}" if self._closest else ""
        raise failure(
            f"no protocol was found with bias {show(self._request.bias)}, which does not show that "
            f"there is none: {cause}{nearest}"
        )

    def _search(self, trim: bool) -> None:
        request = self._request
        if self._most_steps < 2 or self._most_cells < 2:
            raise Undecided("the requirements leave no room for the last two merges")
        if request.bias >= HALF:
            protocol = closed_by_merges(request.penalty, [], request.final)
            self.best = make_certificate(request.penalty, protocol=protocol, source=request.source)
        elif self._most_steps > 2 and (reached := self._climb()) and trim:
            self._spare_qubits(self._trim(reached))

    def _first(self) -> Candidate:
        penalty = self._request.penalty
        if self._grid is None:
            return Candidate(first_design(float(penalty - self._lift)), 0.25)
        grid = np.array([float(x - self._lift) for x in self._grid])
        low, final, high = map(self._grid.index, (penalty, self._request.final, penalty + 1))
        design = Design(grid, low, final - 1, high, all_cells(grid), np.ones(0), odd=True)
        return Candidate(design, 0.25)

    def _climb(self) -> Candidate | None:
        """The first candidate that is certified at the bias asked for."""
        current, stalls = self._first(), 0
        steps = current.design.steps
        while stalls < _PATIENCE:
            last, current = current, self._at(current, steps)
            if current.solved and last.design.steps < 0.9 * steps:
                seen = math.log(last.bias / current.bias) / math.log(steps / last.design.steps)
                self._elasticity = max((self._elasticity + seen) / 2, 0.02)
            if current.bias < self._aim and self._certify(current):
                return current
            # A grid that holds the bias back gains from more than one new value.
            for _ in range(3):
                before, current = current, self._vary(current)
                if not self._aim < current.bias < 0.97 * before.bias:
                    break
            if not current.solved:
                current, stalls = last, stalls + (steps >= _FEW_STEPS or steps == self._most_steps)
            else:
                self._note(current)
                if self._certify(current):
                    return current
                if self._frontier:
                    self._certify_rung(current)
                few = steps < min(_FEW_STEPS, self._most_steps)
                stalls = 0 if few or current.bias < 0.997 * last.bias else stalls + 1
            needed = math.ceil(1.05 * self._steps_needed(current))
            steps = max(min(needed, _next_rung(steps)), steps + 1 + steps // 8)
            steps = min(steps, self._most_steps)
        return None

    def _trim(self, best: Candidate) -> Candidate:
        """Fewer steps, by Newton's method. A count that fails gets a few tries at a better grid."""
        failed, tries, steps = 2, _PATIENCE, best.design.steps
        if sharp := sharp_bias(best.design, best.bias, self._request.deadline):
            self._aim = self._target * max(best.bias / sharp, 1)
        while (spare := steps - failed) > max(1, failed // 100):
            needed = self._steps_needed(best)
            fewer = needed if needed > failed else failed + spare // 2
            fewer = min(fewer, steps - max(1, steps // 100))
            trial = self._at(best, fewer, fineness=2)
            certified = self._certify(trial)
            while not certified and tries and trial.bias < 1.03 * self._aim:
                before, trial = trial, self._vary(trial)
                tries = tries - 1 if trial is not before else 0
                certified = trial is not before and self._certify(trial)
            if certified:
                best, steps = trial, fewer
            else:
                self._note(trial)
                failed = fewer
        return best

    def _spare_qubits(self, best: Candidate) -> None:
        """Halve the widest frame for as long as the same rounds still do."""
        while self.best:
            most = _most_cells(int(self.best.figures["qubits"]) - 1)
            if most < 0.6 * best.design.cells.sum():
                return
            best = develop(best, most, self._grid is None, self._request.deadline)
            if not self._certify(best):
                return

    def _steps_needed(self, candidate: Candidate) -> int:
        growth = math.log(candidate.bias / self._aim) / self._elasticity
        return math.ceil(candidate.design.steps * math.exp(min(growth, 3)))

    def _at(self, candidate: Candidate, steps: int, fineness: int = 1) -> Candidate:
        """The candidate with so many steps, tuned."""
        guess = min(candidate.bias * (candidate.design.steps / steps) ** self._elasticity, 0.45)
        design = with_steps(candidate.design, steps, fineness)
        if len(design.repeats) < 3:  # each move reaches cells that the last could not
            design = replace(design, cells=all_cells(design.grid))
        start = Candidate(design, guess, candidate.curvature)
        move_grid, deadline = self._grid is None, self._request.deadline
        if design.cells.sum() > self._most_cells:
            return develop(start, self._most_cells, move_grid, deadline)
        return tune(start, PROBES, move_grid, deadline)

    def _vary(self, current: Candidate) -> Candidate:
        """One sweep: solve some variations once each, develop the best quarter, keep the best."""
        if not current.solved:
            return current
        request, move_grid = self._request, self._grid is None
        count = request.candidates if move_grid else 1
        designs = islice(variations(current.design, self._random), count)
        tasks = [
            partial(tune, Candidate(design, current.bias), 1, move_grid, request.deadline)
            for design in designs
        ]
        solved = [c for c in run_all(request.executor, tasks, request.deadline) if c.solved]

        def score(candidate: Candidate) -> float:
            return math.log(candidate.bias) + _WORTH_A_VALUE * len(candidate.design.grid)

        tasks = [
            partial(develop, candidate, self._most_cells, move_grid, request.deadline)
            for candidate in sorted(solved, key=lambda c: c.bias)[: math.ceil(count / 4)]
        ]
        return min([current, *run_all(request.executor, tasks, request.deadline)], key=score)

    def _certificate(self, candidate: Candidate, bias: Fraction) -> Certificate | None:
        request = self._request
        design = candidate.design if self._grid else aimed_at(candidate.design, float(bias))
        grid = self._grid or decimal_grid(design, request.penalty)
        found = certify_design(design, grid, bias, request.source, request.deadline)
        limits = replace(request.requirements, max_bias=None)
        return found if found and not limits.unmet(found.figures) else None

    def _certify(self, candidate: Candidate) -> bool:
        """Try for the bias asked for. Every later call has fewer rounds or fewer qubits."""
        near = candidate.bias < max(_NEAR * self._target, 1.003 * self._aim)
        found = self._certificate(candidate, self._request.bias) if near else None
        if found:
            self.best = found
            self._announce(found)
        return found is not None

    def _certify_rung(self, candidate: Candidate) -> None:
        sharp = sharp_bias(candidate.design, candidate.bias, self._request.deadline)
        for share in (1.001, 1.005, 1.02):
            bias = round_up(Fraction(share * (sharp or candidate.bias)), 3)
            if bias > self._request.bias and (found := self._certificate(candidate, bias)):
                return self._announce(found)

    def _announce(self, found: Certificate) -> None:
        bias, rounds, qubits = (show(found.figures[key]) for key in ("bias", "rounds", "qubits"))
        message = f"certified bias {bias} in {rounds} rounds on {qubits} qubits"
        self._request.report(Progress(message, found))

    def _note(self, candidate: Candidate) -> None:
        if candidate.solved:
            if self._closest is None or candidate.bias < self._closest.bias:
                self._closest = candidate
            self._request.report(Progress(self._describe(candidate)))

    @staticmethod
    def _describe(candidate: Candidate) -> str:
        design = candidate.design
        return (
            f"an estimated bias of {candidate.bias:.4g} in {2 * design.steps} rounds "
            f"({len(design.grid)} grid values, {design.cells.sum()} cells)"
        )
