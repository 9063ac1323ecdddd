"""An exact certifier for cheat-penalised point games."""
