"""Limits on a game: those of the checker, applied before any long computation starts."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import lcm

from certify.checker import (
    MAX_BYTES,
    MAX_DIGITS,
    MAX_LINE,
    MAX_POINTS,
    MAX_SUM_BITS,
    MAX_WORK,
    line_name,
    line_work,
)
from certify.errors import InputError
from certify.model import Move

MAX_NUMBERS = 6 * MAX_POINTS + 10_000  # in a file: h and v as full point lists, and a little more
MAX_NESTING = 32
MAX_BLOCKS = 1_000  # games in a file
MAX_NAMES = 1_000  # variables in a block or an archive
MAX_TOTAL_WORK = 10 * MAX_WORK  # over all lines
MAX_ARITHMETIC = 10**9  # products of 64-bit words, to reduce the numbers or to add them up
_UNBROKEN = 3 * MAX_DIGITS  # characters: longer than any quotient
_WORD_BITS = 64
_CHUNK = 2**20  # characters split into words at a time, so that no huge list is built
_SEPARATOR = re.compile(r"[\s,;&|]")


def _words(value: int) -> int:
    """How many machine words an integer takes."""
    return value.bit_length() // _WORD_BITS + 1


class LimitError(InputError):
    """The file as a whole is too large, so its other blocks are not tried."""


def check_count(count: int, place: str) -> None:
    """Refuse a count of numbers that is past the limit for a whole file."""
    if count > MAX_NUMBERS:
        raise LimitError(f"{place}: past the limit of {MAX_NUMBERS:,} numbers in a file")


def check_text(text: str) -> None:
    """Refuse text with too many entries to parse, or too long a one, going by its separators."""
    for at in range(0, len(text) - _UNBROKEN + 1, _UNBROKEN):
        if not _SEPARATOR.search(text, at, at + _UNBROKEN):
            line = text.count("\n", 0, at) + 1
            raise InputError(f"line {line}: past the limit of {MAX_DIGITS:,} digits in one entry")
    if len(text) > MAX_NUMBERS:
        marks = max(text.count(mark) for mark in ",;&|[{(\t\n")
        words = sum(len(text[at : at + _CHUNK].split()) for at in range(0, len(text), _CHUNK))
        check_count(max(marks, words), "the text")


class Budget:
    """The numbers of one file, counted as they are read: short text can stand for long numbers."""

    def __init__(self) -> None:
        self._count = 0
        self._bits = 0
        self._work = 0

    def spend(self, value: Fraction, place: str) -> Fraction:
        """Count the value, and give it back. Reducing it costs about its length squared."""
        bits = value.numerator.bit_length() + value.denominator.bit_length()
        self._count += 1
        self._bits += bits
        self._work += (bits // _WORD_BITS) ** 2
        check_count(self._count, place)
        digits = self._bits * 3 // 10  # a bit is about 0.3 of a digit
        if digits > MAX_BYTES or self._work > MAX_ARITHMETIC:
            raise LimitError(f"{place}: past the limit on the total length of a file's numbers")
        return value


def check_sums(weights: Sequence[Fraction], place: str) -> None:
    """Refuse weights whose common denominator would make every sum of them slow."""
    common = 1
    own_words = sum(_words(weight.denominator) for weight in weights)
    for denominator in {weight.denominator for weight in weights}:
        common = lcm(common, denominator)
        if common.bit_length() > MAX_SUM_BITS or _words(common) * own_words > MAX_ARITHMETIC:
            raise InputError(
                f"{place}: the weights' common denominator is past the limit; "
                "round them to decimals, or to fewer digits"
            )


def check_moves(moves: Iterable[tuple[str, Move]]) -> None:
    """Refuse moves, each given with its place, that no certificate could hold."""
    moves = list(moves)
    for place, move in moves:
        if len(move.weights) > MAX_POINTS:
            raise InputError(f"{place}: past the limit of {MAX_POINTS:,} points")
    check_sums([weight for _, move in moves for weight in move.weights.values()], "the game")
    total = 0
    for place, move in moves:
        for at, line in move.weights.lines(move.direction).items():
            if len(line) > MAX_LINE:
                cause = f"the limit of {MAX_LINE:,} points in a line"
            elif (work := line_work(line)) > MAX_WORK:
                cause = "the limit on a line's work; use fewer points or fewer digits"
            elif (total := total + work) > MAX_TOTAL_WORK:
                cause = "the limit on the work of all lines; use fewer points or fewer digits"
            else:
                continue
            raise InputError(f"{place}: {line_name(move.direction, at)} is past {cause}")
