"""The flash image of a wrench in use, made at the PC's speed instead of the emulator's."""

import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from benchmarks.chip.rig import START_TIME, new_world
from slipcore import _events
from slipcore import options as wrench_options
from slipcore.clutch import MAX_BYTES, Clutch
from slipcore.measurement import ADOPTED, WINDOW, Measurement, in_order
from slipcore.status import status_of
from slipcore.units import NUT_TORQUE, TURNS
from slipset.design import derive, load
from slipset.device.install_files import firmware_files
from slipset.resources import EXAMPLES, FIRMWARE, SLIPCORE
from slipset.sim import _micropython
from slipset.sim.interpreters import require_micropython

ON_BOARD = Path(__file__).parents[2] / "tests" / "on_board"
_MONTH = 30 * 86_400


def reference_clutches(count: int) -> list[Clutch]:
    """Copies of the reference clutch. Slot n has n measurements, up to two full windows."""
    design = derive(load(EXAMPLES / "reference.toml")).design
    return [
        Clutch(f"Mower {slot:02}", 0xC000_0001 + slot, design, [], _measurements(slot))
        for slot in range(count)
    ]


def spanned() -> dict[str, Any]:
    """The options that bring-up of the rig's sensors would store."""
    return {**new_world().brought_up(), "span_time": START_TIME}


def spanned_cell() -> dict[str, Any]:
    return {**new_world().cell.span(), "cell_time": START_TIME}


def filesystem(
    clutches: list[Clutch],
    records: int = 0,
    files: dict[str, bytes] | None = None,
    *,
    upgraded: bool = False,
    events: list[bytes] | None = None,
    roster: bytes = b"",
    **options: Any,
) -> bytes:
    """An `upgraded` wrench has yet to work out its statuses, as after an earlier release.

    `events` are each clutch's, as a PC sends them; by default, those of its measurements.
    """
    plan: dict[str, Any] = {
        "files": {path: data.hex() for path, data in (files or firmware_files()).items()},
        "options": wrench_options.defaults() | spanned() | options,
        "clutches": [clutch.encode().decode() for clutch in clutches],
        "records": records,
        "roster": roster.decode(),
    }
    if not upgraded:
        plan["statuses"] = [
            _status(clutch, events[slot] if events else b"") for slot, clutch in enumerate(clutches)
        ]
    require_micropython()
    with tempfile.TemporaryDirectory() as scratch:
        image, plan_file = Path(scratch, "flash"), Path(scratch, "plan.json")
        plan_file.write_text(json.dumps(plan))
        micropython = [_micropython.find(), "-X", "heapsize=16m"]
        subprocess.run(
            [*map(str, micropython), ON_BOARD / "preload_flash.py", image, plan_file],
            env=os.environ | {"MICROPYPATH": f".frozen:{FIRMWARE}:{SLIPCORE.parent}"},
            check=True,
        )
        return image.read_bytes()


def grown_to_the_limit(clutch: Clutch) -> Clutch:
    """With as many free-slip points as its file will take."""
    clutch.measurements = []
    while len(clutch.encode()) < MAX_BYTES - 400:
        count = len(clutch.measurements)
        at = {NUT_TORQUE: 119_400 + count, TURNS: 24_570}
        time = START_TIME - 86_400 + count
        clutch.measurements.append(Measurement(f"{count + 100:012x}", time, ADOPTED, at))
    return clutch


def _status(clutch: Clutch, sent: bytes) -> tuple[dict[str, Any], str]:
    made = [_events.of_earlier_measurement(clutch, each) for each in in_order(clutch.measurements)]
    events = _events.decode(sent) if sent else [each for each in made if each][-2 * WINDOW :]
    status = status_of(clutch, events, None)
    heading = {
        "reasons": status.reasons,
        "idle_since": status.idle_since,
        "service_days": clutch.days_between_services,
    }
    return heading, _events.encode(events).decode()


def _measurements(count: int) -> list[Measurement]:
    """Free-slip points and checks by turns, a month apart."""
    made = []
    for index in range(min(count, 2 * WINDOW)):
        uid, time = f"{index:012x}", START_TIME - (index + 1) * _MONTH
        point = Measurement(uid, time, ADOPTED, {NUT_TORQUE: 124_000 + 500 * index, TURNS: 23_500})
        check = Measurement(uid, time, ADOPTED, {NUT_TORQUE: 60_000}, 6_100_000 - 9000 * index)
        made.append(check if index % 2 else point)
    return made
