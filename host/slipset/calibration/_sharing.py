"""Keeps a model and its clutches in step."""

from slipset import design
from slipset.calibration import _files, _models
from slipset.calibration._identifying import Consent
from slipset.calibration._saving import Calibrated, Saving, named, save
from slipset.design import DesignFile
from slipset.design._file import composing
from slipset.design._file.composing import IDENTITY, Keys
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.logbook._particulars import full_name
from slipset.quantities import quote

_MOST_NAMED = 8


def whole_file(described: str, own: Keys) -> tuple[str, list[str]]:
    """A clutch's file from its model's and its own keys, and the names of those.

    Of its linings' thickness it need only give what was measured.
    """
    thickness = composing.keys_of(described).get("lining_thickness")
    if isinstance(thickness, dict) and isinstance(own.get("lining_thickness"), dict):
        own = own | {"lining_thickness": thickness | own["lining_thickness"]}
    return composing.composed(described, own), [k for k in own if k not in (*IDENTITY, "format")]


def agree_with_model(
    logbook: Logbook, file: DesignFile, name: str | None, how: Saving, warnings: list[str]
) -> list[str]:
    """For a file that names a model and describes it too. Returns the keys that are its own."""
    model, keys = _models.named(file.model or ""), composing.keys_of(file.text)
    described = _models.text_of(logbook, model)
    if described is None or not composing.is_described_alike(keys, described):
        own, said = named(logbook, file, name)
        itself = logbook.find(full_name(said.get("customer", ""), own))
        others = [each for each in _models.members(logbook, model) if each != itself]
        if described is not None and (others or not itself) and not how.consent.replace:
            raise InputError(
                f"{how.source} describes the model {quote(model)} otherwise than the logbook does.",
                f"To correct that model, for its {len(others)} other clutches too, add --replace. "
                "If this is another model, give it another name.",
            )
        # A clutch's machines are its implement's, so the model keeps those that it had.
        kept = composing.keys_of(described or "")
        shared = {key: kept.get(key) for key in composing.OWN if described or key == "machines"}
        _models.keep(logbook, model, composing.composed(file.text, shared))
        corrected = correct(logbook, model, how.system, bool(how.consent.replace), but=itself)
        warnings += [each for result in corrected for each in result.warnings]
        if corrected:
            warnings.append(f"The correction has reached {len(corrected)} more of that model.")
    return composing.own_keys(keys, _models.text_of(logbook, model) or "")


def correct(
    logbook: Logbook, model: str, system: str, replace: bool, but: int | None = None
) -> list[Calibrated]:
    """Save each of a model's clutches again. InputError names those that cannot take it."""
    described, corrected, refusals = _models.text_of(logbook, model) or "", [], []
    for clutch_id in _models.members(logbook, model):
        saved, own_keys = logbook._as_stored(clutch_id), logbook.particulars(clutch_id).own_keys
        text = logbook.design_text(saved.clutch.history)
        written = composing.keys_of(text)
        if clutch_id == but or is_up_to_date(written, own_keys.split(), described):
            continue
        own = {key: written.get(key) for key in own_keys.split()}
        own |= _files.as_it_stands(logbook, saved, text)
        how = Saving(saved.name, None, system, Consent(replace), in_bulk=True)
        try:
            file = design.loads(composing.composed(described, own), saved.name)
            corrected.append(save(logbook, file, None, list(own.keys() - set(IDENTITY)), how))
        except InputError as error:
            cause = error.cause if saved.name in error.cause else f"{saved.name}: {error.cause}"
            refusals.append(InputError(cause, error.next_step))
    if refusals:
        lines = [
            f"The model {quote(model)} was not corrected, for {len(refusals)} of its clutches:"
        ]
        lines += [f"  {each.cause}" for each in refusals[:_MOST_NAMED]]
        raise InputError("\n".join(lines), refusals[0].next_step)
    return corrected


def is_up_to_date(written: Keys, own_keys: list[str], described: str) -> bool:
    """Whether a clutch's file has all that it shares with its model as the model has it now."""
    of_the_model = composing.keys_of(described)
    return composing.shared(written, own_keys) == composing.shared(of_the_model, own_keys)
