"""The clutch that the mechanic has picked, as far as every phase needs to know it."""

from slipcore import _reasons as reasons
from slipcore import record
from slipcore.design import HYDRAULIC, RATCHET, RELIEF, SHEAR
from slipcore.units import SLIP
from wrench import loading
from wrench.job.standing import Standing
from wrench.ui.dialogs import Stop
from wrench.ui.texts import word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from slipcore.measurement import Measurement
    from wrench.context import Wrench
    from wrench.job import ledger as ledger
else:
    ledger = loading.Step("wrench.job.ledger", loading.STATUS)

_DIRECTIONS = {HYDRAULIC: "direction.pump", RELIEF: "direction.weaker"}
_FIXED = {SHEAR: "no_setting.shear", RATCHET: "no_setting.ratchet"}


class Visit:
    """Raises ValueError if the clutch's file is damaged."""

    borrowed: bool  # its line is only what others of its model showed. `Subject` finds that out

    def __init__(self, wrench: "Wrench", slot: int) -> None:
        self.wrench = wrench
        self.ui = wrench.ui
        self.slot = slot
        self.is_safe = False
        self.overruled: list[str] = []  # since the last job ended
        self.nuts: list[Any] | None = None  # where the work has left them: `Ring.to_plain`
        # While its nuts are known to be clear of their springs: whether it then turned by hand.
        self.loose: bool | None = None
        # What Service goes by.
        self.in_service = self.released = self.just_set = self.checked = False
        self.sought_the_grip = False
        self.read_the_clutch()

    def read_the_clutch(self) -> None:
        with loading.Briefly():
            clutch = self.wrench.clutches.load_bare(self.slot)
        clutch.design.beyond = clutch.design.wear_curve = None
        self.clutch = clutch  # as it was flashed, with no measurements
        self.name, self.history = clutch.name, clutch.history
        self.design = clutch.design  # gains the curves that the line has learnt
        self.summary = ""  # of its old measurements, as JSON, while its file is large
        self.revision = self.wrench.clutches.entry(self.slot).revision
        self.direction = word(_DIRECTIONS.get(self.design.kind, "direction.stronger"))
        self.before = self.standing()  # as it stood when it was picked
        self.wanted = self.before.whole_target() if self.before else 0  # the target to offer first
        self.new_linings = bool(self.recall("new_linings"))  # they have yet to bed in
        self.corrects = 0  # the slip torque of a check that the next Set starts from
        # A warning: the least and the most that the line lets the nuts feel like without it.
        self.feel: dict[str, tuple[int, int]] = {}
        self.unsaved: list[Measurement] = []  # that a full flash would not take

    def make_safe(self) -> None:
        if not self.is_safe:
            self.ui.tell("safety")
            self.is_safe = True

    def require_adjustable(self) -> None:
        if not self.design.adjustable:
            self.ui.tell(_FIXED.get(self.design.kind, "no_setting"))
            raise Stop

    def band_text(self, low: int, high: int) -> str:
        if not high:
            return word("band.makers")
        unit = self.ui.unit(SLIP)
        span = unit.digits(low) + "-" + unit.digits(high)
        return word("band", span=span) if len(span) < 12 else span

    def reasons(self) -> list[str]:
        return self.wrench.reasons(self.slot)

    def recall(self, key: str) -> "Any":
        return self.wrench.statuses.recall(self.slot, key)

    def standing(self) -> Standing | None:
        """How this wrench left it, unless its nuts have moved or its linings changed since."""
        plain = self.recall("last_set")
        return Standing.from_plain(plain) if plain and plain["history"] == self.history else None

    def found(self) -> int:
        """The turns from contact at which it was first found; 0 if they were never counted."""
        history, turns = self.recall("found") or (0, 0)
        return turns if history == self.history else 0

    def wants_running_in(self) -> bool:
        return reasons.NEW_LININGS in self.reasons() and self.recall("run_in") != self.history

    def unfinished(self) -> bool:
        return reasons.UNFINISHED in self.reasons()

    def half_set(self) -> bool:
        """Whether a job moved its nuts and did not end."""
        return self.unfinished() and not self.standing()

    def resumable(self) -> bool:
        job = self.wrench.memory.job
        return bool(job and (job["slot"], job["history"]) == (self.slot, self.history))

    def pulled_at(self) -> bool:
        """Whether the wrench has been on its nuts unasked, which leaves it unset."""
        effort = self.wrench.effort
        if not (effort.worked or effort.worked_against):
            return False
        effort.clear()
        if self.ui.ask("pulled_at") == "elsewhere":
            return False
        ledger.started(self, record.SET, nuts_moved=True)
        return True

    def amend(self, key: str, value: "Any") -> None:
        """Change a key of its heading, such as `last_set`, on which its status does not rest."""
        try:
            heading, events = self.wrench.statuses.read(self.slot)
        except ValueError:
            return
        if heading.get(key) != value:
            heading[key] = value
            self.wrench.statuses.write(self.slot, heading, events)
