"""The parts that carry the torque to the linings: shaft, hub, weld and plate teeth."""

import math

from slipset._design_checks import WARN
from slipset.design._deriving.worksheet import AT_MOST, Worksheet
from slipset.design._file.file import DesignFile
from slipset.design._file.strength_sections import PlateTeeth, PtoShaft, Weld
from slipset.design.elements.pto_shaft import (
    ISO_500_KW,
    power_kw,
    recommended_power_kw,
    shear_mpa,
    yield_needed_mpa,
)

BENDING_OVER_SHEAR = 2


def check_drive(sheet: Worksheet, file: DesignFile, torque_nm: float) -> None:
    if file.speeds:
        sheet.note(
            "Drive",
            speeds_rpm=list(file.speeds),
            power_kw=[power_kw(torque_nm, speed) for speed in file.speeds],
        )
    if file.pto_shaft:
        if file.pto_shaft.type and file.speeds:
            for speed_rpm in file.speeds:
                _check_power(sheet, file.pto_shaft.type, torque_nm, speed_rpm)
        else:
            sheet.skip("pto_power", "speeds and pto_shaft.type")
        _check_shaft(sheet, file.pto_shaft, torque_nm)
        _check_hub(sheet, file.pto_shaft, torque_nm)
    if file.weld:
        _check_weld(sheet, file.weld, torque_nm)
    if file.plate_teeth:
        _check_teeth(sheet, file.plate_teeth, torque_nm)


def _needs(sheet: Worksheet, name: str, needed: float, has: float, key: str) -> None:
    """A figure whose name ends in `_needed_<unit>`, against what the file has under `key`."""
    sheet.note("Drive", **{name: needed})
    sheet.check(name, needed, AT_MOST, has, lambda: {key: sheet.up(needed, name.split("_")[-1])})


def _check_power(sheet: Worksheet, shaft_type: int, torque_nm: float, speed_rpm: float) -> None:
    power, allowed = power_kw(torque_nm, speed_rpm), recommended_power_kw(shaft_type, speed_rpm)
    larger = [each for each, table in ISO_500_KW.items() if table.get(round(speed_rpm), 0) >= power]
    advice = (
        f"At {speed_rpm:g} rpm, keep the slip torque to "
        f"{sheet.down(torque_nm * allowed / power, 'nm')} or less"
        + (f", or use a type {larger[0]} shaft." if larger else ".")
    )
    sheet.check("pto_power_kw", power, AT_MOST, allowed, lambda: advice, otherwise=WARN)


def _check_shaft(sheet: Worksheet, shaft: PtoShaft, torque_nm: float) -> None:
    if shaft.minor_diameter:
        shear = shear_mpa(torque_nm, shaft.minor_diameter)
        needed = yield_needed_mpa(torque_nm, shaft.minor_diameter, shaft.safety)
        sheet.note("Drive", shaft_shear_mpa=shear, shaft_yield_needed_mpa=needed)
        if has := shaft.yield_strength:
            _needs(sheet, "shaft_yield_needed_mpa", needed, has, "pto_shaft.yield_strength")
            return
    sheet.skip("shaft_yield", "pto_shaft.minor_diameter and pto_shaft.yield_strength")


def _check_hub(sheet: Worksheet, shaft: PtoShaft, torque_nm: float) -> None:
    splines = shaft.element()
    if splines and shaft.allowed_pressure:
        bearing = splines.length_needed_mm(torque_nm, shaft.bearing_share, shaft.allowed_pressure)
        needed = bearing + shaft.lock_groove_width
        sheet.note("Drive", hub_length_needed_mm=needed)
        if shaft.hub_length:
            _needs(sheet, "hub_length_needed_mm", needed, shaft.hub_length, "pto_shaft.hub_length")
            return
    sheet.skip("hub_length", "diameters, splines, hub_length and allowed_pressure in [pto_shaft]")


def _check_weld(sheet: Worksheet, weld: Weld, torque_nm: float) -> None:
    ring = weld.element()
    diameter_mm = ring.diameter_needed_mm(torque_nm)
    _needs(sheet, "weld_diameter_needed_mm", diameter_mm, weld.diameter, "weld.diameter")
    length_mm, around_mm = ring.length_needed_mm(torque_nm, weld.diameter), math.pi * weld.diameter
    sheet.note(
        "Drive", weld_allowed_shear_mpa=ring.allowed_shear_mpa, weld_length_needed_mm=length_mm
    )
    heavier = {"weld.leg": sheet.up(weld.leg * length_mm / around_mm, "mm")}
    sheet.check("weld_length_needed_mm", length_mm, AT_MOST, around_mm, lambda: heavier)


def _check_teeth(sheet: Worksheet, teeth: PlateTeeth, torque_nm: float) -> None:
    splines, carried_nm = teeth.element(), torque_nm * teeth.torque_share
    length_mm = splines.length_needed_mm(carried_nm, teeth.bearing_share, teeth.allowed_pressure)
    width_mm = splines.width_needed_mm(carried_nm, teeth.length, teeth.allowed_shear)
    _needs(sheet, "teeth_length_needed_mm", length_mm, teeth.length, "plate_teeth.length")
    _needs(sheet, "teeth_width_needed_mm", width_mm, teeth.width, "plate_teeth.width")
    if teeth.overhang:
        bending_mpa = BENDING_OVER_SHEAR * teeth.allowed_shear
        width_mm = splines.dog_width_needed_mm(carried_nm, teeth.overhang, bending_mpa)
        _needs(sheet, "dog_width_needed_mm", width_mm, teeth.width, "plate_teeth.width")
