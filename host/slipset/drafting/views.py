"""The half-section and the end view, with hidden lines left out."""

import math
from collections.abc import Iterable, Iterator
from itertools import combinations
from statistics import fmean

from shapely import LineString, Polygon, affinity, box, get_parts, line_merge, union_all
from shapely.geometry.base import BaseGeometry
from shapely.ops import polylabel

from slipset.design._parts.dimensions import Assumed, following, total
from slipset.design._parts.layout import Layout
from slipset.drafting.parts.common import say, stud_places
from slipset.drafting.parts.driven import drum_front, stop
from slipset.drafting.shapes import LINING, SOLID, WHOLE, Ball, Face, Helix, Part, Turned
from slipset.drafting.sheet import (
    CENTRE,
    MIDDLE,
    OUTLINE,
    THIN,
    XY,
    Circle,
    Dimension,
    Hatch,
    Line,
    Sheet,
    Text,
)

_UPPER, _LOWER = box(-1e5, 0, 1e5, 1e5), box(-1e5, -1e5, 1e5, 0)
_ON_THE_AXIS = box(-1e5, -1e-4, 1e5, 1e-4)
# In the section plane, what is cut is nearest; then parts shown whole; then what lies behind.
_CUT, _WHOLE, _BEHIND = 2, 1, 0


def _polygons(shape: BaseGeometry) -> list[Polygon]:
    return [each for each in get_parts(shape) if isinstance(each, Polygon) and each.area > 1e-3]


def _visible(faces: Iterable[Face], covered: BaseGeometry) -> Iterator[list[XY]]:
    for face in sorted(faces, key=lambda each: each.nearer, reverse=True):
        outline = union_all(_polygons(face.outline))
        if not outline.is_empty:
            edges = [e for e in get_parts(outline.boundary.difference(covered)) if e.length > 0.01]
            for edge in get_parts(line_merge(union_all(edges))):
                yield [(x, y) for x, y in edge.simplify(0.005).coords]
            covered = covered.union(outline.buffer(1e-3, join_style="mitre"))


def _in_the_plane(part: Part) -> list[Face]:
    """A part that the section passes through but does not cut."""
    faces = []
    for shape in (shape for piece in part.pieces for shape in piece.adds):
        if isinstance(shape, Ball):
            faces.append(Face((_WHOLE,), shape.section()))
        elif not shape.section().is_empty:
            faces += [Face((_WHOLE, *face.nearer), face.outline) for face in shape.side()]
    return faces


def _behind(part: Part) -> Iterator[Face]:
    """Bores, and the far side of the coils that the section cuts."""
    for piece in part.pieces:
        bores = [cut for cut in piece.cuts if isinstance(cut, Turned) and cut.at.x == 0]
        for shape in piece.adds:
            if isinstance(shape, Turned | Helix) and shape.at.x == 0:
                yield from (Face((_BEHIND, *f.nearer), f.outline) for f in shape.side(False))
                # A hole shows the part's own faces across it.
                for hole in bores if isinstance(shape, Turned) else ():
                    yield Face((_BEHIND, 0), hole.section().intersection(shape.section()))


def half_section(sheet: Sheet, at: Layout, parts: list[Part]) -> list[Part]:
    """Cut above the axis and whole below it. Gives the parts in the order of their numbers."""
    above: list[Face] = []
    anchors: list[XY] = []
    hatches: list[Hatch] = []
    for part in parts:
        if part.look == WHOLE:
            faces = _in_the_plane(part)
        else:
            faces = [Face((_CUT,), piece.section()) for piece in part.pieces]
            above += _behind(part)
        above += faces
        areas = [area for face in faces for area in _polygons(face.outline & _UPPER)]
        anchors.append(_anchor(part, areas))
        if part.look != WHOLE:
            hatches += _hatches(part, areas, hatches, sheet.letter)
    sheet.marks += hatches
    hub = box(at.hub_front, 0, at.hub_back, at.splines[0] / 2)
    spline = box(at.hub_front, 0, at.hub_front + at.spline_length, at.splines[1] / 2)
    above += [Face((_BEHIND, 1), hub), Face((_BEHIND, 2), spline)]
    if at.relief:
        above.append(Face((_BEHIND, -at.bore / 4), stop(at, turn=0)[1].section()))
    shapes = [shape for part in parts for piece in part.pieces for shape in piece.adds]
    below = [face for shape in shapes for face in shape.side()]
    for faces, half in ((above, _UPPER), (below, _LOWER)):
        clipped = (Face(face.nearer, face.outline & half) for face in faces)
        sheet.marks += [Line(points) for points in _visible(clipped, _ON_THE_AXIS)]
    over, stud_front = sheet.letter, at.stud_back - at.stud_length
    sheet.marks += [
        Line([(at.front - over, 0), (at.back + over, 0)], CENTRE),
        Line([(stud_front - over, at.circle / 2), (at.stud_back + 2, at.circle / 2)], CENTRE),
    ]
    _dimension_section(sheet, at)
    return _balloons(sheet, at, parts, anchors)


