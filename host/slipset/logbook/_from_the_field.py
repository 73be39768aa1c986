"""Clutches and linings that were entered on a wrench, and joining one to a clutch known here."""

from slipcore import _events, _identity
from slipcore.clutch import Clutch
from slipcore.design import CLAMP, RELIEF, Design
from slipcore.measurement import ADOPTED
from slipset.errors import InputError
from slipset.logbook import Filter, Logbook, SavedClutch, _clocks, _facts
from slipset.logbook.clutches import _machines_json
from slipset.logbook.histories import FIRST, FROM_WRENCH, NEW_DESIGN, NEW_LININGS
from slipset.logbook.mechanics import same_mechanics
from slipset.logbook.wrenches import WrenchStore
from slipset.quantities import quote

STARTED, RELINED = "started", "relined"


def take_history(
    logbook: Logbook, clutch: Clutch, known_as: tuple[str, str] | None = None
) -> str | None:
    """Find the clutch that a wrench's copy belongs to. Says which it was, if a wrench entered it.

    One that a wrench started is known by its history alone, so no name can make it another's.
    `known_as` is the customer and the name that its label stands for.
    """
    if (clutch_id := logbook._clutch_with(clutch.history)) is not None:
        _take_description(logbook, clutch_id, clutch)
        return None
    with logbook.transaction():
        tag = _identity.tag_of(clutch.history)
        if _follow_relining(logbook, clutch):
            return RELINED
        if tag in clutch.name.split():
            _start(logbook, clutch, tag)
            return STARTED
        tagged = logbook._tagged(clutch.name.split()[-1]) if clutch.name.split() else []
        if len(tagged) == 1:  # another PC has given it other linings or a design
            logbook._add_history(tagged[0], clutch.history, clutch.design)
        else:
            logbook._keep_foreign(clutch, clutch.days_between_services, known_as)
    return None


def is_untried(clutch: Clutch) -> bool:
    """Whether a wrench started it, and still only takes it for a clamp clutch."""
    started = _identity.tag_of(clutch.history) in clutch.name.split()
    measured = any(each.state == ADOPTED for each in clutch.measurements)
    is_bare = not (measured or clutch.design.summary or clutch.design.curves)
    return started and is_bare and clutch.design.kind == CLAMP and clutch.design.adjustable


def date_relining(logbook: Logbook, history: int) -> None:
    """Once the wrench's events are in. New linings count even if their event was lost."""
    clutch_id = logbook._clutch_with(history)
    assert clutch_id is not None
    with logbook._changing(clutch_id) as ledger:
        for event in ledger.events:
            if (event.kind, event.history) == (_events.RELINED, history):
                query = "UPDATE histories SET started = min(started, ?) WHERE id = ?"
                logbook.sql(query, event.time, history)
        current = ledger.histories[-1]
        if (current.id, current.reason) == (history, NEW_LININGS):
            ledger.reline(current)


def keep_measurements(logbook: Logbook, replaced: Clutch, wrench: str) -> int:
    """Of linings that have been replaced. They get no events, as they say nothing of the new."""
    return WrenchStore.merge_clutch(logbook, replaced, wrench)


def join(logbook: Logbook, tag: str, name: str) -> SavedClutch:
    """The clutch `name` takes over what was measured under `tag`, and keeps its own design."""
    with logbook._editing(logbook.clutch_id(name), [_facts.HISTORIES]):
        met, known = logbook.clutch(tag), logbook.clutch(name)
        _refuse_unlike(logbook, met, known)
        logbook._settle(known.id)
        logbook._settle(met.id)
        events = logbook._ledger(met.id).events
        jobs = list(logbook.jobs(Filter(met.id)))
        leeway = _clocks.leeway_of(logbook, jobs)
        if jobs:
            leeway = leeway.within_download(events, max(job.downloaded for job in jobs))
        painted = " ".join(filter(None, map(logbook._tag, (known.id, met.id))))
        before = logbook.histories(known.id)[-1]
        for each in logbook.histories(met.id):
            logbook.sql(
                "UPDATE histories SET clutch = ?1, position = "
                "(SELECT min(position) - 1 FROM histories WHERE clutch = ?1) WHERE id = ?2",
                *(known.id, each.id),
            )
            reason = NEW_DESIGN if each.reason in (FIRST, FROM_WRENCH) else each.reason
            logbook._make_current(known.id, each.id, reason, before.linings + each.linings)
        known.clutch.design.summary = None
        logbook._set_design(met.clutch.history, known.clutch.design)
        logbook._copy_the_file(before.id, met.clutch.history)
        _facts.forget(logbook, met.id, heir=known.id)
        logbook.sql("DELETE FROM clutches WHERE id = ?", met.id)
        logbook._update(known.id, tag=painted, retired=False)
        if not known.clutch.machines:
            logbook._update(known.id, machines=_machines_json(met.clutch.machines))
        with logbook._changing(known.id) as ledger:
            _forget_unlisted_machines(events, [each.name for each in ledger.clutch.machines])
            ledger.weave([each for each in events if each.kind != _events.ENTERED], leeway)
        return logbook.clutch_by_id(known.id)


