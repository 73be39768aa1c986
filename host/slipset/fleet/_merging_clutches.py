"""Merges the clutches of two logbooks: which are the same, and what each then is."""

import json
from collections.abc import Callable
from functools import partial

from slipcore import _events
from slipcore.design import Design
from slipset import advice
from slipset.calibration import _models, _sharing
from slipset.design._file import composing
from slipset.errors import InputError
from slipset.fleet import _choosing, _rival_joins
from slipset.fleet._choosing import Choice
from slipset.fleet._conflicts import raise_conflict
from slipset.logbook import Logbook, Particulars, _catching_up, _edits, _facts, _keeping, names
from slipset.logbook._clocks import WrongDates
from slipset.logbook._edits import Edit
from slipset.logbook._ledger import Ledger
from slipset.logbook._particulars import full_name
from slipset.logbook.histories import FROM_WRENCH
from slipset.quantities import quote

_CHOICES: dict[str, Callable[[list[Edit]], Choice]] = {
    _facts.NAME: partial(_choosing.newest, what="names"),
    _facts.CUSTOMER: partial(_choosing.newest, what="customers"),
    "implement": partial(_choosing.newest, what="implements"),
    "serial": partial(_choosing.newest, what="serial numbers"),
    "position": partial(_choosing.newest, what="positions"),
    "model": partial(_choosing.newest, what="models"),
    "own_keys": lambda heads: Choice(heads[-1].value),
    "notes": lambda heads: Choice(_choosing.all_lines(each.value for each in heads)),
    "stored_until": partial(
        _choosing.least, said="Two PCs disagree on its storage. The shorter time stands."
    ),
    _facts.RETIRED: partial(
        _choosing.least, said="One PC retired it, and another has it in use. It stays in use."
    ),
    _facts.SERVICE_DAYS: partial(
        _choosing.least, said="Two PCs gave it different service intervals. The shorter stands."
    ),
}


def unite(ours: Logbook, theirs: Logbook) -> list[int]:
    """Give each of their clutches' histories and edits to one of ours. Returns the new ones' ids.

    Two are one clutch if they share a history or an origin. So a name never decides it.
    """
    new, keepers = [], dict[int, int]()  # ours, by their id
    same, disputed = _same_clutches(ours, theirs)
    for own, others in same:
        if not own:
            own = [ours._add_clutch(f"\0{others[0]}")]
            new += own
        keeper, tags = own[0], [ours._tag(each) for each in own]
        for clutch_id in own[1:]:
            for history in ours.histories(clutch_id):
                _put_behind(ours, keeper, history.id)
            _facts.hand_over(ours, clutch_id, keeper)
            for table in ("particulars", "outlooks"):
                ours.sql(f"DELETE FROM {table} WHERE clutch = ?", clutch_id)
            ours.sql("DELETE FROM clutches WHERE id = ?", clutch_id)
        for clutch_id in others:
            _take(ours, keeper, theirs, clutch_id)
            keepers[clutch_id] = keeper
            tags.append(theirs._tag(clutch_id))
        painted = sorted({tag for each in tags for tag in (each or "").split()})
        ours._update(keeper, tag=" ".join(painted) or None)
    for history_id, clutch_id in disputed.items():
        _put_behind(ours, keepers[clutch_id], history_id)
    return new


