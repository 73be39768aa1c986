"""A disc spring clamps the linings, and nuts on coil springs take load off it."""

from collections.abc import Callable

from slipcore.units import NUT_TORQUE, SPRING_LENGTH, TURNS
from slipset._design_checks import ASSEMBLY, SERVICE
from slipset.design._deriving import scatter
from slipset.design._deriving.worksheet import LINE, Worksheet
from slipset.design._file.direction import HAND_TEST
from slipset.design._file.file import DesignFile
from slipset.design._file.problem import Problem, require_below
from slipset.design._file.sections import DiscSprings
from slipset.design._parts.fit import hole_mm
from slipset.design.checks.coil_springs import check_coil_springs
from slipset.design.checks.disc_spring import (
    check_assembly_room,
    check_disc_spring,
    check_stud_holes,
    check_working_point,
)
from slipset.design.checks.fatigue import check_disc_fatigue
from slipset.design.checks.fit import check_fit, guard_remedies
from slipset.design.checks.studs import check_studs
from slipset.design.elements.disc_spring import USABLE_TRAVEL, DiscSpring
from slipset.design.kinds.drawing import Drawing, Pairs

# With no disc spring to work out the assembly load from, how far past free slip a nut may go.
PAST_FREE_SLIP = 1.5
_BELOW_YIELD = 0.9
_WEAR_SHOWN_MM = [0.25, 0.5, 1.0]
_WEAR_PAIRS = 8
# The nut limit over the free-slip torque that leaves room for stiff threads, and for a lever ratio.
_ROOM_TO_FREE, _ROOM_TO_FREE_IN_DOUBT = 1.2, 1.45
_LEAST_LEVER_RATIO = 0.1


def draw(file: DesignFile, sheet: Worksheet) -> Drawing:
    top_nm = file.need(file.rated_torque, "rated_torque")
    linings = file.need(file.linings, "[linings]")
    studs = file.need(file.studs, "[studs]")
    clamp_n, nut = linings.element().clamp_force_n(top_nm), studs.element()
    # The studs act on the disc spring inside its rim, so they need more than they take off.
    guard_remedies(sheet, file)
    ratio = lever_ratio(file)
    lifting = studs.count * (ratio or 1)
    loads_n = {SERVICE: clamp_n / lifting}
    after_wear = None
    wear_curve: Pairs = []
    if file.disc_spring:
        if file.disc_spring.under_each_nut:
            raise Problem(
                "disc_spring.under_each_nut is true, but a relief clutch has one central spring.",
                'Remove the key; or, if the nuts press the springs on, write kind = "clamp". '
                + HAND_TEST,
            )
        disc = file.disc_spring.element()
        pressed_mm = _press(file, sheet, file.disc_spring, clamp_n, top_nm)
        # Pressing a spring that far takes it over any hump on the way.
        loads_n[ASSEMBLY] = disc.force_n(min(pressed_mm, disc.hump_mm or pressed_mm)) / lifting
        after_wear, wear_curve = _wear(file, sheet, disc, clamp_n, top_nm)
        sheet.note(LINE, assembly_nut_torque_nm=nut.torque_nm(loads_n[ASSEMBLY]))
    check_studs(sheet, studs, loads_n)

    free_nm = nut.torque_nm(loads_n[SERVICE])
    most_n = loads_n.get(ASSEMBLY, PAST_FREE_SLIP * loads_n[SERVICE])
    limit_nm = nut.torque_nm(min(most_n, _BELOW_YIELD * studs.yield_force_n()))
    sheet.note(LINE, free_slip_nut_torque_nm=free_nm)
    if limit_nm <= free_nm:
        sheet.warnings.append(
            f"The nuts may take only {sheet.say(limit_nm, 'nut_torque_nm')}, and freeing the "
            f"clutch needs {sheet.say(free_nm, 'nut_torque_nm')}: low targets are out of reach, "
            "and the free-slip point cannot be measured."
        )
    elif limit_nm < (_ROOM_TO_FREE if ratio else _ROOM_TO_FREE_IN_DOUBT) * free_nm:
        sheet.warnings.append(
            f"The nuts may take only {sheet.say(limit_nm, 'nut_torque_nm')}, and freeing the "
            f"clutch needs {sheet.say(free_nm, 'nut_torque_nm')} or more: with stiff threads the "
            "wrench reaches its limit first. Oil the threads before finding the free-slip point."
        )
    curves: dict[str, Pairs] = {NUT_TORQUE: [(0, free_nm), (top_nm, 0)]}
    curves |= _travel(file, sheet, loads_n, top_nm)
    check_fit(sheet, file, studs)
    if ratio:
        sheet.note(LINE, lever_ratio=ratio)
    return Drawing(
        max_slip_nm=top_nm,
        curves=curves,
        nuts=studs.count,
        nut_limit_nm=limit_nm,
        wear_curve=wear_curve,
        clamp=scatter.clamp_force(file.scatter, after_wear),
        thread=scatter.nut_arm(file.scatter, studs),
        lining=scatter.sigma(file.scatter.lining_friction),
        rate=scatter.sigma(file.scatter.spring_rate),
    )


