"""The profile method of section 7 of arXiv:2510.03218v1, which finds a game.

In go a penalty, a bias, a grid S and samples T of λ. Out comes a certificate of a valid game with
its true ε_approx, and of a protocol if Theorem 36 gives one. Read in this order:

1. `four_steps`: the paper's steps, in floats.
2. `search`: their defaults, and the way from their result to a certificate.
"""
