"""The prover's lines."""
