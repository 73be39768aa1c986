import time
from collections.abc import Iterator
from functools import cache

import click

from slipcore._reasons import DAY
from slipset._plurals import plural
from slipset.advice._status import labelled
from slipset.advice.words import _day
from slipset.cli._status import bullet
from slipset.cli.arguments import _customer_option, _within_option, complete_clutch
from slipset.cli.output import emit, json_option, paint, prose, unit_system
from slipset.logbook import Logbook
from slipset.logbook._particulars import FOR_GOOD
from slipset.logbook.due import UNSAFE, Attention, _Standing, _survey

_NO_CLUTCHES = "No clutches are in use. `slipset calibrate FILE` saves one."


@click.command()
@click.argument("clutch", required=False, shell_complete=complete_clutch)
@_customer_option
@_within_option
@json_option
def command(clutch: str | None, customer: str | None, within: int | None, as_json: bool) -> None:
    """List what needs attention, and why, most urgent first.

    That is every clutch that is not READY, with the reasons; worn linings; conflicts from a merge;
    and a wrench that is due for calibration, is behind the logbook, or holds linings or a design
    from another PC. An implement in storage is listed only if it must not be used.

    \b
    Examples:
      slipset due
      slipset due --within 7 --customer Novak
    """
    system = unit_system(clutch)
    with Logbook.open() as logbook:
        clutch_id = None if clutch is None else logbook.clutch_id(clutch, customer=customer)
        found, statuses = _survey(
            logbook, clutch_id, None, system, customer=customer, within_days=within
        )
        wrenches = {each.wrench for each in found if each.wrench}
        called = {each: logbook._called(each) for each in wrenches}
    lines = _lines(found, statuses, called, is_asked_for=clutch is not None)
    emit(as_json, (_json(each, statuses) for each in found), lines)


def _json(need: Attention, statuses: dict[str, _Standing]) -> dict[str, object]:
    if need.clutch is None:
        return need.to_json() | {"status": None, "reasons": [], "customer": None, "next_date": None}
    standing = statuses[need.clutch]
    return need.to_json() | {
        "status": standing.status,
        "reasons": standing.reasons,
        "customer": standing.customer,
        "next_date": standing.next_date and _day(standing.next_date),
    }


def _lines(
    found: list[Attention],
    statuses: dict[str, _Standing],
    called: dict[str, str],
    is_asked_for: bool,
) -> Iterator[str]:
    """An owner of one clutch is told its next date only if he names the clutch."""
    by_subject: dict[tuple[str | None, str | None], list[Attention]] = {}
    for each in found:
        by_subject.setdefault((each.clutch, None if each.clutch else each.wrench), []).append(each)
    if not found:
        yield "Nothing needs attention." if statuses else _NO_CLUTCHES
    as_bullet = cache(bullet)  # many clutches of a fleet need the same
    for (clutch, wrench), needs in by_subject.items():
        subject = f"wrench {called[wrench]}" if wrench else "the workshop"
        if clutch:
            subject = f"{clutch}: {labelled(statuses[clutch])}{_dates(statuses[clutch])}"
        yield paint(subject, "red" if needs[0].reason in UNSAFE else "yellow")
        for each in needs:
            yield from as_bullet(f"{each.cause} {each.next_step}")
    others = {name: each for name, each in statuses.items() if (name, None) not in by_subject}
    is_a_fleet = len(statuses) > 1 or any(each.customer for each in statuses.values())
    yield from prose(*_ahead(others)) if is_a_fleet or is_asked_for else ()


def _dates(standing: _Standing) -> str:
    if standing.stored_until:
        return ", in storage"
    overdue = standing.next_date and standing.next_date + DAY <= time.time()
    return f", due since {_day(standing.next_date)}" if overdue and standing.next_date else ""


def _ahead(others: dict[str, _Standing]) -> Iterator[str]:
    """Of the clutches that need nothing today."""
    stored = [each.stored_until for each in others.values() if each.stored_until]
    if stored:
        back = "" if min(stored) == FOR_GOOD else f" The first is back on {_day(min(stored))}."
        yield f"In storage: {len(stored)} {plural('clutch', len(stored))}.{back}"
    dates = [
        (e.next_date, name) for name, e in others.items() if e.next_date and not e.stored_until
    ]
    if dates:
        date, name = min(dates)
        yield f"The next to fall due is {name}, on {_day(date)}."
