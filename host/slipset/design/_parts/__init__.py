"""The parts of a drawn clutch: those that can be bought, their dimensions and their fit."""
