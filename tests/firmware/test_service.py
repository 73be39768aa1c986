"""Service: the one job that does whatever a clutch's status calls for."""

import pytest

from benchmarks.shop import bring_to
from slipcore.clutch import Machine
from slipcore.fixed import ONE
from slipset.resources import EXAMPLES
from tests.rig import BRISK_GRIP, CELL, KEYED, some_of

DAY = 86_400
STEPS = ("BACK OFF", "TRY THE CLUTCH", "SLIP IT", "LOCK", "COLD AND DRY?")


def for_a_baler(rig, target_nm=600):
    design = rig.logbook.clutch(rig.name).clutch.design
    design.template = False
    rig.logbook.save_design(rig.name, design, [Machine("baler", target_nm * ONE)], 30)
    rig.flash()
    rig.mechanic.lever.grip = BRISK_GRIP
    return rig


@pytest.fixture
def rig(make_rig):
    rig = for_a_baler(make_rig("clamp", board=KEYED | CELL))
    rig.first = rig.do("Service")
    return rig


def steps(work):
    return [view.title for view in work.seen if view.title in STEPS]


def frees_under_power(rig):
    def engine(view):
        if view.title == "SLIP IT":
            rig.clutch.stuck_nm = 0

    rig.mechanic.watch = engine


def test_a_clutch_that_was_never_set_is_freed_set_and_checked_with_no_choice_to_make(rig):
    assert steps(rig.first) == ["BACK OFF", "TRY THE CLUTCH", "LOCK", "COLD AND DRY?"]
    asked = ("WHICH MACHINE", "SLIP TORQUE", "SET BY", "AS LAST SET", "CORRECT IT")
    assert not rig.first.saw(asked) and rig.first.status == "ready"
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.02)


def test_a_ready_clutch_is_only_checked_in_ten_presses(rig):
    work = rig.do("Service")
    assert (steps(work), work.presses, work.status) == (["COLD AND DRY?"], 10, "ready")


def test_after_a_winter_the_engine_is_started_only_for_linings_that_have_stuck(rig):
    frees_under_power(rig)
    for stuck_nm in (0, 500):
        rig.board.skip(180 * DAY)
        rig.clutch.stuck_nm = stuck_nm
        work = rig.do("Service")
        assert bool(work.saw("SLIP IT")) == bool(stuck_nm) and work.status == "ready"
        assert len(steps(work)) == len(set(steps(work))) and work.saw("LOCK")


@pytest.mark.parametrize("wear_mm", some_of([0.1, 0, 0.05, 0.15], 4))
def test_a_relief_clutch_is_tried_once_a_round_and_its_point_is_found_as_finely(make_rig, wear_mm):
    rig = for_a_baler(make_rig())
    rig.clutch.wear(wear_mm)
    work = rig.do("Service", answers={"NOW A CHECK?": "Later"})
    pulls = [view.rows[0] for view in work.saw("Search")]
    assert len(work.saw("TRY THE CLUTCH")) <= len(pulls) / 4 + 2
    assert pulls[-1].startswith("LOOSEN")
    free = rig.measurements()[-1].at["turns"] / ONE
    for share, turns_by_hand in ((0.975, False), (1.025, True)):
        rig.clutch.turns, rig.clutch.locked = dict.fromkeys(rig.clutch.turns, free * share), False
        assert rig.clutch.turns_by_hand() == turns_by_hand


def test_linings_that_the_engine_cannot_free_end_the_job(rig):
    rig.board.skip(180 * DAY)
    rig.clutch.stuck_nm = 500
    work = rig.do("Service")
    assert work.saw("STILL SEIZED") and not work.saw("LOCK") and work.status == "do_not_use"


def test_a_check_that_finds_it_seized_goes_on_to_free_set_and_check_it(rig):
    frees_under_power(rig)
    rig.clutch.stuck_nm = 1500
    work = rig.do("Service")
    assert work.saw("WOULD NOT SLIP") and work.saw("SLIP IT") and work.saw("CHECK PASSED")
    assert work.status == "ready"


def test_nuts_that_somebody_has_moved_are_set_afresh(rig):
    bring_to(rig.clutch, 900)
    work = rig.do("Service", answers={"AS LAST SET?": "Something"})
    assert work.saw("BACK OFF") and work.status == "ready"
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.02)


def test_with_no_lever_at_hand_it_ends_after_the_set(make_rig):
    work = for_a_baler(make_rig("clamp", board=KEYED)).do("Service", answers={"NOW A CHECK?": "La"})
    assert work.saw("LOCK") and not work.saw("COLD") and work.status


def test_a_set_that_was_stopped_is_resumed_and_then_checked(rig):
    rig.do_until("Round 2 of 3 TIGHTEN 3", "Set", machine="baler", by="Turns")
    rig.stop_job()
    work = rig.do("Service")
    assert not work.saw("BACK OFF") and work.saw("RESUME") and work.saw("CHECK PASSED")


def test_a_pull_on_the_freed_nuts_has_them_backed_off_again(make_rig):
    rig = for_a_baler(make_rig("clamp"))
    rig.do_until("FOR 600", "Service")
    rig.ratchet.to_torque(1, 8)
    rig.hands.press("ok")
    assert rig.hands.look().title == "BACK OFF"


