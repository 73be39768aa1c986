"""Clutch models: one design file that many clutches share."""

from pathlib import Path

from slipcore.measurement import ADOPTED
from slipset.design._file import composing, reading
from slipset.errors import InputError
from slipset.logbook import Logbook, _edits, names
from slipset.quantities import quote

TEXT, NAME = "text", "name"


def subject_of(model: str) -> str:
    return f"model {names.key(model)}"


def listed(logbook: Logbook) -> list[str]:
    return [_edits.value(logbook, each, NAME) for each in _edits.subjects(logbook, "model")]


def spelling(logbook: Logbook, model: str) -> str:
    return str(_edits.value(logbook, subject_of(model), NAME) or model)


def text_of(logbook: Logbook, model: str) -> str | None:
    text: str | None = _edits.value(logbook, subject_of(model), TEXT)
    return text


def members(logbook: Logbook, model: str) -> list[int]:
    """Retired ones too."""
    query = "SELECT clutch FROM particulars WHERE model_key = ? ORDER BY customer_key, name_key"
    return [each for (each,) in logbook.sql(query, names.key(model))]


def counts(logbook: Logbook, model: str) -> tuple[int, int]:
    """How many of its clutches are in use, and how many of those have an adopted check."""
    in_use, measured = logbook.sql(
        "SELECT count(*), total(EXISTS (SELECT 1 FROM measurements WHERE history = c.history "
        "AND state = ? AND slip > 0)) FROM particulars JOIN clutches c ON id = clutch "
        "WHERE model_key = ? AND NOT retired",
        *(ADOPTED, names.key(model)),
    ).fetchone()
    return in_use, int(measured)


def keep(logbook: Logbook, model: str, text: str, file: Path | None = None) -> None:
    """`file` is remembered on this PC, so that calibrating it again corrects the model."""
    bare = composing.without(text, frozenset(composing.IDENTITY))
    _edits.say(logbook, subject_of(model), NAME, spelling(logbook, model))
    _edits.say(logbook, subject_of(model), TEXT, bare)
    if file:
        logbook.set_preference(f"model in {file.resolve()}", model)


def in_file(logbook: Logbook, file: Path) -> str | None:
    """The model that was saved from this file."""
    return logbook.preference(f"model in {file.resolve()}")


def is_superseded(logbook: Logbook, model: str, text: str) -> bool:
    """Whether the model has been described so before, and has been corrected since."""
    wanted = composing.shared(composing.keys_of(text), [])
    versions = _edits.of_subject(logbook, subject_of(model)).get(TEXT, [])
    every = [composing.shared(composing.keys_of(each.value), []) for each in versions]
    current = composing.shared(composing.keys_of(text_of(logbook, model) or ""), [])
    return wanted != current and wanted in every


def named(model: str) -> str:
    """The model that a key or a cell means, which may be the name of its file."""
    return names.tidy(Path(model).stem if model.lower().endswith(".toml") else model)


def find(logbook: Logbook, model: str, folder: Path, warnings: list[str]) -> str:
    """The model's text. One that the logbook lacks is saved from its file in `folder`."""
    name, file = named(model), _file_of(model, folder)
    known = text_of(logbook, name)
    if file is None and known is None:
        raise _unknown(logbook, name)
    text = reading.load(file).text if file else ""
    if file and known is None:
        keep(logbook, names.checked(named(file.name)), text, file)
        return text_of(logbook, name) or ""
    in_the_file, stored = (composing.shared(composing.keys_of(e), []) for e in (text, known or ""))
    if file and in_the_file != stored:
        warnings.append(
            f"{file} differs from the logbook's model {quote(name)}, and was not used. If the file "
            f"is right, run `slipset calibrate` on it with --model {quote(name)}."
        )
    return known or ""


def require_known(logbook: Logbook, model: str) -> str:
    """Returns its name as the logbook spells it."""
    if text_of(logbook, model) is None:
        raise _unknown(logbook, model)
    return spelling(logbook, model)


def _file_of(model: str, folder: Path) -> Path | None:
    """It must describe a clutch: a file that only names this model may have its name."""
    file = folder / (model if model.lower().endswith(".toml") else f"{model}.toml")
    try:
        if not file.is_file():  # letter case counts on some systems only
            alike = [e for e in file.parent.iterdir() if names.key(e.name) == names.key(file.name)]
            if len(alike) != 1:
                return None
            (file,) = alike
    except (OSError, ValueError):
        return None
    text, _ = reading.text_in(file)
    return file if composing.description(composing.keys_of(text, str(file))) else None


def _unknown(logbook: Logbook, model: str) -> InputError:
    step = f"Describe it in a design file, and run `slipset calibrate FILE --model {quote(model)}`."
    if near := names.nearest(model, listed(logbook)):
        step = f"Did you mean {' or '.join(map(quote, near))}? If not: {step[0].lower()}{step[1:]}"
    return InputError(f"The logbook has no model named {quote(model)}.", step)
