"""A new clutch, set from what its model's other clutches showed, with no check. All simulated.

Every fleet goes through a real logbook. The exit code is 1 if a target is missed.
"""

import sys
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path
from random import Random
from statistics import fmean
from typing import NamedTuple

import click

from benchmarks.accuracy import _each_seed, errors, half_width, held, show, within
from benchmarks.floor import Floor, Result
from benchmarks.population import TARGETS, example, no_data
from slipcore.design import RELIEF, Design
from slipcore.measurement import Measurement
from slipcore.units import FROM_FREE, SPRING_LENGTH, TURNS
from slipset.logbook import Logbook, Particulars
from slipset.quantities import to_fixed
from slipset.sim.clutch import Drawing, TrueClutch
from slipset.sim.families import clamp_family
from slipset.sim.population import HARDER, Population

_NEW_CLUTCHES = 3  # of each fleet, one for each target
_OFF_THE_DRAWING = 0.15  # σ of a drawn model's friction


class Fleet(NamedTuple):
    siblings: int = 10
    mislabelled: int = 0  # of those, how many are of another model with as many nuts
    population: Population = Population()
    drawn: str = ""  # the example that is its design file; with none it has no manual
    by: str = TURNS


STATED = "ten siblings"
FLEETS = {
    STATED: Fleet(),
    "ten, two of them mislabelled": Fleet(mislabelled=2),
    "three siblings": Fleet(siblings=3),
    "thirty siblings": Fleet(siblings=30),
    "ten, the harder population": Fleet(population=HARDER),
    "ten, linings that differ by 15 %": Fleet(population=Population(lining_friction=0.15)),
    "ten, of a drawn clamp clutch": Fleet(drawn="clamp"),
    "ten, of a drawn clamp clutch, by length": Fleet(drawn="clamp", by=SPRING_LENGTH),
    "ten, of a drawn relief clutch, by angle": Fleet(drawn="reference", by=FROM_FREE),
}


def trial(seed: int, fleet: Fleet) -> list[Result]:
    """Odd seeds have disc springs. A keyed check and turns by eye measure every sibling."""
    design, drawing = _model(seed, fleet)
    with tempfile.TemporaryDirectory() as home, Logbook.open(Path(home)) as logbook:
        with logbook.transaction():
            for number in range(fleet.siblings):
                own = 1000 * seed + number
                other = clamp_family(10**6 + own, bool(own % 2), drawing.nuts)
                true = other if number < fleet.mislabelled else drawing
                history = _save(logbook, f"sibling {number}", design)
                for made in _measured(own, design, true, fleet):
                    logbook.add_measurement(history, made)
            _save(logbook, "new", design)
        informed = logbook.clutch("new").clutch.design
    results = []
    for number in range(_NEW_CLUTCHES):
        floor = _floor(1000 * seed + 500 + number, informed, drawing, fleet)
        if design.kind == RELIEF:
            floor.find_free()
        if floor.belief.line.settings_for(to_fixed(TARGETS[number])):
            results.append(floor.set(fleet.by, TARGETS[number]))
    return results


def _model(seed: int, fleet: Fleet) -> tuple[Design, Drawing]:
    if not fleet.drawn:
        drawing = clamp_family(seed, discs=bool(seed % 2))
        return no_data(drawing.nuts), drawing
    design, drawing = example(fleet.drawn)
    off = Random(f"model {seed}").lognormvariate(0, _OFF_THE_DRAWING)
    return design, replace(drawing, torque_per_newton=off * drawing.torque_per_newton)


def _save(logbook: Logbook, name: str, design: Design) -> int:
    saved, _ = logbook.save_design(name, design, [], 30, particulars=Particulars(model="model"))
    return saved.clutch.history


def _floor(seed: int, design: Design, drawing: Drawing, fleet: Fleet) -> Floor:
    return Floor(design, TrueClutch(drawing, Random(seed), fleet.population), seed, sensed=False)


def _measured(seed: int, design: Design, drawing: Drawing, fleet: Fleet) -> list[Measurement]:
    """One with no manual is checked as it was found, and then brought to its target."""
    floor, random = _floor(seed, design, drawing, fleet), Random(f"sibling {seed}")
    target_nm = random.choice(TARGETS)
    if not fleet.drawn:
        floor.learn(random.uniform(0.15, 0.75) * drawing.solid_mm / drawing.thread[1], target_nm)
        return floor.saved.measurements
    if design.kind == RELIEF:
        floor.find_free()
    floor.set(fleet.by, target_nm)
    floor.check()
    return floor.saved.measurements


@click.command()
@click.option("--fleets", default=300, show_default=True, help="Of the first two rows.")
def main(fleets: int) -> None:
    rows, found = [], {}
    for place, (title, fleet) in enumerate(FLEETS.items()):
        count = fleets if place < 2 else max(1, fleets // 4)
        runs = _each_seed(count, partial(trial, fleet=fleet))
        results = found[title] = [each for run in runs for each in run]
        figures = [measure(results) for measure in (within, held, errors, half_width)]
        rows.append([title, str(count), f"{len(results)} of {_NEW_CLUTCHES * count}", *figures])
    headers = ["siblings", "fleets", "got a setting", "±10 %", "in band", "mean/rms %", "band ± %"]
    show(f"Simulated, new clutches set to {TARGETS} N·m with no check, in %", headers, rows)
    near = sum(abs(each.error) <= 0.1 for each in found[STATED]) / (_NEW_CLUTCHES * fleets)
    in_band = fmean(each.in_band for each in found[STATED])
    sys.exit(0 if near >= 0.70 and 0.92 <= in_band <= 0.98 else 1)


if __name__ == "__main__":
    main()
