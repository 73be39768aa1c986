"""What several parts share. A size that ends in * is assumed."""

from shapely import Polygon

from slipset.design._deriving.amounts import digits
from slipset.design._parts.dimensions import Assumed, Coil
from slipset.design._parts.fit import hole_mm
from slipset.design._parts.layout import Layout
from slipset.drafting.shapes import (
    Helix,
    Part,
    Piece,
    Place,
    Shape,
    Turned,
)

PLAY_MM = 0.5
THROUGH = 1e4


def say(size: float) -> str:
    return digits(round(size, 2), 5) + ("*" if isinstance(size, Assumed) else "")


def by(*sizes: float) -> str:
    return " × ".join(map(say, sizes))


def stud_places(at: Layout) -> list[Place]:
    return [Place.on_circle(at.circle, 360 * n / at.studs.count) for n in range(at.studs.count)]


def holes(
    at: Layout, diameter: float, front: float = -THROUGH, back: float = THROUGH
) -> list[Shape]:
    return [Turned.tube(front, back, 0, diameter, place) for place in stud_places(at)]


def clearance_holes(at: Layout) -> list[Shape]:
    return holes(at, hole_mm(at.studs.element().thread))


def splined(at: Layout) -> Polygon:
    """Flanks are drawn straight, and involute ones sloping."""
    major, minor, count = at.splines
    root, tip = (0.29, 0.235) if count <= 10 else (0.36, 0.14)
    corners = ((minor, -root), (major, -tip), (major, tip), (minor, root))
    return Polygon(
        [
            Place.on_circle(diameter, 360 * (tooth + off) / count)
            for tooth in range(round(count))
            for diameter, off in corners
        ]
    )


def coil_part(name: str, coil: Coil, back: float, length: float, places: list[Place]) -> Part:
    wound = (coil.wire, coil.mean, coil.active_coils, coil.total_coils)
    size = (
        f"wire {say(coil.wire)}, mean Ø{say(coil.mean)}, {say(coil.total_coils)} coils, "
        f"free length {say(coil.free_length)}"
    )
    return Part(name, size, [Piece([Helix(back - length, back, *wound, at)]) for at in places])
