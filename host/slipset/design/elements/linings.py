"""A pack of friction linings, flat or conical, worn in so that they wear evenly."""

import math
from dataclasses import dataclass

from slipset.design._file.problem import require_below, require_positive

FLAT_DEG = 90.0
USUAL_CONE_DEG = (10, 20)


def largest_diameter_mm(allowed_m_s: float, speed_rpm: float) -> float:
    """allowed speed · 60 / (π · rpm)"""
    return allowed_m_s * 60_000 / (math.pi * speed_rpm)


@dataclass(frozen=True)
class FrictionPack:
    """
    >>> round(FrictionPack(170, 100, faces=2, friction=0.42).clamp_force_n(1200))
    21164
    >>> round(FrictionPack(170, 150, faces=1, friction=0.2, cone_deg=15).torque_nm(1000), 1)
    61.8
    """

    outer_mm: float
    inner_mm: float
    faces: int
    friction: float
    cone_deg: float = FLAT_DEG  # half the angle at the cone's tip

    def __post_init__(self) -> None:
        require_positive(inner_diameter=self.inner_mm, faces=self.faces, friction=self.friction)
        require_below("inner_diameter", self.inner_mm, "outer_diameter", self.outer_mm)

    @property
    def radius_mm(self) -> float:
        """r = (D + d)/4"""
        return (self.outer_mm + self.inner_mm) / 4

    @property
    def even_pressure_radius_mm(self) -> float:
        """(D³ − d³) / (3 (D² − d²)): new linings bear evenly, and so act further out."""
        return (self.outer_mm**3 - self.inner_mm**3) / (3 * (self.outer_mm**2 - self.inner_mm**2))

    @property
    def wedge(self) -> float:
        """1 / sin α: force on a face per newton along the axis, and travel per mm worn."""
        return 1 / math.sin(math.radians(self.cone_deg))

    @property
    def jamming_deg(self) -> float:
        """The friction angle. A cone sharper than this stays stuck when its load is taken off."""
        return math.degrees(math.atan(self.friction))

    @property
    def face_area_mm2(self) -> float:
        return self.wedge * math.pi * (self.outer_mm**2 - self.inner_mm**2) / 4

    def torque_nm(self, clamp_force_n: float) -> float:
        """T = friction · faces · r · Q / sin α"""
        return self.friction * self.faces * self.radius_mm * self.wedge * clamp_force_n / 1000

    def clamp_force_n(self, torque_nm: float) -> float:
        return torque_nm / self.torque_nm(1)

    def pressure_mpa(self, torque_nm: float) -> float:
        return self.wedge * self.clamp_force_n(torque_nm) / self.face_area_mm2

    def peak_pressure_mpa(self, torque_nm: float) -> float:
        """2Q / (π d (D − d)), at the inner edge: even wear makes pressure · radius constant."""
        return self.pressure_mpa(torque_nm) * 2 * self.radius_mm / self.inner_mm

    def face_force_n(self, torque_nm: float) -> float:
        """4T / ((D + d) · faces), the friction force on each face."""
        return 1000 * torque_nm / (self.radius_mm * self.faces)

    def rim_speed_m_s(self, speed_rpm: float) -> float:
        return math.pi * self.outer_mm * speed_rpm / 60_000
