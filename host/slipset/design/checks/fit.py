"""Whether the parts fit together, now and after any change that a check advises."""

import math
from contextlib import suppress
from functools import partial

from slipcore.design import RELIEF
from slipset.design._deriving.worksheet import AT_LEAST, Change, Worksheet
from slipset.design._file.file import DesignFile
from slipset.design._file.sections import Studs
from slipset.design._parts.fit import GAP_MM, Gap, gaps, misfit, spring_diameters_mm
from slipset.design.elements.thread import Thread
from slipset.errors import InputError
from slipset.quantities import parse


def guard_remedies(sheet: Worksheet, file: DesignFile) -> None:
    """From here on, the sheet advises no part that would not fit this clutch."""
    sheet.misfit = lambda change: misfit(file, {key: _value(new) for key, new in change.items()})


def check_fit(sheet: Worksheet, file: DesignFile, studs: Studs) -> None:
    for gap in gaps(file):
        remedy = partial(_remedy, sheet, file, studs, gap)
        sheet.check(f"{gap.name}_mm", gap.has_mm, AT_LEAST, gap.needs_mm, remedy)
    if studs.count > 1 and not studs.circle_diameter:
        sheet.skip("fit on the stud circle", "studs.circle_diameter")


def _value(text: str) -> float | str:
    """Fit depends on counts, lengths and the thread."""
    if text.isdigit():
        return int(text)
    with suppress(InputError):
        return parse(text, "length")
    return text


def _remedy(sheet: Worksheet, file: DesignFile, studs: Studs, gap: Gap) -> Change | str:
    """One dimension that closes this gap and spoils no other; or else what is wrong."""
    for change in _candidates(sheet, file, studs, gap):
        if not sheet.misfit(change):
            return change
    return (
        f"As dimensioned, {gap.fault}. Check the dimensions, or let `slipset size` choose parts "
        "that suit each other."
    )


def _candidates(sheet: Worksheet, file: DesignFile, studs: Studs, gap: Gap) -> list[Change]:
    def grown(key: str, now_mm: float | None, by_mm: float = gap.short_mm) -> list[Change]:
        if not now_mm or now_mm + by_mm <= 0:
            return []
        return [{key: (sheet.up if by_mm > 0 else sheet.down)(now_mm + by_mm, "mm")}]

    mean_mm = file.coil_springs.mean_diameter if file.coil_springs else None
    circle, circle_mm = "studs.circle_diameter", studs.circle_diameter
    match gap.name:
        case "spring_bore":
            return grown("coil_springs.mean_diameter", mean_mm)
        case "washer_cover":
            return grown("studs.washer_diameter", studs.washer_diameter)
        case "coil_seat" if file.disc_spring:
            outward = 2 * (circle_mm or 0) < (
                file.disc_spring.outer_diameter + file.disc_spring.inner_diameter
            )
            moved = grown(circle, circle_mm, gap.short_mm if outward else -gap.short_mm)
            bore_mm = (spring_diameters_mm(file) or (0, 0))[0] - gap.short_mm
            narrower = grown("coil_springs.mean_diameter", mean_mm, -gap.short_mm)
            width_mm = (file.disc_spring.outer_diameter - file.disc_spring.inner_diameter) / 2
            passes = bore_mm >= Thread.named(studs.thread).diameter_mm + GAP_MM
            return (moved if gap.needs_mm < width_mm else []) + (narrower if passes else [])
        case "spring_spacing" if file.kind != RELIEF:
            return grown(circle, circle_mm, gap.short_mm / math.sin(math.pi / studs.count))
        case "studs_around_linings" | "room_for_hub":
            return grown(circle, circle_mm)
        case "stud_depth":
            return grown("studs.depth", studs.depth)
        case "plate_for_studs":
            return grown("studs.depth", studs.depth, -gap.short_mm)
        case "hub_around_shaft" if file.body:
            return grown("body.hub_diameter", file.body.hub_diameter)
        case "spring_seat" if file.body:
            return grown("body.outer_diameter", file.body.outer_diameter)
    return []
