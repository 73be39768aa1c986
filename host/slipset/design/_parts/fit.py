"""The gaps between a clutch's parts, from the dimensions that its file gives."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from slipcore.design import RELIEF
from slipset.design._file.file import DesignFile
from slipset.design._file.sections import Studs
from slipset.design._parts.catalogue import SHAFTS, hex_nut
from slipset.design.elements.thread import Thread

GAP_MM = 1.0  # between parts that must not rub, and across a diameter for one that slides
STOP_OVERLAP_MM = 3.0  # of the drum's stops, over the disc spring's rim
LEAST_STOP_MM = 8.0
_LEAST_DEPTH = 0.8  # of a stud in its plate, in diameters: as a nut is high
_LEAST_HUB_WALL_MM = 3.0
_ON_A_SLOT = "the springs stand over the slots of the dogs"


class Gap(NamedTuple):
    """`has_mm` must be at least `needs_mm`."""

    name: str
    has_mm: float
    needs_mm: float
    fault: str  # what happens if it is not

    @property
    def short_mm(self) -> float:
        return max(self.needs_mm - self.has_mm, 0)


def hole_mm(thread: Thread) -> float:
    """Of the hole that a stud passes through."""
    return thread.diameter_mm + GAP_MM


def spring_diameters_mm(file: DesignFile) -> tuple[float, float] | None:
    """Inside and outside, of the spring under each nut."""
    if file.coil_springs and file.coil_springs.wire_diameter and file.coil_springs.mean_diameter:
        wire_mm, mean_mm = file.coil_springs.wire_diameter, file.coil_springs.mean_diameter
        return mean_mm - wire_mm, mean_mm + wire_mm
    if file.kind != RELIEF and file.disc_spring and file.disc_spring.under_each_nut:
        return file.disc_spring.inner_diameter, file.disc_spring.outer_diameter
    return None


def drum_bore_mm(file: DesignFile) -> float | None:
    if file.body and file.body.outer_diameter and file.body.wall:
        return file.body.outer_diameter - 2 * file.body.wall
    if file.plate_teeth:
        return file.plate_teeth.major_diameter
    return file.body.outer_diameter if file.body else None


def stud_pitch_mm(circle_mm: float, count: int) -> float:
    """From the middle of a stud to the middle of the next."""
    return circle_mm * math.sin(math.pi / count)


def stop_room_mm(disc_mm: float, circle_mm: float, count: int, coil_mm: float) -> float:
    """How wide a stop can be, on the disc spring's rim between two coils."""
    tip, stud, clear = disc_mm / 2 - STOP_OVERLAP_MM, circle_mm / 2, (coil_mm + GAP_MM) / 2
    covered = math.acos(max(min((stud**2 + tip**2 - clear**2) / (2 * stud * tip), 1), -1))
    return 2 * tip * math.sin(min(math.pi / count - covered, math.pi / 2))


def gaps(file: DesignFile) -> Iterator[Gap]:
    studs = file.studs
    if not studs:
        return
    yield from _in_the_drive(file)
    yield from _around_the_hub(file)
    yield from _in_the_plates(file, studs)
    thread, spring = Thread.named(studs.thread), spring_diameters_mm(file)
    if spring:
        # A stack of disc springs is made to be guided closely.
        play_mm = GAP_MM if file.coil_springs else 0.1
        fault = "the stud does not pass through its spring"
        yield Gap("spring_bore", spring[0], thread.diameter_mm + play_mm, fault)
        if studs.washer_diameter:
            fault = "the washer does not cover its spring"
            yield Gap("washer_cover", studs.washer_diameter, sum(spring) / 2, fault)
    if studs.count == 1:
        return
    spring_mm = spring[1] if spring else thread.diameter_mm + GAP_MM
    widest_mm = max(spring_mm, studs.washer_diameter or 0, hex_nut(thread).corners_mm)
    circle_mm = studs.circle_diameter
    if file.kind == RELIEF:
        yield from _in_the_drum(file, studs, spring_mm, widest_mm)
        if file.disc_spring and not circle_mm:  # the roomiest that it can be
            circle_mm = file.disc_spring.outer_diameter - spring_mm
    elif circle_mm:
        yield from _on_the_flange(file, circle_mm, thread.diameter_mm, spring_mm)
        if file.plate_teeth and file.plate_teeth.overhang:
            # However they are turned to each other, some dog is this near a stud.
            places = math.lcm(studs.count, file.plate_teeth.count)
            room_mm, fault = stud_pitch_mm(circle_mm, places) - spring_mm, _ON_A_SLOT
            yield Gap("room_for_dogs", room_mm, file.plate_teeth.width + GAP_MM, fault)
    if circle_mm:
        pitch_mm, fault = stud_pitch_mm(circle_mm, studs.count), "the springs touch each other"
        yield Gap("spring_spacing", pitch_mm, widest_mm + GAP_MM, fault)
        if file.body and file.body.hub_diameter:
            needs_mm = file.body.hub_diameter + 2 * GAP_MM
            yield Gap("room_for_hub", circle_mm - widest_mm, needs_mm, "the springs touch the hub")


