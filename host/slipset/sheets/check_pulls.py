"""The readings in one row of field checks: a slip torque, a force on a lever, or several."""

import re
from statistics import fmean
from typing import NamedTuple

from anyascii import anyascii

from slipcore import lever
from slipset.calibration.pulls import Pulls
from slipset.errors import InputError
from slipset.quantities import dimension_of, quote, to_fixed, unit_in
from slipset.quantities._lists import refuse_if_two_pulls, split_list, without_held
from slipset.sheets.check_columns import PULLS, READINGS
from slipset.sheets.check_rivals import refuse_rivals
from slipset.tables.cells import NOTHING, Cell
from slipset.tables.table import Row, Table

_AGREES = 0.03
_HELD = re.compile(
    r"(?:(?:would|did|does|will|wo)(?: not|n'?t) slip|no slip|not slipped|held|stuck|seized"
    r"|neprokl\w+|bez prokluzu|zadren\w|drzi"
    r"|rutschte? nicht(?: durch)?|nicht (?:durch)?gerutscht|kein (?:durch)?rutschen|fest|(?=>))"
    r"(?:[ ,:.]*(?:at|to|pri|bei|>=?)? ?(\d.*))?[.!]?",
    re.IGNORECASE,
)
_WAYS = {
    word: way
    for way, words in {
        lever.DOWN: "down, downward, downwards, dolu, unten, nach unten, abwarts",
        lever.UP: "up, upward, upwards, nahoru, vzhuru, oben, nach oben, aufwarts",
        lever.SIDEWAYS: "sideways, horizontal, do strany, vodorovne, seitlich, seitwarts",
    }.items()
    for word in words.split(", ")
}


class _Readings(NamedTuple):
    values: list[float]
    dimension: str  # torque or force
    unit: str
    held: bool


def read_pulls(table: Table, row: Row) -> tuple[int, Pulls]:
    """The slip torque as the row has it, by which the check is known, and its pulls."""
    where = table.where(row)
    torques = _column(table, row, "slip_torque", "torque")
    forces = _column(table, row, "force", "force")
    numbered = _numbered(table, row)
    length_mm = table.quantity(row, "lever", "length")
    held = any(each.held for each in (torques, forces, numbered))
    if held and any(each.values and not each.held for each in (torques, numbered)):
        raise InputError(
            f"{where} has both a slip and a pull that would not slip.",
            "Give each a row of its own.",
        )
    if numbered.values and "pull_1" not in table.columns:  # force, force 2, force 3
        first = forces if numbered.dimension == "force" else torques
        numbered.values[:0] = first.values
        first.values.clear()
    source = (
        numbered
        if numbered.values
        else forces
        if forces.values and length_mm is not None
        else torques
    )
    if source.dimension == "force" and length_mm is None:
        raise InputError(f"{where} has forces but no lever.", "Give the lever's length.")
    if not source.values and (forces.values or not held):
        raise InputError(
            f"{where} has no slip torque.", "Give the slip torque, or both force and lever."
        )
    pulls = Pulls([to_fixed(each) for each in source.values], held=held)
    by_pulls_nm = fmean(source.values or [0])
    if source.dimension == "force" and length_mm is not None:
        pulls = _on_lever(table, row, pulls, source.unit, length_mm)
        by_pulls_nm *= length_mm / 1000
    slip = pulls.breakaway().slip
    # A sheet's own figure may be the plain mean, with a stuck first slip and the lever's weight in.
    stated = [(each, "slip torque") for each in torques.values if source is not torques]
    if source is numbered and length_mm:
        stated += [(each * length_mm / 1000, "force on the lever") for each in forces.values]
    for stated_nm, name in stated:
        spread = [by_pulls_nm, slip / to_fixed(1)]
        if all(abs(each - stated_nm) > _AGREES * stated_nm for each in spread):
            others = "the pulls" if source is numbered else "force and lever"
            raise InputError(
                f"{where}: the {name} is {stated_nm:.0f} N·m, "
                f"but {others} give {spread[1]:.0f} N·m.",
                "Clear the one that is wrong.",
            )
    if table.watched and min(source.values, default=0) > 0:
        each_nm = [by_pulls_nm * each / fmean(source.values) for each in source.values]
        column = next(name for name in READINGS if name in table.headings)
        refuse_rivals(table, row, [by_pulls_nm, slip / to_fixed(1), *each_nm], column)
    if stated:
        return to_fixed(stated[0][0]), pulls
    return to_fixed(by_pulls_nm) if is_plain(pulls) else slip, pulls


