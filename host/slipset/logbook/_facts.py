"""A clutch's rows as fields that can be merged, and the edits that their changes amount to.

The logbook's tables are changed in many places. Comparing them with how they were last noted
catches every change, also those that an earlier release made.
"""

import json
import time
from collections.abc import Collection

from slipcore.design import Design
from slipset.logbook import _edits, names
from slipset.logbook._particulars import ParticularsStore, own_name
from slipset.logbook.histories import FROM_WRENCH, canonical

NAME, CUSTOMER, RETIRED, SERVICE_DAYS = "name", "customer", "retired", "service_days"
MACHINES = "machines"  # their keys, in order. Each also has a field of its own:
MACHINE = "machine "  # and its key
DESIGN = "design "  # and a history's id
HISTORIES = "histories"  # each as [id, reason, linings], the current one last
EVENTS = "events"

UNNAMED_MACHINE = "its machine"  # as the wrench calls that of a new clutch

_ON_A_WRENCH = (NAME, SERVICE_DAYS, MACHINES, MACHINE)


def subject_of(clutch_id: int) -> str:
    return f"clutch {clutch_id}"


def facts_of(store: ParticularsStore, clutch_id: int) -> dict[str, object]:
    row = store.sql("SELECT * FROM clutches WHERE id = ?", clutch_id).fetchone()
    stated, machines = store.particulars(clutch_id), store.parsed(row["machines"], list)
    facts: dict[str, object] = stated._asdict() | {
        NAME: own_name(stated.customer, row["name"]),
        RETIRED: bool(row["retired"]),
        SERVICE_DAYS: [row["service_days"]],  # a list, since 0 days is not "nothing said"
        MACHINES: [[names.key(each[0]) for each in machines]],
    }
    facts |= {MACHINE + names.key(each[0]): each for each in machines}
    query = "SELECT * FROM histories WHERE clutch = ? ORDER BY position"
    histories = store.sql(query, clutch_id).fetchall()
    facts[HISTORIES] = [
        [each["id"], each["reason"], each["linings"]]
        for each in histories
        if each["reason"] != FROM_WRENCH or each["id"] == row["history"]
    ]
    for each in histories:
        design = store.parsed(each["design"], Design.from_plain)
        design.summary = None
        papers = {key: each[key] for key in ("figures", "checks", "text")}
        facts[DESIGN + str(each["id"])] = papers | {"design": design.to_plain()}
    return facts


def note(
    store: ParticularsStore,
    clutch_id: int,
    *,
    said: Collection[str] | None = None,
    with_events: bool = False,
) -> None:
    """Make an edit of each fact that has changed.

    `said` is given when a person has just made those changes. It names the starts of the fields
    that they spoke of, changed or not, and any conflict over those is settled.
    """
    subject, facts = subject_of(clutch_id), facts_of(store, clutch_id)
    edits = _edits.of_subject(store, subject)
    noted = dict(store.sql("SELECT field, digest FROM noted WHERE subject = ?", subject).fetchall())
    facts |= {field: None for field in noted if field.startswith(MACHINE) and field not in facts}
    if with_events:
        facts[EVENTS] = _events_of(store, clutch_id)
    (current,) = store.sql("SELECT history FROM clutches WHERE id = ?", clutch_id).fetchone()
    has_a_file = bool(store.design_text(current))
    in_dispute = store.sql("SELECT field FROM conflicts WHERE subject = ?", subject).fetchall()
    settled = {field for (field,) in in_dispute if field.startswith(tuple(said or ()))}
    for field, fact in facts.items():
        text, earlier = _edits.as_text(fact), edits.get(field, [])
        if not (fact or earlier):
            continue
        if field.startswith(DESIGN):
            unsaid = not json.loads(text)["text"]
        else:
            unsaid = not has_a_file and field.startswith(_ON_A_WRENCH)
        only_heard = all(each.hearsay for each in earlier)
        confirmed = only_heard and not unsaid
        if _edits.digest(text) == noted.get(field) and field not in settled and not confirmed:
            continue
        _edits.add(
            *(store, subject, field, text, earlier),
            when=0 if said is None else int(time.time()),
            hearsay=unsaid and only_heard and said is None,
        )
        _keep_digest(store, subject, field, text)
        _edits.settle(store, subject, field)
    if not any(each.replaces for field in (NAME, CUSTOMER) for each in edits.get(field, [])):
        _note_origin(store, clutch_id, edits, facts, has_a_file)


def accept(store: ParticularsStore, clutch_id: int) -> None:
    """Its facts are as a merge has left them, which is no new edit."""
    facts = facts_of(store, clutch_id) | {EVENTS: _events_of(store, clutch_id)}
    store.sql("DELETE FROM noted WHERE subject = ?", subject_of(clutch_id))
    for field, fact in facts.items():
        _keep_digest(store, subject_of(clutch_id), field, _edits.as_text(fact))


def hand_over(store: ParticularsStore, clutch_id: int, heir: int) -> None:
    """The clutch is about to be deleted, having turned out to be `heir`."""
    for edits in _edits.of_subject(store, subject_of(clutch_id)).values():
        for edit in edits:
            _edits.put(store, subject_of(heir), edit)
    forget(store, clutch_id, heir=heir)


def forget(store: ParticularsStore, clutch_id: int, *, heir: int) -> None:
    """The same, where nothing that was said of it is to count for `heir`."""
    for table in ("edits", "noted", "conflicts"):
        store.sql(f"DELETE FROM {table} WHERE subject = ?", subject_of(clutch_id))
    store.sql("UPDATE origins SET clutch = ? WHERE clutch = ?", heir, clutch_id)


def _events_of(store: ParticularsStore, clutch_id: int) -> str:
    return str(store.sql("SELECT events FROM clutches WHERE id = ?", clutch_id).fetchone()[0])


def _keep_digest(store: ParticularsStore, subject: str, field: str, text: str) -> None:
    store.sql("INSERT OR REPLACE INTO noted VALUES (?, ?, ?)", subject, field, _edits.digest(text))


def _note_origin(
    store: ParticularsStore,
    clutch_id: int,
    edits: dict[str, list[_edits.Edit]],
    facts: dict[str, object],
    has_a_file: bool,
) -> None:
    """What another PC would know it by, had it saved the same clutch from a file of its own.

    A bare name such as "mower" says too little, so that goes with the whole design.
    """
    first = {field: edits[field][0].value for field in (NAME, CUSTOMER) if field in edits}
    has_changed = edits and any(first.get(each, "") != facts[each] for each in (NAME, CUSTOMER))
    if has_changed or not has_a_file:
        return
    design = store.design(store.histories(clutch_id)[-1].id)
    said = [names.key(str(facts[each])) for each in (CUSTOMER, "serial", NAME)]
    said.append(f"{design.kind} {design.nuts}" if said[0] or said[1] else canonical(design))
    origin = _edits.digest("\n".join(said))
    query = "SELECT 1 FROM origins WHERE origin = ? AND clutch != ?"
    while store.sql(query, origin, clutch_id).fetchone():  # an earlier clutch had this name
        origin = _edits.digest(origin)
    store.sql("INSERT OR IGNORE INTO origins VALUES (?, ?)", origin, clutch_id)
