import click

from slipcore._reasons import NOT_SET
from slipcore.design import RELEASE_ONLY
from slipset import advice, calibration
from slipset.advice._status import as_json as status_json
from slipset.cli import _status, describe
from slipset.cli.arguments import _only_clutch, complete_clutch, note_option, setting_in
from slipset.cli.output import emit, json_option, prose, unit_system, warn
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.logbook._work import FREED, KINDS, RELINED


@click.command()
@click.argument("clutch", required=False, shell_complete=complete_clutch)
@click.argument("work", required=False, type=click.Choice(KINDS, case_sensitive=False))
@click.option("--at", metavar="SETTING", help="The setting that it was left at.")
@click.option("--date", metavar="DAY", help="When it was done, if not today.")
@click.option("--machine", metavar="NAME", help="The machine that it was set for.")
@note_option
@json_option
def command(
    clutch: str | None,
    work: str | None,
    at: str | None,
    date: str | None,
    machine: str | None,
    note: str,
    as_json: bool,
) -> None:
    """Log work that was done on CLUTCH by hand. `slipset withdraw` takes it back.

    \b
    freed    You released it, marked the plates, ran the PTO, and the marks moved.
    seized   You made that test, and the marks did not move.
    set      You set the nuts. Say where, with --at.
    relined  You fitted new linings.

    With freed or relined, --at says that you then set it again. That makes two entries, and each
    is withdrawn by itself.

    \b
    Examples:
      slipset record tiller freed --at "1.5 turns"
      slipset record tiller set --at maker --date 2026-04-30
    """
    if work is None:
        clutch, work = None, (clutch or "").lower()
        if work not in KINDS:
            raise InputError("What was done is not given.", f"Add one of: {', '.join(KINDS)}.")
    name = _only_clutch(clutch)
    system = unit_system(name, [at])
    with Logbook.open() as logbook:
        design = logbook.clutch(name).clutch.design
        where = None if at is None else setting_in(at, design)
        result = calibration.record(
            logbook, name, work, where, date=date, machine=machine, note=note, system=system
        )
        has_wrench = logbook._has_seen_a_wrench()
    lines = _status.may_it_work(result.clutch.name, result.status)
    lines += prose(
        *(f"Logged as {each.uid}: {describe._work(each, system)}." for each in result.work)
    )
    lines += prose(*_remarks(result))
    lines += _status.reasons(result.clutch, result.status, system, has_wrench=has_wrench)
    data = result.work[0].to_json() | {"entries": [each.to_json() for each in result.work]}
    data |= describe.direction_json(design) | status_json(result.status)
    data["warnings"] = list(result.warnings)
    emit(as_json, data, lines + describe._flash_again(has_wrench))
    for warning in result.warnings:
        warn(warning)


def _remarks(result: "calibration.Recorded") -> list[str]:
    design, last = result.clutch.design, result.work[-1]
    if result.overtaken:
        return ["The logbook has later entries, and the status goes by those too."]
    if last.at:
        return [advice.direction(design)]
    if last.kind == FREED and design.use == RELEASE_ONLY:
        return ["Its nuts must be backed right out again before it works."]
    # With other reasons standing, this one is not told by itself.
    if last.kind in (FREED, RELINED) and design.adjustable and result.status.reasons != [NOT_SET]:
        name = advice.shell_word(result.clutch.name)
        return [f"Once it is set again, run `slipset record {name} set --at SETTING`."]
    return []