def is_plain(pulls: Pulls) -> bool:
    """Whether there is nothing to work out but force times length."""
    return len(pulls.readings) == 1 and not pulls.own_weight


def _on_lever(table: Table, row: Row, pulls: Pulls, force_unit: str, length_mm: float) -> Pulls:
    if min(*pulls.readings, length_mm) <= 0:
        raise InputError(
            f"{table.where(row)}: force and lever must be above zero.", "Check the numbers."
        )
    weight_n, way = table.quantity(row, "lever_weight", "force") or 0, lever.SIDEWAYS
    if weight_n:
        said = table.text(row, "direction")
        if (word := anyascii(said).lower()) not in _WAYS:
            raise InputError(
                f"{table.where(row)} has a lever weight, and "
                f"{f'the direction {quote(said)}' if said else 'no direction'}.",
                "Give a column `direction`: down adds the weight, up takes it off, "
                "and sideways leaves it out.",
            )
        way = _WAYS[word]
    return pulls._replace(
        length=to_fixed(length_mm),
        own_weight=to_fixed(weight_n),
        way=way,
        force_unit=force_unit,
        length_unit=unit_in(table.text(row, "lever")) or table.unit(row, "lever") or "",
    )


def _numbered(table: Table, row: Row) -> _Readings:
    """Of `pull 1`, `pull 2` and so on, which may be torques or forces."""
    names = [name for name in PULLS if name in table.columns]
    found: list[_Readings] = []
    for name in names:
        if row.cells[name] not in NOTHING:
            # The heading of the first may give the unit for all.
            first = [table.columns[each] for each in (*names, "force") if each in table.columns]
            shared = next(filter(None, first), None) if not table.columns[name] else None
            shared = shared or (
                None if "force" in table.columns else table.columns.get("slip_torque")
            )
            units = (unit_in(table.text(row, name)), table.unit(row, name), shared)
            dimensions = (dimension_of(unit or "", ("torque", "force")) for unit in units)
            found.append(
                _column(table, row, name, next(filter(None, dimensions), "torque"), shared)
            )
    if len({(each.dimension, each.held) for each in found}) > 1:
        raise InputError(
            f"{table.where(row)} has pulls of different kinds.",
            "Give them all as forces or all as torques. One that would not slip needs its own row.",
        )
    values = [value for each in found for value in each.values]
    return found[0]._replace(values=values) if found else _Readings([], "torque", "", False)


def _column(
    table: Table, row: Row, column: str, dimension: str, shared_unit: str | None = None
) -> _Readings:
    cell: Cell = row.cells.get(column, "")
    parts, held, some_held = [cell], None, False
    if isinstance(cell, str) and cell not in NOTHING:
        held = _HELD.fullmatch(anyascii(cell[:200]))
        listed = without_held(cell) or cell
        some_held = listed != cell
        parts = [held[1] or ""] if held else [*split_list(listed, bare_commas=False)]
        if len(parts) == 1 and column not in PULLS and "," in cell and not table._has_commas(cell):
            hint = " If the file's decimal mark is a comma, give --decimal comma."
            refuse_if_two_pulls(cell, table.what(row, column), hint)
    unit = (table.unit(row, column, dimension) if cell not in NOTHING else None) or shared_unit
    if held or some_held or len(parts) > 1 or shared_unit:
        values = [table.number(part, dimension, table.what(row, column), unit) for part in parts]
    else:
        values = [table.quantity(row, column, dimension)]
    typed = unit_in(parts[-1]) if isinstance(parts[-1], str) and parts[-1] else ""
    known = [each for each in values if each is not None]
    return _Readings(known, dimension, typed or unit or "", bool(held or some_held))