def lever_ratio(file: DesignFile) -> float | None:
    """λ in Q = Q₀ − λ · ΣF, from moments about the disc spring's inner edge. None if not known."""
    disc, circle_mm = file.disc_spring, file.studs and file.studs.circle_diameter
    if not disc or not circle_mm:
        return None
    ratio = (circle_mm - disc.inner_diameter) / (disc.outer_diameter - disc.inner_diameter)
    if not _LEAST_LEVER_RATIO <= ratio <= 1:
        raise Problem(
            f"studs.circle_diameter ({circle_mm:g} mm) does not put the studs through the disc "
            f"spring, between {disc.inner_diameter:g} and {disc.outer_diameter:g} mm and clear of "
            "its inner edge.",
            "Measure across the clutch, from the middle of a stud to the middle of the one "
            "opposite: a diameter, not a radius.",
        )
    return ratio


def _press(
    file: DesignFile, sheet: Worksheet, section: DiscSprings, clamp_n: float, top_nm: float
) -> float:
    """Checks the disc spring, and gives the deflection to which it is pressed at assembly."""
    disc = section.element()
    pressed_mm = section.assembly_deflection or USABLE_TRAVEL * disc.travel_mm
    require_below("assembly_deflection", pressed_mm, "the disc spring's travel", disc.travel_mm)
    check_disc_spring(sheet, section, pressed_mm)
    check_working_point(sheet, disc, clamp_n, top_nm)
    if working_mm := disc.deflection_mm(clamp_n):
        check_disc_fatigue(sheet, section, *sorted((working_mm, pressed_mm)))
        if section.assembly_deflection:
            check_assembly_room(sheet, pressed_mm, working_mm)
    if file.studs:
        check_stud_holes(sheet, section, hole_mm(file.studs.element().thread), pressed_mm)
    return pressed_mm


def _travel(
    file: DesignFile, sheet: Worksheet, loads_n: dict[str, float], top_nm: float
) -> dict[str, Pairs]:
    """The lines by turns and by spring length, as far as the coil springs allow them."""
    coils = file.coil_springs
    if not coils or not file.studs:
        return {}
    check_coil_springs(sheet, coils, loads_n, file.studs)
    squeeze_mm = loads_n[SERVICE] / coils.rate_n_mm()
    turns = squeeze_mm / file.studs.element().thread.pitch_mm
    sheet.note(LINE, free_slip_turns=turns)
    curves: dict[str, Pairs] = {TURNS: [(0, turns), (top_nm, 0)]}
    if coils.free_length:
        if coils.free_length - squeeze_mm <= (coils.solid_mm() or 0):
            sheet.warnings.append(
                "The coil springs go solid before the clutch is free, so turns and spring length "
                "do not tell the slip torque. It can be set by nut torque only."
            )
            return {}
        curves[SPRING_LENGTH] = [(0, coils.free_length - squeeze_mm), (top_nm, coils.free_length)]
    return curves


def _wear(
    file: DesignFile, sheet: Worksheet, disc: DiscSpring, clamp_n: float, top_nm: float
) -> tuple[Callable[[float], float] | None, Pairs]:
    """The share of clamp force left as the linings wear and the disc spring relaxes."""
    new_mm = disc.deflection_mm(clamp_n)
    if new_mm is None:
        sheet.warnings.append(
            "The disc spring cannot give the clamp force for rated_torque, so the real clutch "
            "slips below these figures. Check the spring's dimensions."
        )
        return None, []

    wedge = file.linings.element().wedge if file.linings else 1
    slack_mm = new_mm / wedge

    def left(wear_mm: float) -> float:
        return disc.force_n(new_mm - wedge * wear_mm) / clamp_n

    sheet.note(
        LINE,
        wear_mm=list(_WEAR_SHOWN_MM),
        slip_after_wear_nm=[top_nm * left(wear) for wear in _WEAR_SHOWN_MM],
    )
    if file.linings and file.linings.wear_limit >= slack_mm:
        sheet.warnings.append(
            f"The disc spring is slack after {sheet.say(slack_mm, 'mm')} of wear, before the "
            "linings reach linings.wear_limit. Lower that limit."
        )
    steps = [0.9 * slack_mm * step / (_WEAR_PAIRS - 1) for step in range(_WEAR_PAIRS)]
    return left, [(wear, left(wear) * scatter.mean_disc_force(file.scatter)) for wear in steps]
