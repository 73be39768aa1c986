"""The studs and their threads, in each load case."""

import math

from slipcore.design import MAX_NUTS
from slipset.design._deriving.worksheet import AT_LEAST, AT_MOST, Change, Worksheet
from slipset.design._file.sections import Studs
from slipset.design.elements.grades import COMMON_GRADES, STEEL_CLASSES_MPA, is_sae, strength


def check_studs(sheet: Worksheet, studs: Studs, loads_n: dict[str, float]) -> None:
    """`loads_n` is the force on one stud in each load case."""
    nut = studs.element()
    sheet.note(
        "Studs",
        lead_angle_deg=math.degrees(nut.thread.lead_angle),
        friction_angle_deg=math.degrees(nut.thread.friction_angle(nut.thread_friction)),
        nut_arm_mm=nut.arm_mm,
    )
    for case, force_n in loads_n.items():
        _check_strength(sheet, studs, case, force_n)

    if is_sae(studs.property_class or "") and not nut.thread.is_inch:
        sheet.warnings.append(
            f"The studs' strength was worked out for {studs.property_class}, a grade of inch "
            f"bolts, but {nut.thread.size} is metric. Write the studs' own class, such as 8.8. "
            "A single figure is the class of a nut."
        )
    case, force_n = max(loads_n.items(), key=lambda load: load[1])
    if studs.property_class:
        core_mm = nut.thread.core_needed_mm(force_n, studs.property_class, studs.safety)
        sheet.note("Studs", stud_core_needed_mm=core_mm, stud_core_mm=nut.thread.core_diameter_mm)
    engaged_mm, allowed = studs.engaged_length, studs.allowed_thread_pressure
    if engaged_mm:
        pressure = nut.thread.flank_pressure_mpa(force_n, engaged_mm)
        sheet.note("Studs", thread_pressure_mpa=pressure)
        if allowed:
            longer = {"studs.engaged_length": sheet.up(engaged_mm * pressure / allowed, "mm")}
            sheet.check("thread_pressure_mpa", pressure, AT_MOST, allowed, lambda: longer, case)
            return
    sheet.skip("thread_pressure", "studs.engaged_length and studs.allowed_thread_pressure")


def _check_strength(sheet: Worksheet, studs: Studs, case: str, force_n: float) -> None:
    thread = studs.element().thread
    tension, torsion, _ = thread.stresses_mpa(force_n, studs.thread_friction)
    sheet.note(
        "Studs",
        **{
            f"stud_force_{case}_n": force_n,
            f"thread_torque_{case}_nm": force_n * thread.arm_mm(studs.thread_friction) / 1000,
            f"stud_tension_{case}_mpa": tension,
            f"stud_torsion_{case}_mpa": torsion,
        },
    )
    if not (grade := studs.property_class):
        sheet.skip("stud_safety", "studs.property_class")
        return
    safety = studs.yield_force_n() / force_n
    sheet.note("Studs", **{f"stud_safety_{case}": safety})

    def stronger() -> list[Change] | str:
        """A better class if one will do; else a larger thread; else more studs."""
        needed_mpa = strength(grade, thread.diameter_mm).yield_mpa * studs.safety / safety
        changes = [
            {"studs.property_class": name}
            for name in (COMMON_GRADES if thread.is_inch else STEEL_CLASSES_MPA)
            if strength(name, thread.diameter_mm).yield_mpa >= needed_mpa
        ]
        for larger in thread.series():
            if larger.yield_force_n(grade, studs.thread_friction) >= studs.safety * force_n:
                grown = larger.diameter_mm / thread.diameter_mm
                outer_mm, inner_mm = studs.face_outer_diameter, studs.face_inner_diameter
                changes.append(
                    {
                        "studs.thread": str(larger),
                        "studs.face_outer_diameter": sheet.up(outer_mm * grown, "mm"),
                        "studs.face_inner_diameter": sheet.up(inner_mm * grown, "mm"),
                    }
                )
                break
        most = sheet.down(studs.yield_force_n() / studs.safety, "n")
        changes += more_studs(studs.count, studs.safety / safety)
        return changes or f"No other stud will do. Lower the load on each to {most}."

    sheet.check("stud_safety", safety, AT_LEAST, studs.safety, stronger, case)


def more_studs(count: int, overload: float) -> list[Change]:
    """Enough studs to share the load, if the wrench can count them. A central nut stays one."""
    needed = math.ceil(count * overload)
    return [{"studs.count": str(needed)}] if count > 1 and needed <= MAX_NUTS else []
