"""Writes a clutch's drawing or model, in the format that the file's name asks for."""

import zlib
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from slipset.design import Derived, DesignFile, derive
from slipset.design._deriving.amounts import label_of
from slipset.design._parts.layout import Layout, layout_of
from slipset.drafting import svg
from slipset.drafting.pages import section_page, whole_page
from slipset.drafting.shapes import Part
from slipset.drafting.sheet import SIGNATURE
from slipset.errors import InputError
from slipset.outfile import replacing, require_replaceable

FORMATS = ("svg", "dxf", "stl")
_STL_OPENING = f"{SIGNATURE}, in mm"
# A CAD program drops these when it saves. An SVG is also edited as text, so it gets a checksum.
_OPENINGS = (f"999\n{SIGNATURE}\n", _STL_OPENING)


@dataclass(frozen=True)
class Drawn:
    format: str
    layout: Layout
    parts: list[Part]  # in the order of their numbers, on a drawing
    failed: list[str]  # the design's checks


def write_drawing(file: DesignFile, path: Path, force: bool = False) -> Drawn:
    """Replaces only a file that slipset wrote, unless forced."""
    form = path.suffix.lower().removeprefix(".")
    if form not in FORMATS:
        raise InputError(
            f"The name {path.name} does not say which format to write.",
            "End it in .svg or .dxf for a drawing, or .stl for the solid model.",
        )
    if form == "stl" and not find_spec("manifold3d"):
        raise InputError(
            "The solid model needs the stl extra, which is not installed.",
            'In slipset\'s folder run: pip install ".[stl]"',
        )
    layout, derived = _laid_out(file)
    require_replaceable(path, _is_ours, force)
    failed = list(dict.fromkeys(label_of(check["name"]) for check in derived.failed))
    sheet, parts = whole_page(layout, derived.figures["max_slip_nm"], failed)
    if form == "stl":
        from slipset.drafting.solids import to_stl

        content = to_stl(parts, _STL_OPENING.encode())
    elif form == "dxf":
        from slipset.drafting.dxf import to_dxf

        content = to_dxf(sheet)
    else:
        content = _sealed(svg.to_svg(sheet).encode())
    with replacing(path) as out:
        out.write(content)
    return Drawn(form, layout, parts, failed)


def section_svg(file: DesignFile) -> str | None:
    """The half-section and its parts list, to stand inside a page; None if it cannot be drawn.

    It has no ids, scripts or styles, and its text is escaped.
    """
    try:
        layout, _ = _laid_out(file)
    except InputError:
        return None
    return svg.to_svg(section_page(layout), inline=True)


def _laid_out(file: DesignFile) -> tuple[Layout, Derived]:
    derived = derive(file)
    return layout_of(file, derived.figures.get("top_turns", 0)), derived


def _sealed(drawing: bytes) -> bytes:
    return drawing + b"<!-- CRC-32 %08x -->\n" % zlib.crc32(drawing)


def _is_ours(path: Path) -> bool:
    with open(path, "rb") as file:
        start = file.read(200)
        if not start.startswith(svg.OPENING.encode()):
            return start.startswith(tuple(each.encode() for each in _OPENINGS))
        whole = start + file.read()
    return whole == _sealed(whole[: -len(_sealed(b""))])
