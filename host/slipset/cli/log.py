import heapq
import itertools
import time
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

import click

from slipcore.line import DAY
from slipcore.measurement import LOGGED, STATES
from slipcore.record import CHECK, SET, VERDICTS
from slipcore.status import UNKNOWN, Status
from slipcore.units import NUT_TORQUE, SLIP, TURNS, Unit
from slipset import advice
from slipset._plurals import plural
from slipset.advice._status import as_json as status_json
from slipset.advice._status import warnings_in_words
from slipset.cli import _status, describe
from slipset.cli.arguments import _customer_option, _midnight, complete_clutch
from slipset.cli.output import emit, json_option, prose, table, unit_system
from slipset.errors import InputError
from slipset.fleet._crew import wrench_id
from slipset.logbook import Filter, Job, Logbook, SavedMeasurement, SavedRecord, _work
from slipset.logbook._relinings import Relining, with_relinings
from slipset.logbook._work import RELINED, Work
from slipset.logbook.jobs import UNFINISHED
from slipset.logbook.measurements import FAIL, IMPORT, PASS, PC
from slipset.logbook.verdicts import MEASURED
from slipset.quantities import quote, show

Entry = Job | SavedMeasurement
_Listed = Entry | Relining | Work
_HEADERS = ("When", "Job", "Clutch", "What", "Verdict", "From", "Detail")


@click.command()
@click.argument("name", required=False, metavar="[CLUTCH]", shell_complete=complete_clutch)
@click.option("--clutch", metavar="NAME", shell_complete=complete_clutch, help="Same as CLUTCH.")
@_customer_option
@click.option("--wrench", metavar="ID", help="Only this wrench: its name, or the start of its id.")
@click.option("--since", metavar="YYYY-MM-DD", help="From this day on.")
@click.option("--until", metavar="YYYY-MM-DD", help="Up to and including this day.")
@click.option(
    "--verdict",
    type=click.Choice(
        [PASS, FAIL, MEASURED, *filter(None, VERDICTS), UNFINISHED], case_sensitive=False
    ),
    help="Only those that ended so.",
)
@click.option("--last", type=click.IntRange(1, 10**9), metavar="N", help="Only the newest N.")
@click.option("--job", type=click.IntRange(1, 10**9), metavar="N", help="One job, with its pulls.")
@click.option("--pulls", is_flag=True, help="Open every job to its single pulls.")
@click.option("--relinings", is_flag=True, help="With --json, list new linings as entries too.")
@json_option
def command(
    name: str | None,
    clutch: str | None,
    wrench: str | None,
    since: str | None,
    until: str | None,
    verdict: str | None,
    last: int | None,
    job: int | None,
    pulls: bool,
    relinings: bool,
    as_json: bool,
    customer: str | None = None,
) -> None:
    """List jobs, checks and work done by hand, oldest first, then each clutch's status.

    A job is one run of Set, Recalibrate, Check or Free on a wrench.

    \b
    Examples:
      slipset log mower --last 5
      slipset log --since 2026-04-01 --verdict fail
      slipset log --job 12
    """
    name = clutch if name is None else name
    system = unit_system(name)
    with Logbook.open() as logbook:
        if name and clutch and logbook.clutch_id(name) != logbook.clutch_id(clutch):
            raise InputError(
                f"Two clutches are named: {quote(name)} and {quote(clutch)}.", "Name only one."
            )
        only = Filter(
            None if name is None else logbook.clutch_id(name, customer=customer),
            None if wrench is None else wrench_id(logbook, wrench, also=(PC, IMPORT)),
            None if since is None else _midnight(since, "--since"),
            None if until is None else _midnight(until, "--until", days_later=1),
            verdict,
            job,
            None if customer is None else logbook.customer(customer),
        )
        if job and not logbook.record_count(Filter(job=job)):
            raise InputError(f"There is no job {job}.", "`slipset log` lists the jobs by number.")
        entries: Iterable[Entry] = logbook._log(only)
        if last:
            entries = reversed(list(itertools.islice(logbook._log(only, newest_first=True), last)))
        opened = logbook if pulls or job else None
        listed: Iterable[_Listed] = entries
        if relinings or not as_json:
            listed = with_relinings(logbook, only, entries, last)
        if by_hand := _work.listed(logbook, only):
            listed = _with_work(listed, by_hand, last)
        status_of = cache(lambda clutch: logbook.status(logbook.clutch_id(clutch)))
        data = (_json(entry, opened) | _status_json(entry, status_of) for entry in listed)
        adding = "download" if logbook._has_seen_a_wrench() else "record"
        if_empty = f"The log is empty. `slipset {adding}` and `slipset check` add to it."
        if only != Filter():
            if_empty = "Nothing in the log matches."
        emit(
            as_json,
            data,
            _lines(listed, opened, if_empty, status_of, cache(logbook._called), system),
        )


def _with_work(entries: Iterable[_Listed], by_hand: list[Work], last: int | None) -> list[_Listed]:
    """New linings that were recorded by hand are listed once."""
    relined = [each.history for each in by_hand if each.kind == RELINED]
    others = [e for e in entries if not (isinstance(e, Relining) and e.history in relined)]
    merged = list(heapq.merge(by_hand, others, key=_placed))
    return merged[-last:] if last else merged


def _placed(entry: _Listed) -> int:
    return entry.placed if isinstance(entry, Job) else _time(entry)


def _status_json(entry: _Listed, status_of: Callable[[str], Status]) -> dict[str, object]:
    """Its clutch's status now."""
    if entry.clutch is None:
        return {"status": UNKNOWN, "reasons": []}
    return status_json(status_of(entry.clutch))


