"""What a wrench says of itself, set beside what the logbook knows."""

import re
from typing import Any

from slipcore import __version__
from slipcore import _reasons as reasons
from slipcore.clutch import Clutch
from slipcore.messages import RULES
from slipset.advice._status import as_json, in_short, reason_words
from slipset.device._events import Exchange
from slipset.device.carrying import same_on_wrench
from slipset.device.copies import Unreadable, known_copy, read_copy
from slipset.device.wrench import Refused, Slot, Wrench, _version_in
from slipset.fleet import _crew
from slipset.logbook import Logbook
from slipset.logbook._weaving import SEVERITY
from slipset.logbook.measurements import iso_time
from slipset.logbook.rivals import rivals

_CALIBRATION_DUE = {
    "unspanned": "its torque sensor has no span yet",
    "overload": "its torque sensor was overloaded",
    "pulls": "its torque sensor has had 5000 pulls since its span",
    "age": "its torque sensor's span is over 12 months old",
}
# Flag: what the wrench found, and the reason that it stands for.
_FLAGS = {
    "seized": ("was found SEIZED", reasons.SEIZED),
    "over_limit": ("is OVER A MACHINE'S LIMIT", reasons.OVER_LIMIT),
    "failed": ("FAILED its last check", reasons.FAILED_CHECK),
    "unsure": ("ended its last Set IN DOUBT", reasons.OVERRULED),
}
_OLDER_RULES = (
    "The wrench's firmware computes with older rules, so its settings and bands may differ from "
    "this PC's. Update it with `slipset install`, then run `slipset flash`. Its records are kept."
)
_NEWER_RULES = (
    "The wrench's firmware computes with newer rules, so its settings and bands may differ from "
    "this PC's. Update slipset on this PC."
)


def status(
    wrench: Wrench,
    logbook: Logbook,
    slots: list[Slot] | None = None,
    copies: dict[int, Clutch] | None = None,
) -> dict[str, Any]:
    """As `status --json` prints it. The logbook keeps a copy, for `due`.

    `slots` and `copies` are what has just been read from the wrench, if anything has.
    """
    uid, log = wrench.hello["wrench"], wrench.hello["log"]
    if slots is None:
        slots, exchange = wrench.slots(), Exchange(wrench, logbook)
        for slot in slots:
            exchange.take(slot)
    state, known = wrench.request("status"), logbook.known_logs(uid)
    restart, due = state["restart"], state["calibration_due"]
    result = {
        "wrench": uid,
        "firmware": _version_in(wrench.hello),
        "rules": "current"
        if wrench.rules == RULES
        else "older"
        if wrench.rules < RULES
        else "newer",
        "events": wrench.has_events,
        "first_release": wrench.first_release,
        "log": log,
        "reformatted": bool(known) and log not in known,
        "busy": state["busy"],
        "clock": {
            "time": iso_time(state["time"]),
            "present": state["clock"],
            "error_s": wrench.clock_error,
        },
        "display": state["display"],
        "battery": {"volts": state["battery_mv"] / 1000, "low": state["battery_low"]},
        "sensor": {"source": state["source"], "pulls": state["pulls"]},
        "angle_sensor": {
            "present": state.get("angle", False),
            "trouble": state.get("angle_trouble") or None,
        },
        "load_cell": state.get("load_cell", False),
        "calibration_due": due and _CALIBRATION_DUE.get(due, due),
        "options_damaged": state["options_damaged"],
        "restart": restart
        and {
            "cause": restart["cause"],
            "time": iso_time(restart["time"]),
            "detail": restart["detail"],
        },
        "storage": {
            "records": state["next"] - state["first"],
            **{key: state[key] for key in ("capacity", "waiting", "nearly_full", "full")},
        },
        "heap_free": state["heap_free"],
        "clutches": [
            _clutch(wrench, logbook, slot, (copies or {}).get(slot.slot)) for slot in slots
        ],
    }
    logbook.note_wrench(uid, result)
    _crew.note_spans(logbook, uid, wrench.options())
    result["name"] = logbook._called(uid) if logbook._called(uid) != uid else None
    unseen = [_add_status(logbook, each) for each in result["clutches"]]
    return result | {"warnings": _warnings(wrench, logbook, result["clutches"], unseen)}


