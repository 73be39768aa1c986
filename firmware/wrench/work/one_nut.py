"""Bringing one nut to an aim: by torque, by counted angle, or by eye."""

from slipcore import record
from slipcore._sources import NAU7802
from slipcore.design import RELIEF
from slipcore.fixed import ONE
from slipcore.units import NUT_TORQUE, TURNS
from wrench.sources import FAULT, HANGING
from wrench.turning.effort import LOOSEN, TIGHTEN
from wrench.ui import ring
from wrench.ui.dialogs import short_flats
from wrench.ui.texts import word, words
from wrench.work import pulling
from wrench.work.nut import Mistake, Nut
from wrench.work.pulling import Goal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from wrench.job.job import Job

_LEAST_SEATING = ONE // 5
_SEEN_LATE = ONE // 5  # about how far past contact a rise in torque first shows
_FINEST_BY_EYE = ONE // 12  # half a flat
_DRAG_STROKES = 3
_COLUMNS = 11  # beside the ring


class Aim:
    """A value of a setting, and the range that will do."""

    def __init__(self, setting: str, value: int, low: int, high: int) -> None:
        self.setting = setting
        self.value = value
        self.low = low
        self.high = high
        self.way = TIGHTEN  # for a setting that the mechanic measures

    def holds(self, value: int) -> bool:
        return min(self.low, self.high) <= value <= max(self.low, self.high)


class AtCeiling(Exception):
    """The nut has as much torque as it may be given."""


