"""The prover's repair."""
