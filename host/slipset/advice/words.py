"""Short phrases that many messages share."""

import re
import time
from collections.abc import Iterable

from slipcore._windows import states_a_range
from slipcore.clutch import Machine
from slipcore.design import Design
from slipcore.units import FROM_FREE, METRIC, SLIP, US, Unit
from slipset.quantities import quote, show

SETTING_NAMES = {
    "nut_torque": "nut torque",
    "turns": "turns",
    "spring_length": "spring length",
    "pressure": "pressure",
    FROM_FREE: "turns from free slip",
}
# A figure and the start of its unit. Horsepower is used everywhere, and tells nothing.
_FIGURE = r"[0-9][ -]?"
_PLAIN = str.maketrans(dict.fromkeys("¼½¾⅓⅔⅛⅜⅝⅞⅙⅚", "0") | dict.fromkeys("″”", '"'))
_UNITS = {
    US: _FIGURE + r"(?:lb|pound|ft|foot|feet|in\b|inch|psi|\")",
    METRIC: _FIGURE + r"(?:(?:k|da)?n\b|(?:k|da)?nm|newton|kg|kilo|[cm]?m\b|met[er]|bar)",
}


def _units_in(texts: Iterable[str | None]) -> str | None:
    """The system that these quantities are written in. None if they show both, or neither."""
    text = "\n".join(filter(None, texts)).lower().translate(_PLAIN)
    found = [system for system, pattern in _UNITS.items() if re.search(pattern, text)]
    return found[0] if len(found) == 1 else None


def _units_of_file(text: str) -> str | None:
    """By a design file's slip torques, or else by all its figures."""
    # An inch mark is escaped, or stands within single quotes. Any other " is TOML's own.
    text = re.sub(r"""\\"|"(?=')""", "″", text).replace('"', "|")
    lines = [line.partition("#")[0] for line in text.splitlines()]
    torques = [each for each in lines if re.search(r"(target|limit|slip|rated_torque) *=", each)]
    figures = [
        each
        for each in lines
        if not re.match(r" *(name|notes|model|serial|customer|implement|position)\b", each)
    ]
    return _units_in(torques) or _units_in(figures)


def over_limit(machine: Machine, system: str = METRIC) -> str:
    return f"above the limit of {quote(machine.name)}, {show(SLIP, machine.limit or 0, system)}"


def has_window(design: Design) -> bool:
    """Whether the maker gave a range or a minimum, and not just a torque."""
    return states_a_range(design)


def wanted(design: Design, expected: int, system: str = METRIC) -> str:
    """What a check should give: the maker's window where there is one, else the torque."""
    if not has_window(design):
        return show(SLIP, expected, system)
    low, high = design.window(expected)
    if high is None:
        return f"at least {show(SLIP, low, system)}"
    return f"{Unit(SLIP, system).digits(low)} to {show(SLIP, high, system)}"


def readings(values: dict[str, int], system: str = METRIC) -> str:
    """Short, for a table: `13.20 N·m, 2.20 turns`."""
    units = {setting: Unit(setting, system) for setting in values}
    return ", ".join(
        f"{unit.digits(values[key])} {unit.label}" + (" from free slip" if key == FROM_FREE else "")
        for key, unit in units.items()
    )


def typed(setting: str, value: int, system: str = METRIC) -> str:
    """A setting as it can be given to --at."""
    unit = Unit(setting, system)
    label = SETTING_NAMES[setting] if setting == FROM_FREE else unit.short.replace("turn", "turns")
    return f'"{unit.digits(value)} {label}"'


def _day(seconds: int) -> str:
    """By this PC's time zone, with the year first."""
    return time.strftime("%Y-%m-%d", time.localtime(seconds))


def in_words(code: str) -> str:
    """A finding, a mark or a mistake, for a table."""
    return code.replace("makers", "maker's").replace("_", " ")


def shell_word(name: str) -> str:
    """A name as it can be typed in a command, in any of the usual shells."""
    if all(letter.isalnum() or letter in "-_./" for letter in name):
        return name
    if not any(letter in name for letter in '"$`\\!'):
        return f'"{name}"'
    return "'" + name.replace("'", "'\\''") + "'"
