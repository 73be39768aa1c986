import time

import click

from slipset import fleet
from slipset.cli import describe, implements
from slipset.cli.arguments import _midnight
from slipset.cli.output import emit, json_option, prose
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.logbook._particulars import FOR_GOOD


@click.command()
@click.argument("implement")
@click.option("--until", metavar="YYYY-MM-DD", help="The day on which it is due again.")
@click.option("--undo", is_flag=True, help="Take it out of storage.")
@json_option
def command(implement: str, until: str | None, undo: bool, as_json: bool) -> None:
    """Put IMPLEMENT away for a season: `due` leaves it out, unless it must not be used.

    Its status does not change. Its linings stick while it stands, so it is due when it comes back.

    \b
    Examples:
      slipset store Novak/batwing --until 2027-04-15
      slipset store Novak/batwing --undo
    """
    end = FOR_GOOD if until is None else min(_midnight(until, "--until"), FOR_GOOD)
    if end <= time.time() or (undo and until):
        raise InputError(
            "--until is for a day that is still to come.",
            "To end its storage now, use only --undo.",
        )
    with Logbook.open() as logbook:
        stored = fleet.store(logbook, implement, 0 if undo else end)
    said = f"{stored.name} is {describe._storage(stored.stored_until) or 'out of storage'}."
    emit(as_json, implements.plain(stored), prose(said))
