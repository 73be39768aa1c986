"""Gathers what the page of one clutch shows."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from slipcore import _wear
from slipcore.band import Belief
from slipcore.design import UNMEASURED, Design
from slipcore.fixed import PPM, divide
from slipcore.measurement import ADOPTED, WITHDRAWN
from slipcore.units import LEVER, METRIC, SCALE, Unit
from slipset import advice
from slipset.advice.setting import _makers_gap
from slipset.calibration import cautions
from slipset.calibration._checked import against_makers_setting, passed_check
from slipset.calibration.limits import to_measure
from slipset.calibration.standing import standing_at
from slipset.calibration.target import has_own_angle
from slipset.design._deriving.amounts import amount, ending_for, label_of
from slipset.errors import InputError
from slipset.logbook import Logbook, SavedClutch
from slipset.logbook.due import due
from slipset.logbook.unsound import unsound
from slipset.quantities import to_fixed
from slipset.report import card
from slipset.report.sets import FinishedSet, finished_sets, last_turned

_LISTED = 40
_NEW_LININGS = (
    "Its new linings will gain friction, so {}. After an hour's work, let it cool, check it again "
    "and print a new card."
)
_AIMED_LOW, _AIM_LOW = "these settings aim below the targets", "set it a seventh below its target"
_VERDICTS = ("fail", "warn", "pass")
_LEVERS_MM = {True: (1000, 2000, 3000), False: (914.4, 1828.8, 3048)}  # by "is metric"


def clutch_page(
    logbook: Logbook, saved: SavedClutch, asked: Sequence[int], system: str, now: int
) -> dict[str, Any]:
    clutch, design = saved.clutch, saved.clutch.design
    belief = Belief(design, clutch.measurements, now)
    sets = finished_sets(logbook, saved.id)
    last_set = sets[0].job.target if sets else None
    targets, status = [], logbook.status(saved.id, now)
    new_linings = status.new_linings and design.adjustable
    doubts = cautions.about_design(logbook, clutch)
    if new_linings:
        has_aims = clutch.machines and belief.line.known
        doubts = [*doubts, _NEW_LININGS.format(_AIMED_LOW if has_aims else _AIM_LOW)]
    if not unsound(logbook, clutch.history):
        targets = card.targets(clutch, belief.line, asked, last_set, system, now, new_linings)
    usable = [each.setting for each in targets if each.setting]
    histories = logbook.histories(saved.id)
    measured = list(logbook.measurements(saved.id))
    no_line = design.adjustable and not belief.line.known
    checked = passed_check(logbook, saved) if no_line else None
    # A maker's window stays where the maker put it, whatever has been measured since.
    expected = design.windows[0][0] if design.windows else belief.line.max_slip
    return {
        "saved": saved,
        "design": design,
        "belief": belief,
        "line": belief.line,
        "tolerance": f"{100 * design.tolerance / PPM:g}",
        "adopted": [each for each in clutch.measurements if each.state == ADOPTED],
        "attention": due(logbook, saved.id, now, system),
        "status": status,
        "doubts": doubts,
        "targets": targets,
        "changes": [] if new_linings else card.changes(targets),
        "by_angle": has_own_angle(belief),
        "checked": checked,
        "past_maker": checked.past_maker(clutch, system) if checked else [],
        "against_makers": against_makers_setting(logbook, saved, system),
        "makers_gap": _makers_gap(saved.figures, system),
        "makers": standing_at(clutch, None, None, system, now)
        if no_line and design.makers_setting and not checked
        else None,
        "makers_rows": [
            row
            for row in advice.makers_rows(design, system)
            if belief.line.settings or checked or not row[0].startswith("Maker")
        ],
        "to_measure": no_line and to_measure(saved.name, belief, system),
        "protects": [] if design.adjustable else card.protects(clutch, belief),
        "passes": advice.wanted(design, expected, system),
        "turned": last_turned(logbook, saved.id),
        "typical": next((s for s in usable if s.slip == last_set), usable[len(usable) // 2])
        if usable
        else None,
        "ring": card.ring(design.nuts) if design.adjustable and design.nuts > 1 else None,
        "levers": _levers(design, expected, system) if expected and not design.adjustable else [],
        "sets": sets,
        "fitted": [each.id for each in histories if each.linings == histories[-1].linings],
        "measurements": measured[: -_LISTED - 1 : -1],
        "measurement_count": len(measured),
        "design_checks": _design_checks(saved, system),
        "section": _section(logbook.design_text(clutch.history)),
        "wear_depth": lambda turns: _wear.depth(design, turns),
        "system": system,
        **_charts(logbook, saved, belief, sets, system, now),
    }


def _charts(
    logbook: Logbook,
    saved: SavedClutch,
    belief: Belief,
    sets: list[FinishedSet],
    system: str,
    now: int,
) -> dict[str, Any]:
    from slipset.report import charts  # matplotlib is slow to import

    design, made = belief.design, saved.clutch.measurements
    checks = [
        each
        for each in logbook.measurements(saved.id)
        if each.measurement.slip
        and each.measurement.expected
        and each.measurement.state != WITHDRAWN
    ]
    changes = [each.started for each in logbook.histories(saved.id)[1:]]
    drift = [charts.checks_chart(design, checks, changes)] if checks else []
    adopted = [each for each in made if each.state == ADOPTED]
    if adopted and design.rated and design.use != UNMEASURED:
        drift.append(charts.factors_chart(logbook.design(saved.clutch.history), adopted, now))
    pulled = [each for each in sets if each.last_pulls]
    alike = [e for e in pulled if e.last_pulls[0].setting == pulled[0].last_pulls[0].setting]
    traced = [
        each
        for each in logbook.measurements(saved.id)
        if each.slips and each.measurement.state != WITHDRAWN
    ]
    return {
        "traced": traced[-1] if traced else None,
        "slips_chart": charts.slips_chart(traced[-1], system) if traced else None,
        "line_charts": [charts.line_chart(belief, e, made, system) for e in belief.line.settings],
        "drift_charts": drift,
        "spread_chart": charts.spread_chart(alike) if alike else None,
    }


def _section(text: str) -> Markup | None:
    """The half-section, where the design file has the dimensions for one."""
    from slipset.design import loads
    from slipset.drafting import section_svg

    try:
        svg = section_svg(loads(text)) if text else None
    except InputError:
        return None  # saved by an earlier release, which asked less of a file
    return Markup(svg) if svg else None


def _levers(design: Design, slip: int, system: str) -> list[tuple[str, str]]:
    """Lever lengths, each with the scale readings that pass a check."""
    lever, force = Unit(LEVER, system), Unit(SCALE, system)
    window, rows = design.window(slip), []
    for length_mm in _LEVERS_MM[system == METRIC]:
        length = to_fixed(length_mm)
        ends = [divide(end * to_fixed(1000), length) for end in window if end is not None]
        readings = "–".join(map(force.digits, ends))
        if len(ends) == 1:
            readings = f"at least {readings}"
        rows.append((f"{lever.digits(length)} {lever.label}", f"{readings} {force.label}"))
    return rows


def _design_checks(saved: SavedClutch, system: str) -> list[dict[str, str]]:
    rows = []
    for check in sorted(saved.checks, key=lambda each: _VERDICTS.index(each["verdict"])):
        ending = ending_for(check["unit"])
        rows.append(
            {
                "name": label_of(check["name"]).capitalize().replace("Pto ", "PTO "),
                "case": check["case"],
                "value": amount(check["value"], ending, system),
                "limit": f"{check['bound']} {amount(check['limit'], ending, system)}",
                "verdict": check["verdict"],
                "advice": check["advice"],
            }
        )
    return rows
