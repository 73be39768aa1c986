"""Holds a machine's target, or a clutch that cannot be set, against its running ratings."""

from slipset.design._deriving.worksheet import AT_MOST, Worksheet
from slipset.design._file.problem import Problem
from slipset.design._file.running import DRIVELINE, GEARBOX, MOST_OVER_RUNNING, SERIES, Running
from slipset.design._file.use_sections import MachinePreset
from slipset.quantities import quote

_ROUNDING = 1.005  # so that a target copied from slipset's own digits is not over its rating
_DISAGREE = (
    f"Sources put the slip torque at 1 to {MOST_OVER_RUNNING} times a running rating, so slipset "
    "cannot tell whether that protects it."
)


def judge(sheet: Worksheet, preset: MachinePreset, release_nm: float | None) -> None:
    """`release_nm` is where a clutch with nothing to set lets go."""
    name, ratings = quote(preset.name), preset._ratings()
    if preset._limit_is_a_bare_power and not preset.gearbox:
        sheet.warnings.append(
            f"The limit of {name} is a power, and is taken as a peak that it may never be given. "
            "The power on a gearbox's plate is usually a running rating: write that as gearbox, "
            'in place of limit. If it is a peak, write "peak" before it.'
        )
    for rating in ratings:
        if rating.series:
            sheet.warnings.append(_about_the_series(sheet, rating, rating.series))
    if ratings and not preset.target and not release_nm:
        _explain_target(sheet, preset, min(ratings, key=lambda each: each.torque_nm))
    # A limit answers for the gearbox, and says nothing of the shaft.
    unanswered = [each for each in ratings if not (each.part == GEARBOX and preset.limit)]
    if not unanswered:
        return
    weakest = min(unanswered, key=lambda each: each.torque_nm)
    if release_nm:
        _judge_release(sheet, name, weakest, release_nm)
    else:
        _judge_target(sheet, name, weakest, preset.target_nm)


def _about_the_series(sheet: Worksheet, rating: Running, series: int) -> str:
    said = (
        f"slipset assumes that a metric series {series} shaft can carry "
        f"{sheet.say(rating.torque_nm, 'nm')} all day. "
        "That figure is from sellers' tables, not from its maker."
    )
    if SERIES[series].cross_mm:
        said += f" It holds only if the shaft's cross measures {SERIES[series].cross_mm} mm."
    if rating.speed_assumed:
        said += f' This is its torque at 1000 rpm: for 540, write "series {series} at 540 rpm".'
    return said


def _explain_target(sheet: Worksheet, preset: MachinePreset, weakest: Running) -> None:
    said = (
        f"The target of {quote(preset.name)} follows from its {weakest.part}'s running rating, "
        f"{sheet.say(weakest.torque_nm, 'nm')}."
    )
    if preset.factor == 1:
        said += " A clutch set to that is on the cautious side, and may slip in heavy work."
    if weakest.part == DRIVELINE and not (preset.gearbox or preset.limit):
        said += " The gearbox may be weaker than the shaft: look for a power on its plate."
    step = "If the machine's manual gives a slip torque, put that in the file as its target."
    sheet.warnings.append(f"{said} {step}")


def _judge_target(sheet: Worksheet, name: str, rating: Running, target_nm: float) -> None:
    said = f"The target of {name}, {sheet.say(target_nm, 'nm')}, {_times(sheet, target_nm, rating)}"
    if target_nm > MOST_OVER_RUNNING * rating.torque_nm * _ROUNDING:
        raise Problem(
            f"{said} No source allows more than {MOST_OVER_RUNNING} times.",
            f"Lower its target or its factor, or correct {rating.part}.",
        )
    if target_nm > rating.torque_nm * _ROUNDING:
        sheet.warnings.append(f"{said} {_DISAGREE} Keep it only if the machine's maker gives it.")


def _judge_release(sheet: Worksheet, name: str, rating: Running, release_nm: float) -> None:
    lets_go = f"It lets go at {sheet.say(release_nm, 'nm')}, which for {name}"
    said = f"{lets_go} {_times(sheet, release_nm, rating)}"
    fit = "Fit only the bolt or clutch that the machine's maker names."
    most_nm = MOST_OVER_RUNNING * rating.torque_nm
    if release_nm > most_nm:
        advice = f"{said} No source allows more than {MOST_OVER_RUNNING} times. {fit}"
        sheet.check("machine_limit_by_rating_nm", release_nm, AT_MOST, most_nm, lambda: advice)
    elif release_nm > rating.torque_nm * _ROUNDING:
        sheet.warnings.append(f"{said} {_DISAGREE} {fit}")


def _times(sheet: Worksheet, slip_nm: float, rating: Running) -> str:
    return (
        f"is {slip_nm / rating.torque_nm:.2f} times the {rating.part}'s running rating of "
        f"{sheet.say(rating.torque_nm, 'nm')}."
    )
