"""The algebra of Theorem 36 of arXiv:2510.03218, proved with sympy for all parameter values.

Run `python -m proofs.symbolic`. Each lemma is a function that raises `NotProved` unless it holds,
and its docstring is its statement.
"""

from . import catalyst, merge, printed, splits

LEMMAS = (*splits.LEMMAS, *printed.LEMMAS, *catalyst.LEMMAS, *merge.LEMMAS)
