"""The columns of an export, and the rows that fill them (docs/workshop/spreadsheets.md)."""

import json
from binascii import crc32

from slipcore.clutch import Clutch
from slipcore.design import Design
from slipcore.fixed import ONE, PPM
from slipcore.measurement import STATES
from slipcore.record import PULL
from slipcore.units import FROM_FREE, NUT_TORQUE, SETTINGS, SLIP, TURNS, Unit
from slipset.advice import SETTING_NAMES
from slipset.logbook import SavedMeasurement, SavedRecord
from slipset.logbook.measurements import iso_time

FORMAT = 2
FORMATS = (1, 2)  # 2 adds columns and keys to 1, and changes none
FORMAT_HEADING = "slipset format"
FROM_FREE_HEADING = "turns from free slip"
CHECK, FREE_SLIP = "check", "free_slip"

Value = str | int | float | None
Fields = dict[str, Value]  # heading: value

_FIGURES = ("target", "low", "high", "peak")
_NOT_OF_A_JOB = (*_FIGURES, "pass", "nut", "setting", "direction", "keyed")


def design_checksum(design: Design) -> int:
    """Exported with the measurements of a clutch's current history, and with no others."""
    # Of the fields that every release has, so that an export of any of them still matches.
    return crc32(json.dumps(design.released(), sort_keys=True, separators=(",", ":")).encode())


class Layout:
    """Headings with their units, and values with the digits to read back exactly."""

    def __init__(self, system: str, clutches: list[Clutch]) -> None:
        self._designs = {each.history: design_checksum(each.design) for each in clutches}
        units = {quantity: Unit(quantity, system) for quantity in (SLIP, *SETTINGS)}
        self._sizes = {name: unit.to_base(ONE * 10**9) / 10**9 for name, unit in units.items()}
        label = {
            name: unit.label.replace("N·", "N").replace("·", "-") for name, unit in units.items()
        }
        self._slip, self._expected = (
            f"{name} ({label[SLIP]})" for name in ("slip torque", "expected slip")
        )
        self._settings = {
            each: each if each == TURNS else f"{SETTING_NAMES[each]} ({label[each]})"
            for each in SETTINGS
        }
        self._figures = {
            each: [f"{name} ({label[each]})" for name in _FIGURES] for each in SETTINGS
        }
        self._figures[SLIP] = [
            f"job {name} ({label[SLIP]})" for name in ("target", "low", "high", "result")
        ]
        self.measurement_headings = [
            *("type", "date", "clutch", *self._settings.values(), self._slip, self._expected),
            *("verdict", "findings", "state", "note", "source", "id", "history"),
            *("current design", FORMAT_HEADING),
        ]
        self.record_headings = [
            *("type", "date", "clutch", "procedure", "job", "pass", "nut"),
            *(*self._figures[NUT_TORQUE], "verdict", "direction", "keyed", *self._figures[SLIP]),
            *[heading for each in SETTINGS[1:] for heading in self._figures[each]],
            *("clock trusted", "source", "log", "sequence", "revision", "history", FORMAT_HEADING),
        ]
        self._torque = f"peak nut torque ({label[NUT_TORQUE]})"
        self.measurement_headings += [
            FROM_FREE_HEADING,
            "pulls",
            "scatter (%)",
            "sensed",
            "machine",
        ]
        self.record_headings += ["angle (turns)", "angle (deg)", self._torque, "mistake", "marks"]

    def headings(self, measurements: bool = True, records: bool = True) -> list[str]:
        """For one table of both. Format 1's come first, so that each keeps its place."""
        parts = [self.measurement_headings] if measurements else []
        if records:
            parts.append(self.record_headings)
        first = [each for part in parts for each in part[: part.index(FORMAT_HEADING) + 1]]
        return list(dict.fromkeys(first + [each for part in parts for each in part]))

    def measurement(self, saved: SavedMeasurement) -> Fields:
        each = saved.measurement
        settings = each.stand_in or {} if FROM_FREE in each.at else each.at
        return {
            "type": FREE_SLIP if each.slip is None else CHECK,
            "date": iso_time(each.time),
            "clutch": saved.clutch,
            **{self._settings[name]: self._number(name, at) for name, at in settings.items()},
            self._slip: self._number(SLIP, each.slip),
            self._expected: self._number(SLIP, each.expected),
            "verdict": saved.verdict,
            "findings": " ".join(each.findings),
            "state": STATES[each.state],
            "note": saved.note,
            "source": saved.source,
            "id": each.uid,
            "history": saved.history,
            "current design": self._designs.get(saved.history),
            FORMAT_HEADING: FORMAT,
            FROM_FREE_HEADING: self._number(TURNS, each.at.get(FROM_FREE)),
            "pulls": None if each.slip is None else each.pulls,
            "scatter (%)": 100 * each.scatter / PPM if each.pulls > 1 else None,
            "sensed": "yes" if each.sensed else "no",
            "machine": saved.machine,
        }

    def measurement_json(self, saved: SavedMeasurement) -> dict[str, object]:
        return saved.to_json() | {"current_design": self._designs.get(saved.history)}

    def record(self, saved: SavedRecord) -> Fields:
        each = saved.record
        fields: Fields = {
            "type": each.event,
            "date": iso_time(each.time),
            "clutch": saved.clutch,
            "procedure": each.procedure,
            "job": saved.job,
            "verdict": each.verdict,
            "clock trusted": "yes" if each.clock_trusted else "no",
            "source": saved.wrench,
            "log": saved.log,
            "sequence": each.sequence,
            "revision": each.revision,
            "history": each.history,
            FORMAT_HEADING: FORMAT,
        }
        if (turns := saved.turns) is not None:
            fields["angle (turns)"] = self._number(TURNS, turns)
            fields["angle (deg)"] = round(360 * turns / ONE)
        if (torque := saved.torque) is not None:
            fields[self._torque] = self._number(NUT_TORQUE, torque)
        if each.mistake or each.marks:
            fields["mistake"], fields["marks"] = each.mistake, " ".join(each.marks)
        pull = each.event == PULL
        if pull:
            fields["pass"], fields["nut"] = each.pass_number, each.nut
            fields["direction"] = "loosening" if each.loosening else "tightening"
            fields["keyed"] = "yes" if each.keyed else "no"
        quantity = each.setting if pull else SLIP
        values = (each.target, each.low, each.high, each.peak)
        for heading, value in zip(self._figures[quantity], values, strict=True):
            if pull or value:
                fields[heading] = self._number(quantity, value)
        return fields

    def _number(self, quantity: str, value: int | None) -> float | None:
        return None if value is None else round(value / self._sizes[quantity], 6)


def record_json(saved: SavedRecord) -> dict[str, object]:
    each = saved.record
    plain = {
        "type": each.event,
        "clutch": saved.clutch,
        "wrench": saved.wrench,
        "log": saved.log,
        "job": saved.job,
        "procedure": each.procedure,
        "history": each.history,
        "revision": each.revision,
        **saved.to_json(),
        "marks": list(each.marks),
    }
    if each.event == PULL:
        return plain
    kept = {key: value for key, value in plain.items() if not key.startswith(_NOT_OF_A_JOB)}
    values = {"target": each.target, "low": each.low, "high": each.high, "slip": each.peak}
    return kept | {f"{name}_nm": value / ONE if value else None for name, value in values.items()}
