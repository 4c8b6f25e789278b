"""The topic `spread_base`: a base that rests on the ground, under a footing or a retaining wall."""
