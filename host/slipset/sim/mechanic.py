"""A scripted mechanic, who knows only what the screen shows and the buzzer sounds."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random
from statistics import fmean

from slipcore.status import CHECK_FIRST, DO_NOT_USE, READY, UNKNOWN
from slipset.sim._lever import Lever
from slipset.sim.board import SimBoard
from slipset.sim.clutch import TrueClutch
from slipset.sim.hands import Confused, Hands
from slipset.sim.nutwork import UNITS, NutWork
from slipset.sim.ratchet import Style
from slipset.sim.reader import View

__all__ = ["LEVER_MM", "UNITS", "Mechanic", "Work", "is_main_menu", "nut_on"]

LEVER_MM = 1500.0
_STRONGEST_N = 1300.0  # that two people will put on the scale
_CALIPERS_MM = 0.07
_MOST_SCREENS = 600
# What somebody who has done as asked says to these, where it is not the first answer.
_HONEST = {
    "FEEL THEM": "Yes",
    "NUTS UNTOUCHED?": "Yes",
    "SINCE THEN IT": "Has only",
    "NO PULL FELT": "Yes",
    "EXTENSION ON?": "Yes",
    "ODD NUT": "It is sound",
    "DRAG IS HIGH": "Yes",
    "FEELS UNLIKE": "It is this",
    "TOO TIGHT?": "Yes",
    "FREED EARLY": "Yes",
    "NOT ITS TARGET": "Another",
    "NO ANGLE YET": "Turn by eye",
    "SPRINGS STIFFER": "Go on",
    "SPRINGS SOFTER": "Go on",
    "SPRINGS SAGGED?": "Allow",
    "LEVER TOO SHORT": "Try",
    "NO WEIGHT FELT": "It is",
    "FITTED LININGS?": "Yes",
    "FITTED SPRINGS?": "Yes",
    "NO LOAD CELL": "Use a scale",
    "NEXT CLUTCH?": "Not now",
}
# They measure or key it in again when first asked, and then stand by it.
_ONCE_LOOKED_AT = {
    "LEVER RIGHT?": "It is right",
    "ODD READING": "It is right",
    "KG OR LB?": "It shows kg",
}
_STATUSES = {
    "READY": READY,
    "CHECK FIRST": CHECK_FIRST,
    "DO NOT USE": DO_NOT_USE,
    "UNKNOWN": UNKNOWN,
}


@dataclass
class Work:
    """What the mechanic was sent to do, and what doing it took."""

    clutch: str
    target_nm: float = 0.0
    machine: str = "Other target"
    by: str = ""  # the setting to use, if the wrench offers several; by default the first
    answers: dict[str, str] = field(default_factory=dict)  # title: the item to pick there
    seen: list[View] = field(default_factory=list)
    pulls: int = 0
    presses: int = 0

    def saw(self, title: str) -> list[View]:
        return [view for view in self.seen if view.title.startswith(title)]

    @property
    def status(self) -> str:
        """The wrench's last word on the clutch, as slipcore names it; empty if it gave none."""
        titles = [view.title for view in self.seen if view.title != "NEXT CLUTCH?"]
        return _STATUSES.get(titles[-1], "") if titles else ""


