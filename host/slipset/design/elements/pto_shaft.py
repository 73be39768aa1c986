"""The PTO stub shaft: the power it carries, and its stress."""

import math

from slipset.design._file.problem import require_positive

# ISO 500 type: recommended power in kW at each of its speeds in rpm.
ISO_500_KW = {1: {540: 65, 1000: 110}, 2: {1000: 130}, 3: {1000: 300}, 4: {1300: 450}}


def power_kw(torque_nm: float, speed_rpm: float) -> float:
    """
    >>> round(power_kw(1200, 540), 2)
    67.86
    """
    return torque_nm * speed_rpm * math.tau / 60_000


def recommended_power_kw(shaft_type: int, speed_rpm: float) -> float:
    """At a speed the table lacks, the torque of the nearest listed speed is kept."""
    table = ISO_500_KW[shaft_type]
    nearest = min(table, key=lambda listed: abs(listed - speed_rpm))
    return table[nearest] * speed_rpm / nearest


def yield_needed_mpa(torque_nm: float, diameter_mm: float, safety: float) -> float:
    """√3 · safety · shear"""
    return math.sqrt(3) * safety * shear_mpa(torque_nm, diameter_mm)


def shear_mpa(torque_nm: float, diameter_mm: float) -> float:
    """16T / π d³, for a solid round shaft.

    >>> round(shear_mpa(1200, 28), 1)
    278.4
    """
    require_positive(minor_diameter=diameter_mm)
    return 16_000 * torque_nm / (math.pi * diameter_mm**3)
