"""A person's eyes, ears and hands on the simulated wrench."""

from slipset.sim.board import SimBoard
from slipset.sim.ratchet import SHRILL_HZ
from slipset.sim.reader import Reader, View

_STEP_MS = 25
_REACTION_MS = 150
_CREEP = 0.05  # of the target each second, for the last stretch
_GIVE_UP = 1.6
_MENU = {
    "Single jobs": (
        *("Check", "Set clutch", "Recalibrate", "Free linings", "Learn clutch", "New parts"),
        *("Last set", "Undo measurement"),
    ),
    "Tools": ("Torque wrench", "Extension", "Units", "Span sensor", "Self-test"),
}


class Confused(Exception):
    """The screen does not offer what the mechanic came to do."""


class Hands:
    def __init__(self, board: SimBoard) -> None:
        self.board = board
        self.presses = 0
        self.pulls = 0
        self._reader = Reader(board.font())

    def look(self) -> View:
        """The screen, once it has stopped changing. A dark one is woken first."""
        if not any(self.board.screen()):
            self.board.press("ok")
        screen = b""
        while (
            screen != (screen := self.board.screen())
            or not (view := self._reader.read(screen)).title
        ):
            if not any(screen):
                raise Confused("The screen stays dark.")
            self.board.run(40)
        return view

    def press(self, button: str) -> View:
        self.presses += 1
        self.board.press(button)
        return self.look()

    def pick(self, start: str) -> None:
        """Scroll to the item that begins with `start`, and take it.

        From the main menu, the item may be one level down.
        """
        view = self.look()
        if view.footer.endswith("OK=start"):
            for group, items in _MENU.items():
                if any(item.startswith(start) for item in items):
                    self.pick(group)
                    view = self.look()
                    break
        for _ in range(40):
            if (view.selected or "").lstrip("!?").startswith(start):
                self.press("ok")
                return
            view = self.press("down")
        raise Confused(f"No {start!r} under {view.title!r}.")

    def pick_clutch(self, label: str) -> None:
        """Scroll to the clutch whose label begins so, looking into each implement on the way."""
        if not self._take_clutch(label):
            raise Confused(f"No {label!r} among the clutches.")

    def key_in(self, wanted: float) -> None:
        """Bring the big number as near to `wanted` as the buttons allow, and take it."""
        if self.look().footer.startswith("Digit"):
            self._key_digits(wanted)
            return
        if self.look().digits == "--":
            self.press("up")
        shown = self._number()
        button, sign = ("up", 1) if wanted > shown else ("down", -1)
        stride = 0.0
        while sign * (wanted - shown) > stride / 2:
            before = shown
            if stride and sign * (wanted - shown) > 25 * stride:
                self._hold_until(button, wanted - sign * 15 * stride, sign)
                shown = self._number()
            else:
                self.press(button)
                shown = self._number()
                stride = abs(shown - before)
                if 2 * abs(wanted - shown) > stride and sign * (wanted - shown) < 0:
                    self.press("down" if sign > 0 else "up")
                    break
            if shown == before:
                break
        self.press("ok")

    def pull(self, target_nm: float) -> float:
        """On a bolt that does not turn: pull until the stop signal. Returns the torque reached."""
        board, torque, rate = self.board, 0.0, 0.0
        while torque < _GIVE_UP * target_nm:
            rate = min(3 * target_nm, max(_CREEP * target_nm, 6 * (0.98 * target_nm - torque)))
            torque += rate * _STEP_MS / 1000
            board.run(_STEP_MS, torque)
            if max(board.tones, default=0) > SHRILL_HZ or board.buzzer_hz > SHRILL_HZ:
                break
        return self.pull_to(torque + rate * _REACTION_MS / 1000, _REACTION_MS)

    def pull_to(self, torque_nm: float, ms: int = 900) -> float:
        """On a bolt that does not turn: pull to a torque whatever the wrench says, and let go."""
        self.pulls += 1
        before = self._reader.read(self.board.screen())
        self.board.run(ms, torque_nm)
        self.board.run(40)
        self.board.run(150, 0)
        self.wait_for_change(before)
        self.board.run(200)
        return torque_nm

    def wait_for_change(self, shown: View) -> None:
        """After a pull: until the screen asks for something else, or three seconds."""
        for _ in range(12):
            self.board.run(250)
            if self._reader.read(self.board.screen()) != shown:
                return

    def _take_clutch(self, label: str) -> bool:
        view = self.look()
        for _ in range(int(view.footer.split()[0].partition("/")[2])):
            name = (view.selected or "").lstrip("!?")
            if name.endswith(">"):
                self.press("ok")
                if self._take_clutch(label):
                    return True
                self.press("back")
            elif name.startswith(label):
                self.press("ok")
                return True
            view = self.press("down")
        return False

    def _key_digits(self, wanted: float) -> None:
        shown = self.look().digits
        whole, _, places = shown.partition(".")
        # Whether its first digit goes on past 9. It may then stand in two places already.
        carries = self.look().title.startswith(("PULL ", "SLIP TORQUE?")) or len(whole) == 2
        count = int(self.look().footer.split()[-1])
        figure = max(
            0, min(round(wanted * 10 ** len(places)), (5 if carries else 1) * 10**count - 1)
        )
        first, rest = divmod(figure, 10 ** (count - 1))
        begins_at = int(shown.replace(".", "")[: 1 - count])
        for place, digit in enumerate((first, *map(int, f"{rest:0{count - 1}}"))):
            presses = ["down"] * (10 - digit) if 5 < digit < 10 else ["up"] * digit
            if place == 0 and begins_at:
                presses = ["up" if digit > begins_at else "down"] * abs(digit - begins_at)
            elif place == count - 1 and shown.endswith("-") and not presses:
                presses = ["up", "down"]
            for button in [*presses, "ok"]:
                self.press(button)

    def _number(self) -> float:
        view = self.look()
        if view.number is None:
            raise Confused(f"No number under {view.title!r}.")
        return view.number

    def _hold_until(self, button: str, near: float, sign: int) -> None:
        self.presses += 1
        self.board.hold(button)
        for _ in range(600):
            self.board.run(110)
            shown = self._reader.read(self.board.screen()).number
            if shown is not None and sign * (shown - near) >= 0:
                break
        self.board.hold(button, False)
        self.board.run(60)
