"""ISO metric and unified inch threads, and a nut turning on a stud."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction

from slipset.design._file.problem import Problem, require_below, require_positive
from slipset.design.elements import grades
from slipset.design.elements._part_names import in_lower_case, without_other_words
from slipset.quantities import quote
from slipset.quantities.units import INCH

CLASSES_MPA = grades.CLASSES_MPA
STEEL_CLASSES_MPA = grades.STEEL_CLASSES_MPA

# Nominal diameter: its pitches, the coarse one first.
PITCHES_MM: dict[int, tuple[float, ...]] = {
    5: (0.8, 0.5),
    6: (1, 0.75),
    7: (1, 0.75),
    8: (1.25, 1, 0.75),
    10: (1.5, 1.25, 1, 0.75),
    12: (1.75, 1.5, 1.25, 1),
    14: (2, 1.5, 1.25, 1),
    16: (2, 1.5, 1),
    18: (2.5, 2, 1.5, 1),
    20: (2.5, 2, 1.5, 1),
    22: (2.5, 2, 1.5, 1),
    24: (3, 2, 1.5, 1),
    27: (3, 2, 1.5, 1),
    30: (3.5, 3, 2, 1.5, 1),
    33: (3.5, 3, 2, 1.5),
    36: (4, 3, 2, 1.5),
    39: (4, 3, 2, 1.5),
    42: (4.5, 4, 3, 2, 1.5),
    45: (4.5, 4, 3, 2, 1.5),
    48: (5, 4, 3, 2, 1.5),
    52: (5, 4, 3, 2, 1.5),
    56: (5.5, 4, 3, 2, 1.5),
    60: (5.5, 4, 3, 2, 1.5),
    64: (6, 4, 3, 2, 1.5),
}
# The ring nuts of shafts and hubs, which have no coarse pitch.
_FINE_ONLY_MM: dict[int, tuple[float, ...]] = {
    **dict.fromkeys((25, 35), (1.5,)),
    **dict.fromkeys((32, 40, 50, 55, 65, 70, 75, 80, 85, 90), (1.5, 2, 3)),
}
# Nominal diameter in inches: threads per inch, coarse (UNC) and fine (UNF).
THREADS_PER_INCH: dict[str, tuple[float, float]] = {
    "1/4": (20, 28),
    "5/16": (18, 24),
    "3/8": (16, 24),
    "7/16": (14, 20),
    "1/2": (13, 20),
    "9/16": (12, 18),
    "5/8": (11, 18),
    "3/4": (10, 16),
    "7/8": (9, 14),
    "1": (8, 12),
    "1-1/8": (7, 12),
    "1-1/4": (7, 12),
    "1-3/8": (6, 12),
    "1-1/2": (6, 12),
}
_INCH_SIZES = {
    round(float(sum(map(Fraction, size.split("-")))) * INCH, 4): size for size in THREADS_PER_INCH
}
_NUMBER = r"[0-9]{1,3}(?:\.[0-9]{1,3})?"
_INCHES = r"(?:[0-9]{1,2}[ -])?[0-9]{1,2}/[0-9]{1,2}|[0-9]{0,2}\.[0-9]{1,4}|[0-9]{1,2}"
_MARK = r" ?(?:\"|''|″|”|inch(?:es)?|in\.?)?"
# Each may end in the bolt's length, as a parts list gives it.
_METRIC = rf"m ?([0-9]{{1,2}})(?: ?[x-] ?({_NUMBER}))?(?: ?x ?({_NUMBER}))?(?: ?mm)?"
_UNIFIED = (
    rf"({_INCHES}){_MARK}(?:[ -]+([0-9]{{1,2}})(?: ?tpi)?)?[ -]*(un[cf]?|n[cf])?(?:-[123][ab])?"
    rf"(?: ?x ?(?:{_INCHES}){_MARK})?(?: (un[cf]|n[cf]))?"
)
_LONGEST_PITCH_MM = 6


@dataclass(frozen=True)
class Thread:
    """
    >>> thread = Thread.named("M8")
    >>> str(thread), round(thread.pitch_diameter_mm, 3), round(thread.core_diameter_mm, 3)
    ('M8x1.25', 7.188, 6.466)
    """

    diameter_mm: float
    pitch_mm: float

    @staticmethod
    def named(name: str) -> "Thread":
        """
        >>> [str(Thread.named(each)) for each in ("M10 x 50", "1/2-13 HHCS", '3/8" UNF x 2')]
        ['M10x1.5', '1/2-13 UNC', '3/8-24 UNF']
        """
        plain = without_other_words(re.sub(grades._GRADE, " ", tidy_name(name)))
        if found := re.fullmatch(_METRIC, plain):
            return _metric(name, int(found[1]), found[2], found[3])
        if found := re.fullmatch(_UNIFIED, plain):
            return _unified(name, found[1], found[2], found[3] or found[4] or "")
        raise _unknown(name)

    def __str__(self) -> str:
        if not self.is_inch:
            return f"M{self.diameter_mm:g}x{self.pitch_mm:g}"
        size, count = _INCH_SIZES[self.diameter_mm], round(INCH / self.pitch_mm)
        return f"{size}-{count} {'UNC' if count == THREADS_PER_INCH[size][0] else 'UNF'}"

    @property
    def is_inch(self) -> bool:
        return self.diameter_mm in _INCH_SIZES

    @property
    def size(self) -> str:
        """The name without the pitch: M10, or 1/2 in."""
        return f"{_INCH_SIZES[self.diameter_mm]} in" if self.is_inch else f"M{self.diameter_mm:g}"

    def series(self) -> list["Thread"]:
        """The coarse threads of this one's system, from the smallest."""
        if self.is_inch:
            return [Thread(mm, INCH / THREADS_PER_INCH[at][0]) for mm, at in _INCH_SIZES.items()]
        return [Thread(size, pitches[0]) for size, pitches in PITCHES_MM.items()]

    @property
    def pitch_diameter_mm(self) -> float:
        return self.diameter_mm - 0.649519 * self.pitch_mm

    @property
    def core_diameter_mm(self) -> float:
        return self.diameter_mm - 1.226869 * self.pitch_mm

    @property
    def lead_angle(self) -> float:
        """γ = atan(P / π d₂), in radians."""
        return math.atan(self.pitch_mm / (math.pi * self.pitch_diameter_mm))

    def friction_angle(self, friction: float) -> float:
        """φ = atan(friction / cos β), with tan β = tan 30° · cos γ, in radians."""
        flank = math.atan(math.tan(math.pi / 6) * math.cos(self.lead_angle))
        return math.atan(friction / math.cos(flank))

    def arm_mm(self, friction: float) -> float:
        """Thread torque per stud force: d₂/2 · tan(γ + φ)."""
        angle = self.lead_angle + self.friction_angle(friction)
        return self.pitch_diameter_mm / 2 * math.tan(angle)

    def stresses_mpa(self, force_n: float, friction: float) -> tuple[float, float, float]:
        """Tension σ, torsion τ and √(σ² + 4τ²), on the core, while the nut is tightened."""
        core = self.core_diameter_mm
        tension = 4 * force_n / (math.pi * core**2)
        torsion = 16 * force_n * self.arm_mm(friction) / (math.pi * core**3)
        return tension, torsion, math.hypot(tension, 2 * torsion)

    def yield_force_n(self, property_class: str, friction: float) -> float:
        yield_mpa = grades.strength(property_class, self.diameter_mm).yield_mpa
        return yield_mpa / self.stresses_mpa(1, friction)[2]

    def core_needed_mm(self, force_n: float, property_class: str, safety: float) -> float:
        """√(4 · F · safety / (π · yield)), for tension alone."""
        yield_mpa = grades.strength(property_class, self.diameter_mm).yield_mpa
        return math.sqrt(4 * force_n * safety / (math.pi * yield_mpa))

    def flank_pressure_mpa(self, force_n: float, engaged_mm: float) -> float:
        """4F / (length/P · π(d² − d₃²))"""
        ring = math.pi * (self.diameter_mm**2 - self.core_diameter_mm**2) / 4
        return force_n / (engaged_mm / self.pitch_mm * ring)

    @property
    def most_drag_nm(self) -> float:
        """Room for a new lock nut's running drag: 10.5 N·m in M10, scaled to other sizes."""
        return 10.5 * math.pow(self.diameter_mm / 10, 2.4)


