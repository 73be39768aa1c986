"""The program's main loop: it opens the procedure that is picked from the menu."""

import micropython

from wrench import loading
from wrench.ui.dialogs import Back, Stop

TYPE_CHECKING = False
if TYPE_CHECKING:
    from wrench import menu_screens as screens
    from wrench import picking
    from wrench.context import Wrench
    from wrench.job.visit import Visit
else:
    screens = loading.Step("wrench.menu_screens")
    picking = loading.Step("wrench.picking")

# An item is a module of `procedures` with `work(visit)`, unless it is one of these tools.
_TOOLS = {
    "plain_wrench": ("plain_wrench", "run"),
    "extension": ("preferences", "extension"),
    "units": ("preferences", "units"),
    "span": ("span", "run"),
    "selftest": ("selftest", "run"),
}
_SCREENS = ("wrench.menu_screens",)
_CTRL_C = 3
_PACKAGE = "wrench.procedures."


def run(wrench: "Wrench") -> None:
    """The PC's requests are answered from within these screens, so no `Step` adds to the stack."""
    with loading.Briefly():
        loading.load(_SCREENS).warn_at_boot(wrench)
    while True:
        with loading.Briefly():
            item = loading.load(_SCREENS).choose(wrench)
        served: list[int] = []  # the slots of one implement's clutches, in their turn
        while _open(wrench, item, served):
            item = "service" if item == "resume" else item


def _open(wrench: "Wrench", item: str, served: list[int]) -> bool:
    """Returns whether the mechanic goes on to the implement's next clutch."""
    ui = wrench.ui
    wrench.busy = True
    micropython.kbd_intr(-1)  # a stray Ctrl-C from the PC would take the stop signal away
    picked: list[tuple[int, int]] = []  # each clutch, and the checksum that its events had
    try:
        screens.before_work(wrench, item, asks_who=not (served or item in _TOOLS))
        if item in _TOOLS:
            module, function = _TOOLS[item]
            with loading.Briefly():
                getattr(loading.load((_PACKAGE + module,)), function)(wrench)
        else:
            with loading.Briefly():
                _work_on_a_clutch(wrench, item, picked, served)
    except (Back, Stop):
        pass
    except MemoryError:
        ui.tell("out_of_memory")
    finally:
        micropython.kbd_intr(_CTRL_C)
    ui.guarded = ui.retraceable = False
    goes_on = bool(picked) and screens.after_work(wrench, item, picked[-1], served)
    wrench.busy = False
    return goes_on


def _work_on_a_clutch(
    wrench: "Wrench", first: str, picked: list[tuple[int, int]], served: list[int]
) -> None:
    """BACK at a procedure's first question returns to the list of clutches."""
    job = wrench.memory.job if first == "resume" else None
    is_new = first == "new_clutch" or (first == "service" and not wrench.clutches.index)
    while True:
        if is_new:
            slot = loading.Step(_PACKAGE + "new_clutch", loading.STATUS).enter(wrench)
        elif served:
            slot = served[-1]
        else:
            slot = job["slot"] if job else picking.pick_clutch(wrench)
        wrench.last_slot = slot
        picked.append((slot, 0 if is_new else wrench.statuses.events_crc(slot)))
        try:
            visit: Visit = loading.load(("wrench.job.visit",)).Visit(wrench, slot)
        except ValueError:
            wrench.ui.tell("damaged")
            return
        # Only Service finds out which way a new clutch's nuts act.
        procedure: str | None = "service" if is_new or visit.recall("untried") else first
        battery_was_low = wrench.board.battery.low
        try:
            while procedure:  # each may name the one that has to follow it
                wrench.ui.guarded, visit.nuts = False, None
                if wrench.board.battery.low and not battery_was_low:
                    battery_was_low = True
                    wrench.ui.tell("battery_low")
                then = "service" if visit.in_service and procedure != "service" else None
                with loading.Briefly():
                    procedure = loading.load((_PACKAGE + procedure,)).work(visit) or then
            return
        except Back:
            if job or served or is_new or visit.is_safe:
                return
