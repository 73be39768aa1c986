"""The pack of linings and plates, and the drum or flange around it."""

import math
from collections.abc import Iterator

from shapely import Polygon, box, get_parts

from slipset.design._parts.dimensions import Assumed, Layer
from slipset.design._parts.fit import STOP_OVERLAP_MM, stop_room_mm
from slipset.design._parts.layout import Layout
from slipset.drafting.parts.common import (
    PLAY_MM,
    THROUGH,
    by,
    clearance_holes,
    holes,
    say,
    splined,
)
from slipset.drafting.parts.driving import HUB_KEYS, hub_keys
from slipset.drafting.shapes import (
    LINING,
    SOLID,
    WHOLE,
    Part,
    Piece,
    Place,
    Prism,
    Shape,
    Turned,
    circle,
    ring,
    spokes,
)

_WIDEST_STOP_MM = 16


def _teeth(at: Layout) -> tuple[float, float, float, float]:
    """Of the plates in a relief clutch's drum: count, width, and inner and outer diameter."""
    if teeth := at.file.plate_teeth:
        return teeth.count, teeth.width, teeth.minor_diameter, min(teeth.major_diameter, at.bore)
    return Assumed(6), Assumed(round(at.bore / 6)), Assumed(at.bore - 8), at.bore


def _dogs(at: Layout, play: float = 0) -> list[Shape]:
    """Between the studs of a clamp clutch's flange; with play, their slots in the plates."""
    teeth, studs = at.file.plate_teeth, at.file.studs
    if not (teeth and studs):
        return []
    turned = teeth.count / math.lcm(teeth.count, studs.count) / 2  # furthest from the studs
    inner = teeth.minor_diameter - play
    bars = spokes(teeth.count, teeth.width + play, inner, 2 * at.outer, turned)
    if play:
        return [Prism(bars, -THROUGH, THROUGH)]
    # They end short of the pressure plate's face, by more than the linings can wear.
    dogs = get_parts(bars & circle(min(teeth.major_diameter, at.outer)))
    front = at.pack[-1].front + min(3, at.pack[-1].thickness / 2)
    return [Prism(dog, front, at.wall / 2, Place(dog.centroid.x, dog.centroid.y)) for dog in dogs]


def _driven_plate(at: Layout, layer: Layer, bore: float) -> tuple[str, Piece]:
    """A plate that turns with the drum, by its teeth; or with the flange, by its dogs or studs."""
    if not at.relief:
        plate = Turned.tube(layer.front, layer.back, bore, at.outer)
        cuts = clearance_holes(at) + _dogs(at, PLAY_MM)
        return f"Ø{by(at.outer, bore, layer.thickness)}", Piece([plate], cuts)
    count, width, minor, major = _teeth(at)
    lugs = spokes(round(count), width, minor / 2, major).intersection(
        ring(minor - 10, major - PLAY_MM)
    )
    adds: list[Shape] = [
        Turned.tube(layer.front, layer.back, bore, minor - PLAY_MM),
        Prism(lugs, layer.front, layer.back),
    ]
    tapped = holes(at, at.stud, back=at.stud_back) if layer is at.pack[-1] else []
    size = f"Ø{by(minor, bore, layer.thickness)}; {say(count)} teeth {say(width)} wide"
    return size, Piece(adds, tapped)


def pack(at: Layout) -> Iterator[Part]:
    outer, inner = at.linings.outer_diameter, at.linings.inner_diameter
    rows: dict[tuple[str, str], list[Piece]] = {}
    for layer in (at.pack[0], *at.pack[2:]):
        if layer.name == "Inner plate":
            keys = Prism(hub_keys(at, 0).outline, layer.front, layer.back)
            size = f"Ø{by(outer, at.hub, layer.thickness)}; {HUB_KEYS[0]}* keys"
            piece = Piece([Turned.tube(layer.front, layer.back, at.hub + PLAY_MM, outer), keys])
        elif layer.name.endswith("plate"):
            size, piece = _driven_plate(at, layer, Assumed(at.hub + 2))
        else:
            size = f"Ø{by(outer, inner, layer.thickness)}"
            piece = Piece([Turned.tube(layer.front, layer.back, inner, outer)])
        rows.setdefault((layer.name, size), []).append(piece)
    for (name, size), pieces in rows.items():
        yield Part(name, size, pieces, LINING) if name == "Lining" else Part(name, size, pieces)


def drum_front(at: Layout) -> float:
    return at.plates_front - at.wall - 2


def stop(at: Layout, turn: float = 0.5) -> tuple[float, Prism]:
    """The width and the shape of the drum's stops, which lie between the coils."""
    rim = at.disc.outer_mm if at.disc else at.bore
    room = stop_room_mm(rim, at.circle, at.studs.count, at.spring_outer)
    width = Assumed(min(max(math.floor(room), 2), _WIDEST_STOP_MM))
    outline = spokes(at.studs.count, width, rim - 2 * STOP_OVERLAP_MM, at.bore + at.wall, turn)
    return width, Prism(outline, at.plates_front - at.wall, at.plates_front)


def housing(at: Layout) -> Iterator[Part]:
    back = box(0, 0, at.wall, at.outer / 2)
    if at.relief:
        count, width, minor, _ = _teeth(at)
        slots = spokes(round(count), width + PLAY_MM, minor / 2, at.outer)
        ribs = Prism(
            ring(minor, at.bore + at.wall).difference(slots), at.pack[-1].front, at.wall / 2
        )
        profile = back.union(box(drum_front(at), at.bore / 2, 0, at.outer / 2))
        assert isinstance(profile, Polygon)
        stop_mm, stops = stop(at)
        size = (
            f"Ø{say(at.outer)}, sheet {say(at.wall)}; {at.studs.count}* stops {say(stop_mm)} wide"
        )
        yield Part("Drum", size, [Piece([Turned(profile), ribs, stops])])
    else:
        piece = Piece([Turned(back), *_dogs(at)], holes(at, at.stud, back=at.stud_back))
        teeth = at.file.plate_teeth
        dogs = f"; {teeth.count} dogs {say(teeth.width)} wide" if teeth else ""
        yield Part("Flange", f"Ø{by(at.outer, at.wall)}{dogs}", [piece])
    shoulder, radius, leg = at.wall + at.boss_length, at.boss / 2, at.weld_leg
    shaft = Piece(
        [
            Turned.tube(at.wall, shoulder, 0, at.boss),
            Prism(splined(at), shoulder, at.back, Place()),
        ]
    )
    yield Part("Output shaft", f"Ø{say(at.boss)}; splines as in the hub*", [shaft], WHOLE)
    fillet = Polygon([(at.wall, radius), (at.wall + leg, radius), (at.wall, radius + leg)])
    yield Part("Weld", f"fillet all round, leg {say(leg)}", [Piece([Turned(fillet)])], SOLID)
