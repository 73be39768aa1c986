"""A whole design file, and which sections each kind of clutch takes."""

from typing import Annotated, Any, Self, TypeVar

from pydantic import BeforeValidator, ModelWrapValidatorHandler, PrivateAttr, model_validator

from slipcore.design import CLAMP, CONTACT, FACTORY, HYDRAULIC, RATCHET, RELIEF, SHEAR, SOLID
from slipset.design._file import fields as f
from slipset.design._file.direction import HAND_TEST, WHICH_KIND
from slipset.design._file.problem import Problem
from slipset.design._file.sections import (
    CoilSprings,
    DiscSprings,
    Linings,
    Piston,
    Ratchet,
    ShearPins,
    Studs,
)
from slipset.design._file.strength_sections import Body, LatchSpring, PlateTeeth, PtoShaft, Weld
from slipset.design._file.use_sections import (
    LiningThickness,
    MachinePreset,
    Point,
    Population,
    Setting,
    Step,
)
from slipset.quantities import Window, parse_window, quote

FORMAT = 1
FRICTION = "friction"  # a friction clutch with nothing to set
RAISES, LOWERS = "raises", "lowers"

_T = TypeVar("_T")
_LINED = {"linings", "lining_thickness"}
_MANUAL = _LINED | {"points", "free_slip", "step"}
_SPRUNG = {"studs", "coil_springs", "disc_spring"}
_NUTS = {"nuts", "thread", "tightening", "turns_from", "least_spring_length"}
# Keys that only some kinds take. A key that would be ignored is refused instead.
_KEYS_OF = {
    RELIEF: _MANUAL | _SPRUNG | _NUTS | {"body"},
    CLAMP: _MANUAL | _SPRUNG | _NUTS | {"body", "running_drag"},
    HYDRAULIC: _MANUAL | {"piston"},
    FRICTION: _LINED | {"release_nuts"},
    RATCHET: _SPRUNG | {"ratchet", "body", "nuts", "running_drag", "least_spring_length"},
    SHEAR: {"shear_pins"},
}
_DESIGNED_ONLY = _SPRUNG | {"piston", "running_drag"}
_REVERSED = {CLAMP: RELIEF, RELIEF: CLAMP}
_MANUAL_ONLY = {"thread": "studs.thread gives it", "turns_from": "its turns count from contact"}


def _kind(text: object) -> str:
    kind = str(text).strip().lower()
    if kind not in _KEYS_OF:
        raise Problem(
            f"{quote(text)} is not known.", f"Write one of {', '.join(_KEYS_OF)}. {WHICH_KIND}"
        )
    return kind


