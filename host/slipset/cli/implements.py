import time
from collections.abc import Iterator

import click

from slipset import fleet
from slipset.advice._status import as_json as status_json
from slipset.advice._status import in_short, status_words
from slipset.advice.words import _day
from slipset.cli import describe
from slipset.cli.arguments import _customer_option
from slipset.cli.output import emit, json_option, paint, table, unit_system
from slipset.fleet._implements import history_of
from slipset.logbook import Logbook
from slipset.logbook._particulars import FOR_GOOD, own_name
from slipset.logbook._weaving import SEVERITY
from slipset.logbook.due import _Standing, _survey
from slipset.logbook.measurements import iso_time


@click.command()
@click.argument("implement", required=False)
@_customer_option
@click.option("--all", "with_retired", is_flag=True, help="List retired implements too.")
@json_option
def command(implement: str | None, customer: str | None, with_retired: bool, as_json: bool) -> None:
    """List the customers' implements, or show one with its clutches and its history.

    IMPLEMENT is its name, its serial number or one of its clutches.

    \b
    Examples:
      slipset implements --customer Novak
      slipset implements BW-1041
    """
    system = unit_system()
    with Logbook.open() as logbook:
        if implement is None:
            standings = _survey(logbook, None, None, system, up_to_date=False).statuses
            found = fleet.implements(logbook, customer, with_retired)
            emit(as_json, (_json(each, standings) for each in found), _table(found, standings))
            return
        one, standings = fleet.find_implement(logbook, implement, customer), {}
        for clutch_id in one.clutches:
            standings |= _survey(logbook, clutch_id, None, system, up_to_date=False).statuses
        changes = history_of(logbook, one)
        particulars = {name: logbook.particulars(each) for each, name in one.clutches.items()}
    rows = [
        (name, stated.position, stated.model, in_short(*standings[name][1:3]), stated.notes)
        for name, stated in particulars.items()
    ]
    lines = [" ".join(filter(None, [one.name, one.serial and f"({one.serial})", _state(one)]))]
    lines += table(("Clutch", "Position", "Model", "Status", "Notes"), rows)
    lines += [f"{_day(each.time)}: {each.what}" for each in changes]
    history = [{"time": iso_time(each.time), "what": each.what} for each in changes]
    emit(as_json, _json(one, standings) | {"history": history}, lines)


def plain(implement: fleet.Implement) -> dict[str, object]:
    stored = implement.stored_until > time.time()
    dated = stored and implement.stored_until != FOR_GOOD
    return {
        "implement": implement.name,
        "customer": implement.customer or None,
        "serial": implement.serial or None,
        "clutches": list(implement.clutches.values()),
        "retired": implement.retired,
        "stored": stored,
        "stored_until": _day(implement.stored_until) if dated else None,
    }


def _json(implement: fleet.Implement, standings: dict[str, _Standing]) -> dict[str, object]:
    worst = _worst(implement, standings)
    if worst is None:
        return plain(implement) | {"status": None, "reasons": []}
    return plain(implement) | status_json(worst)


def _table(found: list[fleet.Implement], standings: dict[str, _Standing]) -> Iterator[str]:
    if not found:
        yield "There are no implements. `slipset import FILE --clutches` reads a fleet."
        return
    rows, worst = [], [_worst(each, standings) for each in found]
    for each, standing in zip(found, worst, strict=True):
        own = [standings[name] for name in each.clutches.values() if name in standings]
        soonest = min(filter(None, (clutch.next_date for clutch in own)), default=None)
        is_due = any(clutch.reasons and not clutch.stored_until for clutch in own)
        rows.append(
            (
                *(each.customer, own_name(each.customer, each.name), each.serial, len(own)),
                status_words(standing.status).label if standing else "",
                "now" if is_due else _day(soonest) if soonest else "",
                _state(each),
            )
        )
    header, *lines = table(
        ("Customer", "Implement", "Serial", "Clutches", "Worst", "Next", ""), rows
    )
    yield header
    for line, standing in zip(lines, worst, strict=True):
        yield paint(line, status_words(standing.status).colour if standing else None)


def _worst(implement: fleet.Implement, standings: dict[str, _Standing]) -> _Standing | None:
    own = [standings[name] for name in implement.clutches.values() if name in standings]
    return max(own, key=lambda each: SEVERITY.index(each.status), default=None)


def _state(implement: fleet.Implement) -> str:
    return "retired" if implement.retired else describe._storage(implement.stored_until)
