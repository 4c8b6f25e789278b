"""Formulas that two or more norms have alike. This is no plugin: a function here has no source.

Each norm takes it under its own clause: `rule(CLAUSE)(common.compression)`.
"""
