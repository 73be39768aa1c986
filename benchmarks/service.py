"""The Service job through the firmware, with the load cell and the angle sensor. All simulated."""

import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from random import Random

import click

from benchmarks.driven import CLAMP, REFERENCE, TARGETS, Run, report, stage_of, without_sensors
from benchmarks.shop import Shop, bring_to, open_shop
from slipset.device.discover import connect
from slipset.device.downloading import download
from slipset.device.status import status
from slipset.logbook import Logbook
from slipset.sim.board import SimBoard
from slipset.sim.clutch import Population, TrueClutch
from slipset.sim.families import clamp_family
from slipset.sim.mechanic import Mechanic, Work
from slipset.sim.reader import View

_WINTER_DAYS = 180


def unknown(seed: int) -> Run:
    """An empty wrench, which does not know the lever either. Odd seeds have disc springs."""
    drawing, target = clamp_family(seed, discs=bool(seed % 2)), TARGETS[seed % 3]
    clutch = TrueClutch(drawing, Random(seed), Population())
    bring_to(clutch, Random(seed).uniform(250, 1100))  # as somebody once left it
    with SimBoard(seed=seed, load_cell=True) as board:
        work = Mechanic(board, clutch, seed).do("Service", Work("", target))
        _compare_with_a_pc(board, work)
    stage = stage_of(work, clutch.slip_nm, target)
    return {"all": stage, "disc springs" if seed % 2 else "coil springs": stage}


def _compare_with_a_pc(board: SimBoard, work: Work) -> None:
    with tempfile.TemporaryDirectory() as home, Logbook.open(Path(home)) as logbook:
        with connect(board.port) as wrench:
            download(wrench, logbook)
            (held,) = status(wrench, logbook)["clutches"]
        on_the_pc = logbook.status(logbook.clutch_id(work.clutch)).status
    assert (held["name"], held["line"], on_the_pc) == (work.clutch, "current", work.status)


def after_winter(seed: int) -> Run:
    """Odd seeds are clamp clutches. Every third pair has linings that have stuck."""
    target, clamp, stuck = TARGETS[seed % 3], seed % 2, seed // 2 % 3 == 2
    with open_shop(CLAMP if clamp else REFERENCE, seed, load_cell=True) as shop:
        shop.flash()
        with without_sensors(shop):
            _service(shop, target)
        shop.board.skip(_WINTER_DAYS * 86_400)
        shop.clutch.age(_WINTER_DAYS)
        if stuck:
            shop.clutch.stuck_nm = 500
        work = _service(shop, target)
        name = ("clamp" if clamp else "relief") + (", stuck" if stuck else "")
        return {name: stage_of(work, shop.clutch.slip_nm, target)}


def _service(shop: Shop, target_nm: int) -> Work:
    def engine(view: View) -> None:
        if view.title == "SLIP IT":
            shop.clutch.stuck_nm = 0

    shop.mechanic.watch = engine
    return shop.mechanic.do("Service", Work(shop.name, target_nm, f"at {target_nm}"))


@click.command()
@click.option("--unknown", "unknown_count", default=100, show_default=True)
@click.option("--known", default=12, show_default=True)
@click.option("--workers", type=int)
def main(unknown_count: int, known: int, workers: int | None) -> None:
    with ProcessPoolExecutor(workers) as pool:
        for title, trial, count in (
            ("Service of unknown clamp clutches, with no PC", unknown, unknown_count),
            ("Service of known clutches, after a winter", after_winter, known),
        ):
            if count:
                report(title, list(pool.map(trial, range(count))))


if __name__ == "__main__":
    main()