def tidy_name(name: str) -> str:
    """A thread's or a bolt's name in lower case, with plain dashes, spaces and fractions."""
    return in_lower_case(name)


def _metric(name: str, size: int, second: str | None, length: str | None) -> Thread:
    pitches = PITCHES_MM.get(size) or _FINE_ONLY_MM.get(size)
    if not pitches:
        raise _unknown(name)
    if second and (length or float(second) <= _LONGEST_PITCH_MM):
        if float(second) in pitches:
            return Thread(size, float(second))
        cause = f"M{size} is not made with a pitch of {float(second):g} mm."
    elif size in PITCHES_MM:
        return Thread(size, float(pitches[0]))
    else:
        cause = f"M{size} has no coarse pitch, so its name needs the pitch."
    raise Problem(cause, f"Its pitches are {', '.join(f'{each:g}' for each in pitches)}.")


def _unified(name: str, inches: str, count: str | None, series: str) -> Thread:
    try:
        diameter_mm = round(float(sum(map(Fraction, re.split("[ -]", inches)))) * INCH, 4)
    except ZeroDivisionError:
        raise _unknown(name) from None
    if diameter_mm not in _INCH_SIZES:
        raise _unknown(name)
    coarse, fine = THREADS_PER_INCH[_INCH_SIZES[diameter_mm]]
    made = {"c": (coarse,), "f": (fine,)}.get(series[-1:], (coarse, fine))
    if count and int(count) not in made:
        raise Problem(
            f"{quote(name)} is not a thread that is made.",
            f"That size has {coarse} threads to the inch (UNC), or {fine} (UNF).",
        )
    return Thread(diameter_mm, INCH / int(count or made[0]))


def _unknown(name: str) -> Problem:
    return Problem(
        f"{quote(name)} is not a metric thread from M5 to M90, or an inch one from 1/4 to 1-1/2.",
        'Write it as in "M10" for the coarse pitch, "M10x1.25" or "1/2-13".',
    )


@dataclass(frozen=True)
class Nut:
    """
    >>> round(Nut(Thread.named("M8"), 0.25, 0.20, 11.6, 8.4).arm_mm, 3)
    2.256
    """

    thread: Thread
    thread_friction: float
    face_friction: float
    face_outer_mm: float
    face_inner_mm: float

    def __post_init__(self) -> None:
        require_positive(face_inner_diameter=self.face_inner_mm)
        require_below(
            "face_inner_diameter", self.face_inner_mm, "face_outer_diameter", self.face_outer_mm
        )
        require_below(
            "the thread", self.thread.diameter_mm, "face_outer_diameter", self.face_outer_mm
        )

    @property
    def face_radius_mm(self) -> float:
        return (self.face_outer_mm + self.face_inner_mm) / 4

    @property
    def arm_mm(self) -> float:
        """k, nut torque per stud force: the thread's share and the face's."""
        return self.thread.arm_mm(self.thread_friction) + self.face_friction * self.face_radius_mm

    def torque_nm(self, force_n: float) -> float:
        return self.arm_mm * force_n / 1000
