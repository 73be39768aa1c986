"""The readings of one break-away check, and what to ask about them before any diagnosis."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from slipcore import lever
from slipcore.fixed import ONE
from slipcore.units import LEVER, SCALE, SLIP, SPRING_LENGTH
from slipset.advice.findings import IF_MISTAKEN, ODD_PULL, OTHER_UNIT, Diagnosis
from slipset.errors import InputError
from slipset.quantities import show, size_of
from slipset.quantities.units import KGF, LBF

WAYS = {"down": lever.DOWN, "up": lever.UP, "sideways": lever.SIDEWAYS}
# A unit as typed, and the one that the scale or the tape may really have shown.
_MIX_UPS = {
    "force": (("N", "kg"), ("kg", "N"), ("N", "lb"), ("lb", "N")),
    "length": (("m", "ft"), ("ft", "m"), ("cm", "in"), ("in", "cm")),
}
_NEAR = 0.2
_HEAVIEST_N_PER_MM = 0.05  # on the scale; a level steel bar of 40 mm gives 0.048
_FURTHEST_APART = 1.8  # two slips of one check; pounds for kilograms make 2.2
_USUAL_NM = (100, 4000)  # assumed, for a clutch of which nothing is known


class Pulls(NamedTuple):
    """In the order they were pulled: scale readings, or torques if there is no `length`."""

    readings: Sequence[int]
    length: int | None = None
    own_weight: int = 0  # what the scale reads when it only holds the level lever up
    way: int = lever.SIDEWAYS
    held: bool = False  # it would not slip: the readings, if any, are the most that it held
    force_unit: str = ""  # as typed, so that a mix-up can be named
    length_unit: str = ""

    def breakaway(self) -> lever.Breakaway:
        if len(self.readings) > lever.MAX_PULLS or not (self.readings or self.held):
            raise InputError(
                f"A check has 1 to {lever.MAX_PULLS} pulls, and this one has {len(self.readings)}.",
                f"Give the reading of each pull; {lever.PULLS} are best.",
            )
        torques = list(self.readings)
        if self.length is not None:
            if min(*torques, self.length, 1) <= 0 or self.own_weight < 0:
                raise InputError(
                    "The force and the lever must be above zero.", "Check the numbers."
                )
            if (
                self.own_weight >= min(torques, default=self.own_weight + 1)
                and self.way == lever.UP
            ):
                raise InputError(
                    "The lever's own weight is as much as the scale read.",
                    "Give what the scale reads when it only holds up the end of the level lever.",
                )
            torques = [lever.torque(f, self.length, self.own_weight, self.way) for f in torques]
        if self.held:
            return lever.Breakaway([max(torques, default=0)])
        # One reading of nothing is not to be averaged away.
        return lever.Breakaway(torques if min(torques) > 0 else [0])


def refuse_odd_length(pulls: Pulls, expected: int, system: str) -> None:
    """Unless the result bears the length out."""
    if pulls.length is None or not lever.odd_length(pulls.length):
        return
    if not _near(pulls.breakaway().slip, expected):
        shortest, longest = (show(LEVER, end, system) for end in (lever.SHORTEST, lever.LONGEST))
        length = show(SPRING_LENGTH if pulls.length < 100 * ONE else LEVER, pulls.length, system)
        raise InputError(
            f"A lever of {length} is unlikely: most are {shortest} to {longest} long. "
            "Nothing was logged.",
            "Check the length and its unit. If it is right, add --sure.",
        )


def question(pulls: Pulls, expected: int, recent: int, system: str) -> Diagnosis | None:
    """`expected` and `recent` are as for `slipcore.lever.question`."""
    pulled, pounds = pulls.breakaway(), None
    if odd := _odd_pull(pulled, system):
        return odd
    if pulls.length is None or pulls.held:
        return None
    if pulls.own_weight > _HEAVIEST_N_PER_MM * pulls.length:
        cause = (
            f"Does the lever alone really put {show(SCALE, pulls.own_weight, system)} on the "
            "scale? That is far more than a steel pipe of its length."
        )
        return Diagnosis(ODD_PULL, cause, IF_MISTAKEN)
    if _is(pulls.force_unit, "kg", "force") or _is(pulls.force_unit, "lb", "force"):
        pounds = _is(pulls.force_unit, "lb", "force")
    asked = lever.question(pulled, pulls.length, expected, pounds, recent)
    if asked and asked.code in (lever.POUNDS_AS_KILOGRAMS, lever.KILOGRAMS_AS_POUNDS):
        typed, meant = ("lb", "kg") if pounds else ("kg", "lb")
        return _other_unit(asked.code, "scale", typed, meant, asked.slip, system)
    for dimension, typed, meant, slip in _mix_ups(pulls, pulled.slip):
        if _near(slip, expected):
            tool = "scale" if dimension == "force" else "tape"
            return _other_unit(OTHER_UNIT, tool, typed, meant, slip, system)
        if not expected and {typed, meant} == {"N", "kg"} and _usual(slip) > _usual(pulled.slip):
            return _other_unit(
                OTHER_UNIT, "scale", typed, meant, slip, system, "a more usual torque"
            )
    if asked and asked.code == lever.OTHER_LENGTH:
        length, before = show(LEVER, asked.length, system), show(SLIP, asked.slip, system)
        cause = f"Was the lever {length} long? That would explain the jump from {before}, which "
        return Diagnosis(asked.code, cause + "a recent check gives.", IF_MISTAKEN)
    return None


def _stopped_at_a_limit(pulls: Pulls, limits: Sequence[int]) -> Diagnosis | None:
    """Equal readings within a scale's last digit of a limit are where the owner let off."""
    if pulls.length is None or pulls.held or list(pulls.readings).count(max(pulls.readings)) < 2:
        return None
    digit_n = LBF if _is(pulls.force_unit, "lb", "force") else KGF / 10
    digit = lever.torque(round(digit_n * ONE), pulls.length)
    highest = max(pulls.breakaway().torques)
    if not any(abs(limit - highest) < digit for limit in limits):
        return None
    cause = (
        "The highest pulls are all at the machine's limit. Did they hold, so that the word held "
        "should stand in place of their figures?"
    )
    return Diagnosis(ODD_PULL, cause, IF_MISTAKEN)


