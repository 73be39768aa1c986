"""Engineering figures as text, in metric or US units."""

import math
import re
from collections.abc import Callable

from slipcore.units import METRIC
from slipset.quantities import size_of

# The ending of a figure's name: its dimension, metric unit and US unit. Longest endings first.
_UNITS = {
    "w_mm2": ("heat_flux", "W/mm²", "hp/in²"),
    "n_mm": ("rate", "N/mm", "lbf/in"),
    "nm_deg": ("torsion_rate", "N·m/deg", "lbf·in/deg"),
    "nm_rad": ("torsion_rate", "N·m/rad", "lbf·in/rad"),
    "m_s": ("velocity", "m/s", "ft/s"),
    "nut_torque_nm": ("torque", "N·m", "lbf·in"),
    "nm": ("torque", "N·m", "lbf·ft"),
    "mm2": ("area", "mm²", "in²"),
    "mm": ("length", "mm", "in"),
    "n": ("force", "N", "lbf"),
    "kw": ("power", "kW", "hp"),
    "mpa": ("stress", "MPa", "psi"),
    "bar": ("pressure", "bar", "psi"),
    "deg": ("angle", "deg", "deg"),
    "rpm": ("speed", "rpm", "rpm"),
    "percent": ("share", "%", "%"),
}


def ending_of(name: str) -> str:
    """The unit that a figure's name ends in, such as `mm`; empty for a plain number."""
    return next((each for each in _UNITS if f"_{name}".endswith(f"_{each}")), "")


def ending_for(unit: str) -> str:
    """The ending that goes with a check's `unit`."""
    return {metric: ending for ending, (_, metric, _) in _UNITS.items()}.get(unit, "")


def label_of(name: str) -> str:
    """A figure's name in words, without its unit."""
    ending = ending_of(name).removeprefix("nut_torque_")
    words = name.removesuffix(f"_{ending}").replace("_", " ")
    return re.sub(r" 0?([0-9]+)$", r" at \1 % travel", words)


def unit_of(ending: str, system: str = METRIC) -> str:
    return _UNITS[ending][1 if system == METRIC else 2] if ending else ""


def convert(value: float, ending: str, system: str) -> float:
    """A metric figure in the unit that `unit_of` names."""
    if not ending:
        return value
    metric, shown = (
        size_of(unit_of(ending, each), _UNITS[ending][0]) or 1 for each in (METRIC, system)
    )
    return value * metric / shown


def digits(value: float, count: int = 4, rounding: Callable[[float], int] = round) -> str:
    """`count` significant digits, with no exponent and no needless zeros.

    >>> digits(21164.02), digits(2.25605), digits(11.41, 3, math.ceil)
    ('21164', '2.256', '11.5')
    """
    places = max(0, count - 1 - math.floor(math.log10(abs(value)))) if value else 0
    text = f"{rounding(value * 10**places) / 10**places:.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text


def amount(value: float | list[float], ending: str, system: str = METRIC) -> str:
    values = value if isinstance(value, list) else [value]
    numbers = ", ".join(digits(convert(each, ending, system)) for each in values)
    return f"{numbers} {unit_of(ending, system)}".strip()
