"""The ground: layers and water, shared by every element that stands in it."""
