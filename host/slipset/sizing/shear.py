"""Shear clutches: a stock bolt, at the radius where it is cut by the torque."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from slipset.design._deriving.worksheet import AT_LEAST
from slipset.design._parts.catalogue import HEX_NUTS
from slipset.design.elements.shear_pin import (
    bearing_pressure_mpa,
    breaking_torque_nm,
    shear_strength_mpa,
)
from slipset.sizing.drive import Drive
from slipset.sizing.needs import Candidate, Choice, Sections, mm, mpa, up

# A bolt from the farm's bin is most likely 8.8, so the clutch is safest if made for that.
_DRAWBACKS = {"8.8": 0, "10.9": 0.35, "4.6": 0.45}
_FLANGE_MPA = 235
_LARGEST_RADIUS_MM = 150


def candidates(drive: Drive) -> Iterator[Candidate]:
    for size, grade, count in product(HEX_NUTS, _DRAWBACKS, (1, 2)):
        shear = _Shear(drive, size, grade, count)
        if shear.least_radius_mm <= shear.radius_mm <= _LARGEST_RADIUS_MM:
            yield Candidate(
                summary=f"{count} × M{size} {grade} at a radius of {shear.radius_mm:g}",
                family=(size, grade, count),
                outer_mm=up(2 * shear.radius_mm + 3 * size),
                length_mm=drive.shaft.length_mm + shear.flange_mm,
                describe=shear.describe,
                drawbacks=_DRAWBACKS[grade] + 0.35 * (count - 1),  # two never share evenly
            )


@dataclass(frozen=True)
class _Shear:
    drive: Drive
    size: int
    grade: str
    count: int

    @property
    def force_n(self) -> float:
        """That cuts one bolt."""
        return breaking_torque_nm(1, self.size, shear_strength_mpa(self.grade, self.size), 1000)

    @property
    def exact_radius_mm(self) -> float:
        return 1000 * self.drive.needs.torque_nm / (self.count * self.force_n)

    @property
    def radius_mm(self) -> float:
        """Rounded down, so that it is never stronger than asked."""
        return int(10 * self.exact_radius_mm) / 10

    @property
    def least_radius_mm(self) -> float:
        """A socket must go over the nut, beside the hub."""
        return self.drive.hub_mm / 2 + 0.7 * HEX_NUTS[self.size].corners_mm

    @property
    def least_flange_mm(self) -> float:
        return bearing_pressure_mpa(self.force_n, self.size, 1) / _FLANGE_MPA

    @property
    def flange_mm(self) -> float:
        return up(self.least_flange_mm)

    def describe(self) -> tuple[Sections, list[Choice]]:
        pins = {
            "count": self.count,
            "planes": 1,
            "radius": mm(self.radius_mm),
            "bolt": f"M{self.size} {self.grade}",
            "cut": "shank",
            "bearing_length": mm(self.flange_mm),
            "allowed_bearing_pressure": mpa(_FLANGE_MPA),
        }
        return {"shear_pins": pins}, [
            Choice(
                "bolt radius",
                AT_LEAST,
                self.least_radius_mm,
                self.radius_mm,
                "mm",
                f"{self.count} × M{self.size}, ISO 898-1 class {self.grade}, cut in the shank",
                "it must clear the hub; here the torque cuts a bolt of the class's least strength",
            ),
            Choice(
                "flange thickness",
                AT_LEAST,
                self.least_flange_mm,
                self.flange_mm,
                "mm",
                "mild steel",
                "the holes must not stretch before the bolt is cut",
            ),
        ]
