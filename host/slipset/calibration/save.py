"""From a design file to a clutch in the logbook, or to a model and all its clutches."""

from pathlib import Path
from typing import NamedTuple

from slipcore.units import METRIC
from slipset import design
from slipset.calibration import _models, _sharing
from slipset.calibration._identifying import Consent
from slipset.calibration._saving import Calibrated, Saving, save
from slipset.design._file import composing, fields, reading
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.quantities import quote

__all__ = ["Calibrated", "SavedModel", "calibrate", "model_in", "save_model"]


class SavedModel(NamedTuple):
    name: str
    is_new: bool
    corrected: list[Calibrated]  # those of its clutches that it changed
    warnings: list[str]


def calibrate(
    logbook: Logbook,
    path: Path | str,
    new_linings: bool = False,
    name: str | None = None,
    system: str = METRIC,
    *,
    replace: bool | None = None,
    another: bool = False,
) -> Calibrated:
    """Save the clutch of a design file, under `name` if given, else under the file's.

    Measurements stay in force unless the mechanics have changed or the linings are new.
    With `replace` False, no other clutch is replaced and no machine or limit is lost. With None
    that is only warned of, unless the file's customer, implement, serial or model say otherwise.
    `another` says that it is none of the clutches that it might be taken for.
    """
    path, warnings = Path(path), list[str]()
    how = Saving(str(path), str(path.resolve()), system, Consent(replace, another), new_linings)
    text, code_page = reading.text_in(path)
    keys = composing.keys_of(text, str(path))
    with logbook.transaction():
        own_keys: list[str] = []
        if (model := keys.get("model")) and not composing.description(keys):
            described = _models.find(logbook, str(model), path.parent, warnings)
            text, own_keys = _sharing.whole_file(described, keys)
        file = design.loads(text, str(path))
        file._code_page = code_page
        if file.model and composing.description(keys):
            own_keys = _sharing.agree_with_model(logbook, file, name, how, warnings)
        result = save(logbook, file, name, own_keys, how)
        saved = logbook.clutch_by_id(result.saved.id)
    return result._replace(saved=saved, warnings=[*warnings, *result.warnings])


def model_in(logbook: Logbook, path: Path | str) -> str | None:
    """The model that a file describes, if it describes no one clutch."""
    keys = composing.keys_of(reading.text_in(path)[0], str(path))
    if not composing.description(keys) or keys.keys() & {"customer", "implement", "serial"}:
        return None
    if "model" in keys and "name" not in keys:
        return _models.named(str(keys["model"]))
    is_a_clutch = "name" in keys and logbook.find(str(keys["name"]))
    return None if is_a_clutch else _models.in_file(logbook, Path(path))


def save_model(
    logbook: Logbook, path: Path | str, model: str, system: str = METRIC, *, replace: bool = False
) -> SavedModel:
    """Save a design file as a model. A correction reaches all its clutches, or none."""
    path, name = Path(path), fields.clean_name(model)
    text = composing.composed(reading.text_in(path)[0], {"name": name})
    warnings = design.derive(design.loads(text, str(path)), system).warnings
    with logbook.transaction():
        is_new = _models.text_of(logbook, name) is None
        if not replace and _models.is_superseded(logbook, name, text):
            raise InputError(
                f"{path} describes the model {quote(name)} as it was before a correction.",
                "If that correction is to be undone, add --replace.",
            )
        _models.keep(logbook, name, text, path)
        corrected = _sharing.correct(logbook, name, system, replace)
        warnings += [each for result in corrected for each in result.warnings]
        return SavedModel(_models.spelling(logbook, name), is_new, corrected, warnings)
