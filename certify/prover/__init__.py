"""From a game as read to an exact proof: witnesses, repairs, Theorem 36 and obstructions."""
