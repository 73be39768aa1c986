"""Planning the move that takes a checked clutch to its target."""

from slipcore import record
from slipcore._reasons import NEW_LININGS
from slipcore.design import UNMEASURED
from slipcore.fixed import ONE, divide, scale
from slipcore.units import SLIP, SPRING_LENGTH, TURNS
from wrench.job.orders import FINEST, FROM_HERE, GOING_ON
from wrench.plan import plans
from wrench.subject import Subject

TYPE_CHECKING = False
if TYPE_CHECKING:
    from wrench.job.orders import Checking, Plan
    from wrench.job.visit import Visit

_HALF_A_FLAT = ONE // 12
_LEAST_LENGTH = ONE // 5  # mm, that calipers can be trusted with


def correction(visit: "Visit", checking: "Checking") -> "Plan | None":
    """None if the mechanic leaves it, or if no angle can correct it."""
    ui, check, target = visit.ui, checking.check, checking.target
    if checking.held:
        return _ease_off(visit, checking)
    if not check:
        return None
    subject = Subject(visit)
    reach, sensed = min(target, subject.line.max_slip), visit.wrench.effort.can_count
    move = subject.belief.correction(check, reach, sensed) if subject.design.nuts else None
    by_length = None if move else _by_length(subject, checking, checking.slip, reach)
    if not checking.learning:
        if move and _too_small(checking, abs(move.turns), sensed):
            return None
        if by_length and checking.passed and abs(by_length.goal - by_length.loose) < _LEAST_LENGTH:
            return None
        if not ui.agrees("correct_it", slip=ui.amount(SLIP, target)):
            return None
    # A learnt line reaches further with each check. A drawn one ends where its springs do.
    grows = subject.clutch.design.use == UNMEASURED
    if reach < target and not grows:
        ui.tell("holds_at_most", slip=ui.amount(SLIP, reach))
        checking.target = reach
    plan = plans.of_move(subject, move, reach) if move else by_length
    if not plan:
        visit.wanted, visit.corrects, checking.set_again = reach, check.slip or 0, True
        return None
    checking.again = (grows and reach < target) or bool(move and subject.belief.check_again(move))
    if NEW_LININGS in visit.reasons():  # they need a check that passes
        checking.again = True
    if move and 0 < abs(plan.goal) < FINEST[TURNS] and not checking.learning:
        _round_up(plan)
    plan.machine, plan.corrects = checking.standing.machine, check.slip or 0
    if checking.learning:
        plan.marks.append(record.LEARN)
    plans.show(subject, plan)
    if grows and plan.by == TURNS and plan.goal > ONE:
        ui.tell("watch_the_springs")
    return plan


def _by_length(subject: Subject, checking: "Checking", slip: int, target: int) -> "Plan | None":
    """Each spring straight to its new length, on a clutch whose line knows no turns.

    Wear may have let the springs out, so `slip` on the line says how long they now are.
    """
    standing = checking.standing
    if standing.setting != SPRING_LENGTH or SPRING_LENGTH not in subject.line.settings_for(target):
        return None
    plan = plans.afresh(subject, SPRING_LENGTH, target)
    stands = subject.line.setting_for(SPRING_LENGTH, slip)
    if plan.goal - standing.sag < subject.design.least_length:
        return None
    plan.start, plan.moves, plan.sag = FROM_HERE, True, standing.sag
    plan.goal, plan.loose = plan.goal - plan.sag, stands - plan.sag
    return plan


def _too_small(checking: "Checking", turns: int, sensed: bool) -> bool:
    """Whether turning the nuts would add as much error as it takes away."""
    off = abs(checking.slip - checking.target)
    if not checking.passed:  # it may only be in doubt
        return 200 * off < checking.target
    if sensed or 20 * off > checking.target:
        return 8 * turns < 5 * FINEST[TURNS]
    return turns < _HALF_A_FLAT


def _round_up(plan: "Plan") -> None:
    """To the least angle that a hand can be asked for."""
    extra = (FINEST[TURNS] if plan.goal > 0 else -FINEST[TURNS]) - plan.goal
    more = divide(extra * plan.slope, ONE)
    plan.goal, plan.value = plan.goal + extra, plan.value + scale(extra, plan.follows)
    plan.slip, plan.low, plan.high = plan.slip + more, plan.low + more, plan.high + more
    plan.room = FINEST[TURNS] // 2  # or nuts that have not moved would be near enough


def afresh(visit: "Visit", checking: "Checking") -> "Plan | None":
    """From nuts that have just been counted back to contact."""
    subject, target = Subject(visit), checking.target
    if TURNS not in subject.line.settings_for(target):
        visit.ui.tell("no_setting_gives", slip=visit.ui.amount(SLIP, target))
        return None
    plan = plans.afresh(subject, TURNS, target)
    plan.start, plan.machine, plan.corrects = GOING_ON, checking.standing.machine, checking.slip
    plans.show(subject, plan)
    return plan


def _ease_off(visit: "Visit", checking: "Checking") -> "Plan | None":
    """It held all that the lever might give it. Loosen it, so that a check can measure it."""
    subject, standing = Subject(visit), checking.standing
    stronger = max(checking.slip * 11 // 10, checking.target * 5 // 4)
    on_line = divide(checking.likely * checking.target, stronger)
    move = subject.belief.change(standing.setting, standing.value, on_line)
    if move and subject.design.nuts:
        plan: Plan | None = plans.of_move(subject, move, on_line)
    else:
        plan = _by_length(subject, checking, checking.likely, on_line)
    # A pull that stopped short of the target does not show that the clutch is too strong.
    screen = "ease_off" if checking.slip >= checking.target else "ease_off.short_pull"
    if not (plan and visit.ui.agrees(screen)):
        return None
    plan.machine, checking.again = standing.machine, True
    plans.show(subject, plan, with_torque=False)
    return plan
