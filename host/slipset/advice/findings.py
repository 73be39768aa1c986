"""What each finding of a measurement means, and what to do about it."""

from typing import NamedTuple

from slipcore import _findings, lever, limits
from slipcore.design import CHECK_ONLY, RATCHET, RELEASE_ONLY, SHEAR, Design
from slipcore.line import Line
from slipcore.measurement import WOULD_NOT_SLIP
from slipcore.units import METRIC, SPRING_LENGTH
from slipset.quantities import show

# Questions like those of slipcore.lever, about how a check was entered.
OTHER_UNIT = "other_unit"
ODD_PULL = "odd_pull"
_ODD_SETTING = "odd_setting"
_SAID_HELD = "said_held"
_SAID_WARM = "said_warm"
FEW_TURNS = _findings.FEW_TURNS


class Diagnosis(NamedTuple):
    code: str
    cause: str
    next_step: str


FREE_THE_LININGS = (
    "Free the linings: release the clutch, mark the plates, let it slip for 2-3 seconds and see "
    "that the marks have moved. If they have not, strip and clean it. Let it cool, then set it."
)
_MEASURE_AGAIN = "Make sure of the setting, the lever length and the units, and measure again."
_FINDINGS = {
    _findings.SEIZED: (
        "The linings are probably seized: the clutch holds far more than it should and protects "
        "nothing.",
        f"Do not use it like this. {FREE_THE_LININGS}",
    ),
    _findings.OILY_LININGS: (
        "The clutch slips far too easily: there is probably oil or grease on the linings.",
        "Do not make up for it with the setting. Clean the plates, fit new linings if they are "
        "soaked, and find where the oil came from.",
    ),
    _findings.WORN: (
        "The linings are near their wear limit.",
        "Measure their thickness. After fitting new ones, run `slipset calibrate --new-linings`.",
    ),
    _findings.DIRTY_THREADS: (
        "The nuts turn unusually hard: the threads are dirty or rusty.",
        "slipset allows for that. If you clean them, find the free-slip point again.",
    ),
    _findings.OILED_THREADS: (
        "The nuts turn unusually easily: the threads are oiled or greased.",
        "slipset allows for that. Find the free-slip point again when they have dried.",
    ),
    _findings.WORN_OR_OILED: (
        "The free-slip torque is unusually low: the linings are worn or the threads oiled.",
        "Count the turns from spring contact to the free-slip point to tell which.",
    ),
    _findings.ODD_NUT: (
        "One nut is unlike the others.",
        "Look for a damaged thread, or a broken spring or missing washer under it.",
    ),
    _findings.FAR_ABOVE: (
        "The clutch held far more than expected, and too little is known of it to say why.",
        f"{_MEASURE_AGAIN} If it stands, free the linings and find the free-slip point.",
    ),
    _findings.FAR_BELOW: (
        "The clutch held far less than expected, and too little is known of it to say why.",
        f"{_MEASURE_AGAIN} If it stands, look for oil or wear and find the free-slip point.",
    ),
    _findings.NEAR_FREE_SLIP: (
        "So near the free-slip point, a check says little about the linings.",
        "Check at the setting the clutch works at.",
    ),
    _findings.DRAG_ONLY: (
        "This is the nuts' drag, as a Set measured it.",
        "It says nothing of the linings.",
    ),
    _findings.UNDATED: (
        "The wrench had lost the time, so the date is a guess.",
        "If it keeps happening, renew the cell of the wrench's clock.",
    ),
    _findings.IMPLAUSIBLE: (
        "No clutch of this design gives this measurement.",
        "Make sure of the number, its unit and the clutch's name, and measure again.",
    ),
    _findings.NUT_LIMIT: (
        "The nuts reached the most torque that they may take. That need not be seizure.",
        "Clean the threads and find the point again, or check the clutch with a lever. If it "
        "never came free, enter that with `slipset recalibrate --still-grips`.",
    ),
    _findings.MISCOUNTED: (
        "The turns disagree with the nut torque or with earlier counts, as a miscount would.",
        "Back the nuts off, mark them at spring contact, and count again.",
    ),
    _findings.FREED_EARLY: (
        "The clutch came free well before it should: it was not yet free, or it is badly worn.",
        "Find the point again: it must turn by hand, with no lever. If it stands, look at the "
        "linings.",
    ),
    _findings.OFF_THE_LINE: (
        "This setting is past the springs' travel, so no slip torque can be worked out for it.",
        "Loosen the nuts, see that no spring is flat or solid, and check again.",
    ),
    WOULD_NOT_SLIP: (
        "The clutch would not slip, so its slip torque is unknown.",
        "Never pull past the machine's limit. If it held there, it protects nothing: set it "
        "weaker, or mend it. Then check it again.",
    ),
    _findings.NOT_COLD: (
        "The linings were warm or wet, so they will hold more than this once cold and dry.",
        "Do not tighten the clutch by this check. Check it again when it is cold and dry.",
    ),
    lever.STUCK_FIRST: (
        "The first slip took far more than the rest, and is left out of the mean.",
        "The linings had stuck: free them before each use after a rest.",
    ),
    lever.UNEVEN: (
        "The pulls disagree more than slips usually do.",
        "Pull slowly and square to the lever, and make five pulls. Look for rust or oil.",
    ),
    limits.OVER_LIMIT: (
        "The clutch holds more than its machine may be given.",
        "Do not use it like this.",
    ),
}
_QUESTIONS = {
    lever.ODD_LENGTH: "Was the lever's length keyed in the wrong unit?",
    lever.POUNDS_AS_KILOGRAMS: "Did the scale show pounds, not kilograms?",
    lever.KILOGRAMS_AS_POUNDS: "Did the scale show kilograms, not pounds?",
    lever.OTHER_LENGTH: "Was the lever another length?",
    OTHER_UNIT: "Was the scale reading or the lever's length given in the wrong unit?",
    ODD_PULL: "Was one of the readings mistyped?",
    _ODD_SETTING: "Was the setting mistyped, or given in the wrong unit?",
    _SAID_HELD: "Was a pull that did not slip entered as a slip? Its note suggests so.",
    _SAID_WARM: "Were the linings warm or wet? Its note suggests so.",
    FEW_TURNS: "Were the turns counted from somewhere other than spring contact?",
}
IF_MISTAKEN = "If so, withdraw this check and enter it again."
_FINDINGS |= {code: (question, IF_MISTAKEN) for code, question in _QUESTIONS.items()}
_TOO_HIGH = "Free its linings, and check it again."
_TOO_LOW = "Look for worn or oily linings and tired springs."
_REPAIRS = {
    RATCHET: "Clean and grease it, and look for broken springs and worn or stuck pawls or balls.",
    SHEAR: "Fit a bolt of the size and grade that the maker gives, and see that the flanges close.",
}
_FREEING = {
    CHECK_ONLY: "Free the linings: slip it with a lever, or take it apart and clean the plates.",
    RELEASE_ONLY: (
        "Free the linings: run the nuts in, mark the plates, let it slip for 2-3 seconds and see "
        "that the marks have moved. Then back the nuts right out."
    ),
}


