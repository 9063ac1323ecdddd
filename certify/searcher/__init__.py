"""Search for protocols and games in floats, and certify what is found.

In goes a penalty with a bias or a count of rounds (`search`), or a game as read (`prove_shortest`).
Out comes a certificate that has passed the checker. To find nothing is `Undecided`, and never shows
that nothing exists. Read in this order:

1. `request`: what is asked for, and the ways in which a search can be cut short.
2. `entry` and `shorten`: the two ways in. `limits` bounds their arguments, and `impossible`
   refuses what a lower bound rules out. `budget` turns requirements into moves and cells.
3. `textbook/`: Dip-Dip-Boom, which a search has to beat.
4. `direct/`: the method that finds a protocol. Its `pipeline` has the plan.
5. `profile/`: the paper's method, which finds a game.
6. `clock`, `workers` and `cluster`: the time limit, and the use of more cores or machines.
"""

from certify.searcher.entry import search
from certify.searcher.request import CutShort, NotCompiled, Progress
from certify.searcher.shorten import InterruptedProof, prove_shortest

__all__ = ["CutShort", "InterruptedProof", "NotCompiled", "Progress", "prove_shortest", "search"]
