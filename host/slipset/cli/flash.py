"""`slipset flash`."""

import click

from slipset.cli import download
from slipset.cli.arguments import _customer_option, _within_option
from slipset.cli.output import emit, json_option, port_option, progress, prose, table, warn
from slipset.device.discover import connect
from slipset.device.flashing import REPLACED, chosen, flash
from slipset.errors import InputError
from slipset.logbook import Logbook

_MOST_NAMED = 5
_EXAMPLES = """\b
Examples:
  slipset flash
  slipset flash mower baler --remove tiller
  slipset flash --customer Novak
  slipset flash --due --within 7
"""


@click.command(epilog=_EXAMPLES)
@click.argument("clutches", nargs=-1, metavar="[CLUTCH]...")
@click.option("--remove", multiple=True, metavar="CLUTCH", help="Take a clutch off the wrench.")
@click.option(
    "--replace", is_flag=True, help="Overwrite a design, linings or lower figure from another PC."
)
@_customer_option
@click.option("--due", is_flag=True, help="Only those that `slipset due` lists.")
@_within_option
@port_option
@json_option
def command(
    clutches: tuple[str, ...],
    remove: tuple[str, ...],
    replace: bool,
    port: str | None,
    as_json: bool,
    customer: str | None = None,
    due: bool = False,
    within: int | None = None,
) -> None:
    """Put clutches on the wrench, read them back and compare.

    It downloads first, so a recalibration made on the wrench is never undone. With no names, every
    clutch in use goes on and retired ones come off. A wrench holds 32, so the least urgent make
    room or stay off.
    """
    days = within if within is not None or not due else 0
    if clutches and days is not None:
        raise InputError("--due chooses the clutches by itself.", "Leave out their names.")
    with Logbook.open() as logbook:
        # A mistyped name needs no wrench to be found out.
        customer = None if customer is None else logbook.customer(customer)
        named = [logbook._name_of(logbook.clutch_id(each, customer=customer)) for each in clutches]
        chosen(logbook, named)
        with connect(port) as wrench, progress("Flashing") as update:
            result = flash(
                wrench,
                logbook,
                named,
                remove,
                update,
                replace,
                customer=customer,
                due_within_days=days,
            )
    if result.no_room:
        more = len(result.no_room) - _MOST_NAMED
        listed = ", ".join(result.no_room[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
        result.warnings.append(
            f"The wrench is full with more urgent clutches, so {len(result.no_room)} stay off: "
            f"{listed}. To choose, use --customer, --due or their names."
        )
    for trouble in [*download.troubles(result.downloaded), *result.warnings]:
        warn(trouble)
    for line in download._entered(result.downloaded) if not as_json else ():
        click.echo(line)
    rows = [
        (
            each["name"],
            each["action"],
            f"shown as {each['label']}" if each["label"] != each["name"] else "",
        )
        for each in result.clutches
    ]
    rows += [(name, "removed", "") for name in result.removed]
    rows += [
        (name, "left off", "needs newer firmware")
        for name in result.left_off
        if name not in result.removed
    ]
    lines = [download.summary(result.downloaded), *table(["Clutch", "On the wrench", ""], rows)]
    if not rows and (customer or days is not None):
        lines[1:] = prose(
            "No clutch is due." if days is not None else "They have no clutch in use."
        )
    if result.clutches:
        lines.append("Read back and compared: the wrench holds the logbook's calibrations.")
    if any(each["action"] == REPLACED for each in result.clutches):
        lines.append("Replaced: the wrench held another design or other linings. Set it again.")
    data = download.plain(result.downloaded) | {
        "clutches": result.clutches,
        "removed": result.removed,
        "left_off": result.left_off,
        "no_room": result.no_room,
        "warnings": result.warnings,
    }
    emit(as_json, data, lines)
