"""From a valid game to an explicit protocol, by Theorem 36 of arXiv:2510.03218.

A valid game and the requirements go in. Out comes a protocol that makes a catalyst from a little
of the start, plays the game in many small laps, and merges what is left into one point.
docs/theorem-36.md has the mathematics. Read the modules in this order:

1. `premises`: what the construction reads off a game, and the theorem's formulas.
2. `no_penalty`: another way to make the catalyst, for Λ = 0, where the theorem does not apply.
3. `parameters`: the choice of c₁, δ, m₂ and err that suits the requirements best.
4. `unroll`: the moves themselves, built from the steps in `slides`.
5. `construct`: all of the above in one call.

`printed` has the theorem as the paper prints it, for comparison only.
"""
