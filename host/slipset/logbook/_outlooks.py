"""All that `due` says of a clutch but for today's date, and the cache that keeps it.

Working one out takes about a millisecond, which is too long for thousands of clutches. A trigger
deletes a clutch's outlook whenever the clutch changes, and the next `due` makes it again.
"""

import json
import time
from collections.abc import Iterator
from typing import Any, NamedTuple

from slipcore import _reasons as reasons
from slipcore._findings import WORN
from slipcore.status import status_of
from slipset import advice
from slipset._design_checks import LINING_THICKNESS, failed
from slipset.advice._status import UNSOUND_DESIGN
from slipset.logbook import Logbook
from slipset.logbook._build import stamp
from slipset.logbook._ledger import Ledger
from slipset.logbook._wear import worn
from slipset.logbook.unsound import _why_unsound

Need = tuple[str, int | None, str, str]  # the reason, since when, the cause and the next step


class Outlook(NamedTuple):
    reasons: list[str]  # those of its status, less those that come with age
    machine: str | None
    idle_since: int
    service_days: int
    needs: list[Need]
    by_age: dict[str, Need]  # what age may add. A cause has "{days}" for the days that it stood

    def reasons_on(self, now: int) -> list[str]:
        return reasons.with_age(self.reasons, self.idle_since, self.service_days, now)


def next_date(against: list[str], idle_since: int, service_days: int) -> int | None:
    """The last day on which it may work unserviced. None if it is unfit, or is due each use."""
    is_unfit = reasons.NOT_SET in against or reasons.status_for(against) == reasons.DO_NOT_USE
    if is_unfit or not (service_days and idle_since):
        return None
    return idle_since + service_days * reasons.DAY


def outlook_of(logbook: Logbook, ledger: Ledger, system: str) -> Outlook:
    from slipset.advice._explaining import by_age, explain  # slow to import

    clutch, status = ledger.clutch, status_of(ledger.clutch, ledger.in_full(), None)
    has_wrench = logbook._has_seen_a_wrench()
    needs: list[Need] = [*explain(clutch, status, ledger.now, system, has_wrench=has_wrench)]
    needs += _of_design(logbook, ledger, system)
    aged: dict[str, Need] = {
        each.code: each for each in by_age(clutch, status, system, has_wrench=has_wrench)
    }
    days = clutch.days_between_services
    return Outlook(status.reasons, status.machine, status.idle_since, days, needs, aged)


def outlooks(logbook: Logbook, now: int, system: str) -> dict[int, Outlook]:
    """By id, of every clutch in use."""
    made_for = _made_for(logbook, system)
    found = dict(_kept(logbook, made_for))
    query = "SELECT id FROM clutches WHERE NOT retired"
    if missing := [each for (each,) in logbook.sql(query) if each not in found]:
        fresh = {each: outlook_of(logbook, logbook._ledger(each, now), system) for each in missing}
        logbook._write_a_cache(lambda: _keep(logbook, fresh, made_for))
        found |= fresh
    return found


def _kept(logbook: Logbook, made_for: str) -> Iterator[tuple[int, Outlook]]:
    """One text of them all is read faster than one each."""
    rows = logbook.sql(
        "SELECT clutch, outlook FROM outlooks JOIN clutches ON id = clutch "
        "WHERE made_for = ? AND NOT retired",
        made_for,
    ).fetchall()
    texts = f"[{','.join(text for _, text in rows)}]"
    every: list[Any] = logbook.parsed(texts, list)
    return zip((row[0] for row in rows), map(Outlook._make, every), strict=True)


def _keep(logbook: Logbook, fresh: dict[int, Outlook], made_for: str) -> None:
    """SQLite refuses this if the caller's snapshot is stale, so none is older than its clutch."""
    for clutch_id, outlook in fresh.items():
        logbook._settle(clutch_id)  # or its status could change with no row of its own
        text = json.dumps(outlook, separators=(",", ":"))
        logbook.sql("INSERT OR REPLACE INTO outlooks VALUES (?, ?, ?)", clutch_id, made_for, text)


def _made_for(logbook: Logbook, system: str) -> str:
    """Whatever else an outlook rests on."""
    return f"{stamp()} {system} {logbook._has_seen_a_wrench():d} {time.timezone}"


def _of_design(logbook: Logbook, ledger: Ledger, system: str) -> Iterator[Need]:
    clutch = ledger.clutch
    if why := _why_unsound(logbook, clutch.history, clutch.design, system):
        yield UNSOUND_DESIGN, None, why.cause, why.next_step
    if wear := worn(logbook, clutch.history, clutch.design):
        when, line = wear
        found = advice.diagnose(WORN, line, system)
        yield "worn", when, found.cause, found.next_step
    # The design file's measured lining thickness, as `calibrate` judged it.
    (checks,) = logbook.sql("SELECT checks FROM histories WHERE id = ?", clutch.history).fetchone()
    if LINING_THICKNESS in checks and failed(json.loads(checks), named=LINING_THICKNESS):
        what = "Its linings were measured thinner than the least that the design file allows."
        step = "Fit new ones, correct the file, and run `slipset calibrate --new-linings`."
        yield "worn", None, what, step
