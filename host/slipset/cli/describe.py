"""Lines and measurements as the commands show them, in words and as JSON."""

import time
from typing import TYPE_CHECKING, Any

from slipcore._findings import HOPELESS, ODD_NUT, OILY_LININGS, SEIZED, without_marks
from slipcore.band import Belief
from slipcore.clutch import Clutch, Machine
from slipcore.design import CONTACT, Design
from slipcore.fixed import PPM
from slipcore.lever import STUCK_FIRST
from slipcore.limits import OVER_LIMIT
from slipcore.line import fit
from slipcore.measurement import STATES, WOULD_NOT_SLIP, Measurement
from slipcore.units import NUT_TORQUE, SLIP, SPRING_LENGTH, TURNS, Unit
from slipset import advice
from slipset.advice.findings import ODD_PULL
from slipset.advice.words import _day
from slipset.calibration.limits import least_value, to_measure
from slipset.cli.output import paint, prose, table
from slipset.logbook._particulars import FOR_GOOD
from slipset.logbook.measurements import settings_json
from slipset.quantities import from_fixed, show

if TYPE_CHECKING:
    from slipset.calibration import Measured
    from slipset.logbook import Job
    from slipset.logbook._work import Work

FLASH_AGAIN = "`slipset flash` brings the wrench up to date."
_WORK_DONE = {
    "freed": "freed and seen to slip",
    "seized": "would not slip when released",
    "set": "set by hand",
    "relined": "new linings fitted",
}


def _flash_again(has_wrench: bool) -> list[str]:
    return prose(FLASH_AGAIN) if has_wrench else []


def band(ends: tuple[int, int], system: str) -> str:
    return f"{Unit(SLIP, system).digits(ends[0])} to {show(SLIP, ends[1], system)}"


def settings(values: dict[str, int], system: str) -> str:
    """Short, for a table: `13.20 N·m, 2.20 turns`."""
    return advice.readings(values, system)


def local_time(seconds: int) -> str:
    return time.strftime("%Y-%m-%d %H:%M", time.localtime(seconds))


def _storage(stored_until: int) -> str:
    """Empty unless it is in storage today."""
    if stored_until <= time.time():
        return ""
    return "in storage" if stored_until == FOR_GOOD else f"in storage until {_day(stored_until)}"


def _corrections(job: "Job") -> list[str]:
    """What has been done about a job since."""
    return ["VOID"] if job.void else [f"moved from {job.moved_from}"] if job.moved_from else []


def measurement(made: Measurement, system: str) -> str:
    """Such as `check of 2026-04-30 09:12 (580 N·m at 6.60 N·m)`."""
    values = [show(SLIP, made.slip, system)] if made.slip else []
    values += [settings(made.at, system)] if made.at else []
    what = "free-slip point" if made.slip is None else "check"
    return f"{what} of {local_time(made.time)} ({' at '.join(values)})"


def _work(work: "Work", system: str, dated: bool = True) -> str:
    """Such as `set by hand to 1.50 turns, for about 540 N·m, on 2026-04-30`."""
    said = _WORK_DONE[work.kind]
    if work.at:
        said += f" to {settings(work.at, system)}"
    if work.expected:
        said += f", for about {show(SLIP, work.expected, system)}"
    return f"{said}, on {_day(work.time)}" if dated else said


def deviation_percent(check: Measurement) -> float | None:
    if check.slip is None or not check.expected:
        return None
    return 100 * (check.slip - check.expected) / check.expected


def band_json(ends: tuple[int, int] | None) -> dict[str, float | None]:
    return {"low_nm": ends and from_fixed(ends[0]), "high_nm": ends and from_fixed(ends[1])}


def _machines_json(machines: list[Machine]) -> list[dict[str, object]]:
    return [
        {
            "name": each.name,
            "target_nm": from_fixed(each.target),
            "limit_nm": each.limit and from_fixed(each.limit),
        }
        for each in machines
    ]


def direction_json(design: Design) -> dict[str, str | None]:
    return {"tightening": advice.tightening(design), "turns_from": design.origin}


def to_do(clutch: Clutch, system: str) -> str:
    """What to measure on a clutch that has no line."""
    belief = Belief(clutch.design, clutch.measurements, int(time.time()))
    return to_measure(clutch.name, belief, system)


def line_json(clutch: Clutch) -> dict[str, Any]:
    design = clutch.design
    belief = Belief(design, clutch.measurements, int(time.time()))
    line, depth = belief.line, belief.line.wear_depth()
    top = band_json(_top_band(belief) if line.known else None)
    if advice.only_a_minimum(clutch):
        top = {"low_nm": from_fixed(line.max_slip), "high_nm": None}
    return {
        "clutch": clutch.name,
        "kind": advice.kind_of(design),
        "history": clutch.history,
        "revision": clutch.revision,
        "max_slip_nm": from_fixed(line.max_slip) if line.known else None,
        "max_slip_low_nm": top["low_nm"],
        "max_slip_high_nm": top["high_nm"],
        "free_slip": settings_json({each: line.free_slip(each) for each in line.settings}),
        **direction_json(design),
        "makers_setting": design.makers_setting and settings_json(dict([design.makers_setting])),
        "measure_next": None if line.known else belief.wanted(),
        "wear_factor": line.wear / PPM,
        "lining_factor": line.lining / PPM,
        "wear_mm": None if depth is None else from_fixed(depth),
    }


