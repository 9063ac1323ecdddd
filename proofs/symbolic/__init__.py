"""The algebra of Theorem 36 of arXiv:2510.03218 and of lower bounds, for all parameter values.

Run `python -m proofs.symbolic`, with sympy. Each lemma is a function that raises `NotProved` unless
it holds, and its docstring is its statement.
"""

from . import catalyst, merge, potentials, printed, splits

LEMMAS = (*splits.LEMMAS, *printed.LEMMAS, *catalyst.LEMMAS, *merge.LEMMAS, *potentials.LEMMAS)
