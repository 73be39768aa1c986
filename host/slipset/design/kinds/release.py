"""Ratchet and shear clutches: one release torque, unless nuts adjust a ratchet's preload."""

import math

from slipcore.design import RATCHET
from slipset._design_checks import WARN
from slipset.design._deriving import scatter
from slipset.design._deriving.bolts import BOUGHT_BOLTS
from slipset.design._deriving.worksheet import AT_LEAST, AT_MOST, LINE, Worksheet
from slipset.design._file.file import DesignFile
from slipset.design._file.problem import Problem
from slipset.design._file.sections import Ratchet, ShearPins
from slipset.design.checks.shear_pins import check_shear_pins
from slipset.design.kinds.clamp import draw_sprung
from slipset.design.kinds.drawing import Drawing

_RATED_ONLY = scatter.Spread(0, 0.12)
_SPRING_SIGMA = 0.05
_FRICTION_SIGMA = 0.03
_CLEAR_OF_LOCKING_DEG = 10
_TESTED_PINS = scatter.Spread(0, 0.08)


def draw(file: DesignFile, sheet: Worksheet) -> Drawing:
    if file.studs or file.coil_springs or file.disc_spring:
        return _adjustable(file, sheet, file.need(file.ratchet, "[ratchet]"))
    if file.ratchet:
        file.need(file.ratchet.spring_force, "ratchet.spring_force")
        release_nm, spread = _ratchet(sheet, file.ratchet, _SPRING_SIGMA)
    elif file.shear_pins:
        release_nm, spread = _shear(file, sheet, file.shear_pins)
    else:
        section = "[ratchet]" if file.kind == RATCHET else "[shear_pins]"
        release_nm, spread = file.need(file.rated_torque, f"{section} or rated_torque"), _RATED_ONLY
    if file.rated_torque and (file.ratchet or file.shear_pins):
        sheet.check(
            "release_off_rated_percent",
            100 * abs(release_nm / file.rated_torque - 1),
            AT_MOST,
            file.tolerance,
            lambda: {"rated_torque": sheet.say(release_nm, "nm")},
            otherwise=WARN,
        )
    stated = file.scatter.slip_torque
    return Drawing(release_nm, lining=spread if stated is None else scatter.sigma(stated))


def _adjustable(file: DesignFile, sheet: Worksheet, ratchet: Ratchet) -> Drawing:
    if ratchet.spring_force:
        raise Problem(
            "ratchet.spring_force is given, but so are nuts and springs that set that force.",
            "Remove spring_force; or, if the preload is fixed, remove [studs] and the springs.",
        )
    _, spread = _ratchet(sheet, ratchet, 0)
    stated = file.scatter.slip_torque
    spread = spread if stated is None else scatter.sigma(stated)
    return draw_sprung(file, sheet, ratchet.torque_per_n(), spread)


def _ratchet(
    sheet: Worksheet, ratchet: Ratchet, spring_sigma: float
) -> tuple[float, scatter.Spread]:
    detents = ratchet.element()
    sheet.note(LINE, locking_angle_deg=detents.locking_angle_deg)
    least_deg = detents.locking_angle_deg + _CLEAR_OF_LOCKING_DEG
    sheet.check(
        "flank_angle_deg",
        ratchet.flank_angle,
        AT_LEAST,
        least_deg,
        lambda: {"ratchet.flank_angle": sheet.up(least_deg, "deg")},
    )
    sigma = math.hypot(spring_sigma, _FRICTION_SIGMA * detents.friction_sensitivity)
    return detents.torque_nm, scatter.Spread(0, min(sigma, 0.5))


def _shear(file: DesignFile, sheet: Worksheet, pins: ShearPins) -> tuple[float, scatter.Spread]:
    sheet.note(LINE, pin_diameter_mm=pins.cut_mm, pin_shear_strength_mpa=pins.shear_mpa)
    check_shear_pins(sheet, pins, file.machines)
    return pins.torque_nm(), _TESTED_PINS if pins.shear_strength else BOUGHT_BOLTS
