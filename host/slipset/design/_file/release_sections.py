"""The sections of a design file for clutches that let go: ratchets and shear pins."""

from contextlib import suppress
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from slipset.design._file import fields as f
from slipset.design._file.problem import Problem
from slipset.design._file.section_base import Element, Grade, exactly_one
from slipset.design.elements.bolt import Bolt, require_suits
from slipset.design.elements.ratchet import Detents
from slipset.design.elements.shear_pin import breaking_torque_nm, shear_strength_mpa
from slipset.design.elements.thread import Thread

_DETENT_FRICTION = {"pawls": 0.12, "balls": 0.08}
SHANK, THREAD = "shank", "thread"


class Ratchet(Element):
    type: Annotated[str, f.one_of(*_DETENT_FRICTION)] = "pawls"
    count: f.Count
    spring_force: f.Force | None = None  # or else nuts and springs give it
    flank_angle: f.Angle
    radius: f.Length
    flank_friction: f.Friction | None = None
    guide_friction: f.Friction | None = None

    def torque_per_n(self) -> float:
        """Release torque for each newton of spring force on all the detents together."""
        detents = self.element()
        return detents.torque_nm / (detents.count * detents.spring_force_n)

    def element(self) -> Detents:
        usual = _DETENT_FRICTION[self.type]
        return Detents(
            self.count,
            self.spring_force or 1 / self.count,
            self.flank_angle,
            self.radius,
            self.flank_friction or usual,
            self.guide_friction or usual,
        )


def _shank(text: object) -> object:
    """`diameter = "M8"` is that bolt's shank."""
    named = isinstance(text, str) and text.strip()[:1] in ("M", "m")
    return f"{Thread.named(str(text)).diameter_mm} mm" if named else text


class ShearPins(f.Section):
    count: f.Count = 1
    planes: Annotated[int, f.number(1, 2, whole=True)] = 1
    radius: f.Length
    bolt: Annotated[str, BeforeValidator(str)] | None = None  # as the parts list has it
    cut: Annotated[str, f.one_of(SHANK, THREAD)] | None = None
    diameter: Annotated[f.Length, BeforeValidator(_shank)] | None = None
    thread: f.ThreadName | None = None
    shear_strength: f.Stress | None = None
    property_class: Grade | None = None
    bearing_length: f.Length | None = None  # of the pin in the thinner flange
    allowed_bearing_pressure: f.Stress | None = None

    @model_validator(mode="before")
    @classmethod
    def _whole_bolt_as_thread(cls, keys: Any) -> Any:
        """`thread = "M8x45 8.8"` is a bolt that is cut in its thread."""
        if isinstance(keys, dict) and "thread" in keys and not keys.keys() & {"bolt", "cut"}:
            with suppress(Problem):
                if Bolt.named(str(keys["thread"])).grade:
                    rest = {key: value for key, value in keys.items() if key != "thread"}
                    return rest | {"bolt": keys["thread"], "cut": THREAD}
        return keys

    def element(self) -> Bolt | None:
        """The bolt, if it is named by its thread."""
        if self.thread:
            return Bolt(Thread.named(self.thread), self.property_class, self.cut != SHANK)
        if not self.bolt:
            return None
        bolt = Bolt.named(self.bolt)
        in_thread = self.cut == THREAD if self.cut else bolt.cut_in_thread
        return Bolt(bolt.thread, bolt.grade or self.property_class, in_thread)

    @property
    def grade(self) -> str | None:
        bolt = self.element()
        return bolt.grade if bolt else self.property_class

    @property
    def shank_mm(self) -> float:
        bolt = self.element()
        return bolt.thread.diameter_mm if bolt else self.diameter or 0

    @property
    def cut_mm(self) -> float:
        """The diameter where it is cut."""
        bolt = self.element()
        return bolt.cut_mm if bolt else self.diameter or 0

    @property
    def shear_mpa(self) -> float:
        return self.shear_strength or shear_strength_mpa(self.grade or "", self.shank_mm)

    def torque_nm(self) -> float:
        cuts = self.count * self.planes
        return breaking_torque_nm(cuts, self.cut_mm, self.shear_mpa, self.radius)

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        exactly_one(self, "diameter", "thread", "bolt")
        if self.bolt is not None and (grade := Bolt.named(self.bolt).grade):
            if self.shear_strength or self.property_class not in (None, grade):
                other = "shear_strength" if self.shear_strength else "property_class"
                raise Problem(f"bolt says {grade}, and {other} is given too.", "Keep one of them.")
        else:
            exactly_one(self, "shear_strength", "property_class")
        if self.diameter and self.cut == THREAD:
            raise Problem(
                "cut is thread, but diameter does not say which thread.",
                'Write thread = "M8" or "1/2-13" in place of diameter.',
            )
        if bolt := self.element():
            require_suits(bolt.grade, bolt.thread)
        return self
