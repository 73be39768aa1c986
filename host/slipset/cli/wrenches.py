import time
from collections.abc import Iterator
from typing import Any

import click

from slipset import fleet
from slipset.advice.words import _day
from slipset.cli.arguments import _midnight
from slipset.cli.output import emit, json_option, table
from slipset.errors import InputError
from slipset.fleet import _crew
from slipset.logbook import Logbook
from slipset.logbook.measurements import iso_time


@click.command()
@click.argument("wrench", required=False)
@click.option("--name", metavar="NAME", help="What to call it, such as Van 1.")
@click.option("--calibrated", metavar="YYYY-MM-DD", help="Log a calibration made elsewhere.")
@click.option("--note", default="", metavar="TEXT", help="With that: its certificate, say.")
@click.option("--undo", is_flag=True, help="With --calibrated: take that entry back.")
@json_option
def command(
    wrench: str | None,
    name: str | None,
    calibrated: str | None,
    note: str,
    undo: bool,
    as_json: bool,
) -> None:
    """List the wrenches with their calibrations, name one, or log a calibration of it.

    WRENCH is its name, or the start of its id. Each span is logged by itself when the wrench is
    next plugged in.

    \b
    Examples:
      slipset wrenches e661 --name "Van 1"
      slipset wrenches "Van 1" --calibrated 2026-03-02 --note "certificate 4471"
    """
    if (note or undo) and calibrated is None:
        raise InputError(
            "--note and --undo go with --calibrated.", "Add the day of the calibration."
        )
    day = None if calibrated is None else _midnight(calibrated, "--calibrated")
    if day and day > time.time():
        raise InputError("That day is still to come.", "Check the date and this PC's clock.")
    with Logbook.open() as logbook:
        listed = logbook.sources()
        if wrench is not None or name is not None or day:
            listed = [fleet.wrench_id(logbook, wrench or "")]
        if name is not None:
            fleet.name_wrench(logbook, listed[0], name)
        if day and undo:
            _crew.withdraw_calibration(logbook, listed[0], day)
        elif day:
            fleet.add_calibration(logbook, listed[0], day, note)
        seen = {each.wrench: each.seen for each in logbook.wrenches()}
        found = [
            (each, logbook._called(each), seen.get(each), fleet.calibrations(logbook, each))
            for each in listed
        ]
    emit(as_json, [_json(*each) for each in found], _lines(found))


def _json(
    wrench: str, name: str, seen: int | None, calibrations: list[fleet.Calibration]
) -> dict[str, object]:
    return {
        "wrench": wrench,
        "name": None if name == wrench else name,
        "seen": seen and iso_time(seen),
        "calibrations": [each._asdict() | {"time": iso_time(each.time)} for each in calibrations],
    }


def _lines(found: list[Any]) -> Iterator[str]:
    if not found:
        yield "No wrench has been plugged in yet."
    for wrench, name, seen, calibrations in found:
        called = wrench if name == wrench else f"{name} ({wrench})"
        yield f"{called}, last plugged in on {_day(seen)}" if seen else called
        rows = [(_day(each.time), each.part, each.note) for each in calibrations]
        listed = (
            table(("Calibrated", "Part", "Note"), rows) if rows else ["No calibration is known."]
        )
        yield from (f"  {line}" for line in listed)
