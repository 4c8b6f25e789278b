"""Settlement: the stress below a loaded area, and the topic that sums it over the layers."""
