"""A ratchet wrench in a person's hand. The hand turns the nut, and the torque follows.

Every figure here is assumed, not measured.
"""

import math
from dataclasses import dataclass
from random import Random
from typing import Self

from slipset.sim.board import Point, SimBoard
from slipset.sim.clutch import TrueClutch

TIGHTEN, LOOSEN = 1, -1
SHRILL_HZ = 3500  # only the stop signal is higher
_WARNING_HZ = 700  # only a warning is lower
_GLANCE_MS = 80
_STEP_DEG = 12.0
_SLOW_FOR_DEG = 30.0  # before the place where the bar will reach its mark
_MOST_TURNS = 9.0  # then even a patient person looks up
_STRONGEST_NM = 36.0
_FINGERS_NM = 0.15


@dataclass(frozen=True)
class Style:
    """One person with one wrench."""

    stroke_deg: float = 70
    speed_deg_s: float = 120
    creep_deg_s: float = 22
    back_swing_deg_s: float = 380
    lost_motion_deg: float = 6  # the ratchet's teeth and the socket's play
    flex_deg_nm: float = 0.15
    back_drag_nm: float = 0.1
    hanging_nm: float = 0.5
    reaction_ms: float = 200
    move_ms: float = 1800  # from one nut to the next
    unevenness: float = 1  # 0 is a thread with no ripple and no stiction

    @classmethod
    def draw(cls, random: Random) -> Self:
        ranges = [(20, 120), (70, 170), (15, 35), (250, 550), (3, 12), (0.08, 0.24)]
        ranges += [(0.03, 0.2), (0, 1), (150, 300), (1200, 3000)]
        return cls(*(random.uniform(*each) for each in ranges))


@dataclass
class _Pull:
    """What the hand means to do to one nut."""

    nut: int
    way: int
    degrees: float = 360 * _MOST_TURNS  # stop here, tone or no tone
    torque_nm: float = _STRONGEST_NM  # or here
    expect_deg: float = math.inf  # where the screen says the tone will come
    expect_nm: float = math.inf
    listens: bool = False
    turned_deg: float = 0.0


class _Path:
    """Points for the board, and how far the nut has turned at each."""

    def __init__(self, turned_deg: float) -> None:
        self.points: list[Point] = []
        self._turned = [turned_deg]

    def add(self, ms: float, torque_nm: float, handle_deg: float, nut_deg: float = 0) -> None:
        self.points.append((ms, torque_nm, handle_deg))
        self._turned.append(self._turned[-1] + nut_deg)

    def at(self, ms: float) -> tuple[float, float]:
        """The nut's degrees and the torque, so long into the path."""
        before_nm = 0.0
        for index, (length, torque_nm, _) in enumerate(self.points):
            if ms <= length:
                start, end = self._turned[index : index + 2]
                share = ms / length
                return start + share * (end - start), before_nm + share * (torque_nm - before_nm)
            ms, before_nm = ms - length, torque_nm
        return self._turned[-1], before_nm


