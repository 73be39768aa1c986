"""Reading the log: jobs, their records, and the field checks between them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from slipcore.record import CHECK, END, FREE, HIGH, LOW, OK, PULL, RECALIBRATE, SET, START, Record
from slipcore.units import NUT_TORQUE, TURNS
from slipset.logbook import names
from slipset.logbook.histories import History
from slipset.logbook.measurements import (
    _OF_A_CUSTOMER,
    FAIL,
    MEASUREMENTS,
    PASS,
    SETTING_KEYS,
    SavedMeasurement,
    _where,
    iso_time,
    saved_from,
)
from slipset.logbook.verdicts import MEASURED
from slipset.logbook.wrenches import WrenchStore
from slipset.quantities import from_fixed

UNFINISHED = "unfinished"  # the verdict of a job with no END record

_OWNERS = "LEFT JOIN histories h ON h.id = j.history LEFT JOIN clutches c ON c.id = h.clutch"
_MOVED_FROM = (
    "(SELECT was.name FROM clutches was JOIN histories own ON own.clutch = was.id "
    "WHERE own.id = j.logged_for AND was.id != c.id)"
)
_JOBS = (
    "SELECT j.id, c.name, l.wrench, l.name, j.number, j.history, j.revision, j.procedure, j.time, "
    "j.clock_trusted, j.placed, j.downloaded, j.pulls, j.verdict, j.setting, j.target, j.low, "
    f"j.high, j.peak, j.marks, j.overruled, j.void, {_MOVED_FROM} "
    f"FROM jobs j CROSS JOIN logs l ON l.id = j.log {_OWNERS}"
)
# In the order of Record's arguments.
_RECORDS = (
    "SELECT c.name, l.wrench, l.name, j.id, r.event, j.procedure, j.history, r.revision, "
    "r.verdict, r.setting, r.pass_number, r.nut, r.target, r.low, r.high, r.peak, r.loosening, "
    "r.keyed, r.sequence, j.number, r.time, r.clock_trusted, r.turns, r.torque, r.mistake, "
    "j.marks || iif(j.void, ' void', iif(j.logged_for IS NULL, '', ' moved')), j.overruled "
    f"FROM jobs j CROSS JOIN logs l ON l.id = j.log {_OWNERS} CROSS JOIN records r "
    "ON r.log = j.log AND r.sequence BETWEEN j.first_sequence AND j.last_sequence AND r.job = j.id"
)
_CHECKS = "m.slip IS NOT NULL"
# With each time that a released clutch would not slip. One that a wrench found has its job.
_CHECKS_AND_SEIZURES = (
    f"({_CHECKS} OR instr(m.findings, 'seized') AND m.source IN ('pc', 'import'))"
)
# A job's verdicts and a check's are asked for in either's words.
_JOB_VERDICTS = {PASS: (OK,), FAIL: (LOW, HIGH, "seized", "fault")}
_CHECK_VERDICTS = {
    PASS: "m.verdict = 'pass'",
    OK: "m.verdict = 'pass'",
    FAIL: "(m.verdict = 'fail' OR m.slip IS NULL)",
    MEASURED: "m.verdict = 'measured'",
    LOW: "m.verdict = 'fail' AND m.slip < m.expected",
    HIGH: "m.verdict = 'fail' AND m.slip > m.expected",
    "seized": "instr(m.findings, 'seized')",
}


class Job(NamedTuple):
    """One run of one procedure. The four slip torques are those of its START or END record."""

    id: int
    clutch: str | None  # None if the logbook does not know its history
    wrench: str
    log: str
    number: int
    history: int
    revision: int
    procedure: str
    time: int
    clock_trusted: bool
    placed: int  # the time to sort by; with an untrusted clock, the earliest it can have been
    downloaded: int
    pulls: int
    verdict: str
    setting: str
    target: int
    low: int
    high: int
    peak: int
    marks: str = ""  # those of its START record, with spaces between
    overruled: str = ""  # the warnings that the mechanic went on past, likewise
    void: bool = False  # it stays on record, and counts for nothing
    moved_from: str | None = None  # the clutch that it was logged for, where that was another

    @property
    def slip(self) -> int | None:
        """What a finished Set should give, or what a Check measured."""
        ended = self.procedure == CHECK or (self.procedure == SET and self.verdict != UNFINISHED)
        return self.peak if ended and self.peak else None

    def to_json(self) -> dict[str, object]:
        torques = {"target_nm": self.target, "low_nm": self.low, "high_nm": self.high}
        if self.procedure == CHECK:
            torques = {"expected_nm": self.target}
        elif self.procedure != SET:
            torques = {}
        return {
            "type": "job",
            "job": self.id,
            "time": iso_time(self.time),
            "clock_trusted": bool(self.clock_trusted),
            "clutch": self.clutch,
            "history": self.history,
            "revision": self.revision,
            "wrench": self.wrench,
            "procedure": self.procedure,
            "verdict": self.verdict,
            "pulls": self.pulls,
            "marks": self.marks.split(),
            "overruled": self.overruled.split(),
            "void": bool(self.void),
            "moved_from": self.moved_from,
            **{key: from_fixed(value) if value else None for key, value in torques.items()},
            "slip_nm": self.slip and from_fixed(self.slip),
        }


class SavedRecord(NamedTuple):
    clutch: str | None
    wrench: str
    log: str
    job: int  # Job.id
    record: Record

    @property
    def turns(self) -> int | None:
        """How far a pull by torque turned its nut, or the count that a pull by angle reached."""
        by_angle = self.record.setting == TURNS and self.record.event == PULL
        return self.record.peak if by_angle else self.record.turns

    @property
    def torque(self) -> int | None:
        """The peak nut torque of a pull, if that is known."""
        by_torque = self.record.setting == NUT_TORQUE and self.record.event == PULL
        return self.record.peak if by_torque else self.record.torque

    def to_json(self) -> dict[str, object]:
        """For a pull. Its figures' keys end in the unit of its setting: `peak_nm`, `peak_turns`."""
        record = self.record
        unit = SETTING_KEYS[record.setting].rpartition("_")[2]
        figures = ("target", "low", "high", "peak")
        return {
            "sequence": record.sequence,
            "time": iso_time(record.time),
            "clock_trusted": record.clock_trusted,
            "pass": record.pass_number,
            "nut": record.nut,
            "setting": record.setting,
            **{f"{name}_{unit}": from_fixed(getattr(record, name)) for name in figures},
            "turns": None if self.turns is None else from_fixed(self.turns),
            "torque_nm": None if self.torque is None else from_fixed(self.torque),
            "mistake": record.mistake or None,
            "direction": "loosening" if record.loosening else "tightening",
            "keyed": record.keyed,
            "verdict": record.verdict,
        }


