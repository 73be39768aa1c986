import click

from slipset import fleet
from slipset.calibration._identifying import moved
from slipset.cli import describe
from slipset.cli.arguments import clutch_argument
from slipset.cli.output import emit, json_option, prose, table, warn
from slipset.errors import InputError
from slipset.fleet._implements import if_known_already
from slipset.logbook import Logbook


@click.command()
@clutch_argument
@click.option("--customer", metavar="NAME", help="Whose it is.")
@click.option("--implement", metavar="NAME", help="The machine that it is on.")
@click.option("--serial", metavar="NUMBER", help="That machine's serial number.")
@click.option("--position", metavar="PLACE", help="Where it sits on it, such as left wing.")
@click.option("--notes", metavar="TEXT", help="In place of those that it has.")
@click.option("--name", metavar="NAME", help="A new name for the clutch itself.")
@json_option
def command(clutch: str, name: str | None, as_json: bool, **given: str | None) -> None:
    """Say whose CLUTCH is and where it sits, without a design file. "" clears an entry.

    \b
    Example:
      slipset assign K7M3 --customer Novak --implement tiller --name tiller
    """
    particulars = {key: text for key, text in given.items() if text is not None}
    if not (particulars or name):
        raise InputError("Nothing was given to assign.", "Add --customer, --implement or the like.")
    with Logbook.open() as logbook:
        before = logbook.particulars(logbook.clutch_id(clutch))
        saved = fleet.assign(logbook, clutch, name=name, **particulars)
        machines = saved.clutch.machines
        warnings = moved(before, logbook.particulars(saved.id), machines, machines)
        warnings += if_known_already(logbook, saved.id)
        stated, has_wrench = logbook.particulars(saved.id).to_json(), logbook._has_seen_a_wrench()
    for warning in warnings:
        warn(warning)
    rows = [(key.capitalize(), text) for key, text in stated.items() if text]
    lines = [*prose(f"It is now {saved.name}."), *(f"  {row}" for row in table((), rows))]
    emit(
        as_json,
        {"clutch": saved.name, "warnings": warnings} | stated,
        lines + describe._flash_again(has_wrench),
    )
