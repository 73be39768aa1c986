"""New linings, as entries between the log's jobs and checks."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from slipset.logbook.histories import NEW_LININGS
from slipset.logbook.jobs import Filter, Job, JobStore
from slipset.logbook.measurements import _OF_A_CUSTOMER, SavedMeasurement, iso_time

_ROUNDING_S = 60  # measurements made in one second are dated a second apart


class Relining(NamedTuple):
    clutch: str
    history: int
    time: int

    def to_json(self) -> dict[str, object]:
        when = iso_time(self.time)
        return {"type": NEW_LININGS, "time": when, "clutch": self.clutch, "history": self.history}


def with_relinings(
    store: JobStore, only: Filter, entries: Iterable[Job | SavedMeasurement], last: int | None
) -> Iterator[Job | SavedMeasurement | Relining]:
    """`entries` are oldest first. `last` limits the result to the newest few."""
    merged = _merged(_relinings(store, only), entries)
    return iter(list(merged)[-last:]) if last else merged


def _relinings(store: JobStore, only: Filter) -> list[Relining]:
    if only.wrench or only.verdict or only.job:
        return []
    rows = store.sql(
        "SELECT c.name, h.id, h.started FROM histories h JOIN clutches c ON c.id = h.clutch "
        "WHERE h.reason = ? AND coalesce(c.id = ?, 1) AND coalesce(h.started >= ?, 1) "
        "AND coalesce(h.started < ?, 1) "
        f"AND (? OR c.id IN {_OF_A_CUSTOMER}) ORDER BY h.started, h.position, h.id",
        *(NEW_LININGS, only.clutch_id, only.since, only.before),
        *(only.customer is None, only._customer_key),
    )
    return [Relining(*row) for row in rows]


def _merged(
    waiting: list[Relining], entries: Iterable[Job | SavedMeasurement]
) -> Iterator[Job | SavedMeasurement | Relining]:
    """Each comes before the first entry that is later, or was made with those linings."""
    for entry in entries:
        time = entry.placed if isinstance(entry, Job) else entry.measurement.time
        for each in list(waiting):
            if each.history == entry.history or each.time < time - _ROUNDING_S:
                waiting.remove(each)
                yield each
        yield entry
    yield from waiting
