"""A clutch that a wrench started, and that two PCs have joined to different clutches.

Those stay two clutches. One keeps what the wrench measured, and neither is READY by it.
"""

from slipcore import _events
from slipcore._events import Event
from slipcore._reasons import DOUBTFUL_READING
from slipset.advice._status import DISPUTED
from slipset.fleet._conflicts import raise_conflict
from slipset.logbook import Logbook, _edits, _facts
from slipset.logbook.histories import FIRST, FROM_WRENCH
from slipset.quantities import quote


def joined(logbook: Logbook) -> dict[int, int]:
    """Each history that a join may have given to a clutch, with that clutch's id."""
    rows = logbook.sql(
        "SELECT h.id, c.id FROM clutches c JOIN histories h ON h.clutch = c.id "
        "WHERE tag IS NOT NULL AND reason NOT IN (?, ?)",
        *(FIRST, FROM_WRENCH),
    )
    return dict(rows.fetchall())


def name_disputes(logbook: Logbook, clutch_id: int) -> None:
    """If it was said to have a history that another clutch now has."""
    subject = _facts.subject_of(clutch_id)
    chains = _edits.heads(_edits.of_subject(logbook, subject)[_facts.HISTORIES])
    for history in sorted({history for each in chains for history, *_ in each.value}):
        keeper = logbook._clutch_with(history)
        if keeper is None or keeper == clutch_id:
            continue
        other = quote(logbook._name_of(keeper))
        cause = (
            f"One PC joined a clutch that a wrench had started to it, and another PC to {other}, "
            "which now has those measurements. Check both with a lever before use."
        )
        raise_conflict(logbook, subject, _facts.HISTORIES, cause, clutch_id)
        _doubt(logbook, keeper, history)


def _doubt(logbook: Logbook, clutch_id: int, history: int) -> None:
    uid = _edits.digest(f"joined twice {history}")[:12]
    with logbook._changing(clutch_id) as ledger:
        if ledger.place_of(uid) is None:
            last, notes = ledger.events[-1], [DOUBTFUL_READING, DISPUTED]
            ledger.events.append(Event(uid, _events.DOUBTED, last.time, last.history, notes=notes))
