"""Takes another PC's logbook into this one (docs/developer/logbook.md). All of it, or none."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from slipcore._reasons import DO_NOT_USE, status_for
from slipcore.clutch import Clutch
from slipcore.status import Status
from slipcore.units import METRIC
from slipset.calibration import _identifying
from slipset.errors import InputError
from slipset.fleet import _choosing, _jobs, _merging_clutches, _merging_logs, _moving
from slipset.fleet._conflicts import Conflict, conflicts, jobs_of, raise_conflict
from slipset.logbook import Job, Logbook, _edits, _facts
from slipset.logbook._outlooks import outlooks
from slipset.quantities import quote

SAFETY_COPY = "logbook-before-merge.sqlite3"

_COUNTED = ("clutches", "measurements", "jobs", "work")
_PLURALS = {"name": "names", "order": "work orders", "by": "mechanics"}
_STEPS = 5


class StatusChange(NamedTuple):
    clutch: str
    before: str | None  # None for a clutch that is new here
    now: Status


@dataclass
class Merged:
    new_clutches: list[str] = field(default_factory=list)
    new_measurements: int = 0
    new_jobs: int = 0
    new_work: int = 0  # done by hand
    renumbered: bool = False  # some of this logbook's jobs have other numbers now
    statuses: list[StatusChange] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)  # names, machines and designs, in sentences
    warnings: list[str] = field(default_factory=list)  # each target or limit that is now higher
    conflicts: list[Conflict] = field(default_factory=list)


class _Before(NamedTuple):
    name: str
    status: Status
    clutch: Clutch
    retired: bool
    stored_until: int


class _DryRun(Exception):
    """Undoes the transaction."""


def merge(
    logbook: Logbook,
    path: Path | str,
    *,
    dry_run: bool = False,
    system: str = METRIC,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Merged:
    """The file is only read. This logbook is first copied to SAFETY_COPY beside it."""
    result = Merged()
    with Logbook._copy_of(Path(path)) as theirs:
        if not dry_run:
            logbook.backup(logbook.path.with_name(SAFETY_COPY))
        with suppress(_DryRun), _unchecked(logbook), logbook.transaction(), theirs.transaction():
            before = {
                each: _as_it_stands(logbook, each)
                for each in _merging_clutches.every_clutch(logbook)
            }
            counts = _counts(logbook)
            new, result.renumbered = _take_all(logbook, theirs, progress)
            if logbook.sql("PRAGMA foreign_key_check").fetchone():
                raise InputError(f"{path} is damaged, so nothing was merged.", "Make a new backup.")
            grown = {table: count - counts[table] for table, count in _counts(logbook).items()}
            result.new_measurements, result.new_jobs = grown["measurements"], grown["jobs"]
            result.new_work = grown["work"]
            _tell(
                logbook,
                {key: each for key, each in before.items() if key not in new},
                result,
                system,
            )
            outlooks(logbook, int(time.time()), system)
            if dry_run:
                raise _DryRun
    return result


def _take_all(
    ours: Logbook, theirs: Logbook, progress: Callable[[int, int], None]
) -> tuple[list[int], bool]:
    """Returns the ids of the new clutches, and whether any job of ours has another number."""
    (last_job,) = ours.sql("SELECT coalesce(max(id), 0) FROM jobs").fetchone()
    _merging_logs.share_withdrawals(ours, theirs)
    for step, logbook in enumerate((ours, theirs), 1):
        for clutch_id in _merging_clutches.every_clutch(logbook):
            logbook._settle(clutch_id)
            _facts.note(logbook, clutch_id, with_events=True)
        progress(step, _STEPS)
    ours.sql("DELETE FROM conflicts")
    new = _merging_clutches.unite(ours, theirs)
    _take_other_edits(ours, theirs)
    _merging_logs.take_wrenches(ours, theirs)
    _merging_logs.take_measurements(ours, theirs, _merging_logs.take_jobs(ours, theirs))
    _merging_logs.take_work(ours, theirs)
    progress(3, _STEPS)
    rows = theirs.sql("SELECT id FROM histories WHERE instr(design, 'summary')").fetchall()
    summaries = {each: found for (each,) in rows if (found := theirs.design(each).summary)}
    _merging_clutches.rebuild(ours, summaries)
    progress(4, _STEPS)
    renumbered = _merging_logs.number_jobs(ours, last_job)
    _choose_for_others(ours)
    _merging_clutches.take_waiting_jobs(ours)
    _merging_logs.put_work_in_order(ours)
    return new, renumbered


def _take_other_edits(ours: Logbook, theirs: Logbook) -> None:
    """Of models, wrenches, mechanics and jobs, whose subjects are the same on every PC."""
    rows = theirs.sql(
        "SELECT subject, field, uid, replaces, time, hearsay, value FROM edits "
        "WHERE subject NOT LIKE 'clutch %'"
    )
    for subject, *edit in rows:
        _edits.put(ours, subject, _edits.Edit(*edit))


def _choose_for_others(logbook: Logbook) -> None:
    """The newest stands by itself, so only jobs need anything done."""
    for sort in ("model", "wrench", "mechanic", "job"):
        for subject in _edits.subjects(logbook, sort):
            jobs = jobs_of(logbook, subject) if sort == "job" else []
            called = f"Job {jobs[0].id}" if jobs else subject.capitalize()
            for name, edits in _edits.of_subject(logbook, subject).items():
                heads = _edits.heads(edits)
                for job in jobs if name == _moving.CLUTCH else ():
                    _moving.follow(logbook, job)
                    _name_dispute(logbook, job, heads)
                if conflict := _conflict_over(name, heads):
                    raise_conflict(logbook, subject, name, f"{called}: {conflict}")


def _name_dispute(logbook: Logbook, job: Job, heads: list[_edits.Edit]) -> None:
    owners = (logbook.owner(each.value["to"] or 0) for each in heads)
    places = list(dict.fromkeys(quote(each.name) if each else "no clutch" for each in owners))
    if len(places) > 1:
        cause = f"Job {job.id}: Two PCs gave it to {' and to '.join(places)}."
        step = (
            f"Say which is right, with `slipset job {job.id} --move CLUTCH` or --void. "
            "Add --visit for the other jobs of that visit."
        )
        raise_conflict(logbook, _jobs.subject_of(job), _moving.CLUTCH, cause, next_step=step)


def _conflict_over(field_name: str, heads: list[_edits.Edit]) -> str | None:
    if field_name == "text":
        return _choosing.whole_file(heads).conflict
    if field_name in _PLURALS:
        return _choosing.newest(heads, _PLURALS[field_name]).conflict
    return None


@contextmanager
def _unchecked(logbook: Logbook) -> Iterator[None]:
    """SQLite would search all records for each job that gets a new number."""
    logbook.sql("PRAGMA foreign_keys = OFF")
    try:
        yield
    finally:
        logbook.sql("PRAGMA foreign_keys = ON")


def _counts(logbook: Logbook) -> dict[str, int]:
    return {each: logbook.sql(f"SELECT count(*) FROM {each}").fetchone()[0] for each in _COUNTED}


def _as_it_stands(logbook: Logbook, clutch_id: int) -> _Before:
    ledger = logbook._ledger(clutch_id)
    (retired,) = logbook.sql("SELECT retired FROM clutches WHERE id = ?", clutch_id).fetchone()
    stored_until = logbook.particulars(clutch_id).stored_until
    return _Before(ledger.clutch.name, ledger.status(), ledger.clutch, retired, stored_until)


def _tell(logbook: Logbook, before: dict[int, _Before], result: Merged, system: str) -> None:
    for (clutch_id,) in logbook.sql("SELECT id FROM clutches ORDER BY key").fetchall():
        was, now = before.get(clutch_id), _as_it_stands(logbook, clutch_id)
        if was is None or _is_news(was.status, now.status):
            change = StatusChange(now.name, was.status.status if was else None, now.status)
            result.statuses.append(change)
        if was is None:
            result.new_clutches.append(now.name)
            logbook._update(clutch_id, file=_identifying.FROM_A_MERGE)
            continue
        lost, raised = _identifying.loosened(was.clutch, now.clutch, system)
        result.warnings += [f"{now.name}: {each}" for each in lost + raised]
        if now.retired and not was.retired and now.status.status == DO_NOT_USE:
            result.warnings.append(
                f"{now.name} must not be used, and `due` no longer lists it, because the other PC "
                "has retired it. If it is still in use, run `slipset retire --undo` on it."
            )
        old, new = (_figures(each.clutch) for each in (was, now))
        changes = {
            f"{was.name} is now {now.name}.": was.name != now.name,
            f"{now.name} is {'retired' if now.retired else 'back in use'}.": (
                was.retired != now.retired
            ),
            f"{now.name} is {'in' if now.stored_until else 'out of'} storage.": (
                was.stored_until != now.stored_until
            ),
            **{f"{now.name} has {what}.": old[what] != new[what] for what in old},
        }
        result.changed += [said for said, is_so in changes.items() if is_so]
        if old != new:
            logbook._update(clutch_id, file=_identifying.FROM_A_MERGE)
    query = "UPDATE clutches SET file = ? WHERE id IN (SELECT clutch FROM conflicts)"
    logbook.sql(query, _identifying.FROM_A_MERGE)
    result.conflicts = conflicts(logbook)


def _is_news(was: Status, now: Status) -> bool:
    """Another status, or one more reason not to use it."""
    added = [each for each in now.reasons if each not in was.reasons]
    return was.status != now.status or status_for(added) == DO_NOT_USE


def _figures(clutch: Clutch) -> dict[str, object]:
    """By the words for a change of each."""
    return {
        "other machines, targets or limits": list(map(vars, clutch.machines)),
        "another design, or new linings": (clutch.history, clutch.design.released()),
        "another service interval": clutch.days_between_services,
    }
