"""What the nuts say together, once a round is in. `Job.expect` holds each figure to its bounds.

It is in memory only between pulls: see `ring.feel`.
"""

from slipcore import _warnings as warnings
from slipcore import record
from slipcore.fixed import ONE, isqrt, mean, ratio, scale
from slipcore.units import NUT_TORQUE, TURNS
from wrench.job.orders import FROM_FREE_POINT
from wrench.sources import HANGING
from wrench.work import springs as history
from wrench.work.ring import StartAgain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from wrench.job.orders import Plan, Search
    from wrench.job.standing import Standing
    from wrench.work.ring import Ring

_ALIKE = (750_000, 1_250_000)  # one nut's figure over the middle nut's
_BROKEN = 620_000
_TORQUE_NOISE = ONE // 10
_DRAG_RIPPLE = 250_000  # of a lock nut's drag: so much may be taken for its spring, or from it
_MEAN_START = 70  # thousandths; rust adds one in three days
_LONGEST_STROKE = 3 * ONE // 8
_NO_MOST = 1 << 29


def springs(ring: "Ring") -> None:
    """Springs far stiffer or softer than this clutch's are another's."""
    felt = [nut.stiffness for nut in ring.nuts if nut.stiffness]
    bounds = ring.job.visit.feel.get(warnings.FEELS_UNLIKE)
    if felt and not ring.job.expect(warnings.FEELS_UNLIKE, mean(felt), bounds):
        ring.leave_wrong_clutch()


def all_rounds(ring: "Ring", plan: "Plan", torques: list[int], travel: int) -> None:
    """`torques` is the nuts' mean after each round, and `travel` theirs from the first to the last.

    Raises StartAgain.
    """
    if not (_rise(ring, plan, torques) and _strokes(ring, plan) and _evenness(ring)):
        raise StartAgain
    if not (plan.moves or plan.start == FROM_FREE_POINT):
        _against_history(ring, travel, torques)


def loose_springs(ring: "Ring", plan: "Plan") -> None:
    history.look_at_loose_springs(ring.job, plan)


def _against_history(ring: "Ring", travel: int, torques: list[int]) -> None:
    """By counted turns; or else by the rise in `torques` over the `travel` of three rounds."""
    job, rates = ring.job, _spring_rates(ring)
    if rates:
        turns = mean([nut.turns or 0 for nut in ring.nuts])
        history.compare_rate(job, "counted", turns, mean(rates))
    elif job.by != NUT_TORQUE and len(torques) == 3 and torques[0] > HANGING:
        history.compare_rate(job, job.by, travel, ratio(torques[2] - torques[0], travel))


def at_free_slip(ring: "Ring", search: "Search") -> None:
    rates = _spring_rates(ring)
    nut, share = _oddest(ring, rates, _doubts_of(ring, rates))
    ring.job.expect(warnings.ODD_NUT, share, _ALIKE, screen="warning.odd_spring", nut=nut)
    search.odd_spring = warnings.ODD_NUT in ring.job.overruled
    if rates and min(rates) > 0:
        turns = mean([nut.turns or 0 for nut in ring.nuts])
        history.compare_at_free_slip(ring.job, turns, mean(rates))


def as_left(ring: "Ring", plan: "Plan", before: "Standing") -> None:
    """The nuts of a move should begin at the torque they were left at. Wear changes them all."""
    starts = [nut.start for nut in ring.nuts]
    if not (all(starts) and before.nut_torque):
        return
    days = max(0, ring.job.wrench.now() - before.time) // 86_400
    slack = _MEAN_START + days // 3 + 1000 * _TORQUE_NOISE // before.nut_torque
    expected = 1000 if plan.goal > 0 else before.eased
    bounds = expected * (1000 - slack) // 1000, expected * (1000 + slack) // 1000
    if not expected:  # never yet loosened, but that cannot take more than tightening did
        bounds = 0, 950 + slack
    ring.job.expect(warnings.NOT_AS_LEFT, mean(starts), bounds)


