"""A clutch's design file, as the logbook gives it back."""

import sqlite3
from contextlib import suppress
from pathlib import Path

from slipcore.clutch import Machine
from slipcore.design import CONTACT, UNMEASURED
from slipset import design
from slipset.calibration import _models
from slipset.design._file import composing
from slipset.design._file.composing import Keys
from slipset.design._file.templates import require_new, write_new
from slipset.errors import InputError
from slipset.logbook import Logbook, SavedClutch
from slipset.logbook._particulars import STATED, own_name
from slipset.quantities import from_fixed, quote


def design_file(logbook: Logbook, name: str) -> str:
    """The file that it was saved from, with the name, customer and machines that it has now."""
    saved = logbook._as_stored(logbook.clutch_id(name))
    text = logbook.design_text(saved.clutch.history) or _as_a_wrench_knew_it(saved)
    written, now = composing.keys_of(text), as_it_stands(logbook, saved, text)
    if all(str(written.get(key, "")) == str(value) for key, value in now.items()):
        return text
    return composing.composed(text, now)


def model_file(logbook: Logbook, model: str) -> str:
    name = _models.require_known(logbook, model)
    return composing.composed(_models.text_of(logbook, name) or "", {"model": name})


def write(logbook: Logbook, path: Path, text: str, clutch: str | None) -> None:
    """To a new file. An edit of that is then an edit of the clutch's own file."""
    require_new(path)
    write_new(path, text.replace("\r\n", "\n"))
    with suppress(sqlite3.OperationalError):  # the logbook may only be read
        if clutch:
            logbook._update(logbook.clutch_id(clutch), file=str(path.resolve()))


def as_it_stands(logbook: Logbook, saved: SavedClutch, text: str) -> Keys:
    """The keys that say which clutch it is, and any others on which `text` is out of date."""
    stated = logbook.particulars(saved.id)
    keys: Keys = {"name": own_name(stated.customer, saved.name)}
    keys |= {key: getattr(stated, key) for key in STATED}
    try:
        drawn = design.derive(design.loads(text))
    except InputError:  # saved by an earlier release, which asked less of a file
        return keys
    if list(map(vars, drawn.machines)) != list(map(vars, saved.clutch.machines)):
        keys["machines"] = list(map(_machine, saved.clutch.machines))
    if drawn.service_days != saved.service_days:
        keys["service_interval"] = f"{saved.service_days} days"
    return keys


def _machine(machine: Machine) -> Keys:
    torques = {"target": machine.target, "limit": machine.limit}
    written = {key: _torque(value) for key, value in torques.items() if value}
    return {"name": machine.name} | written


def _torque(value: int) -> str:
    """Four decimals, since three could be read as thousands."""
    return f"{from_fixed(value):.4f}".removesuffix(".0000") + " Nm"


def _as_a_wrench_knew_it(saved: SavedClutch) -> str:
    known = saved.clutch.design
    bare = not (known.rated or known.makers_setting or known.least_length)
    if not (bare and known.use == UNMEASURED and known.origin == CONTACT and known.nuts):
        raise InputError(
            f"{quote(saved.name)} came from a wrench, which carries no design file.",
            "Run `slipset backup` on the PC that saved it, and `slipset merge` here.",
        )
    return f'name = "unnamed"\nkind = "{known.kind}"\nnuts = {known.nuts}\n'
