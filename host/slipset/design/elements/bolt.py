"""A bolt, as a parts list names it."""

import re
from dataclasses import dataclass

from slipset.design._file.problem import Problem
from slipset.design.elements.grades import _grade_in, is_sae
from slipset.design.elements.thread import Thread, tidy_name

_FULLY_THREADED = r"full(?:y)?[ -]thread(?:ed)?"
_THREADED_TO_THE_HEAD = rf"din[ -]?933|iso[ -]?4017|{_FULLY_THREADED}"


@dataclass(frozen=True)
class Bolt:
    thread: Thread
    grade: str | None = None
    cut_in_thread: bool = False

    @staticmethod
    def named(name: str) -> "Bolt":
        """
        >>> [str(Bolt.named(each)) for each in ("M8x45-8.8 DIN 931", '1/2" x 3-1/2" Gr. 2')]
        ['M8 8.8', '1/2 in SAE 2']
        """
        plain = tidy_name(name)
        thread = Thread.named(re.sub(_FULLY_THREADED, " ", plain).strip() or name)
        return Bolt(thread, _grade_in(name), bool(re.search(_THREADED_TO_THE_HEAD, plain)))

    def __str__(self) -> str:
        return f"{self.thread.size} {self.grade or ''}".strip()

    @property
    def cut_mm(self) -> float:
        return self.thread.core_diameter_mm if self.cut_in_thread else self.thread.diameter_mm


def require_suits(grade: str | None, thread: Thread) -> None:
    """Grade 8 is 29 % stronger than class 8.8, and the two are often confused."""
    if grade and is_sae(grade) and not thread.is_inch:
        raise Problem(
            f"{grade} is a grade of inch bolts, and {thread.size} is metric.",
            "Write the number on the bolt's head, such as 4.6, 8.8 or 10.9.",
        )
