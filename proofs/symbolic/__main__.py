"""Prove every lemma, and print its statement."""

from . import LEMMAS

for lemma in LEMMAS:
    lemma()
    print(f"proved: {(lemma.__doc__ or lemma.__name__).splitlines()[0]}")
