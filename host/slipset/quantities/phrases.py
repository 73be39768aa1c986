"""The words that manuals put around their figures. Each function only takes a text apart."""

import re

from slipset.quantities.numbers import tidy
from slipset.quantities.units import size_of

_LONGEST = 200  # a longer text is no quantity, and is not searched
_ABOUT = r"^(?:about|approximately|approx\.?|roughly|circa|ca\.|~|≈) ?"
_PEAK, _RUNNING = "peak", "running"
_DUTIES = {_PEAK: r"\bpeak\b", _RUNNING: r"\b(?:running|continuous|nominal|rated(?: at| for)?)\b"}


def _match(pattern: str, text: str) -> re.Match[str] | None:
    return re.fullmatch(pattern, tidy(text), re.IGNORECASE) if len(text) <= _LONGEST else None


def in_figures(text: str, dimension: str) -> str:
    """A tidied text with no "about" before it, and with turns in figures.

    >>> in_figures("about one and a half turns", "turns")
    '1 1/2 turns'
    """
    text = tidy(text)
    if not text[:1].isdigit():
        text = re.sub(_ABOUT, "", text, flags=re.IGNORECASE)
    if dimension == "speed" and text[1:2] in (".", ","):  # nothing here turns at 1.000 rpm
        return re.sub(r"^([1-9])[.,]([0-9]{3})(?![0-9.,])", r"\1\2", text)
    if text.lstrip("0123456789./ ").isalpha() and text[:1].isdigit():
        return text  # the usual case, a number and its unit
    from slipset.quantities import _spoken

    if dimension == "turns":
        return _spoken.turns(text)
    return _spoken.length(text) if dimension == "length" else text


def split_brackets(text: str) -> tuple[str, str]:
    """A figure, and the same again in other units: 400 ft-lb (542 Nm)."""
    found = _match(r"([^()]*[0-9][^()]*?) ?\(([0-9.][^()]*)\)", text) if "(" in text else None
    return (found[1], found[2]) if found else (text, "")


def split_speed(text: str) -> tuple[str, str | None]:
    """What stands before and after "@" or "at"; or a power, and the speed that follows it."""
    if text.isascii() and text.isalnum():  # the usual case, which is quicker without the patterns
        return text[:_LONGEST], None
    parts = re.split(
        r"@| (?:at|bei|à|při|przy) ", tidy(text[:_LONGEST]), maxsplit=1, flags=re.IGNORECASE
    )
    if len(parts) == 2:
        return parts[0].strip(), parts[1]
    if any(each in parts[0] for each in " ,/"):  # 40hp 540rpm
        found = re.fullmatch(r"(.*[0-9] ?([^\W0-9]+))[ ,/]+([1-9][0-9,.]{2,4}(?: ?\D+)?)", parts[0])
        if found and size_of(found[2], "power") and _is_a_speed(found[3]):
            return found[1], found[3]
    return parts[0].strip(), None


def _is_a_speed(text: str) -> bool:
    """A figure with no unit is one only if a PTO turns at it."""
    return text in ("540", "750", "1000") or bool(size_of(text.lstrip("0123456789,."), "speed"))


def _split_duty(text: str) -> tuple[str, str | None]:
    """A rating's figure, and whether its words call it a peak or a running rating.

    >>> _split_duty("a gearbox rated 40 hp"), _split_duty("800 Nm peak")
    (('40 hp', 'running'), ('800 Nm', 'peak'))
    """
    text = tidy(text)
    duties = [duty for duty, words in _DUTIES.items() if re.search(words, text, re.IGNORECASE)]
    wordy = "|".join([*_DUTIES.values(), r"^an? |\b(?:gear ?box|(?:pto )?shaft|driveline)\b"])
    figure = re.sub(wordy, "", text, flags=re.IGNORECASE)
    return tidy(figure.replace("()", "")), duties[0] if duties else None


def minimum(text: str) -> str | None:
    found = _match(
        r"(?:at least|min(?:imum)?\.?(?: of)?:?|not? less than|more than|over|above|>=?|≥) ?(.+)"
        r"|(.+?),? ?(?:(?<=[ ,])min(?:imum)?\.?|or (?:more|higher|above)|at least|\+)",
        text,
    )
    return found and (found[1] or found[2])


def maximum(text: str) -> str | None:
    found = _match(
        r"(?:at most|max(?:imum)?\.?(?: of)?:?|not? more than|up to|under|below|<=?|≤) ?(.+)"
        r"|(.+?),? (?:max(?:imum)?\.?|or (?:less|lower|below)|at most)",
        text,
    )
    return found and (found[1] or found[2])


def plus_or_minus(text: str) -> tuple[str, str] | None:
    """A figure and how far it may be off, each with its unit.

    >>> plus_or_minus("900 ± 90 Nm")
    ('900 Nm', '90 Nm')
    """
    found = _match(r"(.+?) ?(?:±|\+/?-|plus or minus) ?(.+)", text)
    return found and _share_unit(found[1], found[2])


def range_ends(text: str) -> tuple[str, str] | None:
    """Both ends, each with its unit. 1-1/2 is one number, and 5 ft-6 in one length.

    >>> range_ends("150 to 190 ft-lb")
    ('150 ft-lb', '190 ft-lb')
    """
    found = (
        _match(r"between (.+?) and ([0-9.].*)", text)
        or _match(r"([0-9]+/[0-9]+) ?- ?([0-9]+/[0-9]+.*)", text)
        or _match(r"([0-9]{2,}) ?/ ?([0-9]{3,}.*)", text)
        or _match(r"(?:from )?(.*?[0-9].*?) ?(?: to |\.\.\.?|…|~|—) ?([0-9.].*)", text)
        or _match(r"(.*?[0-9].*?)(?<![eE'′])(?<!ft)(?<!min) ?- ?(?![0-9]+ ?/)([0-9.].*)", text)
    )
    return found and _share_unit(found[1], found[2])


def _share_unit(first: str, second: str) -> tuple[str, str]:
    first_unit, second_unit = (re.sub(r"^[0-9.,/' -]*", "", each) for each in (first, second))
    if not first_unit and not second_unit.startswith("%"):
        first = f"{first} {second_unit}".strip()
    return first, second if second_unit else f"{second} {first_unit}".strip()
