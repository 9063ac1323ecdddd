"""Move a solver's weights a little, so that every line is exactly valid.

A nearly valid game or protocol goes in. Out comes a valid one on the same coordinates, or None,
which proves nothing. The method is the same for both. A linear program finds the nearest weights
whose lines hold with a small margin at some λ, and each λ that still fails is added as a cutting
plane. The weights are then rounded, their sums are restored exactly, and every line is decided.

For a game, read `game` first. It tries `exact_game`, and settles for `approximate_game`. Their
linear programs share `line_program`, and `line_sums` restores the sums. `noise` finds the weights
that are better left out, and `few_decimals` shortens the rest.

For a protocol, read `protocol` first. `protocol_conditions` lists what must hold,
`protocol_program` is its linear program, and `equations` meets the linear conditions exactly.
A large protocol that is only rounded is solved more quickly by `protocol_centre`.

A protocol whose lines have no room at all needs its coordinates to move too. That is `tight/`.
"""
