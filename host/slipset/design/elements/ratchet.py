"""Sprung pawls or balls that climb out of their seats."""

import math
from dataclasses import dataclass

from slipset.design._file.problem import Problem, require_positive


@dataclass(frozen=True)
class Detents:
    """The flank angle is taken from the direction of lift: at 0° a pawl is a rigid dog.

    >>> round(Detents(8, 500, 45, 50, flank_friction=0, guide_friction=0).torque_nm)
    200
    """

    count: int
    spring_force_n: float
    flank_angle_deg: float
    radius_mm: float
    flank_friction: float
    guide_friction: float

    def __post_init__(self) -> None:
        require_positive(count=self.count, spring_force=self.spring_force_n, radius=self.radius_mm)
        if not self.locking_angle_deg + 1 < self.flank_angle_deg < 90:
            raise Problem(
                f"flank_angle is {self.flank_angle_deg:g}°; with this friction the clutch "
                f"locks solid at {self.locking_angle_deg:.1f}° and drives nothing at 90°.",
                "Measure the angle from the direction in which a pawl lifts; 30° to 55° is usual.",
            )

    @property
    def locking_angle_deg(self) -> float:
        """At or below this flank angle, friction holds the pawls in at any torque."""
        return math.degrees(math.atan(self.flank_friction) + math.atan(self.guide_friction))

    @property
    def torque_nm(self) -> float:
        """count · F · r / (tan(α − ρ) − guide friction), with tan ρ the flank friction."""
        return self.count * self.spring_force_n * self.radius_mm / 1000 / self._lift

    @property
    def friction_sensitivity(self) -> float:
        """How fast ln(torque) grows when both frictions grow together."""
        slope = self._lift + self.guide_friction
        return ((1 + slope**2) / (1 + self.flank_friction**2) + 1) / self._lift

    @property
    def _lift(self) -> float:
        """Force against the spring per unit of driving force."""
        climb = math.radians(self.flank_angle_deg) - math.atan(self.flank_friction)
        return math.tan(climb) - self.guide_friction
