"""Reads the display's pixels back into text, as a mechanic's eyes do."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

WIDTH, HEIGHT = 128, 64
_RING = 40  # columns
_UNKNOWN = "\ufffd"


@dataclass(frozen=True)
class View:
    """One screen. Where `digits` is set, it and `unit` stand in place of the first two rows."""

    title: str
    rows: tuple[str, ...]
    footer: str
    selected: str | None = None  # the highlighted row
    number: float | None = None
    unit: str = ""
    gauge: bool = False  # the third row is the live bar
    nut: int | None = None  # the one that a ring of nuts asks for; 0 is a piston
    alarm: bool = False  # dark on light: a warning
    digits: str = ""  # the big number as written; "--" is a blank, "4-" a blank digit

    @property
    def text(self) -> str:
        big = f"{self.digits} {self.unit}" if self.digits else ""
        return " ".join(part for part in (self.title, big, *self.rows, self.footer) if part)


class Reader:
    """`font` maps each character to its eight column bytes."""

    def __init__(self, font: dict[str, bytes]) -> None:
        self._letters = {bytes(columns): letter for letter, columns in font.items()}
        self.read = lru_cache(256)(self._read)

    def _read(self, screen: bytes) -> View:
        columns = [int.from_bytes(screen[x::WIDTH], "little") for x in range(WIDTH)]
        # The font leaves its last row dark, but for the tails of a few letters.
        alarm = sum(column >> 63 for column in columns) > WIDTH // 2
        if alarm:
            columns = [column ^ (1 << HEIGHT) - 256 for column in columns]
        title = self._small(columns, 0).rstrip(_UNKNOWN).strip()  # a rule fills the rest of its row
        blank = View(title, ("", "", ""), self._small(columns, 56), alarm=alarm)
        return self._nut(blank, columns[_RING:]) or self._rows(blank, columns)

    def _rows(self, view: View, columns: list[int]) -> View:
        rows, selected = [], None
        for top in (8, 24, 40):
            text, inverted = self._tall(columns, top)
            rows.append(text)
            selected = text if inverted else selected
        if _has_a_gauge(columns[_RING:]):  # the load cell's, in place of the last row
            return replace(view, rows=(rows[0], rows[1], ""))
        digits = self._scaled(columns[:96:2], 10, 4)
        if not re.fullmatch(r"--|-?\d[\d.]*-?", digits):
            view = replace(view, rows=tuple(rows), selected=selected)
            # A plan gives its setting in the middle row.
            figure = view.title.startswith("FOR ") and re.search(r"(\d[\d.]*) (\w+)$", rows[1])
            return replace(view, number=float(figure[1]), unit=figure[2]) if figure else view
        number = None if digits.endswith("-") else float(digits)
        unit = self._scaled(columns[96:], 25, 2)
        return replace(view, rows=("", "", rows[2]), number=number, unit=unit, digits=digits)

    def _nut(self, view: View, columns: list[int]) -> View | None:
        """The screen that asks for one nut: its words stand to the right of the ring."""
        order = re.fullmatch(r"(TIGHTEN|LOOSEN)(?: (\d+))?|PUMP", self._tall(columns, 8)[0])
        if not order:
            return None
        amount, gauge = self._tall(columns, 24)[0], _has_a_gauge(columns)
        hint = "" if gauge else f"{self._small(columns, 40)} {self._small(columns, 48)}".strip()
        figure = re.search(r"(\d[\d.]*) ?(\w+)", amount)
        return replace(
            view,
            rows=(order[0], amount, hint),
            number=float(figure[1]) if figure else None,
            unit=figure[2] if figure else "",
            gauge=gauge,
            nut=int(order[2] or 0),
        )

    def _tall(self, columns: list[int], top: int) -> tuple[str, bool]:
        """A row of tall text, and whether it is in reverse."""
        inverted = all(column >> top & 1 for column in columns)
        return self._scaled([~c for c in columns] if inverted else columns, top + 1, 2), inverted

    def _small(self, columns: list[int], top: int) -> str:
        return _spell(bytes(column >> top & 255 for column in columns), self._letters)

    def _scaled(self, columns: list[int], top: int, height: int) -> str:
        shrunk = bytes(
            sum((column >> top + height * bit & 1) << bit for bit in range(8)) for column in columns
        )
        return _spell(shrunk, self._letters)


def _has_a_gauge(columns: list[int]) -> bool:
    """Its frame, in the columns to the right of the ring. A row in reverse is taller."""
    ends = columns[0] >> 48 & 255 == 127 and columns[-1] >> 48 & 127 == 127
    return ends and columns[4] >> 54 & 1 == 1


def _spell(columns: bytes, letters: dict[bytes, str]) -> str:
    cells = (columns[x : x + 8] for x in range(0, len(columns), 8))
    return "".join(letters.get(cell, _UNKNOWN) for cell in cells).strip()


def lit(screen: bytes, x: int, y: int) -> bool:
    return bool(screen[y // 8 * WIDTH + x] >> y % 8 & 1)
