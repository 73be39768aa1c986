"""Link frames: one line of printable ASCII each (docs/developer/link.md).

A frame opens with `#`, so a board sitting at the REPL takes it for a comment.
"""

import json
from binascii import b2a_base64, crc32

from slipcore.seal import stamp, unseal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

VERSION = 1
REQUEST = b"#slip>"
REPLY = b"#slip<"
MAX_REQUEST = 1024
MAX_REPLY = 8192


class Frame:
    def __init__(self, number: int, message: "dict[str, Any]", version: int = VERSION) -> None:
        self.number = number  # a reply repeats its request's
        self.message = message
        self.version = version

    def encode(self, marker: bytes) -> bytes:
        """The leading newline ends whatever noise came before. Bytes in `data` go as base64."""
        parts = [marker + f"{self.version} {self.number} ".encode()] + _json(self.message)
        crc = 0
        for part in parts:
            crc = crc32(part, crc)
        return b"".join([b"\n"] + parts + [stamp(crc), b"\n"])

    @staticmethod
    def decode(line: bytes, marker: bytes) -> "Frame | None":
        """The frame in a line, after any noise; None if there is no whole one."""
        line = line.rstrip()
        start = line.find(marker)
        while start >= 0:
            try:
                version, number, text = unseal(line[start:])[len(marker) :].split(b" ", 2)
                message = json.loads(text)
                if isinstance(message, dict):
                    return Frame(int(number), message, int(version))
            except ValueError:
                pass
            start = line.find(marker, start + 1)
        return None


def _json(message: "dict[str, Any]") -> list[bytes]:
    """Base64 needs no escaping, and a Pico's json.dumps takes 25 ms to find that out."""
    if not isinstance(message.get("data"), bytes):
        return [json.dumps(message, separators=(",", ":")).encode()]
    rest = dict(message)
    data = b2a_base64(rest.pop("data"), newline=False)  # type: ignore[call-arg, unused-ignore]
    return [b'{"data":"', data, b'",' + _json(rest)[0][1:] if rest else b'"}']
