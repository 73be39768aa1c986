"""The screens that ask who is working, and on which clutch. They are not in memory during a job."""

from slipcore._reasons import DO_NOT_USE, READY, status_for
from wrench.store import roster
from wrench.ui.dialogs import Back, Stop
from wrench.ui.texts import word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from wrench.context import Wrench


def ask_who(wrench: "Wrench") -> None:
    """The last one since the box was switched on is offered. A lone mechanic is not asked."""
    listed, log = roster.load("mechanics"), wrench.log
    codes = [code for _, code in listed] + [0]
    index = 0
    if len(listed) > 1:
        names = [name for name, _ in listed] + [word("who.other")]
        start = codes.index(log.mechanic if log.mechanic in codes else 0)
        index = wrench.ui.pick("who", names, start)
    log.mechanic = codes[index]


def pick_clutch(wrench: "Wrench") -> int:
    """An implement with several clutches is one row, which opens to them."""
    ui, rows = wrench.ui, _by_implement(wrench)
    if not rows:
        ui.tell("no_clutches")
        raise Stop
    names = [_marked(wrench, name, slots) for name, slots in rows]
    held = [place for place, row in enumerate(rows) if wrench.last_slot in row[1]]
    index = held[0] if held else 0
    while True:
        index = ui.pick("which_clutch", names, index)
        slots = rows[index][1]
        if len(slots) == 1:
            return slots[0]
        items = [_marked(wrench, wrench.clutches.entry(slot).name, [slot]) for slot in slots]
        start = slots.index(wrench.last_slot) if wrench.last_slot in slots else 0
        try:
            return slots[ui.pick("which_clutch", items, start)]
        except Back:
            pass


def offer_next(wrench: "Wrench", slot: int, served: list[int]) -> bool:
    """Whether to go on to another clutch of this one's implement. That is then last in `served`."""
    served.append(slot)
    for _, slots in _by_implement(wrench):
        waiting = [each for each in slots if each not in served]
        if slot in slots and waiting:
            served.append(waiting[0])
            name = _marked(wrench, wrench.clutches.entry(waiting[0]).name, waiting[:1])
            try:
                return wrench.ui.agrees("next_clutch", clutch=name)
            except Back:
                pass
    return False


def _by_implement(wrench: "Wrench") -> list[tuple[str, list[int]]]:
    """Each row's name and its slots."""
    singles, rows = wrench.clutches.by_name(), []
    for name, labels in roster.load("implements"):
        own = [entry for entry in singles if entry.name in labels]
        if len(own) > 1:
            rows.append((name, [entry.slot for entry in own]))
            singles = [entry for entry in singles if entry not in own]
    rows += [(entry.name, [entry.slot]) for entry in singles]
    return sorted(rows, key=lambda row: row[0].lower())


def _marked(wrench: "Wrench", name: str, slots: list[int]) -> str:
    """It begins with `!` if a clutch must not be used, and else `?` unless all are ready."""
    status = status_for([reason for slot in slots for reason in wrench.reasons(slot)])
    mark = {READY: "", DO_NOT_USE: "!"}.get(status, "?")
    return mark + name + (">" if len(slots) > 1 else "")
