"""What the sections of a design file share."""

from typing import Annotated, Self

from pydantic import BeforeValidator, model_validator

from slipset.design._file import fields as f
from slipset.design._file.problem import Problem
from slipset.design.elements.grades import grade_named

Cycles = Annotated[float, f.number(1, 1e10)]
Grade = Annotated[str, BeforeValidator(grade_named)]


class Element(f.Section):
    """A section that describes one machine element. Building the element checks its ranges."""

    def element(self) -> object:
        raise NotImplementedError

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        self.element()
        return self


def exactly_one(section: f.Section, *keys: str) -> str:
    given = [key for key in keys if getattr(section, key) is not None]
    if len(given) != 1:
        raise Problem(
            f"{' and '.join(given)} are given together." if given else f"{keys[0]} is missing.",
            f"Give exactly one of {', '.join(keys)}.",
        )
    return given[0]
