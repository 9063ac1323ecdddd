"""Quantum protocols of the literature, each as its turns, ready for the analysis.

Parameters go in, and a `QuantumProtocol` comes out. Floats only choose good parameters: the
analysis decides what each protocol achieves. Read them in any order:

    spekkens_rudolph.py   one weak measurement
    commitments.py        ABDR04, and Kerenidis and Nayak's
    mochon_2004.py        Mochon's first family, whose bias tends to 0.192
    dip_dip_boom.py       Mochon's Dip-Dip-Boom, whose bias tends to 1/6
"""
