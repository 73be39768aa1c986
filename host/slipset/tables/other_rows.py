"""Tells a table's data from the other rows under its header: totals, and idle formulas."""

import itertools
import math
import re
from datetime import datetime

from anyascii import anyascii

from slipset.tables.cells import NOTHING, Cell, is_void
from slipset.tables.dates import readings
from slipset.tables.table import Row, Table

_TOTAL = (
    r"(grand |sub ?)?(totals?|sum|average|avg|mean)|celkem|celkovy soucet|(mezi)?soucet|suma|prumer"
    r"|(gesamt|zwischen)?summe|(ins)?gesamt(ergebnis)?|ergebnis|mittel(wert)?|durchschnitt"
)
_STATISTIC = r"|count|median|min(imum)?|max(imum)?|st(d|andard)?\.? ?dev(iation)?|pocet|anzahl"
_ONLY_LABEL = re.compile(rf"({_TOTAL}):?")
_FIRST_LABEL = re.compile(rf"({_TOTAL}{_STATISTIC})\b")
_NUMBER = re.compile(r"[-+]?[0-9 ]*([.,][0-9]+)?")
_SHOWN = 5


def is_total(cells: list[Cell], row: Row) -> bool:
    """Whether it is labelled as a total, an average or the like."""
    filled = [cell for cell in cells if cell not in NOTHING]
    words = [each for each in filled if isinstance(each, datetime) or _number(each) is None]
    label = anyascii(words[0][:40]).lower() if words and isinstance(words[0], str) else ""
    if len(words) == 1 and _ONLY_LABEL.fullmatch(label):
        return True
    if not _FIRST_LABEL.match(label) or filled[0] is not words[0]:
        return False
    # A clutch may be called "Max 200", and a spring's point "max load".
    dated = any(isinstance(each, datetime) or readings(str(each)) for each in words)
    return not dated and any(
        cell in NOTHING or cell is words[0] for name, cell in row.cells.items() if name != "note"
    )


def drop_leftovers(table: Table) -> None:
    """Takes out formulas filled down past the data, and totals with no label."""
    idle = list(filter(_all_void, table.rows))
    last = list(itertools.takewhile(_all_void, reversed(table.rows)))
    # One row of zeros is a measurement, such as a spring at rest.
    numbers = {row.number for row in idle if not _all_zero(row)}
    numbers |= {row.number for row in last} if len(last) > 1 else set()
    said = [row for row in idle if row.number in numbers and any(map(_shows, row.cells.values()))]
    table.rows = [row for row in table.rows if row.number not in numbers]
    note_skipped(table, said, "only zeros or errors")
    for count in (3, 2, 1):
        data, below = table.rows[:-count], table.rows[-count:]
        if len(data) > 1 and all(_sums_up(row, data) for row in below):
            table.rows = data
            note_skipped(table, below, "only totals")
            break


def note_skipped(table: Table, rows: list[Row], holding: str) -> None:
    if not rows:
        return
    runs = []
    for _, run in itertools.groupby(enumerate(rows), lambda each: each[1].number - each[0]):
        first, *others = (row.number for _, row in run)
        runs.append(f"{first} to {others[-1]}" if others else str(first))
    listed = ", ".join(runs[:_SHOWN])
    if len(runs) > _SHOWN:
        listed += " and more"
    if len(rows) > 1:
        note = f"{table.on_sheet('Row')}s {listed} hold {holding} and were skipped."
    else:
        note = f"{table.on_sheet('Row')} {listed} holds {holding} and was skipped."
    table.notes.append(note)


def _all_void(row: Row) -> bool:
    return all(map(is_void, row.cells.values()))


def _all_zero(row: Row) -> bool:
    shown = [cell for cell in row.cells.values() if _shows(cell)]
    return len(shown) > 1 and not any(str(cell).startswith("#") for cell in shown)


def _shows(cell: Cell) -> bool:
    return cell not in NOTHING


def _sums_up(row: Row, data: list[Row]) -> bool:
    """Whether the row is empty under the first column, and else the sums or means of the data."""
    first = next(cell for name, cell in row.cells.items() if name != "note")
    if first not in NOTHING or row.merged:
        return False
    for name, cell in row.cells.items():
        if _shows(cell):
            above = [each for other in data if (each := _number(other.cells[name])) is not None]
            value = _number(cell)
            if value is None or len(above) < 2:
                return False
            totals = (sum(above), sum(above) / len(above))
            if not any(math.isclose(value, total, rel_tol=0.002) for total in totals):
                return False
    return True


def _number(cell: Cell) -> float | None:
    if isinstance(cell, str) and _NUMBER.fullmatch(cell) and any(map(str.isdigit, cell)):
        return float(cell.replace(" ", "").replace(",", "."))
    return cell if isinstance(cell, float) else None
