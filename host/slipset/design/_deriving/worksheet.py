"""Gathers a design's figures, checks and warnings as the calculation goes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from slipset._design_checks import FAIL, PASS, SERVICE, WARN
from slipset.design._deriving.amounts import amount, convert, digits, ending_of, label_of, unit_of

LINE = "The calibration line"
AT_MOST, AT_LEAST = "at most", "at least"

# Keys of the design file, and values for them that would pass a check.
Change = dict[str, str]
# A change, or several in order of preference; or advice in words.
Remedy = Callable[[], Change | list[Change] | str]


@dataclass
class Worksheet:
    """Numbers are always metric; `system` chooses the units inside sentences."""

    system: str
    figures: dict[str, Any] = field(default_factory=dict)
    topics: dict[str, list[str]] = field(default_factory=dict)
    checks: list[dict[str, Any]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    # Why the parts would not fit after a change; empty if they would.
    misfit: Callable[[Change], str] = lambda change: ""
    _line_ends: str = field(default="", init=False, repr=False)

    def line_ends(self, warning: str) -> None:
        """Says where the calibration line ends, in place of what was last said of that."""
        if self._line_ends:
            self.warnings.remove(self._line_ends)
        self._line_ends = warning
        if warning:
            self.warnings.append(warning)

    def note(self, topic: str, /, **figures: float | list[float]) -> None:
        names = self.topics.setdefault(topic, [])
        names += [name for name in figures if name not in names]
        self.figures.update(figures)

    def say(self, value: float, ending: str) -> str:
        return amount(value, ending, self.system)

    def up(self, value: float, ending: str = "") -> str:
        """A value to advise, rounded up."""
        return self._rounded(value, ending, math.ceil)

    def down(self, value: float, ending: str = "") -> str:
        return self._rounded(value, ending, math.floor)

    def skip(self, name: str, needs: str) -> None:
        """A check that the file lacks a key for."""
        text = f"{label_of(name)} (needs {needs})"
        if text not in self.unchecked:
            self.unchecked.append(text)

    def check(
        self,
        name: str,
        value: float,
        bound: str,
        limit: float,
        remedy: Remedy,
        case: str = SERVICE,
        otherwise: str = FAIL,
    ) -> None:
        """`name` ends in the unit, as a figure's does. `remedy` is called unless it passes."""
        held = math.isclose(value, limit) or (value < limit) == (bound == AT_MOST)
        advice, change = ("", {}) if held else self._advise(remedy())
        self.checks.append(
            {
                "name": label_of(name).replace(" ", "_"),
                "case": case,
                "verdict": PASS if held else otherwise,
                "value": value,
                "bound": bound,
                "limit": limit,
                "unit": unit_of(ending_of(name)),
                "advice": advice,
                "change": change,
            }
        )

    def check_range(
        self, name: str, value: float, usual: tuple[float, float], remedy: Callable[[float], Any]
    ) -> None:
        """Warns outside a formula's range. `remedy` is given the nearer end."""
        low, high = usual
        bound, limit = (AT_LEAST, low) if value**2 < low * high else (AT_MOST, high)
        self.check(name, value, bound, limit, lambda: remedy(limit), otherwise=WARN)

    def _advise(self, offered: Change | list[Change] | str) -> tuple[str, Change]:
        """The first change whose parts fit, in words and as keys."""
        if isinstance(offered, str):
            return offered, {}
        changes = offered if isinstance(offered, list) else [offered]
        for change in changes:
            if not self.misfit(change):
                steps = [f"{key} to {new}" for key, new in change.items()]
                listed = " and ".join(filter(None, [", ".join(steps[:-1]), *steps[-1:]]))
                return f"Change {listed}." if steps else "", change
        why = f": {self.misfit(changes[0])}" if changes else ""
        return (
            f"No part that would pass has room here{why}. Lower rated_torque, or let "
            "`slipset size` choose parts that suit each other."
        ), {}

    def _rounded(self, value: float, ending: str, rounding: Callable[[float], int]) -> str:
        number = digits(round(convert(value, ending, self.system), 9), 3, rounding)
        return f"{number} {unit_of(ending, self.system)}".strip()
