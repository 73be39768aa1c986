"""Clutches known from a manual, or not at all, through the firmware."""

from statistics import fmean

import pytest

from benchmarks.shop import bring_to
from slipset import calibration
from slipset.sim.clutch import Drawing
from slipset.sim.families import clamp_family
from tests.rig import KEYED


def turns(rig):
    return fmean(rig.clutch.turns.values())


def unmarked(make_rig, tmp_path, kind, board, drawing, **truth):
    (path := tmp_path / "u.toml").write_text(f'name = "unmarked"\nkind = "{kind}"\nnuts = 4\n')
    return make_rig(path, board, drawing=drawing, **truth)


@pytest.mark.parametrize(("discs", "board"), [(True, {}), (False, KEYED)])
def test_learn_gives_a_line_and_keeps_the_setting_it_found(make_rig, tmp_path, discs, board):
    rig = unmarked(make_rig, tmp_path, "clamp", board, clamp_family(3, discs, 4))
    bring_to(rig.clutch, 900)
    found = turns(rig)
    assert rig.do("Set").saw("NOT MEASURED YET")
    work = rig.do("Learn", 450)
    assert work.saw("FOUND AT")[0].number == pytest.approx(found, abs=0.06)
    assert work.saw("IT SLIPS AT")[0].number == pytest.approx(900, rel=0.04)
    assert len(work.saw("IT SLIPS AT")) >= 1 + discs and work.status == "ready"
    assert rig.clutch.slip_nm == pytest.approx(450, rel=0.08)
    rig.download()
    on_pc = calibration.setting(rig.logbook, rig.name, "450Nm").values["turns"]
    assert on_pc / 10_000 == pytest.approx(turns(rig), abs=0.06)
    if board:
        rig.do("Set", machine="As first found")
        assert turns(rig) == pytest.approx(found, abs=0.06)


def test_learn_halves_a_setting_that_the_lever_cannot_slip(make_rig, tmp_path):
    rig = unmarked(make_rig, tmp_path, "clamp", KEYED, Drawing("clamp", 1, 4, lambda mm: 150 * mm))
    bring_to(rig.clutch, 2400)
    work = rig.do("Learn", 600)
    assert work.saw("WOULD NOT SLIP") and work.saw("TOO STRONG")
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.05)


def test_learn_on_a_relief_clutch_finds_the_free_slip_point(make_rig, tmp_path):
    rig = unmarked(make_rig, tmp_path, "relief", KEYED, None)
    bring_to(rig.clutch, 700)
    assert rig.do("Learn", 500).saw("Search")
    assert rig.clutch.slip_nm == pytest.approx(500, rel=0.06)


def test_freeing_a_clutch_with_no_line_puts_its_nuts_back(make_rig):
    rig = make_rig("owners/no-manual", board=KEYED)
    rig.clutch.turns = dict.fromkeys(rig.clutch.turns, 1.5)
    work = rig.do("Free")
    assert work.saw("SLIP IT") and work.seen[-2].rows[2] == "Torque not known"
    assert turns(rig) == pytest.approx(1.5, abs=0.05) and work.status == "check_first"


def test_a_makers_setting_is_guided_and_logged_as_that(make_rig):
    rig = make_rig("owners/turns-past-contact", board=KEYED)
    work = rig.do("Set", machine="Maker")
    assert work.saw("SET. NUTS AT")[0].number == 1.5 and work.status == "check_first"
    assert turns(rig) == pytest.approx(1.5, abs=0.01)
    rig.download()
    assert "makers_setting" in next(iter(rig.logbook.records())).record.marks


def test_turns_from_the_factory_setting_never_back_the_nuts_off(make_rig):
    rig = make_rig("owners/factory-step", board=KEYED)
    for target in (1060, 980):
        assert not rig.do("Set", target).saw("BACK OFF")
        assert rig.clutch.slip_nm == pytest.approx(target, rel=0.03)


def test_turns_back_from_solid(make_rig):
    rig = make_rig("owners/back-from-solid", board=KEYED)
    assert rig.do("Set", machine="Maker").saw("PRESS FLAT")
    drawing = rig.clutch.drawing
    assert drawing.solid_mm / drawing.thread[1] - turns(rig) == pytest.approx(2, abs=0.05)


def test_release_only_and_check_only_clutches(make_rig):
    rig = make_rig("owners/release-only", board=KEYED)
    assert rig.do("Set").saw("NO SETTING")
    assert rig.do("Free").saw("RESTORE") and rig.hands.look().title == "slipset"
    rig = make_rig("owners/check-only", board=KEYED)
    assert rig.do("Free").saw("NOTHING TO FREE") and rig.do("Check").saw("CHECK PASSED")