def _hatches(part: Part, areas: list[Polygon], earlier: list[Hatch], letter: float) -> list[Hatch]:
    """A part leans the other way from its neighbours, and a thin one is hatched more finely."""
    whole = union_all(areas)
    if whole.is_empty:
        return []
    beside = [each.angles for each in earlier if each.area.distance(whole) < 0.5]
    lean = min(((45,), (135,)), key=beside.count)
    angles = {SOLID: (), LINING: (45, 135)}.get(part.look, lean)
    spacing = min(max(whole.area / whole.length, 0.25 * letter), 0.7 * letter)
    return [Hatch(area, angles, spacing) for area in areas]


def _anchor(part: Part, areas: list[Polygon]) -> XY:
    """Where its leader ends: high in the part, so that the leader crosses little else."""
    if not areas:
        return 0, 0
    area = max(
        areas, key=lambda each: (round(each.bounds[3], 1), round(each.area), -each.bounds[0])
    )
    left, bottom, _, top = area.bounds
    if part.name == "Stud":
        return left + 1.5, (bottom + top) / 2 + 1
    upper = max(_polygons(area & box(-1e5, max(top - 12, bottom), 1e5, top)), key=lambda p: p.area)
    point = polylabel(upper, 0.1)
    return point.x, point.y


def _balloons(sheet: Sheet, at: Layout, parts: list[Part], anchors: list[XY]) -> list[Part]:
    """In a row above, and for the latch in a column in front, with no two leaders crossing."""
    radius = 1.15 * sheet.letter
    pitch = 2.5 * radius
    inside = (at.circle - at.washer) / 2
    low = [n for n, (z, r) in enumerate(anchors) if r < inside and z < at.plates_front]
    high = [n for n in range(len(parts)) if n not in low]
    high.sort(key=lambda n: anchors[n][0])
    first, last = anchors[high[0]][0], anchors[high[-1]][0]
    step = max(pitch, (last - first) / (len(high) - 1))
    start = max(fmean(anchors[n][0] for n in high) - step * (len(high) - 1) / 2, first)
    places = [(at.front - 4 * radius, at.hub / 2 + pitch * (n - 0.5)) for n in range(len(low))]
    places += [(start + step * n, at.outer / 2 + 5 * radius) for n in range(len(high))]
    order = low + high
    # Swapping the ends of two leaders that cross shortens them, so this comes to an end.
    for _ in range(len(order) ** 2):
        leaders = [LineString([anchors[n], place]) for n, place in zip(order, places, strict=True)]
        pairs = combinations(range(len(order)), 2)
        crossing = next(((a, b) for a, b in pairs if leaders[a].crosses(leaders[b])), None)
        if not crossing:
            break
        order[crossing[0]], order[crossing[1]] = order[crossing[1]], order[crossing[0]]
    for number, (index, (x, y)) in enumerate(zip(order, places, strict=True), 1):
        rim = LineString([(x, y), anchors[index]]).interpolate(radius)
        sheet.marks += [
            Line([anchors[index], (rim.x, rim.y)], THIN),
            Circle(anchors[index], 0.14 * sheet.letter, filled=True),
            Circle((x, y), radius),
            Text((x, y - sheet.letter / 2), str(number), sheet.letter, MIDDLE),
        ]
    return [parts[index] for index in order]


