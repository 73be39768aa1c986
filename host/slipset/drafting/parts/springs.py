"""The disc springs, and the studs with what they carry."""

import math
from collections.abc import Iterator

from shapely import Polygon, box

from slipset.design._parts.catalogue import DISC_SPRINGS, hex_nut
from slipset.design._parts.dimensions import Assumed
from slipset.design._parts.fit import STOP_OVERLAP_MM, hole_mm
from slipset.design._parts.layout import Layout
from slipset.design.elements.disc_spring import DiscSpring
from slipset.drafting.parts.common import (
    THROUGH,
    by,
    clearance_holes,
    coil_part,
    say,
    stud_places,
)
from slipset.drafting.shapes import (
    WHOLE,
    Part,
    Piece,
    Place,
    Prism,
    Turned,
)


def _disc_profiles(at: Layout, disc: DiscSpring) -> Iterator[Polygon]:
    """From the pressure plate outward. The last has its rim toward the tractor."""
    thickness, z = disc.reduced_mm or disc.thickness_mm, at.pack[-1].front
    for left in reversed(range(disc.series)):
        inner, outer = (z - at.disc_rise, z) if left % 2 else (z, z - at.disc_rise)
        for nested in range(disc.parallel):
            edges = [(inner - nested * thickness, disc.inner_mm / 2)]
            edges.append((outer - nested * thickness, disc.outer_mm / 2))
            yield Polygon([*edges, *((z - thickness, radius) for z, radius in reversed(edges))])
        z -= at.disc_rise + disc.parallel * thickness


def discs(at: Layout) -> Iterator[Part]:
    if not (disc := at.disc):
        return
    sizes = (disc.outer_mm, disc.inner_mm, disc.thickness_mm)
    size = f"Ø{by(*sizes)}, free height {say(disc.height_mm)}"
    for each in DISC_SPRINGS:
        listed = each.spring
        if (listed.outer_mm, listed.inner_mm, listed.thickness_mm, listed.height_mm) == (
            *sizes,
            disc.height_mm,
        ):
            size = size if "*" in size else f"EN 16983 {each.series}, {size}"
    drilled = clearance_holes(at) if at.relief else []
    pieces = [
        Piece([Turned(profile, place)], drilled)
        for place in (stud_places(at) if at.disc_on_each_stud else [Place()])
        for profile in _disc_profiles(at, disc)
    ]
    yield Part("Disc spring", f"{size}, drilled" if at.relief else size, pieces)
    if at.thrust_ring:
        bore = Assumed(disc.outer_mm - 4 * STOP_OVERLAP_MM)
        shape = Turned.tube(at.plates_front, at.plates_front + at.thrust_ring, bore, at.outer)
        size = f"Ø{by(at.outer, bore, at.thrust_ring)}"
        yield Part("Thrust ring", size, [Piece([shape], clearance_holes(at))])


def _washers(at: Layout) -> Part:
    """Where a coil is much wider than its stud, a spigot on the washer keeps it in place."""
    front, hole = at.nuts_back, hole_mm(at.studs.element().thread)
    face = front + at.washer_thickness
    profile = box(front, hole / 2, face, max(at.washer, hole + 1) / 2)
    size = f"Ø{by(at.washer, at.washer_thickness)}"
    if at.coil and (spigot := Assumed(at.coil.mean - at.coil.wire - 1)) > hole + 3:
        length = Assumed(math.floor(min(at.coil.wire * at.coil.total_coils, at.spring_length) - 2))
        guided = profile.union(box(front, hole / 2, face + max(length, 1), spigot / 2))
        assert isinstance(guided, Polygon)
        profile, size = guided, f"{size}, spigot Ø{by(spigot, length)}"
    return Part("Washer", size, [Piece([Turned(profile, place)]) for place in stud_places(at)])


def on_studs(at: Layout) -> Iterator[Part]:
    thread, places = at.studs.element().thread, stud_places(at)
    front = at.stud_back - at.stud_length
    studs = [Piece([Turned.tube(front, at.stud_back, 0, at.stud, place)]) for place in places]
    grade = f", {at.studs.property_class}" if at.studs.property_class else ""
    size = f"{thread} × {say(at.stud_length)}{grade}, {say(at.stud_depth)} deep"
    yield Part("Stud", size, studs, WHOLE)
    if at.coil:
        yield coil_part("Coil spring", at.coil, at.spring_seat, at.spring_length, places)
    yield _washers(at)
    back = at.nuts_back
    nut = hex_nut(thread)
    for name, height in (("Nut", nut.height_mm), ("Jam nut", round(0.6 * nut.height_mm, 1))):
        corners = [Place.on_circle(nut.corners_mm, 60 * corner) for corner in range(6)]
        pieces = [
            Piece(
                [Prism(Polygon([(x + p.x, y + p.y) for x, y in corners]), back - height, back, p)],
                [Turned.tube(-THROUGH, THROUGH, 0, at.stud, p)],
            )
            for p in places
        ]
        size = f"{thread.size}, {say(Assumed(nut.flats_mm))} across flats"
        yield Part(name, size, pieces, WHOLE)
        back -= height
