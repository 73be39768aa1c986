"""Coming up to a relief clutch's free-slip point, trying it after every pull once it is near.

What frees the clutch is the sum of the nuts' forces, so each single pull is a fine step.
Linings that have stood may never come free, so Service tries them once a round, and steps back.
"""

from slipcore.fixed import ONE, PPM, divide, mean, scale
from slipcore.units import NUT_TORQUE, SPRING_LENGTH, TURNS
from wrench.ui.dialogs import Stop
from wrench.work.one_nut import Aim, AtCeiling
from wrench.work.ring import Ring, StartAgain, feel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from wrench.job.job import Job
    from wrench.job.orders import Search


def can_count(job: "Job") -> bool:
    """Whether the gyro will count this job's turns. It may have to ask which wrench is used."""
    ring = Ring(job)
    ring.save()
    return ring.hand.sensing


def come_up(job: "Job", search: "Search") -> None:
    """Go on until the clutch turns by hand, or the nuts may go no further."""
    ring = Ring(job)
    job.by = search.by
    while True:
        try:
            if search.rounds or _come_near(ring, search):
                search.gripping = not _creep(ring, search)
                break
            search.start = search.start * 6 // 10
            if 4 * abs(search.start) < abs(search.first):
                ring.ui.tell("no_grip")
                raise Stop
            ring.ui.tell("already_free")
        except StartAgain:
            pass
        except AtCeiling:
            search.gripping = True
            break
        search.rounds.clear()
    if search.gripping:
        _note_the_nuts(ring, search)
    else:
        for setting, value in search.at.items():  # the nuts stood a little past the point
            search.at[setting] = divide(value * search.free, max(search.stands, 1))
        if not search.odd_spring:
            feel.at_free_slip(ring, search)
    ring.save()


def take_turns_from_torque(job: "Job", search: "Search", free_turns: int) -> None:
    """Nobody counted, so each nut's turns are taken to be in step with its torque."""
    ring = Ring(job)
    for nut in ring.nuts:
        nut.turns = divide(free_turns * nut.torque, search.free)
    ring.anchored = False
    ring.save()


def _come_near(ring: Ring, search: "Search") -> bool:
    """From loose nuts to the first try. False if the clutch is free there already."""
    travel, count = search.start, len(ring.nuts)
    ring.back_off()
    if TURNS in ring.design.measurable and not ring.hand.sensing:
        ring.mark_contact()
    if search.by != NUT_TORQUE or travel // 2 >= ring.job.wrench.board.source.floor:
        _add_round(search, travel // 2, over=travel // 3, under=abs(travel) // 6)
        _bring(ring, search, count)
        if not search.oiled:
            feel.springs(ring)
    _add_round(search, travel, over=scale(travel, search.rise))
    _bring(ring, search, count)
    return not _turns_by_hand(ring, search)


def _creep(ring: Ring, search: "Search") -> bool:
    """False if the clutch still grips at the limit."""
    count = len(ring.nuts)
    while True:
        upto, before, whole_round = search.upto + 1, search.travel, False
        if upto > count:
            if abs(before) >= abs(search.limit):
                return False
            travel = scale(before, PPM + search.rise)
            if abs(travel) > abs(search.limit):
                travel = search.limit
            _add_round(search, travel, over=scale(travel, search.rise))
            whole_round = _may_skip_tries(ring, search)
            upto = count if whole_round else 1
        gripped = _mean(ring, search)
        _bring(ring, search, upto)
        if _turns_by_hand(ring, search):
            free = _mean(ring, search)
            _note_the_nuts(ring, search)
            if whole_round:
                gripped, free = _step_back(ring, search, before, gripped)
            search.free = divide(gripped + free, 2)
            return True


def _may_skip_tries(ring: Ring, search: "Search") -> bool:
    """Not if a nut might reach its most torque in this round, with the clutch free but untried."""
    most = scale(max([nut.torque for nut in ring.nuts]), PPM + 2 * search.rise)
    counted = search.by == TURNS and ring.hand.sensing
    return ring.job.visit.released and counted and not 0 < ring.hand.ceiling < most


def _step_back(ring: Ring, search: "Search", travel: int, gripped: int) -> tuple[int, int]:
    """Undo a round nut by nut. Returns the means at which the clutch last gripped and turned."""
    _add_round(search, travel, over=ONE // 25)
    for upto in range(1, len(ring.nuts)):
        free = _mean(ring, search)
        _bring(ring, search, upto)
        if not _turns_by_hand(ring, search):
            gripped = _mean(ring, search)
            break
    else:
        free = _mean(ring, search)
    search.upto = len(ring.nuts)  # if the point is doubted, the search goes on upwards
    return gripped, free


def _turns_by_hand(ring: Ring, search: "Search") -> bool:
    """The answer counts only if no nut was moved while the question showed."""
    while True:
        free = ring.turns_by_hand()
        if not ring.account_for_stray(None):
            return free
        _bring(ring, search, search.upto)


def _add_round(search: "Search", travel: int, over: int, under: int = 0) -> None:
    value, under = search.loose + travel, max(under, abs(travel) // 25, ONE // 25)
    least = value + under if search.by == SPRING_LENGTH else value - under
    search.rounds.append((value, least, value + over))
    search.travel = travel


def _bring(ring: Ring, search: "Search", upto: int) -> None:
    search.upto = upto
    ring.bring([Aim(search.by, *each) for each in search.rounds], len(search.rounds), upto)


def _mean(ring: Ring, search: "Search") -> int:
    if search.by == SPRING_LENGTH:
        return mean([search.rounds[nut.rounds - 1][0] for nut in ring.nuts])
    return mean([nut.torque if search.by == NUT_TORQUE else nut.turns or 0 for nut in ring.nuts])


def _note_the_nuts(ring: Ring, search: "Search") -> None:
    """As they were tightened: a nut that has been loosened shows its torque less well."""
    search.stands, search.sensed = _mean(ring, search), ring.hand.sensing
    search.at = {search.by: search.stands}
    if search.by == TURNS and search.sensed and NUT_TORQUE in ring.design.settings:
        search.at[NUT_TORQUE] = mean([nut.torque for nut in ring.nuts])
