"""New clutch: take on one that no PC has described. Service then measures it."""

import os

from slipcore import _identity as identity
from slipcore.clutch import MAX_CLUTCHES, Clutch, Machine
from slipcore.design import CLAMP, MAX_NUTS
from slipcore.fixed import ONE, divide
from slipcore.units import SLIP
from wrench.status.events import Events
from wrench.ui import numbers
from wrench.ui.dialogs import Stop
from wrench.ui.texts import word, words

TYPE_CHECKING = False
if TYPE_CHECKING:
    from wrench.context import Wrench
    from wrench.ui.dialogs import Dialogs

_USUAL_NUTS = (4, 6, 8)
_LEAST_TARGET, _MOST_TARGET = 50 * ONE, 4000 * ONE
_HORSEPOWER = (15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 120, 150, 200)
_ONE_HP_AT_ONE_RPM = 71_209_100  # 7120.91 N·m


def enter(wrench: "Wrench", in_place_of: int | None = None) -> int:
    """Returns its slot."""
    ui = wrench.ui
    empty = [slot for slot in range(MAX_CLUTCHES) if slot not in wrench.clutches.index]
    if in_place_of is not None:
        empty = [in_place_of]
    if not empty:
        ui.tell("new.no_room")
        raise Stop
    asked = _Questions(ui)
    ui.steps(asked.how_many_nuts, asked.what_target, asked.is_that_right)
    history = _new_history(wrench)
    design = identity.unknown_design(CLAMP, asked.nuts)
    machines = [Machine(word("new.machine"), asked.target)]
    clutch, slot = Clutch(identity.tag_of(history), history, design, machines), empty[0]
    wrench.memory.forget(slot)
    try:
        # This goes first, so that no power cut leaves a clutch whose direction passes for known.
        if not wrench.statuses.begin(slot, untried=True if asked.nuts else None):
            raise OSError
        wrench.clutches.write(slot, clutch.encode())
    except OSError:
        if in_place_of is None:
            wrench.statuses.remove(slot)
        ui.tell("option_not_stored")
        raise Stop
    Events(wrench, slot).save()
    ui.tell("new.tag", "new.tag.nuts" if asked.nuts else "", tag=clutch.name)
    return slot


def _new_history(wrench: "Wrench") -> int:
    names = " ".join([entry.name for entry in wrench.clutches.by_name()])
    while True:
        history = int.from_bytes(os.urandom(4), "big") // 2 + 1
        if identity.tag_of(history) not in names:
            return history


class _Questions:
    def __init__(self, ui: "Dialogs") -> None:
        self._ui = ui
        self.nuts = self.target = 0

    def how_many_nuts(self) -> None:
        ui = self._ui
        counts = list(_USUAL_NUTS)
        index = ui.pick("new.nuts", _counted(counts) + words("new.other_nuts"))
        if index == len(counts):
            counts = list(range(1, MAX_NUTS + 1))
            index = ui.pick("new.nuts", _counted(counts))
        if index < len(counts):
            self.nuts = counts[index]
        elif ui.agrees("new.sealed"):
            self.nuts = 0
        else:
            ui.tell("new.use_the_pc")
            raise Stop

    def what_target(self) -> None:
        ui = self._ui
        while True:
            if ui.ask("new.target") == "torque":
                self.target = numbers.digits(ui, "slip_torque", SLIP, 3, 0, carry=True)
            else:
                names = [word("new.hp", count=each) for each in _HORSEPOWER]
                power = _HORSEPOWER[ui.pick("new.power", names)]
                self.target = divide(power * _ONE_HP_AT_ONE_RPM, int(ui.ask("new.speed")))
            if _LEAST_TARGET <= self.target <= _MOST_TARGET:
                return
            ui.tell("new.odd_target", slip=ui.amount(SLIP, self.target))

    def is_that_right(self) -> None:
        nuts = _counted([self.nuts])[0] if self.nuts else word("new.other_nuts.none")
        self._ui.tell("new.summary", what=nuts, slip=self._ui.amount(SLIP, self.target))


def _counted(counts: list[int]) -> list[str]:
    return [word("new.one_nut" if each == 1 else "new.some_nuts", nuts=each) for each in counts]