class Filter(NamedTuple):
    """What to read of the log; None lets everything through."""

    clutch_id: int | None = None
    wrench: str | None = None
    since: int | None = None
    before: int | None = None
    verdict: str | None = None
    job: int | None = None
    customer: str | None = None  # of today, as `Logbook.customer` spells it

    @property
    def _customer_key(self) -> str | None:
        return None if self.customer is None else names.key(self.customer)


EVERYTHING = Filter()


class JobStore(WrenchStore):
    def jobs(self, only: Filter = EVERYTHING, newest_first: bool = False) -> Iterator[Job]:
        """Streams jobs, oldest first. Those of one log always come in the order they were done."""
        return self._jobs(only, newest_first)

    def records(self, only: Filter = EVERYTHING) -> Iterator[SavedRecord]:
        """Streams every record of the jobs that pass the filter, job by job, oldest first."""
        where, values = _job_conditions(only)
        order = "j.placed, j.id, r.sequence"
        cursor = self._connection.cursor()
        cursor.row_factory = None
        for row in cursor.execute(f"{_RECORDS} {where} ORDER BY {order}", values):
            record = Record(*row[4:-2])
            record.marks = tuple(row[-2].split()) if record.event == START else ()
            record.overruled = tuple(row[-1].split()) if record.event == END else ()
            record.loosening, record.keyed = bool(record.loosening), bool(record.keyed)
            record.clock_trusted = bool(record.clock_trusted)
            yield SavedRecord(row[0], row[1], row[2], row[3], record)

    def record_count(self, only: Filter = EVERYTHING) -> int:
        where, values = _job_conditions(only)
        query = "SELECT count(*) FROM records"
        if values:
            query = f"SELECT count(*) FROM ({_RECORDS} {where})"
        return int(self.sql(query, *values).fetchone()[0])

    def pulls(self, job: int) -> list[SavedRecord]:
        return [each for each in self.records(Filter(job=job)) if each.record.event == PULL]

    def log(
        self, only: Filter = EVERYTHING, newest_first: bool = False
    ) -> Iterator[Job | SavedMeasurement]:
        """Streams jobs and field checks together. A wrench's Check comes once, as a check."""
        return self._log(only, newest_first, _CHECKS)

    def _log(
        self, only: Filter, newest_first: bool = False, listed: str = _CHECKS_AND_SEIZURES
    ) -> Iterator[Job | SavedMeasurement]:
        """`listed` is an SQL condition on `m`, the measurements table."""
        import heapq  # few commands read the log

        unpaired = "NOT EXISTS (SELECT 1 FROM measurements WHERE job = j.id)"
        entries: list[Iterator[Job | SavedMeasurement]] = [
            self._jobs(only, newest_first, unpaired),
            self._checks(only, newest_first, listed),
        ]
        return heapq.merge(*entries, key=_place_in_log, reverse=newest_first)

    def last_job(self, history: int, procedures: Sequence[str], condition: str = "1") -> Job | None:
        """The newest job of one of these procedures that meets an SQL condition on its columns."""
        # Asked one procedure at a time, the index gives the newest at once.
        newest = (
            f"(SELECT id FROM jobs WHERE history = ?1 AND procedure = ? AND NOT void "
            f"AND {condition} "
            "ORDER BY placed DESC, id DESC LIMIT 1)"
        )
        query = f"{_JOBS} WHERE j.id IN ({', '.join([newest] * len(procedures))})"
        return latest(map(Job._make, self.sql(query, history, *procedures)))

    def sources(self) -> list[str]:
        """Every wrench that has brought something."""
        rows = self.sql(
            "SELECT wrench FROM logs UNION SELECT wrench FROM wrenches "
            "UNION SELECT source FROM measurements WHERE source NOT IN ('pc', 'import')"
        )
        return [wrench for (wrench,) in rows]

    def _jobs(self, only: Filter, newest_first: bool, *also: str) -> Iterator[Job]:
        where, values = _job_conditions(only, *also)
        order = "j.placed DESC, j.id DESC" if newest_first else "j.placed, j.id"
        return map(Job._make, self.sql(f"{_JOBS} {where} ORDER BY {order}", *values))

    def _last_job_on_nuts(self, histories: list[History]) -> Job | None:
        """A job that was left before any nut was moved has no verdict."""
        procedures = (SET, RECALIBRATE, FREE)
        return latest(self.last_job(each.id, procedures, "verdict != ''") for each in histories)

    def _jobs_among(self, ids: list[int]) -> list[Job]:
        """In the order they were downloaded."""
        query = f"{_JOBS} WHERE j.id IN ({', '.join('?' * len(ids))}) ORDER BY j.id"
        return list(map(Job._make, self.sql(query, *ids)))

    def _checks(self, only: Filter, newest_first: bool, listed: str) -> Iterator[SavedMeasurement]:
        verdict = _CHECK_VERDICTS.get(only.verdict, "0") if only.verdict else "1"
        where, values = _where(
            [listed, verdict],
            {
                "h.clutch = ?": only.clutch_id,
                f"h.clutch IN {_OF_A_CUSTOMER}": only._customer_key,
                "m.source = ?": only.wrench,
                "m.time >= ?": only.since,
                "m.time < ?": only.before,
                "m.job = ?": only.job,
            },
        )
        order = "m.time DESC, m.uid DESC" if newest_first else "m.time, m.uid"
        for each in map(saved_from, self.sql(f"{MEASUREMENTS} {where} ORDER BY {order}", *values)):
            yield each._replace(verdict=FAIL) if each.measurement.slip is None else each