def _dimension_section(sheet: Sheet, at: Layout) -> None:
    step, rim = 2.4 * sheet.letter, -at.outer / 2
    linings = (at.pack[0].back, at.linings.inner_diameter), (0, at.linings.outer_diameter)
    hidden = [*linings]
    if at.relief:
        hidden.append((0, at.bore))
    x = at.back + step
    sheet.marks.append(_diameter(at.wall + at.boss_length, at.boss, x))
    for z, diameter in hidden:
        x += step
        sheet.marks.append(_diameter(z, diameter, x)._replace(half=True))
    sheet.marks.append(_diameter(at.wall, at.outer, x + step))

    thicknesses = [layer.thickness for layer in at.pack]
    stud_front = at.stud_back - at.stud_length
    stud_y = min(place.y for place in stud_places(at))
    front = (at.front, stud_y if stud_front < at.hub_front else -at.hub / 2)
    first: list[tuple[XY, XY, float]]
    if at.relief:
        first = [((drum_front(at), rim), (at.wall, rim), Assumed(at.wall - drum_front(at)))]
    else:
        spring, washer = at.spring_length, at.spring_seat - at.spring_length
        first = [((at.pack[-1].front, rim), (at.wall, rim), total(at.wall, *thicknesses))]
        if not spring:
            spring, washer = at.disc_height, at.pack[-1].front - at.disc_height
        first.insert(0, ((washer, stud_y), (washer + spring, rim), spring))
    shaft = ((at.wall, rim), (at.back, -at.splines[0] / 2), Assumed(at.back - at.wall))
    rows = [[each] for each in first] + [[(front, (at.wall, rim), at.length), shaft]]
    for number, row in enumerate(rows, 1):
        for start, end, size in row:
            y = rim - (number + 0.3) * step
            sheet.marks.append(Dimension(start, end, y, False, say(_to_tenths(size))))


def _to_tenths(size: float) -> float:
    return following(round(size, 1), size)


def _diameter(z: float, diameter: float, x: float) -> Dimension:
    return Dimension((z, diameter / 2), (z, -diameter / 2), x, True, f"Ø{say(diameter)}")


def end_view(sheet: Sheet, at: Layout, parts: list[Part], middle: float) -> None:
    """From the tractor, with its axis at x = `middle`."""
    faces = [
        Face(face.nearer, affinity.translate(face.outline, middle, 0))
        for part in parts
        for piece in part.pieces
        for face in piece.end()
    ]
    centres = [(middle, 0.0), *((middle + place.x, place.y) for place in stud_places(at))]
    sheet.marks += [_as_circle(points, centres) for points in _visible(faces, Polygon())]
    reach, step = at.outer / 2 + sheet.letter, 2.4 * sheet.letter
    sheet.marks += [
        Line([(middle - reach, 0), (middle + reach, 0)], CENTRE),
        Line([(middle, -reach), (middle, reach)], CENTRE),
        Circle((middle, 0), at.circle / 2, CENTRE),
    ]
    thread = at.studs.element().thread
    across = [(at.hub, f"Ø{say(at.hub)}")]
    if at.relief and at.disc:
        across.append((at.disc.inner_mm, f"Ø{say(at.disc.inner_mm)}"))
    across.append((at.circle, f"{at.studs.count} × {thread.size} on Ø{say(at.circle)}"))
    for number, (diameter, words) in enumerate(across, 1):
        ends = (middle - diameter / 2, 0), (middle + diameter / 2, 0)
        sheet.marks.append(Dimension(*ends, -at.outer / 2 - (number + 0.3) * step, False, words))


def _as_circle(points: list[XY], centres: list[XY]) -> Line | Circle:
    """A whole circle is given to a CAD program as one."""
    if len(points) > 30 and points[0] == points[-1]:
        for centre in centres:
            radii = [math.dist(point, centre) for point in points]
            if max(radii) - min(radii) < 0.01:
                return Circle(centre, max(radii), OUTLINE)
    return Line(points)
