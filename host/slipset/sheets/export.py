"""Writes the logbook as CSV, XLSX or JSON, one row at a time."""

import codecs
import csv
import itertools
import json
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

from slipcore.clutch import Clutch
from slipcore.units import METRIC
from slipset.errors import InputError
from slipset.logbook import Filter, Logbook, SavedMeasurement, SavedRecord
from slipset.outfile import replacing
from slipset.sheets.formulas import guard
from slipset.sheets.layout import FORMAT, Fields, Layout, Value, record_json
from slipset.tables import limits

CHECKS, PULLS = "checks", "pulls"
SHEET_ROWS = 1_048_576  # the most that Excel opens, with the header

_USERS_TEXT = ("clutch", "note", "source", "id", "log", "findings", "machine")
# XML cannot hold these, or does not keep them; a workbook spells them as _x000D_.
_ESCAPED_IN_XLSX = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


@dataclass
class Exported:
    checks: int = 0
    free_slip_points: int = 0
    records: int = 0
    importable: bool = True  # False if the file is past the limits of `import_checks`


@dataclass
class _Log:
    """What to write; None for a part that was not asked for."""

    measurements: Iterator[SavedMeasurement] | None
    records: Iterator[SavedRecord] | None
    layout: Layout

    def tables(self) -> Iterator[tuple[str, list[str], Iterator[Fields]]]:
        layout = self.layout
        if self.measurements:
            yield "Checks", layout.measurement_headings, map(layout.measurement, self.measurements)
        if self.records:
            yield "Pulls", layout.record_headings, map(layout.record, self.records)


def export(
    logbook: Logbook,
    path: Path,
    clutch: str | None = None,
    only: str | None = None,
    system: str = METRIC,
    progress: Callable[[int, int], None] = lambda done, total: None,
    *,
    customer: str | None = None,
) -> Exported:
    """Write the log in the format of the path's suffix. `only` is CHECKS or PULLS.

    Any file of that name is replaced: `own_files.is_export` tells whether it should be.
    """
    write = _WRITERS.get(path.suffix.lower())
    if not write:
        raise InputError(
            f"The name {path} does not say which format to write.",
            "End it in .csv, .xlsx or .json.",
        )
    clutch_id = None if clutch is None else logbook.clutch_id(clutch, customer=customer)
    wanted = Filter(clutch_id, customer=None if customer is None else logbook.customer(customer))
    done = Exported()

    def measurements() -> Iterator[SavedMeasurement]:
        for saved in logbook.measurements(clutch_id, customer=wanted.customer):
            done.checks += saved.measurement.slip is not None
            done.free_slip_points += saved.measurement.slip is None
            yield saved

    def records() -> Iterator[SavedRecord]:
        total = logbook.record_count(wanted)
        for done.records, saved in enumerate(logbook.records(wanted), 1):
            if done.records % 1000 == 0:
                progress(done.records, total)
            yield saved

    log = _Log(
        None if only == PULLS else measurements(),
        None if only == CHECKS else records(),
        Layout(system, _current(logbook)),
    )
    with replacing(path) as file:
        write(file, log)
    rows = done.checks + done.free_slip_points + done.records
    done.importable = rows < limits.MAX_ROWS and path.stat().st_size <= limits.MAX_BYTES
    if write is _write_xlsx and limits.unpacked_bytes(path) > limits.MAX_UNPACKED_BYTES:
        done.importable = False
    return done


def _current(logbook: Logbook) -> list[Clutch]:
    """Each clutch's present history and design, and no more."""
    rows = logbook.sql("SELECT name, history FROM clutches").fetchall()
    return [Clutch(name, history, logbook.design(history)) for name, history in rows]


def _write_csv(file: BinaryIO, log: _Log) -> None:
    tables = list(log.tables())
    headings = log.layout.headings(bool(log.measurements), bool(log.records))
    places = {heading: place for place, heading in enumerate(headings)}
    # Excel takes a file without the byte-order mark to be in the computer's code page.
    file.write(codecs.BOM_UTF8)
    writer = csv.writer(codecs.getwriter("utf-8")(file))
    writer.writerow(headings)
    for fields in itertools.chain.from_iterable(rows for _, _, rows in tables):
        row: list[Value] = [None] * len(headings)
        for heading, value in fields.items():
            if isinstance(value, float):
                value = _digits(value)
            elif heading in _USERS_TEXT and value:
                value = guard(str(value))
            row[places[heading]] = value
        writer.writerow(row)


def _digits(value: float) -> str:
    """Never three decimals, which could be read as thousands."""
    text = f"{value:f}".rstrip("0").rstrip(".")
    return text + "0" if text[-4:-3] == "." else text


def _write_xlsx(file: BinaryIO, log: _Log) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def start(title: str, headings: list[str]) -> Any:
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "D2"
        cells = [WriteOnlyCell(sheet, heading) for heading in headings]
        for column, cell in enumerate(cells, 1):
            cell.font = Font(bold=True)
            width = 22 if cell.value in ("date", *_USERS_TEXT) else len(str(cell.value)) + 3
            sheet.column_dimensions[get_column_letter(column)].width = max(width, 12)
        sheet.append(cells)
        return sheet

    def as_cell(value: Value) -> Any:
        if not isinstance(value, str):
            return value
        text = _ESCAPED_IN_XLSX.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
        if not text.startswith(("=", "+", "-", "@", "#")):
            return text or None
        cell = WriteOnlyCell(sheet, text)
        cell.data_type, cell.quotePrefix = "s", True
        return cell

    book = Workbook(write_only=True)
    try:
        for title, headings, rows in log.tables():
            sheet = start(title, headings)
            for count, fields in enumerate(rows):
                full_sheets, row = divmod(count, SHEET_ROWS - 1)
                if full_sheets and not row:
                    sheet = start(f"{title} {full_sheets + 1}", headings)
                sheet.append([as_cell(fields.get(heading)) for heading in headings])
    except BaseException:
        for sheet in book.worksheets:  # left open, each prints a traceback as Python exits
            with suppress(Exception):
                sheet.close()
        raise
    book.save(file)


def _write_json(file: BinaryIO, log: _Log) -> None:
    parts: dict[str, Iterable[object]] = {
        "measurements": map(log.layout.measurement_json, log.measurements or ()),
        "records": map(record_json, log.records or ()),
    }
    file.write(b'{"slipset_format": %d' % FORMAT)
    for name, items in parts.items():
        file.write(f',\n"{name}": ['.encode())
        for count, item in enumerate(items):
            file.write((",\n" if count else "\n").encode() + json.dumps(item).encode())
        file.write(b"\n]")
    file.write(b"}\n")


_WRITERS = {".csv": _write_csv, ".xlsx": _write_xlsx, ".json": _write_json}
