"""The roster: the workshop's mechanics, and which clutches share an implement.

It only shapes the menus. A wrench without one, or with a damaged one, lists every clutch singly.

docs/developer/storage.md has the details.
"""

import json
from binascii import crc32

from slipcore.messages import INCOMPLETE, MAX_DATA, Refusal
from wrench.store import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_PATH = files.DATA + "/roster"


def write(body: bytes, crc: int) -> None:
    if crc32(body) != crc or len(body) > MAX_DATA:
        raise Refusal(INCOMPLETE)
    files.write(_PATH, body)


def read() -> bytes:
    try:
        return files.read(_PATH) or b""
    except ValueError:
        return b""


def load(key: str) -> "list[Any]":
    """Its `mechanics`, each [label, code], or its `implements`, each [label, clutches' labels]."""
    try:
        plain = json.loads(read())
        if plain["format"] == files.FORMAT:
            return [[str(name), value] for name, value in plain[key]]
    except (ValueError, KeyError, TypeError):
        pass
    return []
