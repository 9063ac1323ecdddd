"""Search for protocols and games in floats, and certify what is found."""

from certify.searcher.entry import search
from certify.searcher.request import CutShort, Progress
from certify.searcher.shorten import prove_shortest

__all__ = ["CutShort", "Progress", "prove_shortest", "search"]
