"""The log: fixed-size records in numbered segments of one flash block each.

A record's sequence number is its place, so a damaged record costs nothing but itself.
"""

import os

from slipcore.record import SIZE, START, Record
from wrench.store import files

PER_SEGMENT = 85
SEGMENTS = 140
_PREFIX = "log-"


class Log:
    def __init__(self, segments: int = SEGMENTS) -> None:
        self._most_segments = segments
        self.capacity = (segments - 1) * PER_SEGMENT  # the oldest segment may be part released
        # The folder's name is the log's identity: a reformatted board starts a different log.
        names = [name for name in os.listdir(files.DATA) if name.startswith(_PREFIX)]
        name = names[0] if names else _PREFIX + files.new_id()
        self.uid = name[len(_PREFIX) :]
        self._folder = files.DATA + "/" + name
        files.make_folder(self._folder)
        numbers = [int(name) for name in os.listdir(self._folder) if name.isdigit()] or [0]
        self._oldest = min(numbers)
        newest = max(numbers)
        self.next = newest * PER_SEGMENT + (self._size(newest) + SIZE - 1) // SIZE + 1
        self.released = 1  # a PC has committed every record before this one
        self.mechanic = 0  # the code of whoever is working; 0 is nobody's
        self._refused = False
        files.make_room = self._reclaim
        try:
            mark = files.load("released")
            if mark.get("log") == self.uid:
                self.released = min(mark["next"], self.next)
        except ValueError:
            pass  # with no mark nothing is reclaimed, and the next download sets it again

    @property
    def first(self) -> int:
        return self._oldest * PER_SEGMENT + 1

    @property
    def waiting(self) -> int:
        return self.next - max(self.released, self.first)

    @property
    def full(self) -> bool:
        """Whether the next record would go unlogged."""
        return self._refused or (self._needs_room() and not self._can_reclaim())

    @property
    def nearly_full(self) -> bool:
        return 5 * self.waiting >= 4 * self.capacity

    def append(self, record: Record) -> bool:
        """True once the record is durable; False if there is no room."""
        if self._needs_room() and not self._reclaim():
            return False
        record.sequence = self.next
        if record.event == START:
            record.pass_number, record.nut = divmod(self.mechanic, 256)
        while True:
            try:
                self._write(record.pack())
                break
            except OSError:
                if not self._reclaim():
                    self._refused = True
                    return False
        self._refused = False
        self.next += 1
        return True

    def read(self, first: int, count: int) -> tuple[int, bytes]:
        """Up to `count` records from one segment, and the sequence number they start at.

        Whatever cannot be read comes back as zeros, which fail their checksum.
        """
        first = max(first, self.first)
        number, place = divmod(first - 1, PER_SEGMENT)
        size = max(0, min(count, PER_SEGMENT - place, self.next - first)) * SIZE
        try:
            with open(self._path(number), "rb") as file:
                file.seek(place * SIZE)
                data = file.read(size)
        except OSError:
            data = b""
        return first, data + bytes(size - len(data))

    def release(self, sequence: int) -> None:
        """Allow the records before `sequence` to be reclaimed when their room is needed."""
        sequence = min(sequence, self.next)
        if sequence <= self.released:
            return
        before, self.released = self.released, sequence
        try:  # on a full flash even the mark needs room, which the records just released can give
            files.save("released", {"log": self.uid, "next": sequence})
        except OSError:
            self.released = before
            raise
        self._refused = False

    def _write(self, data: bytes) -> None:
        number, place = divmod(self.next - 1, PER_SEGMENT)
        padding = bytes(max(0, place * SIZE - self._size(number)))
        with open(self._path(number), "ab") as file:
            file.write(padding + data)

    def _needs_room(self) -> bool:
        return (self.next - 1) // PER_SEGMENT - self._oldest >= self._most_segments

    def _can_reclaim(self) -> bool:
        # The newest segment always stays: it carries the sequence number over a restart.
        after = self.first + PER_SEGMENT
        return after <= self.released and after < self.next

    def _reclaim(self) -> bool:
        if not self._can_reclaim():
            return False
        try:
            os.remove(self._path(self._oldest))
        except OSError:
            if self._size(self._oldest):
                return False
        self._oldest += 1
        return True

    def _path(self, number: int) -> str:
        return f"{self._folder}/{number}"

    def _size(self, number: int) -> int:
        try:
            return os.stat(self._path(number))[6]
        except OSError:
            return 0