def line_follows(clutch: Clutch) -> str:
    has_a_line = fit(clutch.design, clutch.measurements).known
    return " The clutch now has these figures:" if has_a_line else ""


def line_text(clutch: Clutch, system: str, *, what_next: bool = True) -> list[str]:
    """`what_next` adds what to measure on a clutch that has no line."""
    design = clutch.design
    belief = Belief(design, clutch.measurements, int(time.time()))
    line, rows, notes = belief.line, advice.makers_rows(design, system), [advice.direction(design)]
    if advice.only_a_minimum(clutch):
        notes.append(advice.ONLY_A_MINIMUM)
    elif line.known:
        top = f"{show(SLIP, line.max_slip, system)} (95 % band {band(_top_band(belief), system)})"
        rows.insert(0, (advice.top_name(design), top))
    elif design.adjustable:
        if what_next:
            notes.append(
                f"It must be measured before a setting can be given. {to_do(clutch, system)}"
            )
    else:
        notes.append("Its torque is not known until a check with a lever is adopted.")
    # A line through a manual's points may reach zero at a setting that no nut can have.
    for each in line.settings:
        if line.free_slip(each) >= least_value(design, each):
            name = f"Free slip, {advice.SETTING_NAMES[each]}"
            rows.append((name, advice.amount(design, each, line.free_slip(each), system)))
    if (depth := line.wear_depth()) is not None:
        rows.append(("Lining wear, estimated", show(SPRING_LENGTH, depth, system)))
    if TURNS in line.settings and design.origin != CONTACT:
        notes.append(advice.counted_from(design, sentence=True))
    if NUT_TORQUE in design.settings and NUT_TORQUE not in line.settings:
        drag = "Nut torque cannot be used until the nuts' drag is measured."
        notes.append(f"{drag} {advice.measure_drag(clutch.name)}")
    return [f"  {row}" for row in table((), rows)] + prose(*notes)


def diagnoses(result: "Measured", system: str) -> list[advice.Diagnosis]:
    clutch = result.saved.clutch
    line = fit(clutch.design, clutch.measurements)
    codes = without_marks(result.entry.measurement.findings)
    found = [advice.diagnose(code, line, system) for code in codes]
    return [
        each._replace(cause=f"Nut {result.odd_nut} is unlike the others.")
        if each.code == ODD_NUT and result.odd_nut
        else each
        for each in found
    ]


def outcome_json(result: "Measured", system: str) -> dict[str, Any]:
    made = result.entry.measurement
    return {
        "id": made.uid,
        "state": STATES[made.state],
        "adopted": result.adopted,
        "findings": made.findings,
        "diagnoses": [each._asdict() for each in diagnoses(result, system)],
    }


def outcome_text(result: "Measured", system: str) -> list[str]:
    """The diagnosis of a measurement, and whether the line took it."""
    return _diagnosis_text(result, system) + _adoption_text(result, system)


def _diagnosis_text(result: "Measured", system: str) -> list[str]:
    made = result.entry.measurement
    # A new check has already said these, with their figures.
    told = [OVER_LIMIT, result.question and result.question.code] if result.pulled else []
    if SEIZED in made.findings:
        told.append(WOULD_NOT_SLIP)
    if ODD_PULL in made.findings:  # a mistyped low reading makes the first look stuck
        told.append(STUCK_FIRST)
    return [
        paint(line, "red" if result.doubtful else "yellow")
        for each in diagnoses(result, system)
        if each.code not in told
        for line in prose(f"{each.cause} {each.next_step}")
    ]


def _adoption_text(result: "Measured", system: str, with_line: bool = True) -> list[str]:
    made, clutch = result.entry.measurement, result.saved.clutch
    if not result.adopted:
        return prose(f"Logged as {made.uid}, not adopted. {_why_not(result)}")
    insisted = ", as you insist" if result.doubtful else ""
    if not with_line:
        return prose(f"Adopted as {made.uid}{insisted}.")
    lines = prose(f"Adopted as {made.uid}{insisted}.{line_follows(clutch)}")
    return lines + line_text(clutch, system)


def _why_not(result: "Measured") -> str:
    made = result.entry.measurement
    findings = set(made.findings)
    adopt = f"slipset adopt {advice.shell_word(result.saved.name)} {made.uid}"
    if result.unusable:
        return "Even though you insist, no setting can be worked out from it."
    if findings & {SEIZED, OILY_LININGS} and not result.question:
        return "Mend the clutch and measure again."
    if findings & set(HOPELESS) - {SEIZED}:
        return "No setting can be worked out from it, so measure again."
    if result.doubtful:
        return f"If you are sure of it: `{adopt} --insist`."
    if result.question:
        return f"If you are sure of it: `{adopt}`."
    return f"To use it for later settings: `{adopt}`."


def _top_band(belief: Belief) -> tuple[int, int]:
    line = belief.line
    if not line.settings:
        return belief.band(None)
    tops = {each: line.curves[each][-1][0] for each in line.settings}
    setting = next((each for each in tops if tops[each] >= line.max_slip), line.settings[0])
    return belief.band(setting, line.setting_for(setting, line.max_slip))
