"""A history that is folded for speed gives the line that its measurements give."""

from random import Random

import pytest

from slipcore.line import fit
from slipcore.measurement import ADOPTED, WITHDRAWN, Measurement
from slipset.logbook._folding import Timeline
from tests.logbook.scenes import DAY, drawn, save


def checks(count, random):
    return [
        Measurement(f"{day:012}", DAY * day, ADOPTED, {"turns": 12_000}, 10**4 * slip_nm)
        for day in range(1, count + 1)
        for slip_nm in [round(random.gauss(600 + day / 3, 15))]
    ]


def slip(design, measurements):
    return fit(design, measurements).max_slip


def test_a_timeline_gives_the_line_of_any_day():
    random, design = Random(1), drawn("clamp").design
    waiting, added, timeline = checks(160, random), [], Timeline(design)
    random.shuffle(waiting)
    for made in waiting:
        timeline.add(made)
        added.append(made)
        if random.random() < 0.05:
            (taken := random.choice(added)).state = WITHDRAWN
            timeline.add(taken)
        day = DAY * random.randint(100, 160)
        expected = slip(design, [each for each in added if each.time <= day])
        assert slip(*timeline.on(day)) == pytest.approx(expected, rel=1e-4)


def test_a_clutch_with_hundreds_of_checks_is_read_with_the_line_of_them_all(logbook):
    saved, made = save(logbook, "clamp"), checks(230, Random(2))
    with logbook.transaction():
        for each in made:
            logbook.add_measurement(saved.clutch.history, each)
    read = logbook.clutch("clamp").clutch
    assert read.design.summary and not logbook.design(read.history).summary
    assert slip(read.design, read.measurements) == slip(drawn("clamp").design, made)
