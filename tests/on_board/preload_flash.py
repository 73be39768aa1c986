"""Writes the flash of a wrench in use, for the emulated chip: preload_flash.py IMAGE PLAN.json"""

import json
import os
import sys
from binascii import unhexlify

from simboard.flash import Flash, mount
from slipcore import record
from wrench.store import files
from wrench.store.clutches import Clutches
from wrench.store.log import Log
from wrench.store.statuses import Statuses

with open(sys.argv[2]) as file:
    plan = json.load(file)
flash = Flash()
image = open(sys.argv[1], "wb")  # noqa: SIM115
mount(flash)
for path, data in plan["files"].items():
    folders = path.split("/")[:-1]
    for depth in range(len(folders)):
        files.make_folder("/".join(folders[: depth + 1]))
    with open(path, "wb") as file:
        file.write(unhexlify(data))
os.mkdir(files.DATA)
files.save("options", plan["options"])
if plan["roster"]:
    files.write(files.DATA + "/roster", plan["roster"].encode())
clutches = Clutches()
for slot, body in enumerate(plan["clutches"]):
    clutches.write(slot, body.encode())
if "statuses" in plan:
    statuses = Statuses()
    for slot, (heading, events) in enumerate(plan["statuses"]):
        assert statuses.write(slot, dict(heading, clutch=clutches.crc(slot)), events.encode())
    files.save("memory", {"statuses": 1})
log, entry = Log(), clutches.entry(0)
for count in range(plan["records"]):
    pull = record.Record(record.PULL, record.SET, entry.history, entry.revision, record.OK)
    pull.job, pull.pass_number, pull.nut = (
        1 + count - count % 12,
        1 + count % 12 // 4,
        1 + count % 4,
    )
    pull.target, pull.low, pull.high, pull.peak = 59_700, 56_700, 62_700, 59_000 + count % 997
    pull.time, pull.clock_trusted = 1_770_000_000 + 20 * count, True
    assert log.append(pull)
image.write(flash.image)
image.close()
