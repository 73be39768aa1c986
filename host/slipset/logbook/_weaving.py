"""Joins two lists of one clutch's events, each in its true order, into one.

Events that both lists have fix the order. Between them the dates decide, as far as they are sound.
What is still open is settled in the way that gives the worse status.
"""

from copy import copy
from itertools import accumulate
from math import inf
from typing import NamedTuple

from slipcore._events import ENTERED, Event
from slipcore._findings import UNDATED
from slipcore._pruning import ON_A_WRENCH
from slipcore.clutch import Clutch
from slipcore.status import CHECK_FIRST, DO_NOT_USE, READY, REASONS, UNKNOWN, status_of

SEVERITY = (READY, UNKNOWN, CHECK_FIRST, DO_NOT_USE)
_DRIFT_S = 3600  # clocks that differ by more are wrong, and nobody knows by how much

_BY_DATE, _OURS_FIRST, _THEIRS_FIRST = "by date", "ours first", "theirs first"


class Leeway(NamedTuple):
    """How much earlier or later than their dates some events may have happened, in seconds."""

    earlier: float = 0
    later: float = 0

    @classmethod
    def of_clock(cls, ahead_s: int | None) -> "Leeway":
        """For a clock that was found this far ahead of the PC's. Either may be the wrong one.

        None is for a clock that had stopped, and so fell behind by any amount.
        """
        if ahead_s is None:
            return cls(later=inf)
        return cls(earlier=max(ahead_s, 0), later=max(-ahead_s, 0))

    def within_download(self, events: list[Event], downloaded: int) -> "Leeway":
        """Whatever their dates say, they had happened when they were downloaded."""
        ahead = [each.time - downloaded for each in events]
        return self._replace(earlier=max([self.earlier, *ahead]))


EXACT = Leeway()


class _Placed(NamedTuple):
    event: Event
    earliest: float
    latest: float


def weave(
    clutch: Clutch,
    ours: list[Event],
    theirs: list[Event],
    now: int,
    leeway: Leeway | dict[str, Leeway] = EXACT,
) -> list[Event]:
    """Every event of either list, once.

    `leeway` is one for all the dates that only `theirs` has, or one for each uid of either list.
    """
    entered = [each for each in ours + theirs if each.kind == ENTERED]
    head = [min(entered, key=lambda each: each.time)] if entered else []
    ours, theirs = _with_shared_events(_once(ours), _once(theirs))
    known = {each.uid for each in ours}
    if isinstance(leeway, Leeway):
        leeway = dict.fromkeys({each.uid for each in theirs} - known, leeway)
    our_side, their_side = _placed(ours, now, leeway), _placed(theirs, now, leeway)

    # Where the two disagree on the order of what both have, either may be right.
    astray = _out_of_step(ours, theirs)
    readings = [(_without(our_side, astray), their_side)]
    if astray:
        readings.append((our_side, _without(their_side, astray)))
    if guessed := _against_the_dates(our_side, their_side, now):
        readings.append((_without(our_side, astray | guessed), their_side))
    if guessed := _against_the_dates(their_side, our_side, now):
        readings.append((our_side, _without(their_side, astray | guessed)))
    orders: list[list[Event]] = []
    for one, other in readings:
        for if_open in (_BY_DATE, _OURS_FIRST, _THEIRS_FIRST):
            order = head + _interleaved(one, other, if_open)
            if order not in orders:
                orders.append(order)
    if len(orders) == 1:
        return orders[0]
    return max(orders, key=lambda order: _badness(clutch, order, now))


def _badness(clutch: Clutch, events: list[Event], now: int) -> tuple[int, list[bool]]:
    found = status_of(clutch, events, now)
    return SEVERITY.index(found.status), [reason in found.reasons for reason in REASONS]


def _once(events: list[Event]) -> list[Event]:
    """Each logbook enters a clutch on a day of its own, so that event fixes no order."""
    return list({each.uid: each for each in events if each.kind != ENTERED}.values())


def _with_shared_events(ours: list[Event], theirs: list[Event]) -> tuple[list[Event], list[Event]]:
    their_copies = {each.uid: each for each in theirs}
    shared = {e.uid: _joined(e, their_copies[e.uid]) for e in ours if e.uid in their_copies}
    return [shared.get(e.uid, e) for e in ours], [shared.get(e.uid, e) for e in theirs]


