"""Logbooks to report on."""

import json
import tempfile
import time
from pathlib import Path

from slipcore import record
from slipcore.clutch import MAX_MACHINES, Machine
from slipcore.design import MAX_NUTS, Design
from slipcore.line import DAY, fit
from slipcore.measurement import ADOPTED, Measurement
from slipcore.record import Record
from slipset import calibration, fleet
from slipset.logbook.names import MAX_NAME
from slipset.quantities import to_fixed
from slipset.sheets.fleet import import_clutches

EXAMPLES = Path(__file__).parents[2] / "examples"
KINDS = ("reference", "tiller", "clamp", "clamp-disc", "hydraulic", "ratchet", "shear", "manual")
MARKUP = "<script>alert(1)</script> & Mulčovač"


def save(logbook, example, name=None):
    return calibration.calibrate(logbook, EXAMPLES / f"{example}.toml", name=name).saved


def describe(logbook, text, name="mine"):
    """A clutch from the lines of a design file that follow its name."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "clutch.toml"
        path.write_text(f"name = {json.dumps(name)}\n{text}", encoding="utf-8")
        return calibration.calibrate(logbook, path).saved


def add_set(logbook, clutch, setting, value, misses, when, slip):
    """A finished Set whose nuts end `misses` (ratios) off `value`, the first after an overshoot."""
    first = logbook.next_sequence("e6614c31", "log")
    job = {"procedure": record.SET, "history": clutch.history, "revision": 1, "setting": setting}
    aim = {"target": value, "low": value * 96 // 100, "high": value * 104 // 100, "pass_number": 3}
    ends = {"target": slip, "low": slip * 9 // 10, "high": slip * 11 // 10, "peak": slip}
    records = [
        Record(record.START, target=slip, **job),
        Record(record.PULL, verdict=record.HIGH, nut=1, peak=2 * value, **aim, **job),
        *(
            Record(record.PULL, verdict=record.OK, nut=n, peak=round(value * (1 + m)), **aim, **job)
            for n, m in enumerate(misses, 1)
        ),
        Record(record.END, verdict=record.OK, **ends, **job),
    ]
    for sequence, each in enumerate(records, first):
        each.sequence, each.job, each.time, each.clock_trusted = sequence, first, when, True
    logbook.add_records("e6614c31", "log", records, [], first + len(records))


def use(logbook, saved):
    """Two seasons of free-slip points, Sets and checks."""
    clutch, now = saved.clutch, int(time.time())
    design = clutch.design
    if design.tightening_lowers:
        at = {"nut_torque": 132_000, "turns": 22_000}
        logbook.add_measurement(clutch.history, Measurement("p", now - 500 * DAY, ADOPTED, at))
    for step, (days, share) in enumerate([(480, 1.04), (390, 0.95), (150, 1.45), (100, 1.02)]):
        line = fit(design, logbook.measurements_of(clutch.history))
        slip = (
            to_fixed(round(line.max_slip * 0.55, -6) / 10_000) if line.settings else line.max_slip
        )
        at = dict(list(line.settings_for(slip).items())[:1])
        for setting, value in at.items():
            misses = [((nut * 3 + step) % 5 - 1) / 100 for nut in range(design.nuts)]
            add_set(logbook, clutch, setting, value, misses, now - (days + 1) * DAY, slip)
        when, note = now - days * DAY, "After winter in the shed" if share > 1.2 else ""
        slipped = round(slip * share)
        calibration.check(logbook, saved.name, at, slipped, adopt=True, time=when, note=note)


def crowded(logbook):
    """The fullest card there can be: the most machines and nuts, with the longest names."""
    plain = save(logbook, "reference").clutch.design.to_plain() | {"nuts": MAX_NUTS}
    machines = [
        Machine(
            f"{n} {MARKUP}".ljust(MAX_NAME, "W"), to_fixed(300 + 80 * n), to_fixed(320 + 80 * n)
        )
        for n in range(MAX_MACHINES)
    ]
    saved, _ = logbook.save_design(
        MARKUP.ljust(MAX_NAME, "W"), Design.from_plain(plain), machines, 30
    )
    use(logbook, saved)
    calibration.check(logbook, saved.name, {"turns": 10_000}, to_fixed(1400), note=MARKUP * 9)
    return saved


def dealer(logbook):
    """The example fleet after a visit to its batwing. Returns the number of one of the jobs."""
    import_clutches(logbook, EXAMPLES / "fleet" / "fleet.csv")
    when, at = int(time.time()) - DAY, {"turns": 15_000}
    for place in ("left wing", "right wing"):
        saved = logbook.clutch(f"batwing {place}")
        calibration.check(
            logbook, saved.name, {"turns": 20_000}, to_fixed(820), adopt=True, time=when
        )
        add_set(logbook, saved.clutch, "turns", at["turns"], [0] * 6, when + 300, to_fixed(600))
        calibration.check(logbook, saved.name, at, to_fixed(610), adopt=True, time=when + 600)
    calibration.recalibrate(logbook, "batwing centre", {}, gripping=True)
    fleet.describe_job(logbook, 1, order="WO-1041", by="First mechanic", note=MARKUP)
    fleet.name_wrench(logbook, "e6614c31", "Van 1")
    fleet.add_calibration(logbook, "e6614c31", when - 400 * DAY, "certificate 4471")
    fleet.store(logbook, "T-77")
    return 1


def fullest_worksheet(logbook):
    """The most nuts, the longest names, the heaviest pull and many cautions."""
    machines = "".join(
        f'[[machines]]\nname = "{str(nm).ljust(MAX_NAME, "W")}"\n'
        f'target = "{nm} Nm"\nlimit = "{nm * 1.09:.0f} Nm"\n'
        for nm in (2400, 2600)
    )
    top = f'kind = "clamp"\nnuts = {MAX_NUTS}\ntolerance = "9 %"\nleast_spring_length = "30 mm"\n'
    text = f'{top}[[points]]\nspring_length = "33 mm"\n{machines}'
    saved = describe(logbook, text, "full".ljust(MAX_NAME, "W"))
    calibration.recalibrate(logbook, saved.name, {}, gripping=True)
    return saved
