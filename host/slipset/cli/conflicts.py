from collections.abc import Iterator

import click

from slipset import fleet
from slipset.cli._status import bullet
from slipset.cli.arguments import complete_clutch
from slipset.cli.output import emit, json_option, paint
from slipset.logbook import Logbook


@click.command()
@click.argument("clutch", required=False, shell_complete=complete_clutch)
@click.option("--accept", is_flag=True, help="Let what the merge chose stand.")
@json_option
def command(clutch: str | None, accept: bool, as_json: bool) -> None:
    """List what two merged logbooks disagreed on, for CLUTCH or for all.

    A conflict ends when you accept it, or enter what is right with the usual command. The other
    PC learns of that at its next merge.

    \b
    Examples:
      slipset conflicts
      slipset conflicts Novak/mower --accept
    """
    with Logbook.open() as logbook:
        accepted = fleet.accept_conflicts(logbook, clutch) if accept else []
        left = fleet.conflicts(logbook, clutch)
    said = ["Accepted:"] if accepted else []
    said += [line for each in accepted for line in bullet(_cause(each))]
    if accept and left:
        said.append("Still to settle:")
    said += lines(left)
    found = accepted if accept else left
    emit(as_json, [each._asdict() for each in found], said or ["There are no conflicts."])


def lines(found: list[fleet.Conflict]) -> Iterator[str]:
    for each in found:
        yield from (paint(line, "yellow") for line in bullet(f"{_cause(each)} {each.next_step}"))


def _cause(conflict: fleet.Conflict) -> str:
    return f"{conflict.clutch}: {conflict.cause}" if conflict.clutch else conflict.cause
