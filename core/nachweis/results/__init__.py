"""The read-only view of a calculation: its values, verdicts and derivations."""
