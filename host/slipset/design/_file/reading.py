"""Reads a design file, and says what is wrong with it in the file's own terms."""

import difflib
import re
import tomllib
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from slipset._as_written import plain_spaces
from slipset.design._file.direction import WHICH_KIND
from slipset.design._file.fields import Section
from slipset.design._file.file import FORMAT, DesignFile
from slipset.design._file.problem import Problem
from slipset.design._file.spelling import respell
from slipset.errors import InputError
from slipset.quantities import quote
from slipset.textfile import decode, read_bytes

MAX_BYTES = 32_768
_MAX_FAULTS = 8
_Root = TypeVar("_Root", bound=Section)
_Place = tuple[int | str, ...]
# What a line that is not TOML looks like, and how to mend it.
_SYNTAX_HINTS = (
    (r"[“”„‘’]", 'Use straight quotes: "170 mm".'),
    (r'[0-9]""', 'Write inches as in: "1 3/32 in".'),
    (r"^\w+( \w+)+ *=", 'Join the words of a key with _, as in spring_length = "33 mm".'),
    (r"^[\w ]+:", "Write = in place of the colon: nuts = 8."),
    (r"=\s*[0-9]+,[0-9]+\s*(#|$)", "Write a plain number with a decimal point: 0.42."),
    (r"=\s*[^\s\"'\[{]", 'Put words, and numbers with a unit, in quotes: "170 mm".'),
)


def load(path: str | Path) -> DesignFile:
    """Raises InputError, naming every fault that it finds."""
    text, code_page = text_in(path)
    file = loads(text, str(path))
    file._code_page = code_page
    return file


def text_in(path: str | Path) -> tuple[str, str | None]:
    """With the code page that had to be guessed, if any."""
    return decode(read_bytes(path, MAX_BYTES), str(path))


def loads(text: str, source: str = "The design file") -> DesignFile:
    data = _toml(text, source)
    if "mandrels" in data:
        raise InputError(
            f"{source} describes a test fixture, not a clutch.", "Run `slipset fixture` on it."
        )
    try:
        data = respell(data)
        if "model" in data and "kind" not in data:
            raise Problem(
                f"it takes its design from the model {quote(data['model'])}.",
                "Run this command on that model's file, or on the whole file that `slipset "
                "design-file` gives. If it is to describe the model, add its kind.",
            )
        file = _validated(DesignFile, data, source)
    except Problem as problem:
        raise InputError(f"{source}: {problem.cause}", problem.next_step) from None
    file._text = text
    return file


def read_as(model: type[_Root], path: str | Path) -> _Root:
    """Another sort of file, with the same quantities and the same messages."""
    text, _ = text_in(path)
    return _validated(model, _toml(text, str(path)), str(path))


def _validated(model: type[_Root], data: dict[str, Any], source: str) -> _Root:
    version = data.get("format")
    if isinstance(version, int) and version > FORMAT:
        raise InputError(
            f"{source} is in format {quote(version)}, and this slipset reads format {FORMAT}.",
            "Update slipset.",
        )
    try:
        return model.model_validate(data)
    except ValidationError as error:
        faults = _faults(model, error.errors())
    if len(faults) == 1:
        raise InputError(f"{source}: {faults[0][0]}", faults[0][1])
    lines = [f"{source} has {len(faults)} faults:"]
    lines += [f"  {cause} {step}" for cause, step in faults[:_MAX_FAULTS]]
    raise InputError("\n".join(lines), "Correct these, and run the command again.")


def _toml(text: str, source: str) -> dict[str, Any]:
    text = plain_spaces(text)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line ([0-9]+)", str(error))
        lines = text.rstrip().split("\n")
        number = min(int(place[1]), len(lines)) if place else len(lines)
        line = lines[number - 1].strip()
        if re.fullmatch(r"\[(points?|machines?)\]", line.partition("#")[0].strip()):
            hint = "Start each of several entries with double brackets, as in [[points]]."
        elif re.search("overwrite|twice|redefine", str(error)):
            hint = "It is in the file twice: remove one."
        else:
            hints = (hint for pattern, hint in _SYNTAX_HINTS if re.search(pattern, line))
            hint = next(hints, 'Each line is a [section], a # comment, or key = "value".')
        raise InputError(f"{source}, line {number}, is not TOML: {quote(line)}", hint) from None


def _faults(model: type[Section], errors: list[ErrorDetails]) -> list[tuple[str, str]]:
    """Cause and next step for each error. A misspelt key is not also reported as missing."""
    faults, meant = [], set()
    for error in sorted(errors, key=lambda each: each["type"] != "extra_forbidden"):
        place, key = error["loc"], _dotted(error["loc"])
        problem = error.get("ctx", {}).get("error")
        if error["type"] == "extra_forbidden":
            guess, step = _suggest(model, place)
            meant.add((*place[:-1], guess))
            faults.append((f"{quote(key)} is not a known key.", step))
        elif error["type"] == "missing":
            if place not in meant:
                step = f"Add {place[-1]} {_where(place[:-1])}."
                faults.append(
                    (f"{key} is missing.", f"{step} {WHICH_KIND}" if key == "kind" else step)
                )
        elif isinstance(problem, InputError):
            faults.append((f"{key}: {problem.cause}" if key else problem.cause, problem.next_step))
        else:
            faults.append((f"{key} has the wrong form.", _form(model, place, error["type"])))
    return faults


def _dotted(place: _Place) -> str:
    parts = [f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in place]
    return "".join(parts).removeprefix(".")


def _where(section: _Place) -> str:
    if not section:
        return "above the first section"
    return f"under [{section[0]}]" if len(section) == 1 else f"under [[{section[0]}]]"


def section_named(key: int | str, model: type[Section] = DesignFile) -> type[Section] | None:
    field = model.model_fields.get(str(key))
    types = (field.annotation, *get_args(field.annotation)) if field else ()
    found = (each for each in types if isinstance(each, type) and issubclass(each, Section))
    return next(found, None)


def _suggest(model: type[Section], place: _Place) -> tuple[str | None, str]:
    key = str(place[-1])
    known = list(
        ((section_named(place[0], model) if len(place) > 1 else None) or model).model_fields
    )
    if key in model.model_fields and not section_named(key, model):
        return None, f"Move {key} {_where(())}."
    close = difflib.get_close_matches(key.lower()[:60], known, n=1, cutoff=0.7)
    if close:
        return close[0], f"Did you mean {close[0]}?"
    for name in model.model_fields:
        section = section_named(name, model)
        if section and key in section.model_fields and len(place) == 1:
            return None, f"Move {key} into its section, such as [{name}]."
    return None, f"The keys here are {', '.join(known)}."


def _form(model: type[Section], place: _Place, error_type: str) -> str:
    if error_type.startswith("bool"):
        return f"Write {place[-1]} = true or false."
    if not section_named(place[0], model):
        return 'Write a list, as in speeds = ["540 rpm"].'
    if error_type == "tuple_type" or len(place) > 1:
        return f"Start each entry with a line [[{place[0]}]], in double brackets."
    return f"Write a line [{place[0]}], with its keys below it."
