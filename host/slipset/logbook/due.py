"""What needs attention, and why."""

import json
import time
from collections.abc import Iterator
from typing import Any, NamedTuple

from slipcore import _reasons as reasons
from slipcore._findings import WORN
from slipcore.status import Status
from slipcore.units import METRIC
from slipset import advice
from slipset.advice._status import UNSOUND_DESIGN, status_words
from slipset.logbook import Logbook
from slipset.logbook._ledger import Ledger
from slipset.logbook._wear import worn
from slipset.logbook._weaving import SEVERITY
from slipset.logbook.measurements import iso_time
from slipset.logbook.rivals import rivals_of
from slipset.logbook.unsound import _why_unsound
from slipset.logbook.wrenches import SeenWrench

_FORBIDDING = tuple(
    each for each in reasons.REASONS if reasons.status_for([each]) == reasons.DO_NOT_USE
)
# A clutch with one of these may not protect its machine.
UNSAFE = (*_FORBIDDING, UNSOUND_DESIGN, "other_history")
# Most urgent first: those of a clutch's status, and what else there is to see to.
REASONS = (
    *UNSAFE,
    "worn",
    *(each for each in reasons.REASONS if each not in UNSAFE),
    "old_line",
    "old_status",
    "wrench_calibration",
    "wrench_full",
)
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
    logbook: Logbook, clutch_id: int | None = None, now: int | None = None, system: str = METRIC
) -> list[Attention]:
    """For one clutch, or for every wrench and every clutch in use. Most urgent first."""
    return _survey(logbook, clutch_id, now, system).needs


class _Survey(NamedTuple):
    needs: list[Attention]
    statuses: dict[str, Status]  # by clutch


def _survey(
    logbook: Logbook,
    clutch_id: int | None,
    now: int | None,
    system: str,
    *,
    up_to_date: bool = True,
) -> _Survey:
    """Without `up_to_date`, it does not ask whether the wrenches are."""
    now = int(time.time()) if now is None else now
    found: list[Attention] = []
    statuses = {}
    with logbook.snapshot():
        rows = logbook.sql(
            "SELECT c.id, name, checks FROM clutches c JOIN histories h ON h.id = history "
            "WHERE c.id = ?1 OR (?1 IS NULL AND NOT retired) ORDER BY key",
            clutch_id,
        )
        wrenches = logbook.wrenches() if up_to_date else []
        for each, name, checks in rows.fetchall():
            ledger = logbook._ledger(each, now)
            status = statuses[name] = ledger.status()
            found += _of_status(logbook, ledger, status, system)
            found += _of_design(logbook, ledger, system)
            found += _too_thin(name, checks)
            found += _on_wrenches(logbook, ledger, status, wrenches)
        if clutch_id is None:
            found += [each for wrench in wrenches for each in _wrench_needs(wrench)]
    return _Survey(sorted(found, key=_urgency), statuses)


def _urgency(need: Attention) -> int:
    """A reason that only a later release knows asks for a check."""
    return REASONS.index(need.reason if need.reason in REASONS else reasons.OVERRULED)


def _of_status(
    logbook: Logbook, ledger: Ledger, status: Status, system: str
) -> Iterator[Attention]:
    if not status.reasons:
        return
    from slipset.advice._explaining import explain  # slow to import

    has_wrench = logbook._has_seen_a_wrench()
    for reason in explain(ledger.clutch, status, ledger.now, system, has_wrench=has_wrench):
        wrench = None
        if reason.code in (reasons.UNFINISHED, reasons.MISSED_TARGET):
            job = logbook._last_job_on_nuts(ledger.histories)
            wrench = job.wrench if job else None
        yield Attention(
            reason.code, ledger.clutch.name, wrench, reason.since, reason.cause, reason.next_step
        )


def _of_design(logbook: Logbook, ledger: Ledger, system: str) -> Iterator[Attention]:
    clutch = ledger.clutch
    if why := _why_unsound(logbook, clutch.history, clutch.design, system):
        yield Attention(UNSOUND_DESIGN, clutch.name, None, None, why.cause, why.next_step)
    if wear := worn(logbook, clutch.history, clutch.design):
        when, line = wear
        found = advice.diagnose(WORN, line, system)
        yield Attention("worn", clutch.name, None, when, found.cause, found.next_step)


def _on_wrenches(
    logbook: Logbook, ledger: Ledger, status: Status, wrenches: list[SeenWrench]
) -> Iterator[Attention]:
    name, history = ledger.clutch.name, ledger.clutch.history
    rivals = rivals_of(logbook, name, ledger.histories)
    for rival in rivals:
        since = rival.history.started
        yield Attention("other_history", name, rival.wrench, since, rival.cause, rival.next_step)
    for wrench in wrenches:
        holds_it = any(each.id in wrench.holds for each in ledger.histories)
        if not holds_it or wrench.wrench in [rival.wrench for rival in rivals]:
            continue
        held = wrench.holds.get(history, {})
        if _is_old(held, logbook.revision(ledger.clutch_id)):
            yield _old_line(name, wrench)
        elif _is_too_hopeful(held, status):
            shown = status_words(held["wrench_status"]).label
            what = f"Wrench {wrench.wrench} does not know this yet, and shows it as {shown}."
            yield Attention("old_status", name, wrench.wrench, wrench.seen, what, _FLASH)


def _is_too_hopeful(held: dict[str, Any], status: Status) -> bool:
    """A wrench finds out by itself that linings have stood too long."""
    lasting = [each for each in status.reasons if each != reasons.STOOD_TOO_LONG]
    if held.get("wrench_status") not in SEVERITY:
        return False
    return SEVERITY.index(held["wrench_status"]) < SEVERITY.index(reasons.status_for(lasting))


def _too_thin(name: str, checks: str) -> Iterator[Attention]:
    """The design file's measured lining thickness, as `calibrate` judged it."""
    for check in json.loads(checks) if "lining_thickness" in checks else []:
        if check["name"].startswith("lining_thickness") and check["verdict"] == "fail":
            what = "Its linings were measured thinner than the least that the design file allows."
            step = "Fit new ones, correct the file, and run `slipset calibrate --new-linings`."
            yield Attention("worn", name, None, None, what, step)


def _is_old(held: dict[str, object], revision: int) -> bool:
    return held.get("revision") != revision or held.get("line") == "differs"


def _old_line(name: str, wrench: SeenWrench) -> Attention:
    what = f"Wrench {wrench.wrench} holds another line for it than the logbook."
    return Attention("old_line", name, wrench.wrench, wrench.seen, what, _FLASH)


def _wrench_needs(wrench: SeenWrench) -> Iterator[Attention]:
    if why := wrench.status.get("calibration_due"):
        what = f"Its sensor is due for calibration: {str(why).rstrip('.')}."
        step = "Calibrate it with `slipset span`."
        yield Attention("wrench_calibration", None, wrench.wrench, wrench.seen, what, step)
    if wrench.status.get("storage", {}).get("full"):
        what, step = "Its store is full, and it is not logging.", "Run `slipset download`."
        yield Attention("wrench_full", None, wrench.wrench, wrench.seen, what, step)
