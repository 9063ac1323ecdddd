"""The exact side of one search: certify candidates, keep the best, and report progress."""

from fractions import Fraction

from certify.certificate import Certificate
from certify.checker import show
from certify.model import HALF
from certify.model.numbers import round_up
from certify.searcher.budget import will_meet
from certify.searcher.direct.exact import certify_design, decimal_grid, sharp_bias
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.shaping.reshape import aimed_at
from certify.searcher.direct.shaping.tuning import Candidate
from certify.searcher.direct.solver.precision import CERTIFYING, Precision
from certify.searcher.request import Progress

_NEAR_BIAS = 1.015  # an estimate this far above the bias is worth a try: it samples λ coarsely
_MARGINS = (0.5, 2.5, 10)  # tried in turn above a design's least bias, in units of the tolerance


class Findings:
    """What a search has to show, at any moment at which it may be stopped."""

    def __init__(self, explorer: Explorer) -> None:
        self._explorer = explorer
        self._request = explorer.request
        self.best: Certificate | None = None
        """The best protocol so far that meets the request."""
        self.certified: Candidate | None = None
        """The design of `best`, if it has one."""
        self.closest: Candidate | None = None
        """The candidate of least bias among those that fell short."""
        self._reached: list[tuple[Fraction | int, Fraction | int]] = []
        """The bias and the steps of each protocol that has been reported."""

    def certify(self, candidate: Candidate) -> bool:
        """Whether the candidate has been certified at the bias asked for."""
        bias = self._request.bias
        if candidate.bias >= _NEAR_BIAS * float(bias):
            return False
        found = self._certificate(candidate, bias, CERTIFYING)
        return found is not None and self.offer(found, candidate)

    def certify_own_bias(self, candidate: Candidate, precision: Precision = CERTIFYING) -> None:
        """Certify a candidate that falls short, at the bias that it does reach."""
        sharp = sharp_bias(candidate.design, candidate.bias, self._request.deadline, precision)
        for margin in _MARGINS:
            reach = (1 + margin * precision.tolerance) * (sharp or candidate.bias)
            bias = round_up(Fraction(reach), precision.digits)
            if not self._request.bias < bias < HALF:
                continue
            if self.has_matched(bias, candidate.design.steps):
                return
            found = self._certificate(candidate, bias, precision)
            if found and self.offer(found, candidate):
                return

    def secure(self, candidate: Candidate) -> None:
        """Certify an early candidate, so that there is a result should time run out."""
        if self.certified or candidate.design.cells.sum() > self._explorer.most_cells:
            return
        if self._request.seeks_least_bias:
            self.certify_own_bias(candidate)
        else:
            self.certify(candidate)

    def has_matched(self, bias: Fraction, steps: int) -> bool:
        """Whether a protocol of this bias and so many steps would add nothing."""
        request = self._request
        only_bias_counts = request.seeks_least_bias and not request.frontier
        return any(
            old_bias <= bias and (only_bias_counts or old_steps <= steps)
            for old_bias, old_steps in self._reached
        )

    def offer(self, found: Certificate, candidate: Candidate | None = None) -> bool:
        """Whether the certificate is within the limits. If so it is reported, and kept if best."""
        request = self._request
        if not will_meet(found, request.requirements):
            return False
        self._reached.append((found.figures["bias"], found.figures["steps"]))
        answers = request.seeks_least_bias or found.figures["bias"] <= request.bias
        if answers and (self.best is None or self._cost(found) < self._cost(self.best)):
            self.best = found
            self.certified = candidate
        bias, rounds, qubits = (show(found.figures[key]) for key in ("bias", "rounds", "qubits"))
        message = f"certified bias {bias} in {rounds} rounds on {qubits} qubits"
        request.report(Progress(message, found))
        return True

    def note(self, candidate: Candidate) -> None:
        """Report the estimate of a candidate that is not certified."""
        if not candidate.solved:
            return
        if self.closest is None or candidate.bias < self.closest.bias:
            self.closest = candidate
        self._request.report(Progress(str(candidate)))

    def _cost(self, found: Certificate) -> list[Fraction | int]:
        order = ("bias", "rounds") if self._request.seeks_least_bias else ("rounds",)
        return [found.figures[key] for key in (*order, "qubits")]

    def _certificate(
        self, candidate: Candidate, bias: Fraction, precision: Precision
    ) -> Certificate | None:
        design = candidate.design
        if self._explorer.move_grid:
            design = aimed_at(design, float(bias), precision)
            grid = decimal_grid(design, self._request.penalty, precision)
        else:
            grid = [self._explorer.given_values[value] for value in design.grid]
        return certify_design(design, grid, bias, self._request, precision)
