from pathlib import Path
from typing import NamedTuple

import click

from slipset.advice._status import as_json as status_json
from slipset.calibration.target import target_of
from slipset.cli.arguments import _customer_option, _only_clutch, complete_clutch
from slipset.cli.output import emit, force_option, json_option, prose, unit_system
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.logbook.due import _survey
from slipset.outfile import is_report, require_replaceable
from slipset.quantities import parse, to_fixed

_CARD = "Its first page, printed, is the setting card."
_WORKSHEET = "It is the worksheet: print it, and take it to the machine."


class _Written(NamedTuple):
    holds: str  # what the file holds, in sentences
    has_worksheet: bool


@click.command()
@click.argument("clutch", required=False, shell_complete=complete_clutch)
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Where to write it [CLUTCH-report.html].",
)
@click.option(
    "--target",
    multiple=True,
    metavar="TARGET",
    help="A torque or power to add to the card, or the worksheet's target or machine.",
)
@click.option("--worksheet", is_flag=True, help="Write only the worksheet, measured or not.")
@click.option("--scale", metavar="FORCE", help="The same, for a scale that reads up to this.")
@click.option("--lever", metavar="LENGTH", help="The same, for a lever this long.")
@click.option(
    "--job",
    type=click.IntRange(1, 10**9),
    metavar="N",
    help="The service record of this job's visit.",
)
@click.option("--implement", metavar="NAME", help="The service record of this implement.")
@_customer_option
@force_option
@json_option
def command(
    clutch: str | None,
    output: Path | None,
    target: tuple[str, ...],
    force: bool,
    as_json: bool,
    worksheet: bool = False,
    scale: str | None = None,
    lever: str | None = None,
    job: int | None = None,
    implement: str | None = None,
    customer: str | None = None,
) -> None:
    """Write one HTML file that works offline, on a phone and on paper.

    For a CLUTCH its first page is a setting card to keep in the cab; its measurements
    and design checks follow. With no CLUTCH it shows every clutch at a glance.

    A clutch that has not been measured gets a worksheet, which sets it in one visit with a
    spanner, a pipe and a luggage scale. --job and --implement write a service record to hand to
    the customer.

    \b
    Examples:
      slipset report mower --target 50hp@540
      slipset report tiller --scale 40kg --lever 2m
      slipset report -o workshop.html
      slipset report --job 12
    """
    from slipset.report import default_name

    only_worksheet = worksheet or scale is not None or lever is not None
    if job is not None or implement is not None:
        if clutch or target or only_worksheet or (job and (implement or customer)):
            raise InputError("A service record is of one job or one implement.", "Give only that.")
        _write_record(job, implement, customer, output, force=force, as_json=as_json)
        return
    if only_worksheet:
        clutch = _only_clutch(clutch)
    if clutch is None and target:
        raise InputError("--target is for the card of one clutch.", "Name the clutch.")
    with Logbook.open() as logbook:
        name = clutch and logbook._name_of(logbook.clutch_id(clutch, customer=customer))
        customer = None if name or customer is None else logbook.customer(customer)
        path = output or default_name(name or customer)
        if only_worksheet and not output:
            path = path.with_name(path.name.removesuffix("report.html") + "worksheet.html")
        require_replaceable(path, is_report, force)
        if name and only_worksheet:
            written = _write_worksheet(logbook, path, name, target, scale=scale, lever=lever)
        else:
            written = _write_report(logbook, path, name, target, customer)
        data = {"file": str(path), "clutch": name, "worksheet": written.has_worksheet}
        statuses = _statuses(logbook, name, customer)
    lines = prose(f"Wrote {path}. Open it in a browser. {written.holds}".strip())
    emit(as_json, data | statuses, lines)


def _write_record(
    job: int | None,
    implement: str | None,
    customer: str | None,
    output: Path | None,
    *,
    force: bool,
    as_json: bool,
) -> None:
    from slipset.report import default_name, service_record, write_service_record

    system = unit_system()
    with Logbook.open() as logbook:
        record = service_record(
            logbook, job=job, implement=implement, customer=customer, system=system
        )
    path = output or default_name(record.name, "service-record")
    require_replaceable(path, is_report, force)
    write_service_record(path, record)
    clutches = [{"clutch": name} | status_json(each) for name, each in record.statuses.items()]
    said = [f"Wrote {path}. Open it in a browser, and print it."]
    if record.lacks_an_order:
        said.append(
            f"It has no work order: `slipset job {record.lacks_an_order} --order TEXT` gives one."
        )
    emit(as_json, {"file": str(path), "job": job, "clutches": clutches}, prose(*said))


def _write_report(
    logbook: Logbook, path: Path, name: str | None, target: tuple[str, ...], customer: str | None
) -> _Written:
    from slipset.report.page import _contents, write_report

    system = unit_system(name)
    if name is None:
        write_report(logbook, path, system=system, customer=customer)
        return _Written(holds="", has_worksheet=False)
    asked = [target_of(logbook.clutch(name).clutch, each) for each in target]
    targets = [slip for slip, machine in asked if not machine]  # every machine is on the card
    named = next((machine.name for _, machine in asked if machine), None)
    write_report(logbook, path, name, targets, system, machine=named)
    contents = _contents(logbook, name, targets, system, machine=named)
    holds = _CARD if contents.has_card else _WORKSHEET
    if contents.has_card and contents.worksheet:
        holds += " The worksheet to take to the machine follows it."
    if contents.no_worksheet:
        holds += f" {contents.no_worksheet.cause} {contents.no_worksheet.next_step}"
    return _Written(holds=holds, has_worksheet=contents.worksheet is not None)


def _write_worksheet(
    logbook: Logbook,
    path: Path,
    name: str,
    target: tuple[str, ...],
    *,
    scale: str | None,
    lever: str | None,
) -> _Written:
    from slipset.report import worksheet_for, write_worksheet

    if len(target) > 1:
        raise InputError("A worksheet has one target.", "Give --target once.")
    sheet = worksheet_for(
        logbook,
        name,
        target[0] if target else None,
        scale=None if scale is None else to_fixed(parse(scale, "force", "--scale")),
        lever=None if lever is None else to_fixed(parse(lever, "length", "--lever")),
        system=unit_system(name, [scale, lever, *target]),
    )
    write_worksheet(path, sheet)
    return _Written(holds=_WORKSHEET, has_worksheet=True)


def _statuses(logbook: Logbook, name: str | None, customer: str | None) -> dict[str, object]:
    if name is not None:
        return dict(status_json(logbook.status(logbook.clutch_id(name))))
    survey = _survey(
        logbook, None, None, unit_system(opened=logbook), up_to_date=False, customer=customer
    )
    clutches = [{"clutch": each} | status_json(found) for each, found in survey.statuses.items()]
    return {"clutches": clutches, "status": None, "reasons": []}
