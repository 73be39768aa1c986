"""Opens a file of field checks: a workshop's own sheet, or any export of slipset's."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path

from slipset.errors import InputError
from slipset.logbook.measurements import FROM_FREE_KEY
from slipset.quantities import quote
from slipset.sheets import _outcomes
from slipset.sheets.check_columns import DIMENSIONS, EXPORTED, PULLS, READINGS, WANTED
from slipset.sheets.check_rivals import may_be_slip
from slipset.sheets.layout import FORMAT, FORMATS
from slipset.sheets.own_files import own_headings
from slipset.tables.cells import Cell
from slipset.tables.limits import MAX_BYTES
from slipset.tables.reader import read_tables
from slipset.tables.table import Row, Table
from slipset.textfile import read_text

# Column: its key in a JSON export, and that key's unit.
_JSON_KEYS = {
    "date": ("time", None),
    "nut_torque": ("nut_torque_nm", "Nm"),
    "turns": ("turns", None),
    "spring_length": ("spring_length_mm", "mm"),
    "pressure": ("pressure_bar", "bar"),
    "slip_torque": ("slip_nm", "Nm"),
    "expected": ("expected_nm", "Nm"),
    "design": ("current_design", None),
    "from_free": (FROM_FREE_KEY, None),
    "scatter": ("scatter_percent", "%"),
    **{name: (name, None) for name in ("clutch", "note", "type", "id", "history", "state")},
    **{name: (name, None) for name in ("findings", "source", "pulls", "sensed", "machine")},
}


def open_checks(
    path: Path,
    clutch_names: Iterable[str],
    decimal_mark: str | None,
    encoding: str | None,
    columns: Mapping[str, str] | None = None,
) -> list[Table]:
    if path.suffix.lower() == ".json":
        return [_json_table(path)]
    found = read_tables(
        path,
        WANTED,
        decimal_mark,
        encoding,
        clutch_names,
        _has_slip,
        columns=columns,
        worth_watching=lambda heading: may_be_slip(heading) or _outcomes.may_tell(heading),
    )
    tables = [table for table in found if not _missing(table)]
    if not tables:
        others = ", ".join(map(quote, found[0].unused[:12]))
        raise InputError(
            f"{path} has no column for {_missing(found[0])}."
            + (f" Its other columns are {others}." if others else ""),
            "Head the columns: date, clutch, nut torque (or turns, spring length, pressure), "
            "slip torque (or force and lever), note. Or name your own heading, as in "
            '--column "slip torque (Nm)=HEADING". If it lists a fleet, add --clutches.',
        )
    for table in tables:
        table.words, table.dimensions = tuple(WANTED.keys() - DIMENSIONS.keys()), DIMENSIONS
        table._outcomes = [each for each in table.watched if _outcomes.may_tell(each)]
        table.watched = [each for each in table.watched if may_be_slip(each)]
        if "format" in table.columns or set(table.chosen) & set(READINGS):
            table.watched = []  # there is no doubt which column counts
        _note_unused(table)
    for table in found:
        if missing := _missing(table):
            tables[0].notes.append(f"Sheet {quote(table.sheet)} was skipped: it lacks {missing}.")
    return tables


def require_known_format(version: Cell, where: str) -> None:
    if str(version).removesuffix(".0") not in map(str, FORMATS):
        raise InputError(
            f"{where} is not in an export format up to {FORMAT}, the newest that this slipset "
            "reads.",
            "Upgrade slipset.",
        )


def _note_unused(table: Table) -> None:
    """With those that slipset knows, but has no use for in this file."""
    notes = [each.text for each in table.rivals.get("note", ())]  # a row's note joins them all
    table.unused = [each for each in table.unused if each not in notes]
    if "format" in table.columns:
        ours = own_headings()
        table.unused = [each for each in table.unused if each not in ours]
    else:
        idle = {*EXPORTED, *(() if "lever_weight" in table.columns else ("direction",))}
        table.unused += [each.text for name, each in table.headings.items() if name in idle]
    table.note_unused()


def _has_slip(table: Table) -> bool:
    has = table.columns.keys()
    return bool(has & {"slip_torque", *PULLS}) or has >= {"force", "lever"}


def _missing(table: Table) -> str:
    has = table.columns.keys()
    is_pulls = "format" in has and "id" not in has  # of an export
    needs = {
        "the date": "date" in has or "time" in has,
        "the clutch": "clutch" in has,
        "the slip torque": _has_slip(table) or is_pulls,
    }
    return " or ".join(name for name, met in needs.items() if not met)


def _json_table(path: Path) -> Table:
    export_again = "Write one with `slipset export`, or import the checks from CSV, XLSX or ODS."
    try:
        plain = json.loads(read_text(path, MAX_BYTES), parse_int=float)
    except (ValueError, RecursionError) as error:
        place = f", at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(f"{path} is not valid JSON{place}.", export_again) from None
    if not isinstance(plain, dict) or "slipset_format" not in plain:
        raise InputError(f"{path} is not a slipset export.", export_again)
    require_known_format(plain["slipset_format"], str(path))
    items = plain.get("measurements")
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise InputError(f'{path} has no list of "measurements".', export_again)
    rows = [
        Row(
            number,
            {name: _cell(item.get(key)) for name, (key, _) in _JSON_KEYS.items()}
            | {"format": str(FORMAT)},
        )
        for number, item in enumerate(items, 1)
    ]
    return Table({name: unit for name, (_, unit) in _JSON_KEYS.items()}, rows, decimal_mark=".")


def _cell(value: object) -> Cell:
    if isinstance(value, list):
        return " ".join(map(str, value))
    return value if isinstance(value, float) else "" if value is None else str(value)
