"""What follows from a check: whether it is trusted, what it was judged by, and what to change."""

from slipcore._reasons import BEYOND_MAKER
from slipcore._verdict import Verdict, judge
from slipcore._windows import spring_length
from slipcore.band import Belief
from slipcore.clutch import Clutch
from slipcore.diagnosis import FAR_BELOW
from slipcore.measurement import ADOPTED, WOULD_NOT_SLIP, Measurement
from slipcore.units import METRIC
from slipset import advice
from slipset.calibration import _mistyped, cautions, limits
from slipset.calibration.correction import Correction, correction
from slipset.calibration.measure import Measured
from slipset.logbook import _deriving
from slipset.logbook.verdicts import FAIL, find_machine


class Assessment:
    """`before` is the clutch without the check."""

    def __init__(self, before: Clutch, result: Measured, system: str = METRIC) -> None:
        self.before, self.result, self.system = before, result, system
        self.design, self.made = before.design, result.entry.measurement
        self.failed, self.held = result.entry.verdict == FAIL, WOULD_NOT_SLIP in self.made.findings
        self.trusted = result.adopted or not (result.doubtful or result.question)
        self.good = self.trusted and not self.failed
        self.band = self._band()  # of what was expected
        self.verdict = result.verdict or self._judged_alone()
        self.fix: Correction | None = None
        self.past_maker: list[str] = []  # warnings on where the nuts stand, or will
        if self.trusted and (self.failed or self.verdict.faults) and not result.overtaken:
            self.fix = fix = self._correction()
            if fix.settings or fix.then_at:
                values = (fix.then_at or {}) | fix.settings
                self.past_maker = cautions._past_makers_setting(before, values, fix.target, system)
                self.past_maker += _mistyped.about_a_correction(before, values)
        elif self.made.at and not result.overtaken:
            self.past_maker = cautions._about_a_checked_setting(before, self.made, system)

    @property
    def slip(self) -> int:
        return self.made.slip or 0

    @property
    def off_target_percent(self) -> float | None:
        target = self.verdict.target
        return 100 * (self.slip - target) / target if target and not self.held else None

    @property
    def too_high(self) -> bool:
        made, window = self.made, self.verdict.window
        wanted = self.verdict.target or (window[0] if window else made.expected or 0)
        return FAR_BELOW not in made.findings and self.slip > wanted

    @property
    def needs_tightening(self) -> bool:
        """If it is to be corrected at all."""
        return self.too_high == self.design.tightening_lowers

    @property
    def only_too_short(self) -> bool:
        """With its springs too short and no machine, what was expected there is no target."""
        too_short = 0 < spring_length(self.design, self.made.at) < self.design.least_length
        return too_short and BEYOND_MAKER in self.verdict.faults and not self.verdict.machine

    def if_adopted(self) -> Belief:
        """What would be known of the clutch with this check."""
        adopted = Measurement.from_plain(self.made.to_plain())
        adopted.state = ADOPTED
        return Belief(self.design, [*self.before.measurements, adopted], adopted.time)

    def _judged_alone(self) -> Verdict:
        event = _deriving.of_check(self.before, self.made, self.result.entry.machine)
        return judge(self.before, event)

    def _correction(self) -> Correction:
        """To the target that it was judged by, or else to the maker's torque."""
        verdict, windows = self.verdict, self.design.windows
        wanted = verdict.target
        if not wanted and windows and verdict.window:
            wanted = min((row[0] for row in windows), key=lambda each: abs(each - self.slip))
        if self.only_too_short:
            return Correction(None, {})
        # A machine that was only guessed must not lift the aim over another's limit.
        named = find_machine(self.before.machines, self.result.entry.machine)
        return correction(self.before, self.made, named, wanted)

    def _band(self) -> tuple[int, int] | None:
        made = self.made
        belief = Belief(self.design, self.before.measurements, made.time)
        on_line = made.setting is None or limits.can_use(belief.line, made.setting)
        known = made.expected is not None and belief.line.known and on_line
        known = known and not advice.only_a_minimum(self.before)
        return belief.band(made.setting, made.at.get(made.setting or "", 0)) if known else None
