"""What needs attention, and why."""

import time
from collections.abc import Iterator
from typing import Any, NamedTuple

from slipcore import _reasons as reasons
from slipcore.units import METRIC
from slipset.advice._status import UNSOUND_DESIGN, status_words
from slipset.advice.words import _day, shell_word
from slipset.logbook import Logbook
from slipset.logbook._outlooks import Outlook, next_date, outlook_of, outlooks
from slipset.logbook._weaving import SEVERITY
from slipset.logbook.histories import FROM_WRENCH
from slipset.logbook.measurements import iso_time
from slipset.logbook.rivals import rivals_of
from slipset.logbook.wrenches import SeenWrench

_FORBIDDING = tuple(
    each for each in reasons.REASONS if reasons.status_for([each]) == reasons.DO_NOT_USE
)
# A clutch with one of these may not protect its machine.
UNSAFE = (*_FORBIDDING, UNSOUND_DESIGN, "other_history")
# Most urgent first: those of a clutch's status, and what else there is to see to.
REASONS = (
    *UNSAFE,
    "conflict",
    "worn",
    *(each for each in reasons.REASONS if each not in UNSAFE),
    "old_line",
    "old_status",
    "wrench_calibration",
    "wrench_full",
    "due_soon",
)
_RANKS = {reason: place for place, reason in enumerate(REASONS)}
_OF_A_JOB = (reasons.UNFINISHED, reasons.MISSED_TARGET)
_FLASH = "Connect that wrench and run `slipset flash`."


class Attention(NamedTuple):
    reason: str  # one of REASONS
    clutch: str | None
    wrench: str | None
    since: int | None
    cause: str
    next_step: str

    def to_json(self) -> dict[str, object]:
        return self._asdict() | {"since": None if self.since is None else iso_time(self.since)}


def due(
    logbook: Logbook,
    clutch_id: int | None = None,
    now: int | None = None,
    system: str = METRIC,
    *,
    customer: str | None = None,
    within_days: int | None = None,
) -> list[Attention]:
    """For one clutch, for a customer's, or for every wrench and every clutch in use.

    The most urgent are first, and of those alike the one that has waited longest. `within_days`
    adds the clutches that fall due in so many days. A stored one is listed only if it is unsafe.
    """
    return _survey(
        logbook, clutch_id, now, system, customer=customer, within_days=within_days
    ).needs


class _Standing(NamedTuple):
    """A clutch's status today, as far as a list of clutches shows it."""

    id: int
    status: str
    reasons: list[str]
    machine: str | None
    next_date: int | None  # the last day on which it may work without a service
    stored_until: int  # 0 if it is not in storage today
    customer: str | None


class _Survey(NamedTuple):
    needs: list[Attention]
    statuses: dict[str, _Standing]  # by clutch


def _survey(
    logbook: Logbook,
    clutch_id: int | None,
    now: int | None,
    system: str,
    *,
    up_to_date: bool = True,
    customer: str | None = None,
    within_days: int | None = None,
) -> _Survey:
    """Without `up_to_date`, it does not ask whether the wrenches are."""
    now = int(time.time()) if now is None else now
    found: list[Attention] = []
    statuses = {}
    with logbook.snapshot():
        rows = _clutches(logbook, clutch_id, customer)
        if clutch_id is None:
            known = outlooks(logbook, now, system)
        else:
            known = {clutch_id: outlook_of(logbook, logbook._ledger(clutch_id, now), system)}
        wrenches = logbook.wrenches() if up_to_date else []
        on_wrenches = _ever_on(logbook, wrenches)
        for each, name, stored_until, owner in rows:
            outlook, against = known[each], known[each].reasons_on(now)
            stored_until = stored_until if stored_until and stored_until > now else 0
            standing = statuses[name] = _Standing(
                *(each, reasons.status_for(against), against, outlook.machine),
                *(
                    next_date(against, outlook.idle_since, outlook.service_days),
                    stored_until,
                    owner or None,
                ),
            )
            needs = _of_outlook(logbook, name, outlook, standing, now)
            if within_days is not None and not needs:
                needs = _due_soon(name, standing, now + within_days * reasons.DAY)
            if each in on_wrenches:
                needs += _on_wrenches(logbook, name, standing, wrenches)
            if stored_until and clutch_id is None:
                needs = [need for need in needs if need.reason in UNSAFE]
            found += needs
        whole_workshop = clutch_id is None and customer is None
        found += [
            each
            for each in _conflicts(logbook)
            if each.clutch in statuses or (whole_workshop and not each.clutch)
        ]
        if whole_workshop:
            found += [each for wrench in wrenches for each in _wrench_needs(wrench)]
    # A reason that only a later release knows asks for a check.
    unknown = _RANKS[reasons.OVERRULED]
    found.sort(key=lambda need: (_RANKS.get(need.reason, unknown), need.since or 0))
    return _Survey(found, statuses)