def _pulls(entry: _Listed, opened: Logbook | None) -> list[SavedRecord]:
    if isinstance(entry, Relining | Work):
        return []
    job = entry.id if isinstance(entry, Job) else entry.job
    return opened.pulls(job) if opened and job else []


def _json(entry: _Listed, opened: Logbook | None) -> dict[str, Any]:
    records = {"records": [each.to_json() for each in _pulls(entry, opened)]} if opened else {}
    return entry.to_json() | records


def _lines(
    entries: Iterable[_Listed],
    opened: Logbook | None,
    if_empty: str,
    status_of: Callable[[str], Status],
    called: Callable[[str], str],
    system: str,
) -> Iterator[str]:
    listed = list(entries)
    if not listed:
        yield if_empty
        return
    header, *rows = table(_HEADERS, [_row(entry, called, system) for entry in listed])
    yield header
    for entry, row in zip(listed, rows, strict=True):
        yield row
        if pulls := [_pull_row(each, system) for each in _pulls(entry, opened)]:
            headers = ("Pass", "Nut", "Target", "Limits", "Peak", "Verdict", "Turned", "")
            yield from (f"    {line}" for line in table(headers, pulls))
    if any(isinstance(entry, Job) and not entry.clock_trusted for entry in listed):
        yield from prose(
            "? The wrench's clock was not set: the time is unreliable, the order holds."
        )
    if any(_is_to_come(_time(entry)) for entry in listed):
        yield from prose(
            "! That date is still to come, so a clock was or is wrong. The status goes by the "
            "order in which things were done."
        )
    yield ""
    for clutch in sorted({entry.clutch for entry in listed if entry.clutch}):
        yield from _status.headline(clutch, status_of(clutch))


def _time(entry: _Listed) -> int:
    return entry.measurement.time if isinstance(entry, SavedMeasurement) else entry.time


def _is_to_come(seconds: int) -> bool:
    return seconds > time.time() + DAY


def _when(seconds: int) -> str:
    return describe.local_time(seconds) + ("!" if _is_to_come(seconds) else "")


def _row(entry: _Listed, called: Callable[[str], str], system: str) -> tuple[object, ...]:
    """`called` gives a wrench's name."""
    if isinstance(entry, Relining):
        detail = "nothing before this counts"
        return _when(entry.time), None, entry.clutch, "new linings", None, None, detail
    if isinstance(entry, Work):
        details = [describe._work(entry, system, dated=False)]
        details += ["withdrawn"] if entry.withdrawn else []
        details += [quote(entry.note)] if entry.note else []
        return _when(entry.time), None, entry.clutch, entry.kind, None, PC, ", ".join(details)
    if isinstance(entry, SavedMeasurement):
        made = entry.measurement
        details = [_against(made.slip or 0, made.expected or 0, system)] if made.slip else []
        if made.slip is None:
            details.append("would not slip" if made.at else "would not slip with its nuts loose")
        details += [f"mean of {made.pulls}"] if made.pulls > 1 else []
        details += [f"at {describe.settings(made.at, system)}"] if made.at else []
        details += map(advice.in_words, made.findings)
        details += [STATES[made.state]] if made.state != LOGGED else []
        details += [quote(entry.note)] if entry.note else []
        when, source = _when(made.time), called(entry.source)
        return when, entry.job, entry.clutch, CHECK, entry.verdict, source, ", ".join(details)
    details = describe._corrections(entry)
    if entry.procedure == SET and entry.target:
        details.append(f"for {show(SLIP, entry.target, system)}")
        details += [f"expect {show(SLIP, entry.slip, system)}"] if entry.slip else []
        details += [f"band {describe.band((entry.low, entry.high), system)}"] if entry.high else []
    elif entry.procedure == CHECK and entry.slip:
        details.append(_against(entry.slip, entry.target, system))
    details += [advice.in_words(mark) for mark in entry.marks.split()]
    details += (
        [f"OVERRULED: {warnings_in_words(entry.overruled.split())}"] if entry.overruled else []
    )
    details += [f"{entry.pulls} {plural('pull', entry.pulls)}"] if entry.pulls else []
    when = _when(entry.time) + ("" if entry.clock_trusted else "?")
    verdict = entry.verdict or (MEASURED if entry.procedure == CHECK else "no nut moved")
    clutch = entry.clutch or f"(unknown {entry.history:08x})"
    return (
        when,
        entry.id,
        clutch,
        entry.procedure,
        verdict,
        called(entry.wrench),
        ", ".join(details),
    )


def _against(slip: int, expected: int, system: str) -> str:
    against = f", expected {Unit(SLIP, system).digits(expected)}" if expected else ""
    return show(SLIP, slip, system) + against


def _turned(turns: int) -> str:
    return f"{'+' if turns > 0 else ''}{Unit(TURNS).digits(turns)} turns"


def _pull_row(saved: SavedRecord, system: str) -> tuple[object, ...]:
    record = saved.record
    unit = Unit(record.setting, system)
    remarks = ["loosening"] if record.loosening else []
    if record.keyed:
        remarks.append("keyed in")
    remarks += [advice.in_words(record.mistake)] if record.mistake else []
    if record.torque is not None:
        remarks.append(f"up to {show(NUT_TORQUE, record.torque, system)}")
    return (
        record.pass_number or "drag",
        record.nut or "all",
        f"{unit.digits(record.target)} {unit.label}" if record.target else "",
        f"{unit.digits(record.low)} to {unit.digits(record.high)}" if record.high else "",
        f"{unit.digits(record.peak)} {unit.label}",
        record.verdict,
        "" if record.turns is None else _turned(record.turns),
        ", ".join(remarks),
    )
