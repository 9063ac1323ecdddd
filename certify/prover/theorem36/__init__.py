"""The prover's theorem36."""
