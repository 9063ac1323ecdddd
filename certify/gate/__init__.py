"""Judge many files in one run: what `prove` and `check` do for continuous integration."""
