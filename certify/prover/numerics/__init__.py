"""The prover's numerics."""
