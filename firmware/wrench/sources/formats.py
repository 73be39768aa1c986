"""One line from a serial gauge to one signed torque.

Each reader takes the line and the options, and raises ValueError with the code of a fault for
anything but a whole, well-formed reading. docs/workshop/sensors.md names the source of each format.
"""

import re

from slipcore.fixed import ONE, divide
from slipcore.options import GAUGE_UNITS, MAX_TORQUE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NUMBER = re.compile(r"([-+]?) *(\d*)([.,]?)(\d*) *(.*)$")
_MOST_DIGITS = 9
_FORCES = ("n", "kn", "mn", "lbf", "ozf", "kgf", "gf", "lb", "lbs", "oz", "kg", "g")
_SIZES = {name.lower(): size for name, size in GAUGE_UNITS.items()}
_OTHER_SPELLINGS = {
    "cnm": "ncm",
    "kgm": "kgfm",
    "kgcm": "kgfcm",
    "lbft": "lbfft",
    "ftlb": "lbfft",
    "ftlbf": "lbfft",
    "lbin": "lbfin",
    "inlb": "lbfin",
    "inlbf": "lbfin",
    "ozin": "ozfin",
    "inoz": "ozfin",
    "inozf": "ozfin",
}
# The HTG2's unit for each letter, then larger ones that `gauge_unit` may put in its place.
_IMADA_UNITS = {"K": ("kgfcm", "kgfm"), "N": ("Ncm", "Nm"), "O": ("lbfin", "lbfft")}


def _text(line: bytes) -> str:
    if not line or min(line) < 32 or max(line) > 126:
        raise ValueError("garbled")
    return line.decode()


def _size(unit: str, options: "dict[str, Any]") -> int:
    """A unit on the line outranks the configured one."""
    if not unit and not options["gauge_unit"]:
        raise ValueError("no_unit")
    name = "".join([each for each in (unit or options["gauge_unit"]).lower() if each not in " .-*"])
    if name in _FORCES:
        raise ValueError("force")
    name = _OTHER_SPELLINGS.get(name, name)
    if name not in _SIZES:
        raise ValueError("garbled")
    return _SIZES[name]


def _torque(text: str, options: "dict[str, Any]") -> int:
    """A number, with its sign perhaps apart from it and a unit perhaps after it."""
    text = text.strip()
    if "--" in text and not any(each.isdigit() for each in text):
        raise ValueError("no_reading")
    found = _NUMBER.match(text)
    if not found:
        raise ValueError("garbled")
    sign, whole, mark, places, unit = (found.group(index) for index in range(1, 6))
    digits = whole + places
    if not 0 < len(digits) <= _MOST_DIGITS or (mark and not (whole and places)):
        raise ValueError("garbled")
    if unit and not unit[0].isalpha():
        raise ValueError("garbled")
    torque = divide(int(digits) * _size(unit, options), 10 ** len(places) * 1_000_000_000 // ONE)
    if torque > MAX_TORQUE:
        raise ValueError("garbled")
    return -torque if (sign == "-") != options["reverse"] else torque


def _shaped(text: str, shape: str) -> bool:
    """Whether the text is `shape` with any digit for each 0."""
    return "".join(["0" if each.isdigit() else each for each in text]) == shape


def mark10(line: bytes, options: "dict[str, Any]") -> int:
    """TT01 user's guide, 12.1.4: `4.285 Nm`, `-18.78 lbFin` or a bare number; `*10` is an error."""
    return _torque(_text(line), options)


def imada(line: bytes, options: "dict[str, Any]") -> int:
    """HTG2 user manual, `-1.234KTO`: four digits, then letters for unit, mode and judgement."""
    text = _text(line)
    if len(text) != 9 or text[0] not in "+-" or text[6] not in _IMADA_UNITS:
        raise ValueError("garbled")
    if not (_shaped(text[1:6].replace(".", ""), "0000") and text[7:].isalpha()):
        raise ValueError("garbled")
    if text[8] == "E":
        raise ValueError("overload")
    if text[7] != "T":
        raise ValueError("frozen")  # a peak, held or remembered value
    units = _IMADA_UNITS[text[6]]
    unit = options["gauge_unit"] if options["gauge_unit"] in units else units[0]
    return _torque(text[:6].rstrip(".") + unit, options)


def tohnichi(line: bytes, options: "dict[str, Any]") -> int:
    """CEM3-G-BTA manual, 7.3: `RE,999,100.0,16/12/31,12:59:59`, or five more fields after 100.0."""
    padded = _text(line).split(",")
    fields = [field.strip() for field in padded]
    if len(fields) not in (5, 10) or fields[0] != "RE" or not _shaped(fields[1], "000"):
        raise ValueError("garbled")
    if not (_shaped(fields[-2], "00/00/00") and _shaped(fields[-1], "00:00:00")):
        raise ValueError("garbled")
    # The columns are fixed, so a lost digit or point cannot leave a plausible number.
    if len(padded[2].lstrip("+-")) < 5:
        raise ValueError("garbled")
    if len(fields) == 10 and not fields[3]:
        raise ValueError("garbled")
    return _torque(fields[2] + (fields[3] if len(fields) == 10 else ""), options)


def configured(line: bytes, options: "dict[str, Any]") -> int:
    """A number on a line by itself, or in the comma-separated field `line_field`."""
    text, field = _text(line), options["line_field"]
    if options["line_length"] not in (0, len(text)) and "--" not in text:
        raise ValueError("garbled")
    if field:
        fields = text.split(",")
        if len(fields) < field:
            raise ValueError("garbled")
        text = fields[field - 1]
    return _torque(text, options)
