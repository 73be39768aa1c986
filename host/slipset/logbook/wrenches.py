"""What wrenches bring: their copies of clutches, their records and their status."""

import json
import time
from typing import Any, NamedTuple

from slipcore.clutch import Clutch
from slipcore.line import DAY
from slipcore.record import CHECK, END, PULL, START, Record
from slipset.logbook.clutches import ClutchStore
from slipset.logbook.verdicts import MEASURED, verdict


class SeenWrench(NamedTuple):
    wrench: str
    seen: int
    status: dict[str, Any]
    holds: dict[int, dict[str, Any]]  # the status's clutches, by history


class WrenchStore(ClutchStore):
    def merge_clutch(self, clutch: Clutch, wrench: str) -> int:
        """Take in a wrench's copy of a clutch. Returns how many measurements were new or changed.

        An unknown history is kept: as a new clutch, or behind the current history of its namesake.
        """
        with self.transaction():
            self._take_history(clutch)
            design, machines = self.design(clutch.history), self.machines(clutch.history)
            changed = sum(
                self._put_measurement(clutch.history, each, verdict(design, machines, each), wrench)
                for each in clutch.measurements
            )
            self._pair_checks(clutch.history)
            if clutch.design.summary:
                self._take_summary(clutch.history, clutch.design.summary)
            return changed

    def next_sequence(self, wrench: str, log: str) -> int:
        query = "SELECT next_sequence FROM logs WHERE wrench = ? AND name = ?"
        row = self.sql(query, wrench, log).fetchone()
        return int(row[0]) if row else 1

    def known_logs(self, wrench: str) -> list[str]:
        """Oldest first. A wrench starts a new log when its flash is formatted."""
        rows = self.sql("SELECT name FROM logs WHERE wrench = ? ORDER BY id", wrench)
        return [name for (name,) in rows]

    def add_records(
        self, wrench: str, log: str, records: list[Record], damaged: list[int], next_sequence: int
    ) -> int:
        """Store a downloaded batch, all of it or none. Returns how many records were new."""
        with self.transaction():
            self.sql("INSERT OR IGNORE INTO logs (wrench, name) VALUES (?, ?)", wrench, log)
            query = "SELECT id FROM logs WHERE wrench = ? AND name = ?"
            (log_id,) = self.sql(query, wrench, log).fetchone()
            in_order = sorted(records, key=lambda record: record.sequence)
            new = [record for record in in_order if self._add_record(log_id, record)]
            for history in {record.history for record in new if record.procedure == CHECK}:
                self._pair_checks(history)
            for sequence in damaged:
                self.sql("INSERT OR IGNORE INTO damaged VALUES (?, ?)", log_id, sequence)
            self.sql("UPDATE logs SET next_sequence = ? WHERE id = ?", next_sequence, log_id)
            return len(new)

    def damaged(self, wrench: str, log: str) -> list[int]:
        """The sequence numbers that the wrench could not read back."""
        query = "SELECT sequence FROM damaged JOIN logs ON id = log WHERE wrench = ? AND name = ?"
        return sorted(sequence for (sequence,) in self.sql(query, wrench, log))

    def note_wrench(self, wrench: str, status: dict[str, Any]) -> None:
        """Keep the latest `status --json` of a wrench, for `due`."""
        values = (wrench, int(time.time()), json.dumps(status))
        with self.transaction():
            self.sql("INSERT OR REPLACE INTO wrenches VALUES (?, ?, ?)", *values)
            for held in status.get("clutches", []):
                if saved := self.owner(held["history"]):
                    query = "UPDATE histories SET revision = ? WHERE id = ?"
                    self.sql(query, saved.clutch.revision, saved.clutch.history)

    def revision(self, clutch_id: int) -> int:
        """Of a clutch's line. It is kept from `note_wrench` until the clutch changes."""
        query = "SELECT revision FROM clutches c JOIN histories h ON h.id = history WHERE c.id = ?"
        (kept,) = self.sql(query, clutch_id).fetchone()
        return self.clutch_by_id(clutch_id).clutch.revision if kept is None else int(kept)

    def wrenches(self) -> list[SeenWrench]:
        found = []
        for wrench, seen, text in self.sql("SELECT * FROM wrenches ORDER BY wrench"):
            status = json.loads(text)
            holds = {each["history"]: each for each in status.get("clutches", [])}
            found.append(SeenWrench(wrench, seen, status, holds))
        return found

    def _called(self, wrench: str) -> str:
        """The name that the workshop has given a wrench, or else its id."""
        from slipset.logbook import _edits  # hashlib is slow to import

        return str(_edits.value(self, f"wrench {wrench}", "name") or wrench)

    def _take_history(self, clutch: Clutch) -> None:
        if not self.sql("SELECT 1 FROM histories WHERE id = ?", clutch.history).fetchone():
            self._keep_foreign(clutch, clutch.days_between_services)

    def _take_summary(self, history: int, summary: dict[str, Any]) -> None:
        """Only where it stands for measurements that this logbook never got."""
        from slipcore.compact import lacks  # seldom needed

        design, held = self.design(history), self.measurements_of(history)
        known = [each for each in (design.summary, summary) if each and lacks(each, held)]
        design.summary = max(known, key=lambda each: each["count"], default=None)
        query = "UPDATE histories SET design = ? WHERE id = ?"
        self.sql(query, json.dumps(design.to_plain()), history)

    def _add_record(self, log_id: int, record: Record) -> bool:
        key = (log_id, record.sequence, record.checksum)
        query = "SELECT 1 FROM records WHERE log = ? AND sequence = ? AND checksum = ?"
        if self.sql(query, *key).fetchone():
            return False
        job = self._job_of(log_id, record)
        self.sql(
            f"INSERT INTO records VALUES (?{', ?' * 20})",
            *(*key, job, record.event, record.revision, record.verdict, record.setting),
            *(record.pass_number, record.nut, record.target, record.low, record.high, record.peak),
            *(record.loosening, record.keyed, record.time, record.clock_trusted),
            *(record.turns, record.torque, record.mistake),
        )
        self._count_in(job, record)
        return True

    def _count_in(self, job: int, record: Record) -> None:
        """Bring a job's row up to date with one more of its records."""
        if record.marks:
            self.sql("UPDATE jobs SET marks = ? WHERE id = ?", " ".join(record.marks), job)
        self.sql(
            "UPDATE jobs SET pulls = pulls + ?1, first_sequence = min(first_sequence, ?2), "
            "last_sequence = max(last_sequence, ?2), woven = 0 WHERE id = ?3",
            *(record.event == PULL, record.sequence, job),
        )
        figures = (record.target, record.low, record.high, record.peak)
        # An END without figures, as of a stopped Set, leaves those of the START standing.
        if record.event != PULL and any(figures):
            changes = "target = ?, low = ?, high = ?, peak = ?"
            self.sql(f"UPDATE jobs SET {changes} WHERE id = ?", *figures, job)
        if record.event == END:
            self.sql("UPDATE jobs SET verdict = ? WHERE id = ?", record.verdict, job)
        if record.overruled:
            self.sql("UPDATE jobs SET overruled = ? WHERE id = ?", " ".join(record.overruled), job)

    def _job_of(self, log_id: int, record: Record) -> int:
        known = self.sql(
            "SELECT id, first_sequence FROM jobs WHERE log = ? AND number = ? "
            "AND coalesce(logged_for, history) = ? AND procedure = ? ORDER BY id DESC",
            *(log_id, record.job, record.history, record.procedure),
        ).fetchone()
        # A second START under one number comes from a flash that was put back to an older image.
        if known and (record.event != START or record.sequence < known["first_sequence"]):
            return int(known["id"])
        now = int(time.time())
        cursor = self.sql(
            "INSERT INTO jobs (log, number, history, revision, procedure, time, clock_trusted, "
            "placed, downloaded, first_sequence, last_sequence, setting) "
            "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            *(log_id, record.job, record.history, record.revision, record.procedure, record.time),
            *(record.clock_trusted, self._place(log_id, record, now), now),
            *(record.sequence, record.sequence, record.setting),
        )
        return cursor.lastrowid or 0

    def _place(self, log_id: int, record: Record, now: int) -> int:
        """The time a job is sorted by: its own if trusted, but never before an earlier job's."""
        earliest = min(record.time, now + DAY)
        if not record.clock_trusted:
            query = "SELECT started FROM histories WHERE id = ? AND reason != 'from_wrench'"
            (earliest,) = self.sql(query, record.history).fetchone() or (0,)
        self.sql("UPDATE logs SET placed = max(placed, ?) WHERE id = ?", earliest, log_id)
        return int(self.sql("SELECT placed FROM logs WHERE id = ?", log_id).fetchone()[0])

    def _pair_checks(self, history: int) -> None:
        """A wrench's Check arrives twice, as a job and as a measurement, in either order."""
        jobs = self.sql(
            "SELECT id, time, target, peak, verdict FROM jobs WHERE history = ? AND procedure = ? "
            "AND (peak > 0 OR verdict = 'high') "
            "AND NOT EXISTS (SELECT 1 FROM measurements WHERE job = jobs.id) "
            "ORDER BY placed DESC, id DESC",
            *(history, CHECK),
        )
        for job, when, expected, slip, judged in jobs.fetchall():
            paired = self.sql(
                "UPDATE measurements SET job = ?1 WHERE history = ?2 AND uid = (SELECT uid "
                "FROM measurements WHERE history = ?2 AND job IS NULL AND slip = ?3 "
                "AND (expected = ?4 OR ?4 = 0) AND source NOT IN ('pc', 'import') "
                "ORDER BY abs(time - ?5))",
                *(job, history, slip, expected, when),
            )
            if paired.rowcount:  # its measurement now speaks for it
                self.sql("UPDATE jobs SET woven = 0 WHERE id = ? AND woven = 1", job)
            if not judged:  # Learn's checks make the line, so none is judged by it
                self.sql("UPDATE measurements SET verdict = ? WHERE job = ?", MEASURED, job)
