"""Merges what two logbooks have on record: wrenches, jobs, measurements and work done by hand.

Where both have a row, each column is chosen by a rule that does not care which had it first.
"""

import json
import sqlite3
from typing import Any

from slipcore.measurement import ADOPTED, WITHDRAWN
from slipset.fleet._choosing import all_lines
from slipset.logbook import IMPORT, PC, Filter, Logbook
from slipset.logbook.jobs import UNFINISHED
from slipset.logbook.measurements import FAIL, PASS, measurement_from
from slipset.logbook.verdicts import MEASURED

_VERDICTS = (None, PASS, MEASURED, FAIL)  # of two, the later stands


def share_withdrawals(one: Logbook, other: Logbook) -> None:
    """Before their events meet, so that each doubts the Sets that it made by such a measurement."""
    for teller, listener in ((one, other), (other, one)):
        for row in teller.sql("SELECT * FROM measurements WHERE state = ?", WITHDRAWN).fetchall():
            query = "SELECT 1 FROM measurements WHERE history = ? AND uid = ? AND state = ?"
            if listener.sql(query, row["history"], row["uid"], ADOPTED).fetchone():
                listener.add_measurement(row["history"], measurement_from(row))


def take_wrenches(ours: Logbook, theirs: Logbook) -> None:
    for row in theirs.sql("SELECT wrench, seen, status FROM wrenches"):
        ours.sql(
            "INSERT INTO wrenches VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET seen = excluded.seen, "
            "status = excluded.status WHERE (excluded.seen, excluded.status) > (seen, status)",
            *row,
        )
    for row in theirs.sql("SELECT wrench, time, part, note, withdrawn FROM calibrations"):
        ours.sql(
            "INSERT INTO calibrations VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE "
            "SET withdrawn = max(withdrawn, excluded.withdrawn)",
            *row,
        )


def take_jobs(ours: Logbook, theirs: Logbook) -> dict[int, int]:
    """With their records. Returns our id for each of their jobs."""
    ids: dict[int, int] = {}
    for log in theirs.sql("SELECT * FROM logs ORDER BY id").fetchall():
        (own_log,) = ours.sql(
            "INSERT INTO logs (wrench, name, next_sequence, placed) VALUES (?, ?, ?, ?) "
            "ON CONFLICT DO UPDATE SET placed = max(placed, excluded.placed), "
            "next_sequence = max(next_sequence, excluded.next_sequence) RETURNING id",
            *(log["wrench"], log["name"], log["next_sequence"], log["placed"]),
        ).fetchall()[0]
        grown = []
        for job in theirs.sql("SELECT * FROM jobs WHERE log = ? ORDER BY id", log["id"]).fetchall():
            ids[job["id"]], has_more = _take_job(ours, own_log, job)
            grown += [ids[job["id"]]] if has_more else []
        _take_records(
            ours, own_log, theirs.sql("SELECT * FROM records WHERE log = ?", log["id"]), ids
        )
        for job_id in grown:
            _sum_up(ours, job_id)
        for (sequence,) in theirs.sql("SELECT sequence FROM damaged WHERE log = ?", log["id"]):
            ours.sql("INSERT OR IGNORE INTO damaged VALUES (?, ?)", own_log, sequence)
        _keep_in_order(ours, own_log)
    return ids


def take_measurements(ours: Logbook, theirs: Logbook, job_ids: dict[int, int]) -> None:
    where = "WHERE history = ? AND uid = ?"
    for row in theirs.sql("SELECT * FROM measurements"):
        key = row["history"], row["uid"]
        own = ours.sql(f"SELECT * FROM measurements {where}", *key).fetchone()
        merged = _of_both(dict(own), dict(row)) if own else dict(row) | {"job": None}
        if own is None or merged != dict(own):
            _insert(ours, "measurements", merged, "OR REPLACE")
        if row["job"] and merged["job"] is None:
            ours.sql(
                f"UPDATE OR IGNORE measurements SET job = ? {where}", job_ids[row["job"]], *key
            )
    rows = ours.sql("SELECT DISTINCT history FROM jobs WHERE procedure = 'check'").fetchall()
    for (history,) in rows:  # one PC may have had the job, and the other its measurement
        ours._pair_checks(history)
    ours.sql(  # any other wrench only carried it
        "UPDATE measurements SET source = (SELECT wrench FROM jobs j JOIN logs l ON l.id = j.log "
        "WHERE j.id = job) WHERE job IS NOT NULL"
    )


