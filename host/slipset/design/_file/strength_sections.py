"""The sections of a design file that feed checks and drawings only."""

from typing import Annotated, Self

from pydantic import model_validator

from slipset.design._file import fields as f
from slipset.design._file.problem import require_below
from slipset.design._file.sections import CoilSprings, Element
from slipset.design.elements.splines import Splines
from slipset.design.elements.weld import RingWeld


class PtoShaft(Element):
    type: Annotated[int, f.number(1, 4, whole=True)] | None = None
    minor_diameter: f.Length | None = None
    major_diameter: f.Length | None = None
    splines: f.Count | None = None
    bearing_share: f.Share = 0.75
    hub_length: f.Length | None = None
    lock_groove_width: f.LengthOrZero = 0.0
    allowed_pressure: f.Stress | None = None
    yield_strength: f.Stress | None = None
    safety: f.Safety = 1.4

    def element(self) -> Splines | None:
        if self.major_diameter and self.minor_diameter and self.splines:
            return Splines(self.major_diameter, self.minor_diameter, self.splines)
        return None


class Weld(Element):
    leg: f.Length
    diameter: f.Length
    yield_strength: f.Stress
    weld_factor: f.Share = 0.8
    safety: f.Safety = 2.0

    def element(self) -> RingWeld:
        require_below("leg", self.leg, "diameter", self.diameter)
        return RingWeld(self.leg, self.yield_strength * self.weld_factor / self.safety)


class PlateTeeth(Element):
    major_diameter: f.Length
    minor_diameter: f.Length
    count: f.Count
    length: f.Length
    width: f.Length
    allowed_pressure: f.Stress
    allowed_shear: f.Stress
    bearing_share: f.Share = 0.5
    torque_share: f.Share = 0.5  # the drum's back takes the rest
    overhang: f.Length | None = None  # of dogs on a flange, to where the plates bear on them

    def element(self) -> Splines:
        return Splines(self.major_diameter, self.minor_diameter, self.count)


class LatchSpring(CoilSprings):
    force: f.Force


class Body(f.Section):
    """The drum or flange, the plates and the hub: for the drawing, and for what must fit in."""

    outer_diameter: f.Length | None = None
    wall: f.Length | None = None  # of the drum, or the flange's thickness
    pressure_plate: f.Length | None = None
    inner_plate: f.Length | None = None
    middle_plate: f.Length | None = None
    hub_diameter: f.Length | None = None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.outer_diameter and self.wall:
            require_below("twice the wall", 2 * self.wall, "outer_diameter", self.outer_diameter)
        return self
