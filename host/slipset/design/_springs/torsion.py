"""Whether a torsion spring's wire, which is in bending, bears its torque."""

from dataclasses import dataclass

from slipset._design_checks import FAIL, PASS
from slipset.design._parts.catalogue import drawn_wire_mpa
from slipset.design.elements.coil_spring import CoilSpring

ALLOWED_SHARE = 0.7  # of the tensile strength, by EN 13906-3
CAUTIOUS_SHARE = 0.45  # what some authors allow


@dataclass(frozen=True)
class Bending:
    torque_nm: float
    stress_mpa: float
    tensile_mpa: float
    assumed: bool  # the tensile strength

    @staticmethod
    def of(spring: CoilSpring, torque_nm: float, tensile_mpa: float | None = None) -> "Bending":
        """With no tensile strength, that of cold-drawn wire of this size."""
        tensile = tensile_mpa or drawn_wire_mpa(spring.wire_mm)
        return Bending(torque_nm, spring.bending_stress_mpa(torque_nm), tensile, not tensile_mpa)

    @property
    def allowed_mpa(self) -> float:
        return ALLOWED_SHARE * self.tensile_mpa

    @property
    def allowed_torque_nm(self) -> float:
        return self.torque_nm * self.allowed_mpa / self.stress_mpa

    @property
    def cautious_mpa(self) -> float:
        return CAUTIOUS_SHARE * self.tensile_mpa

    @property
    def verdict(self) -> str:
        return PASS if self.stress_mpa <= self.allowed_mpa else FAIL
