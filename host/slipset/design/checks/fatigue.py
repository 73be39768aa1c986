"""Fatigue of the springs. A cycle is one freeing and setting, unless the file says otherwise."""

from slipset._design_checks import WARN
from slipset.design._deriving.worksheet import AT_MOST, Worksheet
from slipset.design._file.sections import CoilSprings, DiscSprings
from slipset.design.elements.coil_spring import STATIC_CYCLES, endurance_range_mpa

USUAL_CYCLES = 1000  # freed and set every fortnight for forty years


def check_coil_fatigue(
    sheet: Worksheet, coils: CoilSprings, topic: str, name: str, force_n: float
) -> None:
    spring = coils.element()
    if not spring:
        sheet.skip(f"{name}_fatigue", "the spring's dimensions")
        return
    lower_n = max(force_n - coils.stroke * coils.rate_n_mm(), 0) if coils.stroke else 0
    range_mpa = spring.stress_mpa(force_n - lower_n)
    limit_mpa = endurance_range_mpa(spring.wire_mm, spring.stress_mpa(lower_n), coils.shot_peened)
    sheet.note(
        topic, **{f"{name}_stress_range_mpa": range_mpa, f"{name}_fatigue_limit_mpa": limit_mpa}
    )
    cycles = coils.load_cycles or USUAL_CYCLES
    if cycles <= STATIC_CYCLES:
        sheet.check(f"{name}_fatigue_cycles", cycles, AT_MOST, STATIC_CYCLES, str)
        return
    advice = "Shorten the stroke, lower the load on each spring" + (
        "." if coils.shot_peened else ", or have the springs shot peened."
    )
    sheet.check(f"{name}_fatigue_mpa", range_mpa, AT_MOST, limit_mpa, lambda: advice)


def check_disc_fatigue(
    sheet: Worksheet, section: DiscSprings, least_mm: float, most_mm: float
) -> None:
    """Cracks start on the underside, at whichever edge has the wider range (EN 16984)."""
    least, most = (section.element().stresses_mpa(each) for each in (least_mm, most_mm))
    edge = max(("II", "III"), key=lambda each: most[each] - least[each])
    range_mpa = most[edge] - least[edge]
    sheet.note(
        "Disc spring",
        disc_spring_lower_stress_mpa=least[edge],
        disc_spring_stress_range_mpa=range_mpa,
    )
    if allowed := section.allowed_stress_range:
        advice = "Use a larger spring, or work this one over less of its travel."
        sheet.check("disc_spring_fatigue_mpa", range_mpa, AT_MOST, allowed, lambda: advice)
        return
    advice = (
        f"slipset has no fatigue limit for disc springs. Find a range of "
        f"{sheet.say(range_mpa, 'mpa')} above {sheet.say(least[edge], 'mpa')} in the maker's "
        "diagram, and give what it allows as disc_spring.allowed_stress_range."
    )
    cycles = section.load_cycles or USUAL_CYCLES
    sheet.check(
        "disc_spring_fatigue_cycles", cycles, AT_MOST, STATIC_CYCLES, lambda: advice, otherwise=WARN
    )