def latest(jobs: Iterable[Job | None]) -> Job | None:
    return max(filter(None, jobs), key=lambda job: (job.placed, job.id), default=None)


def _place_in_log(entry: Job | SavedMeasurement) -> tuple[int, bool]:
    return (entry.placed, False) if isinstance(entry, Job) else (entry.measurement.time, True)


def _job_conditions(only: Filter, *also: str) -> tuple[str, list[object]]:
    """A job with an untrusted clock passes a date filter if it can have been done then."""
    verdicts = _JOB_VERDICTS.get(only.verdict, (only.verdict,)) if only.verdict else None
    return _where(
        list(also),
        {
            "j.history IN (SELECT id FROM histories WHERE clutch = ?)": only.clutch_id,
            f"j.history IN (SELECT id FROM histories WHERE clutch IN {_OF_A_CUSTOMER})": (
                only._customer_key
            ),
            "l.wrench = ?": only.wrench,
            "CASE WHEN j.clock_trusted THEN j.time ELSE j.downloaded END >= ?": only.since,
            "CASE WHEN j.clock_trusted THEN j.time ELSE j.placed END < ?": only.before,
            "instr(?, ' ' || j.verdict || ' ')": verdicts and f" {' '.join(verdicts)} ",
            "j.id = ?": only.job,
        },
    )
