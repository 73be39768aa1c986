"""What `slipset size` finds, whether its parts fit, and how long it takes.

Run it as `python -m benchmarks.sizing`. The exit code is 1 if a target is missed.
"""

import io
import statistics
import sys
import tempfile
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from random import Random

from benchmarks.workshop import SLIPSET, Result, run
from slipcore.design import CLAMP, RELIEF, SHEAR
from slipset.cli.output import table
from slipset.design import DesignFile, derive, loads
from slipset.design._parts.layout import Layout, layout_of
from slipset.errors import InputError
from slipset.sizing import KINDS, Requirements, size

TOUCHING_MM3 = 0.01
# Requests, each with its exit code. The refusals search again for what to relax.
TIMED = {
    "--kind relief --torque 1200Nm --speed 540 --speed 1000": 0,
    "--kind clamp --power 60hp --speed 540": 0,
    "--kind shear --torque 900Nm --speed 540": 0,
    "--kind relief --torque 1200Nm --speed 540 --max-diameter 120mm --max-length 90mm": 2,
    "--kind relief --torque 50Nm --speed 540": 2,
}


def requirements(random: Random, count: int) -> Iterator[Requirements]:
    """From 200 to 3000 N·m. A third of them limit the diameter."""
    for _ in range(count):
        yield Requirements(
            random.choice(KINDS),
            random.randint(200, 3000),
            random.choice([(540,), (1000,), (540, 1000)]),
            max_diameter_mm=random.choice([None, None, random.randint(140, 260)]),
        )


def _laid_out(file: DesignFile) -> Layout:
    return layout_of(file, derive(file).figures.get("top_turns", 0))


def overlaps(file: DesignFile) -> set[tuple[str, str]]:
    """The names of parts whose solids share any volume."""
    from slipset.drafting.parts import parts_of
    from slipset.drafting.solids import solids_of

    solids = solids_of(parts_of(_laid_out(file)))
    found = {(name, "nothing") for name, solid in solids if solid.volume() < 1}
    boxed = [(name, solid, solid.bounding_box()) for name, solid in solids]
    for (name, solid, box), (other_name, other, other_box) in combinations(boxed, 2):
        near = all(box[n] < other_box[n + 3] and other_box[n] < box[n + 3] for n in range(3))
        if near and (solid ^ other).volume() > TOUCHING_MM3:
            found.add((name, other_name))
    return found


def _audits(file: DesignFile) -> bool:
    from ezdxf.filemanagement import read

    from slipset.drafting.dxf import to_dxf
    from slipset.drafting.pages import whole_page

    sheet, _ = whole_page(_laid_out(file), file.rated_torque or 0, [])
    audit = read(io.StringIO(to_dxf(sheet).decode())).audit()
    return not (audit.errors or audit.fixes)


def _best(needs: Requirements) -> DesignFile | InputError:
    try:
        return loads(size(needs, offered=1)[0].text)
    except InputError as refusal:
        return refusal


def _sound(needs: Requirements, file: DesignFile | InputError) -> bool:
    if isinstance(file, InputError):
        return False
    derived = derive(file)
    return not derived.failed and abs(derived.figures["max_slip_nm"] / needs.torque_nm - 1) <= 0.02


def _all_of(what: str, outcomes: list[bool]) -> Result:
    return Result(what, f"{sum(outcomes)} of {len(outcomes)}", "all", all(outcomes))


def designs() -> Iterator[Result]:
    seeded = [(needs, _best(needs)) for needs in requirements(Random(1), 50)]
    files = [(needs, file) for needs, file in seeded if isinstance(file, DesignFile)]
    refusals = [each for _, each in seeded if isinstance(each, InputError)]
    yield _all_of("seeded: no failed check, within 2 %", [_sound(*each) for each in files])
    yield _all_of("seeded: refusals that name a limit", ["--max" in e.next_step for e in refusals])
    drawn = [file for needs, file in files if needs.kind != SHEAR]
    yield _all_of("seeded: no parts intersect", [not overlaps(file) for file in drawn])
    yield _all_of("seeded: the DXF passes its audit", [_audits(file) for file in drawn])
    for kind in (RELIEF, CLAMP):
        sweep = [Requirements(kind, torque_nm, (540,)) for torque_nm in range(400, 1801, 10)]
        yield _all_of(f"{kind}, 400 to 1800 N·m", [_sound(each, _best(each)) for each in sweep])


def speed(scratch: Path) -> Iterator[Result]:
    for options, exit_code in TIMED.items():
        command = [SLIPSET, "size", str(scratch / "sized.toml"), "--force", *options.split()]
        seconds = statistics.median(run(command, scratch, exit_code).seconds for _ in range(5))
        yield Result(options, f"{seconds:.2f} s", "under 2 s", seconds < 2)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        results = [*speed(Path(scratch)), *designs()]
    rows = [(*each[:3], "met" if each.met else "MISSED") for each in results]
    print("\n".join(table(("What", "Measured", "Target", ""), rows)))
    sys.exit(not all(each.met for each in results))


if __name__ == "__main__":
    main()
