"""Work done by hand, as the log lists it.

Its event decides the status, but old events are pruned and hold no setting. So each piece of work
also has a row of its own.
"""

import json
from typing import NamedTuple

from slipcore.measurement import LOGGED, WITHDRAWN, Measurement
from slipset.logbook.histories import UNDONE
from slipset.logbook.jobs import Filter, JobStore
from slipset.logbook.measurements import _OF_A_CUSTOMER, PC, SavedMeasurement

FREED, SEIZED, SET, RELINED = KINDS = ("freed", "seized", "set", "relined")


class Work(NamedTuple):
    clutch: str
    uid: str  # its event's
    kind: str  # one of KINDS
    time: int
    history: int
    at: dict[str, int]  # the setting of a SET, if it was given
    expected: int | None = None  # the slip torque of that setting, if it is known
    note: str = ""
    withdrawn: bool = False

    def to_json(self) -> dict[str, object]:
        """With every key of a measurement, so that a script can read a list of both."""
        state = WITHDRAWN if self.withdrawn else LOGGED
        made = Measurement(self.uid, self.time, state, self.at, expected=self.expected)
        entry = SavedMeasurement(self.clutch, self.history, made, None, PC, self.note, None)
        return entry.to_json() | {"type": self.kind}


def keep(store: JobStore, work: Work) -> None:
    """Store it, or note that the stored one is withdrawn."""
    store.sql(
        "INSERT INTO work VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (history, uid) DO UPDATE "
        "SET withdrawn = excluded.withdrawn",
        *(work.history, work.uid, work.kind, work.time, json.dumps(work.at), work.expected),
        *(work.note.encode(errors="replace").decode(), work.withdrawn),
    )


def listed(store: JobStore, only: Filter) -> list[Work]:
    """Oldest first."""
    if only.wrench not in (None, PC) or only.verdict or only.job:
        return []
    rows = store.sql(
        "SELECT c.name, h.reason, w.* FROM work w JOIN histories h ON h.id = w.history "
        "JOIN clutches c ON c.id = h.clutch WHERE coalesce(c.id = ?, 1) "
        "AND coalesce(w.time >= ?, 1) AND coalesce(w.time < ?, 1) "
        f"AND (? OR c.id IN {_OF_A_CUSTOMER}) ORDER BY w.time, w.rowid",
        *(only.clutch_id, only.since, only.before, only.customer is None, only._customer_key),
    )
    return [
        Work(
            clutch=row["name"],
            uid=row["uid"],
            kind=row["kind"],
            time=row["time"],
            history=row["history"],
            at=store.parsed(row["at"], dict),
            expected=row["expected"],
            note=row["note"],
            # `history --resume` can undo new linings, and bring them back.
            withdrawn=row["reason"] == UNDONE if row["kind"] == RELINED else bool(row["withdrawn"]),
        )
        for row in rows
    ]
