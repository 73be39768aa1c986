"""Which clutch a design file is of, and whether saving it would lose anything."""

import os
from typing import NamedTuple

from slipcore import limits
from slipcore.clutch import Clutch, Machine
from slipcore.units import SLIP
from slipset.advice import over_limit
from slipset.design import Derived
from slipset.errors import InputError
from slipset.logbook import Logbook, Particulars, SavedClutch, _edits, _facts, names
from slipset.logbook._particulars import full_name
from slipset.logbook.mechanics import same_mechanics
from slipset.logbook.verdicts import find_machine
from slipset.quantities import quote, show

FROM_A_MERGE = "merge"  # as a clutch's file: another PC last gave it its design or its machines

_IF_THE_SAME = "If it is that clutch, and this is right, add --replace."
_IF_ANOTHER = "If it is another clutch, give it its own customer or name."


class Consent(NamedTuple):
    replace: bool | None = False  # as for `calibrate`
    another: bool = False  # it is none of the clutches that it might be taken for


def clutch_meant(
    logbook: Logbook, name: str, stated: Particulars, new: Derived, consent: Consent
) -> int | None:
    """The id of the clutch that has this name and customer, or is about to get them.

    InputError if it may be a clutch that the logbook has under another customer, or under none.
    """
    if known := logbook.find(full_name(stated.customer, name)):
        if consent.another:
            raise InputError(
                f"The logbook has a clutch named {quote(logbook._name_of(known))} already.",
                "Give this one another name, with --name or in the file.",
            )
        return known
    if consent.another:
        return None
    if not stated.customer:
        _refuse_ownerless(logbook, name)
        return None
    _refuse_sold(logbook, name, stated)
    ownerless = logbook.find(name)
    if ownerless is None or logbook.particulars(ownerless).customer:
        return None
    if consent.replace or _is_unused_twin(logbook, logbook._as_stored(ownerless), new):
        return ownerless
    raise InputError(
        f"The logbook has a clutch named {quote(name)} with no customer, which may be this one.",
        f"If it is, add --replace, and it becomes {stated.customer}'s. If not, add --another.",
    )


def changes(
    logbook: Logbook,
    old: SavedClutch,
    stated: Particulars,
    new: Derived,
    *,
    file: str | None,
    system: str,
    consent: Consent,
) -> list[str]:
    """What saving takes from a clutch, in sentences. InputError for what needs `replace`.

    A raised target, or other mechanics, need that only from a file other than the last one.
    """
    before = logbook.particulars(old.id)
    others = [
        f"Its {key} is {quote(was)}, not {quote(now)}."
        for key in ("implement", "serial", "position", "model")
        if (was := getattr(before, key)) and (now := getattr(stated, key))
        if names.key(was) != names.key(now)
    ]
    saving = Clutch(old.name, 1, new.design, new.machines, service_days=new.service_days)
    lost, raised = loosened(old.clutch, saving, system)
    needing = others + ([] if consent.replace is None else lost)
    if consent.replace is not None and (last := _other_file(logbook, old, file)):
        differs = not same_mechanics(old.clutch.design, new.design)
        if differs:
            needing += [*raised, "This changes its working parts, such as its springs.", last]
        elif raised:
            needing += [*raised, last]
    if needing and not consent.replace:
        raise InputError(
            f"The logbook has {quote(old.name)} already, and it was left as it is. "
            + " ".join(needing),
            f"{_IF_THE_SAME} {_IF_ANOTHER}",
        )
    said = lost + raised + moved(before, stated, new.machines, old.clutch.machines)
    said += _stronger_machines(old.clutch.machines, new.machines, system)
    if dropped := [each for each in before.notes.splitlines() if each not in stated.notes]:
        said.append(f"This drops the note {quote(' '.join(dropped))}.")
    return [f"{old.name}: {each}" for each in said]


def _stronger_machines(old: list[Machine], new: list[Machine], system: str) -> list[str]:
    """A caution for each added machine whose target would not protect one that it keeps."""
    kept = [each for each in new if find_machine(old, each.name)]
    return [
        f"This adds the machine {quote(added.name)}, whose target is {over_limit(weak, system)}."
        for added in new
        if added not in kept
        for weak in limits.exceeded(kept, added.target)[:1]
    ]


def moved(
    before: Particulars, stated: Particulars, machines: list[Machine], had: list[Machine]
) -> list[str]:
    """A caution, if a clutch takes one implement's target and limit to another."""
    is_moved = before.implement and names.key(before.implement) != names.key(stated.implement)
    if not (is_moved and machines and list(map(vars, machines)) == list(map(vars, had))):
        return []
    return [
        f"Its target, limit and status are still those of the {before.implement}. If it now drives "
        "another machine, give it that one's in its design file or fleet sheet before it works."
    ]


