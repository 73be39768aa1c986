"""The clutches, one file a slot. Only a short index stays in memory."""

import json
import os
import struct
from binascii import crc32

from slipcore.clutch import MAX_BYTES, MAX_CLUTCHES, Clutch
from wrench import loading
from wrench.store import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

_LARGE_BYTES = 3000  # decoded, a clutch takes five times its size of the heap
_SUMMARY_BYTES = 1500  # room for a full clutch to gain a summary
_ANY = 1 << 20
_FOLDER = files.DATA + "/clutches"
_ENTRY, _ENTRY_BYTES = "<IIIB", 13
_HIDDEN = b" "  # opens the heading; any other mark would stop the first release's firmware


class Entry:
    """`history` is zero when the file is damaged. A first-release PC misreads a `hidden` one."""

    def __init__(
        self, slot: int, crc: int, hidden: bool, name: str, history: int, revision: int
    ) -> None:
        self.slot = slot
        self.crc = crc
        self.hidden = hidden
        self.name = name
        self.history = history
        self.revision = revision


class Clutches:
    def __init__(self) -> None:
        files.make_folder(_FOLDER)
        self.index: dict[int, bytes] = {}  # each entry is packed, as 32 objects would take 6 KB
        for name in os.listdir(_FOLDER):
            if name.isdigit():
                try:
                    self.read(int(name), 0, 0)
                except ValueError:
                    pass  # indexed as damaged

    def entry(self, slot: int) -> Entry:
        packed = self.index[slot]
        crc, history, revision, hidden = struct.unpack_from(_ENTRY, packed)
        return Entry(slot, crc, bool(hidden), packed[_ENTRY_BYTES:].decode(), history, revision)

    def by_name(self) -> list[Entry]:
        return sorted(
            [self.entry(slot) for slot in self.index], key=lambda entry: entry.name.lower()
        )

    def crc(self, slot: int) -> int:
        """Of the slot's clutch; zero if it is empty or damaged."""
        return self.entry(slot).crc if slot in self.index else 0

    def read(self, slot: int, start: int = 0, count: int = _ANY) -> tuple[bytes, int]:
        """Part of the encoded clutch, and its whole size. Raises ValueError if it is damaged."""
        parts, size = [], 0
        for piece in self._pieces(slot, 1024):
            if start - len(piece) < size < start + count:
                parts.append(piece[max(0, start - size) : start + count - size])
            size += len(piece)
        return b"".join(parts), size

    def is_large(self, slot: int) -> bool:
        return sum(map(len, self._pieces(slot))) > _LARGE_BYTES

    def load(
        self, slot: int, feed: "Callable[[], None]" = lambda: None, summary: str = ""
    ) -> Clutch:
        """A large clutch comes with its old measurements folded, so store it only with `save`.

        `summary` is the JSON of one that was folded from this same file, and saves that work.
        """
        if not self.is_large(slot):
            return Clutch.decode(self.read(slot)[0])
        from wrench.store import large

        loading.load(loading.ESTIMATOR)
        return large.load(lambda: self._pieces(slot), feed, summary)

    def load_bare(self, slot: int) -> Clutch:
        """The design and the machines, with no measurements."""
        from wrench.store import large

        clutch = Clutch.decode(large.shell(lambda: self._pieces(slot)))
        clutch.design.summary = None
        return clutch

    def save(self, slot: int, clutch: Clutch) -> None:
        """Store again what `load` gave. Raises ValueError if it no longer fits."""
        if self.is_large(slot):
            from wrench.store import large

            self._store(slot, clutch, lambda: large.encoded(clutch, lambda: self._pieces(slot)))
        else:
            self._store(slot, clutch, lambda: [clutch.encode()])

    def write(self, slot: int, body: bytes) -> Clutch:
        """Replace what the slot holds. Raises ValueError if it is no clutch, or does not fit."""
        if slot >= MAX_CLUTCHES or len(body) > MAX_BYTES:
            raise ValueError("no room")
        clutch = Clutch.decode(body)
        self._store(slot, clutch, lambda: [body])
        return clutch

    def remove(self, slot: int) -> None:
        os.remove(f"{_FOLDER}/{slot}")
        del self.index[slot]

    def _pieces(self, slot: int, most: int = 256) -> "Iterator[bytes]":
        """The encoded clutch. Reading it to the end brings the index up to date.

        Small pieces fit a crowded heap, and large ones are quicker.
        """
        heading, crc = b"", 0
        try:
            for piece in files.pieces(f"{_FOLDER}/{slot}", True, most):
                if heading:
                    crc = crc32(piece, crc)
                    yield piece
                else:
                    heading = piece
            if not crc or crc != self.crc(slot):  # new entries would scatter over the heap
                self._note(Entry(slot, crc, heading[:1] == _HIDDEN, *json.loads(heading)))
        except ValueError:
            self._note(Entry(slot, 0, False, f"Damaged {slot + 1}", 0, 0))
            raise

    def _store(self, slot: int, clutch: Clutch, body: "Callable[[], Iterable[bytes]]") -> None:
        hidden = clutch.design.needs_new_rules
        entry = Entry(slot, 0, hidden, clutch.name, clutch.history, clutch.revision)

        def parts() -> "Iterator[bytes]":
            heading = json.dumps([entry.name, entry.history, entry.revision]).encode()
            yield (_HIDDEN if hidden else b"") + heading + b"\n"
            entry.crc = size = 0
            for piece in body():
                entry.crc, size = crc32(piece, entry.crc), size + len(piece)
                yield piece
            if size > MAX_BYTES + _SUMMARY_BYTES:
                raise ValueError("no room")

        files.write_parts(f"{_FOLDER}/{slot}", parts)
        self._note(entry)

    def _note(self, entry: Entry) -> None:
        numbers = struct.pack(_ENTRY, entry.crc, entry.history, entry.revision, entry.hidden)
        self.index[entry.slot] = numbers + entry.name.encode()
