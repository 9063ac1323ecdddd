"""The paper, and the protocols that it compares with.

Published figures go in, as data. Out come certificates for the known protocols, and a verdict on
each claim of arXiv:2510.03218v1. Read in this order:

    published.py          the paper's games, from data/, and the figures that it claims
    spekkens_rudolph.py   the simplest point game, with a penalty
    mochon.py             Mochon's ladders, for Λ = 0
    formulas.py           enclosures of the published formulas for ABDR04 and Dip-Dip-Boom
    protocols/            quantum protocols, turn by turn
    catalogue.py          the names that `certify baseline` takes, and what it gives
    baselines.py          its point games and formulas
    analysed.py           its quantum protocols, with both cheaters' best attacks
    audit/                `certify reproduce`
    figures.py            the data of the paper's plots, for the same command
"""
