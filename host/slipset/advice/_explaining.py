"""Adds one clutch's figures and dates to the words of `_status`."""

from typing import NamedTuple

from slipcore import _events, _findings
from slipcore import _reasons as reasons
from slipcore._events import Event
from slipcore._verdict import Verdict, judge
from slipcore._windows import makers_range
from slipcore.clutch import Clutch
from slipcore.design import RELEASE_ONLY
from slipcore.line import Line
from slipcore.record import FREE
from slipcore.status import Status
from slipcore.units import METRIC, SLIP, SPRING_LENGTH
from slipset.advice import findings
from slipset.advice._status import (
    CHECK_IT,
    DISPUTED,
    MOVED,
    ONCE_FREED,
    SET_BY_HAND,
    STEPS_BY_HAND,
    WARNINGS,
    reason_words,
    warnings_in_words,
    window_in_words,
)
from slipset.advice.words import _day, over_limit, shell_word
from slipset.quantities import quote, show

_WHOLE_CHECK = "Make a whole check, which replaces that pull."
_SET_SINCE = "It has been set since: check it again."


class Reason(NamedTuple):
    """One reason on one clutch, with its figures."""

    code: str
    since: int | None
    cause: str
    next_step: str


def explain(
    clutch: Clutch, status: Status, now: int, system: str = METRIC, *, has_wrench: bool = True
) -> list[Reason]:
    """The status's reasons, with the figures and dates of the events that gave them.

    One that only repeats another is left out.
    """
    telling = _Telling(clutch, status, now, system, has_wrench)
    return [telling.reason(code) for code in status.reasons if not _is_implied(code, status)]


def by_age(clutch: Clutch, status: Status, system: str, *, has_wrench: bool) -> list[Reason]:
    """The reasons that time can add to a status. "{days}" stands for the days that it has stood."""
    telling = _Telling(clutch, status, None, system, has_wrench)
    return [telling.reason(code) for code in (reasons.STOOD_TOO_LONG, reasons.FUTURE_DATE)]


def _is_implied(code: str, status: Status) -> bool:
    if code == reasons.NOT_SET:
        return len(status.reasons) > 1
    if code == reasons.DOUBTFUL_READING:
        return status.causes[code] is status.causes.get(reasons.FAILED_CHECK)
    return False


