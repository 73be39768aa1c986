"""Judges a new check against the line: what it says of the clutch, and whether it is believed."""

from slipcore import _findings, sketch
from slipcore._bedding import USUAL_GAIN
from slipcore._estimator import errors
from slipcore._estimator.terms import SETTING_ERROR
from slipcore._findings import (
    FAR_ABOVE,
    FAR_BELOW,
    NEAR_FREE_SLIP,
    OFF_THE_LINE,
    OILY_LININGS,
    SEIZED,
    WOULD_NOT_SLIP,
)
from slipcore._near import as_the_maker_says, passes
from slipcore._wear import slip_lost
from slipcore.band import Belief
from slipcore.design import UNMEASURED, Design
from slipcore.fixed import ONE, PPM, isqrt, ratio, scale
from slipcore.line import DAY, NEAR_FREE, PLAUSIBLE, usable
from slipcore.measurement import ADOPTED, LOGGED, Measurement, next_time
from slipcore.units import FROM_FREE, NUT_TORQUE, TURNS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from slipcore.band import Expected

_CLEAR = 3_300_000  # σ
# Oil can add this much to the force that a nut torque gives, and is likely enough in this time.
_OIL, _OIL_TIME = 500_000, 90 * DAY
_SOUND_PULLS, _SOUND_SCATTER = 3, 120_000
# Near its zero the line is a small difference of large forces: this share of the top is no shock.
_SMALL_SURPRISE = 160_000
_OVER_THE_DRAWING = 1_600_000  # stiffening springs and light pressure can add this much
_OF_THE_TOP = 250_000  # or this, near the zero of a relief clutch
_MOST_WEAR = ONE  # mm, between two visits


def judge_check(
    design: Design,
    earlier: list[Measurement],
    uid: str,
    now: int,
    at: dict[str, int],
    slip: int,
    pulls: int = 1,
    scatter: int = 0,
    held: bool = False,
    sensed: bool = False,
    marks: "Sequence[str]" = (),
) -> Measurement:
    """A break-away check, logged only. Set its state to ADOPTED to move the line.

    `at` holds one setting, or none on a clutch that has none. `held` says that the clutch would
    not slip, and `slip` is then the most that it was given, or 0. `marks` are those of
    `_findings.MARKS` that apply, and NOT_COLD.
    """
    time = next_time(earlier, now)
    check = Measurement(uid, time, ADOPTED, at, slip, None, list(marks), pulls, scatter, sensed)
    belief = Belief(design, earlier, now, new_linings=_findings.BEDDING_IN in marks)
    setting = check.setting
    line, value = belief.line, at[setting] if setting else 0
    findings = []
    if line.known and (not setting or (TURNS if setting == FROM_FREE else setting) in line.curves):
        check.expected = line.slip_at(setting, value)
        likely = belief.slip(setting, value)
        if setting == FROM_FREE:
            check.stand_in = {TURNS: line.setting_for(TURNS, check.expected)}
        if setting == FROM_FREE == belief.account.standing_by:
            # The nuts have only been turned since the last check, which found them this far off.
            top, account = belief.design.max_slip, belief.account
            check.expected += scale(top, account.line_terms[SETTING_ERROR])
            likely.value += scale(top, account.estimate.mean[SETTING_ERROR])
        findings = _against_the_line(belief, check, slip, check.expected, likely)
    elif setting:
        findings = _with_no_line(belief, check, setting, slip)
    if design.windows and as_the_maker_says(design, setting, value):
        check.expected = design.windows[0][0]  # no measurement moves the maker's window
    if held:
        too_much = not slip or SEIZED in findings or FAR_ABOVE in findings
        findings = [WOULD_NOT_SLIP]
        if too_much:
            findings.append(SEIZED if design.has_linings else FAR_ABOVE)
    elif _findings.NOT_COLD in marks:  # all that it can show is that the clutch is too strong
        findings = [each for each in findings if each in (SEIZED, FAR_ABOVE)]
    elif slip > 0 and not usable(design, [check]):
        findings = [OFF_THE_LINE]
    check.state, check.findings = LOGGED, findings + list(marks)
    return check


