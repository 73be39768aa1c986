"""Several pulls or speeds in one text: 27/28 kg, 540,1000 (docs/quantities.md)."""

import re

from slipset.errors import InputError
from slipset.quantities._terms import is_fraction, is_one_weight
from slipset.quantities.numbers import tidy
from slipset.quantities.reading import quote, unit_in

_LONGEST = 200
_BETWEEN = r" ?(?:[;&]|, (?=[0-9]{2})|(?<=[^\W0-9]),| and (?![0-9]+/)) ?(?=[0-9])"
_SLASH = r"(?:(?<![0-9.,/])([0-9]+ )?([0-9]+))? ?/ ?(?=([0-9]+)([.,/][0-9])?)"
_TWO_LONG_ONES = r"[1-9][0-9]{2,},[1-9][0-9]{3}|[1-9][0-9]{3},[1-9][0-9]{2}"
_AFTER_A_WHOLE = (2, 3, 4, 8, 16)
_PULLS_DIFFER = 1.5  # by up to this ratio, two figures look like two pulls of one check


def split_list(text: str, bare_commas: bool = True) -> list[str]:
    """Each figure of a list. One with no unit takes that of the last.

    Without `bare_commas`, a comma between two digits is always part of a number.

    >>> split_list("27/28kg"), split_list("40 1/2 kg"), split_list("540,1000")
    (['27 kg', '28kg'], ['40 1/2 kg'], ['540', '1000'])
    """
    if len(text) > _LONGEST:
        return [text]
    marked = re.sub(_SLASH, _mark_slash, tidy(re.sub(r"\s*\n\s*", ";", text.strip())))
    parts = [each for part in re.split(_BETWEEN, marked) for each in _split_at_spaces(part)]
    parts = _with_weights_whole(parts)
    if bare_commas and ", " in text and not all("," in each for each in parts):
        for part in parts:
            refuse_if_two_pulls(part, "The list")
    if bare_commas:
        parts = [each for part in parts for each in _split_at_commas(part)]
    if len(parts) == 1:
        return [text]
    unit = unit_in(parts[-1])
    return [each if unit_in(each) else f"{each} {unit}".strip() for each in parts]


def refuse_if_two_pulls(text: str, what: str, hint: str = "") -> None:
    """With no other decimal commas beside it, 29,33 kg may have decimals, or be two pulls."""
    found = re.fullmatch(r"([1-9][0-9]{1,2}),([1-9][0-9])(?![0-9.,]) ?(\D*)", tidy(text[:_LONGEST]))
    if not found:
        return
    first, second, unit = found.groups()
    if 1 / _PULLS_DIFFER <= int(first) / int(second) <= _PULLS_DIFFER:
        raise InputError(
            f"{what}: {quote(text)} could be one reading with decimals, or two pulls.",
            f"Write {first}.{second}{unit} for the one or {first}/{second}{unit} for the other."
            + hint,
        )


def without_held(text: str) -> str:
    """A list of readings in which the first figure stands in for each `held`. Empty with none.

    A clutch that held is logged by its highest figure, which that leaves as it is.

    >>> without_held("35/held/36/heldkg"), without_held("held")
    ('35/35/36/35kg', '')
    """
    text = text.replace(">", "")  # more than this, so it held
    if "held" not in text.lower():
        return text
    text = re.sub(r"(?i)(?:[/;, ]+held)+ *$", "", text[:_LONGEST])  # its unit stands before them
    figure = re.search(r"[0-9]+(?:\.[0-9]+)?", text)
    return re.sub("(?i)held", figure[0], text) if figure else ""


def _mark_slash(found: re.Match[str]) -> str:
    """Leaves a fraction as it is, and puts a semicolon for any other slash before a number."""
    whole, top, bottom, more = found.groups()
    after_a_whole = whole or re.search(r"[0-9] $", found.string[: found.start()])
    if top and after_a_whole and more and more[0] == "/" and is_fraction(int(top), int(bottom)):
        return found[0]  # 26 1/2/27
    if top and not more:
        if whole and is_fraction(int(top), int(bottom), _AFTER_A_WHOLE):
            return found[0]
        if is_fraction(int(top), int(bottom)):
            return found[0]
    return f"{whole or ''}{top or ''};"


def _split_at_spaces(part: str) -> list[str]:
    """Only where the spaces cannot be those of thousands: 26 27 26 kg, 260 265 N, 26kg 27kg."""
    number = r"[1-9][0-9]+(?:[.,][0-9]+)?"
    if re.fullmatch(rf"{number} ?([^\W0-9]+)(?: {number} ?\1)+", part):
        return re.split(r" (?=[0-9])", part)
    if re.fullmatch(rf"{number}(?:-{number}){{2,}}\D*", part):  # two would be a range
        return part.split("-")
    found = re.fullmatch(rf"({number}(?: {number})+)( ?[^\W0-9]\D*)?", part)
    if not found or re.fullmatch(r"[0-9]{2}(?: [0-9]{3})+(?:[.,][0-9]+)?", found[1]):
        return [part]
    *figures, last = found[1].split()
    return [*figures, last + (found[2] or "")]


def _with_weights_whole(parts: list[str]) -> list[str]:
    """In 58 lb, 8 oz the comma does not begin another reading."""
    whole = parts[:1]
    for part in parts[1:]:
        if is_one_weight(unit_in(whole[-1]), unit_in(part)):
            whole[-1] += f" {part}"
        else:
            whole.append(part)
    return whole


def _split_at_commas(part: str) -> list[str]:
    """Only where the commas can be neither a decimal mark nor those of thousands."""
    number = r"[0-9]+(?:\.[0-9]+)?"
    found = re.fullmatch(rf"({number}(?:,{number})+)([^0-9.,].*)?", part)
    if not found or re.fullmatch(r"[0-9]{1,3}(?:,[0-9]{3})+\.[0-9]+|[0-9]\.[0-9]{3},.*", found[1]):
        return [part]
    figures = found[1].split(",")
    two_long_ones = re.fullmatch(_TWO_LONG_ONES, found[1])
    if len(figures) == 2 and "." not in found[1] and not two_long_ones:
        return [part]
    if "." not in found[1] and _may_be_decimals(figures):
        raise InputError(
            f"In {quote(part)}, a comma could start the decimals or part two readings.",
            "Put / between the readings, as in 27,5/28/27,5 kg.",
        )
    return [*figures[:-1], figures[-1] + (found[2] or "")]


def _may_be_decimals(figures: list[str]) -> bool:
    """As in 27,5,28 or 27,30,27,25."""
    if any(len(each) == 1 or each.startswith("0") for each in figures[1:]):
        return True
    return len(figures) % 2 == 0 and all(len(each) == 2 for each in figures[1::2])
