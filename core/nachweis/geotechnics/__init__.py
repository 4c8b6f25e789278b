"""What elements share: ground, actions, earth pressure and overall stability."""
