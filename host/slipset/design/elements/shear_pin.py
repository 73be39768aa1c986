"""Bolts or pins that are meant to be cut."""

import math

from slipset.design._file.problem import require_positive
from slipset.design.elements.grades import strength

SHEAR_OVER_TENSILE = 0.6
# A pin that is cut at less than this many times the working torque tires, and breaks in work.
OVER_WORKING_TORQUE = 1.2


def shear_strength_mpa(grade: str, shank_mm: float) -> float:
    return SHEAR_OVER_TENSILE * strength(grade, shank_mm).tensile_mpa


def bearing_pressure_mpa(force_n: float, diameter_mm: float, length_mm: float) -> float:
    """F / (d · l), on the wall of the hole.

    >>> bearing_pressure_mpa(24_000, 8, 10)
    300.0
    """
    return force_n / (diameter_mm * length_mm)


def breaking_torque_nm(cuts: int, diameter_mm: float, shear_mpa: float, radius_mm: float) -> float:
    """cuts · area · ultimate shear · radius, where a pin in double shear makes two cuts.

    >>> round(breaking_torque_nm(1, 10, 480, 50))
    1885
    """
    require_positive(count=cuts, diameter=diameter_mm, shear_strength=shear_mpa, radius=radius_mm)
    return cuts * math.pi * diameter_mm**2 / 4 * shear_mpa * radius_mm / 1000
