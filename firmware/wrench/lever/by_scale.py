"""A check with a scale whose readings are keyed in, and the questions that those may raise."""

from slipcore import lever
from slipcore._slips import BY_SCALE, Slips
from slipcore.fixed import ONE, ratio, scale
from slipcore.units import SCALE, US
from wrench.job.keying import measured
from wrench.job.visit import ledger
from wrench.lever import levers, slips
from wrench.ui import numbers
from wrench.ui.dialogs import Back

TYPE_CHECKING = False
if TYPE_CHECKING:
    from wrench.job.orders import Checking
    from wrench.job.visit import Visit

_LIGHT = 150 * ONE  # newtons. Above it, whole kilograms add under 2 % to slips that scatter by 5


def pull(visit: "Visit", checking: "Checking") -> None:
    """Fills in the check's slip torque, and whether it was questioned."""
    pulls = _Pulls(visit, checking)
    while True:
        if checking.length:
            pulls.take()
        else:
            visit.ui.steps(lambda: levers.choose(visit, checking), pulls.take)
        try:
            if pulls.stand_up():
                break
        except Back:
            continue
        levers.forget(visit, checking)
    levers.remember(visit, checking)
    checking.odd_pulls += pulls.doubts


class _Pulls:
    def __init__(self, visit: "Visit", checking: "Checking") -> None:
        self._visit, self._ui, self._checking = visit, visit.ui, checking
        self._torques: list[int] = []
        self._first = self._force = 0  # the first slip's torque, and the last reading
        self.doubts: list[str] = []  # the events that stand if the check is left unfinished

    def take(self) -> None:
        """Once it has slipped, only BACK asks whether it does so again."""
        ui, checking, has_linings = self._ui, self._checking, self._visit.design.has_linings
        self._torques, self._first = [], 0
        checking.held, checking.questioned = False, lever.odd_length(checking.length)
        answer = ui.ask("first_slip") if has_linings else ""
        if answer == "key_it":
            self._first, answer = self._reading(0), "slipped"
            slips.note_if_far_off(self._visit, checking, [self._first])
        while not (self._torques and Slips(self._torques).enough(by_cell=False)):
            count = len(self._torques) + 1
            if not answer:
                without = () if self._torques else ("enough",)
                answer = ui.ask("lever_pull", without, pull=count, count=max(count, BY_SCALE[0]))
            if answer == "enough":
                break
            if answer == "held":
                # Before its force is asked for, so that neither BACK nor a power cut loses it.
                self.doubts.append(ledger.would_not_slip(self._visit))
                torque = slips.torque_of(checking, measured(ui, "scale_held", SCALE))
                slips.note_if_far_off(self._visit, checking, [torque])
                self._torques, checking.held = [torque], True
                break
            try:
                torque = self._reading(count)
                slips.note_if_far_off(self._visit, checking, self._torques + [torque])
                self._count_if_sound(torque)
            except Back:
                answer = ""
            if not has_linings:
                answer = ""
        slips.conclude(checking, self._torques, self._first)

    def stand_up(self) -> bool:
        """Whether the pulls stand up to the likeliest slip of the hand. If not, it begins again."""
        ui, checking = self._ui, self._checking
        pounds = self._visit.wrench.options["units"] == US
        pulled = Slips(self._torques)
        doubt = lever.question(pulled, checking.length, checking.likely, pounds, checking.recent)
        doubt = doubt or slips.other_lever(self._visit, checking)
        if checking.held or not doubt or doubt.code == lever.ODD_LENGTH:
            return True
        if doubt.code == lever.OTHER_LENGTH:
            return slips.lever_is_right(self._visit, checking, doubt)
        answer = ui.ask("keyed_as_pounds" if pounds else "keyed_as_kilograms")
        if answer == "other_unit":
            factor = ratio(doubt.slip, pulled.slip)
            torques = [scale(each, factor) for each in self._torques]
            slips.conclude(checking, torques, scale(self._first, factor))
        elif answer == "as_keyed":
            checking.questioned = True
        return answer != "again"

    def _count_if_sound(self, torque: int) -> None:
        torques = self._torques
        if not torque:
            self._ui.tell("no_more_than_the_lever")
        elif not torques or _alike(torque, torques[-1]):
            torques.append(torque)
        else:
            answer = self._ui.ask("odd_reading", force=self._ui.amount(SCALE, self._force))
            if answer == "replace":
                torques[-1] = torque
            elif answer == "right":
                torques.append(torque)
                self._checking.questioned = True
            else:
                self._force = 0

    def _reading(self, count: int) -> int:
        """Whole kilograms are as good as tenths, unless the pull is light. Pull 0 is the first.

        The tens begin as those of the last slip that counted, and never as those expected.
        """
        ui, checking, unit = self._ui, self._checking, self._ui.unit(SCALE)
        light = 0 < checking.likely < lever.torque(_LIGHT, checking.length)
        places = 1 if light and unit.places else 0
        screen = "scale_slipped" if count else "scale_first"
        tens = int(unit.digits(self._force).split(".")[0]) // 10 if self._torques else 0
        of = max(count, BY_SCALE[0])
        self._force = 0
        while not self._force:
            self._force = numbers.digits(
                ui, screen, SCALE, 2, places, carry=True, first=tens, pull=count, count=of
            )
        return slips.torque_of(checking, self._force)


def _alike(one: int, other: int) -> bool:
    """No slip is nearly twice the next."""
    return 5 * max(one, other) <= 9 * min(one, other)
