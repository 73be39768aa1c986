"""How the workshop program grows with a fleet, and with one clutch's history.

Run it as `python -m benchmarks.growth`. Every figure is of the whole `slipset` process.
The exit code is 1 if a target is missed.
"""

import shutil
import sys
import tempfile
import time
from pathlib import Path
from random import Random

from benchmarks.workshop import SLIPSET, Result, Run, run, side_by_side, tell
from slipcore.measurement import ADOPTED, Measurement
from slipcore.units import TURNS
from slipset import calibration, resources
from slipset.logbook import Logbook
from slipset.logbook.measurements import MeasurementStore
from slipset.quantities import to_fixed

CLUTCHES, ROWS = (500, 5_000), (1_000, 10_000)
_MOST_GROWTH = 12
_MOST_FOR_DUE = 10  # times `import click`
_HOUR = 3600


def fleet_runs(folder: Path, count: int) -> dict[str, Run]:
    """Four clutches to a customer, each with one check from the last two months."""
    shutil.copytree(resources.EXAMPLES / "fleet", folder)
    fleet = ["customer,implement,serial,model,target (Nm),limit (Nm)"]
    checks = ["date,customer,clutch,spring length (mm),slip torque (Nm)"]
    random = Random(count)
    for number in range(count):
        whose = f"customer {number // 4},implement {number % 4}"
        fleet.append(f"{whose},S{number},FD2,800,1000")
        day = time.strftime("%Y-%m-%d", time.localtime(time.time() - 24 * _HOUR * (number % 60)))
        checks.append(f"{day},{whose},33,{random.gauss(800, 50):.0f}")
    for name, lines in (("fleet.csv", fleet), ("checks.csv", checks)):
        (folder / name).write_text("\n".join(lines), "utf-8")
    backup = str(folder / "backup.sqlite3")
    commands = {
        "import --clutches": ["import", str(folder / "fleet.csv"), "--clutches"],
        "import, a check each": ["import", str(folder / "checks.csv")],
        "the first due after that": ["due"],
        "clutches": ["clutches"],
        "report": ["report", "-o", str(folder / "report.html")],
        "backup": ["backup", backup],
        "merge": ["merge", backup],
    }
    return {name: run([SLIPSET, *words], folder) for name, words in commands.items()}


def history_runs(folder: Path, count: int) -> dict[str, Run]:
    """One clutch, with a row of the sheet between every two of its adopted checks."""
    first = int(time.time()) - 2 * _HOUR * (count + 1)
    # In a process of its own: a child's peak memory starts at that of its parent.
    run([sys.executable, "-m", __spec__.name, str(folder), str(count), str(first)], folder)
    random, rows = Random(count), ["date,clutch,turns,slip torque (Nm)"]
    for number in range(count):
        when = time.strftime("%Y-%m-%dT%H:%MZ", time.gmtime(first + (2 * number + 1) * _HOUR))
        rows.append(f"{when},clamp,3.7,{random.gauss(600, 15):.0f}")
    (folder / "rows.csv").write_text("\n".join(rows), "utf-8")
    commands = {
        "import": ["import", str(folder / "rows.csv")],
        "check --adopt": ["check", "clamp", "--at", "3.7 turns", "--slip", "600Nm", "--adopt"],
        "report": ["report", "clamp", "-o", str(folder / "report.html")],
        "export CSV": ["export", str(folder / "log.csv")],
    }
    return {name: run([SLIPSET, *words], folder) for name, words in commands.items()}


def fill_history(folder: Path, count: int, first: int) -> None:
    """As an earlier release stored them, without events."""
    random = Random(-count)
    with Logbook.open(folder / "slipset") as logbook, logbook.transaction():
        saved = calibration.calibrate(logbook, resources.EXAMPLES / "clamp.toml").saved
        for number in range(count):
            slip, at = to_fixed(random.gauss(600, 15)), {TURNS: to_fixed(3.7)}
            made = Measurement(f"{number:012x}", first + 2 * number * _HOUR, ADOPTED, at, slip)
            MeasurementStore.add_measurement(logbook, saved.clutch.history, made)
        logbook.sql("UPDATE clutches SET events = NULL")


def compared(
    sizes: tuple[int, int], what: str, small: dict[str, Run], large: dict[str, Run]
) -> list[Result]:
    results = []
    for name, run_of_many in large.items():
        slower = run_of_many.seconds / small[name].seconds
        larger = run_of_many.peak_mb / small[name].peak_mb
        results.append(
            Result(
                f"{name}, {sizes[0]:,} to {sizes[1]:,} {what}",
                f"time x {slower:.1f} ({run_of_many.seconds:.2f} s), "
                f"memory x {larger:.1f} ({run_of_many.peak_mb:.0f} MB)",
                f"x {_MOST_GROWTH}",
                max(slower, larger) <= _MOST_GROWTH,
            )
        )
    return results


def due(home: Path) -> list[Result]:
    jobs = [[sys.executable, "-c", "import click"], [SLIPSET, "due"], [SLIPSET, "due", "--json"]]
    base, *others = side_by_side([(each, home) for each in jobs], rounds=11)
    return [
        Result(
            f"{' '.join(words[1:])}, {CLUTCHES[-1]:,} clutches",
            f"{each.seconds / base.seconds:.1f} x ({1000 * each.seconds:.0f} ms)",
            f"{_MOST_FOR_DUE} x import click",
            each.seconds <= _MOST_FOR_DUE * base.seconds,
        )
        for words, each in zip(jobs[1:], others, strict=True)
    ]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        fleets = [fleet_runs(scratch / f"fleet {each}", each) for each in CLUTCHES]
        results = compared(CLUTCHES, "clutches", *fleets) + due(scratch / f"fleet {CLUTCHES[-1]}")
        histories = [history_runs(scratch / f"history {each}", each) for each in ROWS]
        results += compared(ROWS, "checks and rows", *histories)
    tell(results)


if __name__ == "__main__":
    if sys.argv[1:]:
        fill_history(Path(sys.argv[1]), *map(int, sys.argv[2:]))
    else:
        main()
