"""Lets a figure in brackets, or the one before them, settle a mark that could be read two ways."""

import re
from collections.abc import Callable
from contextlib import suppress

from slipset.errors import InputError

# One mark before exactly three digits, as in 4,868.
_IN_DOUBT = r"(?<![0-9.,])([1-9][0-9]{0,2})[.,]([0-9]{3})(?![0-9]|[.,][0-9])"


def settled(
    first: str, again: str, read: Callable[[str], float], agree: Callable[[float, float], bool]
) -> tuple[str, str]:
    """Both figures, spelt in the one way in which they agree. If two ways do, they stay as typed.

    Where no way agrees they are spelt so that they can be read, and then seen to disagree.
    """
    if not again or not (re.search(_IN_DOUBT, first) or re.search(_IN_DOUBT, again)):
        return first, again
    with suppress(InputError):
        if agree(read(first), read(again)):
            return first, again
    readable, agreeing = [], []
    for one in _spellings(first):
        for other in _spellings(again):
            with suppress(InputError):
                if agree(read(one), read(other)):
                    agreeing.append((one, other))
                readable.append((one, other))
    if len(agreeing) == 1:
        return agreeing[0]
    if readable and not agreeing:
        return readable[0]
    return first, again


def _spellings(text: str) -> list[str]:
    """With the mark grouping thousands, and starting the decimals."""
    if not re.search(_IN_DOUBT, text):
        return [text]
    # A fourth decimal leaves no doubt.
    return [re.sub(_IN_DOUBT, r"\1\2", text), re.sub(_IN_DOUBT, r"\1.\g<2>0", text)]