def rebuild(logbook: Logbook, summaries: dict[int, dict[str, object]]) -> None:
    """Make every clutch what its edits say. `summaries` are the other logbook's, by history."""
    naming: dict[int, tuple[str, Particulars]] = {}
    wrong_dates = WrongDates(logbook)
    for clutch_id in every_clutch(logbook):
        edits = _edits.of_subject(logbook, _facts.subject_of(clutch_id))
        heads = {field: _edits.heads(each) for field, each in edits.items()}
        chosen = {field: _CHOICES[field](heads[field]) for field in heads.keys() & _CHOICES.keys()}
        chosen |= _rebuild_machines(logbook, clutch_id, heads)
        chosen |= _rebuild_histories(logbook, clutch_id, heads, summaries)
        values = {field: each.value for field, each in chosen.items()}
        logbook._update(
            clutch_id,
            key=f"\0 {clutch_id}",  # so that two can change names with each other
            retired=values.get(_facts.RETIRED, False),
            service_days=values[_facts.SERVICE_DAYS][0],
        )
        stated = {field: values[field] for field in Particulars._fields if field in values}
        naming[clutch_id] = values[_facts.NAME], Particulars(**stated)
        for field, each in chosen.items():
            if each.conflict:
                raise_conflict(
                    logbook, _facts.subject_of(clutch_id), field, each.conflict, clutch_id
                )
        _rebuild_events(logbook, clutch_id, heads[_facts.EVENTS], wrong_dates)
    _name_all(logbook, naming)
    for clutch_id in naming:
        _rival_joins.name_disputes(logbook, clutch_id)
    for clutch_id, (_, stated_now) in naming.items():
        _compare_with_model(logbook, clutch_id, stated_now)
        _compare_with_implement(logbook, clutch_id, stated_now)
        _facts.accept(logbook, clutch_id)


def take_waiting_jobs(logbook: Logbook) -> None:
    """Those that one PC downloaded without knowing their clutch, which the other knows."""
    rows = logbook.sql("SELECT DISTINCT history FROM jobs WHERE woven = 0").fetchall()
    for clutch_id in logbook._clutches_with([history for (history,) in rows]):
        with logbook._changing(clutch_id) as ledger:
            _catching_up.take_jobs(ledger)


def every_clutch(logbook: Logbook) -> list[int]:
    return [each for (each,) in logbook.sql("SELECT id FROM clutches ORDER BY id").fetchall()]


def _same_clutches(
    ours: Logbook, theirs: Logbook
) -> tuple[list[tuple[list[int], list[int]]], dict[int, int]]:
    """For each of theirs, the ids in both logbooks that are that one clutch.

    Also each history that the two joined to different clutches and that theirs is to keep, with
    the id of theirs. The clutch with the lowest history of its own keeps it, on every PC.
    """
    leaders: dict[object, object] = {}

    def leader(each: object) -> object:
        while leaders.setdefault(each, each) != each:
            leaders[each] = each = leaders[leaders[each]]
        return each

    our_joins, their_joins = _rival_joins.joined(ours), _rival_joins.joined(theirs)
    joined_by_both = our_joins.keys() & their_joins.keys()
    query = "SELECT clutch, id FROM histories UNION ALL SELECT clutch, origin FROM origins"
    for side, logbook in enumerate((ours, theirs)):
        for clutch_id, known_by in logbook.sql(query).fetchall():
            if known_by not in joined_by_both:
                leaders[leader((side, clutch_id))] = leader(known_by)
    lowest: dict[object, int] = {}
    for history in sorted(each for each in leaders if isinstance(each, int)):
        lowest.setdefault(leader(history), history)
    disputed = {
        history: their_joins[history]
        for history in sorted(joined_by_both)
        if lowest[leader((1, their_joins[history]))] < lowest[leader((0, our_joins[history]))]
    }
    groups: dict[object, tuple[list[int], list[int]]] = {}
    for side, logbook in enumerate((ours, theirs)):
        for clutch_id in every_clutch(logbook):
            groups.setdefault(leader((side, clutch_id)), ([], []))[side].append(clutch_id)
    return [each for each in groups.values() if each[1]], disputed


def _take(ours: Logbook, keeper: int, theirs: Logbook, clutch_id: int) -> None:
    for history in theirs.histories(clutch_id):
        if ours._clutch_with(history.id) is None:
            ours._add_history(keeper, history.id, theirs.design(history.id))
            ours.sql("UPDATE histories SET started = ? WHERE id = ?", history.started, history.id)
        query = "UPDATE histories SET started = min(started, ?) WHERE id = ?"
        ours.sql(query, history.started, history.id)
    for edits in _edits.of_subject(theirs, _facts.subject_of(clutch_id)).values():
        for edit in edits:
            _edits.put(ours, _facts.subject_of(keeper), edit)
    for (origin,) in theirs.sql("SELECT origin FROM origins WHERE clutch = ?", clutch_id):
        ours.sql("INSERT OR IGNORE INTO origins VALUES (?, ?)", origin, keeper)


