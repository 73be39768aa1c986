"""Straight-sided splines and teeth: the hub on its shaft, and a plate in its drum."""

import math
from dataclasses import dataclass

from slipset.design._file.problem import require_below, require_positive


@dataclass(frozen=True)
class Splines:
    """
    >>> round(Splines(34.8, 28, count=6).length_needed_mm(1200, 0.8, 90), 2)
    52.04
    """

    major_mm: float
    minor_mm: float
    count: int

    def __post_init__(self) -> None:
        require_positive(minor_diameter=self.minor_mm, count=self.count)
        require_below("minor_diameter", self.minor_mm, "major_diameter", self.major_mm)

    def length_needed_mm(self, torque_nm: float, share: float, pressure_mpa: float) -> float:
        """4T / (count · height · share · (D + d) · p); `share` of the flanks carry the load."""
        height = (self.major_mm - self.minor_mm) / 2
        flanks = self.count * height * share * (self.major_mm + self.minor_mm)
        return 4000 * torque_nm / (flanks * pressure_mpa)

    def dog_width_needed_mm(self, torque_nm: float, arm_mm: float, bending_mpa: float) -> float:
        """√(6 F a / (height · σ)), for teeth that stand out from a flange, loaded at `arm`."""
        force_n = 4000 * torque_nm / ((self.major_mm + self.minor_mm) * self.count)
        return math.sqrt(12 * force_n * arm_mm / ((self.major_mm - self.minor_mm) * bending_mpa))

    def width_needed_mm(self, torque_nm: float, length_mm: float, shear_mpa: float) -> float:
        """2T / (d · length · τ · count), against shearing off at the root."""
        return 2000 * torque_nm / (self.minor_mm * length_mm * shear_mpa * self.count)
