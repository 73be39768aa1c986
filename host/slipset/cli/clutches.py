from collections.abc import Iterator

import click

from slipcore.line import fit
from slipcore.measurement import in_force
from slipcore.status import Status
from slipcore.units import SLIP
from slipset import advice
from slipset.advice._status import as_json as status_json
from slipset.advice._status import labelled, status_words
from slipset.advice.words import _day
from slipset.calibration.limits import show_range
from slipset.cli import describe
from slipset.cli.arguments import _customer_option
from slipset.cli.output import emit, json_option, paint, table, unit_system
from slipset.logbook import Logbook, Particulars, SavedClutch
from slipset.logbook._outlooks import next_date
from slipset.quantities import show

_HEADERS = ("Clutch", "Status", "Kind", "Slip torque", "Tightening", "Last adopted", "Machines")


@click.command()
@click.option("--all", "with_retired", is_flag=True, help="List retired clutches too.")
@_customer_option
@json_option
def command(with_retired: bool, as_json: bool, customer: str | None = None) -> None:
    """List the clutches in the logbook, each with its status.

    \b
    Example:
      slipset clutches --all
    """
    system = unit_system()
    with Logbook.open() as logbook:
        clutches = logbook.clutches(retired=with_retired, customer=customer)
        statuses = [logbook.status(each.id) for each in clutches]
        tags = {each.id: logbook._tag(each.id) for each in clutches}
        particulars = logbook._all_particulars()
    listed = list(zip(clutches, statuses, strict=True))
    data = (
        _json(saved, status, particulars.get(saved.id, Particulars())) | {"tag": tags[saved.id]}
        for saved, status in listed
    )
    emit(as_json, data, _lines(listed, tags, system))


def _lines(
    listed: list[tuple[SavedClutch, Status]], tags: dict[int, str | None], system: str
) -> Iterator[str]:
    if not listed:
        yield "No clutches are in use. `slipset calibrate FILE` saves one."
        return
    header, *rows = table(
        _HEADERS, [_row(saved, status, tags[saved.id], system) for saved, status in listed]
    )
    yield header
    for (_, status), row in zip(listed, rows, strict=True):
        yield paint(row, status_words(status.status).colour)
    if any(status.reasons for _, status in listed):
        yield "`slipset due` says why a clutch is not READY, and what to do."


def _json(saved: SavedClutch, status: Status, stated: Particulars) -> dict[str, object]:
    due = next_date(status.reasons, status.idle_since, saved.service_days)
    own = {
        "retired": saved.retired,
        "service_days": saved.service_days,
        "machines": describe._machines_json(saved.clutch.machines),
        "judged_for": status.machine,
        "next_date": due and _day(due),
        "stored": bool(describe._storage(stated.stored_until)),
    }
    return describe.line_json(saved.clutch) | own | status_json(status) | stated.to_json()


def _row(
    saved: SavedClutch, status: Status, tag: str | None, system: str
) -> tuple[str | None, ...]:
    clutch = saved.clutch
    name = f"{saved.name} ({tag})" if tag and tag not in saved.name else saved.name
    line, used = fit(clutch.design, clutch.measurements), in_force(clutch.measurements)
    torque = (
        show_range(line, system) if clutch.design.adjustable else show(SLIP, line.max_slip, system)
    )
    if advice.only_a_minimum(clutch):
        torque = f"at least {torque}"
    return (
        f"{name} (retired)" if saved.retired else name,
        labelled(status),
        advice.kind_of(clutch.design),
        torque if line.known else "not measured",
        advice.tightening(clutch.design),
        describe.local_time(used[-1].time) if used else "never",
        ", ".join(each.name for each in clutch.machines),
    )
