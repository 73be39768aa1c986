"""Free heap with 32 clutches stored, the largest among them, and a full roster, through whole jobs.

Every module has been loaded once before, so the heap already holds all their names.
The nuts are turned by eye, which the emulator does ten times as fast and which loads the same
code. The torque sensor's driver is in memory all the same.
"""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any, cast

from benchmarks.chip import preload
from benchmarks.chip.rig import Rig
from benchmarks.chip.sampling import stroke
from benchmarks.ideal import AS_DRAWN, BRISK
from benchmarks.shop import bring_to
from slipcore._reasons import DAY
from slipcore.clutch import MAX_CLUTCHES, Clutch
from slipcore.messages import MAX_DATA, RULES
from slipset.design import derive, load
from slipset.device.install_files import MAIN, firmware_files
from slipset.resources import EXAMPLES, FIRMWARE
from slipset.sim._lever import Grip
from slipset.sim.board import SimBoard
from slipset.sim.clutch import Population, TrueClutch
from slipset.sim.drawing import drawing_of
from slipset.sim.mechanic import Mechanic, Work

IN_A_PULL, _AT_WORST = 70 * 1024, 40 * 1024
_DISC, UNKNOWN, LARGEST = "A disc clamp", "B no manual", "C largest"
_EXAMPLES = {LARGEST: "reference", UNKNOWN: "owners/no-manual", _DISC: "clamp-disc"}
_ANSWERS = {"UNDO CHECK?": "Yes", "UNDO FREE SLIP?": "Yes", "CHECK AGAIN?": "Later"}
_ANSWERS["ENTERED"] = "Later"
_MEASURED = "Check with the load cell"
_WITH_THE_CELL = (_MEASURED, "Service", "New clutch")
JOBS = (
    ("Set", _DISC),
    ("Learn", UNKNOWN),
    ("Recalibrate", LARGEST),
    ("Check", LARGEST),
    (_MEASURED, _DISC),
    ("Last set", LARGEST),
    ("Set", LARGEST),
    ("Free", LARGEST),
    ("Undo", LARGEST),
    ("Service", LARGEST),
    ("New parts", LARGEST),
    ("New clutch", UNKNOWN),
)


@dataclass(frozen=True)
class Heap:
    """Bytes that were free just after a collection."""

    procedure: str
    clutch: str
    in_a_pull: int | None  # the least; None in a job with no pull
    at_worst: int  # of every screen, pull, file written and end of a step
    stack: int  # the most that was in use at those moments, of 8 KB
    titles: tuple[str, ...]

    @property
    def is_roomy(self) -> bool:
        in_a_pull = IN_A_PULL if self.in_a_pull is None else self.in_a_pull
        return in_a_pull >= IN_A_PULL and self.at_worst >= _AT_WORST


def mechanic_on(rig: Rig, example: str = "reference") -> Mechanic:
    """On a clutch that is just as drawn, so that no job is cut short by a warning."""
    drawing = drawing_of(load(EXAMPLES / f"{example}.toml"))
    clutch = TrueClutch(drawing, Random(0), Population(**AS_DRAWN))
    return Mechanic(cast(SimBoard, rig), clutch, style=BRISK)


def up_to_the_first_nut(mechanic: Mechanic, procedure: str, work: Work) -> Work:
    mechanic.watch = lambda view: view.nut is not None
    return mechanic.do(procedure, work)


def full_wrench() -> list[Clutch]:
    clutches = preload.reference_clutches(MAX_CLUTCHES)
    preload.grown_to_the_limit(clutches[2]).name = LARGEST
    for clutch, name in zip(clutches, (_DISC, UNKNOWN), strict=False):
        clutch.name, clutch.measurements = name, []
        clutch.design = derive(load(EXAMPLES / f"{_EXAMPLES[name]}.toml")).design
    return clutches


def _full_roster() -> bytes:
    """Twelve mechanics, and the clutches in implements of three, at the most bytes allowed."""
    labels = [each.name for each in full_wrench()]
    roster = {
        "format": 1,
        "mechanics": [[f"Mechanic no. {code:02}", code] for code in range(1, 13)],
        "implements": [[f"Batwing no. {at:02}", labels[at : at + 3]] for at in range(0, 30, 3)],
        "names": "",
    }
    return json.dumps(roster | {"names": "x" * (MAX_DATA - len(json.dumps(roster)))}).encode()


