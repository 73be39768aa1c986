"""Writes what happens in a job into the clutch's events. Its status follows from them."""

from slipcore import _events as events
from slipcore import record
from slipcore._findings import BEDDING_IN, FAR_BELOW, UNDATED, WOULD_NOT_SLIP
from slipcore._reasons import DOUBTFUL_READING, OVERRULED
from slipcore._verdict import Verdict, judge, missed_its_aim
from slipcore._warnings import OTHER_SPRINGS, SAID_FREED
from slipcore._windows import spring_length
from wrench.status.events import Events

TYPE_CHECKING = False
if TYPE_CHECKING:
    from slipcore.measurement import Measurement
    from wrench.job.orders import Checking
    from wrench.job.standing import Standing
    from wrench.job.visit import Visit


def started(visit: "Visit", procedure: str, nuts_moved: bool = False) -> str:
    """Returns the event's uid."""
    held = _open(visit)
    event = held.add(events.STARTED, notes=[procedure])
    if nuts_moved:
        held.heading["last_set"] = None
    _save(visit, held)
    return event.uid


def never_began(visit: "Visit", uid: str) -> None:
    """The job that was started moved no nut."""
    held = _open(visit)
    _withdraw(held, [uid])
    _save(visit, held)


def restored(visit: "Visit") -> None:
    held = _open(visit)
    held.add(events.RESTORED)
    _save(visit, held)


def freed(visit: "Visit") -> None:
    held = _open(visit)
    held.add(events.FREED)
    visit.wrench.statuses.slipped_since_boot.add(visit.slot)
    _save(visit, held)


def relined(visit: "Visit", history: int) -> None:
    """`history` is the one that the new linings begin."""
    held = _open(visit)
    relinings = [each for each in held.happened if each.kind == events.RELINED]
    replaced = [note for each in relinings for note in each.notes if note.isdigit()][-2:]
    replaced.append(str(visit.history))
    held.add(events.RELINED, notes=replaced).history = history
    _reassembled(visit, held)


def new_springs(visit: "Visit") -> None:
    held = _open(visit)
    held.add(events.DOUBTED, notes=[OVERRULED, OTHER_SPRINGS])
    held.heading["springs"] = {"history": visit.history, "changed": True}
    _reassembled(visit, held)


def work_out_again(visit: "Visit") -> None:
    """Its clutch has been replaced."""
    _save(visit, _open(visit))


def was_set(
    visit: "Visit", standing: "Standing", *, warnings: list[str], corrects: int, final: bool
) -> bool:
    """Returns whether it is on the target that it was aimed at.

    Unless it is `final`, the job goes on with a check, and the clutch stays unfinished.
    """
    held = _open(visit)
    event = held.add(
        events.SET,
        slip=standing.slip,
        target=standing.target,
        machine=standing.machine,
        low=standing.low,
        high=0 if visit.borrowed else standing.high,  # with no band, it is due a check
        notes=_lasting(warnings),
        corrects=corrects,
        length=spring_length(visit.clutch.design, {standing.setting: standing.value}),
    )
    standing.new_linings = visit.new_linings
    if visit.new_linings:
        event.notes.append(BEDDING_IN)
    standing.history, standing.time, standing.events = visit.history, event.time, [event.uid]
    on_target = not missed_its_aim(held.clutch.design, event)
    held.heading["last_set"] = standing.to_plain() if standing.setting and on_target else None
    if not final:
        held.add(events.STARTED, notes=[record.SET])
    _save(visit, held)
    return on_target


def pulled_far_off(visit: "Visit", checking: "Checking", torque: int) -> None:
    """It stands against the clutch if the check is left there."""
    held, standing = _open(visit), checking.standing
    event = held.add(
        events.CHECKED,
        slip=torque,
        target=standing.whole_target() or checking.likely,
        machine=standing.machine,
        notes=[events.ONE_PULL] + checking.marks,
    )
    checking.odd_pulls.append(event.uid)
    _found_as_left(held, standing, event)
    _save(visit, held)


def would_not_slip(visit: "Visit") -> str:
    """At a force that is not known yet. Returns the event's uid."""
    held = _open(visit)
    event = held.add(events.DOUBTED, notes=[DOUBTFUL_READING, WOULD_NOT_SLIP])
    _save(visit, held)
    return event.uid


