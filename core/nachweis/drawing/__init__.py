"""Drawings and charts as SVG. They read in black and white, and no label covers another."""
