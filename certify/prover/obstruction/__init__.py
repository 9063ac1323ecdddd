"""The prover's obstruction."""
