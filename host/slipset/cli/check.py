import sys

import click

from slipcore._reasons import NO_TARGET, SEIZED, WHICH_MACHINE
from slipcore.clutch import Clutch
from slipcore.units import LEVER, SCALE
from slipset import advice, calibration
from slipset.advice._status import ONCE_FREED
from slipset.advice._status import as_json as status_json
from slipset.advice.words import _units_in
from slipset.calibration.cautions import _about_its_file, _about_siblings
from slipset.calibration.measure import _stuck_with_nuts_loose
from slipset.calibration.pulls import WAYS, Pulls
from slipset.cli import _status, check_result, describe
from slipset.cli.arguments import (
    _clutch_or_only_one,
    _is_loose,
    insist_option,
    note_option,
    setting_in,
)
from slipset.cli.output import (
    _UNITS_OF_LAST_CHECK,
    emit,
    json_option,
    paint,
    prose,
    unit_system,
    warn,
)
from slipset.errors import CHECK_FAILED, InputError
from slipset.logbook import Logbook
from slipset.logbook.unsound import require_sound
from slipset.quantities import parse, parse_torque, show, to_fixed, unit_in
from slipset.quantities._lists import refuse_if_two_pulls, split_list, without_held


@click.command()
@_clutch_or_only_one
@click.option("--at", metavar="SETTING", help="Where its nuts stand, such as 1.5turns or 32mm.")
@click.option("--slip", multiple=True, metavar="TORQUE", help="The torque at which it let go.")
@click.option(
    "--force", multiple=True, metavar="FORCE", help="Or what the scale read. It needs --lever."
)
@click.option("--lever", metavar="LENGTH", help="From the shaft's centre to the scale's hook.")
@click.option("--pull", type=click.Choice(list(WAYS), False), help="Which way it was pulled.")
@click.option(
    "--lever-weight",
    metavar="FORCE",
    help="What the scale reads when it only holds up the end of the level lever.",
)
@click.option(
    "--no-slip",
    "--would-not-slip",
    is_flag=True,
    help="It did not slip, even at the reading given.",
)
@click.option("--machine", metavar="NAME", help="The machine it drives, for its limit and target.")
@click.option("--warm", "--wet", is_flag=True, help="The linings were not cold and dry.")
@click.option(
    "--worked/--just-set",
    default=None,
    help="Whether it has worked, and so may have worn, since its nuts were set or counted.",
)
@click.option(
    "--after-work", is_flag=True, help="Its new linings have worked an hour. Implies --adopt."
)
@click.option("--date", metavar="DAY", help="When it was made, if not today.")
@click.option("--adopt", is_flag=True, help="Use it for later settings, unless it is doubtful.")
@click.option("--sure", is_flag=True, help="The lever, setting and units are right as given.")
@insist_option
@note_option
@json_option
def command(
    clutch: str,
    at: str | None,
    slip: tuple[str, ...],
    force: tuple[str, ...],
    lever: str | None,
    pull: str | None,
    lever_weight: str | None,
    no_slip: bool,
    machine: str | None,
    adopt: bool,
    sure: bool,
    insist: bool,
    note: str,
    as_json: bool,
    warm: bool = False,
    worked: bool | None = None,
    after_work: bool = False,
    date: str | None = None,
) -> None:
    """Log a lever check of CLUTCH, and say whether its machine may work.

    Block the output, and pull a lever on the input until the clutch lets go. No two slips are
    alike, so pull at least three times. Give --force or --slip once for each pull, in
    order, or as a list: 27/28/27kg. For a pull that did not slip, write the word held: the check
    then fails.

    The clutch must be cold and dry: warm or wet linings hold less, and must not be made up for.

    It is judged by the machine that the clutch drives, and by the maker's figures. The first lines
    say whether that machine may work, and how far to turn the nuts.

    The exit code is 1 if the check fails, is over a machine's limit, or is doubtful.

    \b
    Examples:
      slipset check mower --at 6.6Nm --slip 580Nm
      slipset check baler --at 32mm --force 45lb --force 43lb --force 46lb --lever 10ft --adopt
      slipset check tiller --at "1.5 turns" --force 27kg --lever 2m --pull down --lever-weight 2kg
      slipset check tiller --no-slip --at loose
    """
    pulls = _pulls(slip, force, lever, pull, lever_weight, no_slip)
    readings = [*slip, *force, lever]
    system = unit_system(clutch, readings)
    with Logbook.open() as logbook:
        before = logbook.clutch(clutch).clutch
        if no_slip and before.design.adjustable and _is_loose(at or "", before.design):
            _report_stuck(logbook, before, note, date, system, as_json)
        require_sound(logbook, before.history, system)
        doubts = _about_its_file(logbook, before)
        setting = _setting(before, at, no_slip, system)
        result = calibration.check(
            *(logbook, clutch, setting),
            pulls=pulls,
            machine=machine,
            adopt=adopt,
            sure=sure,
            insist=insist,
            note=note,
            system=system,
            warm=warm,
            worked=worked,
            after_work=after_work,
            date=date,
        )
        status, has_wrench = logbook.status(result.saved.id), logbook._has_seen_a_wrench()
        if (used := _units_in(readings)) and not result.question:
            logbook.set_preference(_UNITS_OF_LAST_CHECK, used)
    for doubt in doubts + _about_siblings(result.saved.clutch):
        warn(doubt)
    if setting and not result.entry.measurement.at:
        kind = advice.kind_of(before.design)
        warn(f"--at was left out of the log: a {kind} clutch has no setting.")
    outcome = check_result.Outcome(result.before or before, result, system)
    weighed = not force or pull is not None
    # The reasons that this check gave have just been told, with its figures.
    uid = result.entry.measurement.uid
    told = [code for code, event in status.causes.items() if event and event.uid == uid]
    told = [code for code in told if code not in (NO_TARGET, WHICH_MACHINE)]
    lines = outcome.first_lines(status)
    if SEIZED in told and before.design.has_linings:
        lines += prose(ONCE_FREED.format(name=advice.shell_word(before.name)))
    lines += _status.reasons(result.saved.clutch, status, system, has_wrench=has_wrench, told=told)
    lines.append("")
    if pulls.length:  # so that a slip of the finger can be seen
        given = f"The lever was given as {show(LEVER, pulls.length, system)} long."
        if pulls.own_weight:
            given += f" Its own weight was given as {show(SCALE, pulls.own_weight, system)}."
        lines += prose(given)
    lines += outcome.lines(weighed)
    lines += describe._flash_again(has_wrench and result.adopted)
    emit(as_json, outcome.to_json() | status_json(status), lines)
    if not outcome.good:
        sys.exit(CHECK_FAILED)


