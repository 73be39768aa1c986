"""Every option a wrench stores, with its default and its range (docs/workshop/sensors.md)."""

from slipcore._sources import IMADA as IMADA
from slipcore._sources import KEYED as KEYED
from slipcore._sources import LINE as LINE
from slipcore._sources import MARK10 as MARK10
from slipcore._sources import NAU7802 as NAU7802
from slipcore._sources import SOURCES as SOURCES
from slipcore._sources import TOHNICHI as TOHNICHI
from slipcore._sources import baud_rate as baud_rate
from slipcore._sources import spanned as spanned
from slipcore.fixed import ONE
from slipcore.units import METRIC, US

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Torque units a gauge may be set to, in billionths of a N·m.
GAUGE_UNITS = {
    "Nm": 1_000_000_000,
    "dNm": 100_000_000,
    "Ncm": 10_000_000,
    "Nmm": 1_000_000,
    "kgfm": 9_806_650_000,
    "kgfcm": 98_066_500,
    "kgfmm": 9_806_650,
    "gfcm": 98_067,
    "lbfft": 1_355_817_948,
    "lbfin": 112_984_829,
    "ozfin": 7_061_552,
}

GAUGES = (MARK10, TOHNICHI, IMADA, LINE)

MAX_TORQUE = 2000 * ONE
MAX_FORCE = 6000 * ONE
MAX_COUNTS = 1 << 23
MAX_REQUEST = 16


class Option:
    """One of `choices`, a whole number from `low` to `high`, or ASCII of at most `high` bytes."""

    def __init__(
        self, default: "Any", choices: "tuple[Any, ...]" = (), low: int = 0, high: int = 0
    ) -> None:
        self.default = default
        self.choices = choices
        self.low = low
        self.high = high

    def allows(self, value: "Any") -> bool:
        if type(value) is not type(self.default):
            return False
        if self.choices:
            return value in self.choices
        if isinstance(value, str):
            return len(value) <= self.high and all(ord(letter) < 128 for letter in value)
        return bool(self.low <= value <= self.high)


_YES_NO = (False, True)

OPTIONS = {
    "units": Option(METRIC, (METRIC, US)),
    "display": Option("ssd1306", ("ssd1306", "sh1106", "ssd1309")),
    "sleep_seconds": Option(120, high=3600),  # 0: the screen never sleeps
    "battery_low_mv": Option(3000, high=5500),  # at VSYS; 0: no warning
    "source": Option(NAU7802, SOURCES),
    # The NAU7802. `span_torque`, tightening, moves its reading `span_counts` from `zero_counts`.
    "capacity": Option(0, high=MAX_TORQUE),  # the sensor's rated torque; 0: not known
    "sample_rate": Option(320, (80, 320)),
    "zero_counts": Option(0, low=-MAX_COUNTS, high=MAX_COUNTS),
    "span_counts": Option(0, low=-2 * MAX_COUNTS, high=2 * MAX_COUNTS),  # 0: never spanned
    "span_torque": Option(0, high=MAX_TORQUE),
    "span_time": Option(0, high=0xFFFF_FFFF),  # seconds since 1970, UTC; 0: not known
    # Serial gauges.
    "gauge_capacity": Option(0, high=MAX_TORQUE),
    "baud": Option(0, (0, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200)),  # 0: the usual
    "framing": Option("8N1", ("8N1", "8N2", "8E1", "8O1", "7E1", "7O1", "7E2", "7O2", "7N2")),
    "gauge_unit": Option("", ("",) + tuple(sorted(GAUGE_UNITS))),  # for lines that name none
    "reverse": Option(False, _YES_NO),  # the gauge reads tightening as negative
    "gauge_real_time": Option(False, _YES_NO),  # a Mark-10 that knows `?C` is asked with it
    # The `line` source.
    "line_request": Option("", high=MAX_REQUEST),  # asks for a reading; "": it sends unasked
    "line_field": Option(0, high=16),  # which comma-separated field, from 1; 0: the whole line
    "line_length": Option(0, high=80),  # characters before the line end; 0: any
    "line_peak": Option(False, _YES_NO),  # each line is the peak of one finished pull
    # The angle sensor. `angle_axis` is the one that points into the nut.
    "angle_sensor": Option(True, _YES_NO),  # use it, if one is fitted
    "angle_axis": Option("-z", ("-z", "+z", "-x", "+x", "-y", "+y")),
    "angle_trim": Option(0, low=-500, high=500),  # ten-thousandths to add; 0: never measured
    # The lever's load cell. `cell_force`, in newtons, moves its reading `cell_counts` from zero.
    "cell_capacity": Option(0, high=MAX_FORCE),
    "cell_zero": Option(0, low=-MAX_COUNTS, high=MAX_COUNTS),
    "cell_counts": Option(0, low=-2 * MAX_COUNTS, high=2 * MAX_COUNTS),  # 0: never spanned
    "cell_force": Option(0, high=MAX_FORCE),
    "cell_time": Option(0, high=0xFFFF_FFFF),  # of its span
    # The wrench itself. Lengths are in ten-thousandths of a mm.
    "extension": Option(0, low=-100 * ONE, high=300 * ONE),  # square drive to nut, away from you
    "wrench_length": Option(0, high=1500 * ONE),  # grip to square drive; 0: not known
    "flex": Option(150, high=2000),  # thousandths of a degree for each N·m
}


def defaults() -> "dict[str, Any]":
    return {name: option.default for name, option in OPTIONS.items()}


def validate(changes: "dict[str, Any]") -> None:
    """Raises ValueError with the name of an unknown option, or of one outside its range."""
    for name, value in changes.items():
        if name not in OPTIONS or not OPTIONS[name].allows(value):
            raise ValueError(name)
