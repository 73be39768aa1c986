"""Fills the templates and writes the file."""

import re
import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from slipcore import __version__
from slipcore.clutch import Clutch
from slipcore.fixed import decimal
from slipcore.line import fit
from slipcore.measurement import ADOPTED, STATES
from slipcore.units import METRIC, SCALE, SLIP, Unit, flats
from slipset import advice
from slipset.advice._status import reason_words, status_words, warnings_in_words
from slipset.advice.words import _day
from slipset.calibration._checked import passed_check
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.logbook.due import UNSAFE
from slipset.outfile import replacing
from slipset.quantities import show
from slipset.report._service_record import ServiceRecord
from slipset.report._turns_table import in_quarters
from slipset.report._worksheet import Worksheet, worksheet_for
from slipset.report.clutch import clutch_page
from slipset.report.workshop import workshop_page


class _Contents(NamedTuple):
    """What the report of one clutch holds."""

    has_card: bool = True
    worksheet: Worksheet | None = None
    no_worksheet: InputError | None = None  # why a clutch that was never checked gets none


def render(
    logbook: Logbook,
    clutch: str | None = None,
    targets: Sequence[int] = (),
    system: str = METRIC,
    now: int | None = None,
    *,
    machine: str | None = None,
    scale: int | None = None,
    customer: str | None = None,
) -> str:
    """The page of one clutch, with these slip torques added to its card, or of the workshop.

    Until a check is adopted it has a worksheet, for `machine` or else for the first target.
    """
    now = int(time.time()) if now is None else now
    if clutch is None:
        page = workshop_page(logbook, system, now, customer)
        return _environment(system).get_template("workshop.html").render(page, now=now)
    contents = _contents(logbook, clutch, targets, system, now, machine=machine, scale=scale)
    if contents.worksheet and not contents.has_card:
        return render_worksheet(contents.worksheet, now)
    saved = logbook.clutch(clutch)
    if contents.worksheet and not fit(saved.clutch.design, saved.clutch.measurements).settings:
        targets = ()  # only the worksheet can reach them
    page = clutch_page(logbook, saved, targets, system, now)
    page |= {"sheet": contents.worksheet, "no_worksheet": contents.no_worksheet}
    return _environment(system).get_template("clutch.html").render(page, now=now)


def render_worksheet(sheet: Worksheet, now: int | None = None) -> str:
    """A page with the worksheet alone."""
    template = _environment(sheet.system).get_template("worksheet_page.html")
    return template.render(sheet=sheet, now=int(time.time()) if now is None else now)


def write_report(
    logbook: Logbook,
    path: Path | str,
    clutch: str | None = None,
    targets: Sequence[int] = (),
    system: str = METRIC,
    *,
    machine: str | None = None,
    scale: int | None = None,
    customer: str | None = None,
) -> None:
    _write(
        Path(path),
        render(logbook, clutch, targets, system, machine=machine, scale=scale, customer=customer),
    )


def write_service_record(path: Path, record: ServiceRecord) -> None:
    template = _environment(record.system).get_template("service_record.html")
    _write(path, template.render(record._asdict()))


def write_worksheet(path: Path, sheet: Worksheet) -> None:
    _write(path, render_worksheet(sheet))


def _contents(
    logbook: Logbook,
    clutch: str,
    targets: Sequence[int],
    system: str,
    now: int | None = None,
    *,
    machine: str | None,
    scale: int | None = None,
) -> _Contents:
    saved = logbook.clutch(clutch)
    known = saved.clutch
    checked = any(each.slip and each.state == ADOPTED for each in known.measurements)
    if checked and (fit(known.design, known.measurements).known or passed_check(logbook, saved)):
        return _Contents()  # the card has a setting to give
    target = machine or (targets[0] if targets else None)
    try:
        sheet = worksheet_for(logbook, clutch, target, scale=scale, system=system, now=now)
    except InputError as why:
        if targets and advice.tightening(known.design) == "raises" and _is_all_unknown(known):
            raise  # the card could not give that target either
        return _Contents(no_worksheet=why)
    return _Contents(has_card=not _is_all_unknown(known), worksheet=sheet)


def _is_all_unknown(clutch: Clutch) -> bool:
    """Whether a card would have no setting to give, and a report nothing to show."""
    design = clutch.design
    return not (design.curves or design.makers_setting or design.summary or clutch.measurements)


def _write(path: Path, page: str) -> None:
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(
            f"A report is a web page, but {path} does not end in .html.",
            "Name it as in mower.html. For a PDF, open that in a browser and print it.",
        )
    with replacing(path) as file:
        file.write(page.encode(errors="replace"))


def default_name(clutch: str | None, what: str = "report") -> Path:
    """A file name that any system allows."""
    stem = "workshop" if clutch is None else re.sub(r"\W+", "-", clutch).strip("-") or "clutch"
    return Path(f"{stem}-{what}.html")


def _environment(system: str) -> Environment:
    environment = Environment(
        loader=PackageLoader("slipset.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    slip = Unit(SLIP, system)
    environment.filters |= {
        "day": _day,
        "clock": lambda seconds: time.strftime("%H:%M", time.localtime(seconds)),
        "slip": lambda value: f"{slip.digits(value)}\N{NO-BREAK SPACE}{slip.label}",
        "band": lambda ends: f"{'–'.join(map(slip.digits, ends))} {slip.label}",
        "flats": flats,
        "quarters": in_quarters,
        "reading": lambda value: decimal(value, Unit(SCALE, system).places),
        "words": advice.in_words,
        "warnings": warnings_in_words,
    }
    environment.globals |= {
        "advice": advice,
        "show": partial(show, system=system),
        "unit": partial(Unit, system=system),
        "states": STATES,
        "urgent": (*UNSAFE, "worn"),
        "status_words": status_words,
        "reason_words": reason_words,
        "version": __version__,
    }
    return environment
