"""Parts that can be bought. Each table says where its rows came from."""

import math
from typing import NamedTuple

from slipset.design.elements.disc_spring import DiscSpring
from slipset.design.elements.thread import Thread

DISC_SOURCE = "EN 16983:2017 tables 5 and 6, as transcribed in github.com/acmeanvil/Cruncha"
WIRE_SOURCE = "EN 10270-2 FDSiCr, as tabulated in github.com/melchiorrecaruso/springone"
SHAFT_SOURCE = "ISO 500 type. Root diameter and spline length are assumed: check with ISO 500-3."
NUT_SOURCE = "ISO 4032, as transcribed in github.com/acmeanvil/Cruncha"


class CatalogueDisc(NamedTuple):
    series: str
    spring: DiscSpring
    listed_force_n: int  # at 0.75 of its travel

    def __str__(self) -> str:
        disc = self.spring
        sizes = f"{disc.outer_mm:g} × {disc.inner_mm:g} × {disc.thickness_mm:g}"
        return f"EN 16983 {self.series} {sizes}"


# Series A is left out: it is so stiff that a little wear takes most of its force.
DISC_SPRINGS = (
    CatalogueDisc("B", DiscSpring(112, 57, 4, 7.2), 17_752),
    CatalogueDisc("B", DiscSpring(125, 64, 5, 8.5), 29_908),
    CatalogueDisc("B", DiscSpring(140, 72, 5, 9), 27_920),
    CatalogueDisc("B", DiscSpring(160, 82, 6, 10.5), 41_008),
    CatalogueDisc("B", DiscSpring(180, 92, 6, 11.1), 37_502),
    CatalogueDisc("B", DiscSpring(200, 102, 8, 13.6, 7.5), 76_378),
    CatalogueDisc("B", DiscSpring(225, 112, 8, 14.5, 7.5), 70_749),
    CatalogueDisc("B", DiscSpring(250, 127, 10, 17, 9.4), 119_050),
    CatalogueDisc("C", DiscSpring(112, 57, 3, 6.9), 10_489),
    CatalogueDisc("C", DiscSpring(125, 64, 3.5, 8), 15_416),
    CatalogueDisc("C", DiscSpring(140, 72, 3.8, 8.7), 17_195),
    CatalogueDisc("C", DiscSpring(160, 82, 4.3, 9.9), 21_843),
    CatalogueDisc("C", DiscSpring(180, 92, 4.8, 11), 26_442),
    CatalogueDisc("C", DiscSpring(200, 102, 5.5, 12.5), 36_111),
    CatalogueDisc("C", DiscSpring(225, 112, 6.5, 13.6, 6.2), 44_580),
    CatalogueDisc("C", DiscSpring(250, 127, 7, 14.8, 6.7), 50_466),
)

# Oil-hardened silicon-chromium spring wire. Diameter: least tensile strength.
WIRES_MPA: dict[float, int] = {
    1.6: 2040, 2: 2000, 2.5: 1970, 3: 1930, 3.5: 1900, 4: 1870, 4.5: 1850, 5: 1830,
    5.6: 1800, 6: 1780, 6.5: 1760, 7: 1740, 7.5: 1710, 8: 1710, 8.5: 1700, 9: 1660,
    10: 1660, 11: 1620, 12: 1620, 13: 1580, 14: 1580, 15: 1570, 16: 1550,
}  # fmt: skip
WIRE_SHEAR_MODULUS_MPA = 79_500


def drawn_wire_mpa(wire_mm: float) -> float:
    """The least tensile strength of cold-drawn spring wire, EN 10270-1 DH, by the same tables.

    >>> round(drawn_wire_mpa(2), -1), round(drawn_wire_mpa(10), -1)
    (1970.0, 1400.0)
    """
    return 2218 - 817 * math.log10(min(max(wire_mm, 0.2), 20))


class Shaft(NamedTuple):
    major_mm: float
    minor_mm: float
    splines: int
    length_mm: float  # of the splines
    bearing_share: float


def _involute(major_mm: float, splines: int, length_mm: float) -> Shaft:
    """The root is not from the standard: it is taken 1.25 modules below the tip."""
    module_mm = major_mm / (splines + 1)
    return Shaft(major_mm, round(major_mm - 2.5 * module_mm, 1), splines, length_mm, 0.6)


# By ISO 500 type. Diameters and splines of types 1 to 3 agree with tractordata.com's "Tractor PTO
# Shafts". Roots and lengths are assumed: check them against ISO 500-3 before cutting metal.
SHAFTS = {
    1: Shaft(34.8, 28, 6, 76, 0.8),
    2: _involute(34.9, 21, 64),
    3: _involute(44.4, 20, 89),
    4: _involute(57.5, 22, 100),
}


class HexNut(NamedTuple):
    flats_mm: float
    height_mm: float

    @property
    def corners_mm(self) -> float:
        return self.flats_mm * 2 / math.sqrt(3)


HEX_NUTS = {
    5: HexNut(8, 4.7),
    6: HexNut(10, 5.2),
    8: HexNut(13, 6.8),
    10: HexNut(16, 8.4),
    12: HexNut(18, 10.8),
    14: HexNut(21, 12.8),
    16: HexNut(24, 14.8),
    20: HexNut(30, 18),
}


def hex_nut(thread: Thread) -> HexNut:
    """In the usual proportions where the table has no row."""
    size = thread.diameter_mm
    return HEX_NUTS[round(size)] if size in HEX_NUTS else HexNut(1.5 * size, 0.875 * size)