def take_work(ours: Logbook, theirs: Logbook) -> None:
    for row in theirs.sql("SELECT * FROM work ORDER BY rowid"):
        query = "SELECT * FROM work WHERE history = ? AND uid = ?"
        merged, own = dict(row), ours.sql(query, row["history"], row["uid"]).fetchone()
        if own:
            merged["time"] = min(own["time"], row["time"])
            merged["note"] = all_lines([own["note"], row["note"]])
            merged["withdrawn"] = max(own["withdrawn"], row["withdrawn"])
        _insert(ours, "work", merged, "OR REPLACE")


def put_work_in_order(logbook: Logbook) -> None:
    """Work of one second is listed as it was stored, so it is stored as its events stand."""

    def place(row: sqlite3.Row) -> tuple[int, int, int, str]:
        (clutch_id,) = logbook._clutches_with([row["history"]])
        among_events = logbook._ledger(clutch_id).place_of(row["uid"]) or 0
        return row["time"], among_events, row["history"], row["uid"]

    rows = sorted(logbook.sql("SELECT * FROM work").fetchall(), key=place)
    logbook.sql("DELETE FROM work")
    for row in rows:
        _insert(logbook, "work", dict(row))


def number_jobs(logbook: Logbook, had: int) -> bool:
    """By date, so that both PCs have one number for each. True if any of the first `had` moved."""
    logbook.sql("CREATE TEMP TABLE numbers (old INTEGER PRIMARY KEY, new INTEGER)")
    logbook.sql(
        "INSERT INTO numbers SELECT * FROM (SELECT j.id AS old, row_number() OVER (ORDER BY "
        "j.placed, l.wrench, l.name, j.first_sequence, j.time) AS new "
        "FROM jobs j JOIN logs l ON l.id = j.log) WHERE old != new"
    )
    for table, column in (("jobs", "id"), ("measurements", "job"), ("records", "job")):
        new = f"(SELECT new FROM numbers WHERE old = {table}.{column})"
        moving = f"{column} IN (SELECT old FROM numbers)"
        if table == "records":
            logbook.sql(f"UPDATE {table} SET {column} = {new} WHERE {moving}")
        else:  # no two may have one number on the way
            logbook.sql(f"UPDATE {table} SET {column} = -{new} WHERE {moving}")
            logbook.sql(f"UPDATE {table} SET {column} = -{column} WHERE {column} < 0")
    (moved,) = logbook.sql("SELECT count(*) FROM numbers WHERE old <= ?", had).fetchone()
    logbook.sql("DROP TABLE numbers")
    return bool(moved)


def _take_job(ours: Logbook, log: int, job: sqlite3.Row) -> tuple[int, bool]:
    """Our id for it, and whether the two had different records of it.

    Two starts under one number come from a flash that was put back, and are two jobs.
    """
    history = job["logged_for"] or job["history"]
    own = ours.sql(
        "SELECT * FROM jobs WHERE log = ?1 AND number = ?2 AND coalesce(logged_for, history) = ?3 "
        "AND procedure = ?4 AND (time = ?5 OR first_sequence != ?6) ORDER BY time != ?5, id",
        *(log, job["number"], history, job["procedure"], job["time"], job["first_sequence"]),
    ).fetchone()
    if own is None:
        return _insert(ours, "jobs", dict(job) | {"id": None, "log": log}), False
    merged = {key: max(own[key], job[key]) for key in ("placed", "woven", "marks", "overruled")}
    merged |= {key: min(own[key], job[key]) for key in ("downloaded", "first_sequence")}
    merged["last_sequence"] = max(own["last_sequence"], job["last_sequence"])
    if any(own[key] != value for key, value in merged.items()):
        _insert(ours, "jobs", dict(own) | merged, "OR REPLACE")
    sums = ("first_sequence", "last_sequence", "pulls", "verdict")
    return own["id"], any(own[key] != job[key] for key in sums)


