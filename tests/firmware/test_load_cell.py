"""A check that the box measures itself, by a hand that is not always good at it."""

import json
from dataclasses import replace

import pytest

from benchmarks.shop import bring_to
from slipcore.clutch import Machine
from slipcore.fixed import ONE
from slipcore.measurement import ADOPTED
from slipset.sim._lever import Grip
from tests.rig import CELL, KEYED

BOARD = CELL | KEYED
LEVER = {"lever_weight_nm": (40, 40)}


@pytest.fixture
def rig(make_rig):
    """A hydraulic clutch, as it is the quickest to set. The wrench knows its lever."""
    rig = make_rig("hydraulic", board=BOARD, **LEVER)
    rig.mechanic.lever.grip = Grip()
    rig.do("Set", machine="baler")
    rig.first_check = rig.do("Check")
    return rig


def approx_true(rig):
    return pytest.approx(rig.clutch.slip_nm, rel=0.005)


def limited_to(rig, limit_nm):
    design = rig.logbook.clutch(rig.name).clutch.design
    rig.logbook.save_design(rig.name, design, [Machine("baler", 600 * ONE, limit_nm * ONE)], 30)
    rig.flash()


def test_it_takes_ten_presses_and_takes_out_the_levers_weight(rig):
    assert rig.first_check.saw("WEIGHING")
    assert rig.first_check.saw("CHECK PASSED")[0].number == approx_true(rig)
    work = rig.do("Service")
    assert (work.presses, work.status, len(work.saw("SLIP "))) == (10, "ready", 8)
    assert work.saw("CHECK PASSED")[0].number == approx_true(rig)
    assert not rig.board._call("world.cell.is_powered")


def test_a_keyed_check_on_a_known_lever_takes_under_forty_and_starts_from_noughts(make_rig):
    rig = make_rig("hydraulic", board=KEYED, **LEVER)
    rig.do("Set", machine="baler")
    rig.do("Check")
    rig.board.reboot()
    work = rig.do("Check")
    assert work.presses <= 40 and work.status == "ready"
    first, *later = [view.digits for view in work.saw("PULL ")]
    assert first == "00" and [digits[1:] for digits in later] == ["-", "-"]
    assert work.saw("WHICH LEVER?")[0].selected == "Measure it now"


def test_a_later_reading_begins_at_the_tens_of_the_last_and_ok_alone_does_not_take_it(make_rig):
    rig = make_rig("hydraulic", board=KEYED, **LEVER)
    rig.do("Set", machine="baler")
    rig.do_until("PULL 1 OF", "Check")
    rig.hands.key_in(38)
    assert [rig.hands.press("ok").digits for _ in range(3)] == ["3-"] * 3
    assert rig.hands.press("down").digits == "39"
    assert rig.hands.press("ok").title == "PULL 3 OF 3?"


def test_a_mistyped_first_reading_is_replaced_by_the_next(make_rig):
    rig = make_rig("hydraulic", board=KEYED, **LEVER)
    rig.do("Set", machine="baler")
    rig.do_until("PULL 1 OF", "Check")
    rig.hands.key_in(14)
    work = rig.carry_on(answers={"ODD READING": "Last was"})
    assert len(work.saw("ODD READING")) == 1 and work.status == "ready"


def test_the_wrong_remembered_lever_is_questioned_however_old_the_last_check(rig):
    rig.mechanic.lever_mm = 1800
    rig.do("Check")
    rig.board.skip(20 * 86_400)
    work = rig.do("Check", answers={"WHICH LEVER?": "1.50 m", "LEVER RIGHT?": "It is"})
    assert work.saw("LEVER RIGHT?")[0].rows[0] == "Not 1.80 m?" and work.status != "ready"


def test_jerks_and_pulls_that_are_given_up_do_not_count(rig):
    rig.mechanic.lever.grip = Grip(jerks=0.35, lets_go_early=0.35, tremor=0.015)
    work = rig.do("Check")
    said = {view.rows[0] for view in work.saw("SLIP ")}
    assert {"That was a jerk.", "It did not slip."} <= said
    assert work.saw("CHECK PASSED")[0].number == pytest.approx(rig.clutch.slip_nm, rel=0.01)


