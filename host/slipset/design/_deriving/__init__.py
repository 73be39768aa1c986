"""From a design file to its calibration line, with the figures and doubts that go with it."""
