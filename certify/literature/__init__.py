"""The paper and the protocols that it compares with: published games, baselines, the audit."""