def _odd_pull(pulled: lever.Breakaway, system: str) -> Diagnosis | None:
    # A first slip is known to have stuck only if two others agree against it.
    torques = list(pulled.torques)
    if pulled.stuck and pulled.pulls == 1:
        torques.append(pulled.stuck)
    if max(torques) <= _FURTHEST_APART * min(torques):
        return None
    low, high = (show(SLIP, pick(torques), system) for pick in (min, max))
    cause = f"Was one of the readings mistyped? They give from {low} to {high}."
    return Diagnosis(ODD_PULL, cause, IF_MISTAKEN)


def _usual(slip: int) -> bool:
    return _USUAL_NM[0] * ONE <= slip <= _USUAL_NM[1] * ONE


def _other_unit(
    code: str,
    tool: str,
    typed: str,
    meant: str,
    slip: int,
    system: str,
    which_is: str = "about as expected",
) -> Diagnosis:
    would = show(SLIP, slip, system)
    cause = f"Did the {tool} show {meant}, not {typed}? That would be {would}, {which_is}."
    return Diagnosis(code, cause, IF_MISTAKEN)


def _mix_ups(pulls: Pulls, slip: int) -> Iterator[tuple[str, str, str, int]]:
    for dimension, unit in (("force", pulls.force_unit), ("length", pulls.length_unit)):
        for typed, meant in _MIX_UPS[dimension]:
            if _is(unit, typed, dimension):
                factor = (size_of(meant, dimension) or 0) / (size_of(typed, dimension) or 1)
                yield dimension, typed, meant, round(slip * factor)


def _is(unit: str, other: str, dimension: str) -> bool:
    return size_of(unit, dimension) == size_of(other, dimension)


def _near(slip: int, expected: int) -> bool:
    return abs(slip - expected) < _NEAR * expected
