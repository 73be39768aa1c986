"""A check that the box measures itself. The mechanic only pulls."""

from slipcore import lever
from slipcore._findings import UNEVEN
from slipcore._slips import BY_CELL, Slips
from slipcore.fixed import ONE, divide
from slipcore.units import SLIP
from wrench.drivers.buttons import BACK
from wrench.lever import levers, slip, slips, watching
from wrench.lever.cell import TENTH, Cell
from wrench.store import slip_log
from wrench.ui.dialogs import Back, Stop
from wrench.ui.texts import word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from wrench.job.orders import Checking
    from wrench.job.visit import Visit

_LEAST_PULL = 40 * ONE  # N·m: less is the hand taking up the slack
_WEIGHING_SAMPLES = 320
_LEAST_WEIGHT = 10  # tenths of a newton
_YEAR = 365 * 86_400


class _UseScale(Exception):
    pass


def pull(visit: "Visit", checking: "Checking") -> bool:
    """Fills in the check's slip torque. False if it is to be made with a scale after all."""
    wrench, made = visit.wrench, visit.wrench.options["cell_time"]
    if made and wrench.now() - made > _YEAR and not checking.length:
        visit.ui.tell("cell.span_due")
    with Cell(wrench) as cell:
        pulls = _Pulls(visit, checking, cell)
        try:
            while not pulls.take():
                levers.forget(visit, checking)
        except _UseScale:
            return False
    levers.remember(visit, checking)
    slip_log.add(checking.uid, pulls.logged)
    return True


class _Pulls:
    def __init__(self, visit: "Visit", checking: "Checking", cell: Cell) -> None:
        self._visit, self._ui, self._checking, self._cell = visit, visit.ui, checking, cell
        self.logged: list[list[object]] = []  # each slip's torques in N·m, and its trace
        self._zeroed = False

    def take(self) -> bool:
        """False if the lever is to be measured again."""
        checking = self._checking
        if not checking.length:
            levers.choose(self._visit, checking, self._weigh)
        checking.held, checking.questioned = False, lever.odd_length(checking.length)
        most = min(self._cell.most, self._force_for(checking.ceiling))
        too_short = self._force_for(checking.likely * 6 // 5) > self._cell.most
        if too_short and self._ui.ask("cell.lever_too_short") == "other":
            return False
        if not self._zeroed:  # or the hand may still be holding the lever that it has weighed
            self._find_zero()
        self.logged = []
        torques = self._slips(slip.Slip(self._force_for(_LEAST_PULL), most))
        pulled = Slips(torques)
        doubt = lever.question(pulled, checking.length, checking.likely, None, checking.recent)
        doubt = doubt or slips.other_lever(self._visit, checking)
        if checking.held or not doubt or doubt.code != lever.OTHER_LENGTH:
            return True
        return slips.lever_is_right(self._visit, checking, doubt)

    def _slips(self, felt: slip.Slip) -> list[int]:
        visit, checking = self._visit, self._checking
        signals = visit.wrench.board.signals
        torques: list[int] = []
        first = unslipped = 0  # the first slip; and the most that it has held since, with no slip
        said = word("slip.begin")
        while not (torques and Slips(torques).enough(by_cell=True)):
            count = len(torques) + (2 if first else 1)
            what = self._follow(felt, said, count, can_end=len(torques) > 1)
            greatest = self._torque(felt.greatest)
            if what == "enough":
                break
            if what == slip.HELD and len(torques) < 2:
                torques, checking.held = [max([greatest, unslipped] + torques)], True
                break
            if what in (slip.SLIPPED, slip.HELD):  # a rare high slip may be past the stop signal
                torque = self._torque(felt.break_away) if what == slip.SLIPPED else greatest
                if what == slip.SLIPPED:
                    self._log(felt)
                said = word("slip.slipped", torque=self._ui.amount(SLIP, torque))
                signals.good()
                if first:
                    torques.append(torque)
                first = first or torque
                # A high first slip is only stuck linings.
                telling = [first] + torques if first < checking.likely else torques
                if telling:
                    slips.note_if_far_off(visit, checking, telling)
            else:
                said = word("slip." + what)
                signals.bad()
                if what == slip.NO_SLIP:
                    unslipped = max(unslipped, greatest) if first else 0
                    if greatest > checking.likely:  # every slip would be at least this
                        slips.note_if_far_off(visit, checking, [greatest] * 2)
        slips.conclude(checking, torques, first)
        if 4 * unslipped > 5 * checking.slip and UNEVEN not in checking.findings:
            checking.findings.append(UNEVEN)  # so what looked like slips may not have been
        return torques

    def _follow(self, felt: slip.Slip, said: str, count: int, can_end: bool) -> str:
        """One pull. Returns what it was, or "enough"."""
        ui, greatest = self._ui, felt.greatest
        while True:
            ui.show("slip", pull=count, count=max(count, BY_CELL[0] + 1), said=said)
            outcome = watching.pull(self._visit.wrench, self._cell, felt)
            if outcome == watching.LET_GO:
                return felt.judge()
            if outcome == watching.BROKEN:
                self._find_zero()
            elif outcome in (BACK, watching.NOTHING_FELT):
                without: tuple[str, ...] = () if can_end else ("enough",)
                without += () if greatest >= felt.most // 4 else ("held",)
                answer = self._ask("slip.paused" if outcome == BACK else "slip.none", without)
                if answer != "again":
                    felt.greatest = greatest  # of the last pull
                    return answer

    def _find_zero(self) -> None:
        cell = self._cell
        while True:
            if cell.broken:
                self._ask("cell.broken")
                cell.restart()
            self._ui.show("cell.zeroing")
            if watching.until(self._visit.wrench, cell, cell.take_zero):
                self._zeroed = True
                return
            if not cell.broken:
                self._ask("cell.not_slack")

    def _weigh(self) -> int:
        """The mean over a second in which the hand holds the lever's end up."""
        cell, forces = self._cell, []

        def weighed() -> bool:
            forces.append(cell.force)
            return len(forces) == _WEIGHING_SAMPLES

        while True:
            self._find_zero()
            self._ui.tell("cell.lift")
            self._ui.show("cell.weighing")
            forces.clear()
            if watching.until(self._visit.wrench, cell, weighed):
                mean = sum(forces) // len(forces)
                if 4 * (max(forces) - min(forces)) >= mean + 40:
                    self._ui.tell("cell.unsteady")
                elif mean > _LEAST_WEIGHT or self._ui.agrees("cell.no_weight"):
                    return mean * TENTH

    def _ask(self, screen: str, without: "tuple[str, ...]" = ()) -> str:
        try:
            answer = self._ui.ask(screen, without)
        except Back:
            return "again"
        if answer == "scale":
            raise _UseScale
        if answer == "stop":
            raise Stop
        return answer

    def _log(self, felt: slip.Slip) -> None:
        torques = [divide(self._torque(each), ONE) for each in (felt.break_away, felt.sliding)]
        self.logged.append([torques[0], torques[1], felt.trace()])

    def _torque(self, force: int) -> int:
        return slips.torque_of(self._checking, force * TENTH)

    def _force_for(self, torque: int) -> int:
        checking = self._checking
        force = torque * 1000 * ONE // checking.length - checking.way * checking.own_weight
        return max(10 * ONE, force) // TENTH
