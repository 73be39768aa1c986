"""What a wrench calls a clutch. It follows from the logbook's names, never from the wrench."""

import re
from binascii import crc32
from collections.abc import Collection, Iterable
from functools import cache

from anyascii import anyascii

from slipcore._identity import tag_of
from slipset.logbook import Logbook, Particulars
from slipset.logbook._particulars import full_name, own_name

_ROOM = 15  # the list of clutches has one more column, for the mark of a status
_PLACES = {"left", "right", "lh", "rh", "centre", "center", "middle", "front", "rear", "main"}
_LEAST_LETTERS = 4
# Words that many customers' names have.
_OF_ANY_FARM = {"farm", "farms", "ranch", "estate", "sons", "bros", "brothers", "ltd", "llc", "inc"}
_OF_ANY_FARM |= {"co", "gmbh", "kg", "gbr", "sro", "as", "spol", "jr", "sr"}


def labels_of(logbook: Logbook, clutch_ids: Collection[int] | None = None) -> dict[int, str]:
    """By clutch id. Retired clutches count too, so that no label passes from one to another."""
    particulars, described, tags = logbook._all_particulars(), {}, dict[str, str | None]()
    for clutch_id, name, tag in logbook.sql("SELECT id, name, tag FROM clutches ORDER BY key"):
        text = _described(name, particulars.get(clutch_id, Particulars()))
        described[clutch_id] = text = name if text in tags else text
        tags[text] = tag and tag.split()[-1]
    wanted = {each: described[each] for each in (described if clutch_ids is None else clutch_ids)}
    owned = {described[each] for each, stated in particulars.items() if stated.customer}
    labels = labels_for(tags, wanted.values(), owned)
    return {clutch_id: labels[text] for clutch_id, text in wanted.items()}


def labels_for(
    tags: dict[str, str | None],
    wanted: Iterable[str] | None = None,
    owned: Collection[str] = (),
    room: int = _ROOM,
) -> dict[str, str]:
    """`tags` has every name, with what is painted on that clutch if anything is.

    Those that are `owned` begin with a word for their customer, which their labels keep.

    >>> labels_for({"John Deere 348 baler": None, "Smith's mower": "K7M3"})
    {'John Deere 348 baler': 'John~348 baler', "Smith's mower": 'mower~ K7M3'}
    """
    texts = {name: _plain(name) for name in tags}
    words = {name: {each.lower() for each in _words(text)} for name, text in texts.items()}

    @cache
    def label(name: str, ending: str | None) -> str:
        text = texts[name]
        if ending and ending in text.split():
            if len(text) <= room:
                return text
            text = " ".join(each for each in text.split() if each != ending)
        tail = f" {ending}" if ending else ""
        others = (each for other, each in words.items() if other != name)
        return _shortened(text, room - len(tail), others, keeps_first=name in owned) + tail

    def is_shared(name: str) -> bool:
        own = label(name, tags[name]).lower()
        ending = (tags[name] or "").lower()
        pieces = [each for each in _words(own.replace("~", " ")) if each != ending]
        rivals = (other for other in tags if other != name and _may_give(pieces, words[other]))
        return any(label(other, tags[other]).lower() == own for other in rivals)

    found = {}
    for name in tags if wanted is None else wanted:
        found[name] = label(name, tags[name])
        if found[name] != name and is_shared(name):  # a code of the whole name tells them apart
            found[name] = label(name, "#" + tag_of(crc32(name.encode()))[:3])
    return found


def implement_label(stated: Particulars, every: list[Particulars]) -> str:
    """Unlike the others of `every`. The list of clutches puts a mark on either side of it."""
    names = {each: _with_customer(each.customer, each.implement or each.serial) for each in every}
    twins = [each for each in every if list(names.values()).count(names[each]) > 1]
    names |= {each: f"{names[each]} {each.serial[-4:]}" for each in twins}
    owned = [names[each] for each in every if each.customer]
    labels = labels_for(dict.fromkeys(names.values()), [names[stated]], owned, _ROOM - 1)
    return labels[names[stated]]


