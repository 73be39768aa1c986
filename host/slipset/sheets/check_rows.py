"""What one row of a file of field checks says."""

import re
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from slipcore.design import Design
from slipcore.fixed import PPM
from slipcore.measurement import STATES, WOULD_NOT_SLIP
from slipcore.units import FROM_FREE, TURNS
from slipset.calibration.measure import MAX_NOTE
from slipset.calibration.pulls import Pulls
from slipset.errors import InputError
from slipset.logbook import IMPORT
from slipset.quantities import SETTING_DIMENSIONS, parse, quote, size_of, to_fixed, unit_in
from slipset.quantities._turn_words import as_setting, split_words
from slipset.sheets import _outcomes
from slipset.sheets.check_file import require_known_format
from slipset.sheets.check_pulls import read_pulls
from slipset.sheets.formulas import unguard
from slipset.sheets.layout import CHECK, FREE_SLIP
from slipset.tables.dates import Dates
from slipset.tables.table import Row, Table

_CODE = re.compile(r"[\w.:+-]{1,40}", re.ASCII)
_AS_EXPORTED = "Export it again, or clear its id to import it as a new check."


@dataclass(frozen=True)
class Origin:
    """What an export adds to a row, to put it back as it was."""

    uid: str
    history: int
    design: str  # its checksum; empty if that was not the clutch's current history
    state: int
    expected: int | None
    findings: list[str]
    source: str
    pulls: int = 1
    scatter: int = 0
    sensed: bool = False


@dataclass(frozen=True)
class CheckRow:
    where: str
    when: datetime  # as written
    clutch: str
    at: dict[str, int]
    slip: int | None  # None for an export's free-slip point
    note: str
    origin: Origin | None
    pulls: Pulls | None = None  # None where `slip` says it all
    machine: str = ""
    stand_in: dict[str, int] | None = None  # as in Measurement
    turn_words: str = ""  # a cell such as `2 flats looser`, whose sense depends on the clutch
    customer: str = ""


def _for_its_clutch(row: CheckRow, design: Design) -> CheckRow:
    if not row.turn_words or TURNS not in row.at:
        return row
    said = f"{row.where}: {quote(row.turn_words)}"
    setting, turns = as_setting(split_words(row.turn_words), row.at[TURNS], design, said)
    others = {name: value for name, value in row.at.items() if name != TURNS}
    return replace(row, at=others | {setting: turns})


def is_wrench_record(table: Table, row: Row) -> bool:
    exported = table.text(row, "format") != ""
    return exported and table.text(row, "type").lower() in ("start", "pull", "end")


def date_text(table: Table, row: Row) -> str:
    day, clock = table.text(row, "date"), table.text(row, "time")
    return f"{day} {clock}".strip() if ":" not in day and (":" in clock or not day) else day


def read_row(table: Table, row: Row, dates: Dates) -> CheckRow:
    """InputError if the row cannot be read."""
    where = table.where(row)
    table.check_shape(row)
    clutch, note, machine = (table.text(row, each) for each in ("clutch", "note", "machine"))
    more = (table.text_beside(row, each) for each in table.rivals.get("note", ()))
    note = "; ".join(filter(None, (note, *more, _outcomes.remark(table, row))))
    origin = None
    if table.text(row, "format"):
        require_known_format(row.cells["format"], where)
        if table.separator:
            clutch, note, machine = unguard(clutch), unguard(note), unguard(machine)
        origin = _origin(table, row) if table.text(row, "id") else None
    for name, text in (("date", date_text(table, row)), ("clutch", clutch)):
        if not text:
            raise InputError(
                f"{where} has no {name}.",
                f"Give every check its {name}, or take it from the row above with --fill-down.",
            )
    if len(note) > MAX_NOTE:
        raise InputError(f"{where}: the note is over {MAX_NOTE} characters long.", "Shorten it.")
    free_slip = origin and table.text(row, "type").lower() == FREE_SLIP
    row, turn_words = _without_turn_words(row)
    at, stand_in = _settings(table, row), None
    if (from_free := table.quantity(row, "from_free", "turns")) is not None:
        at, stand_in = {FROM_FREE: to_fixed(from_free)}, at
    slip, pulls = (None, None) if free_slip else read_pulls(table, row)
    if pulls and table.text(row, "format") and WOULD_NOT_SLIP in table.text(row, "findings"):
        pulls = pulls._replace(readings=[each for each in pulls.readings if each], held=True)
    when = dates.read(date_text(table, row), where)
    heading = (table.columns.get("date") or "") + (table.columns.get("time") or "")
    if not when.tzinfo and heading.upper().endswith(("UTC", "GMT")):
        when = when.replace(tzinfo=UTC)
    return CheckRow(
        *(where, when, clutch, at, slip, note, origin, pulls, machine, stand_in, turn_words),
        customer=table.text(row, "customer").strip(" -"),
    )


