import sys

import click

from slipset.advice._status import as_json as status_json
from slipset.advice._status import in_short
from slipset.cli.output import emit, json_option, prose
from slipset.logbook import Logbook
from slipset.logbook._from_the_field import join


@click.command()
@click.argument("tag")
@click.argument("clutch")
@json_option
def command(tag: str, clutch: str, as_json: bool) -> None:
    """Say that the clutch which a wrench started as TAG is CLUTCH, which the logbook already has.

    CLUTCH keeps its name, design and machines. Its settings now go by what the wrench
    measured. This cannot be undone, except from a backup, so in a terminal it asks first.

    \b
    Example:
      slipset join K7M3 mower
    """
    with Logbook.open() as logbook:
        old_name = logbook.clutch(tag).name
        known = logbook.clutch(clutch).name
        if sys.stdin.isatty() and not as_json:
            question = f"Are {old_name} and {known} one clutch? This cannot be undone."
            click.confirm(question, abort=True)
        saved = join(logbook, tag, clutch)
        status = logbook.status(saved.id)
    lines = prose(
        f"Joined {old_name} to {saved.name}: {in_short(status.status, status.reasons)}.",
        "Run `slipset flash`, so that the wrench has it once, under that name.",
    )
    emit(as_json, {"clutch": saved.name, "old_name": old_name} | status_json(status), lines)
