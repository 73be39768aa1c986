"""The report's charts, as SVG to stand inside the page. No user's text is drawn in them."""

import io
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import Any

import matplotlib
from markupsafe import Markup
from matplotlib import dates, ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from slipcore.band import Belief
from slipcore.clutch import Clutch
from slipcore.compact import compact
from slipcore.design import RELIEF, SOLID, Design
from slipcore.fixed import ONE, PPM
from slipcore.line import DAY, Line, fit, release_share
from slipcore.measurement import ADOPTED, LOGGED, WOULD_NOT_SLIP, Measurement
from slipcore.units import NUT_TORQUE, PRESSURE, SLIP, SPRING_LENGTH, TURNS, Unit
from slipset import advice
from slipset.calibration.limits import least_value
from slipset.logbook import SavedMeasurement
from slipset.logbook.measurements import PASS
from slipset.report.sets import FinishedSet

BLUE, PALE, GREY, RED, GREEN, AMBER = (
    "#14568c",
    "#cfe2f2",
    "#66707a",
    "#b3261e",
    "#1d6b3a",
    "#b26a00",
)
_DATES: Any = dates  # matplotlib has no type hints for it
_STEPS = 40
_MOST_POINTS = 300
# Sized so that the text can be read when the chart is as wide as a phone.
_STYLE: dict[Any, Any] = {
    "figure.figsize": (4.5, 3.3),
    "figure.constrained_layout.use": True,
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#e6e9ec",
    "legend.frameon": False,
    "legend.fontsize": 9,
    "legend.columnspacing": 1,
    "legend.handlelength": 1.6,
    "svg.fonttype": "none",
}


