"""Start-up time, a logbook of 1,000,000 records, and oversized files.

Run it as `python -m benchmarks.workshop`. Every figure is of the whole `slipset` process, as a
user waits for it. The exit code is 1 if a target is missed.
"""

import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from typing import NamedTuple

from slipset import resources
from slipset.cli.output import table
from slipset.tables import limits

SLIPSET = shutil.which("slipset", path=Path(sys.executable).parent) or "slipset"
CLUTCHES = 500
SIZES = (100_000, 1_000_000)
ONE_CLUTCH = "clutch 250"
# Start-up is the same in both logbooks, and a timing this short scatters by about as much.
NOISE = 1.1


class Run(NamedTuple):
    seconds: float
    peak_mb: float
    output_bytes: int


class Result(NamedTuple):
    what: str
    measured: str
    target: str
    met: bool


def run(command: list[str], home: Path, exit_code: int = 0, says: str = "") -> Run:
    env = {key: value for key, value in os.environ.items() if not key.startswith("SLIPSET_")}
    env.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package is byte-compiled
    if sys.platform == "linux":
        env["XDG_DATA_HOME"] = str(home)  # finding the logbook's usual place takes time too
    else:
        env["SLIPSET_HOME"] = str(home / "slipset")
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        process = subprocess.Popen(command, env=env, stdout=out, stderr=err)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        err.seek(0)
        message = err.read().decode()
        if process.returncode != exit_code or says not in message:
            sys.exit(f"{' '.join(command)} ended with {process.returncode}:\n{message}")
        peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return Run(seconds, peak_bytes / 1e6, out.seek(0, os.SEEK_END))


def side_by_side(jobs: list[tuple[list[str], Path]], rounds: int) -> list[Run]:
    """The median run of each, taken in turns after one round to warm up."""
    runs = [[run(*job) for job in jobs] for _ in range(rounds + 1)][1:]
    return [statistics.median_low(each) for each in zip(*runs, strict=True)]


def ratios(jobs: list[tuple[list[str], Path]], rounds: int) -> list[float]:
    """The time of each later job over the first one's: the median, over rounds that run them all.

    A shared machine changes its speed from second to second, but seldom within one round.
    """
    runs = [[run(*job).seconds for job in jobs] for _ in range(rounds + 1)][1:]
    by_round = [[seconds / base for seconds in others] for base, *others in runs]
    return [statistics.median(each) for each in zip(*by_round, strict=True)]


def start_up(scratch: Path, large: Path) -> list[Result]:
    small = scratch / "one"
    run([SLIPSET, "calibrate", str(resources.EXAMPLES / "reference.toml")], small)
    jobs = {
        "import click": ([sys.executable, "-c", "import click"], small),
        "--help": ([SLIPSET, "--help"], small),
        "setting": ([SLIPSET, "setting", "reference", "600Nm"], small),
        f"setting, {SIZES[-1]:,} records": ([SLIPSET, "setting", ONE_CLUTCH, "600Nm"], large),
    }
    measured = ratios(list(jobs.values()), rounds=61)
    return [
        Result(name, f"{ratio:.2f} x", f"{most} x import click", ratio <= most)
        for name, ratio, most in zip(list(jobs)[1:], measured, (1.3, 1.6, 1.7), strict=True)
    ]


def growth(name: str, small: Run, large: Run) -> Result:
    slower, longer = large.seconds / small.seconds, large.output_bytes / small.output_bytes
    return Result(
        f"{name}, {SIZES[0]:,} to {SIZES[1]:,} records",
        f"time x {slower:.2f}, output x {longer:.2f}",
        f"time no faster than output, within {NOISE - 1:.0%}",
        slower <= NOISE * max(longer, 1),
    )


def queries(homes: list[Path]) -> list[Result]:
    results = []
    for name, words in {"log CLUTCH": ["log", ONE_CLUTCH], "due": ["due"]}.items():
        small, large = side_by_side([([SLIPSET, *words], home) for home in homes], rounds=11)
        what = f"{name}, {SIZES[1]:,} records"
        results.append(Result(what, f"{large.seconds:.2f} s", "0.5 s", large.seconds < 0.5))
        results.append(growth(name, small, large))
    return results


def export(scratch: Path, homes: list[Path]) -> list[Result]:
    file, runs = scratch / "log.csv", []
    for home, records in zip(homes, SIZES, strict=True):
        done = run([SLIPSET, "export", str(file)], home)
        with file.open("rb") as lines:
            assert sum(1 for _ in lines) > records
        runs.append(done._replace(output_bytes=file.stat().st_size))
    measured = f"{runs[1].peak_mb:.0f} MB, in {runs[1].seconds:.1f} s"
    what = f"export CSV, {SIZES[1]:,} records"
    return [Result(what, measured, "150 MB", runs[1].peak_mb < 150), growth("export CSV", *runs)]


def oversized(scratch: Path) -> list[Result]:
    from openpyxl import Workbook

    rows, design, book = scratch / "big.csv", scratch / "big.toml", scratch / "big.xlsx"
    for path, line in ((rows, b"2026-04-30,reference,5.97,600\n"), (design, b"# a remark\n")):
        path.write_bytes(line * (limits.MAX_BYTES // len(line) + 1))
    Workbook().save(scratch / "small.xlsx")
    with (
        zipfile.ZipFile(scratch / "small.xlsx") as source,
        zipfile.ZipFile(book, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            with target.open(name, "w") as part:
                part.write(source.read(name))
                for _ in range(10 * limits.MAX_UNPACKED_BYTES // 10**6 if "sheet1" in name else 0):
                    part.write(b" " * 10**6)
    unpacked_mb = limits.unpacked_bytes(book) / 1e6
    cases = {
        f"import, CSV of {rows.stat().st_size / 1e6:.0f} MB": ["import", str(rows)],
        f"import, XLSX that unpacks to {unpacked_mb:.0f} MB": ["import", str(book)],
        f"calibrate, file of {design.stat().st_size / 1e6:.0f} MB": ["calibrate", str(design)],
    }
    results = []
    for what, words in cases.items():
        runs = [run([SLIPSET, *words], scratch / "one", 2, says="limit") for _ in range(5)]
        seconds = statistics.median_low(runs).seconds
        results.append(Result(what, f"refused in {seconds:.2f} s", "1 s", seconds < 1))
    return results


def main() -> None:
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        homes = [scratch / str(records) for records in SIZES]
        for home, records in zip(homes, SIZES, strict=True):
            # In a process of its own: a child's peak memory starts at that of its parent.
            fill = [sys.executable, "-m", "benchmarks.workshop_data", str(home / "slipset")]
            seconds = run([*fill, str(records), str(CLUTCHES)], home).seconds
            megabytes = sum(each.stat().st_size for each in home.rglob("*.sqlite3")) / 1e6
            made = f"{records:,} generated records over {CLUTCHES} clutches"
            print(f"{made}: stored in {seconds:.0f} s, {megabytes:.0f} MB", flush=True)
        results = start_up(scratch, homes[-1]) + queries(homes)
        results += export(scratch, homes) + oversized(scratch)
    tell(results)


def tell(results: list[Result]) -> None:
    """Prints them, and ends the program."""
    rows = [(*each[:3], "met" if each.met else "MISSED") for each in results]
    print("\n".join(table(("What", "Measured", "Target", ""), rows)))
    print(f"Load average {os.getloadavg()[0]:.1f}; times hold only on an otherwise idle machine.")
    sys.exit(0 if all(each.met for each in results) else 1)


if __name__ == "__main__":
    main()