def _clutches(logbook: Logbook, clutch_id: int | None, customer: str | None) -> list[Any]:
    """Each one's id, its name, the end of its storage and its customer."""
    query = "SELECT id, name, stored_until, customer FROM clutches "
    query += "LEFT JOIN particulars ON id = clutch"
    if clutch_id is not None:
        return logbook.sql(f"{query} WHERE id = ?", clutch_id).fetchall()
    rows = logbook.sql(f"{query} WHERE NOT retired ORDER BY key").fetchall()
    if customer is None:
        return rows
    own = logbook._clutches_of(logbook.customer(customer))
    return [row for row in rows if row[0] in own]


def _of_outlook(
    logbook: Logbook, name: str, outlook: Outlook, standing: _Standing, now: int
) -> list[Attention]:
    found = []
    for reason, since, cause, step in outlook.needs:
        wrench = None
        if reason in _OF_A_JOB:
            job = logbook._last_job_on_nuts(logbook.histories(standing.id))
            wrench = job.wrench if job else None
        found.append(Attention(reason, name, wrench, since, cause, step))
    for reason in standing.reasons:
        if reason in outlook.by_age:
            _, since, cause, step = outlook.by_age[reason]
            cause = cause.replace("{days}", str((now - outlook.idle_since) // reasons.DAY))
            found.append(Attention(reason, name, None, since, cause, step))
    return found


def _due_soon(name: str, standing: _Standing, until: int) -> list[Attention]:
    if standing.next_date is None or standing.next_date > until:
        return []
    day = _day(standing.next_date)
    step = "Free the linings and set it, or check it, by then."
    return [Attention("due_soon", name, None, standing.next_date, f"It is due on {day}.", step)]


def _conflicts(logbook: Logbook) -> Iterator[Attention]:
    """What two merged logbooks disagreed on. Some are of no one clutch."""
    rows = logbook.sql(
        "SELECT name, cause, next_step FROM conflicts LEFT JOIN clutches ON id = clutch "
        "ORDER BY key, field, cause"
    )
    for name, cause, step in rows.fetchall():
        accept = " ".join(["slipset conflicts", *([shell_word(name)] if name else []), "--accept"])
        step = step or f"If that is right, run `{accept}`. If not, enter what is right."
        yield Attention("conflict", name, None, None, cause, step)


def _ever_on(logbook: Logbook, wrenches: list[SeenWrench]) -> set[int]:
    """The clutches that these wrenches hold, and those with a history found on any wrench."""
    rows = logbook.sql(f"SELECT clutch FROM histories WHERE reason = '{FROM_WRENCH}'")
    held = logbook._clutches_with([each for wrench in wrenches for each in wrench.holds])
    return {each for (each,) in rows} | set(held)


def _on_wrenches(
    logbook: Logbook, name: str, standing: _Standing, wrenches: list[SeenWrench]
) -> Iterator[Attention]:
    histories = logbook.histories(standing.id)
    rivals = rivals_of(logbook, name, histories)
    for rival in rivals:
        since = rival.history.started
        yield Attention("other_history", name, rival.wrench, since, rival.cause, rival.next_step)
    for wrench in wrenches:
        holds_it = any(each.id in wrench.holds for each in histories)
        if not holds_it or wrench.wrench in [rival.wrench for rival in rivals]:
            continue
        held, called = wrench.holds.get(histories[-1].id, {}), logbook._called(wrench.wrench)
        if _is_old(held, logbook.revision(standing.id)):
            what = f"Its calibration has changed since wrench {called} was last flashed."
            yield Attention("old_line", name, wrench.wrench, wrench.seen, what, _FLASH)
        elif _is_too_hopeful(held, standing):
            shown = status_words(held["wrench_status"]).label
            what = f"Wrench {called} does not know this yet, and shows it as {shown}."
            yield Attention("old_status", name, wrench.wrench, wrench.seen, what, _FLASH)


def _is_too_hopeful(held: dict[str, Any], status: _Standing) -> bool:
    """A wrench finds out by itself that linings have stood too long."""
    lasting = [each for each in status.reasons if each != reasons.STOOD_TOO_LONG]
    if held.get("wrench_status") not in SEVERITY:
        return False
    return SEVERITY.index(held["wrench_status"]) < SEVERITY.index(reasons.status_for(lasting))


def _is_old(held: dict[str, object], revision: int) -> bool:
    return held.get("revision") != revision or held.get("line") == "differs"


def _wrench_needs(wrench: SeenWrench) -> Iterator[Attention]:
    if why := wrench.status.get("calibration_due"):
        what = f"Its sensor is due for calibration: {str(why).rstrip('.')}."
        step = "Calibrate it with `slipset span`."
        yield Attention("wrench_calibration", None, wrench.wrench, wrench.seen, what, step)
    if wrench.status.get("storage", {}).get("full"):
        what, step = "Its store is full, and it is not logging.", "Run `slipset download`."
        yield Attention("wrench_full", None, wrench.wrench, wrench.seen, what, step)
