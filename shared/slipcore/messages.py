"""The requests a wrench answers, and the codes it refuses them with (docs/developer/link.md).

No request can be applied twice: each states the result it wants, and those that replace a
clutch name the checksum of the one they replace.
"""

from binascii import a2b_base64, b2a_base64

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Goes up when a clutch gains fields, or when a line is computed differently. The wrench states it
# in `hello` and the PC in `clutches` and `commit`. The first release, which states none, is 1.
RULES = 3

CHUNK = 480  # bytes of a clutch in one frame
LONG_CHUNK = 4 * CHUNK  # the same, for a `read` that asks for `long`
MAX_DATA = 4080  # the most bytes of a clutch or of records in one reply
PAGE = 8  # clutches listed in one frame

# Request: its fields, and whether it must wait until no procedure is running.
REQUESTS: "dict[str, tuple[dict[str, type], bool]]" = {
    "hello": ({}, False),
    "clock": ({"time": int}, False),
    "status": ({}, False),
    "clutches": ({"first": int}, False),
    "read": ({"slot": int, "offset": int}, False),
    "stage": ({"offset": int, "data": str}, True),
    "commit": ({"slot": int, "size": int, "crc": int, "replaces": int}, True),
    "remove": ({"slot": int, "replaces": int}, True),
    "events": ({"slot": int}, False),
    "tell": ({"slot": int, "size": int, "crc": int, "replaces": int}, True),
    "records": ({"log": str, "first": int, "count": int}, False),
    "slips": ({"uid": str}, False),
    "relined": ({"after": int, "offset": int}, False),
    "forget": ({"number": int, "history": int}, True),
    "roster": ({}, False),
    "set_roster": ({"size": int, "crc": int}, True),
    "release": ({"log": str, "next": int}, True),
    "options": ({}, False),
    "configure": ({"changes": dict}, True),
    "raw": ({}, True),
    "maintenance": ({}, True),
}

BAD_VERSION = "version"
UNKNOWN = "unknown"
INVALID = "invalid"
BUSY = "busy"
CHANGED = "changed"
INCOMPLETE = "incomplete"
STORAGE = "storage"


class Refusal(Exception):
    """Raised with one of the codes above, which the reply carries as `error`."""


def check_request(message: "dict[str, Any]") -> bool:
    """Raises Refusal unless the request is well formed. Returns whether it needs an idle wrench."""
    op = message.get("op")
    if not isinstance(op, str) or op not in REQUESTS:
        raise Refusal(UNKNOWN)
    fields, needs_idle = REQUESTS[op]
    for name, kind in fields.items():
        if not isinstance(message.get(name), kind):
            raise Refusal(INVALID)
        if kind is int and not 0 <= message[name] <= 0xFFFFFFFF:
            raise Refusal(INVALID)
    return needs_idle


def to_text(data: bytes) -> str:
    return b2a_base64(data).decode().rstrip()


def from_text(text: str) -> bytes:
    return a2b_base64(text.encode())