def _watching_files() -> dict[str, bytes]:
    folders = ("procedures", "plan", "work", "lever", "judge", "job", "status", "store")
    paths = [
        path for folder in folders for path in (FIRMWARE / "wrench" / folder).glob("[a-z]*.py")
    ]
    names = "\n".join(f"wrench.{path.parent.name}.{path.stem}" for path in sorted(paths))
    names += "\nwrench.picking"
    return {MAIN: (preload.ON_BOARD / "heap_watch.py").read_bytes(), "modules": names.encode()}


def through_jobs(uf2: Path, jobs: Sequence[tuple[str, str]] = JOBS) -> Iterator[Heap]:
    files = firmware_files() | _watching_files()
    options: dict[str, Any] = preload.spanned_cell() | {"source": "keyed", "angle_sensor": False}
    flash = preload.filesystem(full_wrench(), files=files, roster=_full_roster(), **options)
    with Rig(uf2, flash, load_cell=True) as rig:
        rig.pico.run_until(lambda: rig.pico.watchdog_armed, 60_000)
        rig.boot()
        mechanics = {name: mechanic_on(rig, example) for name, example in _EXAMPLES.items()}
        for mechanic in mechanics.values():
            mechanic.nuts.ratchet, mechanic.lever.grip = None, Grip(rise_s=1.2, slide_s=0.4)
        bring_to(mechanics[UNKNOWN].clutch, 700)
        bring_to(mechanics[LARGEST].clutch, 600)
        for procedure, name in jobs:
            target_nm = 450 if (procedure, name) == ("Set", LARGEST) else 600
            work = Work(name, target_nm, answers=_ANSWERS)
            if procedure == "Service":  # so that it is freed, set, checked and corrected
                rig.request("clock", time=rig.request("status")["time"] + 60 * DAY)
                mechanics[name].clutch.lining *= 1.15
            elif procedure == "Check":  # so that it is corrected too
                mechanics[name].clutch.lining *= 1.15
                work.by = "Turns"
            elif procedure == _MEASURED:  # so that its wear is counted too
                mechanics[name].clutch.wear(0.5)
            elif name == _DISC:  # so that its drag is measured
                work.by = "Nut torque"
            elif procedure == "New clutch":  # it makes the 32nd
                last = rig.request("clutches", first=MAX_CLUTCHES - 1, rules=RULES)["clutches"][0]
                rig.request("remove", slot=last["slot"], replaces=last["crc"])
            rig.world.cell.unplug_cable(procedure not in _WITH_THE_CELL)  # the others use a scale
            mechanics[name].do("Check" if procedure == _MEASURED else procedure, work)
            if rig.pico.resets:
                raise RuntimeError(f"{procedure} ended in a restart: {rig.request('status')}")
            least = rig.request("heap")
            stack, titles = least.pop("stack"), tuple(view.title for view in work.seen)
            yield Heap(procedure, name, least.get("pull"), min(least.values()), stack, titles)


def lost_in_a_pull(uf2: Path) -> tuple[int, int, int, float]:
    """The heap free at the menu and in a pull, the samples lost, and the longest wait in ms.

    A crowded heap slows the calls that borrow from it. The pull is a Recalibrate's first.
    """
    with Rig(uf2, preload.filesystem(full_wrench(), roster=_full_roster())) as rig:
        rig.boot()
        at_the_menu = rig.request("status")["heap_free"]
        work = up_to_the_first_nut(mechanic_on(rig), "Recalibrate", Work(LARGEST, 600))
        assert work.seen[-1].nut, work.seen[-1].text
        rig.settle()
        sensor, gyro = rig.world.sensor, rig.world.gyro
        missed, sensor.longest_wait_us = sensor.missed + gyro.missed, 0
        rig.play(stroke(2, 2, 400, 60) * 2 + stroke(2, 5, 400, 60))
        lost, wait_ms = sensor.missed + gyro.missed - missed, sensor.longest_wait_us / 1000
        return at_the_menu, rig.request("status")["heap_free"], lost, wait_ms
