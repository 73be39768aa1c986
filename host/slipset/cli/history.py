from collections.abc import Iterator

import click

from slipcore import _wear
from slipcore.design import Design
from slipcore.measurement import STATES
from slipcore.units import SLIP, SPRING_LENGTH
from slipset import advice
from slipset.cli import describe
from slipset.cli.arguments import _clutch_or_only_one
from slipset.cli.output import emit, json_option, prose, table, unit_system
from slipset.logbook import PC, Filter, History, Logbook, SavedMeasurement, _work
from slipset.logbook._work import Work
from slipset.logbook.histories import FIRST, FROM_WRENCH, NEW_DESIGN, NEW_LININGS, UNDONE
from slipset.quantities import show

_HEADERS = ("Id", "When", "What", "At", "Slip", "Expected", "State", "From", "Remarks")
_BEGINNINGS = {
    FIRST: "first saved",
    NEW_DESIGN: "design changed",
    NEW_LININGS: "new linings",
    FROM_WRENCH: "found on a wrench",
    UNDONE: "new linings, since undone,",
}


@click.command()
@_clutch_or_only_one
@click.option(
    "--resume",
    type=click.IntRange(1, 10**6),
    metavar="N",
    help="Make history N count again, to undo an edit or new linings.",
)
@json_option
def command(clutch: str, resume: int | None, as_json: bool) -> None:
    """List every measurement and record of CLUTCH, with the ids that `withdraw` and `adopt` take.

    A history is the measurements of one design with one set of linings. New linings, or an edit of
    the working parts, start a new history. Only the last one counts for settings.

    \b
    Examples:
      slipset history mower
      slipset history mower --resume 1
    """
    system = unit_system(clutch)
    with Logbook.open() as logbook:
        if resume:
            _resume(logbook, clutch, resume, system, as_json)
            return
        clutch_id = logbook.clutch_id(clutch)
        histories, by_hand = logbook.histories(clutch_id), _work.listed(logbook, Filter(clutch_id))
        entries: list[SavedMeasurement | Work] = [*by_hand, *logbook.measurements(clutch_id)]
        entries.sort(
            key=lambda each: each.time if isinstance(each, Work) else each.measurement.time
        )
        designs = {each.id: logbook.design(each.id) for each in histories}
    data = [each.to_json() | {"current": each.history == histories[-1].id} for each in entries]
    emit(as_json, data, _lines(histories, designs, entries, system))


def _resume(logbook: Logbook, name: str, number: int, system: str, as_json: bool) -> None:
    clutch = logbook.resume(name, number).clutch
    lines = prose(f"History {number} of {clutch.name} is the current one, and is now listed last.")
    lines += describe.line_text(clutch, system)
    file = "Make the design file agree with it, or the next `slipset calibrate` leaves it again."
    lines += describe._flash_again(logbook._has_seen_a_wrench())
    emit(as_json, describe.line_json(clutch), lines + prose(file))


def _lines(
    histories: list[History],
    designs: dict[int, Design],
    entries: list[SavedMeasurement | Work],
    system: str,
) -> Iterator[str]:
    for number, history in enumerate(histories, 1):
        which = "current" if number == len(histories) else "earlier"
        began = f"{_BEGINNINGS[history.reason]} {describe.local_time(history.started)}"
        yield f"History {number} ({which}): {began}"
        rows = [
            _row(each, designs[history.id], system)
            for each in entries
            if each.history == history.id
        ]
        yield from (
            f"  {line}" for line in (table(_HEADERS, rows) if rows else ["No measurements."])
        )


def _row(entry: SavedMeasurement | Work, design: Design, system: str) -> tuple[str, ...]:
    if isinstance(entry, Work):
        when, at = describe.local_time(entry.time), describe.settings(entry.at, system)
        expected = show(SLIP, entry.expected, system) if entry.expected else ""
        state = "withdrawn" if entry.withdrawn else "logged"
        return entry.uid, when, f"{entry.kind}, by hand", at, "", expected, state, PC, entry.note
    made = entry.measurement
    worn = ""
    if made.wear:
        worn = (
            f"worn by {show(SPRING_LENGTH, _wear.depth(design, made.wear), system)} since its Set"
        )
    remarks = [*map(advice.in_words, made.findings), worn, entry.note]
    return (
        made.uid,
        describe.local_time(made.time),
        "free slip" if made.slip is None else f"check, {entry.verdict}",
        describe.settings(made.at, system),
        *("" if each is None else show(SLIP, each, system) for each in (made.slip, made.expected)),
        STATES[made.state],
        entry.source,
        "; ".join(filter(None, remarks)),
    )
