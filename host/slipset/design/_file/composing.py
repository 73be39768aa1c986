"""A clutch's design file, put together from its model's and the keys that are its own."""

from functools import lru_cache
from typing import Any

import tomlkit

from slipset._as_written import plain_spaces
from slipset.design._file.reading import _toml
from slipset.design._file.spelling import _TOP_KEYS, _renamed
from slipset.errors import InputError

Keys = dict[str, Any]

IDENTITY = ("name", "customer", "implement", "serial", "position", "notes", "model")
# What may differ between the clutches of one model. Any other key describes the model.
OWN = (*IDENTITY, "machines", "tolerance", "service_interval", "lining_thickness")


def keys_of(text: str, source: str = "The design file") -> Keys:
    """Its top-level keys, each under its usual spelling."""
    return _renamed(_toml(text, source), _TOP_KEYS)


def description(keys: Keys) -> Keys:
    """Those that say what the clutch is. It is empty in a file that only names a model."""
    return {key: value for key, value in keys.items() if key not in (*OWN, "format")}


def is_described_alike(keys: Keys, model_text: str) -> bool:
    return description(keys) == description(keys_of(model_text))


def own_keys(keys: Keys, model_text: str) -> list[str]:
    """The names of those in which a clutch's whole file differs from its model's."""
    of_the_model = keys_of(model_text)
    return sorted(key for key in OWN[len(IDENTITY) :] if keys.get(key) != of_the_model.get(key))


def shared(keys: Keys, own: list[str]) -> Keys:
    """Those that a clutch has from its model."""
    return {key: value for key, value in keys.items() if key not in (*IDENTITY, *own)}


def composed(text: str, own: Keys) -> str:
    """The file `text`, with its comments, but with these keys in place of its own and its name."""
    body = without(text, frozenset({*own, *IDENTITY}))
    given = {key: value for key, value in own.items() if value not in ("", [], None)}
    tables = {key: value for key, value in given.items() if isinstance(value, dict | list)}
    above = tomlkit.dumps({key: value for key, value in given.items() if key not in tables})
    below = tomlkit.dumps(tables)
    return "\n\n".join(part.strip("\n") for part in (above, body, below) if part.strip()) + "\n"


@lru_cache(maxsize=64)  # a fleet sheet asks for each of its models thousands of times
def without(text: str, keys: frozenset[str]) -> str:
    try:
        document = tomlkit.parse(plain_spaces(text).replace("\r\n", "\n"))
    except (ValueError, RecursionError) as error:
        raise InputError(f"The design file cannot be rewritten: {error}.", "Simplify it.") from None
    written = list(document)
    for key, meant in zip(written, _renamed(dict.fromkeys(written), _TOP_KEYS), strict=True):
        if meant in keys:
            del document[key]
    return tomlkit.dumps(document)
