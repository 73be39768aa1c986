"""Adds rows to one clutch's measurements, leaving out those that it already has."""

from bisect import bisect_right, insort

from slipcore import limits as machine_limits
from slipcore.clutch import Clutch
from slipcore.diagnosis import IMPLAUSIBLE, doubtful, judge_point
from slipcore.lever import UNEVEN
from slipcore.line import DAY
from slipcore.measurement import ADOPTED, LOGGED, WITHDRAWN, WOULD_NOT_SLIP, Measurement, next_time
from slipcore.units import SLIP
from slipset import advice
from slipset.calibration import limits
from slipset.calibration.judging import judge
from slipset.calibration.pulls import Pulls
from slipset.errors import InputError
from slipset.logbook import IMPORT, Logbook, SavedClutch, SavedMeasurement
from slipset.logbook._folding import Timeline
from slipset.logbook.clutches import history_on
from slipset.logbook.verdicts import find_machine
from slipset.quantities import MAX_SLIP_NM, quote, show, to_fixed
from slipset.sheets._arrivals import Arrivals
from slipset.sheets.check_identity import FIRST_YEAR, _is_a_day, identified
from slipset.sheets.check_pulls import is_plain
from slipset.sheets.check_rows import CheckRow, Origin
from slipset.sheets.layout import design_checksum

NEW, KNOWN, UPDATED = "new", "known", "updated"


