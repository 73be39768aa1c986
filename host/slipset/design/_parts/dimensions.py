"""Dimensions that know whether the design file gave them, for the drawing to say so."""

import math
from typing import NamedTuple

from slipset.design._file.sections import CoilSprings


class Assumed(float):
    """A dimension that the file does not give."""


def given(value: float | None, otherwise: float) -> float:
    return value or Assumed(otherwise)


def following(value: float, *sources: float) -> float:
    """A dimension worked out from others, which is assumed if any of them is."""
    return Assumed(value) if any(isinstance(each, Assumed) for each in sources) else float(value)


def total(*parts: float) -> float:
    return following(sum(parts), *parts)


class Layer(NamedTuple):
    """One lining or plate of the pack."""

    name: str
    front: float  # toward the tractor
    thickness: float

    @property
    def back(self) -> float:
        return self.front + self.thickness


class Coil(NamedTuple):
    wire: float
    mean: float
    active_coils: float
    total_coils: float
    free_length: float

    @staticmethod
    def of(coils: CoilSprings, wire_mm: float, mean_mm: float) -> "Coil":
        """With these diameters, if the file gives none."""
        wire = given(coils.wire_diameter, min(wire_mm, (coils.mean_diameter or math.inf) / 2.5))
        active = given(coils.active_coils, 3)
        coils_in_all = given(coils.total_coils, active + 2)
        mean = given(coils.mean_diameter, max(mean_mm, 2 * wire))
        free = given(coils.free_length, math.ceil(1.3 * wire * coils_in_all))
        return Coil(wire, mean, active, coils_in_all, free)

    @property
    def outer(self) -> float:
        return total(self.mean, self.wire)
