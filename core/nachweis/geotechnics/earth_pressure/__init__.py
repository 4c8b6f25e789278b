"""Earth pressure: its formulas, and the topic that gives each layer its coefficients."""
