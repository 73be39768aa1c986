"""Bolt strengths: ISO 898-1 and ISO 3506 property classes, and SAE J429 grades."""

import re
from typing import NamedTuple

from slipset.design._file.problem import Problem
from slipset.design.elements._part_names import in_lower_case, without_other_words
from slipset.quantities import quote
from slipset.quantities.units import INCH, PSI

# Property class: nominal tensile strength and yield strength.
STEEL_CLASSES_MPA = {
    "4.6": (400, 240),
    "5.6": (500, 300),
    "4.8": (400, 320),
    "5.8": (500, 400),
    "6.8": (600, 480),
    "8.8": (800, 640),
    "9.8": (900, 720),
    "10.9": (1000, 900),
    "12.9": (1200, 1080),
}
CLASSES_MPA = STEEL_CLASSES_MPA | {"A2-70": (700, 450), "A4-70": (700, 450), "A4-80": (800, 600)}
# Grade: the largest diameter in inches, least tensile strength and least yield strength in ksi.
# From "SAE Specifications for Steel Bolts" (after Shigley and Mischke, 5th edition) at
# web.mst.edu/jthomas/classes/2211/lessons/fasteners/property_reference/
_SAE_KSI = {
    "SAE 1": ((1.5, 60, 36),),
    "SAE 2": ((0.75, 74, 57), (1.5, 60, 36)),
    "SAE 5": ((1, 120, 92), (1.5, 105, 81)),
    "SAE 5.2": ((1, 120, 92),),
    "SAE 7": ((1.5, 133, 115),),
    "SAE 8": ((1.5, 150, 130),),
    "SAE 8.2": ((1, 150, 130),),
}
COMMON_CLASSES = ("4.6", "4.8", "5.8", "8.8", "10.9", "12.9")
COMMON_GRADES = ("SAE 2", "SAE 5", "SAE 8")
# Words that stand before a grade, in a pattern that ignores case.
GRADE_WORDS = r"sae|j ?429|grade|gr\.?|g|property|class|cl\.?|klasse|kl\.?|třída|tř\.?"
_CLASS = r"(?:[4569]|8|10|12)\.[689]|a[24][ -]?[78]0"
_GRADE = (
    rf"(?<![a-z])(?<!-[4-8])(?:(?:{GRADE_WORDS})[ -]*)+"
    rf"(?:{_CLASS}|[0-9]{{1,2}}(?:\.[0-9])?)(?![0-9/])"
    rf"|(?<![0-9.x])(?<!x )(?:{_CLASS})(?![0-9])"
)


class Strength(NamedTuple):
    tensile_mpa: float
    yield_mpa: float


def grade_named(text: object) -> str:
    """The one spelling of a class or grade.

    >>> [grade_named(each) for each in ("8,8", "Gr. 10.9", "grade 5", "SAE J429 Gr2", "a2 70")]
    ['8.8', '10.9', 'SAE 5', 'SAE 2', 'A2-70']
    """
    plain = without_other_words(in_lower_case(str(text)))
    bare = re.sub(rf"(?i)^(?:(?:{GRADE_WORDS})[ -]*)*", "", plain).upper()
    for name in (re.sub(r"^(A[24]) ?", r"\1-", bare).replace("--", "-"), f"SAE {bare}"):
        if name in CLASSES_MPA or name in _SAE_KSI:
            return name
    raise Problem(
        f"{quote(text)} is not known.",
        f"Write one of {', '.join(CLASSES_MPA)}; or for an inch bolt grade 2 (a plain head), "
        "grade 5 (three lines on the head) or grade 8 (six lines).",
    )


def _grade_in(name: str) -> str | None:
    """The class or grade in a bolt's whole name, if it has one."""
    grades = {grade_named(each) for each in re.findall(_GRADE, in_lower_case(name))}
    if len(grades) > 1:
        raise Problem(f"{quote(name)} names two grades.", "Write the one that is fitted.")
    return min(grades, default=None)


def is_sae(grade: str) -> bool:
    return grade in _SAE_KSI


def strength(grade: str, diameter_mm: float) -> Strength:
    """Some SAE grades are weaker in large sizes.

    >>> round(strength("SAE 2", 12.7).tensile_mpa), round(strength("SAE 2", 25.4).tensile_mpa)
    (510, 414)
    """
    if grade in CLASSES_MPA:
        return Strength(*CLASSES_MPA[grade])
    sizes = _SAE_KSI[grade]
    _, tensile, yields = next((s for s in sizes if diameter_mm <= s[0] * INCH + 0.01), sizes[-1])
    return Strength(1000 * PSI * tensile, 1000 * PSI * yields)
