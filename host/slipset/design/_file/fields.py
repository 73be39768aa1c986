"""The types of a design file's values. Each reads its text and checks its range."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, model_validator

from slipcore.design import MAX_NUTS
from slipset.design._file.problem import Problem
from slipset.design.elements.grades import _grade_in, grade_named
from slipset.design.elements.thread import CLASSES_MPA, Thread
from slipset.errors import InputError
from slipset.logbook import names
from slipset.logbook._particulars import particular
from slipset.quantities import (
    MAX_SLIP_NM,
    Window,
    parse,
    parse_factor,
    parse_middle,
    parse_window,
    phrases,
    quote,
)
from slipset.quantities.reading import _plain_number
from slipset.quantities.units import DIMENSIONS


class Section(BaseModel):
    """Attributes are named as the file's keys, in N, mm, MPa, N·m, bar, rpm, degrees and %."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _class_beside_the_thread(cls, data: Any) -> Any:
        """A parts list gives both at once, as in M8x60-8.8."""
        if not isinstance(data, dict) or not {"thread", "property_class"} <= set(cls.model_fields):
            return data
        grade = _grade_in(str(data.get("thread", "")))
        if grade and grade_named(data.get("property_class", grade)) != grade:
            raise Problem(
                f"thread names the class {grade}, and property_class another.",
                "Keep the one that is stamped on the bolt.",
            )
        return {"property_class": grade} | data if grade else data


def _within(value: float, low: float, high: float, said: object, unit: str = "") -> float:
    if not low <= value <= high:
        raise Problem(
            f"{quote(said)} is outside {low:g} to {high:g} {unit}".strip() + ".",
            "Check the number and its unit." if unit else "Check the number.",
        )
    return value


@contextmanager
def as_problem(prefix: str = "") -> Iterator[None]:
    """Lets pydantic gather an InputError with the rest of a file's faults."""
    try:
        yield
    except InputError as error:
        raise Problem(prefix + error.cause, error.next_step) from None


def quantity(dimension: str, low: float, high: float, or_range: bool = False) -> BeforeValidator:
    """With `or_range`, a range stands for its middle."""

    def read(text: object) -> float:
        with as_problem():
            value = (parse_middle if or_range else parse)(str(text), dimension)
        return _within(value, low, high, text, DIMENSIONS[dimension][0])

    return BeforeValidator(read)


def window(text: object, least_nm: float = 1) -> Window:
    """A torque as its maker rates it: a figure, a power at a speed, a range or a minimum."""
    with as_problem():
        found = parse_window(str(text))
    for end_nm in (found.low_nm, found.high_nm or found.low_nm):
        _within(end_nm, least_nm, MAX_SLIP_NM, text, "N·m")
    return found


def _factor(text: object) -> float:
    with as_problem():
        return _within(parse_factor(str(text)), 0.1, 10, text)


def _limit_nm(text: object) -> float:
    """The safe end of a range; "max 600 Nm" is what a limit says anyway."""
    figure, duty = phrases._split_duty(str(text))
    if duty == phrases._RUNNING:
        raise Problem(f"{quote(text)} is a running rating, not a peak.", "Write it as gearbox.")
    found = window(phrases.maximum(figure) or figure)
    if found.high_nm is None:
        raise Problem(f"{quote(text)} is a minimum.", "Write the most that the machine may take.")
    return found.low_nm


def number(low: float, high: float, whole: bool = False) -> BeforeValidator:
    def read(text: object) -> float:
        try:
            value = _plain_number(str(text))
        except ValueError:
            raise Problem(
                f"{quote(text)} is not a plain number.", "Check the number; it has no unit."
            ) from None
        _within(value, low, high, text)
        if whole and not value.is_integer():
            raise Problem(f"{quote(text)} is not a whole number.", "Count again.")
        return value

    return BeforeValidator(read)


def one_of(*words: str) -> BeforeValidator:
    def read(text: object) -> str:
        for word in words:
            if word.casefold() == str(text).strip().replace(",", ".").casefold():
                return word
        raise Problem(f"{quote(text)} is not known.", f"Write one of {', '.join(words)}.")

    return BeforeValidator(read)


def read_option(field_type: Any, text: str, option: str) -> float:
    """A command's option, by the same rules as a key of this type."""
    try:
        return float(get_args(field_type)[1].func(text))
    except Problem as problem:
        raise Problem(f"{option}: {problem.cause}", problem.next_step) from None


def clean_name(text: object) -> str:
    """A clutch's or a machine's name, with plain spaces and its accents composed."""
    try:
        return names.checked(str(text) if type(text) in (str, int) else "")
    except InputError as error:
        raise Problem(f"{quote(text)} cannot be a name.", error.next_step) from None


def _particular(key: str) -> BeforeValidator:
    def read(text: object) -> str:
        if type(text) not in (str, int):
            raise Problem(f"{quote(text)} is not text.", "Put it in quotes.")
        with as_problem():
            return particular(key, str(text))

    return BeforeValidator(read)


Name = Annotated[str, BeforeValidator(clean_name)]
_Customer = Annotated[str, _particular("customer")]
_Label = Annotated[str, _particular("implement")]
_Notes = Annotated[str, _particular("notes")]
_Model = Annotated[str, _particular("model")]
ThreadName = Annotated[str, BeforeValidator(lambda text: str(Thread.named(str(text))))]
PropertyClass = Annotated[str, one_of(*CLASSES_MPA)]

Length = Annotated[float, quantity("length", 0.05, 2000)]
LengthOrZero = Annotated[float, quantity("length", 0, 2000)]
Area = Annotated[float, quantity("area", 1, 1e6)]
Force = Annotated[float, quantity("force", 0.01, 1e7)]
Torque = Annotated[float, quantity("torque", 1, MAX_SLIP_NM)]
TorqueOrZero = Annotated[float, quantity("torque", 0, MAX_SLIP_NM)]
Rating = Annotated[float, BeforeValidator(lambda text: window(text).nominal_nm)]
RatingOrZero = Annotated[float, BeforeValidator(lambda text: window(text, 0).nominal_nm)]
Limit = Annotated[float, BeforeValidator(_limit_nm)]
NutTorque = Annotated[float, quantity("torque", 0, 1000)]
Turns = Annotated[float, quantity("turns", 0, 100)]
Pressure = Annotated[float, quantity("pressure", 0, 2000)]
Stress = Annotated[float, quantity("stress", 0.01, 5000)]
Modulus = Annotated[float, quantity("stress", 10_000, 500_000)]
Rate = Annotated[float, quantity("rate", 0.001, 1e6)]
Angle = Annotated[float, quantity("angle", 0, 90)]
Speed = Annotated[float, quantity("speed", 1, 20_000)]
Velocity = Annotated[float, quantity("velocity", 0.1, 500)]
Sigma = Annotated[float, quantity("share", 0, 50)]

Factor = Annotated[float, BeforeValidator(_factor)]
Friction = Annotated[float, number(0.01, 1)]
Share = Annotated[float, number(0.05, 1)]
Safety = Annotated[float, number(1, 20)]
Coils = Annotated[float, number(0.5, 500)]
Count = Annotated[int, number(1, 200, whole=True)]
NutCount = Annotated[int, number(1, MAX_NUTS, whole=True)]