def _refuse_unlike(logbook: Logbook, met: SavedClutch, known: SavedClutch) -> None:
    if met.id == known.id:
        raise InputError(f"Both of those are {quote(met.name)} already.", "Nothing was changed.")
    if not logbook._tag(met.id) or logbook.design_text(met.clutch.history):
        raise InputError(
            f"{quote(met.name)} is not a clutch that only a wrench has described.",
            "Give the tag first, and then the clutch that it is to join.",
        )
    one, other = met.clutch.design, known.clutch.design
    if not same_mechanics(one, other):
        raise InputError(
            f"{quote(met.name)} was entered as a {one.kind} clutch with {one.nuts} nuts, counted "
            f"from spring contact. The design of {quote(known.name)}, a {other.kind} clutch with "
            f"{other.nuts} nuts, does not fit that.",
            "If they are one clutch, correct its design file and try again.",
        )


def _take_description(logbook: Logbook, clutch_id: int, copy: Clutch) -> None:
    """Another PC has given it a design and machines, where this one has only the wrench's word."""
    own = [each.name for each in logbook.machines(copy.history)]
    theirs = [each.name for each in copy.machines]
    if own != [_facts.UNNAMED_MACHINE] or theirs in ([], own) or logbook.design_text(copy.history):
        return
    with logbook.transaction():
        design = Design.from_plain(copy.design.to_plain())
        design.summary = None
        logbook._set_design(copy.history, design)
        logbook._update(clutch_id, machines=_machines_json(copy.machines))
        logbook._update(clutch_id, service_days=copy.days_between_services)
        with logbook._changing(clutch_id) as ledger:
            _forget_unlisted_machines(ledger.events, theirs)


def _forget_unlisted_machines(events: list[_events.Event], listed: list[str]) -> None:
    """So that they are judged by the machines that are listed."""
    for event in events:
        if event.machine not in listed:
            event.machine = None


def _start(logbook: Logbook, clutch: Clutch, tag: str) -> None:
    first, design = clutch.history, clutch.design
    if design.kind == RELIEF:
        first = _identity.as_first_entered(clutch.history)
        design = _identity.unknown_design(CLAMP, design.nuts)
    clutch_id = logbook._clutch_with(first)
    if clutch_id is None:
        name, count = clutch.name, 1
        while logbook.find(name) is not None:
            count += 1
            name = f"{clutch.name} ({count})"
        clutch_id = logbook._add_clutch(name)
        logbook._update(clutch_id, tag=tag, service_days=clutch.days_between_services)
        logbook._update(clutch_id, machines=_machines_json(clutch.machines))
        logbook._add_history(clutch_id, first, design)
        logbook._make_current(clutch_id, first, FIRST, 0)
    if first != clutch.history:
        logbook._add_history(clutch_id, clutch.history, clutch.design)
        logbook._make_current(clutch_id, clutch.history, NEW_DESIGN, 0)


def _follow_relining(logbook: Logbook, clutch: Clutch) -> bool:
    """If the logbook has moved on meanwhile, the two stay rivals for the user to settle."""
    for earlier, clutch_id in logbook.sql("SELECT id, clutch FROM histories").fetchall():
        if not _identity.is_relining_of(clutch.history, earlier):
            continue
        design = logbook.design(earlier)
        if (design.kind, design.nuts) != (clutch.design.kind, clutch.design.nuts):
            continue
        current = logbook._settle(clutch_id)[-1]
        logbook._add_history(clutch_id, clutch.history, clutch.design)
        if current.id == earlier:
            logbook._make_current(clutch_id, clutch.history, NEW_LININGS, current.linings + 1)
            design.summary = None
            logbook._set_design(clutch.history, design)
            logbook._copy_the_file(earlier, clutch.history)
        return True
    return False
