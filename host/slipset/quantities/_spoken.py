"""Quantities as they are said aloud, put into the figures that the grammar reads."""

import re

_COUNTS = "one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve"
_PARTS = {"half": 2, "halve": 2, "third": 3, "quarter": 4, "sixth": 6, "eighth": 8}
_SO_MANY_PARTS = rf"(?:(?<![0-9./,])([0-9]+|an?)[ -])?\b({'|'.join(_PARTS)})s?\b(?: of)?(?: an?\b)?"


def turns(text: str) -> str:
    """
    >>> turns("one and a half turns"), turns("three half turns"), turns("a turn and a half")
    ('1 1/2 turns', '1.5 turns', '1 1/2 turn')
    """
    text = re.sub(r"(?ai) (?:each|(?:on )?(?:each|every|per) nut)$", "", text)
    text = re.sub(r"(?ai)^(?=turn and)", "1 ", text)
    text = re.sub(r"(?ai)^([0-9]+)['’](?=[0-9]+ ?(?:turn|flat))", r"\1.", text)  # as in Spain
    text = re.sub(rf"(?ai)\b(?:{_COUNTS})\b", _count, text)
    text = re.sub(rf"(?ai)\b{_SO_MANY_PARTS}", _fraction, text)
    text = re.sub(r"(?ai)(?<=[0-9]) of an?\b", "", text)
    text = re.sub(r"(?ai)(^|(?:and|plus|minus|less|[-+]) )a (?=turn|flat)", r"\g<1>1 ", text)
    text = re.sub(r"(?ai)^([0-9]+) (turns?|flats?) and ([0-9]/[0-9])$", r"\1 \3 \2", text)
    text = re.sub(r"(?ai)(?<=[0-9]) and(?= [0-9]+/)", "", text)
    return re.sub(r"(?ai)^plus ", "+", re.sub(r"(?ai)^minus ", "-", text))


def length(text: str) -> str:
    """The second unit may be left unsaid, and a diameter may have its sign.

    >>> length("6ft6"), length("1m95"), length("1m5")
    ('6ft6 in', '1m95 cm', '1m5')
    """
    text = text.lstrip("Øø⌀ ")
    if re.fullmatch(r"(?ai)[0-9]+ ?(?:ft|foot|feet|['′’]) ?(?:1[01]|[0-9])", text):
        return f"{text} in"
    if re.fullmatch(r"(?ai)[0-9] ?m ?[0-9]{2}", text):
        return f"{text} cm"
    return text


def _count(found: re.Match[str]) -> str:
    return str(_COUNTS.split("|").index(found[0].casefold()) + 1)


def _fraction(found: re.Match[str]) -> str:
    """A number straight before the part counts it: `2 quarter turns` is half a turn."""
    count = int(found[1]) if found[1] and found[1].isdigit() else 1
    parts = _PARTS[found[2].casefold()]
    return f"{count}/{parts}" if count < parts else f"{count / parts:.6g}"
