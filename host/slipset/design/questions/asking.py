"""Asks again until an answer can be used."""

from collections.abc import Callable
from typing import Protocol

from slipset.design._file import fields as f
from slipset.design.questions.draft import Draft
from slipset.errors import InputError

_Check = Callable[[str], object]


class Owner(Protocol):
    """Whoever answers."""

    def choose(self, question: str, choices: list[str]) -> int: ...

    def answer(self, question: str, default: str | None = None) -> str: ...

    def tell(self, *paragraphs: str) -> None: ...


def ask(owner: Owner, question: str, check: _Check, default: str | None = None) -> str:
    """Asks until the answer can be read. With a default of "", it may be left empty."""
    while True:
        text = owner.answer(question, default).strip()
        if default == "" and text.lower() in ("", "no", "none", "?", "-", "unknown", "don't know"):
            return ""
        try:
            check(text)
        except InputError as error:
            owner.tell(f"{error.cause} {error.next_step}")
        else:
            return text


def until_sound(owner: Owner, system: str, ask_part: Callable[[], Draft]) -> Draft:
    """Answers that can each be read may still not fit together."""
    while True:
        draft = ask_part()
        try:
            draft.derive(system)
        except InputError as error:
            owner.tell(
                error.cause.removeprefix("Your answers: "),
                "Here is that part again. If an earlier answer was wrong, Ctrl-C starts over.",
            )
        else:
            return draft


def read_torque(text: str) -> float:
    return f.read_option(f.Torque, text, "The torque")
