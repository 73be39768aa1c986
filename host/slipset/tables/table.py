"""A table read from a file, and the quantities in its cells."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property

from slipset.errors import InputError
from slipset.quantities import dimension_of, parse, quote, size_of, unit_in
from slipset.quantities.numbers import tidy
from slipset.quantities.units import DIMENSIONS
from slipset.tables.cell_units import Stated, agreed_unit, is_system
from slipset.tables.cells import NOTHING as NOTHING
from slipset.tables.cells import Cell, Formatted, is_void
from slipset.tables.header import Heading, unit_of

_NUMBER = re.compile(r"[-+]? ?([0-9 '’.,]*[0-9])(?:[eE][-+]?[0-9]+)? ?(\D*)")
_TWO_WAYS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_RIVALS_AGREE = 0.01
_NAMED = 12
DECIMAL_MARKS = {"point": ".", "comma": ","}
_MARK_NAMES = {mark: name for name, mark in DECIMAL_MARKS.items()}


@dataclass(frozen=True)
class Row:
    """`cells` has every column found: text, or a workbook's own number or date. Empty is ""."""

    number: int
    cells: dict[str, Cell]
    spills: bool = False  # it has more cells than the header, so they may have shifted
    merged: tuple[str, ...] = ()  # columns whose cell is merged with one in a row above
    beside: dict[int, Cell] = field(default_factory=dict)  # in rival, unit and watched columns


