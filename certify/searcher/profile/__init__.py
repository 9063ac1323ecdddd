"""The profile method."""