def diagnose(code: str, line: Line, system: str = METRIC) -> Diagnosis:
    """What a finding means on the clutch that has this line, and what to do."""
    unknown = (f"The wrench reported {code!r}.", "Upgrade slipset to have it explained.")
    cause, next_step = _FINDINGS.get(code, unknown)
    design, depth = line.design, line.wear_depth()
    if code == _findings.WORN and depth is not None:
        worn, limit = (show(SPRING_LENGTH, each, system) for each in (depth, design.wear_limit))
        cause = f"The linings are worn by an estimated {worn} in all; their limit is {limit}."
    elif code == _findings.SEIZED and design.has_linings:
        next_step = f"Do not use it like this. {free_the_linings(design)}"
    elif code in (_findings.FAR_ABOVE, _findings.FAR_BELOW, _findings.SEIZED) and (
        not design.adjustable or not design.has_linings
    ):
        amount = "less" if code == _findings.FAR_BELOW else "more"
        cause, next_step = (
            f"The clutch held far {amount} than it should.",
            repair(design, amount == "more"),
        )
    return Diagnosis(code, cause, next_step)


def questions(findings: list[str]) -> list[str]:
    """Those of a check's findings that doubt how it was entered."""
    return [_QUESTIONS[each] for each in findings if each in _QUESTIONS]


def free_the_linings(design: Design) -> str:
    return _FREEING.get(design.use or "", FREE_THE_LININGS)


def repair(design: Design, too_high: bool | None = None) -> str:
    """What to do about a failed check that no known setting mends; either way, if not told."""
    if not design.has_linings:
        return _REPAIRS[design.kind]
    high, low = _TOO_HIGH, _TOO_LOW
    if design.use == RELEASE_ONLY:
        low = f"See that its nuts are backed right out. {low}"
    elif design.adjustable:
        high += " If it stays high, set it a little weaker."
        low = f"Make sure of the setting and the lever's length. {low}"
    return (
        f"If too high: {high} If too low: {low}" if too_high is None else high if too_high else low
    )


def get_under_limit(design: Design) -> str:
    if design.adjustable:
        return "Do not use it like this: set it lower, and check it again."
    weaker = "a weaker bolt" if design.kind == SHEAR else "a weaker clutch"
    return f"Do not drive that machine with it. If it is as its maker meant it, fit {weaker}."
