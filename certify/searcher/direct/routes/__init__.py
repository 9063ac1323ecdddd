"""The orders in which designs are tried.

Each route takes an `Explorer`, which makes candidates, and leaves its results in `Findings`.

1. `climb`: from a few moves up to the bias, growing the grid on the way.
2. `trim`: from there to fewer rounds and fewer qubits.
3. `polish`: or else to the least bias in the rounds allowed.
4. `resume`: the climb, from a stored protocol.
5. `settle` and `finish`: the steps of the two routes that do not climb.
6. `leap`: on a given grid, straight to the rounds that are needed.
7. `vault`: the same on a standard grid, which is then tuned. Most searches go this way.
"""
