import sys

import click

from slipset import calibration
from slipset.advice._status import as_json as status_json
from slipset.cli import _status, describe
from slipset.cli.arguments import _clutch_or_only_one, insist_option
from slipset.cli.output import emit, json_option, prose, unit_system
from slipset.errors import CHECK_FAILED
from slipset.logbook import Logbook


@click.command()
@_clutch_or_only_one
@click.argument("uid", required=False, metavar="[ID]")
@insist_option
@json_option
def command(clutch: str, uid: str | None, insist: bool, as_json: bool) -> None:
    """Use a measurement of CLUTCH for its later settings: the last one, or the one with ID.

    A measurement that is only logged changes no setting. Adopting it moves the calibration line.

    A doubtful one needs --insist. The exit code is 1 if it was not adopted.

    \b
    Examples:
      slipset adopt mower
      slipset adopt mower 3f9a1c07be52 --insist
    """
    system = unit_system(clutch)
    with Logbook.open() as logbook:
        result = calibration.adopt(logbook, clutch, uid, insist)
        status = logbook.status(result.saved.id)
        has_wrench = logbook._has_seen_a_wrench()
    lines = prose(f"The {describe.measurement(result.entry.measurement, system)}.")
    data = describe.line_json(result.saved.clutch) | describe.outcome_json(result, system)
    lines += describe.outcome_text(result, system)
    lines += describe._flash_again(has_wrench and result.adopted)
    lines += _status.headline(result.saved.name, status)
    emit(as_json, data | status_json(status), lines)
    if not result.adopted:
        sys.exit(CHECK_FAILED)
