"""The parts that turn with the tractor's shaft: the hub and its latch."""

import math
from collections.abc import Iterator

from shapely import Polygon, box

from slipset.design._parts.dimensions import Assumed
from slipset.design._parts.layout import LATCH_COLLAR_MM, LATCH_RING_MM, Layout
from slipset.drafting.parts.common import (
    PLAY_MM,
    THROUGH,
    by,
    coil_part,
    say,
    splined,
)
from slipset.drafting.shapes import (
    SOLID,
    WHOLE,
    Ball,
    Part,
    Piece,
    Place,
    Prism,
    Shape,
    Turned,
    spokes,
)

HUB_KEYS = (6, 8, 3)  # count, width and depth, for inner plates that slide on the hub


def hub_keys(at: Layout, play: float) -> Prism:
    count, width, depth = HUB_KEYS
    outline = spokes(count, width + play, at.hub - 2 * depth - play, at.hub + 2, 0.5)
    return Prism(outline, at.plates_front, at.pack[1].front)


def _balls(at: Layout, drilled: bool) -> list[Shape]:
    """They stand 2.5 mm into the lock groove of the tractor's shaft."""
    diameter = min((at.hub - at.splines[0]) / 2 + 2.5, LATCH_COLLAR_MM)
    z = at.hub_front + 1 + LATCH_RING_MM + LATCH_COLLAR_MM / 2
    places = [Place.on_circle(at.hub - diameter - 0.2, angle) for angle in (0, 120, 240)]
    return [Ball(z, diameter + 0.3 * drilled, place, drilled) for place in places]


def hub(at: Layout) -> Iterator[Part]:
    plate, (major, minor, count) = at.pack[1], at.splines
    profile = box(at.hub_front, 0, at.hub_back, at.hub / 2).union(
        box(plate.front, 0, plate.back, at.linings.outer_diameter / 2)
    )
    assert isinstance(profile, Polygon)
    cuts: list[Shape] = [Prism(splined(at), -THROUGH, THROUGH)]
    if at.hub_length > at.spline_length:
        cuts.append(Turned.tube(at.hub_front + at.spline_length, THROUGH, 0, major + 1))
    cuts += _balls(at, drilled=True) if at.latch else []
    cuts += [hub_keys(at, PLAY_MM)] if len(at.pack) > 4 else []
    size = (
        f"Ø{by(at.hub, at.hub_length)}, plate {say(plate.thickness)}; "
        f"{say(count)} splines Ø{say(major)}/{say(minor)} × {say(at.spline_length)}"
    )
    yield Part("Hub with inner plate", size, [Piece([Turned(profile)], cuts)])


def latch(at: Layout) -> Iterator[Part]:
    if not at.latch:
        return
    first = at.hub_front + 1
    collar = first + LATCH_RING_MM
    last = collar + LATCH_COLLAR_MM + at.latch_length
    over = Assumed(math.ceil(max(at.hub + 12, at.latch.outer)))
    sleeve = Turned.tube(collar, collar + LATCH_COLLAR_MM, at.hub, over)
    yield Part("Latch collar", f"Ø{by(over, Assumed(LATCH_COLLAR_MM))}", [Piece([sleeve])])
    balls = _balls(at, drilled=False)
    size = f"Ø{say(Assumed(2 * (collar + LATCH_COLLAR_MM / 2 - balls[0].front)))}"
    yield Part("Latch ball", size, [Piece([ball]) for ball in balls], WHOLE)
    spring = coil_part("Latch spring", at.latch, last, at.latch_length, [Place()])
    yield Part(spring.name, spring.size, spring.pieces, SOLID)
    rings = [Turned.tube(z, z + LATCH_RING_MM, at.hub, at.latch.outer + 1) for z in (first, last)]
    size = f"for Ø{by(at.hub, Assumed(LATCH_RING_MM))}"
    yield Part("Retaining ring", size, [Piece([each]) for each in rings], SOLID)
