"""Saves one clutch from its whole design file."""

from typing import Any, NamedTuple

from slipcore.design import Design
from slipcore.measurement import ADOPTED
from slipcore.units import METRIC
from slipset import design
from slipset._design_checks import failed
from slipset.calibration import _identifying, _models
from slipset.calibration._identifying import Consent
from slipset.design import DesignFile
from slipset.design._file import composing
from slipset.errors import InputError
from slipset.logbook import Logbook, Particulars, SavedClutch, names
from slipset.logbook._particulars import STATED, full_name, own_name
from slipset.logbook.mechanics import same_mechanics


class Calibrated(NamedTuple):
    saved: SavedClutch
    # "first", "new_design", "new_linings", "resumed"; None if the old one goes on
    new_history: str | None
    warnings: list[str]
    left: int = 0  # how many adopted measurements stayed behind in the history before

    @property
    def failed_checks(self) -> list[str]:
        return [
            f"{each['name']} ({each['case']})" if each.get("case") else each["name"]
            for each in failed(self.saved.checks)
        ]


class Saving(NamedTuple):
    """How one design file, or one row of a sheet, is to be saved."""

    source: str  # what a message calls it
    file: str | None  # where it is; None if the logbook wrote it
    system: str = METRIC
    consent: Consent = Consent()
    new_linings: bool = False
    in_bulk: bool = False  # a clutch that has not changed is left alone, and none is unretired


def save(
    logbook: Logbook, file: DesignFile, name: str | None, own_keys: list[str], how: Saving
) -> Calibrated:
    """`saved` is the clutch as stored, with nothing from its siblings."""
    derived = design.derive(file, how.system)
    name, said = named(logbook, file, name)
    stated = Particulars()._replace(**said)
    known = _identifying.clutch_meant(logbook, name, stated, derived, how.consent)
    old, warnings = logbook._as_stored(known) if known else None, []
    if old:
        before = logbook.particulars(old.id)
        stated = before._replace(**said)
        warnings = _identifying.changes(
            *(logbook, old, stated, derived), file=how.file, system=how.system, consent=how.consent
        )
        if before.model and "model" not in said:
            stated = _still_of_its_model(logbook, old, file, stated, warnings)
    if "model" in said:
        stated = stated._replace(own_keys=" ".join(sorted(own_keys)))
    if old and how.in_bulk and _is_unchanged(logbook, old, stated, derived):
        return Calibrated(old, None, [])
    name = own_name(stated.customer, name)
    if old and stated.customer != before.customer:
        with logbook._editing(old.id, []):
            logbook._name_it(old.id, name, stated)
    saved, new_history = logbook.save_design(
        full_name(stated.customer, name),
        derived.design,
        derived.machines,
        derived.service_days,
        figures=derived.figures,
        checks=derived.checks,
        text=derived.text,
        new_linings=how.new_linings,
        alike=_alike(logbook, known, derived.text, derived.design) if known else [],
        particulars=stated,
        into_use=not how.in_bulk,
    )
    if how.file:
        logbook._update(saved.id, file=how.file)
    warnings += [] if old else _identifying.doubts(logbook, saved.id)
    adopted = [each for each in (old.clutch.measurements if old else []) if each.state == ADOPTED]
    # A model's warnings are given once, when it is saved.
    of_the_file = [] if how.file is None else derived.warnings
    return Calibrated(
        saved, new_history, of_the_file + warnings, left=len(adopted) if new_history else 0
    )


def named(logbook: Logbook, file: DesignFile, name: str | None) -> tuple[str, dict[str, Any]]:
    """The clutch's own name, and the particulars that are stated, in the logbook's spelling."""
    said = {key: getattr(file, key) for key in STATED if getattr(file, key) is not None}
    name = names.tidy(file.name if name is None else name)
    customer, slash, _ = name.partition("/")
    if slash and not logbook.find(name) and logbook._spelling_of(customer):
        said.setdefault("customer", customer)
    if said.get("customer"):
        said["customer"] = logbook._spelling_of(said["customer"]) or said["customer"]
        name = own_name(said["customer"], name)
    if said.get("model"):
        said["model"] = _models.spelling(logbook, _models.named(said["model"]))
    return name, said


def _still_of_its_model(
    logbook: Logbook, old: SavedClutch, file: DesignFile, stated: Particulars, warnings: list[str]
) -> Particulars:
    """For a file that no longer names the model that its clutch has."""
    keys, described = composing.keys_of(file.text), _models.text_of(logbook, stated.model) or ""
    if composing.is_described_alike(keys, described):
        return stated._replace(own_keys=" ".join(composing.own_keys(keys, described)))
    warnings.append(f"{old.name} now has its own design, and has left the model {stated.model}.")
    return stated._replace(model="", own_keys="")


def _is_unchanged(
    logbook: Logbook, old: SavedClutch, stated: Particulars, new: design.Derived
) -> bool:
    same = list(map(vars, old.clutch.machines)) == list(map(vars, new.machines))
    same = same and stated == logbook.particulars(old.id) and old.service_days == new.service_days
    return same and logbook.design_text(old.clutch.history) == new.text


def _alike(logbook: Logbook, clutch_id: int, text: str, new: Design) -> list[int]:
    """Histories whose file has these mechanics, however an earlier release drew its line."""

    def alike(history: int) -> bool:
        old = logbook.design_text(history)
        if not old or old == text:
            return bool(old)
        try:
            drawn = design.derive(design.loads(old)).design
        except InputError:
            return False
        return not same_mechanics(logbook.design(history), drawn) and same_mechanics(drawn, new)

    histories = logbook.histories(clutch_id)
    return [
        each.id for each in histories if each.linings == histories[-1].linings and alike(each.id)
    ]
