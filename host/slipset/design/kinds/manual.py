"""A bought clutch, known only by what its manual says, if anything."""

import math
from statistics import linear_regression

from slipcore.design import (
    CHECK_ONLY,
    CLAMP,
    CONTACT,
    HYDRAULIC,
    RATCHET,
    RELEASE_ONLY,
    RELIEF,
    SOLID,
    UNMEASURED,
)
from slipcore.units import NUT_TORQUE, PRESSURE, SPRING_LENGTH, TURNS
from slipset.design._deriving import doubts, gap, scatter
from slipset.design._deriving.stated import Stated, gather
from slipset.design._deriving.worksheet import LINE, Worksheet
from slipset.design._file.file import FRICTION, DesignFile
from slipset.design._file.problem import Problem
from slipset.design.kinds.drawing import Drawing
from slipset.design.kinds.relief import PAST_FREE_SLIP

_PAST_HIGHEST_POINT = 1.5
_DRAG_ROOM = 1.25
_CLEAR_OF_SOLID = 0.5  # of the tightest point's turns back from solid
_STRAIGHT = 0.03  # of the highest point's slip torque
_MANUAL_SIGMA = 0.10
_UNKNOWN_THREAD = scatter.Spread(0, 0.12)
_FIGURES = {
    NUT_TORQUE: "makers_nut_torque_nm",
    TURNS: "makers_turns",
    SPRING_LENGTH: "makers_spring_length_mm",
    PRESSURE: "makers_pressure_bar",
}


def draw(file: DesignFile, sheet: Worksheet) -> Drawing:
    if file.kind in (FRICTION, RATCHET):
        return _nothing_to_set(file)
    file = gap.as_turns(file, sheet)
    stated = gather(file)
    if stated:
        doubts.question_points(file, sheet, stated.setting)
    if stated is None or len(stated.pairs) < 2:
        return _unmeasured(file, sheet)
    return _line(file, sheet, stated)


def _nothing_to_set(file: DesignFile) -> Drawing:
    return Drawing(
        max_slip_nm=file.rated_torque or 0,
        lining=_lining(file),
        nuts=file.release_nuts or 0,
        kind=CLAMP if file.kind == FRICTION else None,
        use=RELEASE_ONLY if file.release_nuts else CHECK_ONLY,
    )


def _unmeasured(file: DesignFile, sheet: Worksheet) -> Drawing:
    """One setting at most is known, so the line has to come from measurements."""
    point = file.points[0] if file.points else None
    if point:
        _require_within_rating(file, sheet, point.slip or 0)
        sheet.note(LINE, **{_FIGURES[point.setting]: point.value})
    if file.step and file.step.share:
        sheet.warnings.append(
            f"One step changes the slip torque by {file.step.share:g} %, so set it with care. "
            "With no torque in the manual, no other setting can be given yet. Measure the slip "
            "torque at the maker's setting, and write it beside that setting as slip."
        )
    most_nut_nm = _DRAG_ROOM * _PAST_HIGHEST_POINT * (point.nut_torque or 0) if point else 0
    return Drawing(
        max_slip_nm=file.rated_torque or 0,
        nuts=_nuts(file),
        nut_limit_nm=most_nut_nm,
        clamp=_clamp(file),
        thread=_UNKNOWN_THREAD,
        lining=_lining(file),
        rate=scatter.sigma(file.scatter.spring_rate),
        use=UNMEASURED,
        origin=file.turns_from,
        makers_setting=(point.setting, point.value) if point else None,
    )


def _line(file: DesignFile, sheet: Worksheet, stated: Stated) -> Drawing:
    setting, points = stated.setting, stated.pairs
    slips = [slip for slip, _ in stated.given]
    slope, at_zero = linear_regression([value for _, value in points], [slip for slip, _ in points])
    doubts.question_slope(file, setting, slope)
    doubts.question_zero(file, sheet, stated, at_zero)
    miss_nm, worst_nm = max((abs(at_zero + slope * value - slip), slip) for slip, value in points)
    sheet.note(LINE, largest_miss_nm=round(miss_nm, 6))
    if miss_nm > _STRAIGHT * max(slips):
        sheet.warnings.append(
            f"The points are not on a straight line: the one at {sheet.say(worst_nm, 'nm')} is "
            f"{sheet.say(miss_nm, 'nm')} off the best fit. Look for a typing error, or keep only "
            "the points near your target."
        )
    top_nm = _top(file, sheet, setting, at_zero, max(slips))
    if setting == TURNS and file.turns_from == SOLID and file.kind != RELIEF:
        nearest = _CLEAR_OF_SOLID * min(value for _, value in points)
        top_nm = min(top_nm, at_zero + slope * nearest)
    free, tight = -at_zero / slope, (top_nm - at_zero) / slope
    if setting == SPRING_LENGTH and min(free, tight) <= 0:
        raise Problem(
            "The line through the points needs a spring shorter than nothing.",
            "Check the points, and give the most the clutch can hold as rated_torque.",
        )
    limit_nm = PAST_FREE_SLIP * free if file.kind == RELIEF else _DRAG_ROOM * tight
    return Drawing(
        max_slip_nm=top_nm,
        curves={setting: [(0, free), (top_nm, tight)]},
        nuts=_nuts(file),
        nut_limit_nm=limit_nm if setting == NUT_TORQUE else 0,
        known_nm=(min(slips), max(slips)),
        clamp=_clamp(file),
        thread=_UNKNOWN_THREAD if setting == NUT_TORQUE else scatter.Spread(),
        lining=_lining(file, miss_nm / max(slips)),
        rate=scatter.sigma(0 if setting in (NUT_TORQUE, PRESSURE) else file.scatter.spring_rate),
        origin=file.turns_from,
    )


def _nuts(file: DesignFile) -> int:
    return 0 if file.kind == HYDRAULIC else file.need(file.nuts, "nuts")


def _clamp(file: DesignFile) -> scatter.Spread:
    return scatter.clamp_force(file.scatter, None) if file.kind == RELIEF else scatter.Spread()


def _lining(file: DesignFile, miss: float = 0) -> scatter.Spread:
    own = file.scatter.slip_torque
    return scatter.Spread(0, math.hypot(_MANUAL_SIGMA, miss) if own is None else own / 100)


def _require_within_rating(file: DesignFile, sheet: Worksheet, slip_nm: float) -> None:
    if file.rated_torque and file.rated_torque < slip_nm:
        raise Problem(
            f"A point has {sheet.say(slip_nm, 'nm')}, which is above rated_torque.",
            "Correct the point, or rated_torque.",
        )


def _top(
    file: DesignFile, sheet: Worksheet, setting: str, at_zero_nm: float, highest_nm: float
) -> float:
    rated_nm = file.rated_torque
    _require_within_rating(file, sheet, highest_nm)
    if file.kind != RELIEF:
        return rated_nm or _PAST_HIGHEST_POINT * highest_nm
    if setting == SPRING_LENGTH or file.turns_from != CONTACT:
        if not rated_nm:
            sheet.warnings.append(
                "The highest point is taken as the slip torque with the nuts backed off. "
                "If the clutch holds more than that, give it as rated_torque."
            )
        return rated_nm or highest_nm
    # With its nuts backed off a relief clutch holds this much, whatever it is rated at.
    if rated_nm and abs(at_zero_nm / rated_nm - 1) > _STRAIGHT:
        sheet.warnings.append(
            f"With the nuts backed off the points give {sheet.say(at_zero_nm, 'nm')}, not "
            "rated_torque. slipset goes by the points."
        )
    return at_zero_nm
