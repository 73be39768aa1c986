"""How evenly the nuts were left by each of a clutch's latest Sets, and how far they turned."""

import itertools
from typing import NamedTuple

from slipcore.fixed import mean
from slipcore.record import OK, Record
from slipset.logbook import Filter, Job, Logbook, SavedRecord
from slipset.logbook.condition import finished

LATEST = 10


class FinishedSet(NamedTuple):
    job: Job
    last_pulls: list[Record]  # of each nut, by number; none on a clutch without nuts

    @property
    def spread_percent(self) -> int | None:
        """Highest less lowest nut over their mean, as on the wrench: each one's drag left out."""
        if len(self.last_pulls) < 2:
            return None
        misses = [pull.peak - pull.target for pull in self.last_pulls]
        return (
            100
            * (max(misses) - min(misses))
            // max(mean([abs(p.peak) for p in self.last_pulls]), 1)
        )


class Turned(NamedTuple):
    job: Job
    nuts: dict[int, list[SavedRecord]]  # each nut's pulls that have an angle


def last_turned(logbook: Logbook, clutch_id: int) -> Turned | None:
    """The newest of the latest jobs in which single nuts' angles were logged."""
    for job in itertools.islice(logbook.jobs(Filter(clutch_id), newest_first=True), LATEST):
        nuts: dict[int, list[SavedRecord]] = {}
        for pull in logbook.pulls(job.id):
            if pull.record.nut and pull.turns is not None:
                nuts.setdefault(pull.record.nut, []).append(pull)
        if nuts and not job.void:
            return Turned(job, dict(sorted(nuts.items())))
    return None


def finished_sets(logbook: Logbook, clutch_id: int, count: int = LATEST) -> list[FinishedSet]:
    """Newest first."""
    jobs = logbook.jobs(Filter(clutch_id), newest_first=True)
    ended = (job for job in jobs if finished(job))
    return [FinishedSet(job, _last_pulls(logbook, job)) for job in itertools.islice(ended, count)]


def _last_pulls(logbook: Logbook, job: Job) -> list[Record]:
    pulls = [each.record for each in logbook.pulls(job.id)]
    last_pass = max((pull.pass_number for pull in pulls), default=0)
    by_nut = {
        pull.nut: pull
        for pull in pulls
        if pull.pass_number == last_pass and pull.nut and pull.verdict == OK and pull.target
    }
    return [by_nut[nut] for nut in sorted(by_nut)]
