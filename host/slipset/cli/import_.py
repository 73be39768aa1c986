from pathlib import Path

import click

from slipcore.diagnosis import doubtful
from slipcore.measurement import ADOPTED, STATES
from slipcore.units import SLIP
from slipset._plurals import plural
from slipset.cli import describe
from slipset.cli.arguments import _another_option, _replace_option
from slipset.cli.output import emit, json_option, progress, prose, table, unit_system, warn
from slipset.cli.table_options import column_option, encoding_option
from slipset.errors import InputError
from slipset.logbook import Logbook, SavedMeasurement
from slipset.quantities import show
from slipset.sheets.importing import Imported, import_checks
from slipset.tables import DECIMAL_MARKS
from slipset.tables.dates import DAY_FIRST, MONTH_FIRST, YEAR_FIRST

_SHOWN_ROWS = 20
_HEADERS = ("Where", "When", "Clutch", "Set to", "Slipped at", "Expected", "Verdict")


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--clutches", is_flag=True, help="FILE is a fleet sheet, with one clutch a row.")
@_replace_option
@_another_option
@click.option("--dry-run", is_flag=True, help="Show what would be imported, and store nothing.")
@click.option("--day-first", is_flag=True, help="03/04/2026 is 3 April.")
@click.option("--month-first", is_flag=True, help="03/04/2026 is 4 March.")
@click.option("--year-first", is_flag=True, help="26-04-03 is 3 April 2026.")
@click.option(
    "--decimal",
    type=click.Choice(list(DECIMAL_MARKS), case_sensitive=False),
    help="The decimal mark, for numbers such as 1,234 and 1.234.",
)
@encoding_option
@column_option
@click.option("--fill-down", is_flag=True, help="An empty date, clutch or customer is that above.")
@click.option(
    "--sure", is_flag=True, help="The levers and units are as given: do not question them."
)
@json_option
def command(
    file: Path,
    dry_run: bool,
    day_first: bool,
    month_first: bool,
    year_first: bool,
    decimal: str | None,
    encoding: str | None,
    columns: dict[str, str],
    fill_down: bool,
    sure: bool,
    as_json: bool,
    clutches: bool = False,
    replace: bool = False,
    another: bool = False,
) -> None:
    """Log the field checks in FILE: CSV, XLSX, ODS, or anything `slipset export` wrote.

    The columns are date, clutch, nut torque (or turns, spring length, pressure), slip torque (or
    force and lever) and note, in English, Czech or German. A unit stands in the header, as in
    "slip torque (Nm)", or in the cell. Several pulls stand in columns pull 1, pull 2 and so on,
    and a reading may be "would not slip". If any row is bad nothing is imported, and checks
    already logged are left out.

    With --clutches the columns are customer, implement, serial, position, name, model, target,
    limit and notes. Import the sheet again after editing it.

    \b
    Examples:
      slipset import checks.csv --dry-run
      slipset import checks.xlsx --day-first
      slipset import proby.ods --column "date=Data" --column "slip torque (Nm)=Wynik"
      slipset import fleet.xlsx --clutches --dry-run
    """
    if clutches:
        from slipset.cli import _fleet_sheet  # it needs the design model, which is slow to import
        from slipset.sheets.fleet import import_clutches

        system = unit_system()
        with Logbook.open() as logbook, progress("Importing") as update:
            fleet = import_clutches(
                *(logbook, file),
                dry_run=dry_run,
                replace=replace,
                another=another,
                decimal_mark=DECIMAL_MARKS.get(decimal or ""),
                encoding=encoding,
                columns=columns,
                fill_down=fill_down,
                system=system,
                progress=update,
            )
        _fleet_sheet.tell(fleet, dry_run, system, as_json)
        return
    if replace or another:
        raise InputError("That flag is for a fleet sheet.", "Add --clutches, or leave it out.")
    asked = {DAY_FIRST: day_first, MONTH_FIRST: month_first, YEAR_FIRST: year_first}
    order, *others = [each for each, given in asked.items() if given] or [""]
    if others:
        raise InputError(
            "A file's dates have one order.",
            "Give one of --day-first, --month-first and --year-first.",
        )
    system = unit_system()
    with Logbook.open() as logbook, progress("Importing") as update:
        result = import_checks(
            logbook,
            file,
            dry_run=dry_run,
            date_order=order or None,
            decimal_mark=DECIMAL_MARKS.get(decimal or ""),
            encoding=encoding,
            system=system,
            progress=update,
            columns=columns,
            fill_down=fill_down,
            sure=sure,
        )
    far = [where for where, each in result.new if doubtful(each.measurement.findings)]
    if far:
        result.warnings.append(
            f"Far from what was expected: {'; '.join(far[:_SHOWN_ROWS])}"
            f"{' and more' if len(far) > _SHOWN_ROWS else ''}. `slipset history CLUTCH` says more."
        )
    for warning in result.warnings:
        warn(warning)
    data = {
        "imported": result.checks,
        "free_slip_points": len(result.new) - result.checks,
        "duplicates": result.duplicates,
        "updated": result.updated,
        "dry_run": dry_run,
        "measurements": [each.to_json() for _, each in result.new],
        "warnings": result.warnings,
    }
    shown = result.new if dry_run else result.new[:_SHOWN_ROWS]
    lines = table(_HEADERS, [_row(*each, system) for each in shown]) if shown else []
    lines += [f"and {len(result.new) - len(shown)} more"] if len(shown) < len(result.new) else []
    emit(as_json, data, lines + prose(_summary(result, dry_run)))


def _row(where: str, saved: SavedMeasurement, system: str) -> tuple[str, ...]:
    made = saved.measurement
    slip, expected = (
        "" if v is None else show(SLIP, v, system) for v in (made.slip, made.expected)
    )
    verdict = [saved.verdict or "free slip", *(code.replace("_", " ") for code in made.findings)]
    verdict += [STATES[made.state]] if made.state else []
    when, settings = describe.local_time(made.time)[:10], describe.settings(made.at, system)
    return where, when, saved.clutch, settings, slip, expected, ", ".join(verdict)


def _summary(result: Imported, dry_run: bool) -> str:
    points = len(result.new) - result.checks
    text = f"{'Would import' if dry_run else 'Imported'} {result.checks} check"
    if result.checks != 1:
        text += "s"
    text += f" and {points} free-slip {plural('point', points)}." if points else "."
    if result.duplicates:
        text += f" Already in the logbook: {result.duplicates}."
    if result.updated:
        text += f" Now adopted or withdrawn, as the export says: {result.updated}."
    if dry_run:
        return f"{text} Nothing was stored."
    if result.updated or any(each.measurement.state == ADOPTED for _, each in result.new):
        return (
            f"{text} Settings now go by the adopted ones. `slipset flash` puts them on the wrench."
        )
    return (
        f"{text} No setting has changed. To use a check for later settings, run `slipset adopt`."
        if result.new
        else text
    )
