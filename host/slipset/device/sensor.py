"""The wrench's options, and the span of its torque sensor."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from slipcore import options, span
from slipcore.units import METRIC, NUT_TORQUE
from slipset.device.wrench import Wrench
from slipset.errors import InputError, WrenchError
from slipset.quantities import quote, show

# Shows the person a step, and returns when they have done it.
Guide = Callable[[str], None]

NO_LOAD = "Lay the sensor down with no load on it."
STEPS = (
    NO_LOAD,
    "Clamp the square drive, with the lever level and no mass on it.",
    "Hang the mass so that it acts to tighten, and stop it from swinging.",
    "Take the mass off, and leave the lever as it is.",
)

_HANDS_OFF_S = 1.0
_LOOK_EVERY_S = 0.25
_LOOKS = 40
_KEPT = "Nothing was stored."
_GAUGE_OPTIONS = [
    name
    for name in options.OPTIONS
    if name.startswith(("gauge_", "line_")) or name in ("baud", "framing", "reverse")
]


@dataclass(frozen=True)
class Span:
    """A span or a zero that has been measured and not yet stored. Torques are slipcore integers."""

    changes: dict[str, Any]
    zero_shift: int | None  # from the stored zero
    change_permille: int | None = None  # how much higher the stored span reads

    @property
    def turned_round(self) -> bool:
        return (self.change_permille or 0) < -1000

    @property
    def suspect(self) -> bool:
        """Too far from what is stored to be drift."""
        far_zero = abs(self.zero_shift or 0) > span.SUSPECT_SHIFT
        return far_zero or abs(self.change_permille or 0) > span.SUSPECT_PERMILLE


def check_options(changes: dict[str, Any]) -> None:
    try:
        options.validate(changes)
    except ValueError as error:
        name = error.args[0]
        if name not in options.OPTIONS:
            known = ", ".join(options.OPTIONS)
            raise InputError(f"A wrench has no option {quote(name)}.", f"Use {known}.") from None
        option = options.OPTIONS[name]
        allowed = f"a whole number from {option.low} to {option.high}"
        if option.choices:
            allowed = "one of " + ", ".join(map(repr, option.choices))
        elif isinstance(option.default, str):
            allowed = f"at most {option.high} ASCII characters"
        raise InputError(f"{name} cannot be {quote(changes[name])}.", f"Give {allowed}.") from None


def read_options(wrench: Wrench) -> dict[str, Any]:
    return options.defaults() | wrench.options()


def configure(wrench: Wrench, changes: dict[str, Any]) -> dict[str, Any]:
    """Stores the changes, reads them back and returns all the options.

    `capacity` is that of whichever source is chosen. Choosing another make of serial gauge puts
    the serial options that are not given back to their defaults.
    """
    check_options(changes)
    known, changes = wrench.options(), dict(changes)
    stored = options.defaults() | known
    source = changes.get("source", stored["source"])
    if source in options.GAUGES:
        if "capacity" in changes:
            changes["gauge_capacity"] = changes.pop("capacity")
        if stored["source"] in options.GAUGES and source != stored["source"]:
            changes = {name: options.OPTIONS[name].default for name in _GAUGE_OPTIONS} | changes
    _refuse_unused(source, changes)
    _refuse_extension_alone(stored | changes, changes)
    changes = _known_to(known, changes)
    if all(stored[name] == value for name, value in changes.items()):
        return stored
    wrench.configure(changes)
    stored = read_options(wrench)
    if any(stored[name] != value for name, value in changes.items()):
        raise WrenchError("The wrench did not keep the new options.", "Run the command again.")
    return stored


def _known_to(known: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """Older firmware refuses an option that it lacks, and already behaves as its default says."""
    for name, value in changes.items():
        if name not in known and value != options.OPTIONS[name].default:
            raise WrenchError(
                f"This wrench's firmware is too old for the option {name}.",
                "Run `slipset install`, which keeps what the wrench has stored.",
            )
    return {name: value for name, value in changes.items() if name in known}


def _refuse_extension_alone(merged: dict[str, Any], changes: dict[str, Any]) -> None:
    touched = "extension" in changes or "wrench_length" in changes
    if touched and merged["extension"] and not merged["wrench_length"]:
        raise InputError(
            "What an extension adds to the torque depends on the wrench's length.",
            "Give --wrench-length too, from the middle of the grip to the square drive.",
        )


def _refuse_unused(source: str, changes: dict[str, Any]) -> None:
    for name, value in changes.items():
        default = options.OPTIONS[name].default
        users: tuple[str, ...] = options.SOURCES
        if name == "gauge_real_time":
            name, users = "real_time", (options.MARK10,)
        elif name in _GAUGE_OPTIONS:
            users = (options.LINE,) if name.startswith("line_") else options.GAUGES
        elif name == "capacity":
            users = (options.NAU7802, *options.GAUGES)
        elif name == "sample_rate":
            users = (options.NAU7802,)
        if source not in users and value != default:
            raise InputError(
                f"--{name.replace('_', '-')} does nothing for the source {source}.",
                f"Leave it out, or add --source with {' or '.join(users)}.",
            )


def check_load(weight: int, lever: int, capacity: int = 0, system: str = METRIC) -> int:
    """The torque of a weight in N on a lever in mm, if it is fit to span with."""
    if weight <= 0 or lever <= 0:
        raise InputError(
            "The mass and the lever must both be above zero.",
            "Give them as in --mass 5kg --lever 400mm.",
        )
    torque = span.lever_torque(weight, lever)
    try:
        span.check_torque(torque, capacity)
    except ValueError as refusal:
        said = f"That mass on that lever makes {show(NUT_TORQUE, torque, system)}"
        if refusal.args[0] == "light":
            least = show(NUT_TORQUE, span.least_torque(capacity), system)
            raise InputError(
                f"{said}: a span needs at least {least}.", "Use more mass or a longer lever."
            ) from None
        most = show(NUT_TORQUE, capacity or options.MAX_TORQUE, system)
        raise InputError(
            f"{said}, which is more than the sensor's {most}.",
            "Use less mass or a shorter lever, or correct --capacity.",
        ) from None
    return torque


def measure_span(
    wrench: Wrench, weight: int, lever: int, guide: Guide, capacity: int = 0, system: str = METRIC
) -> Span:
    """Leads a person through the four readings. `configure(wrench, span.changes)` stores it."""
    stored = _bridge_options(wrench)
    capacity = capacity or stored["capacity"]
    torque = check_load(weight, lever, capacity, system)
    readings = [_read(wrench, guide, step) for step in STEPS]
    try:
        changes = span.span_options(readings, torque)
    except ValueError as refusal:
        if refusal.args[0] == "weak":
            raise InputError(
                f"The mass hardly moved the reading. {_KEPT}",
                "Check that it hung on the lever, and the sensor's wires; or use more mass. "
                "Measured from E-, both A+ and A- must read half of E+.",
            ) from None
        raise InputError(
            f"With the mass off, the reading did not come back to within 1 %. {_KEPT}",
            "Clamp the drive firmly, keep the lever level, and span again.",
        ) from None
    changes |= {"capacity": capacity, "span_time": span.stamp(stored, round(time.time()))}
    shift = span.zero_shift(stored, readings[0]) if options.spanned(stored) else None
    return Span(changes, shift, span.change_permille(stored, changes))


def measure_zero(wrench: Wrench, guide: Guide) -> Span:
    """A new zero for the stored span. It does not count as a calibration."""
    stored = _bridge_options(wrench)
    if not options.spanned(stored):
        raise InputError(
            "The sensor has no span yet, so a zero alone is of no use.",
            "Run `slipset span --mass 5kg --lever 400mm`, with your own mass and lever.",
        )
    reading = _read(wrench, guide, NO_LOAD)
    return Span({"zero_counts": reading}, span.zero_shift(stored, reading))


def _bridge_options(wrench: Wrench) -> dict[str, Any]:
    stored = read_options(wrench)
    if stored["source"] != options.NAU7802:
        raise InputError(
            f"The wrench's torque source is {stored['source']}, which has no span to set here.",
            "Calibrate it as its maker says, or run `slipset configure --source nau7802`.",
        )
    wrench.request("raw")  # refused now, rather than after the first step, if it is busy
    return stored


def _read(wrench: Wrench, guide: Guide, step: str) -> int:
    guide(step)
    time.sleep(_HANDS_OFF_S)
    for _ in range(_LOOKS):
        counts: int | None = wrench.request("raw")["counts"]
        if counts is not None:
            return counts
        time.sleep(_LOOK_EVERY_S)
    raise WrenchError(
        f"The sensor gave no steady reading in {_LOOKS * _LOOK_EVERY_S:.0f} s. {_KEPT}",
        "Keep the mass from swinging. If nothing moved, check the sensor's cable with the "
        "wrench's Self-test.",
    )
