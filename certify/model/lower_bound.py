"""Lower bounds that hold on every grid. docs/certificate-format.md has the argument."""

from dataclasses import dataclass
from fractions import Fraction

from certify.checker import show, show_point
from certify.model.evidence import Witness


@dataclass(frozen=True)
class Pole:
    """One pole a = `at`. It adds γ·F_a + α·P_a to the potential Φ, and −weight/(a+x) to R."""

    at: Fraction
    gamma: Fraction
    alpha: Fraction
    weight: Fraction


@dataclass(frozen=True)
class WindowPotential:
    """A potential that a valid line can lower only inside the window, and by at most its norm."""

    window: tuple[Fraction, Fraction]
    constant: Fraction
    """R(x) = constant − Σ weight/(a+x)."""
    poles: tuple[Pole, ...]
    upper: Witness
    """Why R ≤ 1."""
    lower: Witness
    """Why R ≥ −1."""

    def __repr__(self) -> str:
        return f"<WindowPotential: {len(self.poles)} poles, window {show_point(self.window)}>"


@dataclass(frozen=True)
class StepBound:
    """Every time-dependent game of at most this bias has at least `steps_at_least` moves."""

    bias: Fraction
    steps_at_least: int
    potential: WindowPotential
    frame_pole: Fraction | None = None
    """The pole that limits the weight which a frame can hold in the window, if one is used."""

    def __repr__(self) -> str:
        return f"<StepBound: bias {show(self.bias)} needs {show(self.steps_at_least)} moves>"


@dataclass(frozen=True)
class Strip:
    """The heights y from `low` to the next strip's, or to ∞."""

    low: Fraction
    allowance: tuple[int, ...]
    """G at y = low: a coefficient for each of 1, x and the −1/(a+x)."""
    lower_cuts: tuple[Fraction, ...] = ()
    """Why G ≥ 0 at y = low."""
    upper_cuts: tuple[Fraction, ...] = ()
    """Why G ≤ W + A − Aᵀ on the strip."""


@dataclass(frozen=True)
class StripBound:
    """The claim of a `StepBound`, by a potential A + j·W − G that drifts with the move j."""

    bias: Fraction
    steps_at_least: int
    poles: tuple[Fraction, ...]
    initial: tuple[tuple[int, ...], ...]
    """A, a matrix over the products of 1, x and the −1/(a+x) with the same in y."""
    drift: tuple[tuple[int, ...], ...]
    """W, likewise. It is symmetric."""
    strips: tuple[Strip, ...]
    allowance_drift: tuple[tuple[int, ...], ...] | None = None
    """How each strip's allowance changes with j. If there is none, A is symmetric too."""

    def __repr__(self) -> str:
        return f"<StripBound: bias {show(self.bias)} needs {show(self.steps_at_least)} moves>"


@dataclass(frozen=True)
class GameBound:
    """Every game of at most this bias and ε_approx has at least this norm and so many points."""

    bias: Fraction
    epsilon_approx: Fraction
    norm_at_least: Fraction
    points_at_least: int
    ceiling: Fraction
    """b. The windows and the potential are in the coordinates b·x/(b+x)."""
    windows: tuple[tuple[Fraction, Fraction], ...]
    """A pole and a radius for each window in which a game must have a line."""
    potential: WindowPotential | None
    """What bounds the norm."""

    def __repr__(self) -> str:
        return (
            f"<GameBound: bias {show(self.bias)} within ε_approx {show(self.epsilon_approx)} needs "
            f"{self.points_at_least} points and a norm of {show(self.norm_at_least)}>"
        )


LowerBound = StepBound | StripBound | GameBound
