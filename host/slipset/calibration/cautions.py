"""What is said beside a setting: limits, and reasons not to trust the line."""

from slipcore import limits, sketch
from slipcore._findings import WORKED
from slipcore._near import WEAR_SHOWS
from slipcore._windows import spring_length
from slipcore.band import Belief
from slipcore.clutch import Clutch, Machine
from slipcore.fixed import scale
from slipcore.line import fit
from slipcore.measurement import ADOPTED, LOGGED, WITHDRAWN, Measurement
from slipcore.units import NUT_TORQUE, SLIP, SPRING_LENGTH
from slipset import advice, unedited
from slipset._design_checks import LINING_THICKNESS, MACHINE_LIMIT, SERVICE, failed
from slipset.calibration.limits import can_use, makers_setting, same
from slipset.logbook import Logbook, SavedClutch
from slipset.logbook.due import _survey
from slipset.quantities import quote, show

_AGAINST_THE_LINE = ("seized", "over_limit", "beyond_maker", "other_history", "conflict", "worn")


def about_limits(
    clutch: Clutch, machine: Machine | None, slip: int, high: int, said: str, system: str
) -> list[str]:
    """`said` begins the sentence on `slip`; `high` is the top of its band."""
    over = limits.exceeded([machine] if machine else clutch.machines, slip)
    found = [
        f"{said} {advice.over_limit(each, system)}. Do not drive that machine with it."
        for each in over
    ]
    return found + [
        f"The band reaches {advice.over_limit(each, system)}. Check the clutch before use."
        for each in limits.exceeded(limits.meant_for(clutch.machines, slip, machine), high)
        if each not in over
    ]


def about_line(belief: Belief, name: str, slip: int, system: str) -> list[str]:
    design, warnings = belief.design, []
    if design.known and not design.known[0] <= slip <= design.known[1]:
        low, high = (show(SLIP, end, system) for end in design.known)
        warnings.append(
            f"The target is outside the manual's points ({low} to {high}), so its setting is "
            "only an estimate. Check the clutch after setting it."
        )
    if NUT_TORQUE in design.settings and NUT_TORQUE not in belief.line.settings:
        unknown = "No nut torque is given until the nuts' drag is measured."
        warnings.append(f"{unknown} {advice.measure_drag(name)}")
    if design.least_length and SPRING_LENGTH not in belief.line.settings:
        least = show(SPRING_LENGTH, design.least_length, system)
        warnings.append(f"Measure the springs as you tighten, and never go below {least}.")
    return warnings


def _past_makers_setting(
    clutch: Clutch, values: dict[str, int], slip: int, system: str
) -> list[str]:
    """A warning, if the settings that give this slip torque are stronger than the maker's own."""
    design, own = clutch.design, makers_setting(clutch.design)
    if own is None:
        return []
    setting, value = own
    if setting in values:
        stronger = (values[setting] - value) * sketch.stronger(design, setting) > 0
        stronger = stronger and not same(setting, values[setting], own)
    elif can_use(line := fit(design, clutch.measurements), setting):
        stronger = slip > line.slip_at(setting, value)
    elif design.windows:
        stronger = slip > design.windows[0][0]
    else:
        where = advice.as_set(design, setting, value, system)
        return [f"It is not known whether that is past the maker's own setting, {where}."]
    if not stronger:
        return []
    way = "looser, and so stronger," if design.tightening_lowers else "tighter"
    return [
        f"That is {way} than the maker's own setting, {advice.as_set(design, *own, system)}. "
        "Make sure that the machine and its shaft can take it."
    ]


def _about_a_checked_setting(clutch: Clutch, check: Measurement, system: str) -> list[str]:
    """Where the nuts of a check stand against the maker's setting and least spring length."""
    warnings = _past_makers_setting(clutch, check.at, check.expected or check.slip or 0, system)
    if clutch.design.least_length and not spring_length(clutch.design, check.at):
        least = show(SPRING_LENGTH, clutch.design.least_length, system)
        warnings.append(f"Measure the springs before it works: none may be shorter than {least}.")
    return warnings


