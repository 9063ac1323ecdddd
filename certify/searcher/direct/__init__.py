"""The direct method, which finds a whole protocol.

In goes a `Request`. Out comes the certificate of a protocol with that bias and as few rounds as are
found, or with the least bias in the rounds allowed. Floats steer; only a certificate is a result.
Read in this order:

1. `design`: the shape of a protocol, which is its grid, cells and repeats.
2. `solver/`: the best weights for one design, by a linear program.
3. `shaping/`: better designs, from that program's duals.
4. `exact` and `rounding`: from the program's floats to an exact protocol.
5. `explorer` and `findings`: the float and the exact side of one search.
6. `forecast`: the moves that a design needs for the bias.
7. `starts/`: the protocols and designs that a search starts from.
8. `stages/`: the steps that improve them.
9. `pipeline`: which of those runs when. Begin there for the plan of the whole search.
10. `search`: what is left when it ends or is stopped.
"""
