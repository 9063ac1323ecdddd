"""How results are shown: in the terminal, in a report, and to Coq."""