def _in_the_drive(file: DesignFile) -> Iterator[Gap]:
    if teeth := file.plate_teeth:
        pitch_mm, fault = math.pi * teeth.minor_diameter / teeth.count, "the teeth run together"
        yield Gap("room_for_teeth", pitch_mm, teeth.width + GAP_MM, fault)
    outer_mm = (file.body and file.body.outer_diameter) or drum_bore_mm(file)
    if file.weld and outer_mm:
        needs_mm = file.weld.diameter + 2 * file.weld.leg
        yield Gap("weld_seat", outer_mm, needs_mm, "the weld is larger than what it is laid on")


def _around_the_hub(file: DesignFile) -> Iterator[Gap]:
    if not (hub_mm := file.body and file.body.hub_diameter):
        return
    shaft, latch = file.pto_shaft, file.latch_spring
    if shaft and (bore_mm := shaft.major_diameter or (shaft.type and SHAFTS[shaft.type].major_mm)):
        fault = "the splines cut through the hub"
        yield Gap("hub_around_shaft", hub_mm, bore_mm + 2 * _LEAST_HUB_WALL_MM, fault)
    if file.linings:
        fault = "the hub does not pass through the linings"
        yield Gap("linings_around_hub", file.linings.inner_diameter, hub_mm + GAP_MM, fault)
    if latch and latch.mean_diameter and latch.wire_diameter:
        bore_mm, fault = latch.mean_diameter - latch.wire_diameter, "the latch spring binds"
        yield Gap("latch_around_hub", bore_mm, hub_mm + GAP_MM, fault)


def _in_the_plates(file: DesignFile, studs: Studs) -> Iterator[Gap]:
    """Along the axis."""
    body, relief = file.body, file.kind == RELIEF
    plate_mm = body and (body.pressure_plate if relief else body.wall)
    if studs.depth:
        least_mm = _LEAST_DEPTH * Thread.named(studs.thread).diameter_mm
        yield Gap("stud_depth", studs.depth, least_mm, "the studs pull out of their plate")
        if plate_mm:
            yield Gap("plate_for_studs", plate_mm, studs.depth, "the studs go through their plate")
    if relief and plate_mm and file.plate_teeth:
        fault = "the teeth are longer than their plate is thick"
        yield Gap("plate_for_teeth", plate_mm, file.plate_teeth.length, fault)
    if body and body.wall and file.weld:
        fault = "the weld is stronger than the sheet under it"
        yield Gap("wall_under_weld", body.wall, file.weld.leg / math.sqrt(2), fault)


def _in_the_drum(
    file: DesignFile, studs: Studs, spring_mm: float, widest_mm: float
) -> Iterator[Gap]:
    disc, circle_mm, bore_mm = file.disc_spring, studs.circle_diameter, drum_bore_mm(file)
    if disc:
        seat_mm = (disc.outer_diameter - disc.inner_diameter) / 2
        if circle_mm:
            seat_mm = min(disc.outer_diameter - circle_mm, circle_mm - disc.inner_diameter)
            room_mm = stop_room_mm(disc.outer_diameter, circle_mm, studs.count, spring_mm)
            fault = "the coils leave no room for the drum's stops"
            yield Gap("room_for_stops", room_mm, LEAST_STOP_MM, fault)
        yield Gap("coil_seat", seat_mm, spring_mm, "the coils overhang the disc spring")
        if file.body and file.body.hub_diameter:
            needs_mm, fault = file.body.hub_diameter + GAP_MM, "the hub rubs the disc spring"
            yield Gap("disc_spring_bore", disc.inner_diameter, needs_mm, fault)
    if bore_mm and disc:
        fault = "the disc spring does not go into the drum"
        yield Gap("drum_around_disc_spring", bore_mm, disc.outer_diameter + GAP_MM, fault)
    if bore_mm and circle_mm:
        fault = "the coils or their washers touch the drum"
        yield Gap("drum_around_coils", bore_mm, circle_mm + widest_mm + GAP_MM, fault)
    if bore_mm and file.linings:
        inside_mm = file.plate_teeth.minor_diameter if file.plate_teeth else bore_mm
        needs_mm = file.linings.outer_diameter + GAP_MM
        yield Gap("drum_around_linings", inside_mm, needs_mm, "the linings do not go into the drum")


def _on_the_flange(
    file: DesignFile, circle_mm: float, stud_mm: float, spring_mm: float
) -> Iterator[Gap]:
    linings = file.linings
    # The studs may also stand inside the linings' bore.
    if linings and circle_mm + stud_mm + GAP_MM > linings.inner_diameter:
        needs_mm, fault = linings.outer_diameter + GAP_MM, "the studs pass through the linings"
        yield Gap("studs_around_linings", circle_mm - stud_mm, needs_mm, fault)
    if file.body and file.body.outer_diameter:
        fault = "the springs overhang the pressure plate"
        yield Gap("spring_seat", file.body.outer_diameter, circle_mm + spring_mm, fault)


def misfit(file: DesignFile, change: dict[str, Any]) -> str:
    """What a change to keys such as `studs.count` would make fit worse; empty if nothing."""
    changed = file
    for dotted, value in change.items():
        name, _, key = dotted.partition(".")
        if section := key and getattr(changed, name):
            changed = changed.model_copy(update={name: section.model_copy(update={key: value})})
    if changed.linings and changed.linings.outer_diameter <= changed.linings.inner_diameter:
        return "the linings would be smaller than their bore"
    before = {gap.name: gap.short_mm for gap in gaps(file)}
    worse = (gap for gap in gaps(changed) if gap.short_mm > before.get(gap.name, 0) + 1e-9)
    return next((gap.fault for gap in worse), "")
