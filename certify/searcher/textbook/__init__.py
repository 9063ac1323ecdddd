"""The textbook protocols that every search starts from, so that none of them beats it.

In goes a penalty and a count of messages. Out comes an exact point game. Read in this order:

1. `booms`: the best parameters of Dip-Dip-Boom, which `literature/` uses too.
2. `point_game`: its point game. With three messages that is Spekkens and Rudolph's.
"""