@pytest.mark.parametrize("lining", [0.85, 1.2])
def test_a_clutch_set_by_spring_length_is_corrected_in_one_round(make_rig, lining):
    rig = for_a_baler(make_rig("manual", board=KEYED | CELL), 740)
    rig.do("Service")
    rig.clutch.lining *= lining
    work = rig.do("Service", answers={"CHECK AGAIN?": "Later"})
    orders = [view.rows[0].split()[0] for view in work.seen if view.nut]
    assert orders == ["TIGHTEN" if lining < 1 else "LOOSEN"] * 8 and not work.saw("BACK OFF")
    assert rig.clutch.slip_nm == pytest.approx(740, rel=0.07)


def test_a_clutch_set_by_length_that_holds_at_the_limit_is_eased_off(make_rig):
    rig = make_rig("manual", board=KEYED | CELL)
    rig.mechanic.lever.grip = BRISK_GRIP
    rig.clutch.lining = 1.3
    work = rig.do("Service")
    assert work.saw("WOULD NOT SLIP") and work.saw("TOO STRONG") and work.status == "ready"
    assert rig.clutch.slip_nm == pytest.approx(659, rel=0.07)


def test_a_clutch_that_fails_at_its_makers_setting_is_given_a_line(make_rig):
    rig = make_rig("owners/one-point", board=KEYED | CELL)
    rig.mechanic.lever.grip = BRISK_GRIP
    rig.clutch.lining = 1.2
    rig.mechanic.watch = lambda view: view.title == "MEASURE IT FIRST"
    assert rig.do("Service", machine="Maker").saw("FAIL: TOO HIGH")
    rig.mechanic.watch = lambda view: False
    assert rig.carry_on(0).status == "ready"
    assert rig.clutch.slip_nm == pytest.approx(1000, rel=0.07)


def test_a_ready_clutch_that_another_wrench_has_set_is_left_alone(rig, make_rig):
    rig.download()
    other = make_rig("clamp", board=KEYED)
    for_a_baler(other)
    work = other.do("Service")
    assert [view.title for view in work.seen] == ["WHICH CLUTCH?", "IT IS READY"]


def test_a_shear_bolt_is_to_be_renewed_and_a_sealed_clutch_cannot_be_freed(make_rig):
    work = make_rig("shear", board=KEYED).do("Service")
    assert work.saw("SHEAR BOLT") and work.saw("FIT A NEW BOLT")
    rig = make_rig("owners/check-only", board=KEYED)
    rig.clutch.stuck_nm = 300
    assert rig.do("Service").saw("NOTHING TO FREE")


def test_back_pauses_while_a_clutch_is_being_learnt(make_rig):
    rig = make_rig("owners/no-manual", board=KEYED | CELL)
    bring_to(rig.clutch, 700)
    rig.mechanic.lever.grip = BRISK_GRIP
    for title in ("COLD AND DRY?", "IT SLIPS AT", "FOR 462 Nm"):
        rig.mechanic.watch = lambda view, title=title: view.title == title
        rig.do("Service") if title == "COLD AND DRY?" else rig.carry_on()
        assert rig.hands.press("back").title == "PAUSED"
        assert rig.hands.press("ok").title == title


@pytest.mark.parametrize(
    "example",
    some_of(
        [
            *("reference", "relief", "clamp-disc", "hydraulic", "ratchet", "shear", "tiller"),
            *(f"owners/{each.stem}" for each in sorted(EXAMPLES.glob("owners/*.toml"))),
        ],
        3,
    ),
)
def test_every_kind_of_clutch_is_led_to_a_check_and_an_answer(make_rig, example):
    rig = make_rig(example, board=KEYED | CELL)
    rig.mechanic.lever.grip = BRISK_GRIP
    if example == "owners/no-manual":
        bring_to(rig.clutch, 600)
    work = rig.do("Service", 0 if rig.logbook.clutch(rig.name).clutch.machines else 600, machine="")
    assert work.saw(("CHECK PASSED", "IT SLIPS AT", "FAIL", "WOULD NOT")) and work.status
    assert len(work.saw("BACK OFF")) <= 1


def test_a_battery_that_runs_low_is_warned_of_before_the_next_step(make_rig):
    rig = for_a_baler(make_rig("clamp", board=KEYED))
    rig.do_until("TRY THE CLUTCH", "Service")
    rig.board.set_battery(2900)
    titles = [view.title for view in rig.carry_on().seen]
    assert titles[:3] == ["TRY THE CLUTCH", "BATTERY LOW", "FOR 600 Nm"]
    assert titles.count("BATTERY LOW") == 1


def test_an_idle_box_dims_then_sleeps_with_its_sensor_off_and_wakes_ready_to_work(make_rig):
    rig = make_rig("hydraulic", board={"options": {"sleep_seconds": 8}})
    board = rig.board

    def state():
        lit = any(board.screen())
        return lit and board._call("world.display.contrast"), board._call("world.sensor.is_powered")

    rig.hands.press("back")
    assert state() == (255, True)
    board.run(2500)
    assert state() == (32, True)
    assert rig.hands.press("down").selected == "Single jobs" and state() == (255, True)
    board.run(20_000)
    assert state() == (False, False) and board.boots == 1
    assert rig.hands.look().selected == "Single jobs" and state() == (255, True)
    board.run(9000)
    assert rig.status()["restart"] is None
    rig.hands.pick("Torque wrench")
    rig.hands.key_in(10)
    assert rig.hands.pull(10) == pytest.approx(10, rel=0.06)
