"""The whole job on a simulated wrench and clutch, in a scratch logbook."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from random import Random

from slipcore.diagnosis import passes
from slipcore.units import METRIC, NUT_TORQUE, SLIP, TURNS
from slipset import advice, calibration
from slipset.design import load
from slipset.device.discover import connect
from slipset.device.downloading import download
from slipset.device.flashing import flash
from slipset.device.install import install
from slipset.logbook import Logbook
from slipset.quantities import from_fixed, show, to_fixed
from slipset.resources import EXAMPLES
from slipset.sim.board import SimBoard
from slipset.sim.clutch import Population, TrueClutch
from slipset.sim.drawing import drawing_of
from slipset.sim.mechanic import Mechanic, Work

TARGET_NM = 600.0
# Nearly new linings, and threads dirtier than any in the usual population.
DIRTY_THREADS = Population(
    thread_friction=(0.36, 0.38), face_friction=(0.2, 0.22), wear_mm=(0, 0.1)
)


@dataclass
class Outcome:
    """All simulated. `true_slip_nm` is where the clutch ends up."""

    seed: int
    target_nm: float = TARGET_NM
    true_slip_before_nm: float = 0.0
    true_slip_recalibrated_nm: float = 0.0
    true_slip_nm: float = 0.0
    records: int = 0
    checks: list[dict[str, float | str | None]] = field(default_factory=list)
    status: str = ""
    installed: str = ""  # the firmware's version


class _Demo:
    def __init__(
        self, logbook: Logbook, board: SimBoard, seed: int, say: Callable[[str], None]
    ) -> None:
        self.logbook, self.board, self.say = logbook, board, say
        self.file = EXAMPLES / "reference.toml"
        self.clutch = TrueClutch(drawing_of(load(self.file)), Random(seed), DIRTY_THREADS)
        self.mechanic = Mechanic(board, self.clutch, seed)
        self.outcome = Outcome(seed)
        self.name = ""

    def run(self) -> Outcome:
        say, outcome = self.say, self.outcome
        self._install()
        saved = calibration.calibrate(self.logbook, self.file).saved
        self.name = saved.name
        top = show(SLIP, saved.clutch.design.max_slip, METRIC)
        say(f"2. Calibrate: {self.name!r} holds {top} with its nuts loose.")
        say(f"   {advice.direction(saved.clutch.design)}")
        self._flash()
        say("3. Flash: its calibration is on the wrench, read back and compared.")

        say(f"4. Set to {_slip(TARGET_NM)} by nut torque from the drawing, with dirty threads.")
        outcome.true_slip_before_nm = self._work("Set clutch")
        say("5. Recalibrate: find the free-slip point, and back each nut off from it by angle.")
        outcome.true_slip_recalibrated_nm = self._work("Recalibrate")
        say("6. Check with a lever and the load cell, and correct by angle.")
        outcome.true_slip_nm = self._work("Check")

        self._download()
        point, *checks = self.logbook.clutch(self.name).clutch.measurements
        free = " and ".join(show(each, point.at[each], METRIC) for each in (NUT_TORQUE, TURNS))
        say(f"7. Download: {outcome.records} records, the check, and the free-slip point: {free}.")
        for check in checks:
            passed = passes(saved.clutch.design, check.slip or 0, to_fixed(TARGET_NM))
            slip_nm = round(from_fixed(check.slip or 0), 1)
            outcome.checks.append({"slip_nm": slip_nm, "verdict": "pass" if passed else "fail"})
        outcome.status = self.logbook.status(saved.id).status
        say(f"   The PC gives its status as: {outcome.status.replace('_', ' ').upper()}.")
        return outcome

    def _work(self, procedure: str) -> float:
        ratchet = self.mechanic.nuts.ratchet
        assert ratchet
        ratchet.strokes = 0
        work = self.mechanic.do(procedure, Work(self.name, TARGET_NM, by="Nut torque"))
        for view in work.seen:
            if view.title.startswith(("CHECK PASSED", "FAIL:")):
                self.say(f"   The load cell measures {view.digits} N·m: {view.title.lower()}.")
            elif view.title.endswith("THREADS"):
                self.say(f"   The wrench finds: {view.title.lower()}.")
            elif view.title.startswith("FOR "):
                self.say(f"   The plan: {view.rows[1].lower().replace(' nm', ' N·m')}.")
        result = [view for view in work.seen if view.digits and not view.title.endswith("?")][-1]
        effort = f"{work.pulls} pulls in {ratchet.strokes} strokes. " if work.pulls else ""
        self.say(
            f"   {effort}The wrench says: {result.title.capitalize()} "
            f"{result.digits} N·m ({result.rows[2]})."
        )
        self.say(f"   Its last word: {work.seen[-1].title}.")
        self.say(f"   True slip torque: {_against_target(self.clutch.slip_nm)}")
        return round(self.clutch.slip_nm, 1)

    def _install(self) -> None:
        if not _can_install():
            self.say("1. Install is left out, because this PC has no mpy-cross to compile with.")
            return
        installed = install(self.board.port)
        self.outcome.installed = installed.firmware
        self.say(f"1. Install: a bare Pico now runs slipset {installed.firmware}.")

    def _flash(self) -> None:
        with connect(self.board.port) as wrench:
            flash(wrench, self.logbook)

    def _download(self) -> None:
        with connect(self.board.port) as wrench:
            self.outcome.records += download(wrench, self.logbook).new_records


def _can_install() -> bool:
    return find_spec("mpy_cross") is not None


def _slip(torque_nm: float) -> str:
    return show(SLIP, to_fixed(torque_nm), METRIC)


def _against_target(torque_nm: float) -> str:
    return f"{_slip(torque_nm)} ({round(100 * (torque_nm / TARGET_NM - 1)):+d} %)"


def run(seed: int, say: Callable[[str], None] = print, home: Path | None = None) -> Outcome:
    """`say` gets the story line by line. With `home`, the logbook is kept there."""
    with (
        tempfile.TemporaryDirectory() as scratch,
        SimBoard(seed=seed, bare=_can_install(), load_cell=True) as board,
        Logbook.open(home or Path(scratch)) as logbook,
    ):
        say(f"Simulated wrench, rough clutch and ratcheting mechanic (seed {seed}).")
        outcome = _Demo(logbook, board, seed, say).run()
    before, after = map(_against_target, (outcome.true_slip_before_nm, outcome.true_slip_nm))
    say(f"True slip torque, simulated: {before} before, {after} after.")
    return outcome
