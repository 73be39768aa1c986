"""`slipset download`."""

from collections.abc import Iterator
from typing import Any

import click

from slipset._plurals import plural
from slipset.advice import shell_word
from slipset.cli.output import emit, json_option, port_option, progress, prose, warn
from slipset.device.discover import connect
from slipset.device.downloading import Downloaded, download
from slipset.logbook import Logbook
from slipset.logbook._from_the_field import is_untried


@click.command(epilog="\b\nExample:\n  slipset download && slipset log")
@port_option
@json_option
def command(port: str | None, as_json: bool) -> None:
    """Bring the wrench's new records and measurements into the logbook.

    It resumes where the last download stopped, and never adds anything twice.
    """
    with Logbook.open() as logbook, connect(port) as wrench, progress("Downloading") as update:
        result = download(wrench, logbook, update)
    for trouble in [*troubles(result), *result.warnings]:
        warn(trouble)
    emit(as_json, plain(result), [summary(result), *_entered(result)])


def plain(result: Downloaded) -> dict[str, Any]:
    return {key: value for key, value in vars(result).items() if key not in ("slots", "copies")}


def summary(result: Downloaded) -> str:
    records = f"{result.new_records} new {plural('record', result.new_records)}"
    measured = f"{result.new_measurements} new {plural('measurement', result.new_measurements)}"
    return f"Downloaded {records} and {measured} from wrench {result.wrench}."


def _entered(result: Downloaded) -> Iterator[str]:
    """What the mechanic has entered on the wrench."""
    for name in result.new_clutches:
        word = shell_word(name)
        yield from prose(
            f"{name} is a new clutch, started on the wrench. Name it with `slipset rename {word} "
            f"NAME`. If the logbook has it already, run `slipset join {word} CLUTCH`."
        )
    for name in result.new_linings:
        yield f"{name} has new linings, entered on the wrench."


def troubles(result: Downloaded) -> Iterator[str]:
    if result.reformatted:
        yield (
            "This wrench was reformatted and has started a new log. The logbook keeps the old one; "
            "whatever had not been downloaded is gone. Run `slipset flash` and `slipset span`."
        )
    yield from result.lowered
    if result.needs_a_merge:
        yield (
            "Another PC has changed which clutches this wrench holds. What that PC knows of the "
            "others, such as a seizure, is not on the wrench: `slipset merge` its backup here."
        )
    if damaged := result.damaged_records:
        numbers = ", ".join(map(str, damaged[:10])) + (" and more" if len(damaged) > 10 else "")
        yield f"Damaged on the wrench, and left out: record {numbers}. The others are whole."
    if result.damaged_clutches:
        yield (
            f"{result.damaged_clutches} of the wrench's clutches cannot be read, and measurements "
            "not yet downloaded went with them. `slipset flash` restores those clutches."
        )
    for clutch in result.copies.values():
        if is_untried(clutch):
            yield (
                f"{clutch.name} was started on the wrench, and nobody has tried which way its "
                "nuts act. Finish its Service there before you set or check it."
            )
    for name in result.order_unknown:
        yield (
            f"{name} was measured while the wrench had lost the time, and the logbook has other "
            "measurements it may have come before. It counts as the newest: see `slipset history`."
        )
    if result.missed_records:
        yield (
            f"{result.missed_records} older records went to another logbook, "
            "and the wrench has since reused their room."
        )