def test_a_hand_that_only_eases_off_never_gives_a_slip_torque(rig):
    rig.mechanic.lever.grip = Grip(lets_go_early=1, tremor=0.015)
    rig.mechanic.watch = lambda view: len(seen.append(view) or seen) > 40
    seen = []
    rig.do("Check")
    assert {view.title for view in seen[-30:]} == {"SLIP 1 OF 8"}


def test_each_slip_reaches_the_pc_and_its_report(rig, cli, tmp_path):
    rig.board.reboot()
    [check] = rig.measurements()
    assert (check.state, check.findings, check.pulls) == (ADOPTED, ["load_cell"], 7)
    rig.flash()
    [entry] = json.loads(cli("history", rig.name, "--json").stdout)
    assert len(entry["slips"]) == 8
    for slip in entry["slips"]:
        assert slip["break_away_nm"] == pytest.approx(600, abs=6)
        assert slip["sliding_nm"] == pytest.approx(500, abs=10)
    shares = dict(next(rig.logbook.measurements()).slips[1].points())
    assert shares[0] == 1 and shares[-0.8] < 0.7 and 0.8 < shares[0.2] < 0.88
    assert cli("report", rig.name, "-o", tmp_path / "r.html").exit_code == 0
    assert "Seconds from letting go" in (tmp_path / "r.html").read_text("utf-8")


@pytest.mark.parametrize("rise_s", [1.2, 3])
def test_the_stop_sounds_before_a_seized_driveline_is_overloaded(rig, rise_s):
    limited_to(rig, 1000)
    rig.clutch.stuck_nm, rig.mechanic.lever.grip = 3000, Grip(rise_s=rise_s)
    work = rig.do("Check")
    assert 900 < rig.mechanic.lever.greatest_nm <= 1000
    assert work.saw("WOULD NOT SLIP") and work.saw("SEIZED") and work.status == "do_not_use"


def test_the_stop_sounds_before_the_cell_is_overloaded(make_rig):
    board = CELL | {"options": {"source": "keyed", "cell_capacity": 500 * ONE}}
    rig = make_rig("hydraulic", board=board)
    rig.do("Set", machine="baler")
    rig.clutch.stuck_nm, rig.mechanic.lever.grip = 3000, Grip()
    work = rig.do("Check")
    assert work.saw("LEVER TOO SHORT") and work.status == "do_not_use"
    assert 600 < rig.mechanic.lever.greatest_nm < 1.5 * 500


def test_a_clutch_that_holds_its_machines_limit_is_loosened_and_then_measured(make_rig):
    rig = make_rig("clamp", board=BOARD)
    limited_to(rig, 720)
    rig.do("Set", machine="baler", by="Turns")
    rig.clutch.lining, rig.mechanic.lever.grip = 1.28, Grip()
    work = rig.do("Check")
    assert work.saw("TOO STRONG") and rig.mechanic.lever.greatest_nm <= 720
    assert work.status == "ready" and rig.clutch.slip_nm == pytest.approx(600, rel=0.04)


def test_a_check_that_passes_has_moved_the_line_before_its_screen_shows(rig):
    rig.clutch.lining *= 1.06
    rig.do_until("CHECK PASSED", "Check")
    rig.board.reboot()
    assert [each.state for each in rig.measurements()] == [ADOPTED] * 2


@pytest.mark.parametrize(
    ("lining", "strongest_n", "status"),
    [(0.35, 1000, "do_not_use"), (2, 510, "do_not_use"), (1, 1000, "ready"), (1, 250, "ready")],
    ids=["far too weak", "held over its target", "sound", "a pull given up"],
)
def test_one_pull_counts_if_the_check_is_left_there(rig, lining, strongest_n, status):
    rig.clutch.lining *= lining
    rig.do_until("SLIP 1", "Check")
    rig.mechanic.lever.pull(1500, strongest_n)
    rig.hands.look()
    rig.board.reboot()
    assert rig.do("Last set").status == status


def test_a_low_first_slip_counts_in_the_mean_of_a_check_that_is_left(rig):
    rig.clutch.lining *= 0.75
    rig.do_until("SLIP 3", "Check")
    rig.board.reboot()
    assert rig.do("Last set").status == "do_not_use"


