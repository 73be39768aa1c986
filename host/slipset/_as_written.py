"""What a saved design file states, for the rules that apply to files of every release.

It is read as TOML, but not checked: today's checks may refuse a file that an earlier release saved.
"""

import re
from typing import NamedTuple


class Entry(NamedTuple):
    """In lower case. A key has _ between its words, and a value has no spaces."""

    section: str  # empty above the first section
    key: str
    value: str


def plain_spaces(text: str) -> str:
    """Text pasted from a web page or a PDF brings no-break spaces, which TOML forbids."""
    return re.sub("[\u00a0\u2009\u202f]", " ", text)


def entries_in(text: str) -> set[Entry]:
    """Empty if the text is not TOML.

    >>> entries_in('Point = {turns-from = "Spring contact"}  # tightening = "lowers"')
    {Entry(section='point', key='turns_from', value='springcontact')}
    """
    import tomllib  # slow to import, and few commands get this far

    try:
        data = tomllib.loads(plain_spaces(text))
    except (ValueError, RecursionError):
        return set()
    entries = set()
    for name, stated in data.items():
        for each in stated if isinstance(stated, list) else [stated]:
            if isinstance(each, dict):
                entries |= {_entry(name, key, value) for key, value in each.items()}
            else:
                entries.add(_entry("", name, each))
    return entries


def _entry(section: str, key: str, value: object) -> Entry:
    section, key = (re.sub(r"[\s-]+", "_", each.strip().lower()) for each in (section, key))
    return Entry(section, key, "".join(str(value).lower().split()))
