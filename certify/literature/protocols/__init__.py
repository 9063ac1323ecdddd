"""Quantum protocols of the literature, each as its turns, ready for the analysis.

Parameters go in, and a `QuantumProtocol` comes out. Floats only choose good parameters: the
analysis decides what each protocol achieves. Read them in any order:

    dip_dip_boom.py   Mochon's Dip-Dip-Boom, of any length
"""
