"""Finds the plugins, resolves the graph and evaluates it. Knows nothing of soil or of any code."""
