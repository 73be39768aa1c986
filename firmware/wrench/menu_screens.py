"""The main menu's screens, and the warnings that stand between it and the work.

They are not in memory during a job.
"""

import time

from slipcore import _reasons as reasons
from slipcore._reasons import CHECK_FIRST, DO_NOT_USE, status_for
from slipcore.units import SPRING_LENGTH
from wrench import loading
from wrench.drivers.buttons import BACK, OK
from wrench.ui.dialogs import Back, step_through
from wrench.ui.texts import Text, word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from wrench import picking
    from wrench.context import Wrench
else:
    picking = loading.Step("wrench.picking")

_NO_JOB = ("last_set", "withdraw")
_WITHOUT_SENSORS = _NO_JOB + ("check", "extension", "units", "span", "selftest")
_GROUPS = ("single_jobs", "tools")
_WAKING_MS = 2000  # in which the torque sensor starts and finds its zero


def choose(wrench: "Wrench") -> str:
    """Shows the main menu until an item is picked, and returns that."""
    ui, group = wrench.ui, ""
    index, menu = 0, _menu(wrench, group)
    while True:
        index = min(index, len(menu.labels) - 1)
        ui.draw_list(menu, index)
        key = ui.key(lambda: wrench.take_change() or (ui.dark and _sleep(wrench)))
        index = step_through(menu.labels, index, key)
        if key == OK and menu.answers[index] not in _GROUPS:
            return menu.answers[index]
        if key in (OK, BACK):
            index, group = 0, menu.answers[index] if key == OK else ""
        if key in (0, OK, BACK) or wrench.board.battery.low:
            menu = _menu(wrench, group)


def _sleep(wrench: "Wrench") -> bool:
    """With the torque sensor switched off, until a button is pressed or a PC speaks."""
    board = wrench.board
    board.source.sleep()
    while not (board.buttons.take() or wrench.link.serve()):
        board.angle.poll()
        board.attend()
        time.sleep_ms(10)
    wrench.ui.wait()
    board.display.power(True)
    woken = time.ticks_ms()
    wrench.idle()
    while board.source.trouble and time.ticks_diff(time.ticks_ms(), woken) < _WAKING_MS:
        wrench.idle()
    return True


def before_work(wrench: "Wrench", item: str, asks_who: bool) -> None:
    if wrench.board.battery.low:
        wrench.ui.tell("battery_low")
    if item not in _WITHOUT_SENSORS:
        _warn_of_sensors(wrench)
    if asks_who and item not in _NO_JOB:
        picking.ask_who(wrench)


def after_work(wrench: "Wrench", item: str, picked: tuple[int, int], served: list[int]) -> bool:
    """`picked` is the slot, and the checksum that its events had. Returns as `offer_next` does."""
    slot, events = picked
    changed = events != wrench.statuses.events_crc(slot)
    if changed or item == "last_set" or status_for(wrench.reasons(slot)) == DO_NOT_USE:
        _tell_status(wrench, slot)
    return changed and item not in _NO_JOB and picking.offer_next(wrench, slot, served)


def _tell_status(wrench: "Wrench", slot: int) -> None:
    """The answer to whether its machine may work, with the most urgent reason."""
    against, job = wrench.reasons(slot), wrench.memory.job
    reason = against[0] if against else "none"
    if reason == reasons.UNFINISHED and job and job["slot"] == slot and _resumable(wrench):
        reason = "resumable"
    name, machine = wrench.clutches.entry(slot).name, None
    if not against:
        machine = wrench.statuses.recall(slot, "machine")
        reason = "none.for" if machine else reason
    try:
        wrench.ui.tell(
            "status." + status_for(against), "reason." + reason, clutch=name, machine=machine
        )
    except Back:
        pass


def _warn_of_sensors(wrench: "Wrench") -> None:
    ui, angle, due = wrench.ui, wrench.board.angle, wrench.calibration_due()
    if due:
        ui.tell("span_due." + due)
    while angle.present and not angle.settled:
        if ui.ask("no_angle.lost" if angle.trouble else "no_angle.restless") == "by_eye":
            break
    if wrench.options["extension"]:
        length = ui.amount(SPRING_LENGTH, wrench.options["extension"])
        if not ui.agrees("extension_on", length=length):
            wrench.configure({"extension": 0})


def warn_at_boot(wrench: "Wrench") -> None:
    ui, log = wrench.ui, wrench.log
    for entry in wrench.clutches.by_name():
        if (
            entry.slot in wrench.clutches.index
            and status_for(wrench.reasons(entry.slot)) == DO_NOT_USE
        ):
            _tell_status(wrench, entry.slot)
    if wrench.memory.damaged:
        ui.tell("memory_damaged")
        wrench.remember()
    if wrench.options_damaged:
        ui.tell("options_lost")
    if log.full or log.nearly_full:
        ui.tell("log_full" if log.full else "log_nearly_full")


def _menu(wrench: "Wrench", group: str) -> Text:
    if group:
        return Text("menu." + group, {})
    menu = Text("menu", {"heading": _heading(wrench)})
    if not _resumable(wrench):
        del menu.answers[0], menu.labels[0]
    return menu


def _resumable(wrench: "Wrench") -> bool:
    job = wrench.memory.job
    if not job or job["slot"] not in wrench.clutches.index:
        return False
    same_linings = wrench.clutches.entry(job["slot"]).history == job["history"]
    return same_linings and reasons.UNFINISHED in wrench.reasons(job["slot"])


def _heading(wrench: "Wrench") -> str:
    against = [reason for slot in wrench.clutches.index for reason in wrench.reasons(slot)]
    against, extension = reasons.in_order(against), wrench.options["extension"]
    if status_for(against) == DO_NOT_USE:
        return word("heading." + against[0])
    if wrench.log.full:
        return word("heading.log_full")
    if wrench.board.battery.low:
        return word("heading.battery_low")
    if extension:
        return word("heading.extension", length=wrench.ui.amount(SPRING_LENGTH, extension))
    if wrench.log.nearly_full:
        return word("heading.log_nearly_full")
    return word("heading.check_first" if status_for(against) == CHECK_FIRST else "heading")
