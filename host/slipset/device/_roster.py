"""The roster that a wrench is given: the mechanics, the implements, and its labels' full names."""

import json
import zlib
from base64 import b64decode, b64encode
from binascii import crc32
from contextlib import suppress
from typing import Any

from slipcore import messages
from slipset.device._labels import implement_label
from slipset.device.carrying import label
from slipset.device.wrench import Refused, Slot, Wrench
from slipset.errors import InputError
from slipset.fleet import _crew
from slipset.logbook import Logbook, names
from slipset.logbook._particulars import own_name, particular

_FORMAT = 1
_MOST_UNPACKED = 50_000
# A download does without a roster that is missing, damaged or of a later release.
_UNREADABLE = (ValueError, KeyError, TypeError, AttributeError, zlib.error, InputError)


def take_mechanics(wrench: Wrench, logbook: Logbook) -> None:
    """Another PC may have listed them."""
    with suppress(*_UNREADABLE):
        for name, code in _decoded(wrench)["mechanics"]:
            _crew.hear_of_mechanic(logbook, int(code), particular("mechanic", name))


def full_names(wrench: Wrench) -> dict[str, tuple[str, str]]:
    """The customer and the name of each label that has a customer."""
    with suppress(*_UNREADABLE):
        packed = b64decode(_decoded(wrench)["names"])
        listed = json.loads(zlib.decompressobj().decompress(packed, _MOST_UNPACKED))
        return {
            shown: (particular("customer", customer), names.checked(name))
            for shown, (customer, name) in listed.items()
        }
    return {}


def give(wrench: Wrench, logbook: Logbook, slots: list[Slot]) -> None:
    """Firmware that keeps no roster is given none."""
    held, roster = _read(wrench), for_wrench(logbook, slots)
    is_empty = not (held or roster["mechanics"] or roster["implements"] or roster["names"])
    data = _encoded(roster)
    if len(data) > messages.MAX_DATA:
        data = _encoded(roster | {"names": ""})
    if held not in (None, data) and not is_empty:
        wrench._stage(data)
        wrench.request("set_roster", size=len(data), crc=crc32(data))


def for_wrench(logbook: Logbook, slots: list[Slot]) -> dict[str, Any]:
    """The wrench does not read `names`, so they are packed: one string costs its heap least."""
    mechanics: dict[str, int] = {}
    for code, name in _crew.mechanics(logbook).items():
        mechanics[label(name, list(mechanics))] = code
    groups: dict[tuple[str, str, str], list[Any]] = {}
    named = {}
    for slot in sorted(slots, key=lambda each: each.name):
        for clutch_id in logbook._clutches_with([slot.history]):
            stated = logbook.particulars(clutch_id)
            if key := stated.implement_key():
                groups.setdefault(key, [stated, []])[1].append(slot.name)
            if stated.customer:
                own = own_name(stated.customer, logbook._name_of(clutch_id))
                named[slot.name] = [stated.customer, own]
    several = [each for _, each in sorted(groups.items()) if len(each[1]) > 1]
    every = [stated for stated, _ in several]
    return {
        "format": _FORMAT,
        "mechanics": list(mechanics.items()),
        "implements": [[implement_label(stated, every), labels] for stated, labels in several],
        "names": b64encode(zlib.compress(_encoded(named))).decode() if named else "",
    }


def _read(wrench: Wrench) -> bytes | None:
    """None if its firmware keeps no roster."""
    try:
        return messages.from_text(wrench.request("roster")["data"]) if wrench.has_events else None
    except Refused as refusal:
        if refusal.code != messages.UNKNOWN:
            raise
        return None


def _decoded(wrench: Wrench) -> dict[str, Any]:
    plain: dict[str, Any] = json.loads(_read(wrench) or b"{}")
    return plain if plain["format"] == _FORMAT else {}


def _encoded(plain: object) -> bytes:
    return json.dumps(plain, separators=(",", ":")).encode()