def tried(visit: "Visit", point: "Measurement", warnings: list[str]) -> None:
    """A free-slip point or the nuts' drag was found, or the clutch still gripped.

    The warnings that were overruled on the way stand against the line that it moves.
    """
    held = _open(visit)
    event = events.of_measurement(held.clutch, point)
    if event:
        _append(visit, held, event)
    if _lasting(warnings):
        held.add(events.DOUBTED, notes=[OVERRULED] + _lasting(warnings))
    if event or warnings:
        _save(visit, held)


def checked(visit: "Visit", checking: "Checking") -> None:
    """Gives `checking` its verdict, and the target that it was judged by."""
    held, standing = _open(visit), checking.standing
    event = checking.check and events.of_measurement(
        held.clutch, checking.check, target=checking.target, machine=standing.machine
    )
    if not event:
        return
    if checking.questioned:
        event.notes.append(events.QUESTIONED)
    verdict = judge(held.clutch, event, held.heading.get("set_for"))
    checking.target, checking.passed = verdict.target, verdict.passed
    checking.verdict = _for_the_log(event, verdict, checking.learning)
    _found_as_left(held, standing, event)
    _withdraw(held, checking.odd_pulls)
    checking.odd_pulls.clear()
    _append(visit, held, event)
    _save(visit, held)
    visit.new_linings = held.heading["new_linings"]


def withdrawn(visit: "Visit", made: "Measurement", moved_the_line: bool) -> None:
    held = _open(visit)
    event, newest = held.find(made.uid), held.newest()
    later = held.happened[held.happened.index(event) :] if event else held.happened
    sets = [each for each in later if each.kind == events.SET and not each.withdrawn]
    _withdraw(held, [made.uid])
    if event not in newest and events.of_measurement(held.clutch, made):
        held.add(events.DOUBTED, notes=[DOUBTFUL_READING])  # what it put right has been pruned
    if moved_the_line and any(event or each.time >= made.time for each in sets):
        held.add(events.STARTED, notes=[events.WITHDRAWAL])
        held.heading["last_set"] = None
    _save(visit, held)


def _reassembled(visit: "Visit", held: Events) -> None:
    if visit.design.adjustable:
        held.add(events.STARTED)
    held.heading["last_set"] = held.heading["found"] = visit.before = None
    visit.wrench.memory.forget(visit.slot)
    _save(visit, held)


def _for_the_log(event: events.Event, verdict: Verdict, learning: bool) -> str:
    """While a line is being learnt, a check is expected to be off its target."""
    if verdict.unprotected or WOULD_NOT_SLIP in event.notes:
        return record.HIGH
    if learning or not (verdict.faults or verdict.passed):
        return record.NONE
    if verdict.passed:
        return record.OK
    too_low = event.slip < verdict.window[0] if verdict.window else FAR_BELOW in event.notes
    return record.LOW if too_low else record.HIGH


def _append(visit: "Visit", held: Events, event: events.Event) -> None:
    if not visit.wrench.board.clock.trusted:
        event.notes.append(UNDATED)
    if event.kind in (events.FREED, events.CHECKED):
        visit.wrench.statuses.slipped_since_boot.add(visit.slot)
    held.happened.append(event)


def _lasting(warnings: list[str]) -> list[str]:
    """Saying that it slips needs no event, as the seizure itself stands."""
    return [each for each in warnings if each != SAID_FREED]


def _found_as_left(held: Events, standing: "Standing", check: events.Event) -> None:
    """A check at any other setting ends what the wrench knows of the nuts."""
    standing.events = standing.events[:1] + standing.events[1:][-2:] + [check.uid]
    if standing.time and held.heading.get("last_set"):
        held.heading["last_set"]["events"] = standing.events


def _open(visit: "Visit") -> Events:
    return Events(visit.wrench, visit.slot, visit.clutch)


def _withdraw(held: Events, uids: list[str]) -> None:
    for event in held.happened:
        if event.uid in uids:
            event.withdrawn = True


def _save(visit: "Visit", held: Events) -> None:
    if not held.save():
        visit.ui.tell("memory_full")
    visit.wrench.remember()
