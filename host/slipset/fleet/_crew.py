"""The workshop's mechanics, and its wrenches with their names and calibrations."""

from binascii import crc32
from typing import Any, NamedTuple

from slipset.errors import InputError
from slipset.logbook import IMPORT, PC, Logbook, _edits, names
from slipset.logbook._particulars import particular
from slipset.quantities import quote

# What was calibrated. The wrench knows the dates of the first two; the last is a certificate's.
TORQUE_SENSOR, LOAD_CELL, WHOLE_WRENCH = "torque sensor", "load cell", "wrench"
MAX_MECHANICS = 20

_SPAN_TIMES = {TORQUE_SENSOR: "span_time", LOAD_CELL: "cell_time"}


class Calibration(NamedTuple):
    time: int
    part: str
    note: str


def code_of(name: str) -> int:
    """What a wrench logs for a mechanic. It follows from the name, so all PCs agree on it."""
    return crc32(names.key(name).encode()) % 0xFFFF + 1


def mechanics(logbook: Logbook) -> dict[int, str]:
    """Those whom a wrench is to list, by code, in the order of their names."""
    listed = [each for each in _edits.subjects(logbook, "mechanic") if _is_listed(logbook, each)]
    found = {int(each.split()[1]): _edits.value(logbook, each, "name") for each in listed}
    return dict(sorted(found.items(), key=lambda each: names.key(each[1])))


def mechanic_with(logbook: Logbook, code: int) -> str | None:
    """Also one who has left."""
    name: str | None = _edits.value(logbook, f"mechanic {code}", "name")
    return name


def list_mechanic(logbook: Logbook, name: str, listed: bool = True) -> str:
    """Put a mechanic on the wrenches' list, or take one off it. Returns the name as it is kept."""
    name = particular("mechanic", name)
    with logbook.transaction():
        code, present = code_of(name), mechanics(logbook)
        subject, known = f"mechanic {code}", mechanic_with(logbook, code)
        if not listed and code not in present:
            listed_now = ", ".join(present.values()) or "nobody"
            raise InputError(f"{quote(name)} is not on the list.", f"It has: {listed_now}.")
        if not name or (known and not _is_one_name(known, name)):
            raise InputError(
                f"A wrench could not tell {quote(name)} from {quote(known or 'nobody')}.",
                "Add an initial or a surname.",
            )
        if listed and code not in present and len(present) >= MAX_MECHANICS:
            raise InputError(
                f"A wrench lists at most {MAX_MECHANICS} mechanics.", "Take one off with --remove."
            )
        _edits.say(logbook, subject, "name", name if listed else known)
        _edits.say(logbook, subject, "listed", listed)
    return name


def hear_of_mechanic(logbook: Logbook, code: int, label: str) -> None:
    """Another PC has put this one on a wrench."""
    subject = f"mechanic {code}"
    if not _edits.of_subject(logbook, subject):
        for field, value in (("name", label), ("listed", True)):
            _edits.add(logbook, subject, field, _edits.as_text(value), [], when=0, hearsay=True)


def wrench_id(logbook: Logbook, typed: str, also: tuple[str, ...] = ()) -> str:
    """By its name, its id or the start of that. `also` are other sources that may be meant."""
    known, key = [*logbook.sources(), *also], names.key(typed)
    called = {each: logbook._called(each) for each in known}
    found = [each for each in known if key in (names.key(called[each]), each.lower())]
    found = found or [each for each in known if each.lower().startswith(key)]
    if len(found) != 1:
        listed = ", ".join(called[each] for each in found or known)
        raise InputError(
            f"{'More than one' if found else 'No'} wrench in the logbook matches {quote(typed)}.",
            f"Give one of: {listed}." if listed else "Plug one in, and run `slipset status`.",
        )
    return found[0]


def name_wrench(logbook: Logbook, wrench: str, name: str) -> None:
    name = particular("wrench", name)
    with logbook.transaction():
        others = [logbook._called(each) for each in logbook.sources() if each != wrench]
        if names.key(name) in map(names.key, [*others, PC, IMPORT]):
            raise InputError(f"The name {quote(name)} is taken.", "Choose another.")
        _edits.say(logbook, f"wrench {wrench}", "name", name)


def calibrations(logbook: Logbook, wrench: str) -> list[Calibration]:
    """Oldest first."""
    query = "SELECT time, part, note FROM calibrations WHERE wrench = ? AND NOT withdrawn"
    return [Calibration(*row) for row in logbook.sql(f"{query} ORDER BY time, part, note", wrench)]


def last_calibration(
    logbook: Logbook, wrench: str, parts: tuple[str, ...], until: int
) -> Calibration | None:
    earlier = [e for e in calibrations(logbook, wrench) if e.part in parts and e.time <= until]
    return earlier[-1] if earlier else None


def add_calibration(
    logbook: Logbook, wrench: str, time: int, note: str = "", part: str = WHOLE_WRENCH
) -> None:
    query = "INSERT OR IGNORE INTO calibrations VALUES (?, ?, ?, ?, 0)"
    logbook.sql(query, wrench, time, part, particular("notes", note))


def withdraw_calibration(logbook: Logbook, wrench: str, time: int) -> None:
    """One that was entered by hand for that day."""
    query = "UPDATE calibrations SET withdrawn = 1 WHERE wrench = ? AND time = ? AND part = ?"
    if not logbook.sql(query, wrench, time, WHOLE_WRENCH).rowcount:
        raise InputError(
            "No calibration was entered for that day.", "`slipset wrenches` lists them."
        )


def note_spans(logbook: Logbook, wrench: str, options: dict[str, Any]) -> None:
    """A wrench keeps only the dates of its latest spans, so each is noted when it is met."""
    for part, option in _SPAN_TIMES.items():
        if options.get(option):
            add_calibration(logbook, wrench, options[option], part=part)


def _is_listed(logbook: Logbook, subject: str) -> bool:
    return bool(_edits.value(logbook, subject, "listed"))


def _is_one_name(known: str, name: str) -> bool:
    """`known` may be no more than its label on a wrench."""
    return names.key(known) == names.key(name) or names.stands_for(known, name)
