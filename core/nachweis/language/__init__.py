"""What rules are written in: formulas, quantities, tables, sources, units and their wording."""
