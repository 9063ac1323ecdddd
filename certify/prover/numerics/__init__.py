"""Thin wrappers around the numerical libraries. Nothing here knows of games.

`flint_fractions` converts exact numbers to and from FLINT's. `enclosure` turns Arb's balls into
rigorous decimal intervals. `linear_program` drives HiGHS, whose floats are only ever a guess.
`solver_thread` lets Ctrl-C stop a solver. Read them as you need them.
"""
