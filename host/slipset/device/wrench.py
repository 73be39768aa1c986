"""A connected wrench: the link's requests as typed calls."""

import time
from binascii import crc32
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from slipcore import messages, options
from slipcore.messages import CHUNK, LONG_CHUNK, MAX_DATA, from_text
from slipcore.record import SIZE
from slipset.device.link import Link, NoAnswer, Port
from slipset.errors import WrenchError

__all__ = ["NoAnswer", "Refused", "Slot", "Wrench"]

_HELLO_ATTEMPTS = 3
_LAST_RESORT_BYTES = 4 * SIZE
_AGAIN = "Run the command again."
_REINSTALL = "Run `slipset install` to give it this PC's firmware. Its records are kept."
_REFUSALS = {
    messages.BUSY: (
        "The wrench is in the middle of a procedure.",
        "Finish it, or press BACK until the main menu shows, then run the command again.",
    ),
    messages.CHANGED: ("What the wrench holds changed while it was being read.", _AGAIN),
    messages.INCOMPLETE: ("A clutch did not reach the wrench whole, and was not stored.", _AGAIN),
    messages.STORAGE: (
        "The wrench could not write to its flash.",
        "Run `slipset download` to free room, then try again.",
    ),
    messages.UNKNOWN: ("The wrench's firmware is too old for this.", _REINSTALL),
}


class Refused(WrenchError):
    """The wrench understood and said no. `code` is one of slipcore.messages."""

    def __init__(self, code: str, detail: str = "") -> None:
        unusable = (f"The wrench could not use the request ({detail or code}).", _REINSTALL)
        super().__init__(*_REFUSALS.get(code, unusable))
        self.code = code


@dataclass(frozen=True)
class Slot:
    """One clutch as the wrench lists it."""

    slot: int
    crc: int
    name: str
    history: int
    revision: int
    unfinished: str | None
    flag: str | None = None  # what the wrench holds against it, until that is put right
    # These three are None with firmware that keeps no events.
    status: str | None = None
    reasons: list[str] | None = field(default=None, hash=False)
    events: int | None = None  # the checksum of its list of events

    @property
    def damaged(self) -> bool:
        return self.history == 0


class Wrench:
    """Shakes hands and sets the wrench's clock. `timeout` is in seconds, for each try."""

    def __init__(self, port: Port, timeout: float = 2.0) -> None:
        self._port = port
        self.link = Link(port, timeout)
        self._frame_bytes = MAX_DATA
        self.hello = self.link.exchange({"op": "hello"}, _HELLO_ATTEMPTS)
        now = round(time.time())
        before = self.request("clock", time=now)
        # Seconds the wrench's clock was ahead; None if it had lost the time.
        self.clock_error: int | None = before["was"] - now if before["trusted"] else None

    @property
    def rules(self) -> int:
        """As slipcore.messages.RULES."""
        return int(self.hello.get("rules", 1))

    @property
    def first_release(self) -> bool:
        """Whether its firmware ignores every field that a clutch has gained since."""
        return self.rules == 1

    @property
    def has_events(self) -> bool:
        """Whether its firmware keeps each clutch's events, and gives a status by them."""
        return bool(self.hello.get("events"))

    def request(self, op: str, **fields: Any) -> dict[str, Any]:
        reply = self.link.exchange({"op": op, **fields})
        if "error" in reply:
            raise Refused(reply["error"], reply.get("detail", ""))
        return reply

    def slots(self) -> list[Slot]:
        found: list[Slot] = []
        while True:
            page = self.request("clutches", first=len(found), rules=messages.RULES)
            fields = Slot.__dataclass_fields__
            found += [Slot(**{name: row.get(name) for name in fields}) for row in page["clutches"]]
            if not page["more"]:
                return found

    def read_clutch(self, slot: int, crc: int) -> bytes:
        data = b""

        def read(most: int) -> dict[str, Any]:  # the first firmware knows `long` but not `count`
            return self.request(
                "read", slot=slot, offset=len(data), count=most, long=most >= LONG_CHUNK
            )

        while True:
            reply = self._paced(read)
            data += from_text(reply["data"])
            if len(data) >= reply["size"]:
                break
        if crc32(data) != crc:
            raise Refused(messages.CHANGED)
        return data

    def write_clutch(self, slot: int, data: bytes, replaces: int) -> None:
        """Store a clutch, if the slot still holds the one with the checksum `replaces`."""
        self._stage(data)
        sent = {"size": len(data), "crc": crc32(data), "rules": messages.RULES}
        self.request("commit", slot=slot, replaces=replaces, **sent)

    def read_events(self, slot: int) -> bytes:
        return from_text(self.request("events", slot=slot)["data"])

    def write_events(self, slot: int, data: bytes, replaces: int) -> None:
        """Replace a clutch's events, if they are still those with the checksum `replaces`."""
        self._stage(data)
        self.request("tell", slot=slot, size=len(data), crc=crc32(data), replaces=replaces)

    def read_records(self, first: int, count: int) -> tuple[int, bytes]:
        """Up to `count` packed records, from `first` or the oldest kept, and where they start."""
        log = self.hello["log"]
        reply = self._paced(
            lambda most: self.request(
                "records", log=log, first=first, count=min(count, most // SIZE)
            )
        )
        return reply["first"], from_text(reply["data"])

    def options(self) -> dict[str, Any]:
        """An option that the firmware is too old to have is given at its default."""
        return options.defaults() | dict(self.request("options")["options"])

    def configure(self, changes: dict[str, Any]) -> None:
        self.request("configure", changes=changes)

    def enter_maintenance(self) -> None:
        """Restart once to the REPL, with no watchdog."""
        self.request("maintenance")

    def close(self) -> None:
        self._port.close()

    def _stage(self, data: bytes) -> None:
        for offset in range(0, len(data), CHUNK):
            self.request("stage", offset=offset, data=data[offset : offset + CHUNK])

    def _paced(self, ask: Callable[[int], dict[str, Any]]) -> dict[str, Any]:
        """Asks for as many bytes as the cable has been carrying whole.

        Short frames get through a bad line that long ones never would.
        """
        while True:
            retries, most = self.link.retries, self._frame_bytes
            try:
                reply = ask(most)
            except NoAnswer:
                if most <= _LAST_RESORT_BYTES:
                    raise
                self._frame_bytes = _LAST_RESORT_BYTES
            else:
                clean = self.link.retries == retries
                self._frame_bytes = min(2 * most, MAX_DATA) if clean else max(SIZE, most // 2)
                return reply


def _version_in(hello: dict[str, Any]) -> str:
    """The firmware's own. Its `firmware` key stays 0.1.0, for the PCs of that version."""
    return str(hello.get("release", hello["firmware"]))
