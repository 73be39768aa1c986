"""The words for each status and each reason: what it means, and what to do next.

Every command and page takes them from here. slipcore decides which apply.
"""

from typing import NamedTuple, Protocol

from slipcore import _reasons as reasons
from slipcore import _warnings
from slipcore.units import SLIP, Unit
from slipset.advice.words import in_words
from slipset.quantities import quote, show

MOVED = "moved"  # a note on the doubt that follows a Set which was moved to its clutch
DISPUTED = "disputed"  # likewise, after a job that two PCs gave to different clutches
UNSOUND_DESIGN = "unsound_design"  # a reason that only a PC can find


class StatusWords(NamedTuple):
    label: str
    meaning: str
    colour: str | None  # in a terminal


class ReasonWords(NamedTuple):
    short: str
    cause: str
    next_step: str


STATUSES = {
    reasons.READY: StatusWords(
        "READY", "It is set or checked for its machine, and nothing speaks against that.", "green"
    ),
    reasons.CHECK_FIRST: StatusWords("CHECK FIRST", "Check it before it works.", "yellow"),
    reasons.DO_NOT_USE: StatusWords("DO NOT USE", "It may not protect its machine.", "red"),
    reasons.UNKNOWN: StatusWords("UNKNOWN", "Nothing shows that it protects a machine.", "yellow"),
}

CHECK_IT = "Check it with a lever before use."
REASONS = {
    reasons.SEIZED: ReasonWords(
        "seized", "Its linings were found seized.", "Free its linings, then set it."
    ),
    reasons.OVER_LIMIT: ReasonWords(
        "over a machine's limit",
        "It holds more than its machine may be given.",
        "Set it lower, and check it before use.",
    ),
    reasons.BEYOND_MAKER: ReasonWords(
        "beyond what its maker allows",
        "It stands outside what its maker allows.",
        "Set it within the maker's figures, and check it again.",
    ),
    reasons.UNFINISHED: ReasonWords(
        "left unfinished",
        "Left unfinished: a job began to move its nuts, and no Set has ended since.",
        "It may be released or half set: run Set on it before use.",
    ),
    reasons.MISSED_TARGET: ReasonWords(
        "Set missed its target", "Its last Set ended outside the tolerance.", "Set it again."
    ),
    reasons.FAILED_CHECK: ReasonWords(
        "failed its check", "It failed its last check.", "Correct it and check it again."
    ),
    reasons.OVERRULED: ReasonWords(
        "a warning was overruled", "A warning was overruled when it was set.", CHECK_IT
    ),
    reasons.DOUBTFUL_READING: ReasonWords(
        "doubtful reading",
        "A measurement of it is in doubt.",
        "Check it again, or withdraw the measurement if it was a mistake.",
    ),
    reasons.LARGE_CORRECTION: ReasonWords(
        "large correction", "It was corrected by over 15 %, and not checked since.", CHECK_IT
    ),
    reasons.NEW_LININGS: ReasonWords(
        "new linings", "Its linings are new, and no check has passed on them.", CHECK_IT
    ),
    reasons.OFF_TARGET: ReasonWords(
        "not at its machine's target",
        "It was set to another torque than its machine's target.",
        "Set it for that machine, or correct the target in its design file.",
    ),
    reasons.WHICH_MACHINE: ReasonWords(
        "which machine?",
        "Nobody said which machine it drives, and it is too strong for one of them.",
        "Set it for its machine, or check it with --machine.",
    ),
    reasons.BAND_OVER_LIMIT: ReasonWords(
        "band over a machine's limit", "The band of its last Set reaches over a limit.", CHECK_IT
    ),
    reasons.WIDE_BAND: ReasonWords(
        "set only roughly", "It was set only roughly: its band is wider than ±20 %.", CHECK_IT
    ),
    reasons.NO_BAND: ReasonWords(
        "torque not known",
        "Nothing that was measured on this clutch says what its present setting holds.",
        CHECK_IT,
    ),
    reasons.OTHER_DESIGN: ReasonWords(
        "design has changed",
        "It was last set or checked with another design file, or other linings, than it has now.",
        "Run `slipset flash`, then set it again or check it.",
    ),
    reasons.STOOD_TOO_LONG: ReasonWords(
        "stood too long", "Its linings have not slipped for too long.", "Check it."
    ),
    reasons.FUTURE_DATE: ReasonWords(
        "dated in the future",
        "It last slipped on a date that is still to come, so nobody knows how long it has stood.",
        "If this PC's clock is wrong, put it right. Otherwise check the clutch again.",
    ),
    reasons.BEDDING_IN: ReasonWords(
        "linings still bedding in",
        "Its new linings gain friction in their first work, and have not been checked after it.",
        "If nothing else speaks against it, work it for an hour. Let it cool, then check it on "
        "the wrench, or with `slipset check --after-work`.",
    ),
    reasons.NOT_SET: ReasonWords(
        "not set or checked",
        "No Set or check says what it holds.",
        "Set it with the wrench, or check it with a lever.",
    ),
    reasons.NO_TARGET: ReasonWords(
        "no target",
        "It was measured, but no target, maker's figure or drawing says how much it may hold.",
        "Give its machine and target in its design file, and run `slipset calibrate`.",
    ),
    UNSOUND_DESIGN: ReasonWords(
        "set by an unsound design",
        "It was set by a design file that cannot be right.",
        "Mend the file, then set it again and check it.",
    ),
}

