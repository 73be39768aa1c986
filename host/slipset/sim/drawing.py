"""The simulator's drawing of a clutch, from the bare dimensions in a design file."""

import math

from slipset.design import DesignFile, derive
from slipset.design._file.sections import CoilSprings, DiscSprings
from slipset.design.elements.thread import Thread
from slipset.sim.clutch import Drawing, Spring, disc_spring
from slipset.sim.likeness import likeness

_ANY_COIL_N_MM = 1500.0


def drawing_of(file: DesignFile) -> Drawing:
    """From the file's dimensions; without them, a clutch that does what the file says."""
    linings, studs, coils, discs = file.linings, file.studs, file.coil_springs, file.disc_spring
    rated = file.rated_torque or 0.0
    if linings and file.piston:
        piston = file.piston
        area = piston.area or math.pi / 4 * ((piston.diameter or 0) ** 2 - piston.inner_diameter**2)
        return Drawing(
            file.kind, _torque_per_newton(file), rated_torque=rated, piston_area=piston.count * area
        )
    if not (linings and studs and (coils or discs)):
        usual_nm = file.machines[0].target_nm if file.machines else None
        return likeness(file.name, derive(file).design, usual_nm)
    thread = Thread.named(studs.thread)
    spring, length, solid_mm = _under_each_nut(file, studs.count)
    lever_ratio = None
    if discs and studs.circle_diameter:
        ring = discs.outer_diameter - discs.inner_diameter
        lever_ratio = (studs.circle_diameter - discs.inner_diameter) / ring
    return Drawing(
        file.kind,
        _torque_per_newton(file),
        studs.count,
        spring,
        length,
        (thread.diameter_mm, thread.pitch_mm),
        (studs.face_outer_diameter + studs.face_inner_diameter) / 4,
        _stack(discs) if discs else lambda travel: travel * rated / _torque_per_newton(file) / 2,
        rated,
        lever_ratio=lever_ratio,
        solid_mm=solid_mm,
    )


def _under_each_nut(file: DesignFile, nuts: int) -> tuple[Spring, float, float]:
    """The spring, its free length, and how far it goes before it is solid."""
    coils, discs = file.coil_springs, file.disc_spring
    if coils:
        length = coils.free_length or 0.0
        return _coil(coils), length, length - (coils.solid_mm() or 0) if length else math.inf
    if file.kind == "relief" or not discs:
        return lambda travel: _ANY_COIL_N_MM * travel, 0.0, math.inf
    stack, shared = _stack(discs), 1 if discs.under_each_nut else nuts
    flat_mm = discs.series * (discs.free_height - discs.thickness)
    return lambda travel: stack(travel) / shared, _height(discs), flat_mm


def _torque_per_newton(file: DesignFile) -> float:
    linings = file.need(file.linings, "linings")
    radius_m = (linings.outer_diameter + linings.inner_diameter) / 4000
    wedge = math.sin(math.radians(linings.cone_angle or 90))
    return linings.static_friction * linings.faces * radius_m / wedge


def _coil(coil: CoilSprings) -> Spring:
    wire, mean, active = coil.wire_diameter or 0, coil.mean_diameter or 1, coil.active_coils or 1
    rate = coil.measured_rate or coil.shear_modulus * wire**4 / (8 * mean**3 * active)
    return lambda travel: rate * travel


def _stack(disc: DiscSprings) -> Spring:
    one = disc_spring(disc.outer_diameter, disc.inner_diameter, disc.thickness, disc.free_height)
    return lambda travel: disc.parallel * one(travel / disc.series)


def _height(disc: DiscSprings) -> float:
    return disc.series * (disc.free_height + (disc.parallel - 1) * disc.thickness)
