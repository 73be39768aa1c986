"""Shear pins: their holes, and their margin over each machine's working torque."""

from slipset._design_checks import WARN
from slipset.design._deriving.bolts import MARGINAL, PROTECTS, choices, is_inch_size
from slipset.design._deriving.worksheet import AT_LEAST, AT_MOST, Worksheet
from slipset.design._file.release_sections import SHANK
from slipset.design._file.sections import ShearPins
from slipset.design._file.use_sections import MachinePreset
from slipset.design._parts.fit import GAP_MM, stud_pitch_mm
from slipset.design.elements.bolt import Bolt
from slipset.design.elements.grades import is_sae
from slipset.design.elements.shear_pin import OVER_WORKING_TORQUE, bearing_pressure_mpa
from slipset.quantities import quote

_TOPIC = "Shear pins"


def check_shear_pins(
    sheet: Worksheet, pins: ShearPins, machines: tuple[MachinePreset, ...]
) -> None:
    if is_sae(pins.grade or "") and not is_inch_size(pins.shank_mm):
        sheet.warnings.append(
            f"{pins.grade} is a grade of inch bolts, and {pins.shank_mm:g} mm is no inch size. "
            "A metric bolt has its class on its head, such as 8.8."
        )
    if pins.bolt and pins.cut == SHANK and Bolt.named(pins.bolt).cut_in_thread:
        sheet.warnings.append(
            f'{quote(pins.bolt)} is threaded to its head, but cut = "shank". Cut through its '
            "thread, it lets go at about a third less. Remove cut, or name a bolt with a shank."
        )
    _check_bearing(sheet, pins)
    if pins.count > 1 and pins.planes == 1:  # on a circle, and not in a row through a shaft
        sheet.check(
            "pin_spacing_mm",
            stud_pitch_mm(2 * pins.radius, pins.count),
            AT_LEAST,
            pins.shank_mm + GAP_MM,
            lambda: "The holes run together. Check shear_pins.count and shear_pins.radius.",
        )
    for machine in machines:
        _check_margin(sheet, pins, machine)
        _warn_of_strong_bolts(sheet, pins, machine)


def _warn_of_strong_bolts(sheet: Worksheet, pins: ShearPins, machine: MachinePreset) -> None:
    for each in choices(pins) if machine.limit else ():
        if each.fitted and each.verdict(None, machine.limit) == MARGINAL:
            sheet.warnings.append(
                f"This bolt may not protect {quote(machine.name)}: a strong one of its grade holds "
                f"{sheet.say(each.high_nm, 'nm')}, which exceeds the machine's limit."
            )


def _check_bearing(sheet: Worksheet, pins: ShearPins) -> None:
    """At the cutting force: a hole that stretches lets the next pin bend, and break early."""
    force_n = 1000 * pins.torque_nm() / (pins.radius * pins.count * pins.planes)
    sheet.note(_TOPIC, pin_force_n=force_n)
    length_mm, allowed = pins.bearing_length, pins.allowed_bearing_pressure
    if length_mm:
        pressure = bearing_pressure_mpa(force_n, pins.cut_mm, length_mm)
        sheet.note(_TOPIC, pin_bearing_pressure_mpa=pressure)
        if allowed:
            thicker = {"shear_pins.bearing_length": sheet.up(length_mm * pressure / allowed, "mm")}
            sheet.check("pin_bearing_pressure_mpa", pressure, AT_MOST, allowed, lambda: thicker)
            return
    sheet.skip(
        "pin_bearing_pressure", "shear_pins.bearing_length and shear_pins.allowed_bearing_pressure"
    )


def _check_margin(sheet: Worksheet, pins: ShearPins, machine: MachinePreset) -> None:
    def stronger() -> str:
        verdicts = {
            each.bolt: each.verdict(machine.target_nm, machine.limit) for each in choices(pins)
        }
        safe = [bolt for bolt, verdict in verdicts.items() if verdict == PROTECTS]
        return f"The pin will tire and break while {quote(machine.name)} works. " + (
            f"Fit {' or '.join(safe)}."
            if safe
            else "Work it more lightly: a stronger bolt is not known to protect it."
        )

    least_nm = OVER_WORKING_TORQUE * machine.target_nm
    sheet.check("pin_torque_nm", pins.torque_nm(), AT_LEAST, least_nm, stronger, otherwise=WARN)