@dataclass
class Table:
    """`notes` are for the user: what was skipped or inferred while reading."""

    columns: dict[str, str | None]  # name: the unit in its heading
    rows: list[Row]
    sheet: str | None = None  # its title, in a workbook of several
    separator: str | None = None  # None unless it was read from separated text
    decimal_mark: str | None = None  # as stated by the user
    words: tuple[str, ...] = ()  # columns that hold no quantities
    notes: list[str] = field(default_factory=list)
    headings: dict[str, Heading] = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)  # the other columns' headings
    rivals: dict[str, list[Heading]] = field(default_factory=dict)  # as in Header
    unit_columns: dict[Heading, str | None] = field(default_factory=dict)  # likewise
    watched: list[Heading] = field(default_factory=list)  # unused, but their cells are kept
    chosen: tuple[str, ...] = ()  # columns whose heading the user named
    # What the columns may measure, as in "torque force", where a column's name does not say.
    dimensions: Mapping[str, str] = field(default_factory=lambda: {"deflection": "length"})
    _outcomes: list[Heading] = field(default_factory=list, init=False)  # kept as `watched` are

    def on_sheet(self, word: str) -> str:
        return f"Sheet {quote(self.sheet)}, {word.lower()}" if self.sheet else word

    def where(self, row: Row) -> str:
        return f"{self.on_sheet('Row')} {row.number}"

    def note_unused(self) -> None:
        if self.unused:
            more = len(self.unused) - _NAMED
            listed = ", ".join(map(quote, self.unused[:_NAMED]))
            if more > 0:
                listed += f" and {more} more"
            if len(self.unused) > 1:
                unused = f"{self.on_sheet('Column')}s {listed} were not used."
            else:
                unused = f"{self.on_sheet('Column')} {listed} was not used."
            self.notes.append(f'{unused} To use one, give --column "NAME=HEADING".')

    def text(self, row: Row, column: str) -> str:
        return _text(row.cells.get(column, ""))

    def text_beside(self, row: Row, heading: Heading) -> str:
        """Of a rival, a column of units or a watched one."""
        return _text(row.beside[heading.place])

    def check_shape(self, row: Row) -> None:
        if row.spills:
            raise InputError(
                f"{self.where(row)} has more cells than the header.",
                'Put quotation marks around a cell that holds the separator, as in "6,5".',
            )

    def quantity(self, row: Row, column: str, dimension: str) -> float | None:
        """A cell in base units; None if it is empty. A unit in the cell beats the heading's."""
        self.check_shape(row)
        cell = row.cells.get(column, "")
        if cell in NOTHING and column not in self.rivals:
            return None
        what = self.what(row, column)
        unit = self.unit(row, column, dimension)
        value = self.number(cell, dimension, what, unit)
        for rival in self.rivals.get(column, ()):
            other = row.beside[rival.place]
            if is_void(other) or not _digits(_text(other)):
                continue  # it holds something else, as `scale` may hold the scale's name
            its_unit = other.unit if isinstance(other, Formatted) else rival.unit or unit
            if not size_of(unit_in(_text(other)) or its_unit or dimension, dimension):
                continue
            its_value = self.number(other, dimension, what, its_unit) or 0
            if value is None or not math.isclose(value, its_value, rel_tol=_RIVALS_AGREE):
                choice = f"{column.replace('_', ' ')}={rival.text}"
                raise InputError(
                    f"{what}: {quote(self.headings[column].text)} has {_text(cell) or 'nothing'}, "
                    f"but {quote(rival.text)} has {_text(other)}.",
                    f"Say which column counts, as in --column {quote(choice)}.",
                )
        return value

    def what(self, row: Row, column: str) -> str:
        return f"{self.where(row)}, {column.replace('_', ' ')}"

    def unit(self, row: Row, column: str, dimension: str | None = None) -> str | None:
        """The unit for a bare number in this cell. InputError if the file states two."""
        cell, heading = row.cells[column], self.columns[column]
        if not self.unit_columns and not isinstance(cell, Formatted):
            return heading
        stated: list[Stated] = [("the header", heading)] if heading else []
        stated += [("the cell's format", cell.unit)] if isinstance(cell, Formatted) else []
        beside = self._units_beside(row, column)
        own = unit_of(unit_in(cell)) if isinstance(cell, str) else None
        stated = ([("the cell", own)] if own else stated) + beside
        dimension = dimension or next(filter(None, (dimension_of(u) for _, u in stated)), "torque")
        return agreed_unit(stated, dimension, self.what(row, column))

    def _units_beside(self, row: Row, column: str) -> list[Stated]:
        """A column of units is for the column before it, or else for all that it fits."""
        own, shared = [], []
        for heading, whose in self.unit_columns.items():
            text = self.text_beside(row, heading)
            if text in NOTHING:
                continue
            unit = unit_of(text) or text
            fitting = [name for name in self.columns if is_system(text) or self._fits(name, unit)]
            if not fitting:
                raise InputError(
                    f"{self.where(row)}: {quote(text)} under {quote(heading.text)} is not a unit "
                    "of any column.",
                    'Correct it, or leave that column out with --column "unit=".',
                )
            if column in fitting and whose == column:
                own.append((f"the column {quote(heading.text)}", unit))
            elif column in fitting and whose not in fitting:
                shared.append((f"the column {quote(heading.text)}", unit))
        return own or shared

    def _fits(self, column: str, unit: str) -> bool:
        dimensions = self.dimensions.get(column, column).split()
        return bool(dimension_of(unit, tuple(each for each in dimensions if each in DIMENSIONS)))

    def number(self, cell: Cell, dimension: str, what: str, unit: str | None) -> float | None:
        """A cell, or a part of one, in base units and with this file's decimal mark."""
        text = _text(cell)
        if text in NOTHING:
            return None
        if not isinstance(cell, str):
            return parse(text, dimension, what, unit, ".")
        mark = self.decimal_mark
        if not mark and re.fullmatch(r"[0-9]+,[0-9]{4,}", _digits(text)):
            mark = ","  # a formula's result, with all its decimals
        if not mark and (digits := _reads_two_ways(text, dimension, unit)):
            mark = self._mark_in_use
            if not mark:
                whole, decimals = re.split("[.,]", digits)
                raise InputError(
                    f"{what}: {quote(text)} could mean {whole}{decimals} or {whole}.{decimals}0.",
                    "Write it as one of those, or give --decimal point or --decimal comma.",
                )
            note = f"Numbers such as 1{digits[-4]}234 were read with a decimal {_MARK_NAMES[mark]}"
            if (note := note + ", like the file's other numbers.") not in self.notes:
                self.notes.append(note)
        return parse(text, dimension, what, unit, mark)

    def _has_commas(self, in_doubt: str) -> bool:
        """Whether anything but the cell in doubt shows that its decimal mark is a comma."""
        if self.decimal_mark:
            return self.decimal_mark == ","
        others = len(self._with_a_comma) - (in_doubt in self._with_a_comma)
        return self.separator == ";" or others > 0

    @cached_property
    def _with_a_comma(self) -> set[str]:
        return {cell for cell in self._numbers() if _decimal_mark(cell) == ","}

    def _numbers(self) -> Iterator[str]:
        """Those that are held as text."""
        for row in self.rows:
            for column, cell in row.cells.items():
                if isinstance(cell, str) and column not in self.words:
                    yield cell

    @cached_property
    def _mark_in_use(self) -> str | None:
        """The decimal mark, if the numbers that read only one way all have the same."""
        marks = set(map(_decimal_mark, self._numbers())) - {None}
        return marks.pop() if len(marks) == 1 else None


def _text(cell: Cell) -> str:
    if isinstance(cell, datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def _digits(text: str) -> str:
    found = _NUMBER.fullmatch(tidy(text[:80]))
    return found[1] if found and (not found[2] or dimension_of(found[2])) else ""


def _reads_two_ways(text: str, dimension: str, heading_unit: str | None) -> str | None:
    """The digits of a number such as 1,234 or 1.234, where both readings make sense."""
    digits = _digits(text)
    if not _TWO_WAYS.fullmatch(digits) or "e" in text.lower().split(digits)[-1][:1]:
        return None
    size = size_of(unit_in(text) or heading_unit or "", dimension) or 1
    # Nobody makes a thousand turns, or has a lever a thousand inches long.
    if dimension == "turns" or (dimension == "length" and size > 1 and "." in digits):
        return None
    return digits


def _decimal_mark(text: str) -> str | None:
    digits = _digits(text)
    marks = re.findall("[.,]", digits)
    if not marks or _TWO_WAYS.fullmatch(digits) or marks.count(marks[-1]) > 1:
        return None
    return str(marks[-1])
