"""`slipset sim`."""

import json
import signal
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from random import Random

import click

from slipset.cli.output import emit, json_option, warn
from slipset.errors import InputError
from slipset.resources import EXAMPLES
from slipset.sim import terminal
from slipset.sim.board import Part, SimBoard

_FILE = click.Path(dir_okay=False, path_type=Path)
_EXAMPLES = """\b
Examples:
  slipset sim
  slipset sim --design mower.toml --seed 7 --no-angle
  slipset sim --headless --flash wrench.bin
"""


@click.command(epilog=_EXAMPLES)
@click.option("--headless", is_flag=True, help="Print the port, and serve it until stopped.")
@click.option("--design", type=_FILE, help="The clutch on the bench. Default: the reference.")
@click.option("--flash", type=_FILE, help="Keep the wrench's flash in this file between runs.")
@click.option("--seed", type=int, default=1, show_default=True, help="Picks the hidden values.")
@click.option("--no-angle", is_flag=True, help="A wrench without the angle sensor.")
@click.option("--load-cell", is_flag=True, help="A wrench with a load cell for the lever.")
@json_option
def command(
    headless: bool,
    design: Path | None,
    flash: Path | None,
    seed: int,
    as_json: bool,
    no_angle: bool = False,
    load_cell: bool = False,
) -> None:
    """Work the simulated wrench from the keyboard, on a clutch with hidden true values.

    Other commands reach it through --port or SLIPSET_PORT. Headless, it starts with no clutches
    unless --design names one.
    """
    if not headless and not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError("The simulator needs a terminal.", "Run it in one, or add --headless.")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    design = design or (None if headless else EXAMPLES / "reference.toml")
    missing: list[Part] = ["angle"] if no_angle else []
    with (
        suppress(KeyboardInterrupt),
        SimBoard(flash, seed=seed, missing=missing, load_cell=load_cell) as board,
    ):
        if design:
            _load(board, design)
        emit(False, None, [json.dumps({"port": board.port}) if as_json else board.port])
        if headless or not design:
            terminal.serve(board)
        else:
            _interact(board, design, seed)


def _load(board: SimBoard, design: Path) -> None:
    """Put the clutch on an empty wrench, from a scratch logbook."""
    from slipset import calibration
    from slipset.device.discover import connect
    from slipset.device.flashing import flash
    from slipset.logbook import Logbook

    with tempfile.TemporaryDirectory() as home, Logbook.open(Path(home)) as logbook:
        name = calibration.calibrate(logbook, design).saved.name
        with connect(board.port) as wrench:
            # Flashing downloads first, which would release a kept log to the scratch logbook.
            if not (held := [slot.name for slot in wrench.slots()]):
                flash(wrench, logbook, [name])
            elif name not in held:
                warn(
                    f"The kept flash holds other clutches, so {name!r} is not on the wrench. "
                    f"Add it with `slipset calibrate` and `slipset flash --port {board.port}`."
                )


def _interact(board: SimBoard, design: Path, seed: int) -> None:
    from slipset.design import load
    from slipset.sim.clutch import Population, TrueClutch
    from slipset.sim.drawing import drawing_of
    from slipset.sim.workbench import Workbench

    clutch = TrueClutch(drawing_of(load(design)), Random(seed), Population())
    terminal.interact(Workbench(board, clutch, seed))
