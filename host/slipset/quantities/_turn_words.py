"""The words after a number of turns: which way they go, and what they count from."""

import re
from typing import NamedTuple

from slipcore.design import CONTACT, FACTORY, SOLID, Design
from slipcore.units import FROM_FREE, TURNS
from slipset.errors import InputError
from slipset.quantities.numbers import tidy

_TIGHTER, _LOOSER = 1, -1
_LONGEST = 200
_BACK = r"back(?:ed)?(?: off| out)?"
_WAY = rf",? ?(?<![a-z])(?:(looser|loose|loosened|{_BACK})|(tighter|tightened))(\)?)$"
_VERB = rf"(?i)(?:(loosen|{_BACK})|(tighten))(?: by)? (.+)"
_ORIGINS = {
    CONTACT: r"(?:spring )?contact",
    SOLID: r"solid|flat",
    FACTORY: r"factory(?: setting)?",
    FROM_FREE: r"free(?:[- ]?slip)?(?: point)?",
}
COUNTED = {
    CONTACT: "from spring contact",
    FACTORY: "from the factory setting",
    SOLID: "back from solid",
    FROM_FREE: "from free slip",
}


class TurnWords(NamedTuple):
    amount: str  # the text without the words
    way: int = 0
    way_word: str = ""
    origin: str | None = None

    @property
    def said(self) -> bool:
        return bool(self.way or self.origin)

    @property
    def has_a_plus(self) -> bool:
        return self.amount.startswith("+")


def split_words(text: str) -> TurnWords:
    """
    >>> split_words("-0.33 turns (2 flats looser) from the factory setting")
    TurnWords(amount='-0.33 turns (2 flats)', way=-1, way_word='looser', origin='factory')
    """
    if len(text) > _LONGEST:
        return TurnWords(text)
    amount, origin, way, word = tidy(text), None, 0, ""
    if found := re.fullmatch(r"(?i)(from free slip),? (.+)", amount):  # as `setting` prints it
        amount = f"{found[2]} {found[1]}"
    for name, words in _ORIGINS.items():
        found = re.fullmatch(rf"(?i)(.+?),? ?(from|past|than) (?:the )?(?:{words})", amount)
        if found:
            amount, origin = found[1], name
            if found[2].lower() == "past":
                way, word = _TIGHTER, "past"
            break
    if not way and (found := re.search(_WAY, amount, re.IGNORECASE)) and found.start():
        way, word = _LOOSER if found[1] else _TIGHTER, (found[1] or found[2]).lower()
        amount = amount[: found.start()] + found[3]
    elif not way and (found := re.fullmatch(_VERB, amount)):
        way, word = _LOOSER if found[1] else _TIGHTER, (found[1] or found[2]).lower()
        amount = found[3]
    return TurnWords(amount, way, word, origin)


def as_setting(words: TurnWords, turns: int, design: Design, said: str) -> tuple[str, int]:
    """The setting that `turns` is on this clutch. `said` is the text, for messages."""
    origin = words.origin or design.origin
    if origin not in (design.origin, FROM_FREE):
        raise InputError(
            f"This clutch's turns count {COUNTED[design.origin]}, not {COUNTED[origin]}.",
            "Count them that way; or, if the design file is wrong, change its turns_from.",
        )
    setting = FROM_FREE if origin == FROM_FREE else TURNS
    if words.has_a_plus and origin != FACTORY and not words.origin:
        raise _only_a_move(said, design)
    if not words.way:
        return setting, turns
    is_a_move = words.way_word in ("loosen", "tighten") and not words.origin
    if origin == FACTORY and not is_a_move:
        if words.amount.startswith("-" if words.way == _TIGHTER else "+"):
            plain = words.amount.lstrip("+- ").partition(" (")[0]
            raise InputError(
                f"{said} says both tighter and looser: plus is tighter, and minus looser.",
                f'Write "{plain} tighter" or "{plain} looser".',
            )
        return setting, words.way * abs(turns)
    backs_off = origin == SOLID or (origin == FROM_FREE and design.tightening_lowers)
    from_solid = origin == SOLID and re.fullmatch(_BACK, words.way_word)
    if not (words.origin or from_solid):
        raise _only_a_move(said, design)
    if words.way != (_LOOSER if backs_off else _TIGHTER) or turns < 0:
        raise InputError(
            f"{said} goes the wrong way: on this clutch the nuts are "
            f"{'loosened' if backs_off else 'tightened'} {COUNTED[origin].removeprefix('back ')}.",
            "Check which way they were turned, and that this is the right clutch.",
        )
    return setting, turns


def _only_a_move(said: str, design: Design) -> InputError:
    step = f'Give all their turns {COUNTED[design.origin]}, as in "2 turns - 2 flats".'
    if design.tightening_lowers:
        step += ' If the move began at the free-slip point, add "from free slip".'
    return InputError(f"{said} is a move of the nuts, and does not say where they stand.", step)