def test_without_its_cable_the_check_can_be_made_with_a_scale(rig):
    rig.board.unplug_cell_cable()
    work = rig.do("Check")
    assert work.saw("NO LOAD CELL") and work.saw("PULL 3 OF 3") and work.status == "ready"
    assert rig.measurements()[-1].findings == []


def test_a_cable_that_comes_out_in_a_pull_sounds_the_stop_and_gives_no_slip(rig):
    rig.do_until("SLIP 2 OF 8", "Check")
    rig.board.pull([(300, 0), (1000, 250)])
    rig.board.unplug_cell_cable()
    rig.board.run(60)
    assert max(rig.board.tones) > 3500 and rig.hands.look().title == "NO LOAD CELL"
    rig.board.unplug_cell_cable(False)
    rig.board.pull([(200, 0)])
    work = rig.carry_on(answers={"NO LOAD CELL": "Try again"})
    assert work.saw("CHECK PASSED")[0].number == approx_true(rig)


def test_a_cell_whose_zero_has_moved_is_zeroed_or_refused(rig):
    for newtons in (-18, 26):
        rig.board._call("world.cell.drift", newtons * ONE)
        assert rig.do("Check").saw("CHECK PASSED")[0].number == approx_true(rig)
    rig.board._call("world.cell.drift", 5 * ONE)
    rig.do_until("CELL NOT AT ZERO", "Check")


def test_a_correction_too_small_to_make_is_not_offered(make_rig):
    rig = make_rig(board=BOARD)
    rig.do("Recalibrate", 300)
    rig.mechanic.lever.grip = Grip()
    rig.clutch.lining *= 308 / rig.clutch.slip_nm
    work = rig.do("Check")
    assert work.status == "ready" and not work.saw("CORRECT IT?")


def test_a_relief_clutch_far_stronger_near_its_zero_is_believed_at_its_first_check(make_rig):
    rig = make_rig(board=BOARD)
    rig.do("Recalibrate", 300)
    rig.mechanic.lever.grip = Grip()
    bring_to(rig.clutch, 550)
    assert rig.do("Check", answers={"CHECK AGAIN?": "Yes"}).status == "ready"
    assert rig.clutch.slip_nm == pytest.approx(300, rel=0.06)


def test_a_pull_off_square_reads_high(rig):
    rig.mechanic.lever.grip = replace(Grip(), off_square_deg=15)
    rig.do("Check")
    assert rig.measurements()[-1].slip == pytest.approx(600 * ONE * 1.037, rel=0.01)


def test_the_span_comes_from_a_known_mass_and_the_self_test_follows_a_pull(make_rig):
    unspanned = {"source": "keyed", "cell_counts": 0, "cell_force": 0, "cell_capacity": 0}
    rig = make_rig("clamp", board=CELL | {"options": unspanned})
    hands, board = rig.hands, rig.board
    bring_to(rig.clutch, 659)
    assert rig.do_until("LOAD CELL It has no span", "Check", by="Turns")
    board.reboot()
    hands.pick("Span")
    hands.pick("Load cell")
    hands.key_in(200)
    hands.key_in(25)
    for newtons in (0, 25 * 9.80665, 0):
        board.pull([(300, newtons)])
        hands.wait_for_change(hands.press("ok"))
    assert hands.look().title == "SPAN STORED" and "mV/V" in hands.look().text
    hands.press("ok")
    rig.mechanic.lever.grip = Grip()
    work = rig.do("Check", by="Turns", answers={"CORRECT IT?": "Leave"})
    assert work.saw("CHECK PASSED")[0].number == pytest.approx(659, rel=0.01)

    hands.pick("Self-test")
    for button in ("up", "down", "back", "ok"):
        hands.press(button)
    for _ in range(60):
        board.run(1500)
        view = rig.hands._reader.read(board.screen())
        if view.rows[0] == "Pull it by hand,":
            break
        board.press("back" if view.footer == "BACK=skip" else "ok")
    board.pull([(200, 0), (800, 98), (100, 98), (300, 0), (600, 0)])
    assert hands.look().text.startswith("LOAD CELL OK Peak was 10.0 kg")
