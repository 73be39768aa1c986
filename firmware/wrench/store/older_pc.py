"""Storing a clutch from a first-release PC, which leaves out every field that it does not know.

Loaded only when such a PC writes. docs/developer/compatibility.md says what it can see.
"""

from binascii import crc32

from slipcore.clutch import MAX_CLUTCHES, Clutch
from slipcore.measurement import ADOPTED, in_order
from slipcore.messages import CHANGED, Refusal
from wrench.store.clutches import Clutches

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_RELEASED_FIELDS = 7  # of a measurement


class OlderPc:
    """It goes on as if a slot held just what it sent, so this keeps track of what that was."""

    def __init__(self, clutches: Clutches, feed: "Callable[[], None]") -> None:
        self._clutches = clutches
        self._feed = feed
        self._crcs: dict[int, tuple[int, int]] = {}  # slot: of the clutch as sent, and as stored
        self.last: tuple[int, int, bytes] | None = None  # slot named, slot used, clutch as sent

    def sent(self, slot: int, crc: int) -> bool:
        """Whether the slot holds what was made of the clutch with this checksum."""
        return self._crcs.get(slot) == (crc, self._clutches.crc(slot))

    def place(self, slot: int, body: bytes) -> int:
        """The slot for a clutch that the PC adds: the one it names may hold one hidden from it."""
        clutch, clutches = Clutch.decode(body), self._clutches
        if clutches.crc(slot) and not (clutches.entry(slot).hidden or slot in self._crcs):
            raise Refusal(CHANGED)
        for entry in clutches.by_name():
            if entry.history == clutch.history:
                raise Refusal(CHANGED)
            if entry.hidden and entry.name.lower() == clutch.name.lower():
                raise ValueError(entry.name + " is from a newer slipset: update this PC first")
        for each in [slot] + list(range(MAX_CLUTCHES)):
            if not self._clutches.crc(each):
                return each
        raise ValueError("clutches from a newer slipset take the room: update this PC first")

    def store(self, named: int, slot: int, body: bytes) -> None:
        """What `load` folds away may go: the PC downloads a clutch before it replaces it."""
        clutches = self._clutches
        held = clutches.load(slot, self._feed) if clutches.crc(slot) else None
        whole = held.encode() if held and _merge(held, Clutch.decode(body)) else body
        del held  # one decoded clutch at a time is all that the heap can spare for encoding
        clutches.write(slot, whole)
        self._crcs[slot], self.last = (crc32(body), clutches.crc(slot)), (named, slot, body)


def _merge(held: Clutch, sent: Clutch) -> bool:
    """Give `held` the name, machines and measurements sent. False if `sent` can just replace it."""
    uids = {each.uid for each in sent.measurements}
    if held.history != sent.history or not _knows_more(held, sent, uids):
        return False
    held.name, held.machines = sent.name, sent.machines
    known = {each.uid: each for each in held.measurements}
    for each in sent.measurements:
        own = known.get(each.uid)
        if own is None:
            held.measurements.append(each)
        elif each.state > own.state:
            summary = held.design.summary
            if summary and (own.time, own.uid) <= (summary["time"], summary["uid"]):
                held.design.summary = None  # it was made with this measurement's earlier state
            own.state = each.state
    held.measurements = in_order(held.measurements)
    return True


def _knows_more(held: Clutch, sent: Clutch, uids: set[str]) -> bool:
    return held.design.to_plain() != sent.design.to_plain() or any(
        len(each.to_plain()) > _RELEASED_FIELDS or (each.state == ADOPTED and each.uid not in uids)
        for each in held.measurements
    )
