"""Which bolts that fit a shear clutch's holes protect a machine, and which do not."""

import math
from dataclasses import dataclass

from slipset.design._deriving.scatter import Spread
from slipset.design._file.sections import ShearPins
from slipset.design.elements.grades import COMMON_CLASSES, COMMON_GRADES, is_sae
from slipset.design.elements.shear_pin import OVER_WORKING_TORQUE, shear_strength_mpa
from slipset.quantities.units import INCH

# A property class is a least strength, so real bolts hold more.
BOUGHT_BOLTS = Spread(0.10, 0.10)
PROTECTS = "protects"
MARGINAL = "may not protect"
TOO_STRONG = "does not protect"
TOO_WEAK = "breaks in work"
NO_LIMIT = "limit not known"
_SIXTEENTH_MM = INCH / 16


@dataclass(frozen=True)
class Choice:
    """One grade of bolt in the clutch's holes."""

    bolt: str
    grade: str
    slip_nm: float  # at the grade's least strength
    high_nm: float  # the top of the 95 % band for bought bolts
    fitted: bool

    def verdict(self, target_nm: float | None, limit_nm: float | None) -> str:
        if limit_nm and self.slip_nm > limit_nm:
            return TOO_STRONG
        if limit_nm and self.high_nm > limit_nm:
            return MARGINAL
        if target_nm and self.slip_nm < OVER_WORKING_TORQUE * target_nm:
            return TOO_WEAK
        return PROTECTS if limit_nm else NO_LIMIT


def is_inch_size(shank_mm: float) -> bool:
    return abs(shank_mm / _SIXTEENTH_MM - round(shank_mm / _SIXTEENTH_MM)) < 0.015


def choices(pins: ShearPins) -> list[Choice]:
    """The common grades of the file's size, and its own grade, from the weakest."""
    inch = is_inch_size(pins.shank_mm) or is_sae(pins.grade or "")
    bolt = pins.element()
    if bolt:
        size = bolt.thread.size
    elif is_inch_size(pins.shank_mm):
        sixteenths = round(pins.shank_mm / _SIXTEENTH_MM)
        common = math.gcd(sixteenths, 16)
        size = f"{sixteenths // common}/{16 // common} in".replace("/1 ", " ")
    else:
        size = f"{pins.shank_mm:g} mm"
    found = []
    for grade in {*(COMMON_GRADES if inch else COMMON_CLASSES), *filter(None, [pins.grade])}:
        slip_nm = pins.torque_nm() * shear_strength_mpa(grade, pins.shank_mm) / pins.shear_mpa
        high_nm = slip_nm * math.exp(BOUGHT_BOLTS.centre + 1.96 * BOUGHT_BOLTS.sigma)
        found.append(Choice(f"{size} {grade}", grade, slip_nm, high_nm, grade == pins.grade))
    return sorted(found, key=lambda each: (each.slip_nm, each.grade))
