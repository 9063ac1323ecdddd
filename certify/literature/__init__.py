"""The paper, and the protocols that it compares with.

Published figures go in, as data. Out come certificates for the known protocols, and a verdict on
each claim of arXiv:2510.03218v1. Read in this order:

    published.py          the paper's games, from data/, and the figures that it claims
    spekkens_rudolph.py   the simplest protocol, with a penalty
    mochon.py             Mochon's ladders, for Λ = 0
    formulas.py           enclosures for the protocols that are known only by a formula
    catalogue.py          the names that `certify baseline` takes, and what it gives
    baselines.py          its point games and formulas
    audit/                `certify reproduce`
"""