class DesignFile(f.Section):
    format: Annotated[int, f.number(1, FORMAT, whole=True)] = FORMAT
    name: f.Name
    customer: f._Customer | None = None
    implement: f._Label | None = None
    serial: f._Label | None = None
    position: f._Label | None = None
    notes: f._Notes | None = None
    model: f._Model | None = None
    kind: Annotated[str, BeforeValidator(_kind)]
    tightening: Annotated[str, f.one_of(RAISES, LOWERS)] | None = None
    example: bool | None = None
    rated_torque: f.Rating | None = None
    speeds: tuple[f.Speed, ...] = ()
    tolerance: Annotated[float, f.quantity("share", 1, 30)] = 10.0
    service_interval: Annotated[float, f.quantity("duration", 0, 3650)] | None = None
    nuts: f.NutCount | None = None
    release_nuts: f.NutCount | None = None
    thread: f.ThreadName | None = None
    turns_from: Annotated[str, f.one_of(CONTACT, FACTORY, SOLID)] = CONTACT
    least_spring_length: f.Length | None = None
    running_drag: f.NutTorque | None = None

    linings: Linings | None = None
    disc_spring: DiscSprings | None = None
    studs: Studs | None = None
    coil_springs: CoilSprings | None = None
    piston: Piston | None = None
    ratchet: Ratchet | None = None
    shear_pins: ShearPins | None = None
    points: tuple[Point, ...] = ()
    step: Step | None = None
    free_slip: Setting | None = None
    lining_thickness: LiningThickness | None = None

    body: Body | None = None
    pto_shaft: PtoShaft | None = None
    weld: Weld | None = None
    plate_teeth: PlateTeeth | None = None
    latch_spring: LatchSpring | None = None

    machines: tuple[MachinePreset, ...] = ()
    scatter: Population = Population()

    _text: str = PrivateAttr("")
    _code_page: str | None = PrivateAttr(None)
    _rated_window: Window | None = PrivateAttr(None)

    @property
    def text(self) -> str:
        """The file as it was written, decoded."""
        return self._text

    @property
    def code_page(self) -> str | None:
        """The code page that had to be guessed to decode the file, if any."""
        return self._code_page

    @property
    def rated_window(self) -> Window | None:
        """The range or minimum, where `rated_torque` was written as one.

        `rated_torque` is then the nominal. But on a clamp or hydraulic clutch it is the most that
        may be set: the top of a range, and None for a minimum.
        """
        return self._rated_window

    @property
    def from_manual(self) -> bool:
        """A friction clutch known only by what its maker says, or a ratchet not known at all."""
        drawn = self.model_fields_set & _DESIGNED_ONLY
        if self.kind in (RATCHET, SHEAR):
            return self.kind == RATCHET and not (drawn or self.ratchet or self.rated_torque)
        return bool(self.points or self.free_slip or self.step) or not drawn

    @model_validator(mode="wrap")
    @classmethod
    def _keep_window(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        file = validate(data)
        if file.rated_torque and isinstance(data, dict):
            window = parse_window(str(data["rated_torque"]))
            if not window.is_one_figure:
                file._rated_window = window
                if file.kind in (CLAMP, HYDRAULIC):
                    file.__dict__["rated_torque"] = window.high_nm
        return file

    @model_validator(mode="after")
    def _nuts_act_one_way(self) -> Self:
        if self.kind == FRICTION and self.model_fields_set & {"nuts", "points", "step"}:
            raise Problem(
                'kind = "friction" has nothing to set, but this clutch has nuts or a setting.',
                "If the nuts only free the linings, write release_nuts in place of nuts. If they "
                f'set the torque, add tightening = "raises" or "lowers". {HAND_TEST}',
            )
        acts = {CLAMP: RAISES, RELIEF: LOWERS}.get(self.kind)
        if acts and self.tightening not in (None, acts):
            raise Problem(
                f"on a {self.kind} clutch tightening {acts} the slip torque, but the file says "
                f"that it {self.tightening} it.",
                f"{HAND_TEST} Then remove kind, and keep the tightening that you found.",
            )
        return self

    @model_validator(mode="after")
    def _sections_suit_the_kind(self) -> Self:
        for key in sorted(self.model_fields_set - _KEYS_OF[self.kind]):
            kinds = [kind for kind, keys in _KEYS_OF.items() if key in keys]
            if kinds:
                usual = [kind for kind in kinds if kind != RATCHET] or kinds
                raise Problem(
                    f"{key} belongs to a {' or '.join(usual)} clutch, but kind is {self.kind}.",
                    f"Correct the kind, or remove {key}. "
                    + (HAND_TEST if _REVERSED.get(self.kind) in kinds else WHICH_KIND),
                )
        for key in sorted(self.model_fields_set & _DESIGNED_ONLY) if self.from_manual else ():
            raise Problem(
                f"the manual's points and {key} both claim to give the slip torque.",
                f"Remove [[points]], [step] and [free_slip], or remove {key}.",
            )
        for key in sorted(self.model_fields_set & set(_MANUAL_ONLY)) if self.studs else ():
            if getattr(self, key) != CONTACT:
                raise Problem(
                    f"{key} is not for a clutch with [studs]: {_MANUAL_ONLY[key]}.",
                    f"Remove {key}.",
                )
        for key in sorted(self.model_fields_set & _NUTS) if self.kind == RATCHET else ():
            if not self.studs:
                raise Problem(
                    f"{key} is given, but a ratchet can be set only from its full dimensions.",
                    f"Remove {key}, and slipset checks and logs it as it stands; or add [ratchet], "
                    "[studs] and its springs.",
                )
        if self.nuts and self.studs and self.nuts != self.studs.count:
            raise Problem(
                f"nuts is {self.nuts}, but studs.count is {self.studs.count}.", "Remove nuts."
            )
        return self

    def need(self, value: _T | None, key: str) -> _T:
        """A value that this kind of clutch cannot do without."""
        if value is None:
            if key == "nuts":
                raise Problem(
                    "nuts is missing.",
                    "Count the nuts that set the clutch, and add a line such as nuts = 8 below "
                    "its kind. One central nut is nuts = 1.",
                )
            template = "manual" if self.from_manual else self.kind
            raise Problem(
                f"{key} is missing, and this {self.kind} clutch needs it.",
                f"Add it. `slipset new FILE --kind {template}` writes a file to copy it from.",
            )
        return value
