"""Piles in section and in plan, and their curves."""
