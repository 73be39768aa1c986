"""Each clutch's events and what follows from them, one file a slot (docs/developer/storage.md).

A file opens with a heading, so that the menu need not load the code that works a status out.
"""

import json
import os
import struct
from binascii import crc32

from slipcore import _reasons as reasons
from slipcore._reasons import REASONS
from slipcore.clutch import MAX_CLUTCHES
from wrench.store import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Heading = dict[str, Any]

NO_EVENTS = b"[1]"
OTHER = "other"  # a reason that only a later release knows
_FOLDER = files.DATA + "/statuses"
_PROCEDURES = ("set", "recalibrate", "check", "free")
# The reasons as bits, idle since, the events' checksum, service days, the unfinished procedure.
_ROW = "<IIIHB"
_ROW_BYTES = 15
_OTHER_BIT = 1 << 29
_LATEST, _LONGEST = 0xFFFFFFFF, 0xFFFF

# The one flag that earlier releases have for a clutch, by the reason that it stands for.
_FLAGS = (
    (reasons.SEIZED, "seized"),
    (reasons.OVER_LIMIT, "over_limit"),
    (reasons.BEYOND_MAKER, "failed"),
    (reasons.FAILED_CHECK, "failed"),
    (reasons.OVERRULED, "unsure"),
    (reasons.DOUBTFUL_READING, "unsure"),
)


class Statuses:
    def __init__(self) -> None:
        files.make_folder(_FOLDER)
        self._rows = bytearray(MAX_CLUTCHES * _ROW_BYTES)
        self._unsaved: dict[int, bytes] = {}  # files that a full flash would not take
        self.slipped_since_boot: set[int] = set()

    def index(self, slot: int, clutch_crc: int) -> bool:
        """Take a slot's status from its file. False if that is not of the clutch as it is now."""
        try:
            heading, events = self.read(slot)
        except ValueError:
            self._note(slot, {"reasons": [reasons.UNFINISHED]}, NO_EVENTS)
            return False
        self._note(slot, heading, events)
        return heading.get("clutch") == clutch_crc or not clutch_crc

    def read(self, slot: int) -> "tuple[Heading, bytes]":
        """Raises ValueError if the file is missing or damaged."""
        body = self._unsaved.get(slot) or b"".join(files.pieces(f"{_FOLDER}/{slot}"))
        line, _, events = body.partition(b"\n")
        heading = json.loads(line)
        if heading["format"] != files.FORMAT:
            raise ValueError("newer format")
        return heading, events

    def recall(self, slot: int, key: str) -> "Any":
        """From a slot's heading; None if that has no such key."""
        try:
            return self.read(slot)[0].get(key)
        except ValueError:
            return None

    def write(self, slot: int, heading: "Heading", events: bytes) -> bool:
        """False if the flash is full. The status then holds until the power goes off."""
        heading["format"] = files.FORMAT
        body = self._unsaved[slot] = json.dumps(heading).encode() + b"\n" + events
        self._note(slot, heading, events)
        for _ in range(2):
            try:
                files.write(f"{_FOLDER}/{slot}", body)
            except OSError:
                self._remove_file(slot)  # it makes room, and an old status is worse than none
            else:
                del self._unsaved[slot]
                return True
        return False

    def begin(self, slot: int, **heading: "Any") -> bool:
        """The slot is about to hold a clutch of which nothing is known. False if that is lost."""
        self.slipped_since_boot.discard(slot)
        heading["reasons"] = [reasons.NOT_SET]
        return slot < MAX_CLUTCHES and self.write(slot, heading, NO_EVENTS)

    def remove(self, slot: int) -> None:
        self._unsaved.pop(slot, None)
        self._remove_file(slot)

    def reasons(self, slot: int, now: int | None) -> list[str]:
        """`now` is None if the clock has lost the date."""
        bits, idle_since, _, service_days, _ = self._row(slot)
        found = [reason for place, reason in enumerate(REASONS) if bits >> place & 1]
        if bits & _OTHER_BIT:
            found.append(OTHER)
        if now is None:
            now, idle_since = 0, _LATEST
        return reasons.with_age(found, idle_since, service_days, now)

    def idle_since(self, slot: int) -> int:
        """When its linings last slipped, as far as is known; 0 if nothing is."""
        return self._row(slot)[1]

    def events_crc(self, slot: int) -> int:
        return self._row(slot)[2]

    def earlier_mark(self, slot: int) -> tuple[str | None, str | None]:
        """The status as earlier releases have it: a flag, and an unfinished procedure."""
        bits, _, _, _, procedure = self._row(slot)
        if not bits:
            return None, None
        flags = [flag for reason, flag in _FLAGS if _has(bits, reason)]
        unset = _has(bits, reasons.UNFINISHED) or _has(bits, reasons.MISSED_TARGET)
        return flags[0] if flags else None, _PROCEDURES[procedure] if unset else None

    def earlier_marks(self, slots: list[int]) -> dict[str, dict[str, str]]:
        marks: dict[str, dict[str, str]] = {"flags": {}, "unfinished": {}}
        for slot in slots:
            flag, unfinished = self.earlier_mark(slot)
            if flag:
                marks["flags"][str(slot)] = flag
            if unfinished:
                marks["unfinished"][str(slot)] = unfinished
        return marks

    def _row(self, slot: int) -> tuple[int, ...]:
        return struct.unpack_from(_ROW, self._rows, slot * _ROW_BYTES)

    def _note(self, slot: int, heading: "Heading", events: bytes) -> None:
        bits = 0
        for reason in heading["reasons"]:
            bits |= 1 << REASONS.index(reason) if reason in REASONS else _OTHER_BIT
        procedure = heading.get("unfinished")
        struct.pack_into(
            _ROW,
            self._rows,
            slot * _ROW_BYTES,
            bits,
            max(0, min(heading.get("idle_since", 0), _LATEST)),
            crc32(events),
            min(heading.get("service_days", 0), _LONGEST),
            _PROCEDURES.index(procedure) if procedure in _PROCEDURES else 0,
        )

    def _remove_file(self, slot: int) -> None:
        try:
            os.remove(f"{_FOLDER}/{slot}")
        except OSError:
            pass


def _has(bits: int, reason: str) -> bool:
    return bool(bits >> REASONS.index(reason) & 1)