def about_design(logbook: Logbook, clutch: Clutch) -> list[str]:
    """Reasons to doubt a line that the clutch's own measurements did not give."""
    return _about_its_file(logbook, clutch) + _about_siblings(clutch)


def _about_its_file(logbook: Logbook, clutch: Clutch) -> list[str]:
    """A design file that cannot describe the user's clutch, perhaps saved by an earlier release."""
    warnings, text = [], logbook.design_text(clutch.history)
    if unedited._is_example(clutch.design, text):
        warnings.append(unedited.WARNING)
    if failed := _failed_in_service(logbook, clutch):
        warnings.append(
            f"Its design fails these checks at its greatest load: {', '.join(failed)}. "
            "Run `slipset design` on its file before you use it."
        )
    if _direction_untested(clutch, text):
        warnings.append(
            "Its design file says that tightening LOWERS the slip torque, which few bought "
            "clutches do: points from two different springs look the same. Run `slipset design` "
            "on the file, and test the nuts by hand as it says, before you use this."
        )
    return warnings


def with_logbook(logbook: Logbook, saved: SavedClutch, own: list[str], system: str) -> list[str]:
    """A setting's `own` warnings, among what the logbook knows against trusting the line."""
    checks = [each for each in saved.clutch.measurements if each.slip and each.state != WITHDRAWN]
    allowed_for = checks and checks[-1].state == ADOPTED
    reasons = _AGAINST_THE_LINE if allowed_for else (*_AGAINST_THE_LINE, "failed_check")
    due = _survey(logbook, saved.id, None, system, up_to_date=False).needs
    needs = [each for each in due if each.reason in reasons]
    retired = [f"{quote(saved.name)} is retired."] if saved.retired else []
    return [
        *retired,
        *(f"{each.cause} {each.next_step}" for each in needs),
        *own,
        *_about_wear(checks[-1:], system),
        *about_design(logbook, saved.clutch),
    ]


def _about_wear(last: list[Measurement], system: str) -> list[str]:
    return [
        f"Its last check found {show(SLIP, each.slip, system)} where slipset expected "
        f"{show(SLIP, each.expected, system)}, which was put down to wear. These figures hold for "
        "a setting that is made from loose nuts. Do not turn the nuts on from where they stand, "
        "until you have made the correction that the check asked for."
        for each in last
        if WORKED in each.findings and each.slip and each.expected
        if each.slip < scale(each.expected, WEAR_SHOWS)
    ]


def _about_siblings(clutch: Clutch) -> list[str]:
    summary = clutch.design.summary or {}
    if "siblings" not in summary:
        return []
    odd = summary.get("odd_siblings")
    said = f"These figures are what {summary['siblings']} other clutches of its model showed"
    said += f", leaving out {odd} unlike the rest." if odd else "."
    step = "Make sure that this one is that model, and check it once it is set."
    if any(each.slip and each.state == LOGGED for each in clutch.measurements):
        step = (
            "If this one is sound but unlike them, it may be another model: "
            "`slipset adopt --insist` then makes its own check count instead."
        )
    return [f"{said} {step}"]


def _failed_in_service(logbook: Logbook, clutch: Clutch) -> list[str]:
    """Of its parts' strength and fit. The status tells of its machines and its linings."""
    (text,) = logbook.sql("SELECT checks FROM histories WHERE id = ?", clutch.history).fetchone()
    checks: list[dict[str, str]] = logbook.parsed(text, list)
    return [
        advice.in_words(each["name"])
        for each in failed(checks)
        if each["case"] == SERVICE
        if not each["name"].startswith((MACHINE_LIMIT, LINING_THICKNESS))
    ]


def _direction_untested(clutch: Clutch, text: str) -> bool:
    """Only a manual's table says that it is a relief clutch: no hand test, and no measurement."""
    design = clutch.design
    by_table = design.tightening_lowers and design.known and NUT_TORQUE not in design.curves
    if not by_table or not text or any(each.state == ADOPTED for each in clutch.measurements):
        return False
    from slipset._as_written import entries_in  # few clutches get this far

    return not any(each.key == "tightening" for each in entries_in(text))