def _joined(ours: Event, theirs: Event) -> Event:
    """One of two copies may have been derived from a measurement, which names no machine."""
    joined = copy(theirs if ours.machine is None and theirs.machine is not None else ours)
    joined.withdrawn = ours.withdrawn or theirs.withdrawn
    joined.notes = list(dict.fromkeys(ours.notes + theirs.notes))
    joined.time = min(ours.time, theirs.time)
    return joined


def _placed(events: list[Event], now: int, leeways: dict[str, Leeway]) -> list[_Placed]:
    """Each event with the span in which it can have happened."""
    in_future = [each.time > now + _DRIFT_S for each in events]
    dates = [-inf if future else e.time for e, future in zip(events, in_future, strict=True)]
    highest_so_far = list(accumulate(dates, max))
    sure = [
        inf if future or UNDATED in each.notes else each.time
        for each, future in zip(events, in_future, strict=True)
    ]
    lowest_to_come = list(accumulate(reversed(sure), min))[::-1]

    earliest: list[float] = []
    latest: list[float] = []
    for place, event in enumerate(events):
        # Of two dates that are out of order, the first may be ahead or the second behind.
        low, high = min(event.time, lowest_to_come[place]), max(event.time, highest_so_far[place])
        if in_future[place] or event.time - low > _DRIFT_S:
            low = -inf
        if in_future[place] or high - event.time > _DRIFT_S or UNDATED in event.notes:
            high = inf
        leeway = leeways.get(event.uid, EXACT)
        earliest.append(low - leeway.earlier)
        latest.append(high + leeway.later)
    earliest = list(accumulate(earliest, max))
    latest = list(accumulate(reversed(latest), min))[::-1]
    return [_Placed(*each) for each in zip(events, earliest, latest, strict=True)]


def _out_of_step(ours: list[Event], theirs: list[Event]) -> set[str]:
    """The uids that both have, less those that are in the same order in both."""
    shared = {each.uid for each in ours} & {each.uid for each in theirs}
    one, other = ([each.uid for each in side if each.uid in shared] for side in (ours, theirs))
    if one == other:
        return set()
    from difflib import SequenceMatcher  # seldom needed, and slow to import

    for match in SequenceMatcher(None, one, other, autojunk=False).get_matching_blocks():
        shared -= set(one[match.a : match.a + match.size])
    return shared


def _against_the_dates(one: list[_Placed], other: list[_Placed], now: int) -> set[str]:
    """The shared uids that would put an event of `one` before an earlier one of `other`.

    Their place in `one` may be no more than the guess of an earlier weaving.
    """
    shared = {each.event.uid for each in one} & {each.event.uid for each in other}
    follows, soonest = {}, inf
    for each in reversed(other):
        if each.event.uid in shared:
            follows[each.event.uid] = soonest
        else:
            soonest = each.latest
    # What lies before a wrench's full list was pruned from it, so the wrench's news came later.
    places = [place for place, each in enumerate(one) if each.event.uid in shared]
    is_full = len(places) >= ON_A_WRENCH and places[-1] - places[-ON_A_WRENCH] < ON_A_WRENCH
    found, reached = set(), -inf
    for each in one[places[-ON_A_WRENCH] :] if is_full else one:
        if each.event.uid not in shared:
            date = each.event.time if each.event.time <= now + _DRIFT_S else each.earliest
            reached = max(reached, date)
        elif reached > follows[each.event.uid]:
            found.add(each.event.uid)
    return found


def _without(side: list[_Placed], uids: set[str]) -> list[_Placed]:
    return [each for each in side if each.event.uid not in uids]


def _interleaved(ours: list[_Placed], theirs: list[_Placed], if_open: str) -> list[Event]:
    anchors = {each.event.uid for each in ours} & {each.event.uid for each in theirs}
    ours, theirs, order = ours[::-1], theirs[::-1], []
    while ours and theirs:
        our_next, their_next = ours[-1], theirs[-1]
        if our_next.event.uid == their_next.event.uid:
            theirs.pop()
            side = ours
        elif our_next.event.uid in anchors:
            side = theirs
        elif their_next.event.uid in anchors or _comes_first(our_next, their_next, if_open):
            side = ours
        else:
            side = theirs
        order.append(side.pop().event)
    return order + [each.event for each in reversed(ours or theirs)]


def _comes_first(ours: _Placed, theirs: _Placed, if_open: str) -> bool:
    if ours.latest < theirs.earliest:
        return True
    if theirs.latest < ours.earliest:
        return False
    if if_open == _BY_DATE:
        return ours.event.time <= theirs.event.time
    return if_open == _OURS_FIRST