class _Telling:
    def __init__(
        self, clutch: Clutch, status: Status, now: int | None, system: str, has_wrench: bool
    ) -> None:
        self.clutch, self.design, self.status = clutch, clutch.design, status
        self.now, self.system, self.has_wrench = now, system, has_wrench
        self.name = shell_word(clutch.name)

    def reason(self, code: str) -> Reason:
        event, words = self.status.causes.get(code), reason_words(code)
        if code == reasons.FUTURE_DATE:
            event = self.status.slipped
        said = Reason(code, event.time if event else None, words.cause, words.next_step)
        if event and MOVED in event.notes:
            cause = f"It was set {_when(event)} by the figures of another clutch."
            return said._replace(cause=cause, next_step=CHECK_IT)
        if event and DISPUTED in event.notes:
            cause = f"Two PCs disagree whether a job done {_when(event)} was done on it."
            return said._replace(cause=cause, next_step="See `slipset conflicts`, or check it.")
        if code in STEPS_BY_HAND and not self.has_wrench:
            said = said._replace(next_step=STEPS_BY_HAND[code].format(name=self.name))
            if code == reasons.OTHER_DESIGN and not self.design.adjustable:
                return said._replace(next_step=CHECK_IT)
        if code == reasons.STOOD_TOO_LONG:
            return self._stood_too_long(said)
        if code == reasons.NOT_SET and not self.design.adjustable:
            return said._replace(cause="No check says what it holds.", next_step=CHECK_IT)
        slipped = self.status.slipped
        if code == reasons.NOT_SET and slipped and slipped.kind == _events.FREED:
            return said._replace(cause=f"It was freed {_when(slipped)}, and not set since.")
        if code == reasons.WHICH_MACHINE and not self.design.adjustable:
            return said._replace(next_step="Check it with --machine, naming what it drives.")
        if code == reasons.OVER_LIMIT and not event:
            return self._over_limit(said, Event("", "", 0, 0, slip=self.design.max_slip))
        adding = {
            reasons.SEIZED: self._seized,
            reasons.OVER_LIMIT: self._over_limit,
            reasons.BEYOND_MAKER: self._beyond_maker,
            reasons.UNFINISHED: self._unfinished,
            reasons.MISSED_TARGET: self._missed_target,
            reasons.FAILED_CHECK: self._failed_check,
            reasons.OVERRULED: self._overruled,
            reasons.DOUBTFUL_READING: self._doubtful_reading,
            reasons.NEW_LININGS: self._new_linings,
            reasons.OFF_TARGET: self._off_target,
            reasons.BAND_OVER_LIMIT: self._with_band,
            reasons.WIDE_BAND: self._with_band,
            reasons.FUTURE_DATE: self._future_date,
        }.get(code)
        return adding(said, event) if adding and event else said

    def _seized(self, said: Reason, event: Event) -> Reason:
        found = findings.diagnose(_findings.SEIZED, Line(self.design))
        cause = " ".join([*findings.questions(event.notes), found.cause])
        return said._replace(cause=cause, next_step=found.next_step + self._record_freed())

    def _over_limit(self, said: Reason, event: Event) -> Reason:
        machine = self._judged(event).unprotected
        if not machine:
            return said
        did = {_events.CHECKED: "held", _events.SET: "was set to"}.get(event.kind)
        held = f"{did} {self._torque(event.slip)} {_when(event)}"
        if not did:
            held = f"is made to let go at {self._torque(event.slip)}"
        return said._replace(
            cause=f"It {held}, {over_limit(machine, self.system)}.",
            next_step=self._unless_set_since(event, findings.get_under_limit(self.design)),
        )

    def _beyond_maker(self, said: Reason, event: Event) -> Reason:
        design, allowed = self.design, makers_range(self.design, self._judged(event).machine)
        step = said.next_step
        if 0 < event.length < design.least_length:
            length, least = (
                show(SPRING_LENGTH, each, self.system)
                for each in (event.length, design.least_length)
            )
            cause = f"Its springs stood at {length} {_when(event)}; the maker allows no less than "
            cause += f"{least}."
            step = "Loosen the nuts until the springs are that long, and check it again."
        elif allowed:
            did = "slipped at" if event.kind == _events.CHECKED else "was set to"
            cause = f"It {did} {self._torque(event.slip)} {_when(event)}; the maker allows "
            cause += f"{window_in_words(allowed, self.system)}."
            if not design.adjustable:
                step = findings.repair(design, event.slip > allowed[0])
        else:
            return said
        return said._replace(cause=cause, next_step=self._unless_set_since(event, step))

    def _unfinished(self, said: Reason, event: Event) -> Reason:
        notes = [note for note in event.notes if note != _findings.UNDATED]
        step = "Run `slipset flash`, then set it again or check it."
        if not self.has_wrench:
            step = SET_BY_HAND.format(name=self.name)
            said = said._replace(next_step=step)
        if _events.WITHDRAWAL in notes:
            cause = "It was set by a measurement that has been withdrawn since."
            return said._replace(cause=cause, next_step=step)
        if _events.RELEASED in notes:
            return said._replace(cause="It was released to find its free-slip point.")
        check = self.status.slipped
        if check and check.kind == _events.CHECKED and check.time >= event.time:
            # It may have passed when it was made, for another machine or target.
            cause = f"A job moved its nuts {_when(event)}, and no check since then passes."
            said = said._replace(cause=cause)
        elif notes:
            name = "Free linings" if notes[0] == FREE else notes[0].capitalize()
            job = f"{name} {_when(event)}"
            said = said._replace(cause=f"Left unfinished: its last job was a {job}.")
        if self.design.adjustable:
            return said
        step = "Its nuts may still be run in: back them right out, or run Free linings on it again."
        return said._replace(next_step=step)

    def _missed_target(self, said: Reason, event: Event) -> Reason:
        ended, target = self._torque(event.slip), self._torque(event.target)
        return said._replace(cause=f"Its last Set, {_when(event)}, ended at {ended}, not {target}.")

    def _failed_check(self, said: Reason, event: Event) -> Reason:
        if event.kind != _events.CHECKED:
            return said
        design, judged = self.design, self._judged(event)
        held = _findings.WOULD_NOT_SLIP in event.notes
        result = f"slipped at {self._torque(event.slip)}"
        if held:
            result = "would not slip" + (f" at {self._torque(event.slip)}" if event.slip else "")
        elif judged.target:
            result += f", not {self._wanted(judged)}"
        cause = f"Failed its last check, {_when(event)}: it {result}."
        if _events.ONE_PULL in event.notes:
            cause = f"A Check on the wrench was left unfinished, {_when(event)}: it {result}."
            return said._replace(cause=cause, next_step=self._unless_set_since(event, _WHOLE_CHECK))
        step = said.next_step
        if not design.adjustable:
            step = findings.repair(design, held or event.slip > judged.target)
        doubts = [note for note in event.notes if note in _findings.DOUBTFUL]
        doubts.sort(key=lambda note: note == _findings.WOULD_NOT_SLIP)
        if _findings.SEIZED in doubts:
            still = reasons.SEIZED in self.status.reasons
            step = "Check it again once its linings are free." if still else "Check it again."
        elif doubts:
            found = findings.diagnose(doubts[0], Line(design), self.system)
            step = found.next_step
            if doubts[0] != _findings.WOULD_NOT_SLIP:
                cause = " ".join([cause, *findings.questions(event.notes), found.cause])
        return said._replace(cause=cause, next_step=self._unless_set_since(event, step))

    def _overruled(self, said: Reason, event: Event) -> Reason:
        others = (_findings.UNDATED, _findings.BEDDING_IN, reasons.OVERRULED)
        codes = [note for note in event.notes if note not in others]
        if not codes:
            return said
        why = warnings_in_words(codes)
        return said._replace(cause=f"A warning was overruled {_when(event)}: {why}.")

    def _doubtful_reading(self, said: Reason, event: Event) -> Reason:
        cause = f"A measurement made {_when(event)} is in doubt."
        if event.kind == _events.DOUBTED and _findings.WOULD_NOT_SLIP in event.notes:
            return said._replace(
                cause=f"It would not slip in a Check on the wrench {_when(event)}, which was then "
                "left unfinished.",
                next_step="Check it again. If it still holds, free its linings.",
            )
        if _findings.NOT_COLD in event.notes:
            return said._replace(
                cause=f"Its last check, {_when(event)}, was made with its linings warm or wet.",
                next_step="Check it again when it is cold and dry.",
            )
        if warnings := [note for note in _findings.without_marks(event.notes) if note in WARNINGS]:
            cause = f"{cause[:-1]}: {warnings_in_words(warnings)}."
        return said._replace(cause=" ".join([cause, *findings.questions(event.notes)]))

    def _new_linings(self, said: Reason, event: Event) -> Reason:
        step = said.next_step
        if self.design.adjustable and not self.status.standing:
            step = (
                "Run them in, set it lower than its target as `slipset setting` says, and check "
                "it with a lever before use."
            )
        cause = f"It got new linings {_when(event)}, and no check has passed on them."
        return said._replace(cause=cause, next_step=step)

    def _off_target(self, said: Reason, event: Event) -> Reason:
        wanted = self._wanted(self._judged(event))
        if _findings.BEDDING_IN in event.notes:
            wanted += ", which is the lower aim for linings that have not worked yet"
            said = said._replace(next_step="Set it to that aim, as `slipset setting` says.")
        return said._replace(cause=f"It was set to {self._torque(event.slip)}, not {wanted}.")

    def _with_band(self, said: Reason, event: Event) -> Reason:
        band = window_in_words((max(event.low, 1), event.high), self.system)
        return said._replace(cause=f"{said.cause} It may slip at anything from {band}.")

    def _future_date(self, said: Reason, event: Event) -> Reason:
        return said._replace(cause=said.cause.replace("a date that", f"{_day(event.time)}, which"))

    def _stood_too_long(self, said: Reason) -> Reason:
        design, interval = self.design, self.clutch.days_between_services
        if not interval:
            return said._replace(since=None, cause="It is due a check before each use.")
        done, step = "checked", said.next_step
        if design.adjustable:
            done, step = "freed or checked", "Free the linings and set it, or check it."
        elif design.use == RELEASE_ONLY:
            done, step = "freed or checked", findings.free_the_linings(design)
        if done != "checked":
            step += self._record_freed()
        idle_since = self.status.idle_since
        days = "{days}" if self.now is None else (self.now - idle_since) // reasons.DAY
        cause = f"Not {done} for {days} days; its interval is {interval} days."
        return Reason(said.code, idle_since + interval * reasons.DAY, cause, step)

    def _record_freed(self) -> str:
        if self.has_wrench or not self.design.has_linings:
            return ""
        said = " " + ONCE_FREED.format(name=self.name)
        return f"{said} Add --at if you have set it again." if self.design.adjustable else said

    def _judged(self, event: Event) -> Verdict:
        return judge(self.clutch, event, self.status.last_set_for)

    def _wanted(self, judged: Verdict) -> str:
        machine, window = judged.machine, judged.window
        if machine and machine.target == judged.target:
            return f"{self._torque(judged.target)}, the target of {quote(machine.name)}"
        if window and window == makers_range(self.design):
            return window_in_words(window, self.system)
        return self._torque(judged.target)

    def _unless_set_since(self, event: Event, step: str) -> str:
        standing = self.status.standing
        if event.kind == _events.CHECKED and standing and standing.kind == _events.SET:
            return _SET_SINCE
        return step

    def _torque(self, slip: int) -> str:
        return show(SLIP, slip, self.system)


def _when(event: Event) -> str:
    return "at an unknown time" if _findings.UNDATED in event.notes else f"on {_day(event.time)}"
