"""Dates as people write them. Whether 03/04 is in March or April is never guessed."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import datetime, time, timedelta, timezone

from anyascii import anyascii

from slipset.errors import InputError
from slipset.quantities import quote

ORDERS = ("day-first", "month-first", "year-first")
DAY_FIRST, MONTH_FIRST, YEAR_FIRST = ORDERS

# How each month's name starts in English, German, French, Spanish, Italian, Dutch,
# Portuguese and Czech. In Czech, July starts as June does, so the longest match counts.
_MONTHS = (
    "jan ene gen led", "feb fev uno", "mar mrz mrt maa mae bre", "apr avr abr dub",
    "may mai mag mei kve", "jun juin giu cerven cervn cvn", "jul juil lug cervenc cervenec cvc",
    "aug aou ago srp", "sep set zar", "oct okt ott out rij", "nov lis", "dec dez dic pro",
)  # fmt: skip
_CLOCK = re.compile(
    r"(?<![0-9:])(?:t|at )?([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:[.,][0-9]+)?)?"
    r" ?(?:([ap])\.?m\.?)? ?(z|utc|gmt)? ?(?:([-+])([0-9]{2}):?([0-9]{2})?)?$"
)
_CLOCK_START = re.compile(r"(?<=[0-9])t(?=[0-9])")
_FILLER = re.compile(
    r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=[0-9])(st|nd|rd|th|er)\b|\b(of|de)\b"
)
_SERIAL = re.compile(r"[3-7][0-9]{4}([.,][0-9]+)?")
_SERIAL_ZERO = datetime(1899, 12, 30)


class Dates:
    """Reads one column of dates. Those that read only one way settle the order of the rest."""

    def __init__(self, texts: Iterable[str], order: str | None = None) -> None:
        self.note: str | None = None  # for the user, once an order has been inferred
        self._stated = order
        self._readings = {text: readings(text, order == YEAR_FIRST) for text in set(texts)}
        self._orders = {order} if order else set(ORDERS)
        for found in self._readings.values():
            if found and not order:
                self._orders &= set(found)

    def read(self, text: str, what: str) -> datetime:
        """The date as written: it has a time zone only if the text has."""
        found = self._readings[text]
        if not found:
            raise InputError(
                f"{what}: {quote(text)} cannot be read as a date.",
                "Write it as in 2026-03-14 or 14 March 2026.",
            )
        if self._stated and self._stated not in found:
            raise InputError(
                f"{what}: {quote(text)} is no date when read with --{self._stated}.",
                "Correct the date, or leave the flag out.",
            )
        fitting = {order: found[order] for order in found if order in self._orders} or found
        why = "as the file's other dates are"
        if len(set(fitting.values())) > 1 and self._orders and re.match(r"[0-9]+\.", text):
            fitting, why = {DAY_FIRST: found[DAY_FIRST]}, "as dates with points usually are"
        if len(set(fitting.values())) > 1:
            days = dict.fromkeys(f"{each.day} {each:%B %Y}" for each in fitting.values())
            raise InputError(
                f"{what}: {quote(text)} could be {' or '.join(days)}.",
                f"Give {' or '.join('--' + order for order in fitting)}.",
            )
        order, when = next(iter(fitting.items()))
        if len(set(found.values())) > 1 and not self._stated:
            self.note = f"Dates such as {quote(text)} were read {order.replace('-', ' ')}, {why}."
        return when


def readings(text: str, year_first: bool = False) -> dict[str, datetime]:
    """What a text could mean, by order. One that spells its order out has all three, alike.

    >>> {order: when.month for order, when in readings("03/04/2026").items()}
    {'day-first': 4, 'month-first': 3}
    """
    if len(text) > 60:
        return {}
    text = re.sub("[年月日년월일]", " ", unicodedata.normalize("NFKC", text))
    text = _CLOCK_START.sub(" ", " ".join(anyascii(text).lower().split()))
    if _SERIAL.fullmatch(text):
        seconds = round(float(text.replace(",", ".")) * 86_400)
        return dict.fromkeys(ORDERS, _SERIAL_ZERO + timedelta(seconds=seconds))
    clock = _CLOCK.search(text)
    day = _FILLER.sub(" ", text[: clock.start()] if clock else text).strip()
    day = re.sub(r"^([0-9]{4})([0-9]{2})([0-9]{2})$", r"\1 \2 \3", day)
    found = {}
    for order, (year, month, number) in _arrangements(day, year_first).items():
        if len(year) in (2, 4):
            try:
                start = datetime(
                    int(f"20{year}" if len(year) == 2 else year), int(month), int(number)
                )
                found[order] = datetime.combine(start, _time(clock)) if clock else start
            except (ValueError, OverflowError):
                continue
    return found


def _arrangements(day: str, year_first: bool) -> dict[str, tuple[str, str, str]]:
    """Year, month and day, for each order that this shape of date allows."""
    parts = re.findall(r"[0-9]+|[a-z]+", day)
    if len(parts) != 3 or re.search(r"[^0-9a-z ./,'-]", day):
        return {}
    a, b, c = parts
    numbers = [part for part in parts if part.isdigit()]
    if len(numbers) == 2:
        name = next(part for part in parts if part.isalpha())
        months = [
            (len(start), number)
            for number, starts in enumerate(_MONTHS, 1)
            for start in starts.split()
            if name.startswith(start)
        ]
        number, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        return dict.fromkeys(ORDERS, (year, str(max(months)[1]), number)) if months else {}
    if len(a) == 4:
        return dict.fromkeys(ORDERS, (a, b, c))
    found = {DAY_FIRST: (c, b, a), MONTH_FIRST: (c, a, b)}
    if len(c) <= 2 and (year_first or "-" in day):
        found[YEAR_FIRST] = (a, b, c)
    return found


def _time(clock: re.Match[str]) -> time:
    hours, minutes, seconds, half, utc, sign, zone_hours, zone_minutes = clock.groups()
    hour = int(hours)
    if half and hour <= 12:
        hour = hour % 12 + (12 if half == "p" else 0)
    offset = timedelta(hours=int(zone_hours or 0), minutes=int(zone_minutes or 0))
    zone = timezone(-offset if sign == "-" else offset) if utc or sign else None
    return time(hour, int(minutes), int(seconds or 0), tzinfo=zone)
