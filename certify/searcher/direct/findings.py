"""The exact side of one search: certify candidates, keep the best, and report progress."""

from dataclasses import replace
from fractions import Fraction

from certify.certificate import Certificate
from certify.checker import show
from certify.model.numbers import round_up
from certify.searcher.direct.exact import certify_design, decimal_grid, sharp_bias
from certify.searcher.direct.explorer import Explorer
from certify.searcher.direct.shaping.reshape import aimed_at
from certify.searcher.direct.shaping.tuning import Candidate
from certify.searcher.request import Progress

_NEAR_BIAS = 1.015  # an estimate this far above the bias is worth a try: it samples λ coarsely
_NEAR_AIM = 1.003  # and so is one this far above the aim, which allows for that already
_RUNG_MARGINS = (1.001, 1.005, 1.02)  # tried in turn, above the least bias of a rung's design
_RUNG_DIGITS = 3


class Findings:
    """What a search has to show, at any moment at which it may be stopped."""

    def __init__(self, explorer: Explorer) -> None:
        self._explorer = explorer
        self._request = explorer.request
        self.best: Certificate | None = None
        """The best protocol so far that meets the request."""
        self.closest: Candidate | None = None
        """The candidate of least bias among those that fell short."""

    def certify(self, candidate: Candidate) -> bool:
        """Try for the bias asked for. Each later call must have fewer rounds or fewer qubits."""
        bias = self._request.bias
        if candidate.bias >= max(_NEAR_BIAS * float(bias), _NEAR_AIM * self._explorer.aim):
            return False
        found = self._certificate(candidate, bias)
        if found:
            self.best = found
            self._announce(found)
        return found is not None

    def certify_rung(self, candidate: Candidate) -> None:
        """Certify and report a candidate that falls short, at the bias that it does reach."""
        sharp = sharp_bias(candidate.design, candidate.bias, self._request.deadline)
        for margin in _RUNG_MARGINS:
            bias = round_up(Fraction(margin * (sharp or candidate.bias)), _RUNG_DIGITS)
            if bias > self._request.bias and (found := self._certificate(candidate, bias)):
                self._announce(found)
                return

    def note(self, candidate: Candidate) -> None:
        """Report the estimate of a candidate that is not certified."""
        if not candidate.solved:
            return
        if self.closest is None or candidate.bias < self.closest.bias:
            self.closest = candidate
        self._request.report(Progress(str(candidate)))

    def _certificate(self, candidate: Candidate, bias: Fraction) -> Certificate | None:
        request = self._request
        design = candidate.design
        grid = self._explorer.grid
        if grid is None:
            design = aimed_at(design, float(bias))
            grid = decimal_grid(design, request.penalty)
        found = certify_design(design, grid, bias, request.source, request.deadline)
        limits = replace(request.requirements, max_bias=None)
        return found if found and not limits.unmet(found.figures) else None

    def _announce(self, found: Certificate) -> None:
        bias, rounds, qubits = (show(found.figures[key]) for key in ("bias", "rounds", "qubits"))
        message = f"certified bias {bias} in {rounds} rounds on {qubits} qubits"
        self._request.report(Progress(message, found))