def _against_the_line(
    belief: Belief, check: Measurement, slip: int, expected: int, likely: "Expected"
) -> list[str]:
    """A check that is 35 % from the line is doubted, unless it is sound and could be right."""
    design, marks = belief.design, check.findings
    scatter = min(likely.value, (likely.value + slip) // 2) ** 2
    sigma = isqrt(likely.sigma**2 + scatter * errors.of_mean_slip(design, check) // PPM**2)
    clear = abs(slip - likely.value) > scale(sigma, _CLEAR)
    if design.use == UNMEASURED and not clear:
        return []  # a sketch is there to be corrected
    # Several slips that agree are no slip of the hand.
    repeats = check.pulls >= _SOUND_PULLS and check.scatter <= _SOUND_SCATTER
    near = abs(slip - expected) <= scale(belief.line.max_slip, _SMALL_SURPRISE)
    could_be = not clear and (near or _findings.LOAD_CELL in marks)
    if not belief.account.checked:
        most = scale(expected, _OVER_THE_DRAWING)
        if design.tightening_lowers:
            most = max(most, expected + scale(belief.line.max_slip, _OF_THE_TOP))
        could_be = could_be or expected < slip <= most
    if (repeats and could_be and design.curves) or _findings.OTHER_SPRINGS in marks:
        return _near_free(belief, expected)

    named = clear and design.has_linings
    if check.setting == NUT_TORQUE and (slip < likely.value) == design.tightening_lowers:
        named = named and abs(slip - likely.value) > scale(sigma, _CLEAR) + _by_oil(belief, check)
    low, high = design.window(expected)
    most, least = expected, expected
    if belief.account.bedding_in and _findings.BEDDING_IN not in marks:
        most = scale(expected, USUAL_GAIN)
    if belief.account.travel_when_new or _findings.BEDDING_IN in marks:
        least = min(expected, likely.value)  # the band allows for what the line does not
    if slip >= scale(most, PPM + PLAUSIBLE) and high is not None and slip > high:
        # Linings that a load cell saw slip again and again are not stuck.
        stuck = named and slip > likely.value and not (repeats and _findings.LOAD_CELL in marks)
        return [SEIZED if stuck else FAR_ABOVE]
    if slip <= scale(least, PPM - PLAUSIBLE) and slip < low:
        if _findings.WORKED in marks:
            return [] if least - slip <= slip_lost(belief.line, _MOST_WEAR) else [FAR_BELOW]
        return [OILY_LININGS if named and slip < likely.value else FAR_BELOW]
    return _near_free(belief, expected)


def _near_free(belief: Belief, expected: int) -> list[str]:
    return [NEAR_FREE_SLIP] if expected <= scale(belief.line.max_slip, NEAR_FREE) else []


def _by_oil(belief: Belief, check: Measurement) -> int:
    """What threads that were oiled since they were last measured would do to this check."""
    load = belief.slip(NUT_TORQUE, check.at[NUT_TORQUE]).value
    if belief.design.tightening_lowers:
        load = belief.line.max_slip - load
    since = min(ratio(check.time - belief.account.threads_measured, _OIL_TIME), PPM)
    return scale(abs(load), scale(_OIL, since))


def _with_no_line(belief: Belief, check: Measurement, setting: str, slip: int) -> list[str]:
    """All there is to go by is the maker's point, and where the clutch should hold nothing."""
    design, value = belief.account.given, check.at[setting]
    if design.windows and as_the_maker_says(design, setting, value):
        expected = design.windows[0][0]
        far = abs(slip - expected) >= scale(expected, PLAUSIBLE)
        if far and not passes(design, slip, expected):
            return [FAR_ABOVE if slip > expected else FAR_BELOW]
    zero = sketch.zero(design, setting, belief.account.free_slip_at)
    if setting == FROM_FREE:
        setting, zero, value = TURNS, 0, value * sketch.stronger(design, TURNS)
    if zero is None or sketch.clear_of_zero(design, setting, zero, value):
        return []
    return [NEAR_FREE_SLIP]