class Mechanic:
    """`watch` is told of each screen before it is acted on; by returning True it ends the work.

    `style` is how this person handles a ratchet; by default it is drawn from the seed.
    """

    def __init__(
        self, board: SimBoard, clutch: TrueClutch, seed: int = 0, style: Style | None = None
    ) -> None:
        self.hands = Hands(board)
        self.clutch = clutch
        self.watch: Callable[[View], bool | None] = lambda view: False
        self.lever_mm = LEVER_MM
        self._random = random = Random(f"mechanic {seed}")
        self.nuts = NutWork(self.hands, clutch, random, style or Style.draw(random))
        self._setting = ("", 0.0)  # the unit and value last made, as chalked on the guard
        self._breaks_nm = 0.0
        self.lever = Lever(board, clutch, Random(f"lever {seed}"))

    def do(self, procedure: str, work: Work) -> Work:
        """Pick a procedure from the main menu and follow it until the menu is back."""
        hands = self.hands
        self.clear_warnings()
        hands.pulls = hands.presses = 0
        hands.pick(procedure)
        return self.follow(work)

    def follow(self, work: Work) -> Work:
        """Do as the screens say, from the one now showing."""
        hands = self.hands
        while not is_main_menu(view := hands.look()):
            work.seen.append(view)
            if self.watch(view):
                break
            if len(work.seen) > _MOST_SCREENS:
                raise Confused(f"Getting nowhere at: {view.text}")
            self.act(view, work)
        work.pulls, work.presses = hands.pulls, hands.presses
        return work

    def clear_warnings(self) -> list[View]:
        seen: list[View] = []
        while not is_main_menu(view := self.hands.look()):
            if view.footer != "OK=next" or len(seen) > 40:
                raise Confused(f"Not at the main menu: {view.text}")
            seen.append(view)
            self.hands.press("ok")
        return seen

    def act(self, view: View, work: Work) -> None:
        if view.nut is not None:
            self._setting = (view.unit, (view.number or 0) * UNITS.get(view.unit, 1))
            self.nuts.pull(view, view.nut)
        elif view.title.startswith("SLIP ") and view.footer == "BACK=pause":
            if view.rows[0] in ("That was a jerk.", "Too fast."):
                self.lever.slow_down()
            if not self.pull_the_cell():
                self.hands.press("back")
                self.hands.pick("Would not")
        elif view.footer == "BACK=stop":  # the box is reading the cell
            self.hands.wait_for_change(view)
            self.lever.let_down()
        elif view.selected is not None:
            if view.title == "FIRST SLIP":  # whatever they then say of it
                self._breaks_nm = self.clutch.break_away_nm()
            answer = work.answers.get(view.title) or self.choice(view, work)
            if view.title == "WHICH CLUTCH?":
                self.hands.pick_clutch(answer)
            else:
                self.hands.pick(answer)
        elif view.digits and view.title.endswith("?"):
            self.hands.key_in(self.reading(view, work) / UNITS[view.unit])
        else:
            if view.title == "PAINT ITS TAG":
                work.clutch = view.rows[0]
            self.obey(view)
            self.hands.press("ok")

    def pull_the_cell(self) -> bool:
        """False if it took all their strength, and neither slipped nor sounded the stop."""
        return self.lever.pull(self.lever_mm, _STRONGEST_N)

    def obey(self, view: View) -> None:
        """Do to the clutch whatever pressing OK on this screen says has been done."""
        if view.title == "LIFT IT":
            self.lever.hold_level(self.lever_mm)
        elif view.nut is None:
            self.nuts.obey(view)
        elif not view.gauge and view.rows[1] != "to the tone":
            self.nuts.by_eye(view, view.nut)

    def choice(self, view: View, work: Work) -> str:
        clutch, title = self.clutch, view.title
        if title == "TRY THE CLUTCH":
            # The steps between tries make up the rest of the error in finding the point.
            return "Yes" if clutch.turns_by_hand(clutch.population.finding / 2) else "No"
        if title == "NUTS ON SPRINGS?":
            return self._count_the_nuts(view)
        if title == "IT STILL GRIPS":
            return "Yes" if f"Only {clutch.drawing.nuts} " in view.text else "No"
        if title == "DID IT TURN?":
            return "Yes" if clutch.turns_by_hand() else "No"
        if title == "THE MARKS":
            return "No" if clutch.stuck_nm else "Yes"
        if title == "COLD AND DRY?":
            return "No" if clutch.faded else "Cold"
        if title == "NEW SPRINGS?":
            return "Yes" if clutch.new_springs else "No"
        if title == "HAS IT WORKED":
            return "Yes" if clutch.worked else "No"
        if title == "NEW LININGS" and "hour" in view.text:
            return "Yes" if clutch.hours_since_relining >= 1 else "No"
        if title == "WHICH LEVER?":
            return self._known_lever(view)
        if title == "FIRST SLIP" or (title.startswith("PULL ") and "OF" in title):
            if title != "FIRST SLIP":
                self._breaks_nm = clutch.break_away_nm()
            return "It slipped" if self._force_n() <= _STRONGEST_N else "Would not"
        if title in ("WHICH MACHINE?", "SET IT TO"):
            return work.machine
        if title in _ONCE_LOOKED_AT and len(work.saw(title)) > 1:
            return _ONCE_LOOKED_AT[title]
        if title.endswith("DAYS IDLE?"):
            return "It slips"
        if title.endswith("SET BY"):
            return work.by
        return work.clutch if title == "WHICH CLUTCH?" else _HONEST.get(title, "")

    def reading(self, view: View, work: Work) -> float:
        """What to key in, in base units."""
        clutch, nuts = self.clutch, self.nuts
        if nut := re.fullmatch(r"(TURNS|DRAG) of nut (\d+)\?", view.title, re.IGNORECASE):
            if nut[1] == "DRAG":
                return clutch.drag[int(nut[2])] * self._random.gauss(1, 0.03)
            turns = nuts.found if "loose" in view.text else clutch.turns
            return turns[int(nut[2])] + self._random.gauss(0, clutch.population.counting_turns)
        if re.fullmatch(r"PULL \d+ OF \d+\?", view.title):
            if clutch.drawing.kind not in ("ratchet", "shear"):  # those have just been pulled
                self._breaks_nm = clutch.break_away_nm()
            return self._force_n()
        match view.title:
            case "FREE LENGTH?":
                return self._random.gauss(clutch.spring_length_mm, _CALIPERS_MM)
            case "SLIP TORQUE?":
                return work.target_nm or (view.number or 0) * UNITS[view.unit]
            case "LEVER LENGTH?":
                return self.lever_mm
            case "LEVER WEIGHS?":
                return 1000 * clutch.scale_reading_nm(clutch.lever_weight_nm) / self.lever_mm
            case "SCALE READING?":
                return min(self._force_n(), _STRONGEST_N)
            case "IT STANDS AT?" | "TURNS?" | "SPRING LENGTH?" | "PRESSURE?":
                return self._stands_at(view)
        raise Confused(f"Cannot answer: {view.text}")

    def _count_the_nuts(self, view: View) -> str:
        count = self.clutch.drawing.nuts
        listed = count in (4, 6, 8) or view.selected == "1 nut"
        return f"{count} nut" if listed else "Another"

    def _known_lever(self, view: View) -> str:
        """The one that they have, if it is listed first."""
        metric, us = f"{self.lever_mm / 1000:.2f} m up", f"{self.lever_mm / 25.4:.0f} in up"
        return view.rows[1] if view.rows[1] in (metric, us) else "Measure"

    def _force_n(self) -> float:
        """Pulling up, against the lever's own weight."""
        torque_nm = self._breaks_nm + self.clutch.lever_weight_nm
        return 1000 * self.clutch.scale_reading_nm(torque_nm) / self.lever_mm

    def _stands_at(self, view: View) -> float:
        clutch, drawing = self.clutch, self.clutch.drawing
        if view.unit in ("bar", "psi"):
            return clutch.pressure_bar
        turns = fmean(clutch.turns.values())
        if view.unit in ("mm", "in"):
            return clutch.spring_length_mm - turns * drawing.thread[1]
        if view.unit != "turn":
            return self._setting[1] if self._setting[0] == view.unit else 0.0
        if "delivered" in view.text:
            return turns - drawing.delivered_turns
        return drawing.solid_mm / drawing.thread[1] - turns if "from flat" in view.text else turns


def is_main_menu(view: View) -> bool:
    return view.footer.endswith("OK=start")


def nut_on(view: View) -> int | None:
    """The nut that the screen asks to be worked on; 0 for a piston."""
    return view.nut
