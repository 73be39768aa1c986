"""What the measured clutches of one model say of one that has no check of its own."""

from slipcore import _findings
from slipcore._reasons import SEIZED
from slipcore.design import Design
from slipcore.history import usable
from slipcore.limits import OVER_LIMIT
from slipcore.measurement import ADOPTED, Measurement
from slipset.logbook import names
from slipset.logbook._keeping import EventStore
from slipset.logbook._pooling import LEAST_SIBLINGS, pooled
from slipset.logbook.mechanics import same_mechanics

_MOST_SIBLINGS = 40  # the most recently checked
_NEWEST = 4  # of each sibling's measurements
# Any other finding or mark says that a measurement was not of sound linings at a fresh setting.
_HARMLESS = {_findings.LOAD_CELL, _findings.UNDATED, _findings.AFTER_WORK, OVER_LIMIT}


def starting_point(logbook: EventStore, model: str, design: Design) -> dict[str, object] | None:
    """As a summary for `design`. None if too few of that model have been measured."""
    rows = logbook.sql(
        "SELECT c.id, c.history FROM particulars p JOIN clutches c ON c.id = p.clutch "
        "JOIN measurements m ON m.history = c.history "
        f"WHERE p.model_key = ? AND m.state = {ADOPTED} AND m.slip > 0 "
        "GROUP BY c.id ORDER BY max(m.time) DESC, c.history",
        names.key(model),
    )
    siblings: list[list[Measurement]] = []
    for clutch_id, history in rows.fetchall():
        sound = _sound(design, logbook.measurements_of(history))
        if not any(each.slip for each in sound) or not _alike(logbook.design(history), design):
            continue
        if SEIZED not in logbook.status(clutch_id).reasons:
            siblings.append(sound)
        if len(siblings) == _MOST_SIBLINGS:
            break
    return pooled(design, siblings) if len(siblings) >= LEAST_SIBLINGS else None


def _sound(design: Design, measurements: list[Measurement]) -> list[Measurement]:
    """The newest checks, and the newest free-slip point."""
    sound = [each for each in usable(design, measurements) if _HARMLESS.issuperset(each.findings)]
    points = [each for each in sound if each.slip is None]
    return points[-1:] + [each for each in sound if each.slip][-_NEWEST:]


def _alike(one: Design, other: Design) -> bool:
    return same_mechanics(one, other) and same_mechanics(other, one)
