"""Keeps a flash from undoing a target or a limit that another PC has lowered."""

from slipcore.clutch import Clutch, Machine
from slipcore.units import SLIP
from slipset.device.carrying import _machine_labels
from slipset.errors import InputError
from slipset.logbook import Logbook, SavedClutch, _edits, _facts
from slipset.quantities import quote, show


def refuse_raising(logbook: Logbook, saved: SavedClutch, held: Clutch) -> None:
    """Figures that this logbook has had, and has raised since, are its own to replace.

    A machine that the logbook lacks altogether is only warned of.
    """
    edits = _edits.of_subject(logbook, _facts.subject_of(saved.id))
    earlier = [
        tuple(edit.value[1:])
        for field, each in edits.items()
        for edit in each
        if field.startswith(_facts.MACHINE) and edit.value
    ]
    listed = _machine_labels(saved.clutch.machines).values()
    for machine, what in _rising(saved, held):
        if machine.name in listed and (machine.target, machine.limit) not in earlier:
            raise InputError(
                f"For {quote(saved.name)} the wrench has {what}, and this logbook has a higher "
                "one or none. Another PC may have lowered it. Nothing was flashed.",
                "Run `slipset backup` on that PC and `slipset merge` here. If this PC's figure is "
                "the right one, add --replace.",
            )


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
