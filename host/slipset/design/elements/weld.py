"""A fillet weld around a hub, in torsion."""

import math
from dataclasses import dataclass

from slipset.design._file.problem import require_positive


@dataclass(frozen=True)
class RingWeld:
    """A thin ring: the leg is small against the diameter.

    >>> round(RingWeld(leg_mm=6, allowed_shear_mpa=113.6).diameter_needed_mm(1200), 2)
    39.81
    """

    leg_mm: float
    allowed_shear_mpa: float

    def __post_init__(self) -> None:
        require_positive(leg=self.leg_mm, allowed_shear=self.allowed_shear_mpa)

    @property
    def _strength_n_mm(self) -> float:
        """Force per length of weld: the throat a = leg/√2, times τ."""
        return self.leg_mm / math.sqrt(2) * self.allowed_shear_mpa

    def diameter_needed_mm(self, torque_nm: float) -> float:
        """√(2T / π a τ)"""
        return math.sqrt(2000 * torque_nm / (math.pi * self._strength_n_mm))

    def length_needed_mm(self, torque_nm: float, diameter_mm: float) -> float:
        """2T / (a τ d)"""
        return 2000 * torque_nm / (self._strength_n_mm * diameter_mm)
