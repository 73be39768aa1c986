"""Pressure, speed and heat of the linings, at the top of the line."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from slipset._design_checks import FAIL, WARN
from slipset.design._deriving.solve import boundary
from slipset.design._deriving.worksheet import AT_LEAST, AT_MOST, Change, Worksheet
from slipset.design._file.sections import Linings
from slipset.design.elements.linings import (
    FLAT_DEG,
    USUAL_CONE_DEG,
    FrictionPack,
    largest_diameter_mm,
)
from slipset.design.elements.pto_shaft import power_kw

_Pressure = Callable[[FrictionPack, float], float]


def check_linings(
    sheet: Worksheet, linings: Linings, torque_nm: float, speeds_rpm: tuple[float, ...]
) -> None:
    pack = linings.element()
    sheet.note(
        "Linings",
        friction_radius_mm=pack.radius_mm,
        clamp_force_n=pack.clamp_force_n(torque_nm),
        face_force_n=pack.face_force_n(torque_nm),
        lining_pressure_mpa=pack.pressure_mpa(torque_nm),
        lining_peak_pressure_mpa=pack.peak_pressure_mpa(torque_nm),
        even_pressure_radius_mm=pack.even_pressure_radius_mm,
        even_pressure_slip_nm=torque_nm * pack.even_pressure_radius_mm / pack.radius_mm,
    )

    def check_pressure(name: str, of: _Pressure, allowed: float, otherwise: str) -> None:
        remedy = partial(_less_pressure, sheet, linings, lambda each: of(each, torque_nm) / allowed)
        sheet.check(name, of(pack, torque_nm), AT_MOST, allowed, remedy, otherwise=otherwise)

    if allowed := linings.allowed_pressure:
        check_pressure("lining_pressure_mpa", FrictionPack.pressure_mpa, allowed, FAIL)
    else:
        sheet.skip("lining_pressure", "linings.allowed_pressure")
    # Makers mostly rate a lining by its mean pressure, so a peak above that only warns.
    if allowed := linings.allowed_peak_pressure or linings.allowed_pressure:
        otherwise = FAIL if linings.allowed_peak_pressure else WARN
        peak = FrictionPack.peak_pressure_mpa
        check_pressure("lining_peak_pressure_mpa", peak, allowed, otherwise)
    if pack.cone_deg < FLAT_DEG:
        _check_cone(sheet, pack)
    if largest := linings.largest_diameter:
        smaller = {"linings.outer_diameter": sheet.down(largest, "mm")}
        sheet.check("lining_diameter_mm", pack.outer_mm, AT_MOST, largest, lambda: smaller)
    _check_speed(sheet, linings, speeds_rpm)
    _check_heat(sheet, linings, torque_nm, speeds_rpm)


def _less_pressure(
    sheet: Worksheet, linings: Linings, overload: Callable[[FrictionPack], float]
) -> list[Change]:
    """Larger linings, or else more of them."""
    pack = linings.element()
    outer_mm = boundary(
        lambda outer: overload(replace(pack, outer_mm=outer)) <= 1,
        pack.outer_mm,
        1000 * pack.outer_mm,
    )
    more = {"linings.faces": str(2 * math.ceil(pack.faces * overload(pack) / 2))}
    if outer_mm > (linings.largest_diameter or math.inf):
        return [more]
    return [{"linings.outer_diameter": sheet.up(outer_mm, "mm")}, more]


def _check_cone(sheet: Worksheet, pack: FrictionPack) -> None:
    least_deg = pack.jamming_deg
    sheet.note("Linings", cone_jamming_angle_deg=least_deg)
    blunter = {"linings.cone_angle": sheet.up(least_deg + 1, "deg")}
    sheet.check("cone_jamming_deg", pack.cone_deg, AT_LEAST, least_deg, lambda: blunter)
    usual = (USUAL_CONE_DEG[0], max(USUAL_CONE_DEG[1], least_deg + 5))
    sheet.check_range(
        "cone_angle_deg",
        pack.cone_deg,
        usual,
        lambda end: (
            f"Half-angles of {usual[0]}° to {USUAL_CONE_DEG[1]}° are usual. Check that "
            "linings.cone_angle is taken between the lining and the axis."
        ),
    )


def _check_speed(sheet: Worksheet, linings: Linings, speeds_rpm: tuple[float, ...]) -> None:
    if speeds_rpm:
        speed = linings.element().rim_speed_m_s(max(speeds_rpm))
        sheet.note("Linings", lining_speed_m_s=speed)
        if allowed := linings.allowed_speed:
            largest_mm = largest_diameter_mm(allowed, max(speeds_rpm))
            sheet.note("Linings", largest_lining_by_speed_mm=largest_mm)
            smaller = {"linings.outer_diameter": sheet.down(largest_mm, "mm")}
            sheet.check("lining_speed_m_s", speed, AT_MOST, allowed, lambda: smaller)
            return
    sheet.skip("lining_speed", "speeds and linings.allowed_speed")


def _check_heat(
    sheet: Worksheet, linings: Linings, torque_nm: float, speeds_rpm: tuple[float, ...]
) -> None:
    if linings.sliding_friction:
        sliding_nm = torque_nm * linings.sliding_friction / linings.static_friction
        sheet.note("Linings", sliding_torque_nm=sliding_nm)
        if speeds_rpm:
            heat_kw = power_kw(sliding_nm, speeds_rpm[0])
            flux = 1000 * heat_kw / (linings.faces * linings.element().face_area_mm2)
            sheet.note("Linings", slip_heat_kw=heat_kw, slip_heat_per_area_w_mm2=flux)
            if allowed := linings.allowed_heat:
                more = {"linings.faces": str(2 * math.ceil(linings.faces * flux / allowed / 2))}
                sheet.check("slip_heat_per_area_w_mm2", flux, AT_MOST, allowed, lambda: more)
                return
    if linings.allowed_heat:
        sheet.skip("slip_heat_per_area", "speeds and linings.sliding_friction")
