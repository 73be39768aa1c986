"""Implements: selling, storing and retiring one with all its clutches.

An implement is no row of its own. It is the clutches that share a customer, an implement's name
and a serial number, and a clutch that names no implement stands for its own.
"""

from collections.abc import Callable
from typing import NamedTuple

from slipset.advice import shell_word
from slipset.errors import InputError
from slipset.logbook import Logbook, Particulars, SavedClutch, _edits, _facts, names
from slipset.logbook._particulars import FOR_GOOD, full_name, own_name, particular
from slipset.quantities import quote

_MOST_NAMED = 4


class Implement(NamedTuple):
    name: str  # with its customer's, as in "Novak/batwing"
    customer: str
    serial: str
    clutches: dict[int, str]  # their names, by id
    retired: bool
    stored_until: int  # 0 if it was never stored, and FOR_GOOD if no date was given


class Change(NamedTuple):
    time: int
    what: str


def implements(
    logbook: Logbook, customer: str | None = None, retired: bool = False
) -> list[Implement]:
    """By customer and name. With `retired`, those whose clutches are all retired too."""
    every, groups = logbook._all_particulars(), dict[object, list[tuple[int, str, bool]]]()
    wanted = None if customer is None else names.key(logbook.customer(customer))
    for row in logbook.sql("SELECT id, name, retired FROM clutches ORDER BY key").fetchall():
        stated = every.setdefault(row[0], Particulars())
        if wanted in (None, names.key(stated.customer)):
            groups.setdefault(stated.implement_key() or row[0], []).append(tuple(row))
    found = []
    for rows in groups.values():
        stated = every[rows[0][0]]
        found.append(
            Implement(
                name=stated.implement_name() if stated.implement_key() else rows[0][1],
                customer=stated.customer,
                serial=stated.serial,
                clutches={clutch_id: name for clutch_id, name, _ in rows},
                retired=all(is_retired for *_, is_retired in rows),
                stored_until=max(every[clutch_id].stored_until for clutch_id, *_ in rows),
            )
        )
    found.sort(key=lambda each: (names.key(each.name), names.key(each.serial)))
    return [each for each in found if retired or not each.retired]


def find_implement(logbook: Logbook, typed: str, customer: str | None = None) -> Implement:
    """By its name, with or without its customer; its serial number; or one of its clutches."""
    every, key = implements(logbook, customer, retired=True), names.key(typed)
    ways: tuple[Callable[[Implement], bool], ...] = (
        lambda each: key == names.key(each.name),
        lambda each: key in map(names.key, (own_name(each.customer, each.name), each.serial)),
        lambda each: key in map(names.key, each.clutches.values()),
        lambda each: key in [names.key(own_name(each.customer, n)) for n in each.clutches.values()],
    )
    for is_meant in ways:
        found = [each for each in every if key and is_meant(each)]
        found = [each for each in found if not each.retired] or found
        if len(found) == 1:
            return found[0]
        if found:
            apart = [_told_apart(each, found) for each in found[:_MOST_NAMED]]
            raise InputError(
                f"{quote(typed)} could be {len(found)} implements.",
                f"Give one of: {', '.join(map(quote, apart))}.",
            )
    near = names.nearest(typed, [each.name for each in every])
    raise InputError(
        f"The logbook has no implement named {quote(typed)}, and none with that serial number.",
        f"Did you mean {' or '.join(map(quote, near))}?"
        if near
        else "`slipset implements` lists those there are.",
    )


def sell(logbook: Logbook, implement: str, buyer: str) -> Implement:
    """Its clutches go to the buyer, with their measurements, logs and statuses."""
    with logbook.transaction():
        sold = find_implement(logbook, implement)
        buyer = _customer(logbook, buyer)
        if not buyer:
            raise InputError("No buyer is named.", "Give the new customer's name.")
        for clutch_id in sold.clutches:
            stated = logbook.particulars(clutch_id)
            _restate(logbook, clutch_id, stated._replace(customer=buyer, stored_until=0))
        return _as_it_is(logbook, sold)


def store(logbook: Logbook, implement: str, until: int = FOR_GOOD) -> Implement:
    """It is not due until then. An `until` of 0 takes it out of storage."""
    with logbook.transaction():
        stored = find_implement(logbook, implement)
        for clutch_id in stored.clutches:
            stated = logbook.particulars(clutch_id)
            _restate(logbook, clutch_id, stated._replace(stored_until=until), ["stored_until"])
        return _as_it_is(logbook, stored)


