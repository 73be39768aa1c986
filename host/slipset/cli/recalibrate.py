import sys

import click

from slipcore.design import Design
from slipcore.units import TURNS
from slipset import calibration
from slipset.advice._status import as_json as status_json
from slipset.cli import _status, describe
from slipset.cli.arguments import (
    _clutch_or_only_one,
    _turns_in,
    insist_option,
    note_option,
    setting_in,
)
from slipset.cli.output import emit, json_option, prose, unit_system
from slipset.errors import CHECK_FAILED, InputError
from slipset.logbook import Logbook


@click.command()
@_clutch_or_only_one
@click.option(
    "--free-slip",
    multiple=True,
    metavar="SETTING",
    help="The nut torque, turns, spring length or pressure at the point. Once, or once a nut.",
)
@click.option(
    "--turns",
    multiple=True,
    metavar="N",
    help="Turns from spring contact to the point. Once, or once a nut.",
)
@click.option("--still-grips", is_flag=True, help="It did NOT turn by hand, even at this setting.")
@insist_option
@note_option
@json_option
def command(
    clutch: str,
    free_slip: tuple[str, ...],
    turns: tuple[str, ...],
    still_grips: bool,
    insist: bool,
    note: str,
    as_json: bool,
) -> None:
    """Enter the free-slip point of CLUTCH: the setting at which it just turns by hand.

    On a relief clutch it is where the clutch first turns by hand: the nut torque there measures
    thread friction, and the turns measure wear. On a clamp clutch, give the turns or spring
    length at which the springs begin to press. Or give the nuts' drag, which is the torque that
    turns a nut before it touches its spring.

    A doubtful point is logged but not adopted, and the exit code is 1.

    \b
    Examples:
      slipset recalibrate mower --free-slip 13.2Nm
      slipset recalibrate mower --free-slip 13.2Nm --turns 2.2
    """
    system = unit_system(clutch, free_slip)
    with Logbook.open() as logbook:
        readings = _readings(free_slip, turns, logbook.clutch(clutch).clutch.design)
        if not readings and not still_grips:
            raise InputError("No free-slip point was given.", "Add it, as in --free-slip 13.2Nm.")
        result = calibration.recalibrate(
            logbook, clutch, readings, insist=insist, note=note, gripping=still_grips
        )
        status = logbook.status(result.saved.id)
        has_wrench = logbook._has_seen_a_wrench()
    name, point = result.saved.name, describe.settings(result.entry.measurement.at, system)
    if still_grips:
        lines = prose(f"{name} still gripped {f'at {point}' if point else 'with its nuts loose'}.")
    else:
        lines = prose(f"Free-slip point of {name}: {point}.")
    lines += describe.outcome_text(result, system)
    lines += describe._flash_again(has_wrench and result.adopted)
    if not still_grips:
        lines += prose("Left at its free-slip point the clutch drives nothing: set it before use.")
    data = describe.line_json(result.saved.clutch) | describe.outcome_json(result, system)
    emit(as_json, data | status_json(status), lines + _status.headline(name, status))
    if not result.adopted:
        sys.exit(CHECK_FAILED)


def _readings(
    free_slip: tuple[str, ...], turns: tuple[str, ...], design: Design
) -> dict[str, list[int]]:
    readings: dict[str, list[int]] = {}
    for setting, value in (setting_in(each, design) for each in free_slip):
        readings.setdefault(setting, []).append(value)
    if turns and TURNS in readings:
        raise InputError("Both --free-slip and --turns give turns.", "Give them with one of these.")
    if turns:
        for setting, value in (_turns_in(text, design, "--turns") for text in turns):
            readings.setdefault(setting, []).append(value)
    return readings
