"""Imports a file of field checks: all of it or none."""

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from slipcore.units import METRIC
from slipset._plurals import plural
from slipset.errors import InputError
from slipset.logbook import Logbook, SavedMeasurement
from slipset.quantities import quote
from slipset.sheets.check_columns import READINGS
from slipset.sheets.check_file import open_checks
from slipset.sheets.check_merge import KNOWN, NEW, Merge
from slipset.sheets.check_rows import (
    CheckRow,
    _for_its_clutch,
    date_text,
    is_wrench_record,
    read_row,
)
from slipset.tables.cells import is_void
from slipset.tables.dates import Dates
from slipset.tables.other_rows import note_skipped
from slipset.tables.table import Row, Table

_MOST_ALARMS = 50


@dataclass
class Imported:
    new: list[tuple[str, SavedMeasurement]] = field(default_factory=list)  # after where it stood
    duplicates: int = 0
    updated: int = 0  # already known, but adopted or withdrawn in the file
    warnings: list[str] = field(default_factory=list)

    @property
    def checks(self) -> int:
        return sum(each.measurement.slip is not None for _, each in self.new)


class _DryRun(Exception):
    """Undoes the transaction."""


class _BadRows:
    def __init__(self) -> None:
        self.places: dict[str, int] = {}  # where a row stands: its place in the file
        self._errors: dict[str, InputError] = {}

    @contextmanager
    def noting(self, where: str) -> Iterator[None]:
        self.places.setdefault(where, len(self.places))
        try:
            yield
        except InputError as error:
            self._errors[where] = error

    def refuse(self, path: Path, notes: list[str]) -> None:
        if not self._errors:
            return
        count = len(self._errors)
        lines = [f"{path} has {count} bad {plural('row', count)}, so nothing was imported."]
        said = None
        for where in sorted(self._errors, key=self.places.__getitem__):
            error = self._errors[where]
            cause = error.cause if error.cause.startswith(where) else f"{where}: {error.cause}"
            lines.append(f"  {cause}" + (f" {error.next_step}" if error.next_step != said else ""))
            said = error.next_step
        raise InputError(
            "\n".join(lines + notes), "Put these right and import the whole file again."
        )


def import_checks(
    logbook: Logbook,
    path: Path,
    *,
    dry_run: bool = False,
    date_order: str | None = None,
    decimal_mark: str | None = None,
    encoding: str | None = None,
    system: str = METRIC,
    progress: Callable[[int, int], None] = lambda done, total: None,
    columns: Mapping[str, str] | None = None,
    fill_down: bool = False,
    sure: bool = False,
) -> Imported:
    """Log the file's checks, or raise an InputError that names every bad row.

    `date_order` is one of `dates.ORDERS`, `decimal_mark` "." or ","; `system` is for messages.
    `columns` is as for `read_table`. With `fill_down`, an empty date or clutch is the one above.
    With `sure`, levers and units are not questioned.
    """
    result, bad = Imported(), _BadRows()
    tables = open_checks(path, logbook.names(retired=True), decimal_mark, encoding, columns)
    for table in tables:
        _keep_checks(table, fill_down)
    rows = [row for table in tables for row in _rows(table, date_order, bad, result.warnings)]
    alarms: dict[str, list[str]] = {}
    now, done = int(time.time()), 0
    with suppress(_DryRun), logbook.transaction():
        for clutch_id, its_rows in _by_clutch(logbook, rows, bad, result.warnings).items():
            saved, readable = logbook._as_stored(clutch_id), []
            for row in its_rows:
                with bad.noting(row.where):
                    readable.append(_for_its_clutch(row, saved.clutch.design))
            if not readable:
                continue
            merge = Merge(logbook, saved, readable, now, system, sure)
            # An export's own rows first: the others are judged by the line that they give.
            for row, made in sorted(
                merge.planned, key=lambda each: (not each[0].origin, each[1].time)
            ):
                with bad.noting(row.where):
                    outcome, stored = merge.add(row, made)
                    if outcome == NEW:
                        result.new.append((row.where, stored))
                    elif outcome == KNOWN:
                        result.duplicates += 1
                    else:
                        result.updated += 1
                progress(done := done + 1, len(rows))
            merge.finish()
            result.warnings += merge.notes
            alarms |= merge.alarms
        bad.refuse(path, [note for table in tables for note in table.notes])
        if dry_run:
            raise _DryRun
    result.new.sort(key=lambda each: bad.places[each[0]])
    result.warnings = list(dict.fromkeys(result.warnings)) + _alarms(result, alarms)
    return result


def _alarms(result: Imported, alarms: dict[str, list[str]]) -> list[str]:
    """The newest checks first, since they say how the clutches stand now."""
    newest = sorted(result.new, key=lambda each: -each[1].measurement.time)
    said = [
        f"{where} ({saved.clutch}): {' '.join(alarms[where])}"
        for where, saved in newest
        if alarms.get(where)
    ]
    if (more := len(said) - _MOST_ALARMS) > 0:
        said[_MOST_ALARMS:] = [
            f"Older checks with such warnings: {more}. "
            "See `slipset due` and `slipset history CLUTCH`."
        ]
    return said


def _keep_checks(table: Table, fill_down: bool) -> None:
    """Leaves out the wrenches' records, and rows that are only made ready for a check."""

    def is_check(row: Row) -> bool:
        own = [name for name in ("date", "time", *READINGS) if name not in row.merged]
        return not all(is_void(row.cells.get(name, "")) for name in own)

    rows = [row for row in table.rows if not is_wrench_record(table, row)]
    table.rows = list(filter(is_check, rows))
    note_skipped(table, [row for row in rows if not is_check(row)], "no date and no reading")
    for place in range(1, len(table.rows) if fill_down else 0):
        above, row = table.rows[place - 1 : place + 1]
        empty = [name for name in ("date", "clutch") if row.cells.get(name) in ("", '"', "〃")]
        table.rows[place] = replace(row, cells=row.cells | {n: above.cells[n] for n in empty})


def _rows(table: Table, order: str | None, bad: _BadRows, warnings: list[str]) -> list[CheckRow]:
    dates, rows = Dates([date_text(table, row) for row in table.rows], order), []
    for row in table.rows:
        with bad.noting(table.where(row)):
            rows.append(read_row(table, row, dates))
    warnings += table.notes + ([dates.note] if dates.note else [])
    return rows


def _by_clutch(
    logbook: Logbook, rows: list[CheckRow], bad: _BadRows, warnings: list[str]
) -> dict[int, list[CheckRow]]:
    customers = logbook.customers()

    @cache
    def find(name: str, customer: str, history: int | None) -> int | InputError:
        # An export's history still finds a clutch that was renamed since.
        if history and (owner := logbook.owner(history)):
            if logbook.find(name) != owner.id:
                warnings.append(f"The export's {quote(name)} is {quote(owner.name)} here.")
            return owner.id
        try:
            # A workshop may keep a column of customers that its logbook knows nothing of.
            return logbook.clutch_id(name, customer=customer if customer and customers else None)
        except InputError as error:
            return error

    grouped: dict[int, list[CheckRow]] = {}
    for row in rows:
        with bad.noting(row.where):
            found = find(row.clutch, row.customer, row.origin.history if row.origin else None)
            if isinstance(found, InputError):
                raise InputError(found.cause, found.next_step)
            grouped.setdefault(found, []).append(row)
    return grouped
