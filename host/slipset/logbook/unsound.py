"""Designs that the first release saved without a question, and whose settings would be wrong."""

from slipcore.design import CLAMP, CONTACT, Design
from slipcore.fixed import interpolate
from slipcore.units import METRIC, SLIP, TURNS
from slipset.advice.contact import OTHER_ORIGINS, too_much_at_zero
from slipset.errors import InputError
from slipset.logbook.histories import HistoryStore
from slipset.quantities import show

_KEYS_OF_THE_ORIGIN = ("turns", "turns_from", "counted_from", "from")
_WORDS_FOR_CONTACT = ("contact", "touch", "finger", "snug")


def unsound(logbook: HistoryStore, history: int, system: str = METRIC) -> InputError | None:
    """Why no setting may be given from this history's design, and how to mend it."""
    return _why_unsound(logbook, history, logbook.design(history), system)


def _why_unsound(
    logbook: HistoryStore, history: int, design: Design, system: str = METRIC
) -> InputError | None:
    if (design.kind, design.origin) != (CLAMP, CONTACT) or TURNS not in design.curves:
        return None
    held = interpolate(design.curves[TURNS], 0, 1)
    if not design.known or not too_much_at_zero(held, *design.known):
        return None
    if _says_contact(logbook.design_text(history)):
        return None
    and_flash = ", and `slipset flash`" if logbook._has_seen_a_wrench() else ""
    return InputError(
        f"By its design file this clutch holds {show(SLIP, held, system)} at zero turns from "
        "spring contact, which cannot be. Do not use any setting that was taken from it.",
        f'{OTHER_ORIGINS} If they do count from contact, write "contact". Then run '
        f"`slipset calibrate` on the file{and_flash}.",
    )


def _says_contact(text: str) -> bool:
    """Whether a design file says in so many words that its turns count from spring contact."""
    from slipset._as_written import entries_in  # few clutches get this far

    stated = [each.value for each in entries_in(text) if each.key in _KEYS_OF_THE_ORIGIN]
    return any(word in value for value in stated for word in _WORDS_FOR_CONTACT)


def require_sound(logbook: HistoryStore, history: int, system: str = METRIC) -> None:
    if error := unsound(logbook, history, system):
        raise error
