"""A disc spring's curve, its stresses, and whether the formula holds for it."""

import math

from slipset._design_checks import ASSEMBLY, SERVICE, WARN
from slipset.design._deriving.worksheet import AT_LEAST, AT_MOST, Worksheet
from slipset.design._file.sections import DiscSprings
from slipset.design.elements.disc_spring import (
    DIAMETER_RATIOS,
    SLENDERNESS,
    USABLE_TRAVEL,
    DiscSpring,
)

STOP_CLEARANCE_MM = 0.5
_FLATS_ABOVE_MM = 6
_EVEN_IN_SERIES = 1.25


def check_disc_spring(
    sheet: Worksheet, section: DiscSprings, most_mm: float, slip_nm: float | None = None
) -> None:
    """`most_mm` is its greatest deflection: in service, giving `slip_nm`; or else at assembly."""
    disc = section.element()
    sheet.note("Disc spring", disc_spring_travel_mm=disc.travel_mm)
    for percent in (25, 50, 75, 100):
        force_n = disc.force_n(percent / 100 * disc.travel_mm)
        sheet.note("Disc spring", **{f"disc_spring_force_{percent:03}_n": force_n})
    stresses = disc.stresses_mpa(most_mm)
    sheet.note(
        "Disc spring",
        disc_spring_tensile_stress_mpa=disc.tensile_stress_mpa(most_mm),
        disc_spring_edge_stress_mpa=-stresses["I"],
        disc_spring_stress_mpa=-stresses["OM"],
    )

    def lower() -> dict[str, str]:
        """The stress grows with the deflection, and that at assembly with the cone's height."""
        share = section.allowed_stress / -stresses["OM"]
        if slip_nm:
            left = disc.force_n(share * most_mm) / disc.force_n(most_mm)
            return {"rated_torque": sheet.down(left * slip_nm, "nm")}
        if section.assembly_deflection:
            return {"disc_spring.assembly_deflection": sheet.down(share * most_mm, "mm")}
        cone_mm = (disc.height_mm - disc.thickness_mm) * share
        return {"disc_spring.free_height": sheet.down(disc.thickness_mm + cone_mm, "mm")}

    allowed, case = section.allowed_stress, SERVICE if slip_nm else ASSEMBLY
    sheet.check("disc_spring_stress_mpa", -stresses["OM"], AT_MOST, allowed, lower, case)
    _check_range(sheet, disc)


def check_working_point(sheet: Worksheet, disc: DiscSpring, force_n: float, top_nm: float) -> None:
    """Whether a relief clutch's spring gives the clamp force within its usable travel."""
    usable_mm = USABLE_TRAVEL * disc.travel_mm
    most_n = disc.force_n(min(usable_mm, disc.hump_mm or usable_mm))

    def stronger() -> dict[str, str]:
        if force_n > 1.5 * most_n:
            return {"disc_spring.parallel": str(math.ceil(disc.parallel * force_n / most_n))}
        return {"rated_torque": sheet.down(top_nm * most_n / force_n, "nm")}

    deflection_mm = disc.deflection_mm(force_n)
    if deflection_mm is None:
        sheet.check("disc_spring_force_n", most_n, AT_LEAST, force_n, stronger)
    else:
        sheet.note("Disc spring", disc_spring_deflection_mm=deflection_mm)
        sheet.check("disc_spring_deflection_mm", deflection_mm, AT_MOST, usable_mm, stronger)


def check_assembly_room(sheet: Worksheet, pressed_mm: float, working_mm: float) -> None:
    """The drum's stops are formed while the nuts hold the spring clear of them."""
    further = {"disc_spring.assembly_deflection": sheet.up(working_mm + STOP_CLEARANCE_MM, "mm")}
    room_mm = pressed_mm - working_mm
    sheet.check(
        "stop_clearance_mm", room_mm, AT_LEAST, STOP_CLEARANCE_MM, lambda: further, ASSEMBLY
    )


def check_stud_holes(
    sheet: Worksheet, section: DiscSprings, hole_mm: float, most_mm: float
) -> None:
    """The hoop stress passes through what a hole leaves of the ring's width."""
    disc = section.element()
    width_mm = (disc.outer_mm - disc.inner_mm) / 2
    stress = -disc.stresses_mpa(most_mm)["OM"] * width_mm / max(width_mm - hole_mm, width_mm / 20)
    sheet.note("Disc spring", disc_spring_stress_at_holes_mpa=stress)
    advice = "The spring may take a set at its holes. Use thinner studs, or test a drilled spring."
    name, allowed = "disc_spring_stress_at_holes_mpa", section.allowed_stress
    sheet.check(name, stress, AT_MOST, allowed, lambda: advice, ASSEMBLY, otherwise=WARN)


def _check_range(sheet: Worksheet, disc: DiscSpring) -> None:
    def outside(key: str, divisor: float) -> str:
        return (
            "The formula is unproven here: test the spring's force, or change "
            f"disc_spring.{key} to {sheet.say(disc.outer_mm / divisor, 'mm')}."
        )

    sheet.check_range(
        "disc_spring_diameter_ratio",
        disc.outer_mm / disc.inner_mm,
        DIAMETER_RATIOS,
        lambda ratio: outside("inner_diameter", ratio),
    )
    sheet.check_range(
        "disc_spring_slenderness",
        disc.outer_mm / disc.thickness_mm,
        SLENDERNESS,
        lambda ratio: outside("thickness", ratio),
    )
    if disc.hump_mm:
        sheet.note("Disc spring", disc_spring_hump_mm=disc.hump_mm)
        sheet.warnings.append(
            f"The disc spring's curve has a hump: past {sheet.say(disc.hump_mm, 'mm')} of "
            "deflection its force falls. slipset uses only the part before the hump."
        )
    if disc.series > 1 and disc.curve_shape > _EVEN_IN_SERIES:
        sheet.warnings.append(
            "Discs this tall do not share their travel evenly in series, and one may snap "
            "through. Set this clutch by nut torque, or confirm it with a lever check."
        )
    if disc.thickness_mm > _FLATS_ABOVE_MM and not disc.reduced_mm:
        sheet.warnings.append(
            "Disc springs over 6 mm thick usually have contact flats. If this one has, "
            "give disc_spring.reduced_thickness."
        )
