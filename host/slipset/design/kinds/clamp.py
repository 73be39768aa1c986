"""Nuts press coil or disc springs onto the plates."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from slipcore.units import NUT_TORQUE, SPRING_LENGTH, TURNS
from slipset._design_checks import SERVICE
from slipset.design._deriving import scatter
from slipset.design._deriving.solve import boundary
from slipset.design._deriving.worksheet import AT_LEAST, LINE, Worksheet
from slipset.design._file.direction import HAND_TEST
from slipset.design._file.file import DesignFile
from slipset.design._file.problem import Problem
from slipset.design._file.sections import CoilSprings, DiscSprings
from slipset.design.checks.coil_springs import check_coil_springs
from slipset.design.checks.disc_spring import check_disc_spring
from slipset.design.checks.fatigue import check_disc_fatigue
from slipset.design.checks.fit import check_fit, guard_remedies
from slipset.design.checks.studs import check_studs
from slipset.design.elements.disc_spring import USABLE_TRAVEL
from slipset.design.kinds.drawing import Drawing, Pairs

COIL_TRAVEL = 0.85  # of the way to solid: the last coils close unevenly
_BEFORE_HUMP = 0.8  # of the deflection at the hump: beyond, turning the nuts adds almost nothing
_DISC_PAIRS = 12
_DISC_PAIRS_BEYOND = 4


@dataclass(frozen=True)
class _Springs:
    """What one nut works against."""

    force_n: Callable[[float], float]
    most_mm: float
    stop: str  # why they may be squeezed no further
    free_length_mm: float
    pairs: int
    rate: scatter.Spread

    def squeeze_mm(self, force_n: float) -> float:
        return boundary(lambda squeeze: self.force_n(squeeze) >= force_n, 0, self.most_mm)


def draw(file: DesignFile, sheet: Worksheet) -> Drawing:
    pack = file.need(file.linings, "[linings]").element()
    return draw_sprung(file, sheet, pack.torque_nm(1), scatter.sigma(file.scatter.lining_friction))


def draw_sprung(
    file: DesignFile, sheet: Worksheet, torque_per_n: float, spread: scatter.Spread
) -> Drawing:
    """The line of any clutch whose slip torque follows the force of the springs under its nuts."""
    studs = file.need(file.studs, "[studs]")
    guard_remedies(sheet, file)
    nut, springs = studs.element(), _springs(file, studs.count)
    slip_per_n = studs.count * torque_per_n
    stops_nm = {
        springs.stop: slip_per_n * springs.force_n(springs.most_mm),
        "the studs reach their safe load": slip_per_n * studs.yield_force_n() / studs.safety,
    }
    stop, reach_nm = min(stops_nm.items(), key=lambda each: each[1])
    top_nm = min(reach_nm, file.rated_torque or math.inf)
    top_n = top_nm / slip_per_n
    top_mm = springs.squeeze_mm(top_n)

    if file.coil_springs:
        check_coil_springs(sheet, file.coil_springs, {SERVICE: top_n}, studs)
    if file.disc_spring:
        check_disc_spring(sheet, file.disc_spring, top_mm, top_nm)
        sheet.note("Disc spring", disc_spring_deflection_mm=top_mm)
        check_disc_fatigue(sheet, file.disc_spring, 0, top_mm)
    check_studs(sheet, studs, {SERVICE: top_n})
    check_fit(sheet, file, studs)
    check_reach(file, sheet, reach_nm)
    if top_nm == reach_nm:
        sheet.line_ends(f"The calibration line ends at {sheet.say(top_nm, 'nm')}, where {stop}.")
    elif file.disc_spring:
        sheet.line_ends(
            "The calibration line ends at rated_torque. "
            f"It would hold to {sheet.say(reach_nm, 'nm')}, where {stop}."
        )

    squeezes = [top_mm * step / (springs.pairs - 1) for step in range(springs.pairs)]
    table: Pairs = [(slip_per_n * springs.force_n(each), each) for each in squeezes[:-1]]
    table.append((top_nm, top_mm))
    drag_nm, load_nm = file.running_drag or 0, nut.torque_nm(top_n)
    sheet.note(LINE, top_nut_torque_nm=drag_nm + load_nm, top_turns=top_mm / nut.thread.pitch_mm)

    def by_travel(pairs: Pairs) -> dict[str, Pairs]:
        return {
            TURNS: [(slip, squeeze / nut.thread.pitch_mm) for slip, squeeze in pairs],
            SPRING_LENGTH: [(slip, springs.free_length_mm - squeeze) for slip, squeeze in pairs],
        }

    # Weak linings reach the rating only further on, so the line is given as far as it holds.
    beyond: dict[str, Pairs] = {}
    if reach_nm > 1.01 * top_nm:
        count = 1 if file.coil_springs else _DISC_PAIRS_BEYOND
        slips = [top_nm + (reach_nm - top_nm) * (step + 1) / count for step in range(count)]
        beyond = by_travel([(slip, springs.squeeze_mm(slip / slip_per_n)) for slip in slips])
        beyond[NUT_TORQUE] = [(reach_nm, drag_nm + load_nm * reach_nm / top_nm)]
    return Drawing(
        max_slip_nm=top_nm,
        curves={NUT_TORQUE: [(0, drag_nm), (top_nm, drag_nm + load_nm)]} | by_travel(table),
        beyond=beyond,
        nuts=studs.count,
        nut_limit_nm=load_nm + max(drag_nm, nut.thread.most_drag_nm),
        needs_drag=file.running_drag is None,
        thread=scatter.nut_arm(file.scatter, studs),
        lining=spread,
        rate=springs.rate,
    )


def check_reach(file: DesignFile, sheet: Worksheet, reach_nm: float) -> None:
    """Whether the clutch can be brought up to its rated torque at all."""
    if file.rated_torque:
        remedy = {"rated_torque": sheet.down(reach_nm, "nm")}
        sheet.check("reachable_torque_nm", reach_nm, AT_LEAST, file.rated_torque, lambda: remedy)


def _springs(file: DesignFile, nuts: int) -> _Springs:
    if file.coil_springs and file.disc_spring:
        raise Problem(
            "The file has both [coil_springs] and [disc_spring], and a clamp clutch has one sort.",
            'Remove one; or, if the nuts take load off the disc spring, write kind = "relief". '
            + HAND_TEST,
        )
    if file.disc_spring:
        return _discs(file, file.disc_spring, nuts)
    return _coils(file, file.need(file.coil_springs, "[coil_springs] or [disc_spring]"))


def _coils(file: DesignFile, coils: CoilSprings) -> _Springs:
    free_mm = file.need(coils.free_length, "coil_springs.free_length")
    solid_mm = file.need(coils.solid_mm(), "coil_springs.solid_length")
    return _Springs(
        force_n=lambda squeeze_mm: coils.rate_n_mm() * squeeze_mm,
        most_mm=COIL_TRAVEL * (free_mm - solid_mm),
        stop="the springs are nearly solid",
        free_length_mm=free_mm,
        pairs=2,
        rate=scatter.sigma(file.scatter.spring_rate),
    )


def _discs(file: DesignFile, section: DiscSprings, nuts: int) -> _Springs:
    if section.assembly_deflection:
        raise Problem(
            "disc_spring.assembly_deflection is for a spring that the drum's stops hold, and "
            "this one is held by its nuts.",
            "Remove the key.",
        )
    if section.under_each_nut is None:
        raise Problem(
            "[disc_spring] could be a stack under each nut, or one spring that all nuts share.",
            "Add under_each_nut = true for the one, or under_each_nut = false for the other.",
        )
    disc, sharing = section.element(), 1 if section.under_each_nut else nuts
    most_mm, stop = USABLE_TRAVEL * disc.travel_mm, "the disc springs reach 0.75 of their travel"
    if disc.hump_mm and _BEFORE_HUMP * disc.hump_mm < most_mm:
        most_mm = _BEFORE_HUMP * disc.hump_mm
        stop = "the disc springs near the hump of their curve; past it, tightening lowers the force"
    return _Springs(
        force_n=lambda squeeze_mm: disc.force_n(squeeze_mm) / sharing,
        most_mm=most_mm,
        stop=stop,
        free_length_mm=disc.free_length_mm,
        pairs=_DISC_PAIRS,
        rate=scatter.disc_force(file.scatter),
    )