def _spring_rates(ring: "Ring") -> list[int]:
    """Each nut's torque for each counted turn; none if they were not counted far enough."""
    nuts = ring.nuts
    if not (ring.hand.sensing and all((nut.turns or 0) > ONE // 2 for nut in nuts)):
        return []
    return [ratio(nut.torque - nut.drag, nut.turns or 1) for nut in nuts]


def _doubts_of(ring: "Ring", rates: list[int]) -> list[int]:
    """A lock nut's drag ripples once a turn, so its contact may be found up to half a turn out."""
    most = scale(ONE // 2, mean(rates)) if rates else 0  # the torque of that half turn
    return [ratio(min(scale(nut.drag, _DRAG_RIPPLE), most), nut.turns or ONE) for nut in ring.nuts]


def _oddest(ring: "Ring", values: list[int], doubts: list[int]) -> tuple[int, int]:
    """The nut whose value is furthest from the middle one beyond its doubt, and that ratio."""
    middle = sorted(values)[len(values) // 2] if len(values) >= 3 else 0
    if middle <= 0:
        return 0, _ALIKE[0]
    # That error and the threads' own scatter are independent, so their squares add.
    squares = [(value - middle) ** 2 - doubt**2 for value, doubt in zip(values, doubts)]
    place, gap = squares.index(max(squares)), isqrt(max(squares + [0]))
    return ring.nuts[place].number, ratio(
        middle + (gap if values[place] > middle else -gap), middle
    )


def _rise(ring: "Ring", plan: "Plan", torques: list[int]) -> bool:
    """By eye, the last of three rounds is the shortest, and should add the least torque."""
    by_eye = plan.by != NUT_TORQUE and not (plan.by == TURNS and ring.hand.sensing)
    if not by_eye or len(torques) != 3 or torques[0] <= HANGING:
        return True
    second, third = torques[1] - torques[0], torques[2] - torques[1]
    bounds = -_NO_MOST, second + second // 8 + HANGING // 4
    return ring.job.expect(warnings.TOO_TIGHT, third, bounds, torque=torques[2])


def _strokes(ring: "Ring", plan: "Plan") -> bool:
    """With no gyro: nuts that have far to go take more than one stroke in some round."""
    nuts, rounds = ring.nuts, ring.nuts[0].rounds
    strokes = [nut.strokes for nut in nuts]
    if plan.by != NUT_TORQUE or nuts[0].turns is not None or not all(strokes):
        return True
    least = rounds + 1 if plan.turns > rounds * _LONGEST_STROKE else 0
    return ring.job.expect(warnings.NONE_TURNED, max(strokes), (least, _NO_MOST))


def _evenness(ring: "Ring") -> bool:
    """The nuts should be alike in whatever was not being aimed at."""
    nuts = ring.nuts
    if not ring.anchored or len(nuts) < 3:
        return True
    values = _spring_rates(ring)
    doubts = _doubts_of(ring, values)
    if ring.job.by != NUT_TORQUE:
        torques = [nut.torque for nut in nuts]
        if min(torques) <= 0 or max(torques) <= 2 * HANGING:
            return True
        if not values:  # in these, a lock nut's drag hides much of a weak spring
            values, doubts = torques, [0] * len(nuts)
    elif not all(nut.turns for nut in nuts):
        # With no gyro, a nut that was tight already sounds in each round's first stroke
        strokes = [nut.strokes for nut in nuts]
        fewest, usual = min(strokes), sorted(strokes)[len(nuts) // 2]
        if fewest and max(strokes) > 2 * usual + nuts[0].rounds:
            return _weak_nut(ring, nuts[strokes.index(max(strokes))].number)
        if not 0 < fewest <= nuts[0].rounds:
            return True
        number = nuts[strokes.index(fewest)].number
        return ring.job.expect(warnings.ODD_NUT, usual, (0, 2 * fewest - 1), nut=number)
    number, share = _oddest(ring, values, doubts)
    if share < _BROKEN:
        return _weak_nut(ring, number)
    return ring.job.expect(warnings.ODD_NUT, share, _ALIKE, nut=number)


def _weak_nut(ring: "Ring", number: int) -> bool:
    ring.job.log_mistake(record.BROKEN_SPRING, nut=number)
    return ring.job.question(warnings.ODD_NUT, "warning.weak_nut", nut=number)
