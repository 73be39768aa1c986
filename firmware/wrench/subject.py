"""The clutch with its measurements and its line. Only planning and judging load this."""

import json

from slipcore import limits
from slipcore._estimator.model import model_of
from slipcore._warnings import FEELS_UNLIKE, HIGH_DRAG
from slipcore.band import Belief
from slipcore.compact import fold
from slipcore.design import Design
from slipcore.fixed import exp, scale
from slipcore.units import SLIP
from wrench.sources import HANGING
from wrench.ui.dialogs import Stop

TYPE_CHECKING = False
if TYPE_CHECKING:
    from slipcore.clutch import Machine
    from wrench.job.visit import Visit

ANOTHER_CLUTCH = 750_000  # the logarithm of a ratio that greased or rusty threads do not reach
_NOT_AS_BEFORE = 600_000


class Subject:
    def __init__(self, visit: "Visit") -> None:
        self.visit, self.wrench, self.ui = visit, visit.wrench, visit.ui
        clutches = self.wrench.clutches
        try:
            self.clutch = clutches.load(visit.slot, self.wrench.board.feed, visit.summary)
        except ValueError:
            self.ui.tell("damaged")
            raise Stop
        if not visit.summary and self.clutch.design.summary and clutches.is_large(visit.slot):
            visit.summary = json.dumps(self.clutch.design.summary)
        unsaved = [each.uid for each in visit.unsaved]
        stored = [each for each in self.clutch.measurements if each.uid not in unsaved]
        self.clutch.measurements = stored + visit.unsaved
        model_of(self.clutch.design)  # loads its kind's code here, where the stack is shallow
        self.refit()

    def refit(self) -> None:
        """Work the line out again, and tell the visit what the work needs of it."""
        visit, clutch = self.visit, self.clutch
        fold(clutch)  # each measurement that is not folded costs a Pico 50 ms
        now = self.wrench.now_for_band(clutch.history)
        self.belief = Belief(clutch.design, clutch.measurements, now, visit.new_linings)
        visit.borrowed = self.belief.account.borrowed
        self.line = self.belief.line
        self.design = self.line.design  # with the curves that it has learnt
        visit.revision, visit.feel = clutch.revision, self._feel()
        visit.design = Design.from_plain(self.design.to_plain())
        visit.design.summary = visit.design.beyond = visit.design.wear_curve = None

    def now(self) -> int:
        """For a new measurement, which would not count if it were dated before the summary."""
        summary = self.clutch.design.summary
        return max(self.wrench.now(), summary["time"] + 1 if summary else 0)

    def machine(self, name: str | None) -> "Machine | None":
        named = [each for each in self.clutch.machines if each.name == name]
        return named[0] if named else None

    def judge_limits(
        self, slip: int, target: int, machine: str | None, high: int = 0
    ) -> limits.Judgement:
        return limits.judge(self.clutch.machines, slip, target, self.machine(machine), high)

    def warn_of(self, judgement: limits.Judgement, screen: str = "") -> None:
        machine = judgement.machine
        if machine:
            most = self.ui.amount(SLIP, machine.limit or 0)
            self.ui.tell(screen or "limit." + judgement.verdict, machine=machine.name, most=most)

    def _feel(self) -> dict[str, tuple[int, int]]:
        feel, before = {}, self.visit.before
        drawn, drag = self.belief.torque_per_turn(), self.belief.drag
        if before and before.stiffness:
            feel[FEELS_UNLIKE] = either_side(before.stiffness, _NOT_AS_BEFORE)
        elif drawn:
            feel[FEELS_UNLIKE] = either_side(drawn.value, ANOTHER_CLUTCH)
        if drag is not None:
            feel[HIGH_DRAG] = (0, drag * 3 // 2 + HANGING)
        return feel


def either_side(value: int, logarithm: int) -> tuple[int, int]:
    """The bounds that lie one ratio below and above a value."""
    return scale(value, exp(-logarithm)), scale(value, exp(logarithm))
