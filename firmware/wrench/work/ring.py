"""All the nuts of a clutch during one job: which is next, and the remedy for each mistake.

A nut whose place is in doubt is marked lost. It is then backed off and brought up again through
every round, so each remedy is the same whatever went wrong.
"""

from slipcore import record
from slipcore._warnings import FEELS_UNLIKE
from slipcore.design import CLAMP, HYDRAULIC
from slipcore.nuts import crosswise
from slipcore.units import NUT_TORQUE, TURNS
from wrench.loading import Step
from wrench.turning.effort import NUDGE, TIGHTEN
from wrench.ui.dialogs import Back, Stop
from wrench.ui.texts import word, words
from wrench.work.nut import Mistake, Nut
from wrench.work.one_nut import Aim, OneNut

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from wrench.job.job import Job
    from wrench.job.standing import Standing
    from wrench.work import feel as feel
else:
    feel = Step("wrench.work.feel")

# Per cent of a remembered mean torque.
_NUTS_DIFFER, _WEATHERED = 6, 30
_MOST_STARTS = 2


class StartAgain(Exception):
    """No nut can be trusted: back them all off."""


class Ring:
    """The nuts as the visit's last work left them. With `afresh`, nothing is known of them."""

    def __init__(self, job: "Job", afresh: bool = False) -> None:
        self.job = job
        self.ui = job.wrench.ui
        self.design = job.visit.design
        self.nuts = [Nut(number) for number in crosswise(self.design.nuts) or [0]]
        self.hand = hand = OneNut(job, self.nuts)
        self.anchored = True  # a nut that is backed off can be brought back to where it should be
        self._effort = job.wrench.effort
        self._unturned: Nut | None = None
        self._starts = 1
        self._first_round = 0  # there is no stepping back past it
        left = job.visit.nuts
        if afresh or not left:
            hand.ask_which_wrench()
            if self._effort.worked or self._effort.worked_against:
                job.visit.loose = None
            self._effort.clear()
        else:
            hand.sensing, hand.keyed, self.anchored, self._first_round, nuts = left[:5]
            hand.from_contact = self.anchored
            self.nuts[:] = [Nut.from_plain(each) for each in nuts]
            if len(left) > 5:
                self._starts, hand.in_use = left[5:7]

    def save(self) -> None:
        """For the next step of the job, and for after a power cut."""
        hand, nuts = self.hand, [nut.to_plain() for nut in self.nuts]
        ring = [hand.sensing, hand.keyed, self.anchored, self._first_round, nuts]
        self.job.visit.nuts = ring + [self._starts, hand.in_use]
        self.job.save()

    def back_off(self, counted: bool = False) -> bool:
        """Every nut clear of its spring, unless `counted` off just now.

        False for a clamp clutch that still grips.
        """
        effort, visit = self._effort, self.job.visit
        self.job.save(nuts_known=False)
        free, visit.loose = visit.loose, None
        effort.clear()
        if free is None:
            free = self._ask_to_back_off(counted)
        self.job.touch()
        for nut in self.nuts:
            nut.loosen()
        self.anchored = self.hand.from_contact = True
        self._first_round = 0
        if free:
            self.save()
        effort.clear()
        return free

    def _ask_to_back_off(self, counted: bool) -> bool:
        ui, kind = self.ui, self.design.kind
        if kind == HYDRAULIC:
            ui.tell("release_pressure")
            return True
        while True:
            if not counted:
                ui.tell("back_off")
            counted = False
            self.job.touch()
            if kind == CLAMP:
                if self.turns_by_hand():
                    return True
            elif self.hand.sensing or self._effort.worked_against:
                return True
            if ui.agrees("feel_them"):
                return kind != CLAMP

    def turns_by_hand(self) -> bool:
        return self.ui.agrees("try_the_clutch")

    def mark_contact(self) -> None:
        """Without the gyro, the mechanic finds the zero of the turns."""
        self.ui.tell("contact")
        self._effort.clear()

    def take_as_they_stand(self, standing: "Standing | None") -> None:
        """For a move from here."""
        torque = standing.nut_torque if standing else 0
        days = max(0, self.job.wrench.now() - standing.time) // 86_400 if standing else 0
        for nut in self.nuts:
            nut.loosen()
            nut.stiffness = standing.stiffness if standing else 0
            nut.turns, nut.torque, nut.aged = 0, torque, min(_NUTS_DIFFER + days // 4, _WEATHERED)
        self.anchored = self.hand.from_contact = False
        self._effort.clear()

    def go_on(self, rounds: int) -> None:
        """Take the nuts as the job before left them, with so many of this one's rounds done."""
        self.job.touch()
        self._first_round = rounds = max(0, rounds)
        for nut in self.nuts:
            nut.rounds = rounds

    def jam_nuts(self, way: int, screen: str) -> bool:
        """A notice about the jam nuts. False if the wrench felt a nut on a spring move."""
        effort = self._effort
        if self.account_for_stray(None):
            return False
        effort.clear(way)
        self.ui.tell(screen)
        # A jam nut comes tight or loose within a few degrees; a nut on a spring does not.
        if effort.counted and not effort.worked_against and effort.turns < NUDGE * effort.strokes:
            effort.clear()
        return not self.account_for_stray(None, jam_nuts=True)

    def each(self, title: str, work: "Callable[[Nut], object]", repeatable: bool = True) -> None:
        """One round of some other work than an aim."""

        def titled(nut: Nut) -> None:
            self.hand.title, self.hand.round = word(title), 0
            work(nut)

        self._first_round = 0 if repeatable else 1
        self.run(1, titled)
        self._first_round = 0
        for nut in self.nuts:
            nut.rounds = 0

    def bring(self, aims: list[Aim], rounds: int, upto: int = 0) -> None:
        """Bring every nut through so many rounds. A search gives `upto`: the nuts in the last."""

        def work(nut: Nut) -> None:
            aim, hand = aims[nut.rounds], self.hand
            hand.round = nut.rounds + 1
            skipped = self._first_round
            if upto:
                hand.title = word("title.search", round=hand.round)
            elif nut.rounds < skipped:
                hand.title = word("title.redo")
            else:
                count = len(aims) - skipped
                hand.title = word("title.round", round=hand.round - skipped, count=count)
            if aim.setting == NUT_TORQUE and nut.drag and self.design.kind == CLAMP:
                more = nut.drag - sum([each.drag for each in self.nuts]) // len(self.nuts)
                aim = Aim(aim.setting, aim.value + more, aim.low + more, aim.high + more)
            hand.bring(nut, aim)

        self.run(rounds, work, upto)

    def run(self, rounds: int, work: "Callable[[Nut], object]", upto: int = 0) -> None:
        ui, outer = self.ui, self.ui.retraceable
        try:
            while True:
                nut = self.next_nut(rounds, upto)
                ui.retraceable = self._last() is not None
                try:
                    self.account_for_stray(None)
                    nut = self.next_nut(rounds, upto)
                    if nut is None:
                        return
                    if nut.lost:
                        self._redo(nut)
                    else:
                        work(nut)
                        nut.rounds += 1
                except Back:
                    self.step_back(nut)
                except Mistake as mistake:
                    self._put_right(nut or self.nuts[0], mistake.args[0])
                self.save()
        finally:
            ui.retraceable = outer

    def leave_wrong_clutch(self) -> None:
        self.ui.tell("wrong_clutch")
        self.job.end(record.FAULT)
        raise Stop

    def step_back(self, begun: Nut | None = None) -> None:
        """Do the last finished nut again. One that has been pulled since is in doubt too."""
        last, effort = self._last(), self._effort
        if begun and (effort.worked or effort.worked_against):
            begun.lost = True
        if last:
            last.lost = True
        effort.clear()

    def account_for_stray(self, asked: Nut | None, jam_nuts: bool = False) -> bool:
        """Ask about any pull that nobody asked for. Returns whether a nut is now in doubt."""
        ui, effort = self.ui, self._effort
        if not (effort.worked_against or (effort.worked and not asked)):
            return False
        loosened = effort.worked_against == (effort.way == TIGHTEN)
        torque = effort.peak_against if effort.worked_against else effort.peak
        turns = effort.way * (effort.turns - effort.turns_against) if effort.counted else None
        code = record.LOOSENED if loosened else record.UNASKED
        number = asked.number if asked else 0
        self.job.log_mistake(code, nut=number, torque=torque, turns=turns, loosening=loosened)
        nuts = sorted(self.nuts, key=lambda nut: (nut is not asked, nut.number))
        not_sure, only_jam_nuts, none_of_these, a_nut = words("which_nut")
        answers = [not_sure]
        if not asked:
            answers.append(only_jam_nuts if jam_nuts else none_of_these)
        answers += [a_nut.format(nut=nut.number) for nut in nuts]
        effort.clear()
        index = ui.pick("a_nut_loosened" if loosened else "unasked_pull", answers)
        if not index:
            self._start_again()
        if index == 1 and not asked:
            return False
        nut = nuts[index - 1 - (not asked)]
        if nut is asked and turns is not None and nut.turns is not None:
            # It was counted, and the torque at which it next moves is the proof.
            nut.turns += turns
            nut.torque += nut.stiffness * turns // 10_000 if nut.stiffness else -nut.torque
        else:
            nut.lost = True
        return True

    def next_nut(self, rounds: int, upto: int = 0) -> Nut | None:
        """A lost nut, or else the one that is furthest behind."""
        lost = [nut for nut in self.nuts if nut.lost]
        behind = [
            nut for place, nut in enumerate(self.nuts) if nut.rounds < rounds - (0 < upto <= place)
        ]
        return lost[0] if lost else min(behind, key=lambda nut: nut.rounds) if behind else None

    def _last(self) -> Nut | None:
        most = max([nut.rounds for nut in self.nuts])
        return (
            [nut for nut in self.nuts if nut.rounds == most][-1]
            if most > self._first_round
            else None
        )

    def _redo(self, nut: Nut) -> None:
        hand, ui = self.hand, self.ui
        if not nut.number:
            raise StartAgain
        if not self.anchored:
            if hand.sensing:
                self._start_again()
            ui.tell("undo_nut", nut=nut.number)
            if nut.rounds > self._first_round:
                nut.rounds, nut.turns = self._first_round, nut.began
            nut.lost = False
        else:
            hand.title, drag = word("title.redo"), nut.drag
            hand.loosen(nut)
            nut.drag = drag
            if self.job.by == TURNS and not hand.sensing:
                ui.tell("contact_of_nut", nut=nut.number)
        self._effort.clear()

    def _start_again(self) -> None:
        if self.anchored:
            self._starts += 1
            if not self.job.expect(FEELS_UNLIKE, self._starts, (1, _MOST_STARTS)):
                self.leave_wrong_clutch()
            raise StartAgain
        self.ui.tell("count_lost")
        self.job.end(record.FAULT)
        raise Stop

    def _put_right(self, nut: Nut, code: str) -> None:
        ui, effort, number = self.ui, self._effort, nut.number
        if effort.worked_against:
            self.account_for_stray(nut)
            return
        peak, worked = effort.peak, effort.worked
        turns = effort.way * effort.turns if effort.counted else None
        loosening = effort.way != TIGHTEN
        self.job.log_mistake(code, nut=number, torque=peak, turns=turns, loosening=loosening)
        effort.clear()  # what is pulled while a warning shows is asked about in its turn
        if code == record.DID_NOT_TURN and nut is not self._unturned:
            self._unturned = nut
            ui.tell("did_not_turn", nut=number)
        elif code == record.TOO_FAR:
            ui.tell("too_far", torque=ui.amount(NUT_TORQUE, peak), nut=number)
            nut.lost, nut.torque = True, peak
        elif code == record.CLUTCH_TURNED:
            ui.tell("clutch_turned", nut=number)
            nut.lost = True
        elif code == record.ANGLE_LOST:
            trouble = self.job.wrench.board.angle.trouble
            ui.tell("angle_lost", "angle." + (trouble or "too_soon"))
            if not self.job.wrench.board.angle.settled:
                self.hand.sensing = False
                self._start_again()
            nut.lost = worked
        elif not code:  # a sensor fault, in which the nut may have turned unseen
            nut.lost = worked or not effort.unloaded or bool(nut.torque)
        else:
            if code == record.NO_STOP:
                ui.tell("two_nuts_pulled")
            elif nut.rounds or code == record.LOOSENED or not self.anchored:
                ui.tell("wrong_nut", nut=number)
            else:
                ui.tell("not_backed_off", nut=number)
            self._start_again()