class Ratchet:
    """`leverage` is nut torque over what the sensor feels: above 1 with a crowfoot.

    While `spin_deg` lasts, the whole clutch turns in place of the nut.
    """

    def __init__(self, board: SimBoard, clutch: TrueClutch, style: Style, random: Random) -> None:
        self.board, self.clutch, self.style, self._random = board, clutch, style, random
        self.leverage = 1.0
        self.spin_deg = 0.0
        self.strokes = 0
        self._on = 0
        self._left_at_ms = -math.inf
        self._phase = {nut: random.uniform(0, math.tau) for nut in clutch.turns}

    def until_tone(
        self,
        nut: int,
        way: int,
        expect_nm: float = math.inf,
        expect_turns: float = math.inf,
        most_turns: float = _MOST_TURNS,
    ) -> bool:
        """Ratchet on, slowing as the bar nears its mark. False if no tone came."""
        pull = _Pull(nut, way, 360 * most_turns, listens=True)
        pull.expect_deg, pull.expect_nm = 360 * expect_turns, expect_nm
        return self._work(pull)

    def turn(self, nut: int, turns: float) -> None:
        """Turn a nut so far by eye; negative loosens."""
        self._work(_Pull(nut, TIGHTEN if turns > 0 else LOOSEN, 360 * abs(turns)))

    def to_torque(self, nut: int, torque_nm: float) -> None:
        """Tighten until the wrench's own display shows this, whatever the box says."""
        self._work(_Pull(nut, TIGHTEN, torque_nm=torque_nm, expect_nm=torque_nm))

    def loosen_to(self, nut: int, turns: float) -> None:
        """Back a nut off; fingers take over once it runs free."""
        clutch = self.clutch
        by_wrench = turns if clutch.drag[nut] > _FINGERS_NM else max(turns, -0.05)
        if clutch.turns[nut] > by_wrench:
            self.turn(nut, by_wrench - clutch.turns[nut])
        clutch.turns[nut] = min(clutch.turns[nut], turns)
        clutch.new_tightening(nut)

    def _work(self, pull: _Pull) -> bool:
        began, way = self.clutch.turns[pull.nut], pull.way
        path, first = _Path(0), self.strokes + 1  # in which an earlier warning may still sound
        self._put_on(pull, path)
        while True:
            more = self._stroke(pull, began, path)
            planned_ms = sum(point[0] for point in path.points)
            played_ms = self.board.play(
                path.points, self.style.reaction_ms if pull.listens else None
            )
            pull.turned_deg, torque_nm = path.at(played_ms)
            self.clutch.turns[pull.nut] = began + way * pull.turned_deg / 360
            self.strokes += 1
            heard = pull.listens and max(self.board.tones, default=0) > SHRILL_HZ
            path = _Path(pull.turned_deg)
            warned = any(0 < hz < _WARNING_HZ for hz in self.board.tones) and self.strokes > first
            if heard or (warned and pull.listens) or not more or played_ms < planned_ms - 1:
                self._let_go(way, torque_nm, path)
                return heard
            self._swing_back(way, torque_nm, path)

    def _put_on(self, pull: _Pull, path: _Path) -> None:
        """Carry the wrench over, with a knock on the way; then it may hang for a moment."""
        style, random = self.style, self._random
        since_ms = self.board.now_ms - self._left_at_ms
        ms = max(300.0, style.move_ms - since_ms if pull.nut != self._on else -since_ms)
        self._on = pull.nut
        path.add(_GLANCE_MS, 0, 0)
        path.add(ms / 2, 0, random.uniform(-50, 50))
        path.add(8, random.uniform(-1.5, 1.5), 0)
        path.add(8, 0, 0)
        path.add(ms / 2, 0, random.uniform(-50, 50))
        resists = self._torque(pull, self.clutch.turns[pull.nut])
        if random.random() < 0.3:
            if resists >= style.hanging_nm:
                self._hang(pull.way, path)
            elif pull.way == TIGHTEN and pull.degrees > 90:  # it falls, and takes the nut with it
                self._fall(pull, path)

    def _fall(self, pull: _Pull, path: _Path) -> None:
        began = self.clutch.turns[pull.nut]
        while pull.turned_deg < 60:
            torque_nm = self._torque(pull, began + (pull.turned_deg + 6) / 360)
            if torque_nm >= self.style.hanging_nm:
                self._hang(TIGHTEN, path)
                return
            path.add(40, torque_nm, 6, 6)
            pull.turned_deg += 6
        path.add(100, 0, 0)

    def _hang(self, way: int, path: _Path) -> None:
        hanging_nm = way * self.style.hanging_nm
        path.add(100, hanging_nm, 0)
        path.add(self._random.uniform(300, 1500), hanging_nm, 0)
        path.add(100, 0, 0)

    def _stroke(self, pull: _Pull, began: float, path: _Path) -> bool:
        """Add one stroke, up to its top. False if the hand has then done what it meant to."""
        style, random, way = self.style, self._random, pull.way
        lost_deg = style.lost_motion_deg * random.uniform(0.4, 1.6)
        path.add(1000 * lost_deg / style.speed_deg_s, 0, way * lost_deg)
        done_deg = pull.turned_deg
        torque_nm = self._torque(pull, began + way * done_deg / 360)
        if not self._load(pull, torque_nm * (1 + 0.04 * style.unevenness * random.random()), path):
            return False
        before_nm = abs(path.points[-1][1])
        length_deg = min(120, max(20, style.stroke_deg * random.uniform(0.75, 1.25)))
        while length_deg > 0.01 and done_deg < pull.degrees - 0.01:
            ahead_nm = self._torque(pull, began + way * (done_deg + _SLOW_FOR_DEG) / 360)
            near = ahead_nm >= pull.expect_nm or done_deg + _SLOW_FOR_DEG >= pull.expect_deg
            step = min(_STEP_DEG / (3 if near else 1), length_deg, pull.degrees - done_deg)
            spun = min(step, self.spin_deg)
            self.spin_deg, done_deg, length_deg = (
                self.spin_deg - spun,
                done_deg + step - spun,
                length_deg - step,
            )
            torque_nm = self._torque(pull, began + way * done_deg / 360)
            torque_nm = min(pull.torque_nm, torque_nm * random.gauss(1, 0.007 * style.unevenness))
            handle_deg = step + style.flex_deg_nm * (torque_nm - before_nm)
            ms = 1000 * step / (style.creep_deg_s if near else style.speed_deg_s)
            path.add(max(ms, 1), way * torque_nm, way * handle_deg, step - spun)
            before_nm = torque_nm
            if torque_nm >= pull.torque_nm:
                return False
        return done_deg < pull.degrees - 0.01

    def _load(self, pull: _Pull, breaks_nm: float, path: _Path) -> bool:
        """Lean on the handle, gently once the bar is high. False if the nut never moves."""
        top_nm = min(breaks_nm, pull.torque_nm)
        brisk_nm = min(top_nm, 0.85 * pull.expect_nm)
        flex = pull.way * self.style.flex_deg_nm
        path.add(self._random.uniform(50, 130), pull.way * brisk_nm, flex * brisk_nm)
        if top_nm > brisk_nm:
            ms = 1000 * (top_nm - brisk_nm) / (0.15 * pull.expect_nm)
            path.add(max(ms, 1), pull.way * top_nm, flex * (top_nm - brisk_nm))
        return breaks_nm < pull.torque_nm

    def _unload(self, torque_nm: float, path: _Path) -> None:
        path.add(self._random.uniform(20, 60), torque_nm, 0)
        path.add(self._random.uniform(50, 110), 0, -self.style.flex_deg_nm * torque_nm)

    def _swing_back(self, way: int, torque_nm: float, path: _Path) -> None:
        style = self.style
        self._unload(torque_nm, path)
        degrees = style.stroke_deg + style.lost_motion_deg
        ms = 1000 * degrees / style.back_swing_deg_s
        path.add(ms / 2, -way * style.back_drag_nm, -way * degrees / 2)
        path.add(ms / 2, -way * style.back_drag_nm, -way * degrees / 2)
        path.add(self._random.uniform(20, 80), 0, 0)

    def _let_go(self, way: int, torque_nm: float, path: _Path) -> None:
        self._unload(torque_nm, path)
        if self._random.random() < 0.4 and abs(torque_nm) > self.style.hanging_nm:
            self._hang(way, path)
        self.board.play(path.points)
        self._left_at_ms = self.board.now_ms

    def _torque(self, pull: _Pull, turns: float) -> float:
        """What the sensor feels while the nut moves. No thread rubs alike all the way round."""
        torque_nm = self.clutch.nut_torque(pull.nut, turns, pull.way == TIGHTEN)
        ripple = 0.02 * (torque_nm + self.clutch.drag[pull.nut]) * self.style.unevenness
        return (
            torque_nm + ripple * math.sin(math.tau * turns + self._phase[pull.nut])
        ) / self.leverage
