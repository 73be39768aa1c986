"""A scratch logbook, a simulated wrench, a rough clutch and a mechanic, wired together."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from random import Random

from slipset import calibration
from slipset.design import loads
from slipset.device.discover import connect
from slipset.device.downloading import download
from slipset.device.flashing import flash
from slipset.logbook import Logbook
from slipset.sim.board import SimBoard
from slipset.sim.clutch import Drawing, Population, TrueClutch
from slipset.sim.drawing import drawing_of
from slipset.sim.mechanic import Mechanic


@dataclass
class Shop:
    logbook: Logbook
    board: SimBoard
    name: str
    clutch: TrueClutch
    mechanic: Mechanic

    def flash(self) -> None:
        with connect(self.board.port) as wrench:
            flash(wrench, self.logbook)

    def download(self) -> None:
        with connect(self.board.port) as wrench:
            download(wrench, self.logbook)

    def configure(self, **changes: object) -> None:
        with connect(self.board.port) as wrench:
            wrench.request("configure", changes=changes)


def save(logbook: Logbook, design: str) -> str:
    """Returns the clutch's name."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "clutch.toml")).write_text(design, "utf-8")
        return calibration.calibrate(logbook, path).saved.name


@contextmanager
def open_shop(
    design: str,
    seed: int,
    sensor: bool = True,
    drawing: Drawing | None = None,
    mechanic: type[Mechanic] = Mechanic,
    population: Population | None = None,
    load_cell: bool = False,
) -> Iterator[Shop]:
    """`design` is a design file's text. It is saved, not yet flashed."""
    with (
        tempfile.TemporaryDirectory() as home,
        Logbook.open(Path(home)) as logbook,
        SimBoard(seed=seed, missing=() if sensor else ["angle"], load_cell=load_cell) as board,
    ):
        name = save(logbook, design)
        drawing = drawing or drawing_of(loads(design))
        clutch = TrueClutch(drawing, Random(seed), population or Population())
        yield Shop(logbook, board, name, clutch, mechanic(board, clutch, seed))


def bring_to(clutch: TrueClutch, slip_nm: float, locked: bool = True) -> None:
    """Put every nut where the clutch truly holds this."""
    clutch.locked, (low, high) = locked, (0.0, 8.0)
    for _ in range(20):
        clutch.turns = dict.fromkeys(clutch.turns, (low + high) / 2)
        if (clutch.slip_nm < slip_nm) == (clutch.drawing.kind == "relief"):
            high = clutch.turns[1]
        else:
            low = clutch.turns[1]
