"""The day on which something was done, and the place that gives it among a clutch's events."""

import time as clock
from datetime import datetime, time, timedelta
from typing import NamedTuple

from slipcore._events import ENTERED, RELINED, Event
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.logbook._ledger import Ledger
from slipset.logbook._relinings import _ROUNDING_S
from slipset.logbook._weaving import EXACT, Leeway
from slipset.quantities import quote

_FIRST_YEAR = 1990
_DAYS_AGO = {"today": 0, "yesterday": 1}
_WRITE_IT = "Write it as in 2026-03-14 or 14 March 2026."


class Dated(NamedTuple):
    time: int
    leeway: Leeway = EXACT  # how much earlier or later it may have been


def dated(text: str | None, ledger: Ledger) -> Dated | None:
    """None if it was done today, and so comes after everything that the logbook has.

    Entries with only a day are dated from noon, a second apart, so they keep their order. If that
    day has other events too, the order is open, and weaving takes the one with the worse status.
    """
    if text is None:
        return None
    today = datetime.combine(datetime.fromtimestamp(ledger.now), time.min)
    when = _read(text, today)
    if when.timestamp() > ledger.now:
        raise InputError(
            f"--date {quote(text)} is in the future.", "Check the date and this PC's clock."
        )
    if when.tzinfo or when.time() != time.min:
        return Dated(int(when.timestamp()))
    if when == today:
        return None
    start, noon, end = (int((when + timedelta(hours=each)).timestamp()) for each in (0, 12, 24))
    that_day = [e for e in ledger.events if start <= e.time < end and e.kind != ENTERED]
    for each in that_day:
        if each.kind == RELINED and not each.withdrawn:
            raise InputError(
                "The clutch got new linings that day, logged at "
                f"{datetime.fromtimestamp(each.time):%H:%M}, so the day does not say which it had.",
                f'Add a time before or after that, as in --date "{when:%Y-%m-%d} 14:30".',
            )
    place = noon
    while any(each.time == place for each in that_day):
        place += 1
    timed = [each for each in that_day if not noon <= each.time < place and not each.withdrawn]
    return Dated(place, Leeway(earlier=place - start, later=end - place) if timed else EXACT)


def now_for(logbook: Logbook, clutch_id: int) -> int:
    """The time for a new entry. Those made within a second are dated a second apart."""
    now = int(clock.time())
    (latest,) = logbook.sql(
        "SELECT max(time) FROM work JOIN histories ON id = history WHERE clutch = ? AND time < ?",
        *(clutch_id, now + _ROUNDING_S),
    ).fetchone()
    return max(now, latest or 0)


def add_event(ledger: Ledger, event: Event, when: Dated | None) -> None:
    """At the end of the list, or where its date puts it."""
    if when is None:
        ledger.events.append(event)
        return
    ledger.weave([event], when.leeway)
    # Its hour is made to fit its place, or later weaving would distrust its neighbours' dates.
    place = ledger.events.index(event)
    for index, other in enumerate(ledger.events):
        same_day = -when.leeway.earlier <= other.time - when.time <= when.leeway.later
        if same_day and other.kind != ENTERED:
            event.time = (max if index < place else min)(event.time, other.time)
    for each in ledger.events:
        if each.kind == ENTERED:  # it has stood idle since then, not since it was first saved
            each.time = min(each.time, when.time)
    if is_overtaken(ledger, event.uid):
        ledger.store.set_preference(f"back-dated {ledger.clutch_id}", ledger.events[-1].uid)


def is_overtaken(ledger: Ledger, uid: str) -> bool:
    """Whether something has happened to the clutch since this event."""
    standing = [each for each in ledger.events if not each.withdrawn]
    return standing[-1].uid != uid


def require_a_last_entry(ledger: Ledger) -> None:
    """After a back-dated entry, "the last" could be that or the newest, which may be a fault."""
    if ledger.store.preference(f"back-dated {ledger.clutch_id}") == ledger.events[-1].uid:
        raise InputError(
            "The last entry was made with --date, and is not the newest, so either may be meant.",
            "Give the id. `slipset history` lists them.",
        )


def _read(text: str, today: datetime) -> datetime:
    from slipset.tables.dates import readings  # it imports a library that few commands need

    if (days_ago := _DAYS_AGO.get(text.strip().lower())) is not None:
        return today - timedelta(days=days_ago)
    found = list(dict.fromkeys(readings(text).values()))
    if not found or text.strip().isdigit():
        raise InputError(f"--date {quote(text)} cannot be read as a date.", _WRITE_IT)
    if len(found) > 1:
        days = " or ".join(f"{each.day} {each:%B %Y}" for each in found)
        raise InputError(f"--date {quote(text)} could be {days}.", _WRITE_IT)
    if not _FIRST_YEAR <= found[0].year < 3000:
        raise InputError(f"--date {quote(text)} has the year {found[0].year}.", _WRITE_IT)
    return found[0]
