"""Where a search starts. `pipeline` says which of these runs when.

Two give a whole protocol at once, which the search then has to beat:

1. `stored`: the protocol of `--from`.
2. `textbook`: Dip-Dip-Boom.

Three give a design with about the moves that the bias needs:

3. `given`: on the grid of `--grid`, or of a game.
4. `standard`: on a grid that suits most searches.
5. `grown`: on a grid that is grown with the moves, from a small one. It is the slowest.
"""
