"""Sizes what relief and clamp clutches share: linings, studs and the coils under the nuts."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from slipset.design._deriving.worksheet import AT_LEAST, AT_MOST
from slipset.design._parts.catalogue import (
    HEX_NUTS,
    WIRE_SHEAR_MODULUS_MPA,
    WIRES_MPA,
    HexNut,
)
from slipset.design._parts.fit import GAP_MM, hole_mm
from slipset.design._parts.layout import LINING_MM
from slipset.design.elements.coil_spring import (
    USUAL_INDEX,
    CoilSpring,
    allowed_shear_mpa,
    buckling_slenderness,
    wire_needed_mm,
)
from slipset.design.elements.linings import FrictionPack, largest_diameter_mm
from slipset.design.elements.splines import Splines
from slipset.design.elements.thread import PITCHES_MM, Thread
from slipset.sizing.needs import Choice, Requirements, Sections, down, mm, mpa, up

FACES = (2, 4, 6)
STUD_COUNTS = (4, 6, 8, 10, 12)  # even, so that they are tightened crosswise
LINING_STEP_MM = 5
LARGEST_LINING_MM = 300
INNER_PLATE_MM, MIDDLE_PLATE_MM = 8, 6
TOOTH_SHARE, TOOTH_MPA, TOOTH_SHEAR_MPA = 0.5, 90, 60
_LINING_M_S = 30
_BORE_SHARES = (0.55, 0.75)  # of the lining: narrower carries little, wider wears unevenly
_SLIDING_SHARE = 0.6
_THREAD_FRICTION, _FACE_FRICTION, _THREAD_MPA = 0.25, 0.2, 90
_STUD_SIZES = (8, 10, 12, 14, 16, 20)  # below M8 the nut torque is too small to measure well
_STUD_CLASSES = ("8.8", "10.9", "12.9")
_TIGHTEST_INDEX = 3
_LEAST_COILS = 2.5


def largest_lining_mm(needs: Requirements) -> float:
    return min(largest_diameter_mm(_LINING_M_S, max(needs.speeds_rpm)), LARGEST_LINING_MM)


def packs(needs: Requirements, hub_mm: float, largest_mm: float) -> Iterator[FrictionPack]:
    """Rings in steps of 5 mm whose peak pressure is allowed, narrowest first for each size."""
    largest = int(down(min(largest_mm, largest_lining_mm(needs)), LINING_STEP_MM))
    for faces in FACES:
        for outer in range(80, largest + 1, LINING_STEP_MM):
            least = int(up(max(_BORE_SHARES[0] * outer, hub_mm + 6), LINING_STEP_MM))
            for inner in range(int(down(_BORE_SHARES[1] * outer, LINING_STEP_MM)), least - 1, -5):
                pack = FrictionPack(outer, inner, faces, needs.friction)
                if pack.peak_pressure_mpa(needs.torque_nm) <= needs.lining_pressure_mpa:
                    yield pack


def pack_length_mm(faces: int) -> float:
    return faces * LINING_MM + faces / 2 * INNER_PLATE_MM + (faces / 2 - 1) * MIDDLE_PLATE_MM


def describe_linings(needs: Requirements, pack: FrictionPack) -> tuple[Sections, list[Choice]]:
    keys = {
        "outer_diameter": mm(pack.outer_mm),
        "inner_diameter": mm(pack.inner_mm),
        "thickness": mm(LINING_MM),
        "faces": pack.faces,
        "static_friction": pack.friction,
        "sliding_friction": max(round(_SLIDING_SHARE * pack.friction, 2), 0.01),
        "allowed_pressure": mpa(needs.lining_pressure_mpa),
        "allowed_speed": (_LINING_M_S, "m/s"),
    }
    ring = f"{pack.faces} rings {pack.outer_mm:g} × {pack.inner_mm:g} × {LINING_MM}"
    return {"linings": keys}, [
        Choice(
            "lining diameter",
            AT_MOST,
            largest_lining_mm(needs),
            pack.outer_mm,
            "mm",
            ring,
            "rim speed, and the largest sheet, allow this much",
        ),
        Choice(
            "peak lining pressure",
            AT_MOST,
            needs.lining_pressure_mpa,
            pack.peak_pressure_mpa(needs.torque_nm),
            "mpa",
            f"friction {pack.friction:g}",
            "at the inner edge, once worn in",
        ),
    ]


@dataclass(frozen=True)
class Stud:
    thread: Thread
    grade: str
    safety: float

    @property
    def nut(self) -> HexNut:
        return HEX_NUTS[round(self.thread.diameter_mm)]

    @property
    def most_n(self) -> float:
        by_flanks = _THREAD_MPA / self.thread.flank_pressure_mpa(1, self.nut.height_mm)
        return min(self.thread.yield_force_n(self.grade, _THREAD_FRICTION) / self.safety, by_flanks)


@cache
def _studs(safety: float) -> list[tuple[float, Stud]]:
    threads = (Thread(size, PITCHES_MM[size][0]) for size in _STUD_SIZES)
    studs = [Stud(thread, grade, safety) for thread in threads for grade in _STUD_CLASSES]
    return [(stud.most_n, stud) for stud in studs]


def stud_for(force_n: float, safety: float) -> Stud | None:
    """The thinnest that will do, in the lowest class."""
    return next((stud for most_n, stud in _studs(safety) if most_n >= force_n), None)


@dataclass(frozen=True)
class Wound:
    """A wire and a diameter, before the coils are counted."""

    spring: CoilSpring  # of one active coil
    most_n: float

    @property
    def drawbacks(self) -> float:
        """Tight coils are hard to wind, and `design` warns of them."""
        return 0.25 if self.spring.index < USUAL_INDEX[0] else 0

    def passes(self, stud: Stud) -> bool:
        return self.spring.inner_mm >= stud.thread.diameter_mm + GAP_MM


@cache
def windings() -> list[Wound]:
    """From the narrowest."""
    found = []
    for wire_mm, tensile in WIRES_MPA.items():
        for index in (_TIGHTEST_INDEX, 3.5, USUAL_INDEX[0], 5) if wire_mm >= 3 else ():
            spring = CoilSpring(wire_mm, up(index * wire_mm, 0.5), 1)
            found.append(Wound(spring, allowed_shear_mpa(tensile) / spring.stress_mpa(1)))
    return sorted(found, key=lambda each: each.spring.outer_mm)


@dataclass(frozen=True)
class Coil:
    spring: CoilSpring
    free_mm: float

    @property
    def rate_n_mm(self) -> float:
        return self.spring.rate_n_mm(WIRE_SHEAR_MODULUS_MPA)


def coil_for(wound: Wound, rate_n_mm: float, solid_n: float) -> Coil | None:
    """No stiffer than the rate, and solid no sooner than `solid_n`; None if it could buckle."""
    one = wound.spring
    coils = max(up(one.coils_for(rate_n_mm, WIRE_SHEAR_MODULUS_MPA), 0.5), _LEAST_COILS)
    spring = CoilSpring(one.wire_mm, one.mean_mm, coils)
    squeeze_mm = solid_n / spring.rate_n_mm(WIRE_SHEAR_MODULUS_MPA)
    free_mm = up((coils + 2) * one.wire_mm + squeeze_mm)
    stable = buckling_slenderness(squeeze_mm / free_mm, WIRE_SHEAR_MODULUS_MPA)
    return Coil(spring, free_mm) if free_mm / one.mean_mm <= stable else None


def describe_studs(
    stud: Stud, coil: Coil, count: int, circle_mm: float, depth_mm: float, most_n: float
) -> tuple[Sections, list[Choice]]:
    """`most_n` is the greatest force on one stud."""
    thread, spring = stud.thread, coil.spring
    tensile = WIRES_MPA[spring.wire_mm]
    sections: Sections = {
        "studs": {
            "count": count,
            "thread": str(thread),
            "circle_diameter": mm(circle_mm),
            "depth": mm(depth_mm),
            "washer_diameter": mm(washer_mm(stud, spring)),
            "thread_friction": _THREAD_FRICTION,
            "face_friction": _FACE_FRICTION,
            "face_outer_diameter": mm(round(0.9 * stud.nut.flats_mm, 1)),
            "face_inner_diameter": mm(hole_mm(thread)),
            "property_class": stud.grade,
            "engaged_length": mm(stud.nut.height_mm),
            "allowed_thread_pressure": mpa(_THREAD_MPA),
            "safety": stud.safety,
        },
        "coil_springs": {
            "wire_diameter": mm(spring.wire_mm),
            "mean_diameter": mm(spring.mean_mm),
            "active_coils": spring.active_coils,
            "total_coils": spring.active_coils + 2,
            "free_length": mm(coil.free_mm),
            "shear_modulus": mpa(WIRE_SHEAR_MODULUS_MPA),
            "tensile_strength": mpa(tensile),
        },
    }
    return sections, [
        Choice(
            "stud core",
            AT_LEAST,
            thread.core_needed_mm(most_n, stud.grade, stud.safety),
            thread.core_diameter_mm,
            "mm",
            f"{count} × {thread.size}, class {stud.grade}, ISO 4032 nuts",
            "that is for tension alone; this is the thinnest from M8 up that also bears the "
            "nut's twist and flank pressure",
        ),
        Choice(
            "coil wire",
            AT_LEAST,
            wire_needed_mm(most_n, spring.mean_mm, allowed_shear_mpa(tensile)),
            spring.wire_mm,
            "mm",
            f"EN 10270-2 FDSiCr, index {spring.index:.1f}",
            "the narrowest coil that bears the greatest load",
        ),
    ]


def teeth_keys(
    teeth: Splines, length_mm: float, width_mm: float, share: float
) -> dict[str, object]:
    return {
        "major_diameter": mm(teeth.major_mm),
        "minor_diameter": mm(teeth.minor_mm),
        "count": teeth.count,
        "length": mm(length_mm),
        "width": mm(width_mm),
        "bearing_share": TOOTH_SHARE,
        "torque_share": down(share, 0.001),
        "allowed_pressure": mpa(TOOTH_MPA),
        "allowed_shear": mpa(TOOTH_SHEAR_MPA),
    }


def washer_mm(stud: Stud, spring: CoilSpring) -> float:
    return max(down(spring.outer_mm), up(stud.nut.corners_mm))
