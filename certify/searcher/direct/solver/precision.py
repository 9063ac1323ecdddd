"""How closely a program stands for the true problem, and how closely it is solved."""

from typing import NamedTuple


class Precision(NamedTuple):
    density: float
    """Samples of λ for each point of a line. The bias that sampling costs falls as its square."""
    tolerance: float
    """The share of the bias within which a solve gets to its program's optimum."""
    digits: int
    """The significant digits that such a bias deserves."""


STEERING = Precision(density=4, tolerance=2e-3, digits=3)
"""So few samples cost about 1% of the bias, which is good enough to compare designs."""
CERTIFYING = Precision(density=14, tolerance=2e-3, digits=3)
"""With so many, a profile seldom dips below zero between them."""
FINE = Precision(density=14, tolerance=3e-4, digits=4)
"""For the last per cent of the rounds, which is a quarter of a per cent of the bias."""
POLISHING = (FINE, Precision(50, 2e-5, 6), Precision(200, 1e-6, 6))
"""The stages of the least bias. Each costs about as much in sampling as in tolerance."""
