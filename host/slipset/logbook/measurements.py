"""Free-slip points and checks, with where each came from."""

import json
import sqlite3
from collections.abc import Iterator
from time import gmtime, strftime
from typing import Any, NamedTuple

from slipcore.clutch import Machine
from slipcore.design import Design
from slipcore.measurement import STATES, Measurement
from slipcore.units import FROM_FREE, SETTINGS
from slipset.logbook import names, verdicts
from slipset.logbook._slips import Slip, slips_from
from slipset.logbook.database import Database
from slipset.quantities import from_fixed

# Where a measurement came from, unless that is a wrench's id.
PC = "pc"
IMPORT = "import"

PASS, FAIL = verdicts.PASS, verdicts.FAIL

SETTING_KEYS = {
    "nut_torque": "nut_torque_nm",
    "turns": "turns",
    "spring_length": "spring_length_mm",
    "pressure": "pressure_bar",
}
FROM_FREE_KEY = "turns_from_free_slip"

MEASUREMENTS = (
    "SELECT c.name, m.* FROM measurements m "
    "JOIN histories h ON h.id = m.history JOIN clutches c ON c.id = h.clutch"
)
_OF_A_CUSTOMER = "(SELECT clutch FROM particulars WHERE customer_key = ?)"


class SavedMeasurement(NamedTuple):
    clutch: str
    history: int
    measurement: Measurement
    verdict: str | None  # PASS, FAIL or MEASURED; None for a free-slip point
    source: str
    note: str
    job: int | None  # the wrench's Check job that made it
    machine: str | None = None  # the one that it was named as a check for
    slips: tuple[Slip, ...] = ()  # as a load cell measured them. The first is not in the mean

    def to_json(self) -> dict[str, object]:
        each = self.measurement
        return {
            "type": "free_slip" if each.slip is None else "check",
            "id": each.uid,
            "time": iso_time(each.time),
            "clutch": self.clutch,
            "history": self.history,
            "state": STATES[each.state],
            **settings_json((each.stand_in or {}) | each.at),
            "slip_nm": None if each.slip is None else from_fixed(each.slip),
            "expected_nm": None if each.expected is None else from_fixed(each.expected),
            "verdict": self.verdict,
            "pulls": None if each.slip is None else each.pulls,
            "scatter_percent": each.scatter / 10_000 if each.pulls > 1 else None,
            "sensed": each.sensed,
            "slips": [slip.to_json() for slip in self.slips],
            "wear_turns": from_fixed(each.wear) if each.wear else None,
            "machine": self.machine,
            "findings": each.findings,
            "source": self.source,
            "note": self.note,
            "job": self.job,
        }


def iso_time(seconds: int) -> str:
    return strftime("%Y-%m-%dT%H:%M:%SZ", gmtime(seconds))


def settings_json(values: dict[str, int]) -> dict[str, float]:
    keys = SETTING_KEYS | {FROM_FREE: FROM_FREE_KEY}
    return {key: from_fixed(values[name]) for name, key in keys.items() if name in values}


def measurement_from(row: sqlite3.Row) -> Measurement:
    at = {setting: row[setting] for setting in SETTINGS if row[setting] is not None}
    findings = row["findings"].split()
    plain = [row["uid"], row["time"], row["state"], at, row["slip"], row["expected"], findings]
    return Measurement.from_plain([*plain, json.loads(row["details"]) if row["details"] else {}])


def machines_from(plain: list[list[Any]]) -> list[Machine]:
    return [Machine(*each) for each in plain]


def saved_from(row: sqlite3.Row) -> SavedMeasurement:
    rest = (row["verdict"], row["source"], row["note"], row["job"], row["machine"])
    slips = slips_from(json.loads(row["details"]).get("slips")) if row["details"] else ()
    return SavedMeasurement(row["name"], row["history"], measurement_from(row), *rest, slips)


