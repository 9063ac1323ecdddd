"""One module for each command, with one function of the same name.

Flags go in, as typer parses them. The function calls the library, prints the answer, and returns
its exit code. `check.py` is the plainest, and `prove.py` the fullest.
"""
