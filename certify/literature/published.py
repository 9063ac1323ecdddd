"""The three games printed in section 8.1 of arXiv:2510.03218v1, and the protocols it claims."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from importlib.resources import files

from certify.model import Game
from certify.read import Reading, read_bytes


@dataclass(frozen=True)
class PublishedGame:
    number: int

    @property
    def name(self) -> str:
        return f"pentipg-{self.number}"

    @cached_property
    def data(self) -> bytes:
        """The game file, which ships with the package."""
        return files(__package__).joinpath("data", f"{self.name}.toml").read_bytes()

    @cached_property
    def reading(self) -> Reading:
        (reading,) = read_bytes(self.data, f"{self.name}.toml")
        assert isinstance(reading, Reading)
        return reading

    @property
    def game(self) -> Game:
        """As printed, which is not to say valid."""
        assert isinstance(self.reading.subject, Game)
        return self.reading.subject


@dataclass(frozen=True)
class ClaimedProtocol:
    """A protocol of the paper's main result, and the game that section 10 derives it from."""

    label: str
    penalty: Fraction
    bias: Fraction
    rounds: int
    game: int
    qubits: int = 24


GAMES = {number: PublishedGame(number) for number in (1, 2, 3)}
# What §1 and Theorem 6 say of the games, as printed.
CLAIMED_EPSILON = "1e-18"
CLAIMED_NORM = "1.05"
CLAIMED_POINTS = 64

CLAIMED_PROTOCOLS = (
    ClaimedProtocol("i", Fraction(1, 100), Fraction(1, 10**8), 10**16, game=3),
    ClaimedProtocol("ii", Fraction(1, 100), Fraction(1, 10**10), 10**18, game=3),
    ClaimedProtocol("iii", Fraction(1), Fraction(9, 100), 25_180, game=2),
)
