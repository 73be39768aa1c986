"""The sections of a design file about a clutch in use: its manual, its machines, its scatter."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, ModelWrapValidatorHandler, PrivateAttr, model_validator

from slipcore.units import SETTINGS
from slipset.design._file import fields as f
from slipset.design._file import running
from slipset.design._file.problem import Problem, require_below
from slipset.design._file.sections import exactly_one
from slipset.quantities import Window, from_fixed, parse_target, parse_window, phrases, quote

_GAP = "gap"  # becomes turns before a line is drawn
_SETTING_KEYS = (*SETTINGS, _GAP)
_Gap = Annotated[float, f.quantity("length", 0.1, 15, or_range=True)]
_AsWritten = Annotated[str, BeforeValidator(str)]


class Setting(f.Section):
    """Turns are below zero only where they count from the factory setting."""

    nut_torque: Annotated[float, f.quantity("torque", 0, 1000, or_range=True)] | None = None
    turns: Annotated[float, f.quantity("turns", -100, 100, or_range=True)] | None = None
    spring_length: Annotated[float, f.quantity("length", 0.05, 2000, or_range=True)] | None = None
    pressure: Annotated[float, f.quantity("pressure", 0, 2000, or_range=True)] | None = None
    gap: _Gap | None = None

    @property
    def setting(self) -> str:
        return exactly_one(self, *_SETTING_KEYS)

    @property
    def value(self) -> float:
        return float(getattr(self, self.setting))

    @model_validator(mode="after")
    def _has_one_setting(self) -> Self:
        if all(getattr(self, setting) is None for setting in _SETTING_KEYS):
            raise Problem(
                "the setting is missing.",
                f"Give one of {', '.join(_SETTING_KEYS)}. A torque with no setting is "
                "rated_torque, above the first section.",
            )
        exactly_one(self, *_SETTING_KEYS)
        return self


class Point(Setting):
    """A setting from the manual. With no `slip`, it is simply how the maker sets the clutch."""

    slip: f.RatingOrZero | None = None

    _window: Window | None = PrivateAttr(None)

    @property
    def window(self) -> Window | None:
        """The range or minimum, where `slip` was written as one. `slip` is then its nominal."""
        return self._window

    @model_validator(mode="wrap")
    @classmethod
    def _keep_window(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        point = validate(data)
        if point.slip is not None and isinstance(data, dict):
            window = parse_window(str(data["slip"]))
            point._window = None if window.is_one_figure else window
        return point


class Step(Setting):
    """How much the slip torque changes with how much of a setting. The kind gives the sign."""

    slip: f.Torque | None = None
    share: Annotated[float, f.quantity("share", 1, 100)] | None = None  # of the point's torque

    @model_validator(mode="after")
    def _moves_the_nuts(self) -> Self:
        exactly_one(self, "slip", "share")
        if self.value <= 0:
            raise Problem(
                f"{self.setting} is not above zero.",
                'Write the size of one step, as in turns = "1/3", whichever way it goes.',
            )
        return self


class LiningThickness(f.Section):
    """Of one lining."""

    new: Annotated[float, f.quantity("length", 0.5, 30, or_range=True)] | None = None
    least: Annotated[float, f.quantity("length", 0.2, 30)] | None = None
    measured: Annotated[float, f.quantity("length", 0.2, 30)] | None = None

    @model_validator(mode="after")
    def _least_is_below_new(self) -> Self:
        if self.new and self.least:
            require_below("least", self.least, "new", self.new)
        return self


class MachinePreset(f.Section):
    name: f.Name
    target: _AsWritten = ""  # a torque, a power, or a range; else the weakest running rating
    factor: f.Factor = 1.0
    limit: f.Limit | None = None  # a peak
    gearbox: _AsWritten | None = None  # a running rating
    driveline: _AsWritten | None = None  # a series, or a running rating

    _limit_is_a_bare_power: bool = PrivateAttr(False)

    @property
    def target_nm(self) -> float:
        return self._aim_nm()

    def _ratings(self) -> list[running.Running]:
        ratings = []
        if self.gearbox is not None:
            with f.as_problem("gearbox: "):
                ratings.append(running.gearbox(self.gearbox))
        if self.driveline is not None:
            gearbox = phrases._split_duty(self.gearbox or "")[0]
            speed = phrases.split_speed(phrases.split_brackets(gearbox or self.target)[0])[1]
            with f.as_problem("driveline: "):
                ratings.append(running.driveline(self.driveline, speed))
        return ratings

    def _aim_nm(self) -> float:
        if not self.target:
            weakest_nm = min(each.torque_nm for each in self._ratings())
            return from_fixed(parse_target(f"{weakest_nm:.4f} Nm", self.factor))
        window = parse_window(self.target)
        if window.high_nm is None:
            raise Problem(
                f"{quote(self.target)} is a minimum, and gives nothing to aim at.",
                "Write the torque to set, or a range. The maker's minimum goes in rated_torque.",
            )
        aim = self.target if window.is_one_figure else f"{window.nominal_nm:.4f} Nm"
        return from_fixed(parse_target(aim, self.factor))

    @model_validator(mode="after")
    def _target_is_readable(self) -> Self:
        if not self._ratings() and not self.target:
            raise Problem(
                "target is missing.",
                'Add the torque to set, or a running rating such as gearbox = "40 hp at 540 rpm".',
            )
        with f.as_problem("target "):
            self._aim_nm()
        return self

    @model_validator(mode="wrap")
    @classmethod
    def _note_a_power(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        preset = validate(data)
        if preset.limit and isinstance(data, dict):
            figure, duty = phrases._split_duty(str(data["limit"]))
            preset._limit_is_a_bare_power = not duty and running.is_power(figure)
        return preset


def _pair(values: object) -> object:
    if not isinstance(values, list) or len(values) != 2:
        raise Problem("a range has two values.", "Write the lowest and the highest: [0.15, 0.35].")
    return values


_RANGE = BeforeValidator(_pair)
_Change = Annotated[float, f.quantity("share", -50, 50)]
_FrictionSigma = Annotated[float, f.number(0, 0.2)]


class Population(f.Section):
    """How real clutches differ from the file. A pair is a uniform range; one value is a σ."""

    thread_friction: Annotated[tuple[f.Friction, f.Friction], _RANGE] | None = None
    thread_friction_per_nut: _FrictionSigma = 0.015
    face_friction: Annotated[tuple[f.Friction, f.Friction], _RANGE] | None = None
    face_friction_per_nut: _FrictionSigma = 0.01
    disc_spring_force: Annotated[tuple[_Change, _Change], _RANGE] = (-5.0, 10.0)
    wear: Annotated[tuple[f.LengthOrZero, f.LengthOrZero], _RANGE] = (0.0, 0.5)
    lining_friction: f.Sigma = 6.0
    spring_rate: f.Sigma = 3.0
    slip_torque: f.Sigma | None = None
    pull: f.Sigma = 3.0
    free_slip: f.Sigma = 1.0
    turns: Annotated[float, f.quantity("turns", 0, 1)] = 0.04
    check: f.Sigma = 3.0