def doubts(logbook: Logbook, clutch_id: int) -> list[str]:
    """Of a new clutch: whether another may be the same one."""
    stated = logbook.particulars(clutch_id)
    rows = logbook.sql(
        "SELECT id, name FROM particulars JOIN clutches ON id = clutch "
        "WHERE serial_key = ?1 AND ?1 != '' AND id != ?2 AND NOT retired LIMIT 20",
        *(names.key(stated.serial), clutch_id),
    )
    for other_id, name in rows.fetchall():
        other = logbook.particulars(other_id)
        same_implement = names.key(other.implement) == names.key(stated.implement)
        same_customer = names.key(other.customer) == names.key(stated.customer)
        same_position = names.key(other.position) == names.key(stated.position)
        if same_implement and not same_customer:
            why = "If that implement has changed hands, use `slipset sell`, and retire this one."
        elif same_customer and same_position and not same_implement:
            why = (
                "If they are one clutch, its status and limit are still with that one: retire this "
                "one, and give that one its new implement with `slipset assign`."
            )
        elif same_customer and not same_implement:
            why = "If they are on one implement, spell its name alike with `slipset assign`."
        elif same_implement and same_position and stated.position:
            why = "It has the same position too. If it has been replaced, retire it."
        else:
            continue
        own = logbook._name_of(clutch_id)
        return [f"{own} was saved as a new clutch, but {name} has its serial number. {why}"]
    return []


def _refuse_ownerless(logbook: Logbook, name: str) -> None:
    if owners := logbook._customers_with(name):
        customer = logbook.particulars(owners[0][0]).customer
        raise InputError(
            f"No customer is given for {quote(name)}, and the logbook has {quote(owners[0][1])}.",
            f"Give its customer, as in customer = {quote(customer)}. If it has none, add "
            "--another.",
        )


def _refuse_sold(logbook: Logbook, name: str, stated: Particulars) -> None:
    """A file or a sheet from before a sale would bring the clutch back as a second one."""
    rows = logbook.sql(
        "SELECT DISTINCT subject FROM edits WHERE field = 'customer' AND value = ?",
        _edits.as_text(stated.customer),
    )
    for (subject,) in rows.fetchall():
        clutch_id = int(subject.split()[1])
        now = logbook.particulars(clutch_id)
        had = [each.value for each in _edits.of_subject(logbook, subject).get(_facts.NAME, [])]
        same = names.key(name) in map(names.key, had)
        if stated.serial and now.serial:
            in_its_place = names.key(now.position) == names.key(stated.position)
            same = names.key(now.serial) == names.key(stated.serial) and (same or in_its_place)
        if same and names.key(now.customer) != names.key(stated.customer):
            raise InputError(
                f"{quote(full_name(stated.customer, name))} was sold, and is now "
                f"{quote(logbook._name_of(clutch_id))}.",
                f"If this is that clutch, give {quote(now.customer)} as its customer. If it is a "
                "new one, give its own serial number, or add --another.",
            )


def _is_unused_twin(logbook: Logbook, old: SavedClutch, new: Derived) -> bool:
    """Then nothing can be lost by taking the one for the other."""
    alike = same_mechanics(old.clutch.design, new.design)
    alike = alike and list(map(vars, old.clutch.machines)) == list(map(vars, new.machines))
    return alike and len(logbook._ledger(old.id).events) == 1 and not old.clutch.measurements


def loosened(old: Clutch, new: Clutch, system: str) -> tuple[list[str], list[str]]:
    """In sentences: the machines and limits that are lost, and the other figures that rise."""
    lost, raised = _of_machines(old.machines, new.machines, system)
    was, now = old.days_between_services, new.days_between_services
    if now > was:
        raised.append(f"This lengthens its service interval from {was} to {now} days.")
    if new.design.tolerance > old.design.tolerance:
        was, now = (each.design.tolerance // 10_000 for each in (old, new))
        raised.append(f"This widens its tolerance from {was} to {now} %.")
    return lost, raised


def _of_machines(
    old: list[Machine], new: list[Machine], system: str
) -> tuple[list[str], list[str]]:
    lost, raised = [], []
    for was in old:
        now, name = find_machine(new, was.name), quote(was.name)
        if now is None:
            now = next((each for each in new if _is_named_now(was, each)), None)
        if now is None:
            lost.append(f"This drops the machine {name}, with its target and limit.")
            continue
        if was.limit and not now.limit:
            lost.append(f"This drops the limit of {name}, {show(SLIP, was.limit, system)}.")
        elif was.limit and now.limit and _is_more(now.limit, was.limit):
            lost.append(
                f"This raises the limit of {name} {_from_to(was.limit, now.limit, system)}."
            )
        if _is_more(now.target, was.target):
            rise = _from_to(was.target, now.target, system)
            raised.append(f"This raises the target of {name} {rise}.")
    return lost, raised


def _is_named_now(was: Machine, now: Machine) -> bool:
    """A wrench knows a machine by a label, or not by any name."""
    return was.name == _facts.UNNAMED_MACHINE or names.stands_for(was.name, now.name)


def _is_more(new: int, old: int) -> bool:
    """A figure that is restated in other units is not."""
    return new > 1.002 * old


def _from_to(old: int, new: int, system: str) -> str:
    return f"from {show(SLIP, old, system)} to {show(SLIP, new, system)}"


def _other_file(logbook: Logbook, old: SavedClutch, file: str | None) -> str | None:
    """Where it was last saved from, in a sentence, if that is not this file."""
    (last,) = logbook.sql("SELECT file FROM clutches WHERE id = ?", old.id).fetchone()
    if file is None or last in (None, file):
        return None
    if last == FROM_A_MERGE:
        return "What it has now came from another PC."
    return f"It was saved from another file, {last}." if os.path.exists(last) else None