def _setting(clutch: Clutch, at: str | None, no_slip: bool, system: str) -> dict[str, int]:
    if at is not None and no_slip and _is_loose(at, clutch.design):
        raise InputError(
            "This clutch has no setting, so --at loose says nothing of it.",
            "Leave out --at. If it was released and still would not slip, run "
            f"`slipset record {advice.shell_word(clutch.name)} seized`.",
        )
    if at is not None:
        return dict([setting_in(at, clutch.design)])
    if not clutch.design.adjustable:
        return {}
    step = 'Add it, as in --at 6.6Nm or --at "1.75 turns".'
    if own := clutch.design.makers_setting:
        step = f"Add it. The maker's is --at {advice.typed(own[0], own[1], system)}."
    loose = " If its nuts were backed right off, that is --at loose."
    raise InputError(
        "A check needs the setting that the clutch stood at.", step + loose if no_slip else step
    )


def _report_stuck(
    logbook: Logbook, clutch: Clutch, note: str, date: str | None, system: str, as_json: bool
) -> None:
    result = _stuck_with_nuts_loose(logbook, clutch, note=note, date=date)
    headline = f"FAIL: {clutch.name} would not slip with its nuts loose."
    data = result.entry.to_json() | describe.outcome_json(result, system) | {"verdict": "fail"}
    status = logbook.status(result.saved.id)
    lines = [paint(line, "red") for line in prose(headline)]
    lines += _status.may_it_work(clutch.name, status)
    lines += prose(check_result._OVERTAKEN if result.overtaken else "No setting mends this.")
    lines += describe.outcome_text(result, system)
    if SEIZED in status.reasons:
        lines += prose(ONCE_FREED.format(name=advice.shell_word(clutch.name)))
    emit(as_json, data | status_json(status), lines)
    sys.exit(CHECK_FAILED)


def _each_reading(lists: tuple[str, ...], option: str) -> tuple[str, ...]:
    texts = [without_held(text) for text in lists if without_held(text) or not text]
    readings = tuple(each for text in texts for each in split_list(text))
    if len(readings) == 1:
        refuse_if_two_pulls(readings[0], option)
    return readings


def _pulls(
    slips: tuple[str, ...],
    forces: tuple[str, ...],
    lever: str | None,
    way: str | None,
    weight: str | None,
    held: bool,
) -> Pulls:
    held = held or any(without_held(text) != text for text in (*slips, *forces))
    if held and not any(map(without_held, (*slips, *forces))) and (slips or forces):
        return Pulls([], held=True)
    slips, forces = _each_reading(slips, "--slip"), _each_reading(forces, "--force")
    if not forces and lever is None and weight is None and (slips or held):
        return Pulls([to_fixed(parse_torque(each, "--slip")) for each in slips], held=held)
    if slips or not forces or lever is None:
        raise InputError(
            "A check needs either --slip, or both --force and --lever.",
            "Write it as in --slip 580Nm, or --force 20kg --lever 3m. If it held, add --no-slip.",
        )
    if (weight is None) == bool(WAYS.get(way or "")):
        raise InputError(
            "The lever's own weight adds to a pull down and takes from a pull up, so "
            "--lever-weight goes with --pull down or --pull up.",
            "Give both, as in --pull down --lever-weight 2kg; or neither, if it was sideways.",
        )
    return Pulls(
        [to_fixed(parse(each, "force", "--force")) for each in forces],
        to_fixed(parse(lever, "length", "--lever")),
        0 if weight is None else to_fixed(parse(weight, "force", "--lever-weight")),
        WAYS[way or "sideways"],
        held,
        unit_in(forces[0]),
        unit_in(lever),
    )
