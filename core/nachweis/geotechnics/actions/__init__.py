"""Actions: load cases, design situations, and the worst combination of them."""