def _take_records(ours: Logbook, log: int, rows: sqlite3.Cursor, job_ids: dict[int, int]) -> None:
    """The first release downloaded records without their details."""
    ours._connection.executemany(
        f"INSERT INTO records VALUES (?{', ?' * 20}) ON CONFLICT DO UPDATE SET "
        "turns = excluded.turns, torque = excluded.torque, mistake = excluded.mistake "
        "WHERE coalesce(turns, torque, nullif(mistake, '')) IS NULL "
        "AND coalesce(excluded.turns, excluded.torque, nullif(excluded.mistake, '')) IS NOT NULL",
        ((log, row[1], row[2], job_ids[row[3]], *row[4:]) for row in rows),
    )


def _sum_up(logbook: Logbook, job: int) -> None:
    """From its records, as a download does while they arrive."""
    records = [each.record for each in logbook.records(Filter(job=job))]
    (woven,) = logbook.sql("SELECT woven FROM jobs WHERE id = ?", job).fetchone()
    first = records[0]
    logbook.sql(
        "UPDATE jobs SET pulls = 0, verdict = ?, target = 0, low = 0, high = 0, peak = 0, "
        "time = ?, clock_trusted = ?, setting = ?, revision = ? WHERE id = ?",
        *(UNFINISHED, first.time, first.clock_trusted, first.setting, first.revision, job),
    )
    for record in records:
        record.marks = ()
        logbook._count_in(job, record)
    logbook.sql("UPDATE jobs SET woven = ? WHERE id = ?", woven, job)


def _keep_in_order(logbook: Logbook, log: int) -> None:
    """No job is placed before an earlier one of its log."""
    latest = 0
    query = "SELECT id, placed FROM jobs WHERE log = ? ORDER BY first_sequence, time"
    for job, placed in logbook.sql(query, log).fetchall():
        if placed < latest:
            logbook.sql("UPDATE jobs SET placed = ? WHERE id = ?", latest, job)
        latest = max(latest, placed)


def _of_both(own: dict[str, Any], other: dict[str, Any]) -> dict[str, Any]:
    """One measurement. The PC that made it knows more of it than one that read it off a wrench."""
    merged = {key: _greater(own[key], other[key]) for key in own} | {"job": own["job"]}
    surest = max(
        (own, other),
        key=lambda row: (
            row["source"] in (PC, IMPORT),
            _VERDICTS.index(row["verdict"]),
            row["source"],
        ),
    )
    merged |= {"source": surest["source"], "verdict": surest["verdict"]}
    merged["note"] = all_lines([own["note"], other["note"]])
    merged["findings"] = max(own["findings"], other["findings"], key=lambda each: (len(each), each))
    if own["details"] != other["details"]:
        one, two = (json.loads(row["details"] or "{}") for row in (own, other))
        both = {key: max(one.get(key), two.get(key), key=_fullness) for key in one | two}
        merged["details"] = json.dumps(both, sort_keys=True)
    return merged


def _greater(one: Any, other: Any) -> Any:
    return other if one is None else one if other is None else max(one, other)


def _fullness(detail: object) -> tuple[bool, int, str]:
    text = json.dumps(detail, sort_keys=True)
    return detail is not None, len(text), text


def _insert(logbook: Logbook, table: str, row: dict[str, Any], how: str = "") -> int:
    """Its columns are this logbook's own, whatever the other file has."""
    columns = [name for name in logbook._columns(table) if name in row]
    values = ", ".join("?" * len(columns))
    query = f"INSERT {how} INTO {table} ({', '.join(columns)}) VALUES ({values})"
    return logbook.sql(query, *(row[name] for name in columns)).lastrowid or 0
