"""Decide whether a line is valid for every λ > 0.

A line, as exact (coordinate, weight) pairs, goes in. Out comes a witness that the checker can
confirm: cuts of (0,∞) if the line is valid, and otherwise its sum or a λ at which it fails.

1. `decide` turns the line into an integer polynomial, and removes its square factors.
2. `subdivision` cuts (0,∞) into pieces on which that polynomial plainly is not negative.
3. `single_dip` aims one cut at a near-double root, where halving would need many.
4. `counterexample` applies `decide` to whole moves, and picks the failure to show to the user.

`float_profile` is the same condition in floating point, for the solvers. It decides nothing.
"""
