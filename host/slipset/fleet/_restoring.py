"""Puts a backup in the logbook's place, and keeps what was there."""

import os
import time
from dataclasses import dataclass, field
from pathlib import Path

from slipcore._reasons import DO_NOT_USE
from slipcore.units import METRIC
from slipset.advice._status import in_short
from slipset.calibration._identifying import loosened
from slipset.errors import InputError, file_error
from slipset.logbook import Logbook, logbook_path
from slipset.logbook.database import _FILES, Unreadable

_COMPARED = {
    "measurement": "SELECT history, uid FROM measurements",
    "job": "SELECT l.wrench, l.name, j.number FROM jobs j JOIN logs l ON l.id = j.log",
    "record of work done by hand": "SELECT history, uid FROM work",
}


@dataclass
class Restored:
    clutches: int
    kept: Path | None = None  # the logbook that was replaced
    warnings: list[str] = field(default_factory=list)  # what that one knew, and the backup does not


def restore(path: Path | str, home: Path | None = None, system: str = METRIC) -> Restored:
    """Also over a logbook that is damaged, or where there is none. The file is only read."""
    path, target = Path(path), logbook_path(home)
    if path.exists() and target.exists() and path.samefile(target):
        raise InputError(f"{path} is the logbook itself.", "Give a backup of it.")
    with Logbook._copy_of(path) as backup:
        result = Restored(len(backup.names(retired=True)))
        if os.path.lexists(target):
            result.kept = _unused_name(target)
            try:
                with Logbook.open(home) as present:
                    present.backup(result.kept)
                    result.warnings = list(_losses(present, backup, system))
            except Unreadable:
                _move_aside(target, result.kept)
        with Logbook.open(home) as logbook:
            logbook._become(backup)
    return result


def _unused_name(target: Path) -> Path:
    stem, count = time.strftime("logbook-before-restore-%Y-%m-%d-%H%M%S"), 1
    kept = target.with_name(f"{stem}.sqlite3")
    while kept.exists():
        count += 1
        kept = target.with_name(f"{stem}-{count}.sqlite3")
    return kept


def _move_aside(target: Path, kept: Path) -> None:
    try:
        for ending in reversed(_FILES):
            if os.path.lexists(f"{target}{ending}"):
                os.replace(f"{target}{ending}", f"{kept}{ending}")
    except OSError as error:
        raise file_error(error, "move", target) from None


def _losses(present: Logbook, backup: Logbook, system: str) -> list[str]:
    found, missing = [], 0
    for (clutch_id,) in present.sql("SELECT id FROM clutches ORDER BY key").fetchall():
        ledger = present._ledger(clutch_id)
        name, status = ledger.clutch.name, ledger.status()
        there = backup._clutches_with([each.id for each in ledger.histories])
        missing += not there
        if status.status == DO_NOT_USE and not any(
            backup.status(each).status == DO_NOT_USE for each in there
        ):
            said = in_short(status.status, status.reasons)
            found.append(f"{name} was {said}, and the backup does not know that.")
        for each in there:
            lost, raised = loosened(ledger.clutch, backup._ledger(each).clutch, system)
            found += [f"{name}: {change}" for change in lost + raised]
    lacking = {"clutch": missing}
    for what, query in _COMPARED.items():
        lacking[what] = len(
            set(map(tuple, present.sql(query))) - set(map(tuple, backup.sql(query)))
        )
    if listed := ", ".join(f"{what}: {count}" for what, count in lacking.items() if count):
        found.append(f"The backup lacks some of what the logbook had ({listed}).")
    return found