class OneNut:
    """Raises Mistake where a pull was not what was asked for; `Ring` has the remedies."""

    def __init__(self, job: "Job", nuts: list[Nut]) -> None:
        self.job, self._nuts = job, nuts
        self._wrench = wrench = job.wrench
        self._ui, self._effort, self._source = wrench.ui, wrench.effort, wrench.board.source
        design = job.visit.design
        self._straight = design.kind == RELIEF
        self.ceiling = min(
            [each for each in (design.nut_limit, self._source.capacity) if each] or [0]
        )
        self.keyed = self._source.keyed  # the torque is read on some other wrench
        self.sensing = wrench.effort.can_count
        self.from_contact = True  # as against from where a move began
        self.title = ""
        self.round = 0
        self._never_unloaded: Nut | None = None
        self.in_use = False  # pulls made by eye have shown on the sensor

    def ask_which_wrench(self) -> None:
        """A central nut may take more than the sensor can."""
        if len(self._nuts) == 1 and self._nuts[0].number and not self.keyed:
            self.keyed = self._ui.ask("central_nut") == "other"
            self.sensing = self.sensing and not self.keyed

    def bring(self, nut: Nut, aim: Aim) -> None:
        if aim.setting == TURNS and self.sensing:
            self._by_angle(nut, aim)
        elif aim.setting == NUT_TORQUE and self._measures(aim.value):
            self._by_torque(nut, aim)
        else:
            self._by_eye(nut, aim)
        self._wrench.board.signals.good()

    def seat(self, nut: Nut, turns: int = 0) -> None:
        """Run a loose nut in until it is on its spring, about `turns` far. Needs the gyro."""
        goal = Goal(pulling.PAST_CONTACT, max(_LEAST_SEATING, turns - _SEEN_LATE), self.ceiling)
        self._pull(nut, goal, TIGHTEN, words("pull.to_the_tone"))
        nut.met_spring(self._effort)
        self._log(nut, Aim(TURNS, turns, 0, 0), nut.turns or 0)

    def measure_drag(self, nut: Nut) -> None:
        """A lock nut's running torque, clear of its spring."""
        effort = self._effort
        if self.sensing:
            self.seat(nut)
            return
        if self.keyed:
            from wrench.job.keying import measured  # no other pull needs it in memory

            nut.drag = measured(self._ui, "drag_of_nut", NUT_TORQUE, nut=nut.number)
        else:
            lines = words("pull.drag" if self._source.live else "pull.drag_by_peak")
            outcome = self._pull(nut, Goal(pulling.STROKES, _DRAG_STROKES), TIGHTEN, lines)
            spins = outcome == pulling.PRESSED and effort.strokes < _DRAG_STROKES
            nut.drag = 0 if spins else effort.peak
        self._log(nut, Aim(NUT_TORQUE, 0, 0, 0), nut.drag, keyed=self.keyed)

    def loosen(self, nut: Nut) -> int | None:
        """Back a nut right off. Returns its turns from contact, if they were counted."""
        effort, told = self._effort, False
        while True:
            self._pull(nut, Goal(pulling.BY_EYE), LOOSEN, words("pull.till_loose"))
            if effort.worked or not self._feels():
                break
            if nut.torque > 2 * HANGING:  # it was tight a moment ago
                if told:  # so that was another nut
                    raise Mistake(record.LOOSENED)
                told = True
                self._ui.tell("still_tight")
            elif self._done_unseen(nut):
                break
            if effort.worked:  # while that showed
                break
        contact = effort.trace.contact(False) if effort.counted else None
        self._log(nut, Aim(TURNS, 0, 0, 0), -effort.turns, record.NONE, not effort.counted)
        nut.loosen()
        return contact.turns if contact else None

    def _by_angle(self, nut: Nut, aim: Aim) -> None:
        effort = self._effort
        if nut.turns is None:
            self.seat(nut, aim.value)
            far_past = (nut.turns or 0) > max(aim.high, aim.value + ONE)
            if far_past and nut.torque < ONE:  # so light that it could not be counted back
                self.job.log_mistake(record.BROKEN_SPRING, nut=nut.number)
                self.job.give_up("warning.weak_nut.stop", nut=nut.number)
        while not aim.holds(nut.turns or 0):
            gap = aim.value - (nut.turns or 0)
            goal = Goal(pulling.TURN, abs(gap), self.ceiling if gap > 0 else 0)
            way = TIGHTEN if gap > 0 else LOOSEN
            outcome = self._pull(nut, goal, way, [self._ui.amount(TURNS, abs(gap))])
            nut.moved(effort, self._straight and self.from_contact)
            turns = nut.turns or 0
            short = record.LOW if turns < aim.value else record.HIGH
            self._log(nut, aim, turns, record.OK if aim.holds(turns) else short)
            if outcome == pulling.AT_CEILING:
                raise AtCeiling
            if outcome == pulling.OFF_SPRING:
                return

    def _by_torque(self, nut: Nut, aim: Aim) -> None:
        effort, ui, live = self._effort, self._ui, self._source.live
        if nut.torque >= aim.value:
            if nut.torque > aim.high:
                raise Mistake(record.TOO_FAR)
            return
        while True:
            if live:
                lines = [ui.amount(NUT_TORQUE, aim.value)]
                self._pull(nut, Goal(pulling.TORQUE, aim.value), TIGHTEN, lines)
            else:
                dial = ui.amount(NUT_TORQUE, (aim.value << 10) // effort.gain)
                self._pull(nut, Goal(pulling.TORQUE), TIGHTEN, words("pull.dial", torque=dial))
            if effort.peak >= aim.low:
                break
            self._log(nut, aim, effort.peak, record.LOW)
            ui.tell("not_there_yet", torque=ui.amount(NUT_TORQUE, effort.peak))
        if not (self.sensing and effort.counted):
            nut.turns, nut.stiffness = None, 0
        elif not nut.torque:
            nut.met_spring(effort)
        elif nut.should_have_turned(effort, aim.value):
            raise Mistake(record.DID_NOT_TURN)
        elif nut.turns is not None:
            nut.moved(effort, self._straight)
        nut.torque, nut.strokes = effort.peak, nut.strokes + effort.pulls
        if effort.peak > aim.high:
            raise Mistake(record.TOO_FAR)
        self._log(nut, aim, effort.peak)

    def _by_eye(self, nut: Nut, aim: Aim) -> None:
        ui, effort, way = self._ui, self._effort, aim.way
        if aim.setting == TURNS:
            gap = aim.value - (nut.turns or 0)
            if nut.turns is not None and abs(gap) <= aim.high - aim.value < _FINEST_BY_EYE:
                nut.began = nut.turns
                return
            way, more = (TIGHTEN if gap >= 0 else LOOSEN), ui.unit(TURNS).digits(abs(gap))
            further = self.from_contact and nut.turns and gap > 0
            lines = words(
                "pull.more_turns" if further else "pull.turns",
                turns=more,
                flats=short_flats(abs(gap), _COLUMNS),
                total=ui.unit(TURNS).digits(aim.value),
            )
        else:
            value = (aim.value << 10) // effort.gain if aim.setting == NUT_TORQUE else aim.value
            amount = ui.amount(aim.setting, value)
            lines = words("pull.to." + aim.setting, amount=amount)
            if len(lines[0]) > _COLUMNS:
                lines[0] = amount
        while True:
            self._pull(nut, Goal(pulling.BY_EYE), way, lines)
            if effort.worked or not self.in_use or self._done_unseen(nut):
                break
        self.in_use = effort.worked and self._feels()
        if aim.setting == TURNS:
            nut.began, nut.turns = nut.turns or 0, aim.value
        if aim.setting == NUT_TORQUE:
            nut.torque = aim.value
        elif way == TIGHTEN and effort.worked and self._feels():
            nut.torque = effort.peak
        self._log(nut, aim, aim.value, keyed=True)

    def _pull(self, nut: Nut, goal: Goal, way: int, lines: list[str]) -> int:
        wrench, ui, effort = self._wrench, self._ui, self._effort
        verb = "pull.tighten" if way == TIGHTEN else "pull.loosen"
        order = word(verb if nut.number else "pull.pump", nut=nut.number)
        done = [each.number for each in self._nuts if each.rounds > nut.rounds]
        count = len(self._nuts) if nut.number else 0

        def draw() -> None:
            ui.screen.begin(self.title, self.job.visit.direction)
            ring.draw(ui.screen, count, nut.number, done, [order] + lines, way == LOOSEN)

        self.job.touch()
        effort.clear(way)
        outcome = pulling.pull(wrench, goal, draw)
        wrench.memory.pulls += effort.worked
        if outcome == FAULT:
            self._sensor_fault(self._source.fault)
        if effort.worked_against and any(each.rounds or each.torque for each in self._nuts):
            raise Mistake(record.LOOSENED if way == TIGHTEN else record.UNASKED)
        if outcome == pulling.WRONG_WAY:  # every nut is still loose, so no harm is done
            return self._pull(nut, goal, way, lines)
        if outcome == pulling.ENDLESS:
            self.job.log_mistake(record.STRIPPED_THREAD, nut=nut.number, torque=effort.peak)
            if ui.ask("stripped", nut=nut.number) == "stop":
                self.job.give_up("stripped.stop", nut=nut.number)
            return self._pull(nut, Goal(goal.counts, goal.size, goal.ceiling), way, lines)
        if outcome == pulling.ANGLE_LOST:
            raise Mistake(record.ANGLE_LOST)
        if goal.counts == pulling.TORQUE and wrench.options["source"] == NAU7802:
            self._watch_zero(nut)
        return outcome

    def _watch_zero(self, nut: Nut) -> None:
        """Between nuts the wrench is in the air, and a sound sensor then reads nothing."""
        before, effort = self._never_unloaded, self._effort
        self._never_unloaded = None if effort.unloaded else nut
        effort.unloaded = False
        if before and self._never_unloaded and before is not nut:
            before.lost = True
            self._sensor_fault("loaded")

    def _sensor_fault(self, fault: str) -> None:
        ui = self._ui
        ui.tell("sensor_fault", "fault." + fault)
        if ui.ask("no_reading") == "other":
            self.keyed, self.sensing = True, False
        raise Mistake("")

    def _done_unseen(self, nut: Nut) -> bool:
        return self._ui.agrees("no_pull_felt", nut=nut.number)

    def _feels(self) -> bool:
        return self._source.live and not self.keyed

    def _measures(self, torque: int) -> bool:
        source = self._source
        return not (self.keyed or torque < source.floor or 0 < source.capacity < torque)

    def _log(
        self, nut: Nut, aim: Aim, reached: int, verdict: str = record.OK, keyed: bool = False
    ) -> None:
        effort = self._effort
        other: dict[str, Any] = {}
        if aim.setting == TURNS and effort.worked:
            other["torque"] = effort.peak
        elif self.sensing and effort.counted:
            other["turns"] = effort.way * effort.turns
        self.job.log(
            record.PULL,
            verdict=verdict,
            setting=aim.setting,
            pass_number=min(self.round, 255),
            nut=nut.number,
            target=aim.value,
            low=min(aim.low, aim.high),
            high=max(aim.low, aim.high),
            peak=reached,
            loosening=effort.way == LOOSEN,
            keyed=keyed,
            **other,
        )
        effort.clear()
