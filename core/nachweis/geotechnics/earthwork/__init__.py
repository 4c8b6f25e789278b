"""The topic `earthwork`: shaped ground with loads on it, as a slope or behind a retaining wall."""
