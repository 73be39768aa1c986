from pathlib import Path

import click

from slipcore.units import METRIC
from slipset._plurals import plural
from slipset.cli.arguments import _customer_option, complete_clutch
from slipset.cli.output import _chosen_units, emit, force_option, json_option, progress, prose, warn
from slipset.logbook import Logbook
from slipset.outfile import require_replaceable
from slipset.sheets.export import CHECKS, PULLS, export
from slipset.sheets.own_files import is_export


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--clutch", metavar="NAME", shell_complete=complete_clutch, help="Only this clutch.")
@click.option(
    "--only",
    type=click.Choice([CHECKS, PULLS], case_sensitive=False),
    help="Only checks and free-slip points, or only the wrenches' records.",
)
@_customer_option
@force_option
@json_option
def command(
    file: Path,
    clutch: str | None,
    only: str | None,
    force: bool,
    as_json: bool,
    customer: str | None = None,
) -> None:
    """Write field checks, free-slip points and every pull to FILE.

    The name's ending chooses the format: .csv, .xlsx or .json. An earlier export of that name is
    replaced, but no other file. `slipset import` reads the checks and free-slip points back.
    Work logged with `slipset record` is left out: `slipset backup` holds that too.

    \b
    Examples:
      slipset export log.xlsx
      slipset export mower.csv --clutch mower --only checks
    """
    require_replaceable(file, is_export, force, "To read checks from it, use `slipset import`.")
    system = _chosen_units() or METRIC  # a file's columns do not change unasked
    with Logbook.open() as logbook, progress("Exporting") as update:
        done = export(logbook, file, clutch, only, system, update, customer=customer)
    if not done.importable and only != PULLS:
        warn(f"{file} is too large for `slipset import`. For that, export with --only checks.")
    counts = {"checks": done.checks, "free_slip_points": done.free_slip_points}
    parts = {"check": done.checks, "free-slip point": done.free_slip_points}
    parts |= {"wrench record": done.records}
    said = [f"{count:,} {plural(name, count)}" for name, count in parts.items() if count]
    lines = prose(f"Wrote {file}: {', '.join(said) or 'the log has nothing to export'}.")
    emit(as_json, {"file": str(file), **counts, "records": done.records}, lines)
