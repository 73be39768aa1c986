"""Whether a clutch's free-slip points show its linings to be nearly worn out."""

from slipcore._findings import DRAG_ONLY
from slipcore._of_points import nearly_worn_out
from slipcore.design import Design
from slipcore.line import Line, fit, usable
from slipcore.measurement import ADOPTED
from slipset.logbook.measurements import MeasurementStore

_BY_TRAVEL = (
    f"m.slip IS NULL AND NOT instr(m.findings, '{DRAG_ONLY}') AND m.state = {ADOPTED} "
    "AND coalesce(m.turns, m.spring_length) IS NOT NULL"
)


def worn(store: MeasurementStore, history: int, design: Design) -> tuple[int, Line] | None:
    """When its linings were found near their limit, and a line that shows their wear."""
    point = design.wear_curve and store.last_measurement(history, _BY_TRAVEL)
    if not point:
        return None
    # The newest point alone gives the wear, unless the line passes over it.
    points = usable(design, [point.measurement])
    line = fit(design, points or store.measurements_of(history))
    return (point.measurement.time, line) if nearly_worn_out(line) else None