def _add_status(logbook: Logbook, row: dict[str, Any]) -> str | None:
    """The worse of the logbook's and the wrench's. Returns a warning if the wrench has another."""
    name, shown, shown_reasons = row["name"], row["wrench_status"], row["wrench_reasons"] or []
    row["status"], row["reasons"] = shown or reasons.UNKNOWN, shown_reasons
    clutch_id = logbook._clutch_with(row["history"])
    if clutch_id is None:
        return None
    known = logbook.status(clutch_id)
    if shown not in SEVERITY or SEVERITY.index(shown) <= SEVERITY.index(known.status):
        row |= as_json(known)
    said = in_short(known.status, known.reasons)
    if shown is not None:
        if shown == known.status:
            return None
        return (
            f"The wrench shows {name} as {in_short(shown, shown_reasons)}, and the logbook has it "
            f"as {said}. Go by the worse, and run `slipset flash`."
        )
    forbids = row["unfinished"] or row["flag"] not in (None, "unsure")
    if (known.status == reasons.DO_NOT_USE and not forbids) or (
        known.status == reasons.CHECK_FIRST and not (forbids or row["flag"])
    ):
        return (
            f"The logbook has {name} as {said}, and the wrench's firmware cannot show that. "
            "Tell whoever uses the machine, and run `slipset install`."
        )
    return None


def _warnings(
    wrench: Wrench, logbook: Logbook, clutches: list[dict[str, Any]], unseen: list[str | None]
) -> list[str]:
    """What every command that meets this wrench has to say."""
    found = (
        [] if wrench.rules == RULES else [_OLDER_RULES if wrench.rules < RULES else _NEWER_RULES]
    )
    for each in clutches:
        if each["flag"] and each["wrench_status"]:
            step = reason_words(each["reasons"][0]).next_step if each["reasons"] else ""
            found.append(f"{each['name']}: {in_short(each['status'], each['reasons'])}. {step}")
        elif each["flag"]:
            found.append("{} {}. {}".format(each["name"], *flag_words(each["flag"])))
    found += filter(None, unseen)
    return found + [
        f"{each.cause} {each.next_step}" for each in rivals(logbook, wrench.hello["wrench"])
    ]


def _about_version(firmware: str) -> list[str]:
    """Which side to update. Never the newer one."""
    theirs, ours = (list(map(int, re.findall("[0-9]+", each))) for each in (firmware, __version__))
    if theirs < ours:
        return [f"This PC has newer firmware, {__version__}: run `slipset install`."]
    if theirs > ours:
        return [f"The wrench is newer than this PC's slipset, {__version__}. Update the PC."]
    return []


def flag_words(flag: str) -> tuple[str, str]:
    """What a wrench found, and what puts it right."""
    if flag not in _FLAGS:
        return f"is flagged ({flag})", "The wrench's screen says what to do."
    found, reason = _FLAGS[flag]
    return found, reason_words(reason).next_step


def _clutch(wrench: Wrench, logbook: Logbook, slot: Slot, copy: Clutch | None) -> dict[str, Any]:
    saved = logbook.owner(slot.history)
    if slot.damaged:
        line = "damaged"
    elif saved is None:
        line = "unknown"
    else:
        line = "current" if _same(wrench, logbook, slot, copy, saved.clutch) else "differs"
    return {
        "name": saved.name if saved else slot.name,
        "label": slot.name,
        "history": slot.history,
        "revision": slot.revision,
        "line": line,
        "unfinished": slot.unfinished,
        "flag": slot.flag,
        "wrench_status": slot.status,
        "wrench_reasons": slot.reasons,
    }


def _same(wrench: Wrench, logbook: Logbook, slot: Slot, copy: Clutch | None, own: Clutch) -> bool:
    """The revision misses an edit that keeps the history, such as a new tolerance."""
    if own.revision != slot.revision:
        return False
    if known_copy(wrench, logbook, slot):
        return True
    try:
        copy = copy or read_copy(wrench, slot)
    except (Refused, Unreadable):
        return False
    if wrench.first_release:
        return copy.design.released() == own.design.released()
    if wrench.has_events and copy.days_between_services != own.days_between_services:
        return False
    return same_on_wrench(copy, own)
