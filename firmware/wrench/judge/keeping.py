"""Storing a new measurement, and explaining what it found."""

import gc

from slipcore import _findings as findings
from slipcore import record
from slipcore._warnings import DOUBTFUL_POINT
from slipcore.measurement import ADOPTED
from slipcore.units import NUT_TORQUE, SLIP, SPRING_LENGTH
from wrench.subject import Subject
from wrench.ui.texts import has, word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from slipcore.measurement import Measurement
    from wrench.job.job import Job
    from wrench.job.visit import Visit


def keep_point(visit: "Visit", point: "Measurement") -> None:
    keep(Subject(visit), point)


def take_point(job: "Job", point: "Measurement", show: bool) -> bool:
    """Store and explain a point, and end the job. Returns whether the line took it."""
    subject, visit = Subject(job.visit), job.visit
    keep(subject, point)
    explain(subject, point)
    if may_be_insisted_on(subject, point) and job.question(DOUBTFUL_POINT):
        point.state = ADOPTED
        store(subject, point)
    if point.state != ADOPTED:
        job.end(record.SEIZED if findings.SEIZED in point.findings else record.FAULT)
        return False
    job.end(record.OK, setting=min(point.at), peak=point.at[min(point.at)])
    if show:
        ui, line = visit.ui, subject.line
        ui.guarded = True
        setting = NUT_TORQUE if NUT_TORQUE in point.at else min(point.at)
        top = word("top", slip=ui.amount(SLIP, line.max_slip)) if line.known else ""
        ui.figure("free_slip_at", setting, point.at[setting], top=top, direction=visit.direction)
    return True


def keep(subject: Subject, made: "Measurement") -> None:
    """Its event must be in the ledger first, so that no power cut can hide what it found."""
    wrench = subject.wrench
    if not wrench.board.clock.trusted:
        made.findings.append(findings.UNDATED)
    subject.clutch.measurements.append(made)
    wrench.measured.add(subject.clutch.history)
    store(subject, made)


def store(subject: Subject, changed: "Measurement") -> None:
    visit = subject.visit
    del subject.belief, subject.line  # encoding the clutch needs their room
    gc.collect()
    try:
        subject.wrench.clutches.save(visit.slot, subject.clutch)
        visit.unsaved, visit.summary = [], ""
        visit.amend("clutch", subject.wrench.clutches.crc(visit.slot))
    except (OSError, ValueError, MemoryError):
        if changed not in visit.unsaved:
            visit.unsaved.append(changed)
        subject.ui.tell("measurement_not_stored")
    subject.refit()


def explain(subject: Subject, made: "Measurement") -> None:
    for finding in made.findings:
        if has("finding." + finding):
            depth = subject.ui.amount(SPRING_LENGTH, subject.line.wear_depth() or 0)
            subject.ui.tell("finding." + finding, depth=depth)


def may_be_insisted_on(subject: Subject, made: "Measurement") -> bool:
    """A doubtful measurement moves the line only on request, and a hopeless one never."""
    hopeless = any(each in findings.HOPELESS + (findings.NUT_LIMIT,) for each in made.findings)
    return findings.doubtful(made.findings) and not hopeless and subject.clutch.design.adjustable
