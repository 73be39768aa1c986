"""Cuts the power at every flash write of each operation, and checks what a reboot finds.

power_cuts.py CLUTCH OLD_DATA: the second is the /data of a wrench that ran the first release.
"""

import json
import sys
from binascii import crc32

from format_1_wrench import copy

from simboard.flash import HOST, Flash, PowerCut, mount
from slipcore.clutch import Clutch
from slipcore.measurement import ADOPTED, Measurement, next_time
from slipcore.record import PULL, SET, SIZE, Record
from wrench.store import files, roster
from wrench.store.clutches import Clutches
from wrench.store.log import PER_SEGMENT, Log
from wrench.store.memory import Memory
from wrench.store.statuses import Statuses

with open(sys.argv[1], "rb") as source:
    BODY = source.read()
SEGMENTS = 3
flash = Flash()


class Store:
    def __init__(self):
        assert not mount(flash) or not hasattr(Store, "booted"), "the flash was reformatted"
        Store.booted = True
        files.make_folder(files.DATA)
        self.log, self.clutches, self.memory = Log(SEGMENTS), Clutches(), Memory()
        self.statuses = Statuses()

    def pull(self):
        assert self.log.append(Record(PULL, SET, 7, 9, peak=self.log.next, turns=2500))

    def state(self):
        """Everything that must survive. Released records may go, so they are not in it."""
        log, position, inherited = self.log, self.log.first, b""
        while position < log.next:
            data = log.read(position, PER_SEGMENT)[1]
            for offset in range(0, len(data), SIZE):
                record = Record.unpack(data[offset : offset + SIZE])
                assert record.sequence == position
                if record.history == 7:
                    assert (record.peak, record.turns) == (position, 2500)
                else:
                    inherited += record.pack()
                position += 1
        assert log.first <= log.released and not self.memory.damaged
        clutches = {slot: self.clutches.read(slot) for slot in self.clutches.index}
        memory = dict(self.memory.__dict__)
        status = files.read("/data/statuses/0")
        return log.uid, log.next, log.released, clutches, memory, status, roster.read(), inherited


def store_new(store):
    store.clutches.write(len(store.clutches.index), BODY)


def recalibrate(store):
    clutch = store.clutches.load(0)
    uid = str(len(clutch.measurements))
    clutch.measurements.append(
        Measurement(uid, next_time(clutch.measurements, 5), ADOPTED, {"nut_torque": 132_000})
    )
    store.clutches.save(0, clutch)


def mark_unfinished(store):
    heading = {"reasons": ["unfinished"], "clutch": store.log.next}
    assert store.statuses.write(0, heading, b"[1]")


def remember(store):
    store.memory.lever = store.log.next
    store.memory.save({})


def give_roster(store):
    body = b"mechanics " * 100 + str(store.log.next).encode()
    roster.write(body, crc32(body))


def release(store):
    store.log.release(store.log.next)


def cut_everywhere(operation):
    """Returns how many cuts were tried, and leaves the operation done."""
    before, image = Store().state(), bytes(flash.image)
    store = Store()
    writes = flash.writes
    operation(store)
    writes = flash.writes - writes
    after, finished = Store().state(), bytes(flash.image)
    assert writes and after != before
    for allowed in range(writes):
        for torn in (False, True):
            flash.image[:] = image
            store = Store()
            flash.cut_after(allowed, torn)
            try:
                operation(store)
            except PowerCut:
                pass
            assert flash.dead
            store = Store()
            found = store.state()
            assert found in (before, after), (allowed, torn)
            release(store)
            store.pull()
            store.clutches.write(9, BODY)
            again = Store()
            assert again.state()[1] == found[1] + 1
            assert Clutch.decode(again.clutches.read(9)[0]).history
    flash.image[:] = finished
    return 2 * writes


def fill_to(sequence):
    store = Store()
    while store.log.next < sequence:
        store.pull()


cuts = {"calibration": 0, "recalibration": 0, "pull": 0, "mark": 0, "release": 0, "reclaim": 0}
cuts["roster"] = 0
# Repeating each lets some of the cuts fall in littlefs's own compaction of a folder.
for _ in range(6):
    cuts["calibration"] += cut_everywhere(store_new)
    cuts["recalibration"] += cut_everywhere(recalibrate)
    cuts["mark"] += cut_everywhere(mark_unfinished) + cut_everywhere(remember)
    cuts["pull"] += cut_everywhere(Store.pull)
    cuts["release"] += cut_everywhere(release)
    cuts["roster"] += cut_everywhere(give_roster)
for sequence in (11, 12, 50, PER_SEGMENT, PER_SEGMENT + 1):
    fill_to(sequence)
    cuts["pull"] += cut_everywhere(Store.pull)
for segment in range(SEGMENTS, SEGMENTS + 3):
    fill_to(segment * PER_SEGMENT + 1)
    release(Store())
    first = Store().log.first
    cuts["reclaim"] += cut_everywhere(Store.pull)
    assert Store().log.first == first + PER_SEGMENT

# The first write of each kind to what the first release stored.
flash = Flash()
mount(flash)
copy(HOST + sys.argv[2], files.DATA)
Store()  # it makes the folder for the statuses
writes = flash.writes
assert len(Store().state()[-1]) == 62 * SIZE and flash.writes == writes, "a boot converts nothing"
cuts["update"] = sum(map(cut_everywhere, (recalibrate, mark_unfinished, Store.pull, release)))

# The first release let a clutch grow until today's firmware has to fold it to open it.
crowded = Store().clutches.load(0)
for number in range(40):
    at = {"nut_torque": 120_000 + number}
    crowded.measurements.append(Measurement(f"{number:012}", 2_000_000_000 + number, ADOPTED, at))
Store().clutches.write(0, crowded.encode())
cuts["fold"] = cut_everywhere(recalibrate)
folded = Clutch.decode(Store().clutches.read(0)[0])
assert folded.design.summary and len(folded.measurements) == len(crowded.measurements) + 1
print(json.dumps(cuts))
