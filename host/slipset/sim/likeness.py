"""A plausible clutch for a design that gives no dimensions: one that does what its manual says."""

from binascii import crc32
from dataclasses import replace
from typing import NamedTuple

from slipcore.design import CLAMP, FACTORY, HYDRAULIC, RELEASE_ONLY, RELIEF, SOLID, Design
from slipcore.units import NUT_TORQUE, PRESSURE, SPRING_LENGTH, TURNS
from slipset.quantities import from_fixed
from slipset.sim.clutch import Drawing
from slipset.sim.families import clamp_family

_USUAL_NM = 600.0
_THREAD, _FACE_RADIUS, _ARM_MM = (10.0, 1.5), 6.3, 2.65  # M10, with middling friction
_PER_NEWTON = 0.05
_TRAVEL_MM = 4.5  # from no slip torque to the top
_TO_SOLID = 1.4  # of that travel
_PRELOAD_MM = 2.5  # of a relief clutch's disc spring
_SPRING_MM = 40.0


class _Line(NamedTuple):
    """A setting at no slip torque, and at the top."""

    setting: str
    foot: float
    end: float
    top_nm: float


def likeness(name: str, design: Design, usual_nm: float | None = None) -> Drawing:
    """`usual_nm` is what the clutch is set to, where the design has no torque to go by."""
    usual = from_fixed(design.windows[0][0]) if design.windows else usual_nm or _USUAL_NM
    if design.curves:
        lines = {
            setting: _Line(setting, *map(from_fixed, (curve[0][1], curve[-1][1], curve[-1][0])))
            for setting, curve in design.curves.items()
        }
        return _along(design, lines)
    if not design.adjustable:
        holds = from_fixed(design.max_slip) if design.rated else usual
        if design.use == RELEASE_ONLY:
            return _along(design, {TURNS: _Line(TURNS, 2, 0, holds)}, RELIEF)
        return Drawing(design.kind, _PER_NEWTON, fixed_nm=holds)
    if design.kind == CLAMP and not design.makers_setting and usual < 2 * _USUAL_NM:
        seed = crc32(name.encode())
        return clamp_family(seed, discs=bool(seed % 2), nuts=design.nuts)
    line = _made_up(design, usual)
    return _along(design, {line.setting: line})


def _made_up(design: Design, usual_nm: float) -> _Line:
    """A line that has the usual torque at the maker's setting, halfway along it."""
    default = (PRESSURE, 50.0) if design.kind == HYDRAULIC else (TURNS, 1.5)
    setting, value = default
    if design.makers_setting:
        setting, value = design.makers_setting[0], from_fixed(design.makers_setting[1])
    half = value or default[1]
    if setting == SPRING_LENGTH:
        half = -min(_TRAVEL_MM, value) / 2
    elif setting == TURNS and design.origin in (FACTORY, SOLID):
        half = default[1] if design.origin == FACTORY else -min(default[1], half)
    half *= -1 if design.kind == RELIEF else 1
    return _Line(setting, value - half, value + half, 2 * usual_nm)


def _along(design: Design, lines: dict[str, _Line], kind: str | None = None) -> Drawing:
    kind, first = kind or design.kind, next(iter(lines.values()))
    if kind == HYDRAULIC:
        area = 10 * first.top_nm / _PER_NEWTON / (first.end - first.foot)
        return Drawing(kind, _PER_NEWTON, rated_torque=first.top_nm, piston_area=area)
    nuts, pitch, relief = design.nuts, _THREAD[1], kind == RELIEF
    per_newton, drag_nm = _PER_NEWTON, None
    if by_torque := lines.get(NUT_TORQUE):
        per_newton = first.top_nm * _ARM_MM / (1000 * nuts * abs(by_torque.end - by_torque.foot))
        drag_nm = None if design.needs_drag or relief else max(0, by_torque.foot)
    travel_mm, length, loose = _TRAVEL_MM, _SPRING_MM, 0.0
    if by_length := lines.get(SPRING_LENGTH):
        travel_mm, length = abs(by_length.end - by_length.foot), max(by_length[1:3])
    if by_turns := lines.get(TURNS):
        travel_mm = pitch * abs(by_turns.end - by_turns.foot)
        loose = by_turns.end if relief else by_turns.foot  # the setting with the springs slack
    full_n = first.top_nm / per_newton
    rate = full_n / nuts / travel_mm
    slack_mm = 0 if design.origin in (FACTORY, SOLID) else pitch * loose
    drawing = Drawing(
        kind,
        per_newton,
        nuts,
        # A manual's line may miss zero at contact. A spring cannot.
        lambda squeeze: rate * max(0, min(squeeze - slack_mm, 2 * squeeze)),
        length,
        _THREAD,
        _FACE_RADIUS,
        lambda squeeze: full_n * squeeze / _PRELOAD_MM,
        first.top_nm,
        lever_ratio=1.0,
        solid_mm=max(0, slack_mm) + _TO_SOLID * travel_mm,
        drag_nm=drag_nm,
    )
    if design.origin == FACTORY:
        return replace(drawing, delivered_turns=-loose)
    return replace(drawing, solid_mm=pitch * loose) if design.origin == SOLID else drawing
