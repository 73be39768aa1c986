"""Lays the views, the parts list and the notes out on a sheet."""

from collections.abc import Iterator
from textwrap import wrap

from slipset.design._deriving.amounts import digits
from slipset.design._parts.dimensions import following
from slipset.design._parts.layout import Layout
from slipset.drafting.parts import parts_of
from slipset.drafting.parts.common import say
from slipset.drafting.shapes import Part
from slipset.drafting.sheet import LETTER_WIDTH, MIDDLE, OUTLINE, THIN, Line, Sheet, Text
from slipset.drafting.views import end_view, half_section

_LEGEND = "Sizes are in mm. Those marked * are assumed: the design file does not give them."
_HEADINGS = ("No.", "Part", "Qty", "Size")


def _blank(at: Layout) -> Sheet:
    return Sheet(f"{at.file.name}, a {at.file.kind} clutch", max(round(at.outer / 50, 1), 2.5))


def section_page(at: Layout) -> Sheet:
    """The half-section over its parts list."""
    sheet = _blank(at)
    parts = half_section(sheet, at, parts_of(at))
    left, bottom, _, _ = sheet.bounds()
    _, bottom = _parts_list(sheet, parts, left, bottom - 3 * sheet.letter)
    sheet.marks.append(Text((left, bottom - 2 * sheet.letter), _LEGEND, 0.8 * sheet.letter))
    return sheet


def whole_page(at: Layout, max_slip_nm: float, failed: list[str]) -> tuple[Sheet, list[Part]]:
    """With the parts, in the order of their numbers."""
    sheet = _blank(at)
    letter = sheet.letter
    parts = half_section(sheet, at, parts_of(at))
    left, _, right, top = sheet.bounds()
    middle = right + 5 * letter + at.outer / 2
    end_view(sheet, at, parts, middle)
    for x, caption in (
        ((at.front + at.back) / 2, "HALF-SECTION"),
        (middle, "VIEW FROM THE TRACTOR"),
    ):
        sheet.marks.append(Text((x, top + 2 * letter), caption, letter, MIDDLE))
    _, under, right, top = sheet.bounds()
    under -= 4 * letter
    x, bottom = _parts_list(sheet, parts, left, under)
    x += 3 * letter
    small = 0.8 * letter
    columns = max(int((right - x) / (LETTER_WIDTH * small)), 44)
    y = under
    for line in wrap(sheet.title, int(columns * small / (1.4 * letter))):
        y -= 2.2 * letter
        sheet.marks.append(Text((x, y), line, 1.4 * letter))
    for note in _notes(at, max_slip_nm, failed):
        y -= 0.7 * letter
        for line in wrap(note, columns):
            y -= 1.7 * small
            sheet.marks.append(Text((x, y), line, small))
    left, bottom, right, top = sheet.bounds()
    margin = 3 * letter
    sheet.frame(left - margin, bottom - margin, right + margin, top + margin, OUTLINE)
    return sheet, parts


def _notes(at: Layout, max_slip_nm: float, failed: list[str]) -> Iterator[str]:
    acts = "LOWERS" if at.relief else "RAISES"
    yield f"It holds up to {digits(max_slip_nm)} N·m. Tightening the nuts {acts} the slip torque."
    if failed:
        yield f"FAILS THESE CHECKS: {', '.join(failed)}."
    yield f"{_LEGEND} Drawn full size."
    if at.relief:
        height = following(round(at.disc_height, 2), at.disc_height)
        yield (
            "Drawn with new linings, and the nuts just touching. The drum's stops hold the disc "
            f"spring at a height of {say(height)}; one is shown turned into the section."
        )
        if at.file.disc_spring and (pressed := at.file.disc_spring.assembly_deflection):
            yield f"To form the stops, press the disc spring by {say(pressed)} with the nuts."
        if not at.studs.circle_diameter:
            yield (
                "The settings assume studs at the disc spring's rim. To build it as drawn, first "
                "put this stud circle in the design file: the nuts then need more."
            )
    else:
        yield f"Drawn with new linings, and the nuts {at.top_turns:.2f} turns past contact."
    yield "An assembly drawing: it gives no tolerances, fits or finishes."


def _parts_list(sheet: Sheet, parts: list[Part], left: float, top: float) -> tuple[float, float]:
    """Gives its right and bottom edges."""
    height = 0.8 * sheet.letter
    rows = [_HEADINGS]
    rows += [(str(n), p.name, str(len(p.pieces)), p.size) for n, p in enumerate(parts, 1)]
    pitch, x = 2 * height, left
    bottom = top - pitch * len(rows)
    for column in zip(*rows, strict=True):
        if x > left:
            sheet.marks.append(Line([(x, top), (x, bottom)], THIN))
        for row, words in enumerate(column, 1):
            sheet.marks.append(
                Text((x + 0.6 * height, top - pitch * row + height / 2), words, height)
            )
        x += (max(map(len, column)) * LETTER_WIDTH + 1.5) * height
    for row in range(1, len(rows)):
        y = top - pitch * row
        sheet.marks.append(Line([(left, y), (x, y)], THIN if row > 1 else OUTLINE))
    sheet.frame(left, bottom, x, top, OUTLINE)
    return x, bottom