class Chart:
    """`svg` is filled when the drawing ends."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.svg = Markup()

    @contextmanager
    def drawing(self) -> Iterator[Axes]:
        with matplotlib.rc_context():
            matplotlib.rcdefaults()  # whatever the user's own matplotlibrc says
            matplotlib.rcParams.update({**_STYLE, "svg.hashsalt": self.title})
            figure, text = Figure(), io.StringIO()
            yield figure.add_subplot()
            if figure.axes[0].get_legend_handles_labels()[0]:
                figure.legend(loc="outside lower center", ncols=3)
            figure.savefig(text, format="svg")
        size, body = re.split(r'<svg[^>]*viewBox="([^"]+)"[^>]*>', text.getvalue())[1:]
        # The groups' ids would repeat from chart to chart, and the style would reach the page.
        body = re.sub(
            r'(?s)<metadata>.*?</metadata>|<style.*?</style>|(?<=<g) id="[^"]*"', "", body
        )
        opening = Markup('<svg viewBox="{}" role="img" aria-label="{}">').format(size, self.title)
        self.svg = opening + Markup(body)


def line_chart(belief: Belief, setting: str, made: list[Measurement], system: str) -> Chart:
    line, name = belief.line, advice.SETTING_NAMES[setting]
    across, up = Unit(setting, system), Unit(SLIP, system)
    values = _span(line, setting)
    x, bands = _shown(across, values), [belief.band(setting, value) for value in values]
    chart = Chart(f"Slip torque against {name}")
    with chart.drawing() as axes:
        axes.plot(x, _shown(up, [line.slip_at(setting, v) for v in values]), BLUE, label="Line")
        low, high = (_shown(up, ends) for ends in zip(*bands, strict=True))
        axes.fill_between(x, low, high, color=PALE, linewidth=0, label="95 % band")
        drawn = Line(belief.design)
        if setting in drawn.curves and drawn.curves[setting] != line.curves[setting]:
            slips = _shown(up, [drawn.slip_at(setting, value) for value in values])
            axes.plot(x, slips, "--", color=GREY, linewidth=1, label="Design")
        for label, marker, fill, is_point, state in (
            ("Free slip", "D", GREEN, True, ADOPTED),
            ("Free slip, logged", "D", "white", True, LOGGED),
            ("Check, adopted", "o", AMBER, False, ADOPTED),
            ("Check, logged", "o", "white", False, LOGGED),
        ):
            these = [each for each in made if setting in _at(each) and each.state == state]
            these = [each for each in these if WOULD_NOT_SLIP not in each.findings]
            these = [each for each in these if (each.slip is None) == is_point][-_MOST_POINTS:]
            if these:
                at = _shown(across, [_at(each)[setting] for each in these])
                slips, edge = _shown(up, [e.slip or 0 for e in these]), GREEN if is_point else AMBER
                axes.plot(at, slips, marker, color=edge, mfc=fill, label=label, clip_on=False)
        text = name.capitalize() + (f" ({across.label})" if across.label != name else "")
        falls = setting == SPRING_LENGTH or (setting, line.design.origin) == (TURNS, SOLID)
        tighter = "← tighter" if falls else "more →" if setting == PRESSURE else "tighter →"
        axes.set(xlabel=f"{text};  {tighter}", ylabel=f"Slip torque ({up.label})")
        axes.set_ylim(bottom=0)
    return chart


def checks_chart(design: Design, checks: list[SavedMeasurement], changes: list[int]) -> Chart:
    """`changes` are the times of new linings or a new design."""
    checks = checks[-_MOST_POINTS:]
    tolerance = 100 * design.tolerance / PPM
    chart = Chart("Each check against what was expected")
    with chart.drawing() as axes:
        if not design.windows:
            axes.axhspan(-tolerance, tolerance, color=PALE, linewidth=0, label=f"±{tolerance:g} %")
        axes.axhline(0, color=BLUE, linewidth=1)
        for label, marker, colour, passed in (
            ("Pass", "o", GREEN, True),
            ("Fail", "X", RED, False),
        ):
            if these := [each.measurement for each in checks if (each.verdict == PASS) == passed]:
                off = [100 * ((each.slip or 0) / (each.expected or 1) - 1) for each in these]
                axes.plot(_days([each.time for each in these]), off, marker, c=colour, label=label)
        times = [each.measurement.time for each in checks]
        for count, day in enumerate(_days([t for t in changes if times[0] < t < times[-1]])):
            axes.axvline(day, color=GREY, linestyle=":", label="" if count else "New history")
        axes.set_ylabel("Off what was expected (%)")
        axes.margins(y=0.25)
        _time_axis(axes, times[0], times[-1])
    return chart


def factors_chart(design: Design, adopted: list[Measurement], now: int) -> Chart:
    times, shares = [], []
    so_far = Clutch("", 1, design, None, adopted[:-_MOST_POINTS])
    for each in adopted[-_MOST_POINTS:]:
        so_far.measurements.append(each)
        compact(so_far, keep=0)  # so that each step costs the same, however long the history
        line = fit(so_far.design, so_far.measurements)
        times.append(each.time)
        shares.append(_shares(line))
    chart = Chart("The calibration after each adopted measurement")
    with chart.drawing() as axes:
        axes.axhline(100, color=GREY, linewidth=1)
        end = max(now, times[-1])
        days, shares = _days([*times, end]), [*shares, shares[-1]]
        steps: dict[str, Any] = {"where": "post", "markevery": slice(len(times))}
        styles = ((BLUE, "-o", 9), (AMBER, "--s", 5), (GREEN, ":D", 3.5))  # they may coincide
        for label, (colour, style, size) in zip(shares[-1], styles, strict=False):
            percent = [100 * each.get(label, math.nan) for each in shares]
            axes.step(days, percent, style, c=colour, ms=size, label=label, **steps)
        axes.set_ylabel("Share of the design (%)")
        axes.margins(y=0.25)
        _time_axis(axes, times[0], end)
    return chart


def spread_chart(sets: list[FinishedSet]) -> Chart:
    """`sets` are newest first."""
    chart = Chart("Each nut against its target")
    with chart.drawing() as axes:
        aim = sets[0].last_pulls[0]
        low, high = (100 * (end / aim.target - 1) for end in (aim.low, aim.high))
        axes.axhspan(low, high, color=PALE, linewidth=0, label="Limits")
        axes.axhline(0, color=BLUE, linewidth=1)
        for age, each in enumerate(sets):
            nuts = [pull.nut for pull in each.last_pulls]
            off = [100 * (pull.peak / pull.target - 1) for pull in each.last_pulls]
            if age:
                axes.plot(
                    nuts, off, "o", c=GREY, mfc="none", label="Earlier Sets" if age == 1 else ""
                )
            else:
                axes.plot(nuts, off, "o", c=BLUE, ms=8, zorder=3, label="Last Set")
        axes.xaxis.set_major_locator(ticker.MaxNLocator(12, integer=True))
        axes.set(xlabel="Nut", ylabel="Off its target (%)")
        axes.margins(0.1, 0.25)
    return chart


def _at(made: Measurement) -> dict[str, int]:
    """Turns from the free-slip point are drawn as the turns that they came to."""
    return made.stand_in or made.at


def _shares(line: Line) -> dict[str, float]:
    """What measurements move on this kind of clutch, each over its value in the design."""
    design = line.design
    if not design.curves:
        return {"Lets go at": line.max_slip / design.max_slip}
    if design.kind != RELIEF:
        slopes = {
            each: line.curves[each][-1][0] / design.curves[each][-1][0] for each in line.curves
        }
        return {f"Slope, {advice.SETTING_NAMES[each]}": slopes[each] for each in line.settings}
    shares = {
        "Greatest slip torque": line.max_slip / design.max_slip,
        "Clamp force": line.wear / PPM,
    }
    if NUT_TORQUE in line.curves:
        free = line.free_slip(NUT_TORQUE)
        shares["Free-slip torque"] = release_share(design, NUT_TORQUE, free) / PPM
    return shares


def _span(line: Line, setting: str) -> list[int]:
    """Settings from one end of what can be set to the other."""
    least = least_value(line.design, setting)
    low, high = sorted(max(least, line.curves[setting][end][1]) for end in (0, -1))
    if setting == NUT_TORQUE and line.design.nut_limit:
        high = max(low, min(high, line.design.nut_limit))
    return [low + (high - low) * step // _STEPS for step in range(_STEPS + 1)]


def _shown(unit: Unit, values: Sequence[int]) -> list[float]:
    return [unit.from_base(value) / ONE for value in values]


def _days(times: list[int]) -> list[float]:
    return [float(_DATES.date2num(datetime.fromtimestamp(max(each, DAY)))) for each in times]


def _time_axis(axes: Axes, first: int, last: int) -> None:
    margin = max(3 * DAY, (last - first) // 15)
    start, end = _days([first - margin, last + margin])
    locator = _DATES.AutoDateLocator(minticks=3, maxticks=6)
    axes.set_xlim(start, end)
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(_DATES.ConciseDateFormatter(locator))


def slips_chart(entry: SavedMeasurement, system: str) -> Chart:
    """Each slip of one check that a load cell measured, lined up at its break-away."""
    unit = Unit(SLIP, system)
    chart = Chart("Torque against time, in each slip of the last measured check")
    with chart.drawing() as axes:
        for count, slip in enumerate(entry.slips):
            seconds = [at for at, _ in slip.points()]
            torques = [round(share * slip.break_away_nm * ONE) for _, share in slip.points()]
            label = ("First slip", "Later slips")[count] if count < 2 else None
            colour = BLUE if count else AMBER
            axes.plot(seconds, _shown(unit, torques), colour, linewidth=1, alpha=0.7, label=label)
        (mean,) = _shown(unit, [entry.measurement.slip or 0])
        axes.axhline(mean, color=GREY, linestyle="--", linewidth=1, label="Result")
        axes.set(xlabel="Seconds from letting go", ylabel=f"Torque ({unit.label})")
        axes.set_ylim(bottom=0)
    return chart