class Merge:
    """`notes` are for the user, and so are `alarms`: limits and questions, by a row's place."""

    def __init__(
        self,
        logbook: Logbook,
        saved: SavedClutch,
        rows: list[CheckRow],
        now: int,
        system: str,
        sure: bool = False,
    ) -> None:
        self.notes: list[str] = []
        self.alarms: dict[str, list[str]] = {}
        self._sure = sure
        self._logbook, self._saved, self._now, self._system = logbook, saved, now, system
        self._arrivals = Arrivals(logbook, saved.id, now)
        self._histories = logbook.histories(saved.id)
        self._designs = {each.id: logbook.design(each.id) for each in self._histories}
        self._stored = {each.measurement.uid: each for each in logbook.measurements(saved.id)}
        self._adopted = {each: Timeline(design) for each, design in self._designs.items()}
        for each in self._stored.values():
            self._adopted[each.history].add(each.measurement)
        standing = (each.measurement for each in self._stored.values())
        self._checks = sorted(
            (each for each in standing if each.slip and each.state != WITHDRAWN), key=_time
        )
        latest = next_time(saved.clutch.measurements, now)  # may run some seconds ahead
        self.planned = list(identified(rows, min(latest, now + 600)))
        claimed = {made.uid for _, made in self.planned}
        self._unclaimed: dict[object, list[SavedMeasurement]] = {}
        for uid in self._stored.keys() - claimed:
            each = self._stored[uid]
            self._unclaimed.setdefault(_reading(each.measurement), []).append(each)

    def add(self, row: CheckRow, made: Measurement) -> tuple[str, SavedMeasurement]:
        """One of `planned`: what became of it, and the measurement that the logbook now has."""
        origin = row.origin
        if not origin and (row.when.year < FIRST_YEAR or made.time > self._now + DAY):
            when = "too long ago" if row.when.year < FIRST_YEAR else "in the future"
            raise InputError(f"{row.when.date()} is {when}.", "Check the date and this PC's clock.")
        known = self._stored.get(made.uid)
        if known and origin and _reading(known.measurement) != _reading(made):
            raise InputError(
                f"The id {quote(made.uid)} is that of a measurement with other values.",
                "Clear the id to import the row as a new check; withdraw the old if it is wrong.",
            )
        if not known and (alike := self._unclaimed.get(_reading(made))):
            known = alike.pop()
        if known:
            made.uid, history = known.measurement.uid, known.history
            made.state = self._state(origin, made, history) if origin else LOGGED
            if made.state <= known.measurement.state:
                return KNOWN, known
        else:
            history = self._restore(row, origin, made) if origin else self._judge(row, made)
            if made.slip and made.state != WITHDRAWN:
                insort(self._checks, made, key=_time)
        source = origin.source if origin else IMPORT
        machine = self._machine(row)
        if known:
            self._logbook.add_measurement(history, made)
            self._arrivals.follow(made)
        else:
            clutch = self._clutch_on(history, made.time)
            verdict = self._arrivals.add(clutch, made, machine, by_day=_is_a_day(row))
            self._logbook._put_measurement(history, made, verdict, source, row.note, machine)
        stored = self._logbook.find_measurement(made.uid, self._saved.id)
        assert stored is not None
        self._stored[made.uid] = stored
        self._adopted[history].add(stored.measurement)
        return UPDATED if known else NEW, stored

    def finish(self) -> None:
        """Give the new measurements their places among the clutch's events."""
        self._arrivals.weave_in()

    def _machine(self, row: CheckRow) -> str | None:
        machine = find_machine(self._saved.clutch.machines, row.machine)
        if row.machine and not machine and not row.origin:
            self.notes.append(
                f"{quote(self._saved.name)} has no machine {quote(row.machine)}, so that name was "
                "not used."
            )
        return machine.name if machine else row.machine if row.origin and row.machine else None

    def _clutch_on(self, history: int, day: int) -> Clutch:
        """With what had been adopted by then, and the last check: nothing else bears on a check."""
        design, earlier = self._adopted[history].on(day)
        if count := bisect_right(self._checks, day, key=_time):
            last = self._checks[count - 1]
            if last.state == LOGGED and history_on(self._histories, last.time) == history:
                earlier.append(last)
        machines = self._saved.clutch.machines
        return Clutch(self._saved.name, history, design, machines, earlier)

    def _judge(self, row: CheckRow, made: Measurement) -> int:
        """Give a check the verdict of its day. Returns the history of the linings it had then."""
        history = history_on(self._histories, made.time)
        then = self._clutch_on(history, made.time)
        usable = [each for each in then.design.measurable if each in made.at]
        if len(made.at) > 1 and usable:
            made.at = {usable[0]: made.at[usable[0]]}
            self.notes.append("Where a row has several settings, only the clutch's first is kept.")
        pulls = row.pulls or Pulls([made.slip or 0])
        machine = find_machine(then.machines, row.machine)
        judged = judge(
            *(then, made.uid, made.time, made.at, pulls),
            machine=machine.name if machine else None,
            sure=self._sure,
            note=row.note,
            system=self._system,
            before=self._arrivals.status_on(then, made.time),
        )
        found = judged.measurement
        made.at, made.stand_in, made.expected = found.at, found.stand_in, found.expected
        made.findings, made.pulls, made.scatter = found.findings, found.pulls, found.scatter
        # A sheet's own product of force and lever is kept, unless it stands across a limit.
        exceeded = [
            machine_limits.exceeded(then.machines, each.slip or 0) for each in (made, found)
        ]
        made.slip = made.slip if is_plain(pulls) and exceeded[0] == exceeded[1] else found.slip
        self.alarms[row.where] = judged.warnings
        if UNEVEN in made.findings:
            each = ", ".join(show(SLIP, torque, self._system) for torque in judged.pulled.torques)
            judged.warnings.append(
                f"Its pulls differ widely ({each}), and their mean was taken. "
                "If they are separate checks, give each a row."
            )
        return history

    def _restore(self, row: CheckRow, origin: Origin, made: Measurement) -> int:
        history = origin.history
        if history not in self._designs:
            history = history_on(self._histories, made.time)
        clutch = self._clutch_on(history, made.time)
        if made.slip is None:
            limits.require_adjustable(clutch)
        elif not 0 < (made.slip or WOULD_NOT_SLIP in origin.findings) <= to_fixed(MAX_SLIP_NM):
            limits.validate_check(clutch, made.at, made.slip)
        # One that gripped with its nuts loose has no setting.
        if clutch.design.curves and not made.at and not doubtful(origin.findings):
            raise InputError("It has no setting.", "Export it again.")
        for setting, value in made.at.items():
            limits.require_setting(clutch, setting, value)
        made.expected, made.findings = origin.expected, origin.findings
        if made.slip and made.expected is None and clutch.design.curves and not origin.findings:
            history = self._judge(row, made)
        made.pulls, made.scatter, made.sensed = origin.pulls, origin.scatter, origin.sensed
        made.stand_in = row.stand_in
        made.state = self._state(origin, made, history)
        if made.slip and made.state != WITHDRAWN:
            machine = find_machine(clutch.machines, row.machine)
            held = f"The clutch held {show(SLIP, made.slip, self._system)}"
            self.alarms[row.where] = [
                f"{held}, {advice.over_limit(each, self._system)}."
                for each in machine_limits.exceeded(
                    [machine] if machine else clutch.machines, made.slip
                )
            ]
        return history

    def _is_implausible(self, made: Measurement, origin: Origin, history: int) -> bool:
        if made.slip is None:
            point = judge_point(self._designs[history], [], made.uid, made.time, made.at)
            return IMPLAUSIBLE in point.findings
        expected = origin.expected or made.expected or made.slip  # the first check of a line
        return not expected <= 2 * made.slip <= 4 * expected

    def _state(self, origin: Origin, made: Measurement, history: int) -> int:
        """The export's state, unless that would move a line which the row does not describe."""
        if origin.state != ADOPTED:
            return origin.state
        if history == origin.history != self._saved.clutch.history:
            return ADOPTED  # in a history that has ended, it moves no line
        why = None
        # An edit that kept the history may have changed the checksum.
        same = history == origin.history or origin.design == str(
            design_checksum(self._designs[history])
        )
        if not (origin.design and same):
            why = "the export has them on other linings or another design"
        elif not doubtful(origin.findings) and self._is_implausible(made, origin, history):
            why = "a reading is implausible, and was not when it was exported"
        stored = self._stored.get(made.uid)
        if why and not (stored and stored.measurement.state in (ADOPTED, WITHDRAWN)):
            name = quote(self._saved.name)
            self.notes.append(f"Measurements of {name} were logged, not adopted: {why}.")
        return LOGGED if why else ADOPTED


def _time(made: Measurement) -> int:
    return made.time


def _reading(made: Measurement) -> object:
    return made.time, tuple(sorted(made.at.items())), made.slip
