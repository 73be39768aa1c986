"""What the hand does to a nut, from torque and the handle's angle (docs/workshop/sensors.md)."""
