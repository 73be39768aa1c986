"""Judges the readings of a check, and stores nothing. `check` and `import` share it."""

from collections.abc import Mapping
from typing import NamedTuple

from slipcore import _guards, _verdict, lever
from slipcore import limits as machine_limits
from slipcore._events import Event
from slipcore._findings import without_marks
from slipcore._windows import window_around, within
from slipcore.band import Belief
from slipcore.clutch import Clutch, Machine
from slipcore.diagnosis import FAR_ABOVE, judge_check
from slipcore.line import fit
from slipcore.measurement import Measurement
from slipcore.status import Status
from slipcore.units import METRIC, SLIP
from slipset import advice
from slipset.advice.findings import _ODD_SETTING, FEW_TURNS, IF_MISTAKEN
from slipset.calibration import _mistyped, _remarks, limits
from slipset.calibration._conditions import Conditions
from slipset.calibration.point import nearest_known
from slipset.calibration.pulls import Pulls, _stopped_at_a_limit, question, refuse_odd_length
from slipset.logbook import _deriving, verdicts
from slipset.quantities import show

_TOO_STEEP = advice.Diagnosis(
    FEW_TURNS,
    "Do those turns count from spring contact, and are the linings free? That is a lot of "
    "torque for so few.",
    "If not, withdraw this check and measure again.",
)


class Judged(NamedTuple):
    measurement: Measurement  # logged, not adopted
    pulled: lever.Breakaway
    question: advice.Diagnosis | None  # to be put before any diagnosis; it bars adoption
    warnings: list[str]  # the question, and each limit that the clutch is past
    event: Event | None = None
    verdict: _verdict.Verdict | None = None
    word: str | None = None  # the verdict as the log keeps it


def judge(
    clutch: Clutch,
    uid: str,
    time: int,
    at: Mapping[str, int],
    pulls: Pulls,
    *,
    machine: str | None = None,
    sure: bool = False,
    system: str = METRIC,
    before: Status | None = None,
    conditions: Conditions | None = None,
    note: str = "",
) -> Judged:
    """`clutch` has its machines, and the measurements made before `time`.

    `machine` names the one that it drives. `sure` says that all was entered rightly.
    `before` is the clutch's status until then, which tells what it was last set for.
    """
    named = None if machine is None else limits.machine_named(clutch, machine)
    pulled, earlier = pulls.breakaway(), clutch.measurements
    where = limits.validate_check(clutch, dict(at), max(pulled.slip, pulls.held), system)
    made = judge_check(
        *(clutch.design, earlier, uid, time, where, pulled.slip),
        pulls=pulled.pulls,
        scatter=pulled.scatter,
        held=pulls.held,
        marks=(conditions or Conditions()).marks(clutch, where, before, time),
    )
    notes = []
    if made.expected is None and made.setting:
        notes = _by_a_known_point(Belief(clutch.design, earlier, time), made, made.setting, system)
    expected, asked = made.expected or 0, None
    if not sure:
        refuse_odd_length(pulls, expected, system)
        asked = question(pulls, expected, lever.recent_slip(earlier, where, expected, time), system)
        asked = asked or _stopped_at_a_limit(pulls, [m.limit for m in clutch.machines if m.limit])
        if not (asked or pulls.held):
            asked = _remarks.question(note, entered_as_cold=not (conditions and conditions.warm))
        if not asked and _guards.too_steep(clutch.design, made):
            asked = _TOO_STEEP
        borne_out = expected and within(window_around(clutch.design, expected), pulled.slip)
        if made.setting and not borne_out:
            line, value = fit(clutch.design, earlier), made.at[made.setting]
            cause = _mistyped.question(clutch, line, made.setting, value, system, pulled.slip)
            if not (cause or expected):
                cause = _mistyped.unmoved(clutch, made, system)
            if cause:
                asked = advice.Diagnosis(_ODD_SETTING, cause, IF_MISTAKEN)
    made.findings = ([asked.code] if asked else []) + made.findings + pulled.findings
    aim = before.aim if before else 0
    event = _deriving.of_check(clutch, made, named.name if named else None, aim)
    last_set_for = before.last_set_for if before else None
    if _is_over_a_limit(clutch, made, event, last_set_for):
        made.findings.append(machine_limits.OVER_LIMIT)
        event.notes.append(machine_limits.OVER_LIMIT)
    warnings = [asked.cause] if asked else []
    warnings += notes + limits.too_short(clutch.design, where, system)
    if expected and clutch.design.window(expected)[1] is None and pulled.slip > 2 * expected:
        warnings.append(
            "That is over twice the maker's minimum. If its linings may have stuck, free them "
            "and check it again."
        )
    warnings += _unprotected([named] if named else clutch.machines, pulled, system)
    verdict = _verdict.judge(clutch, event, last_set_for)
    word = verdicts._in_a_word(clutch, made, event, last_set_for)
    return Judged(made, pulled, asked, warnings, event, verdict, word)


def _is_over_a_limit(
    clutch: Clutch, check: Measurement, event: Event, last_set_for: str | None
) -> bool:
    """Where nobody has said which machine it drives, its setting shows which it is meant for."""
    if _verdict.judge(clutch, event, last_set_for).unprotected:
        return True
    if event.machine or _verdict.named(clutch.machines, last_set_for):
        return False
    return machine_limits.judge(clutch.machines, event.slip, check.expected or 0).over


def _by_a_known_point(belief: Belief, check: Measurement, setting: str, system: str) -> list[str]:
    """With no line, one setting's torque still bounds the others. Returns what to say of it."""
    had_findings = bool(without_marks(check.findings))
    _guards.with_no_line(belief, check)
    point = nearest_known(belief, setting, system)
    if had_findings or not without_marks(check.findings):
        return []
    if not point or check.expected is not None:
        return []
    if FAR_ABOVE in check.findings:
        odd = "This setting is no stronger, yet the clutch held far more."
    else:
        odd = "This setting is no weaker, yet the clutch held far less."
    where = advice.as_set(belief.design, setting, point.value, system)
    return [f"At {where} it gives {point.gives}. {odd}"]


def _unprotected(machines: list[Machine], pulled: lever.Breakaway, system: str) -> list[str]:
    over = machine_limits.exceeded(machines, pulled.slip)
    return [
        f"The clutch held {show(SLIP, pulled.slip, system)}, {advice.over_limit(each, system)}. "
        "Do not drive that machine with it."
        if each in over
        else f"Its first slip took {show(SLIP, pulled.stuck or 0, system)}, "
        f"{advice.over_limit(each, system)}. Free the linings before each use after a rest."
        for each in machine_limits.exceeded(machines, max(pulled.slip, pulled.stuck or 0))
    ]
