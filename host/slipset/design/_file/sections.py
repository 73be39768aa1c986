"""The sections of a design file that shape the line."""

import math
from typing import Annotated, Self

from pydantic import model_validator

from slipset.design._file import fields as f
from slipset.design._file.problem import Problem, require_below
from slipset.design._file.release_sections import Ratchet, ShearPins
from slipset.design._file.section_base import Cycles, Element, Grade, exactly_one
from slipset.design.elements.coil_spring import ELASTIC_MODULUS_MPA, SHEAR_MODULUS_MPA, CoilSpring
from slipset.design.elements.disc_spring import DiscSpring
from slipset.design.elements.linings import FLAT_DEG, FrictionPack
from slipset.design.elements.thread import Nut, Thread

__all__ = [
    "WEAR_LIMIT_MM",
    "CoilSprings",
    "DiscSprings",
    "Element",
    "Linings",
    "Piston",
    "Ratchet",
    "ShearPins",
    "Studs",
    "exactly_one",
]

WEAR_LIMIT_MM = 1.1


class Linings(Element):
    outer_diameter: f.Length
    inner_diameter: f.Length
    faces: f.Count
    static_friction: f.Friction
    sliding_friction: f.Friction | None = None
    allowed_pressure: f.Stress | None = None
    allowed_speed: f.Velocity | None = None
    allowed_heat: Annotated[float, f.quantity("heat_flux", 0.001, 1000)] | None = None
    largest_diameter: f.Length | None = None
    wear_limit: f.Length = WEAR_LIMIT_MM
    thickness: f.Length | None = None  # of one new lining
    cone_angle: Annotated[float, f.quantity("angle", 1, FLAT_DEG)] = FLAT_DEG
    allowed_peak_pressure: f.Stress | None = None

    def element(self) -> FrictionPack:
        return FrictionPack(
            self.outer_diameter,
            self.inner_diameter,
            self.faces,
            self.static_friction,
            self.cone_angle,
        )


class DiscSprings(Element):
    outer_diameter: f.Length
    inner_diameter: f.Length
    thickness: f.Length
    free_height: f.Length
    reduced_thickness: f.Length | None = None
    parallel: f.Count = 1
    series: f.Count = 1
    under_each_nut: bool | None = None
    elastic_modulus: f.Modulus = ELASTIC_MODULUS_MPA
    poisson_ratio: Annotated[float, f.number(0.1, 0.5)] = 0.3
    allowed_stress: f.Stress = 1600.0
    assembly_deflection: f.Length | None = None
    load_cycles: Cycles | None = None
    allowed_stress_range: f.Stress | None = None

    def element(self) -> DiscSpring:
        return DiscSpring(
            self.outer_diameter,
            self.inner_diameter,
            self.thickness,
            self.free_height,
            self.reduced_thickness,
            self.parallel,
            self.series,
            self.elastic_modulus,
            self.poisson_ratio,
        )


class Studs(Element):
    count: f.NutCount
    thread: f.ThreadName  # always with its pitch, as "M8x1.25"
    thread_friction: f.Friction
    face_friction: f.Friction
    face_outer_diameter: f.Length
    face_inner_diameter: f.Length
    property_class: Grade | None = None
    engaged_length: f.Length | None = None
    allowed_thread_pressure: f.Stress | None = None
    safety: f.Safety = 1.25
    circle_diameter: f.Length | None = None
    washer_diameter: f.Length | None = None
    depth: f.Length | None = None  # screwed into the plate

    def element(self) -> Nut:
        return Nut(
            Thread.named(self.thread),
            self.thread_friction,
            self.face_friction,
            self.face_outer_diameter,
            self.face_inner_diameter,
        )

    def yield_force_n(self) -> float:
        """The force at which a stud yields under its nut; infinite if the class is not given."""
        if not self.property_class:
            return math.inf
        return Thread.named(self.thread).yield_force_n(self.property_class, self.thread_friction)


class CoilSprings(f.Section):
    wire_diameter: f.Length | None = None
    mean_diameter: f.Length | None = None
    active_coils: f.Coils | None = None
    total_coils: f.Coils | None = None
    free_length: f.Length | None = None
    solid_length: f.Length | None = None
    measured_rate: f.Rate | None = None
    shear_modulus: f.Modulus = SHEAR_MODULUS_MPA
    tensile_strength: f.Stress | None = None
    load_cycles: Cycles | None = None
    stroke: f.Length | None = None  # the travel that repeats; else all of it
    shot_peened: bool = False

    def element(self) -> CoilSpring | None:
        if self.wire_diameter and self.mean_diameter and self.active_coils:
            return CoilSpring(self.wire_diameter, self.mean_diameter, self.active_coils)
        return None

    def rate_n_mm(self) -> float:
        """The measured rate if there is one, else the formula's."""
        spring = self.element()
        if self.measured_rate:
            return self.measured_rate
        if spring:
            return spring.rate_n_mm(self.shear_modulus)
        keys = ("wire_diameter", "mean_diameter", "active_coils")
        missing = next(key for key in keys if getattr(self, key) is None)
        raise Problem(f"{missing} is missing.", f"Give {', '.join(keys)}; or measured_rate.")

    def solid_mm(self) -> float | None:
        """Without total_coils, the spring is taken to have one dead coil at each end."""
        coils = self.total_coils or (self.active_coils and self.active_coils + 2)
        return self.solid_length or (coils and self.wire_diameter and coils * self.wire_diameter)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        self.rate_n_mm()
        if self.total_coils and self.total_coils < (self.active_coils or 0):
            raise Problem(
                "total_coils is below active_coils.", "Count the end coils into total_coils."
            )
        solid = self.solid_mm()
        if solid and self.free_length:
            require_below("the solid length", solid, "free_length", self.free_length)
        return self


class Piston(f.Section):
    diameter: f.Length | None = None
    inner_diameter: f.LengthOrZero = 0.0
    area: f.Area | None = None
    count: f.Count = 1
    max_pressure: f.Pressure | None = None

    def total_area_mm2(self) -> float:
        ring = math.pi * ((self.diameter or 0) ** 2 - self.inner_diameter**2) / 4
        return self.count * (self.area or ring)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        exactly_one(self, "diameter", "area")
        if self.diameter:
            require_below("inner_diameter", self.inner_diameter, "diameter", self.diameter)
        elif self.inner_diameter:
            exactly_one(self, "area", "inner_diameter")
        return self
