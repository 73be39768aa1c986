"""A target or a limit that another PC has lowered, and that a wrench has carried here."""

from slipcore.clutch import Clutch, Machine
from slipcore.units import SLIP
from slipset.calibration._identifying import FROM_A_MERGE
from slipset.device.carrying import _machine_labels
from slipset.logbook import Logbook, SavedClutch, _edits, _facts
from slipset.logbook.clutches import _machines_json
from slipset.quantities import quote, show

_FIGURES = "figures"


def note_figures(logbook: Logbook, wrench: str, held: Clutch) -> None:
    """What the wrench holds now, so that a change by another PC can be told later."""
    figures = [[each.target, each.limit] for each in held.machines]
    _edits.say(logbook, _subject(wrench, held.history), _FIGURES, figures)


def take_lower_figures(logbook: Logbook, wrench: str, held: Clutch) -> list[str]:
    """The lower stands, as in a merge. Returns a warning for each machine that has changed.

    Figures that the wrench held when this logbook last saw it are the logbook's to replace.
    """
    clutch_id = logbook._clutch_with(held.history)
    assert clutch_id is not None
    saved, warnings = logbook._as_stored(clutch_id), []
    had = _figures_seen(logbook, wrench, clutch_id, held.history)
    for theirs, own in _pairs(saved, held):
        if own is None or (theirs.target, theirs.limit) in had:
            continue
        if theirs.target < own.target or _lifted(theirs, own):
            own.limit = min(filter(None, (own.limit, theirs.limit)), default=None)
            own.target = min(filter(None, (own.target, theirs.target, own.limit)))
            limit = f" and a limit of {show(SLIP, own.limit)}" if own.limit else ""
            warnings.append(
                f"{saved.name}: the wrench has lower figures for {quote(own.name)}, perhaps from "
                f"another PC. This logbook now has a target of {show(SLIP, own.target)}{limit}. "
                "If that is wrong, run `slipset calibrate --replace` on its design file."
            )
    if warnings:
        with logbook.transaction():
            _facts.note(logbook, clutch_id)  # so that the higher figures stay on record
            logbook._settle(clutch_id)
            machines = _machines_json(saved.clutch.machines)
            logbook._update(clutch_id, machines=machines, file=FROM_A_MERGE)
            _facts.note(logbook, clutch_id)
    return warnings


def _subject(wrench: str, history: int) -> str:
    return f"held {history} on {wrench}"


def _figures_seen(
    logbook: Logbook, wrench: str, clutch_id: int, history: int
) -> list[tuple[int, int | None]]:
    """Each target and limit that the wrench was last seen to hold for this history."""
    if noted := _edits.of_subject(logbook, _subject(wrench, history)).get(_FIGURES):
        return [(target, limit) for target, limit in _edits.heads(noted)[-1].value]
    if not logbook.known_logs(wrench):
        return []
    # An earlier release kept no note, so they may be any that the clutch has had.
    found = []
    for field, edits in _edits.of_subject(logbook, _facts.subject_of(clutch_id)).items():
        if field.startswith(_facts.MACHINE):
            stated = [each.value for each in edits if each.value]
            found += [(target, limit) for _, target, limit in stated]
    return found


def lifts_a_limit(saved: SavedClutch, held: Clutch) -> bool:
    return any(_lifted(was, now) for was, now in _pairs(saved, held))


def warnings(saved: SavedClutch, held: Clutch) -> list[str]:
    return [
        f"{saved.name}: the wrench had {what}, and now has a higher one or none. Make sure that "
        "this PC's design file is the latest."
        for _, what in _rising(saved, held)
    ]


def _rising(saved: SavedClutch, held: Clutch) -> list[tuple[Machine, str]]:
    """The wrench's machines that would lose a limit, or get a higher limit or target."""
    found = []
    for was, now in _pairs(saved, held):
        if was.limit and _lifted(was, now):
            found.append((was, f"a limit of {show(SLIP, was.limit)} for {was.name}"))
        if now and now.target > was.target:
            found.append((was, f"a target of {show(SLIP, was.target)} for {was.name}"))
    return found


def _pairs(saved: SavedClutch, held: Clutch) -> list[tuple[Machine, Machine | None]]:
    """Each of the wrench's machines, with the logbook's of that label."""
    labels = _machine_labels(saved.clutch.machines)
    own = {labels[each.name]: each for each in saved.clutch.machines}
    return [(each, own.get(each.name)) for each in held.machines]


def _lifted(was: Machine, now: Machine | None) -> bool:
    return bool(was.limit and not (now and now.limit and now.limit <= was.limit))
