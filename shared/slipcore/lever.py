"""A break-away check with a lever: from scale readings to a slip torque that can be trusted.

A clutch's slip torque is its mean break-away torque; single slips scatter about it.
Forces are quantities of newtons, and lengths of millimetres.
"""

from slipcore._findings import UNEVEN as UNEVEN
from slipcore.fixed import ONE, PPM, divide, isqrt, ln, mean, ratio, scale
from slipcore.measurement import ADOPTED, WITHDRAWN, Measurement

TYPE_CHECKING = False
if TYPE_CHECKING:
    from slipcore._slips import Slips

PULLS = 3
MAX_PULLS = 9

# Which way the lever is pulled: the sign with which its own weight joins the scale's reading.
DOWN, SIDEWAYS, UP = 1, 0, -1

# A finding, as UNEVEN is. Neither keeps the mean from moving the line.
STUCK_FIRST = "stuck_first"

# Questions, to be put before any diagnosis.
ODD_LENGTH = "odd_length"
POUNDS_AS_KILOGRAMS = "pounds_as_kilograms"  # the scale showed lb, and kg were keyed
KILOGRAMS_AS_POUNDS = "kilograms_as_pounds"
OTHER_LENGTH = "other_length"

SHORTEST, LONGEST = 150 * ONE, 6000 * ONE
_POUND = 453_592  # of a kilogram
# Each is about 3 σ, if single pulls scatter by 5 to 6 %.
_STUCK = 200_000
_UNEVEN = 150_000
_JUMP, _JUMP_OF_ONE_PULL = 160_000, 220_000
_NEAR = 250_000
_AS_EXPECTED = 70_000
_RECENT = 7 * 86_400


def torque(force: int, length: int, own_weight: int = 0, way: int = SIDEWAYS) -> int:
    """`own_weight` is what the scale reads when it only holds the level lever up."""
    return divide((force + way * own_weight) * length, 1000 * ONE)


class Breakaway:
    """The break-away torques of one check, in the order they were pulled."""

    def __init__(self, torques: list[int]) -> None:
        rest = torques[1:]
        # One other pull is a poor witness against the first.
        margin = _STUCK if len(rest) > 1 else _STUCK * 5 // 4
        stuck = bool(rest) and torques[0] > scale(mean(rest), PPM + margin)
        self.stuck = torques[0] if stuck else None  # a first slip that the mean leaves out
        self.torques = rest if stuck else torques
        self.pulls = len(self.torques)
        self.slip = mean(self.torques)
        squares = sum([(each - self.slip) ** 2 for each in self.torques])
        # σ of one pull, as a ratio; 0 if there was only one.
        self.scatter = ratio(isqrt(squares // max(self.pulls - 1, 1)), max(self.slip, 1))
        self.findings = [STUCK_FIRST] if stuck else []
        if self.scatter > _UNEVEN:
            self.findings.append(UNEVEN)

    @property
    def enough(self) -> bool:
        """False while another pull is wanted: up to three that count, five if they are uneven."""
        return self.pulls >= (PULLS + 2 if UNEVEN in self.findings else PULLS)


class Question:
    """What may have been keyed wrongly, and the slip torque or lever length if it was."""

    def __init__(self, code: str, slip: int = 0, length: int = 0) -> None:
        self.code = code
        self.slip = slip
        self.length = length


def odd_length(length: int) -> bool:
    return not SHORTEST <= length <= LONGEST


def question(
    pulled: "Breakaway | Slips",
    length: int,
    expected: int,
    pounds: bool | None = None,
    recent: int = 0,
) -> Question | None:
    """The likeliest slip of the hand behind a surprising check, if there is one.

    `expected` and `recent` (see `recent_slip`) are 0 if unknown. `pounds` says whether the
    readings were keyed as pounds or as kilograms; None is neither.
    """
    slip = pulled.slip
    if odd_length(length):
        return Question(ODD_LENGTH)
    if pounds is not None:
        other = ratio(slip, _POUND) if pounds else scale(slip, _POUND)
        if any(each and _apart(other, each) < _NEAR for each in (recent, expected)):
            return Question(KILOGRAMS_AS_POUNDS if pounds else POUNDS_AS_KILOGRAMS, other, length)
    jump = _JUMP if pulled.pulls > 1 else _JUMP_OF_ONE_PULL
    put_right = expected and _apart(slip, expected) < _AS_EXPECTED
    if recent and _apart(slip, recent) > jump and not put_right:
        explains = divide(length * recent, max(slip, 1))
        if not odd_length(explains):
            return Question(OTHER_LENGTH, recent, explains)
    return None


def recent_slip(earlier: list[Measurement], at: dict[str, int], expected: int, now: int) -> int:
    """What a sound check of the last week says the clutch gives at `at`; 0 without one."""
    checks = [each for each in earlier if each.slip and each.state != WITHDRAWN]
    last = max(checks, key=lambda each: each.time) if checks else None
    if not last or not last.slip or abs(now - last.time) > _RECENT:
        return 0
    if last.state == ADOPTED:
        return last.slip if last.at == at else expected
    sound = last.expected and _apart(last.slip, last.expected) < _NEAR
    return last.slip if sound and last.at == at else 0


def _apart(one: int, other: int) -> int:
    return abs(ln(ratio(one, other)))
