"""A clutch whose measurements would not fit the heap. Loaded only when one is met.

Its file is read one measurement at a time. The old ones are folded into the summary and left out
of memory, but stay in the file until a PC has downloaded them and made room.
"""

import json

from slipcore.clutch import Clutch
from slipcore.measurement import ADOPTED, Measurement, in_order

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    Pieces = Callable[[], Iterator[bytes]]  # reads the encoded clutch from its start

_OPENING = b'"measurements":['
_ROW_END = b"]]"  # a measurement ends with its list of findings
_BATCH = 8
_UNADOPTED = 4  # kept in memory, for Undo


def load(pieces: "Pieces", feed: "Callable[[], None]", summary: str = "") -> Clutch:
    """It has the same line, band and revision as the whole. `feed` holds off the watchdog."""
    bare = shell(pieces)
    clutch, details = Clutch.decode(bare), json.loads(bare).get("details", {})
    del bare
    if summary:
        clutch.design.summary = json.loads(summary)
    _load_model(clutch)
    count = 0
    for is_row, text in _split(pieces):
        if is_row:
            row = json.loads(text)
            clutch.measurements.append(Measurement.from_plain(row + [details.pop(row[0], {})]))
            count += 1
            if count % _BATCH == 0 and count > 2 * _BATCH:
                # Imported here, so that this module does not keep the estimator in the heap.
                from slipcore.compact import fold

                fold(clutch)  # called from here, where the stack is shallower
                _drop_folded(clutch)
                feed()
    return clutch


def encoded(clutch: Clutch, pieces: "Pieces") -> "Iterator[bytes]":
    """The clutch, with the stored measurements that `load` left out put back.

    It comes a key at a time: with the estimator loaded, the heap may have no gap for the whole.
    """
    details = {}
    if [text for _, text in _split(pieces) if b'"details":' in text]:
        details = json.loads(shell(pieces)).get("details", {})
    plain = clutch.to_plain()
    details.update(plain.get("details", {}))
    if details:
        plain["details"] = details
    rows = plain.pop("measurements")
    yield b"{"
    for key, value in plain.items():
        yield _text(key) + b":"
        yield _text(value)
        yield b","
    del plain, details
    yield _OPENING
    comma = b""
    for is_row, text in _split(pieces):
        if is_row:
            uid = json.loads(text)[0]
            for place, row in enumerate(rows):
                if row[0] == uid:
                    text = _text(rows.pop(place))
                    break
            yield comma + text
            comma = b","
    for row in rows:
        yield comma + _text(row)
        comma = b","
    yield b"]}"


def _load_model(clutch: Clutch) -> None:
    """Its kind's code is loaded now, while the stack is shallow."""
    from slipcore._estimator.model import model_of

    model_of(clutch.design)


def _drop_folded(clutch: Clutch) -> None:
    from slipcore.compact import compact
    from slipcore.history import standing_seizure

    seizure, every = standing_seizure(clutch.measurements), in_order(clutch.measurements)
    compact(clutch)
    kept = [each for each in every if each.state != ADOPTED][-_UNADOPTED:] + [seizure]
    clutch.measurements = [
        each
        for each in every
        if each in kept or (each.state == ADOPTED and each in clutch.measurements)
    ]


def shell(pieces: "Pieces") -> bytes:
    """The encoded clutch with no measurements."""
    return b"".join([text for is_row, text in _split(pieces) if not is_row])


def _split(pieces: "Pieces") -> "Iterator[tuple[bool, bytes]]":
    """The text before the measurements, each measurement, and the text after them."""
    text, opened = b"", False
    for piece in pieces():
        text += piece
        if not opened and _OPENING in text:
            end = text.index(_OPENING) + len(_OPENING)
            yield False, text[:end]
            text, opened = text[end:], True
        while opened and text[:1] != b"]" and _ROW_END in text:
            end = text.index(_ROW_END) + len(_ROW_END)
            yield True, text[:end].lstrip(b",")
            text = text[end:]
    yield False, text


def _text(plain: object) -> bytes:
    return json.dumps(plain, separators=(",", ":")).encode()