def _described(name: str, stated: Particulars) -> str:
    """The name that its label is made from. It says where the clutch sits, if its own does not."""
    own = own_name(stated.customer, name)
    if stated.position.lower() not in own.lower():
        own = f"{own} {stated.position}"
    return _with_customer(stated.customer, own)


def _with_customer(customer: str, name: str) -> str:
    """The customer's word that tells most comes first: a surname, or a farm's own name."""
    if len(whole := full_name(customer, name)) <= _ROOM or not customer:
        return whole
    words = _words(_plain(customer))
    telling = [each for each in words if each.lower().replace(".", "") not in _OF_ANY_FARM]
    first = max(reversed(telling or words), key=lambda each: len(each) > 1 or each.isdigit())
    words.remove(first)
    return full_name(" ".join([first, *words]), name)


def _may_give(pieces: list[str], words: set[str]) -> bool:
    """Whether a name with these words could be shortened to these pieces."""
    return all(
        each in words or (len(each) >= _LEAST_LETTERS and any(w.startswith(each) for w in words))
        for each in pieces
    )


def _plain(name: str) -> str:
    return "".join(each for each in anyascii(name) if " " <= each <= "~").strip() or "clutch"


def _words(text: str) -> list[str]:
    return [each for each in re.split(r"[ _,/()-]+", text) if each] or [text]


def _shortened(text: str, room: int, others: Iterable[set[str]], keeps_first: bool) -> str:
    """The words that matter most, in their order. A ~ stands for what is left out."""
    if len(text) <= room:
        return text
    words = _words(text)
    telling = _telling_words(words, others, [0] if keeps_first else [])
    kept = {place: words[place] for place in telling}
    while len(_joined(words, kept)) > room:
        longest = max(kept, key=lambda place: len(kept[place]))
        if len(kept[longest]) > _LEAST_LETTERS or len(kept) == 1:
            kept[longest] = kept[longest][:-1]
        else:
            del kept[telling.pop()]

    def worth(place: int) -> tuple[bool, bool, bool, int]:
        word = words[place].lower()
        return word in _PLACES, place == len(words) - 1, any(map(str.isdigit, word)), -place

    for place in sorted(set(range(len(words))) - kept.keys(), key=worth, reverse=True):
        if len(_joined(words, kept | {place: words[place]})) <= room:
            kept[place] = words[place]
    if 0 not in kept:  # what room is left goes to the start of the first word
        for letters in range(len(words[0]), _LEAST_LETTERS - 1, -1):
            if len(_joined(words, kept | {0: words[0][:letters]})) <= room:
                kept[0] = words[0][:letters]
                break
    return _joined(words, kept) if kept else text[: room - 1] + "~"


def _telling_words(words: list[str], others: Iterable[set[str]], kept: list[int]) -> list[int]:
    """`kept`, and the places of the words that its neighbours lack: those that share half."""
    lower = [each.lower() for each in words]
    neighbours = [each for each in others if 2 * len(each.intersection(lower)) >= len(set(lower))]
    telling = list(kept)
    for neighbour in sorted(neighbours, key=lambda each: (len(set(lower) - each), sorted(each))):
        lacked = [place for place, word in enumerate(lower) if word not in neighbour]
        if lacked and not set(lacked) & set(telling):
            telling.append(max(lacked, key=lambda place: (lower[place] in _PLACES, place)))
    return telling


def _joined(words: list[str], kept: dict[int, str]) -> str:
    text, last = "", None
    for place in sorted(kept):
        if last is not None:
            text += " " if place == last + 1 and kept[last] == words[last] else "~"
        text, last = text + kept[place], place
    cut_short = last is not None and kept[last] != words[last]
    return text + "~" if cut_short or "~" not in text else text