def _put_behind(logbook: Logbook, clutch_id: int, history: int) -> None:
    logbook.sql(
        "UPDATE histories SET clutch = ?1, position = "
        "(SELECT min(position) - 1 FROM histories WHERE clutch = ?1) WHERE id = ?2",
        *(clutch_id, history),
    )


def _rebuild_machines(
    logbook: Logbook, clutch_id: int, heads: dict[str, list[Edit]]
) -> dict[str, Choice]:
    """One that was only read off a wrench may be another under its label, so the lists decide."""
    lists = heads[_facts.MACHINES]
    order = list(dict.fromkeys(key for each in reversed(lists) for key in each.value[0]))
    chosen = {
        field: _choosing.machine(each)
        for field, each in heads.items()
        if field.startswith(_facts.MACHINE)
        if not each[0].hearsay or field.removeprefix(_facts.MACHINE) in order
    }
    fields = dict.fromkeys([*(_facts.MACHINE + key for key in order), *sorted(chosen)])
    machines = [chosen[field].value for field in fields if field in chosen and chosen[field].value]
    logbook._update(clutch_id, machines=json.dumps(machines))
    return chosen


def _rebuild_histories(
    logbook: Logbook,
    clutch_id: int,
    heads: dict[str, list[Edit]],
    summaries: dict[int, dict[str, object]],
) -> dict[str, Choice]:
    started = {each.id: each.started for each in logbook.histories(clutch_id)}
    chosen = {_facts.HISTORIES: _choosing.histories(heads[_facts.HISTORIES], started)}
    own = chosen[_facts.HISTORIES].value
    strangers = sorted(started.keys() - {history for history, *_ in own})
    first = logbook.sql("SELECT max(position) FROM histories WHERE clutch = ?", clutch_id)
    chain = [[history, FROM_WRENCH, 0] for history in strangers] + own
    for position, (history, reason, linings) in enumerate(chain, first.fetchone()[0] + 1):
        field = _facts.DESIGN + str(history)
        papers, conflict = _choosing.whole_file(heads[field])
        chosen[field] = Choice(papers, conflict if history == own[-1][0] else None)
        logbook.sql(
            "UPDATE histories SET position = ?, reason = ?, linings = ?, figures = ?, checks = ?, "
            "text = ?, revision = NULL WHERE id = ?",
            *(position, reason, linings, papers["figures"], papers["checks"], papers["text"]),
            history,
        )
        logbook._set_design(history, Design.from_plain(papers["design"]))
        if summary := summaries.get(history) or logbook.design(history).summary:
            logbook._take_summary(history, summary)
    logbook._update(clutch_id, history=own[-1][0])
    return chosen


def _rebuild_events(
    logbook: Logbook, clutch_id: int, heads: list[Edit], wrong_dates: WrongDates
) -> None:
    """The lists are woven in the order of their uids, which is the same on every PC."""
    ledger = Ledger(logbook, clutch_id)
    first, *others = sorted(heads, key=lambda each: each.uid)
    ledger.events = logbook._decoded(first.value, _events.decode)
    leeways = wrong_dates.leeways(ledger.events) if others else {}
    for each in others:
        theirs = logbook._decoded(each.value, _events.decode)
        leeways = wrong_dates.leeways(theirs) | leeways
        ledger.weave(theirs, leeways)
    ledger.follow_all()
    _keeping._follow_linings(ledger, [])
    _keeping._name_machines(ledger)
    listed = [each.name for each in ledger.clutch.machines]
    for event in ledger.events:
        if event.machine == _facts.UNNAMED_MACHINE and event.machine not in listed:
            event.machine = None
        query = "SELECT 1 FROM work WHERE history = ? AND uid = ? AND withdrawn"
        if (
            event.kind != _events.RELINED
            and logbook.sql(query, event.history, event.uid).fetchone()
        ):
            event.withdrawn = True
    ledger.save()
    logbook.sql(  # a list that has been replaced is never read again
        "UPDATE edits SET value = 'null' WHERE subject = ? AND field = ? AND NOT instr(?, uid)",
        *(_facts.subject_of(clutch_id), _facts.EVENTS, " ".join(each.uid for each in heads)),
    )


