"""Judges a new free-slip point: what it says of the clutch, and whether it is believed."""

from slipcore import feet
from slipcore._findings import (
    DIRTY_THREADS,
    FREED_EARLY,
    IMPLAUSIBLE,
    MISCOUNTED,
    NUT_LIMIT,
    OILED_THREADS,
    SEIZED,
    WORN,
    WORN_OR_OILED,
    doubtful,
)
from slipcore.band import Belief
from slipcore.design import RELIEF, Design
from slipcore.fixed import PPM, ratio, scale
from slipcore.line import Line, release_share
from slipcore.measurement import ADOPTED, LOGGED, Measurement, next_time
from slipcore.units import NUT_TORQUE

_NOTABLE, _UNUSUAL = 2 * PPM, 2_700_000  # σ
_LEAST_ARM, _MOST_ARM = 400_000, 2 * PPM  # torque for each turn, over the drawing's
_SUDDEN_WEAR = 730_000  # of the last count
_NEAR_WEAR_LIMIT = 750_000


def nearly_worn_out(line: Line) -> bool:
    depth, limit = line.wear_depth(), line.design.wear_limit
    return depth is not None and limit > 0 and depth >= scale(limit, _NEAR_WEAR_LIMIT)


def judge_point(
    design: Design, earlier: list[Measurement], uid: str, now: int, at: dict[str, int]
) -> Measurement:
    """A point at which the clutch turned by hand, so never SEIZED. Adopted unless doubtful."""
    point = Measurement(uid, next_time(earlier, now), ADOPTED, at)
    belief = Belief(design, earlier, now)
    if any(feet.impossible(belief.design, setting, value) for setting, value in at.items()):
        point.findings = [IMPLAUSIBLE]
    elif design.kind == RELIEF:
        point.findings = _relief_findings(belief, at)
        if point.travel and point.travel in design.curves and not doubtful(point.findings):
            travel = release_share(design, point.travel, at[point.travel])
            if nearly_worn_out(Line(design, ratio(travel, belief.account.travel_when_new or PPM))):
                point.findings.insert(0, WORN)
    if doubtful(point.findings):
        point.state = LOGGED
    return point


def judge_gripping(
    design: Design, earlier: list[Measurement], uid: str, now: int, at: dict[str, int]
) -> Measurement:
    """The clutch still gripped at `at`. It is seized only if a sound one would have been free."""
    seized = design.kind != RELIEF or feet.past_any(Belief(design, earlier, now), at)
    findings = [SEIZED if seized else NUT_LIMIT]
    return Measurement(uid, next_time(earlier, now), LOGGED, at, findings=findings)


def _relief_findings(belief: Belief, at: dict[str, int]) -> list[str]:
    design, built = belief.design, feet.as_built(belief.design)
    travel = max([each for each in at if each != NUT_TORQUE and each in design.curves] or [""])
    torque = at.get(NUT_TORQUE) if NUT_TORQUE in design.curves else None
    if travel:
        share = release_share(design, travel, at[travel])
        stiff, judge = 0, belief if belief.account.travel_when_new else built
        if torque is not None:
            if (
                not _LEAST_ARM
                <= ratio(release_share(design, NUT_TORQUE, torque), share)
                <= _MOST_ARM
            ):
                return [IMPLAUSIBLE]
            stiff = feet.stiffness(judge, at, travel)
        surprise = feet.surprise(judge, travel, at[travel])
        if abs(feet.over_expected(judge, travel, at[travel])) > feet.RECOUNT:
            over = surprise > _UNUSUAL or (surprise > _NOTABLE and stiff < -_NOTABLE)
            if over or (surprise < -_UNUSUAL and stiff > _UNUSUAL):
                return [MISCOUNTED]
            if surprise < -_UNUSUAL and share < scale(belief.account.travel_now, _SUDDEN_WEAR):
                return [FREED_EARLY]
    if torque is None:
        return []
    # Without the turns, the clamp force's scatter hides in the thread's.
    stiff = (
        feet.stiffness(built, at, travel) if travel else feet.surprise(built, NUT_TORQUE, torque)
    )
    if stiff > _UNUSUAL:
        return [NUT_LIMIT if torque >= design.nut_limit else DIRTY_THREADS]
    if stiff < -_UNUSUAL:
        return [OILED_THREADS if travel else WORN_OR_OILED]
    return []