# The next steps that differ for an owner who has no wrench. {name} is the clutch's.
SET_BY_HAND = "Set it and run `slipset record {name} set --at SETTING`, or check it with a lever."
ONCE_FREED = "Once you have seen it slip, run `slipset record {name} freed`."
STEPS_BY_HAND = {
    reasons.OTHER_DESIGN: SET_BY_HAND,
    reasons.NOT_SET: SET_BY_HAND,
    reasons.BEDDING_IN: (
        "If nothing else speaks against it, work it for an hour. Let it cool, then check it with "
        "`slipset check --after-work`."
    ),
}

WARNINGS = {
    _warnings.FEELS_UNLIKE: "the springs felt unlike this clutch's",
    _warnings.TOO_TIGHT: "the nuts felt too tight for their turns",
    _warnings.NONE_TURNED: "the nuts hardly turned",
    _warnings.ODD_NUT: "one nut was unlike the others",
    _warnings.HIGH_DRAG: "the nuts' drag was high",
    _warnings.FREED_EARLY: "it came free early",
    _warnings.ODD_TORQUE: "the nuts' torque did not fit their turns",
    _warnings.NOT_AS_LEFT: "the nuts were not as they had been left",
    _warnings.SAID_FREED: "it had seized, and was only said to slip",
    _warnings.DOUBTFUL_POINT: "its free-slip point was doubtful",
    _warnings.ODD_READING: "the lever or the scale may have been keyed in wrongly",
    _warnings.OTHER_SPRINGS: "the springs were stiffer or softer than before",
    _warnings.SAGGED: "the springs were not their usual length",
    _warnings.UNNAMED: "the wrench ended in doubt, and did not record why",
}


class _HasStatus(Protocol):
    @property
    def status(self) -> str: ...
    @property
    def reasons(self) -> list[str]: ...
    @property
    def machine(self) -> str | None: ...


def status_words(status: str) -> StatusWords:
    return STATUSES.get(status, STATUSES[reasons.CHECK_FIRST])


def reason_words(code: str) -> ReasonWords:
    unknown = f"A newer slipset holds {code!r} against it."
    return REASONS.get(code, ReasonWords(in_words(code), unknown, "Upgrade slipset. " + CHECK_IT))


def in_short(status: str, codes: list[str]) -> str:
    """Such as `DO NOT USE (seized, left unfinished)`."""
    label = status_words(status).label
    return f"{label} ({', '.join(reason_words(code).short for code in codes)})" if codes else label


def warnings_in_words(codes: list[str]) -> str:
    return "; ".join(WARNINGS.get(code, in_words(code)) for code in codes)


def labelled(status: _HasStatus) -> str:
    """Such as `READY for "mower"`: it is ready for no other machine."""
    label = status_words(status.status).label
    return (
        f"{label} for {quote(status.machine)}" if status.machine and not status.reasons else label
    )


def as_json(status: _HasStatus) -> dict[str, object]:
    return {"status": status.status, "reasons": list(status.reasons)}


def window_in_words(window: tuple[int, int | None], system: str) -> str:
    low, high = window
    if high is None:
        return f"at least {show(SLIP, low, system)}"
    if not low:
        return f"at most {show(SLIP, high, system)}"
    return f"{Unit(SLIP, system).digits(low)} to {show(SLIP, high, system)}"
