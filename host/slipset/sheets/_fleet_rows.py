"""What one row of a fleet sheet says, as the keys of a design file."""

import re
from datetime import datetime

from slipset.design._file.composing import Keys
from slipset.errors import InputError
from slipset.logbook._particulars import particular
from slipset.quantities import quote, size_of, unit_in
from slipset.sheets.formulas import unguard
from slipset.tables.cells import NOTHING, Struck
from slipset.tables.table import Row, Table

_NO_SERIAL = ("?", "??", "n/a", "na", "none", "unknown", "0")
_ROUNDED = re.compile(r"[0-9][.,][0-9]+[eE]\+[0-9]+")  # a long number, as a spreadsheet shows it
_FIGURE = re.compile(r"[-+]?[0-9][0-9 '’.,]*(?:[eE][-+]?[0-9]+)? ?([^0-9]*)")


def read_row(table: Table, row: Row) -> Keys:
    """An empty cell gives no key, so it leaves what the logbook has. InputError if it is bad."""
    table.check_shape(row)
    keys: Keys = {}
    for key in ("name", "customer", "implement", "serial", "position", "model", "kind"):
        if text := _text(table, row, key):
            keys[key] = particular(key, text)
    if keys.get("serial", "").lower() in _NO_SERIAL:
        del keys["serial"]
    if _ROUNDED.fullmatch(keys.get("serial", "")):
        raise InputError(
            f"The serial number {quote(keys['serial'])} has been rounded by the spreadsheet.",
            "Format that column as text, and enter the number again.",
        )
    more = (table.text_beside(row, each) for each in table.rivals.get("note", ()))
    if notes := "; ".join(filter(None, (_text(table, row, "note"), *more))):
        keys["notes"] = particular("notes", notes.replace("\r\n", "\n").replace("\r", "\n"))
    if nuts := _text(table, row, "nuts"):
        keys["nuts"] = re.sub(r"[.,]0+$", "", nuts)
    if _text(table, row, "service_interval"):
        keys["service_interval"] = _interval(table, row)
    machine = {key: _torque(table, row, key) for key in ("target", "limit")}
    machine |= {key: _rating(table, row, key) for key in ("gearbox", "driveline")}
    if given := {key: text for key, text in machine.items() if text}:
        keys["machines"] = [{"name": _text(table, row, "machine")} | given]
    return keys


def _text(table: Table, row: Row, column: str) -> str:
    cell = row.cells.get(column, "")
    if isinstance(cell, Struck) or (isinstance(cell, datetime) and column != "note"):
        why = "is struck out" if isinstance(cell, Struck) else "has been turned into a date"
        raise InputError(
            f"{table.what(row, column)}: {quote(table.text(row, column))} {why}.",
            "Enter it again as plain text, or clear the cell.",
        )
    text = table.text(row, column).strip()
    return "" if text in NOTHING else unguard(text) if table.separator else text


def _torque(table: Table, row: Row, column: str) -> str:
    """One figure is read with the sheet's units and decimal mark, and anything else as written."""
    text = _text(table, row, column)
    figure = _FIGURE.fullmatch(text[:80])
    if text and not (figure and (not figure[1] or size_of(figure[1], "torque"))):
        return _with_unit(table, row, column, text)
    torque_nm = table.quantity(row, column, "torque") if column in row.cells else None
    return "" if torque_nm is None else f"{torque_nm:.4f}".removesuffix(".0000") + " Nm"


def _rating(table: Table, row: Row, column: str) -> str:
    text = _text(table, row, column)
    return text and _with_unit(table, row, column, text)


def _with_unit(table: Table, row: Row, column: str, text: str) -> str:
    """A range such as 550-650 takes its column's unit."""
    unit = table.columns.get(column)
    return f"{text} {unit}" if unit and not re.search(r"[^\W\d]", text) else text


def _interval(table: Table, row: Row) -> str:
    text, heading = _text(table, row, "service_interval"), table.headings["service_interval"]
    if not (unit_in(text) or heading.unit) and "days" in heading.text.lower():
        return f"{text} days"
    days = table.quantity(row, "service_interval", "duration") or 0
    return f"{round(days)} days"
