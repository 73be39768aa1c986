"""Gathers what the workshop's page shows: every clutch in use at a glance."""

from collections import Counter
from typing import Any, NamedTuple

from slipcore._reasons import DO_NOT_USE
from slipcore.measurement import ADOPTED
from slipset.logbook import Job, Logbook, SavedClutch, SavedMeasurement
from slipset.logbook._weaving import SEVERITY
from slipset.logbook.due import Attention, _Standing, _survey
from slipset.logbook.verdicts import PASS, _in_a_word
from slipset.report.sets import finished_sets


class Glance(NamedTuple):
    saved: SavedClutch
    last_set: Job | None
    last_check: SavedMeasurement | None
    measured: int | None  # when its line last moved
    attention: list[Attention]


class _Customer(NamedTuple):
    name: str  # empty for the clutches that have none
    counts: Counter[str]  # by status; those in storage apart, unless they must not be used
    next_date: int | None


def workshop_page(
    logbook: Logbook, system: str, now: int, customer: str | None = None
) -> dict[str, Any]:
    survey = _survey(logbook, None, now, system, customer=customer)
    needs: dict[str | None, list[Attention]] = {}
    for each in survey.needs:
        needs.setdefault(each.clutch, []).append(each)
    urgency = {name: place for place, name in enumerate(needs)}
    clutches = logbook.clutches(retired=True, customer=customer)
    glances = [_glance(logbook, e, needs.get(e.name, [])) for e in clutches if not e.retired]
    return {
        "glances": sorted(glances, key=lambda each: urgency.get(each.saved.name, len(needs))),
        "statuses": survey.statuses,
        "wrench_needs": needs.get(None, []),
        "retired": [each.name for each in clutches if each.retired],
        "particulars": logbook._all_particulars(),
        "customer": customer and logbook.customer(customer),
        "customers": _by_customer(list(survey.statuses.values())),
        "called": logbook._called,
    }


def _by_customer(standings: list[_Standing]) -> list[_Customer]:
    """Those with the worst clutches first. Empty in a workshop that has no customers."""
    groups: dict[str, list[_Standing]] = {}
    for each in standings:
        groups.setdefault(each.customer or "", []).append(each)
    found = []
    for name, own in groups.items():
        counts = Counter(
            "stored" if each.stored_until and each.status != DO_NOT_USE else each.status
            for each in own
        )
        dates = [each.next_date for each in own if each.next_date and not each.stored_until]
        found.append(_Customer(name, counts, min(dates, default=None)))
    found.sort(key=lambda each: [not each.counts[status] for status in reversed(SEVERITY[1:])])
    return found if any(groups) else []


def _glance(logbook: Logbook, saved: SavedClutch, attention: list[Attention]) -> Glance:
    """A Set or a check of other linings says nothing of these."""
    histories = logbook.histories(saved.id)
    fitted = [each.id for each in histories if each.linings == histories[-1].linings]
    sets = [each.job for each in finished_sets(logbook, saved.id, 1) if each.job.history in fitted]
    times = [each.time for each in saved.clutch.measurements if each.state == ADOPTED]
    last_check = _last_check(logbook, saved)
    return Glance(saved, sets[0] if sets else None, last_check, max(times, default=None), attention)


def _last_check(logbook: Logbook, saved: SavedClutch) -> SavedMeasurement | None:
    """It keeps its PASS only if today's rule and today's machines give it one."""
    ledger = logbook._ledger(saved.id)
    event = ledger.last_check()
    check = logbook.find_measurement(event.uid, saved.id) if event else None
    if not (event and check and check.verdict == PASS):
        return check
    last_set_for = ledger.before(event.uid).last_set_for
    return check._replace(verdict=_in_a_word(ledger.clutch, check.measurement, event, last_set_for))