def _where(always: list[str], if_given: dict[str, object]) -> tuple[str, list[object]]:
    given = {condition: value for condition, value in if_given.items() if value is not None}
    conditions = " AND ".join([*always, *given])
    return conditions and f"WHERE {conditions}", list(given.values())


class MeasurementStore(Database):
    def design(self, history: int) -> Design:
        (text,) = self.sql("SELECT design FROM histories WHERE id = ?", history).fetchone()
        return self.parsed(text, Design.from_plain)

    def machines(self, history: int) -> list[Machine]:
        """Today's, of the clutch that has or had this history."""
        query = "SELECT machines FROM clutches c JOIN histories h ON c.id = h.clutch WHERE h.id = ?"
        return self.parsed(self.sql(query, history).fetchone()[0], machines_from)

    def measurements_of(self, history: int) -> list[Measurement]:
        rows = self.sql("SELECT * FROM measurements WHERE history = ? ORDER BY time, uid", history)
        return [measurement_from(row) for row in rows]

    def measurements(
        self, clutch_id: int | None = None, *, customer: str | None = None
    ) -> Iterator[SavedMeasurement]:
        """Streams those of all histories of one clutch, a customer's or all, oldest first."""
        given: dict[str, object] = {
            "h.clutch = ?": clutch_id,
            f"h.clutch IN {_OF_A_CUSTOMER}": customer and names.key(customer),
        }
        where, values = _where([], given)
        return map(saved_from, self.sql(f"{MEASUREMENTS} {where} ORDER BY m.time, m.uid", *values))

    def find_measurement(self, uid: str, clutch_id: int | None = None) -> SavedMeasurement | None:
        row = self.sql(
            f"{MEASUREMENTS} WHERE m.uid = ?1 AND (?2 IS NULL OR +h.clutch = ?2)",
            names.tidy(uid),
            clutch_id,
        ).fetchone()
        return row and saved_from(row)

    def last_measurement(self, history: int, condition: str) -> SavedMeasurement | None:
        """The newest of a history that meets an SQL condition on `m`, the measurements table."""
        order = "ORDER BY m.time DESC, m.uid DESC LIMIT 1"
        query = f"{MEASUREMENTS} WHERE m.history = ? AND {condition} {order}"
        row = self.sql(query, history).fetchone()
        return row and saved_from(row)

    def add_measurement(
        self,
        history: int,
        measurement: Measurement,
        source: str = PC,
        note: str = "",
        machine: str | None = None,
    ) -> bool:
        """Store it, or raise the state of the stored one with its uid. False if neither."""
        each, verdict = measurement, None
        if each.slip is not None:
            verdict = verdicts.verdict(self.design(history), self.machines(history), each, machine)
        return self._put_measurement(history, each, verdict, source, note, machine)

    def _put_measurement(
        self,
        history: int,
        each: Measurement,
        verdict: str | None,
        source: str,
        note: str = "",
        machine: str | None = None,
    ) -> bool:
        """The row alone. Its event is for the caller to see to."""
        plain = each.to_plain()
        at, details = plain[3], json.dumps(plain[7]) if plain[7:] else None
        with self.transaction():
            cursor = self.sql(
                "INSERT INTO measurements (history, uid, time, state, nut_torque, turns,"
                " spring_length, pressure, slip, expected, findings, verdict, source, note,"
                f" machine, details) VALUES (?{', ?' * 15}) ON CONFLICT (history, uid)"
                " DO UPDATE SET state = excluded.state WHERE excluded.state > state",
                *(history, each.uid, each.time, each.state),
                *[at.get(setting) for setting in SETTING_KEYS],
                *(each.slip, each.expected, " ".join(each.findings), verdict, source),
                *(note.encode(errors="replace").decode(), machine, details),
            )
            if cursor.rowcount:
                self.sql("UPDATE histories SET revision = NULL WHERE id = ?", history)
        return cursor.rowcount > 0