def _name_all(logbook: Logbook, naming: dict[int, tuple[str, Particulars]]) -> None:
    """Of different clutches with one name, the oldest keeps it, and the others get a number."""
    wanted = {names.key(full_name(stated.customer, name)) for name, stated in naming.values()}
    spellings: dict[str, str] = {}
    for _, stated in sorted(naming.values()):
        spellings.setdefault(names.key(stated.customer), stated.customer)
    query = "SELECT clutch FROM histories GROUP BY clutch ORDER BY min(started), min(id)"
    for (clutch_id,) in logbook.sql(query).fetchall():
        name, stated = naming[clutch_id]
        stated = stated._replace(customer=spellings[names.key(stated.customer)])
        own, full, count = name, full_name(stated.customer, name), 1
        while logbook.find(taken := full_name(stated.customer, own)) or (
            count > 1 and names.key(taken) in wanted
        ):
            count += 1
            own = f"{name[: names.MAX_NAME - 5]} ({count})"
        logbook._name_it(clutch_id, own, stated)
        if count > 1:
            raise_conflict(
                *(logbook, _facts.subject_of(clutch_id), _facts.NAME),
                f"Two PCs each had another clutch named {quote(full)}, so this one got a number.",
                clutch_id,
                f"Rename it. If the two are one clutch, compare their statuses, go by the worse, "
                f"and run `slipset retire {advice.shell_word(taken)}`.",
            )


def _compare_with_model(logbook: Logbook, clutch_id: int, stated: Particulars) -> None:
    """One PC may have added a clutch to a model while another corrected that model."""
    described = stated.model and _models.text_of(logbook, stated.model)
    text = logbook.design_text(logbook.histories(clutch_id)[-1].id)
    if not (described and text):
        return
    try:
        if _sharing.is_up_to_date(composing.keys_of(text), stated.own_keys.split(), described):
            return
    except InputError:
        return
    model = advice.shell_word(stated.model)
    raise_conflict(
        *(logbook, _facts.subject_of(clutch_id), "model"),
        f"Its design is not yet that of its model {quote(stated.model)}, which another PC has "
        "corrected.",
        clutch_id,
        f"Run `slipset design-file --model {model} -o model.toml`, and `slipset calibrate` that.",
    )


def _compare_with_implement(logbook: Logbook, clutch_id: int, stated: Particulars) -> None:
    """One PC may have added a clutch to an implement while another sold that implement."""
    if logbook.sql("SELECT retired FROM clutches WHERE id = ?", clutch_id).fetchone()[0]:
        return
    rows = logbook.sql(
        "SELECT clutch, customer, implement FROM particulars JOIN clutches ON id = clutch "
        "WHERE serial_key = ?1 AND ?1 != '' AND customer_key != ?2 AND NOT retired ORDER BY key",
        *(names.key(stated.serial), names.key(stated.customer)),
    )
    for other, buyer, implement in rows.fetchall():
        owners = _edits.of_subject(logbook, _facts.subject_of(other)).get(_facts.CUSTOMER, [])
        was_theirs = names.key(stated.customer) in [names.key(each.value) for each in owners]
        if was_theirs and names.key(implement) == names.key(stated.implement):
            words = map(advice.shell_word, (logbook._name_of(clutch_id), buyer))
            raise_conflict(
                *(logbook, _facts.subject_of(clutch_id), _facts.CUSTOMER),
                f"Another PC has sold the rest of its implement to {buyer}.",
                clutch_id,
                f"Run `slipset sell {' '.join(words)}` if it went too.",
            )
