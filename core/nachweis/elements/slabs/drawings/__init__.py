"""A slab's drawings: its plan and loads, its results, and its bars."""
