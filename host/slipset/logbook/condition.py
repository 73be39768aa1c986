"""A clutch's status, asked one question at a time. `Logbook.status` gives the whole of it."""

from typing import NamedTuple

from slipcore import _events, limits
from slipcore import _reasons as reasons
from slipcore._findings import UNDATED
from slipcore._verdict import judge
from slipcore.clutch import Machine
from slipcore.line import Line
from slipcore.record import FREE, HIGH, LOW, OK, RECALIBRATE, SET
from slipset.logbook import Job, Logbook
from slipset.logbook._wear import worn
from slipset.logbook.wrenches import SeenWrench


class LastCheck(NamedTuple):
    time: int
    passed: bool
    slip: int
    expected: int
    findings: list[str]


class OverLimit(NamedTuple):
    time: int | None  # None if it is so by design
    slip: int
    machine: Machine
    measured: bool


def finished(job: Job) -> bool:
    """Whether a job left the clutch set."""
    return job.procedure == SET and job.verdict in (OK, LOW, HIGH) and not job.void


class Condition:
    def __init__(self, logbook: Logbook, clutch_id: int) -> None:
        self._logbook, self._ledger = logbook, logbook._ledger(clutch_id)
        self._status = self._ledger.status()
        self.histories = self._ledger.histories
        self.current = self._ledger.clutch.history
        self.design = self._ledger.clutch.design
        self.job = logbook._last_job_on_nuts(self.histories)
        self.check = self._last_check()

    def passed_since(self, when: int) -> bool:
        return bool(self.check and self.check.passed and self.check.time > when)

    def left_set(self, job: Job) -> bool:
        """A clutch whose nuts only release it needs no Set after its linings are freed."""
        freed = (job.procedure, job.verdict) == (FREE, OK)
        return finished(job) or (freed and not self.design.adjustable)

    def freed_since(self, when: int) -> bool:
        freeings = [each for each in self._ledger.events if each.kind == _events.FREED]
        return any(each.time >= when and not each.withdrawn for each in freeings)

    def unfinished_at_unknown_time(self) -> Job | None:
        """The job that left it unfinished, if that wrench's clock was not set."""
        started = self._status.causes.get(reasons.UNFINISHED)
        if not (started and UNDATED in started.notes):
            return None
        undated = "NOT clock_trusted AND verdict != ''"
        return self._logbook.last_job(started.history, (SET, RECALIBRATE, FREE), undated)

    def unfinished_says(self, wrench: SeenWrench) -> bool:
        """The wrench says so, and nothing has made that good since."""
        says = any(wrench.holds.get(each.id, {}).get("unfinished") for each in self.histories)
        return says and reasons.UNFINISHED in self._status.reasons

    def seized(self) -> int | None:
        """When it last would not release, unless it has been seen to slip since."""
        event = self._status.causes.get(reasons.SEIZED)
        return event.time if event else None

    def over_limit(self) -> OverLimit | None:
        if reasons.OVER_LIMIT not in self._status.reasons:
            return None
        clutch, event = self._ledger.clutch, self._status.causes[reasons.OVER_LIMIT]
        if event is None:
            weakest = limits.exceeded(clutch.machines, self.design.max_slip)[0]
            return OverLimit(None, self.design.max_slip, weakest, measured=False)
        machine = judge(clutch, event, self._ledger.before(event.uid).last_set_for).unprotected
        if machine is None:
            return None
        return OverLimit(event.time, event.slip, machine, measured=event.kind == _events.CHECKED)

    def worn(self) -> tuple[int, Line] | None:
        """When its linings were found near their limit, and a line that shows their wear."""
        return worn(self._logbook, self.current, self.design)

    def serviced(self) -> int | None:
        """When it was last freed, checked or relined."""
        return self._status.slipped.time if self._status.slipped else None

    def _last_check(self) -> LastCheck | None:
        event = self._ledger.last_check()
        if event is None:
            return None
        last_set_for = self._ledger.before(event.uid).last_set_for
        passed = not judge(self._ledger.clutch, event, last_set_for).faults
        return LastCheck(event.time, passed, event.slip, event.target, event.notes)