def retire_implement(logbook: Logbook, implement: str, retired: bool = True) -> Implement:
    with logbook.transaction():
        found = find_implement(logbook, implement)
        for name in found.clutches.values():
            logbook.retire(name, retired)
        return _as_it_is(logbook, found)


def assign(
    logbook: Logbook, clutch: str, *, name: str | None = None, **particulars: str
) -> SavedClutch:
    """Give one clutch a `customer`, `implement`, `serial`, `position` or `notes`; "" clears it."""
    with logbook.transaction():
        clutch_id = logbook.clutch_id(clutch)
        said = {key: particular(key, text) for key, text in particulars.items()}
        if "customer" in said:
            said["customer"] = _customer(logbook, said["customer"])
        stated = logbook.particulars(clutch_id)._replace(**said)  # type: ignore[arg-type]
        _restate(logbook, clutch_id, stated, [*said, "name"] if name else list(said), name)
        return logbook.clutch_by_id(clutch_id)


def if_known_already(logbook: Logbook, clutch_id: int) -> list[str]:
    """A caution, if a clutch that a wrench started now sits where the logbook has another."""
    stated, tag = logbook.particulars(clutch_id), logbook._tag(clutch_id)
    if not (tag and stated.implement_key()):
        return []
    return [
        f"{name} is on that implement too. If the two are one clutch, run `slipset join "
        f"{tag.split()[0]} {shell_word(name)}`."
        for other, there in logbook._all_particulars().items()
        if other != clutch_id and there.implement_key() == stated.implement_key()
        if not (stated.position and there.position) or stated.position == there.position
        for name in [logbook._name_of(other)]
    ]


def history_of(logbook: Logbook, implement: Implement) -> list[Change]:
    """Its sales, its times in storage and its retirements, oldest first."""
    found: dict[str, Change] = {}
    for clutch_id, name in implement.clutches.items():
        edits = _edits.of_subject(logbook, _facts.subject_of(clutch_id))
        for field in (_facts.CUSTOMER, "stored_until", _facts.RETIRED):
            by_uid = {each.uid: each for each in edits.get(field, [])}
            for each in by_uid.values():
                before = [by_uid[uid].value for uid in each.replaces.split() if uid in by_uid]
                what = _in_words(field, each.value, before, name)
                if each.time and before != [each.value]:
                    found.setdefault(f"{each.uid} {what}", Change(each.time, what))
    return sorted(found.values())


def _in_words(field: str, value: object, before: list[object], clutch: str) -> str:
    if field == _facts.RETIRED:
        return f"{clutch} was {'retired' if value else 'put back in use'}"
    if field == _facts.CUSTOMER:
        seller = f" from {before[0]}" if any(before) else ""
        return f"went{seller} to {value or 'no customer'}"
    return "went into storage" if value else "came out of storage"


def _customer(logbook: Logbook, typed: str) -> str:
    return logbook._spelling_of(typed) or particular("customer", typed)


def _restate(
    logbook: Logbook,
    clutch_id: int,
    stated: Particulars,
    fields: list[str] | None = None,
    name: str | None = None,
) -> None:
    had = logbook.particulars(clutch_id).customer or stated.customer
    name = names.checked(own_name(had, name or logbook._name_of(clutch_id)))
    if logbook.find(full := full_name(stated.customer, name)) not in (None, clutch_id):
        raise InputError(
            f"Another clutch, in use or retired, is named {quote(full)}. Nothing was changed.",
            "Give one of the two another name first, with `slipset rename`.",
        )
    with logbook._editing(clutch_id, [_facts.CUSTOMER] if fields is None else fields):
        logbook._name_it(clutch_id, name, stated)


def _as_it_is(logbook: Logbook, implement: Implement) -> Implement:
    first = next(iter(implement.clutches))
    return next(each for each in implements(logbook, retired=True) if first in each.clutches)


def _told_apart(implement: Implement, others: list[Implement]) -> str:
    if sum(each.name == implement.name for each in others) == 1:
        return implement.name
    if implement.serial and sum(each.serial == implement.serial for each in others) == 1:
        return implement.serial
    return next(iter(implement.clutches.values()))
