"""The textbook protocols that every search starts from, so that none of them beats it.

In goes a penalty and a count of messages. Out comes an exact point game. Read in this order:

1. `booms`: the best parameters of Dip-Dip-Boom, which `literature/` uses too.
2. `dip_dip_boom`: its point game. With three messages that is Spekkens and Rudolph's.
3. `two_messages`: the one game that is shorter.
4. `games`: the choice between them, and their least bias.
"""