def _without_turn_words(row: Row) -> tuple[Row, str]:
    """The row with a plain amount in that cell, and the cell as it was."""
    for column in (TURNS, "setting"):
        cell = row.cells.get(column)
        if not isinstance(cell, str):
            continue
        words = split_words(cell)
        if words.said or (words.has_a_plus and column == TURNS):
            amount = words.amount if unit_in(words.amount) else f"{words.amount} turns"
            parse(amount, "turns", "", decimal_mark=".")  # no other setting has a direction
            return replace(row, cells={**row.cells, column: amount}), cell
    return row, ""


def _settings(table: Table, row: Row) -> dict[str, int]:
    values = {name: table.quantity(row, name, kind) for name, kind in SETTING_DIMENSIONS.items()}
    values[TURNS] = _with_flats(table, row, values[TURNS])
    at = {name: to_fixed(value) for name, value in values.items() if value is not None}
    if at or not (text := table.text(row, "setting").strip("-")):
        return at
    unit = unit_in(text) or table.unit(row, "setting") or ""
    for name, kind in SETTING_DIMENSIONS.items():
        if size_of(unit, kind):
            return {name: to_fixed(table.quantity(row, "setting", kind) or 0)}
    raise InputError(
        f"{table.where(row)}: the setting {quote(text)} has no unit that says what it is.",
        "Write it as in 6.5 Nm, 1.75 turns, 32 mm or 80 bar.",
    )


def _with_flats(table: Table, row: Row, turns: float | None) -> float | None:
    """A column of flats stands alone, or holds what is left over after the whole turns."""
    what = table.what(row, "flats") if "flats" in table.columns else ""
    in_turns = table.number(row.cells.get("flats", ""), "turns", what, "flats")
    if in_turns is None or turns is None:
        return turns if in_turns is None else in_turns
    both = f"{turns:g} turns {6 * in_turns:g} flats"
    try:
        return parse(both, "turns")
    except InputError:
        raise InputError(
            f"{what}: {both} could be a sum, or one setting given twice.",
            "Put the whole setting in one of the two columns, and leave the other empty.",
        ) from None


def _origin(table: Table, row: Row) -> Origin | None:
    """None if the columns for it were removed: the row is then a check like any other."""
    if not {"type", "history", "design", "state"} <= row.cells.keys():
        return None
    names = ("type", "id", "history", "state", "findings", "source", "pulls")
    texts = {name: table.text(row, name).strip() for name in names}
    sound = {
        "type": texts["type"].lower() in (CHECK, FREE_SLIP),
        "id": _CODE.fullmatch(texts["id"]),
        "history": re.fullmatch(r"[0-9]{1,10}(\.0)?", texts["history"]),
        "state": texts["state"].lower() in STATES,
        "findings": re.fullmatch(r"[a-z_ ]{0,200}", texts["findings"]),
        "pulls": re.fullmatch(r"([1-9](\.0)?)?", texts["pulls"]),
        "source": len(texts["source"]) <= 40 and texts["source"].isprintable(),
    }
    for name, text in texts.items():
        if not sound[name]:
            raise InputError(
                f"{table.where(row)}: {quote(text)} is no {name} that slipset exports.",
                _AS_EXPORTED,
            )
    expected_nm = table.quantity(row, "expected", "torque")
    return Origin(
        texts["id"],
        int(float(texts["history"])),
        table.text(row, "design").removesuffix(".0"),
        STATES.index(texts["state"].lower()),
        None if expected_nm is None else to_fixed(expected_nm),
        texts["findings"].split(),
        texts["source"] or IMPORT,
        int(float(texts["pulls"] or 1)),
        round(min(abs(table.quantity(row, "scatter", "share") or 0), 1000) * PPM / 100),
        table.text(row, "sensed").lower() in ("yes", "true"),
    )
