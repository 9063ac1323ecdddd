"""Search for protocols and games in floats, and certify what is found."""

from certify.searcher.entry import search
from certify.searcher.request import Progress

__all__ = ["Progress", "search"]
