"""A long history is read from a cached summary, which must never change a result."""

import json
import sqlite3
import time
from random import Random

import pytest

from slipcore.band import Belief
from slipcore.measurement import ADOPTED, WITHDRAWN, Measurement
from slipset import calibration
from slipset.logbook import Logbook, _informing
from slipset.resources import EXAMPLES


@pytest.fixture
def logbook(tmp_path):
    chance, first = Random(1), int(time.time()) - 200_000
    with Logbook.open(tmp_path) as opened:
        clutch = calibration.calibrate(opened, EXAMPLES / "reference.toml").saved.clutch
        for number in range(130):
            slip = chance.randint(5_500_000, 6_500_000)
            at = {"nut_torque": 60_000}
            clutch.measurements.append(
                Measurement(f"{number:012x}", first + 1000 * number, ADOPTED, at, slip)
            )
        with opened.transaction():
            opened.sql("DELETE FROM preferences")
            for each in clutch.measurements:
                opened._put_measurement(clutch.history, each, None, "pc", "")
        yield opened


def bands(logbook):
    """As the logbook gives it, and from every measurement."""
    clutch = logbook.clutch("reference").clutch
    assert clutch.design.summary["count"] >= 100
    designs = clutch.design, logbook.design(clutch.history)
    return [Belief(each, clutch.measurements, 2**31).band("nut_torque", 60_000) for each in designs]


def test_the_cache_follows_a_withdrawal(logbook):
    first = bands(logbook)
    assert bands(logbook) == first == [first[1]] * 2
    logbook.sql("UPDATE measurements SET state = ? WHERE uid = ?", WITHDRAWN, f"{118:012x}")
    cached, whole = bands(logbook)
    assert cached == whole != first[0]


def test_it_is_read_while_another_command_writes(logbook):
    other = sqlite3.connect(logbook.path, isolation_level=None)
    other.execute("BEGIN IMMEDIATE")
    cached, whole = bands(logbook)
    other.close()
    assert cached == whole


def test_another_builds_summary_is_not_used(logbook, monkeypatch):
    name = f"fold of {logbook.clutch('reference').clutch.history}"
    checksum, _, summary = logbook.preference(name).partition(" ")
    logbook.set_preference(name, f"{checksum} {json.dumps(json.loads(summary) | {'count': 1})}")
    assert logbook.clutch("reference").clutch.design.summary["count"] == 1
    monkeypatch.setattr(_informing, "stamp", lambda: "another build")
    cached, whole = bands(logbook)
    assert cached == whole
