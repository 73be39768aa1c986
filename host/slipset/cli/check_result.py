"""What `slipset check` says of a check: its verdict, what to turn, and then its figures."""

from typing import Any

from slipcore._findings import BEDDING_IN, NOT_COLD, WORKED
from slipcore._reasons import NO_TARGET, READY
from slipcore._windows import makers_range
from slipcore.design import CONTACT, HYDRAULIC
from slipcore.lever import PULLS
from slipcore.limits import OVER_LIMIT
from slipcore.line import fit
from slipcore.status import Status
from slipcore.units import SLIP, SPRING_LENGTH, TURNS, Unit
from slipset import advice
from slipset.advice._status import window_in_words
from slipset.calibration import limits
from slipset.calibration._assessing import Assessment
from slipset.calibration.correction import Correction
from slipset.cli import _status, describe
from slipset.cli.output import paint, prose
from slipset.logbook.measurements import settings_json
from slipset.quantities import from_fixed, quote, show

_OVERTAKEN = "Turn nothing by this check: the logbook has later entries on this clutch."


class Outcome(Assessment):
    """Puts the assessment into words, and decides nothing."""

    def to_json(self) -> dict[str, Any]:
        result, fix, pulled = self.result, self.fix, self.result.pulled
        machine, target = self.verdict.machine, self.verdict.target
        low, high = self.verdict.window or (None, None)
        return {
            **result.entry.to_json(),
            **describe.outcome_json(result, self.system),
            **describe.band_json(self.band),
            "judged_for": machine and machine.name,
            "target_nm": from_fixed(target) if target else None,
            "off_target_percent": self.off_target_percent,
            "pass_low_nm": low and from_fixed(low),
            "pass_high_nm": high and from_fixed(high),
            "pulls_nm": [from_fixed(each) for each in pulled.torques] if pulled else [],
            "stuck_first_nm": pulled and pulled.stuck and from_fixed(pulled.stuck),
            "deviation_percent": None if self.held else describe.deviation_percent(self.made),
            "tightening": advice.tightening(self.design),
            "question": result.question and result.question._asdict(),
            "warnings": [*result.warnings, *self.past_maker],
            "correction": fix
            and {
                "target_nm": from_fixed(fix.target) if fix.target else None,
                "tighten_turns": None if fix.turns is None else from_fixed(fix.turns),
                **describe.band_json(fix.band),
                **settings_json(fix.settings),
            },
        }

    def first_lines(self, status: Status) -> list[str]:
        """The verdict, whether the machine may work, and what to turn."""
        result, asked = self.result, self.result.question
        doubts = [f"{asked.cause} {asked.next_step} If all is as entered:"] if asked else []
        colour = "red" if self.verdict.faults else "green" if status.status == READY else "yellow"
        lines = _painted(doubts, "yellow") + _painted([self._headline()], colour)
        lines += _status.may_it_work(result.saved.name, status)
        lines += prose(*filter(None, self._what_to_turn(status)))
        over = "red" if OVER_LIMIT in self.made.findings else "yellow"
        lines += _painted([*result.warnings[len(doubts) :], *self.past_maker], over)
        return lines + describe._diagnosis_text(result, self.system)

    def lines(self, weighed: bool) -> list[str]:
        """The figures. `weighed` is false if the lever's own weight may be in the readings."""
        result, after = self.result, self.result.saved.clutch
        lines = prose(*filter(None, [self._against(), self._by_the_line(), self._pulls(weighed)]))
        lines += prose(advice.direction(self.design)) if self.made.at and not self.fix else []
        lines += describe._adoption_text(result, self.system, with_line=False)
        has_line = fit(after.design, after.measurements).known
        if result.adopted and not (has_line or self.fix or self.verdict.passed):
            lines += prose(f"No setting can be given yet. {describe.to_do(after, self.system)}")
        return lines

    def _what_to_turn(self, status: Status) -> list[str]:
        """How far and which way, or why that cannot be said."""
        design = self.design
        if self.result.overtaken:
            return [_OVERTAKEN]
        if not design.adjustable:
            return [advice.cannot_be_set(design), self._remedy(self.fix) if self.fix else ""]
        if not self.trusted:
            return ["How far to change its setting cannot be said from this check."]
        if self.fix:
            remedy = self._if_it_drives(status) + self._remedy(self.fix)
            return [remedy, advice.direction(design), *self._before_tightening()]
        if not self.verdict.passed or NO_TARGET in status.reasons:
            return ["How far to change its setting cannot be said without a target."]
        what = "pressure as it is" if design.kind == HYDRAULIC else "nuts as they are"
        but = ", but heed this:" if self.past_maker else "."
        return [f"{self._if_it_drives(status)}Leave the {what}{but}"]

    def _if_it_drives(self, status: Status) -> str:
        """Where nobody has said which of its machines that is."""
        machine = self.verdict.machine
        if not machine or len(self.before.machines) < 2 or status.last_set_for:
            return ""
        return f"This takes it to drive {quote(machine.name)}; if not, give --machine. "

    def _before_tightening(self) -> list[str]:
        """What else makes a sound clutch slip too easily."""
        design, made = self.design, self.made
        if self.too_high or not design.has_linings:
            return []
        said = [
            "Make it stronger only if it was cold and dry. If not, withdraw this check and let it "
            "rest."
        ]
        if WORKED in made.findings:
            said.append(
                "It has worked since it was set, so this is put down to wear, and later settings "
                "do not change. If it was set or counted today, withdraw this check and enter it "
                "again with --just-set."
            )
        elif design.nuts and made.at and SPRING_LENGTH not in made.at:
            said.append(
                "If it has worked since that setting was made, wear may be the cause, and this "
                "check would make later settings too strong. If so, withdraw it with `slipset "
                "withdraw`, and enter it again with --worked."
            )
        return said

    def _least_length(self) -> str:
        return show(SPRING_LENGTH, self.design.least_length, self.system)

    def _headline(self) -> str:
        made, verdict = self.made, str(self.result.entry.verdict).upper()
        where = f" when set to {describe.settings(made.at, self.system)}" if made.at else ""
        if TURNS in made.at and self.design.origin != CONTACT:
            where += f" {advice.counted_from(self.design)}"
        torque = f" at {show(SLIP, made.slip, self.system)}" if made.slip else ""
        did = "would not slip" if self.held else "slipped"
        return f"{verdict}: {self.before.name} {did}{torque}{where}."

    def _against(self) -> str:
        """What it was judged by."""
        verdict, system = self.verdict, self.system
        allowed = makers_range(self.design, verdict.machine)
        maker = f"The maker allows {window_in_words(allowed, system)}." if allowed else ""
        if self.only_too_short:
            return f"The maker allows no springs shorter than {self._least_length()}."
        if not verdict.window:
            return "" if self.held or self.result.doubtful else "Nothing was known to judge it by."
        if verdict.window == allowed:
            return maker
        if NOT_COLD in self.made.findings:
            return "A check of warm or wet linings can only show that the clutch is too strong."
        said = "Its target"
        if BEDDING_IN in self.made.findings and self.design.adjustable:
            said = "Until its new linings have worked, its aim"
        if verdict.machine and verdict.machine.target == verdict.target:
            said = f"The target of {quote(verdict.machine.name)}"
        said += f" is {show(SLIP, verdict.target, system)}"
        said += f", and {window_in_words(verdict.window, system)} passes."
        if (off := self.off_target_percent) is not None:
            said += f" It is {abs(off):.1f} % {'below' if off < 0 else 'above'} that target."
        if not self.before.machines:
            said += " No machine gives that target: add yours to the design file."
        return f"{said} {maker}".strip()

    def _by_the_line(self) -> str:
        """Agreement with the line tells how good the line is, and passes nothing."""
        expected, system = self.made.expected, self.system
        if expected is None or (self.design.windows and expected == self.design.windows[0][0]):
            return ""
        said = f"Expected {show(SLIP, expected, system)} at this setting"
        said += f" (95 % band {describe.band(self.band, system)})." if self.band else "."
        if not self.held and (deviation := describe.deviation_percent(self.made)) is not None:
            said += f" Deviation {deviation:+.1f} %."
        return said if self.made.at else said.replace(" at this setting", "")

    def _pulls(self, weighed: bool) -> str:
        pulled, said = self.result.pulled, []
        if not pulled or self.held or not self.design.has_linings:
            return ""
        if pulled.pulls > 1:
            unit = Unit(SLIP, self.system)
            digits = f"{', '.join(map(unit.digits, pulled.torques))} {unit.label}"
            said.append(
                f"That is the mean of {digits}, which scatter by {pulled.scatter / 1e4:.0f} %."
            )
        if pulled.stuck:
            said.append(f"The first slip took {show(SLIP, pulled.stuck, self.system)}.")
        if pulled.pulls < PULLS:
            said.append("Single slips scatter by about 5 %: the mean of three pulls is surer.")
        if not weighed:
            said.append("The lever's own weight is not allowed for: see --pull and --lever-weight.")
        return " ".join(said)

    def _tighten_or_loosen(self) -> str:
        return "tighten" if self.needs_tightening else "loosen"

    def _which_way(self, fix: Correction) -> str:
        """On a clutch that has no line even with this check. Empty on any other."""
        belief = self.if_adopted()
        if belief.line.known or not (self.design.adjustable and fix.target):
            return ""
        if limits.too_short(self.design, self.made.at, self.system):
            return f"Loosen the nuts until the springs are {self._least_length()}, and check again."
        target, name = show(SLIP, fix.target, self.system), advice.shell_word(self.before.name)
        unit = Unit(SLIP, self.system)
        adopt = "" if self.result.adopted else f"Run `slipset adopt {name}`. "
        return (
            f"To get {target}: {self._tighten_or_loosen()} the nuts. How far cannot be said until "
            f"one more thing is measured. {adopt}"
            f"{limits.to_measure(self.before.name, belief, self.system)} "
            f"Then run `slipset setting {name} {unit.digits(fix.target)}{unit.short}`."
        )

    def _remedy(self, fix: Correction) -> str:
        design, made, system = self.design, self.made, self.system
        if fix.turns is None and not fix.settings:
            if way := self._which_way(fix):
                return way
            if OVER_LIMIT in made.findings:
                return advice.get_under_limit(design)
            if self.only_too_short:
                return f"Get the springs to {self._least_length()} or longer, then check again."
            repair = advice.repair(design, self.too_high)
            unknown = f"No setting is known to give {show(SLIP, fix.target, system)}. "
            return unknown + repair if design.adjustable and fix.target else repair
        target = show(SLIP, fix.target, system)
        target += f", the target of {quote(fix.lowered_for.name)}" if fix.lowered_for else ""
        ways = [] if fix.turns is None else [advice.turn_nuts(fix.turns)]
        ways += [
            f"set the {advice.SETTING_NAMES[setting]} afresh to "
            + advice.amount(design, setting, value, system)
            for setting, value in fix.settings.items()
        ]
        if fix.turns is None and design.kind != HYDRAULIC:
            ways[0] = f"{self._tighten_or_loosen()} the nuts, and {ways[0]}"
        again = "Then check again."
        if fix.then_at and WORKED in made.findings:
            ((setting, value),) = fix.then_at.items()
            again = f"Then check again, --at {advice.typed(setting, value, system)} --worked"
            again += "; or --just-set, if you set it afresh."
        elif fix.then_at and self.result.adopted and fix.then_at.keys() != fix.settings.keys():
            ((setting, value),) = fix.then_at.items()
            again = f"Then check again, --at {advice.typed(setting, value, system)}."
        return f"To get {target}: {', or '.join(ways)}. {again}"


def _painted(paragraphs: list[str], colour: str) -> list[str]:
    return [paint(line, colour) for line in prose(*paragraphs)]
