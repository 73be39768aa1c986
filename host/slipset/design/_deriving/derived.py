"""From a design file to the line that the wrench gets, with every figure and check."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from slipcore.clutch import Machine
from slipcore.design import CLAMP, HYDRAULIC, RATCHET, RELIEF, SHEAR, UNMEASURED, Design
from slipcore.fixed import PPM
from slipcore.units import METRIC, NUT_TORQUE, PRESSURE, SPRING_LENGTH, TURNS
from slipset._design_checks import FAIL
from slipset.design._deriving import doubts, maker, scatter
from slipset.design._deriving.machines import presets
from slipset.design._deriving.worksheet import LINE, Worksheet
from slipset.design._file.file import DesignFile
from slipset.design._file.problem import Problem
from slipset.design._file.sections import WEAR_LIMIT_MM
from slipset.design.checks.coil_springs import check_latch_spring
from slipset.design.checks.drive import check_drive
from slipset.design.checks.linings import check_linings
from slipset.design.kinds import clamp, hydraulic, manual, release, relief
from slipset.design.kinds.drawing import Drawing, Pairs
from slipset.quantities import MAX_SETTING, MAX_SLIP_NM, quote, to_fixed

_DRAW = {
    RELIEF: relief.draw,
    CLAMP: clamp.draw,
    HYDRAULIC: hydraulic.draw,
    RATCHET: release.draw,
    SHEAR: release.draw,
}
# Linings stick after a month idle; grease pressure leaks away; the others are seen each season.
_SERVICE_DAYS = {RELIEF: 30, CLAMP: 30, HYDRAULIC: 0, RATCHET: 365, SHEAR: 365}
_BY_NUTS = (TURNS, SPRING_LENGTH, NUT_TORQUE)
_CHECK_UNITS = "Check the dimensions and their units."


@dataclass(frozen=True)
class Derived:
    name: str
    text: str
    design: Design
    machines: list[Machine]
    service_days: int  # longest time between freeing or checking; 0 is before each use
    warnings: list[str]
    figures: dict[str, Any]
    topics: dict[str, list[str]]  # a heading, and the names of the figures under it
    checks: list[dict[str, Any]]
    unchecked: list[str]  # checks that the file lacks keys for

    @property
    def failed(self) -> list[dict[str, Any]]:
        return [check for check in self.checks if check["verdict"] == FAIL]


def derive(file: DesignFile, system: str = METRIC) -> Derived:
    """Raises InputError where there is no usable line; a failed check is only reported.

    `system` chooses the units inside warnings and advice. Numbers are always metric.
    """
    sheet = Worksheet(system, topics={LINE: ["max_slip_nm"]})
    drawing = (manual.draw if file.from_manual else _DRAW[file.kind])(file, sheet)
    drawing = maker.apply(file, sheet, drawing)
    design = _pack(file, drawing)
    sheet.figures["max_slip_nm"] = drawing.max_slip_nm if design.rated else None
    if not design.rated:
        sheet.topics[LINE].remove("max_slip_nm")
        sheet.topics = {topic: names for topic, names in sheet.topics.items() if names}
    if NUT_TORQUE in design.curves:
        sheet.note(LINE, most_nut_torque_nm=drawing.nut_limit_nm)
    if file.linings and design.rated:
        check_linings(sheet, file.linings, drawing.max_slip_nm, file.speeds)
    if design.rated:
        check_drive(sheet, file, drawing.max_slip_nm)
    if file.latch_spring:
        check_latch_spring(sheet, file.latch_spring)
    if file.shear_pins or file.ratchet:
        doubts.question_release(file, sheet, drawing)
    machines = presets(file, sheet, design)
    for name in (file.name, *(machine.name for machine in machines)):
        if file.code_page and not name.isascii():
            sheet.warnings.append(
                f"The file is not in UTF-8, and a name was read as {quote(name)} "
                f"({file.code_page}). If that is wrong, save the file as UTF-8."
            )
    days = _SERVICE_DAYS[design.kind] if file.service_interval is None else file.service_interval
    return Derived(
        name=file.name,
        text=file.text,
        design=design,
        machines=machines,
        service_days=round(days),
        warnings=sheet.warnings,
        figures=sheet.figures,
        topics=sheet.topics,
        checks=sheet.checks,
        unchecked=sheet.unchecked,
    )


def _pack(file: DesignFile, drawing: Drawing) -> Design:
    rated = bool(drawing.max_slip_nm) or not drawing.use
    if rated and not 1 <= drawing.max_slip_nm <= MAX_SLIP_NM:
        raise Problem(
            f"This clutch would slip at {drawing.max_slip_nm:.6g} N·m, "
            f"and slipset handles 1 to {MAX_SLIP_NM} N·m.",
            _CHECK_UNITS,
        )
    unknowns = [drawing.clamp, drawing.thread, drawing.lining, drawing.rate]
    tops = {setting: pairs[-1][1] for setting, pairs in drawing.curves.items()}
    if drawing.use == UNMEASURED:
        tops = dict.fromkeys([PRESSURE] if file.kind == HYDRAULIC else _BY_NUTS, 0.0)
        tops |= dict(filter(None, [drawing.makers_setting]))
    wear_curve = [[to_fixed(wear), round(left * 10_000) * 100] for wear, left in drawing.wear_curve]
    wear_limit_mm = file.linings.wear_limit if file.linings else WEAR_LIMIT_MM
    design = Design(
        kind=drawing.kind or file.kind,
        nuts=drawing.nuts,
        max_slip=to_fixed(drawing.max_slip_nm) if rated else 1,
        curves={setting: _curve(setting, pairs) for setting, pairs in drawing.curves.items()},
        scatter=scatter.assemble(file, unknowns, tops),
        nut_limit=_nut_limit(drawing),
        needs_drag=drawing.needs_drag,
        known=[to_fixed(each) for each in drawing.known_nm] if drawing.known_nm else None,
        tolerance=round(file.tolerance / 100 * PPM),
        wear_curve=wear_curve if _strictly_monotonic(wear_curve) else None,
        wear_limit=to_fixed(wear_limit_mm) if file.kind not in (RATCHET, SHEAR) else 0,
    )
    design.rated = rated
    _add_what_the_maker_says(design, drawing)
    lever = drawing.lever_ratio or (relief.lever_ratio(file) if file.kind == RELIEF else None)
    design.lever_ratio = round(lever * 1000) * 1000 if lever else None
    design.beyond = {
        setting: [[to_fixed(slip), to_fixed(value)] for slip, value in pairs]
        for setting, pairs in drawing.beyond.items()
    } or None
    return design


def _add_what_the_maker_says(design: Design, drawing: Drawing) -> None:
    design.use, design.origin, design.template = drawing.use, drawing.origin, drawing.template
    design.least_length = to_fixed(drawing.least_length_mm)
    if drawing.makers_setting:
        design.makers_setting = [drawing.makers_setting[0], to_fixed(drawing.makers_setting[1])]
    if drawing.thickness_mm:
        design.thickness = [to_fixed(each) for each in drawing.thickness_mm]
    design.windows = [
        [None if each is None else to_fixed(each) for each in row] for row in drawing.windows_nm
    ] or None


def _nut_limit(drawing: Drawing) -> int:
    if NUT_TORQUE in drawing.curves and not 0.01 <= drawing.nut_limit_nm <= MAX_SETTING:
        raise Problem(f"The nuts would take {drawing.nut_limit_nm:.3g} N·m at most.", _CHECK_UNITS)
    return to_fixed(drawing.nut_limit_nm)


def _curve(setting: str, pairs: Pairs) -> list[list[int]]:
    if all(abs(value) <= MAX_SETTING for _, value in pairs):
        curve = [[to_fixed(slip), to_fixed(value)] for slip, value in pairs]
        if _strictly_monotonic(curve):
            return curve
    raise Problem(
        f"Over the clutch's range the {setting.replace('_', ' ')} would run from "
        f"{pairs[0][1]:.6g} to {pairs[-1][1]:.6g}, which nobody could set.",
        _CHECK_UNITS,
    )


def _strictly_monotonic(pairs: list[list[int]]) -> bool:
    steps = [(after[0] - before[0], after[1] - before[1]) for before, after in pairwise(pairs)]
    return bool(steps) and all(run > 0 and rise * steps[0][1] > 0 for run, rise in steps)
