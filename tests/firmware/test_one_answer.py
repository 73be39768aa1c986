"""Jobs on the wrench whose last word was once wrong, or differed from the PC's."""

from pathlib import Path

import pytest

from benchmarks.shop import bring_to
from slipcore.clutch import Machine
from slipcore.fixed import ONE
from slipset import calibration
from slipset.device.wrench import Wrench
from slipset.logbook.due import due
from slipset.sim.clutch import Drawing
from slipset.sim.mechanic import is_main_menu
from tests.device.cables import Cable
from tests.rig import KEYED, NO_GYRO

CASES = Path(__file__).parents[1] / "cli" / "cases"
BUSY_WRENCH = Path(__file__).parents[1] / "on_board" / "busy_wrench.py"
BY_TORQUE = {"by": "Nut torque"}
DAY = 86_400


def reasons(rig):
    """On the PC after a download, once the wrench has been seen to give the same."""
    rig.download()
    status = rig.logbook.status(rig.logbook.clutch_id(rig.name))
    [row] = rig.status()["clutches"]
    assert (row["wrench_status"], row["wrench_reasons"]) == (status.status, status.reasons)
    assert rig.do("Last set").status == status.status
    return status.reasons


def overruled(rig):
    rig.download()
    return " ".join(row[0] for row in rig.logbook.sql("SELECT overruled FROM jobs")).split()


def slipping_at(rig, turns, slip_nm):
    rig.clutch.turns, rig.clutch.locked = dict.fromkeys(rig.clutch.turns, turns), True
    rig.clutch.lining *= slip_nm / rig.clutch.slip_nm


def test_a_clutch_that_grips_with_its_springs_loose_is_seized_on_both_sides(make_rig):
    rig = make_rig("clamp")
    rig.clutch.stuck_nm = 900
    assert rig.do("Set").status == "do_not_use"
    assert reasons(rig)[0] == "seized" and due(rig.logbook)[0].reason == "seized"


def test_only_seeing_it_slip_ends_a_seizure(make_rig):
    rig = make_rig(board=KEYED)
    calibration.check(rig.logbook, rig.name, {"turns": 12_280}, 1500 * ONE, sure=True)
    calibration.recalibrate(rig.logbook, rig.name, {"turns": 5 * ONE}, gripping=True)
    rig.flash()
    work = rig.do("Set", answers={"FOUND SEIZED": "Yes"})
    assert work.status == "do_not_use" and not work.saw("SET.")
    assert reasons(rig)[0] == "seized" and overruled(rig) == ["said_freed"]
    assert rig.do("Check").status == "ready"


def test_the_makers_range_is_not_moved_by_checks_on_the_wrench(make_rig):
    rig = make_rig(
        CASES / "makers-range.toml", KEYED, drawing=Drawing("clamp", 1, 4, lambda mm: 150 * mm)
    )
    slipping_at(rig, 2, 1400)
    for _ in range(2):
        work = rig.do("Check", by="Turns", answers={"DOUBTFUL": "Yes", "KG OR LB?": "It shows kg"})
        assert work.saw("FAIL: TOO HIGH") and work.status == "do_not_use"
    assert "beyond_maker" in reasons(rig)


def test_a_check_that_agrees_with_the_manual_is_judged_by_its_machine(make_rig):
    rig = make_rig(CASES / "wound-up.toml", KEYED)
    slipping_at(rig, 2, 1020)
    work = rig.do("Check", answers={"CORRECT IT?": "Leave"})
    assert work.saw("FAIL: TOO HIGH")[0].rows[2] == "want 600 Nm"
    assert [view.rows[0] for view in work.saw("CORRECT IT?")] == ["To 600 Nm"]
    assert reasons(rig) == ["failed_check"]


def test_springs_under_their_least_length_fail_a_check(make_rig):
    drawing = Drawing("clamp", 1, 4, lambda mm: 150 * mm, spring_length=17)
    rig = make_rig(CASES / "least-length.toml", KEYED, drawing=drawing)
    slipping_at(rig, 4 / drawing.thread[1], 1050)
    work = rig.do("Check", by="Spring", answers={"CORRECT IT?": "Leave"})
    assert not work.saw("CHECK PASSED") and "beyond_maker" in reasons(rig)


def test_springs_that_feel_unlike_leave_a_doubt_on_both_sides(make_rig):
    rig = make_rig("clamp")
    rig.clutch.rate = dict.fromkeys(rig.clutch.rate, 2.3)
    work = rig.do("Set", 300, by="Turns")
    assert work.saw("FEELS UNLIKE") and work.saw("UNSURE") and work.status == "check_first"
    assert reasons(rig)[0] == "overruled" and "feels_unlike" in overruled(rig)


def test_an_odd_nut_that_is_overruled_is_recorded(make_rig):
    rig = make_rig("clamp")
    rig.clutch.rate[2] = 0.68
    work = rig.do("Set", by="Turns")
    assert work.saw("ODD NUT") and not work.saw("SET.")
    assert reasons(rig)[0] == "overruled" and overruled(rig) == ["odd_nut"]


def test_a_high_drag_that_is_overruled_outlasts_a_power_cut_and_the_next_set(make_rig):
    rig = make_rig("clamp", board=KEYED)
    rig.clutch.drag[2] = 9
    assert rig.do_until("Round 1", "Set", **BY_TORQUE).saw("DRAG IS HIGH")
    rig.board.reboot()
    assert rig.do("Set", by="Turns").saw("UNSURE")
    assert reasons(rig)[0] == "overruled"


def test_nuts_that_did_not_turn_are_recorded(make_rig):
    rig = make_rig(board=NO_GYRO)
    rig.do_until("Round 1", "Set", **BY_TORQUE)
    while (view := rig.hands.look()).nut:  # each is tight already, and sounds at once
        rig.hands.pull(view.number)
    rig.carry_on(answers={"DID NOT TURN": "Yes"})
    assert reasons(rig)[0] == "overruled" and overruled(rig) == ["none_turned"]


def test_a_rough_set_asks_for_a_check_on_both_sides(make_rig):
    rig = make_rig(board=KEYED)
    assert rig.do("Set", **BY_TORQUE).saw("ONLY ROUGHLY")
    assert reasons(rig) == ["wide_band"] and due(rig.logbook)
    rig.do("Check")
    assert reasons(rig) == [] and not due(rig.logbook)


def test_a_check_left_after_one_pull_over_the_limit_reaches_the_pc(make_rig):
    rig = make_rig("hydraulic")
    rig.do("Set", machine="baler")
    rig.clutch.lining = 1.49
    rig.do_until("PULL 2 OF 3", "Check")
    rig.board.reboot()
    assert reasons(rig)[0] == "over_limit"


@pytest.mark.parametrize("way_out", ["power cut", "back"])
def test_would_not_slip_is_not_forgotten_if_the_check_is_left_there(make_rig, way_out):
    rig = make_rig("hydraulic")
    rig.do("Set", machine="baler")
    assert rig.do("Check").status == "ready"
    rig.do_until("FIRST SLIP", "Check")
    rig.hands.pick("Would not")
    if way_out == "power cut":
        rig.board.reboot()
    else:
        for _ in range(8):
            if not is_main_menu(rig.hands.look()):
                rig.hands.press("back")
    assert reasons(rig) == ["doubtful_reading"]
    assert "would not slip" in due(rig.logbook)[0].cause
    assert rig.do("Check").status == "ready"
    assert reasons(rig) == []


def test_a_download_asks_for_a_flash_after_new_linings_on_the_pc(make_rig):
    rig = make_rig("clamp")
    assert not rig.download().warnings
    calibration.record(rig.logbook, rig.name, "relined")
    assert "earlier linings" in " ".join(rig.download().warnings)
    rig.flash()
    assert not rig.download().warnings


def test_a_weak_pull_does_not_call_the_clutch_too_strong(make_rig):
    rig = make_rig(board=KEYED)
    rig.do("Set")
    rig.do_until("FIRST SLIP", "Check")
    rig.hands.pick("Would not")
    rig.hands.key_in(10)
    before = dict(rig.clutch.turns)
    work = rig.carry_on()
    assert work.saw("PULL TOO WEAK") and not work.saw("TOO STRONG")
    assert (work.status, rig.clutch.turns) == ("do_not_use", before)


def test_a_pull_that_was_keyed_wrongly_is_forgotten_when_the_check_is_whole(make_rig):
    rig = make_rig("hydraulic")
    rig.do("Set", machine="baler")
    rig.do_until("PULL 1 OF 3", "Check")
    rig.hands.key_in(90)
    assert rig.hands.press("back").selected == "It slipped"
    rig.hands.press("back")
    assert rig.carry_on().status == "ready"


@pytest.mark.parametrize(("lining", "after"), [(1.13, []), (1.25, ["large_correction"])])
def test_a_correction_clears_a_check_over_the_limit_on_both_sides(make_rig, lining, after):
    rig = make_rig(board=KEYED)
    design = rig.logbook.clutch(rig.name).clutch.design
    rig.logbook.save_design(rig.name, design, [Machine("baler", 600 * ONE, 660 * ONE)], 30)
    rig.flash()
    rig.clutch.lining = lining
    rig.do("Set", machine="baler", by="Turns")
    assert rig.do("Check", answers={"CHECK AGAIN?": "Later"}).saw("OVER ITS LIMIT")
    assert [each for each in reasons(rig) if each != "band_over_limit"] == after


def test_a_set_from_the_line_does_not_clear_a_failed_check(make_rig):
    rig = make_rig(board=KEYED)
    rig.clutch.lining = 1.2
    rig.do("Set", by="Turns")
    rig.do("Check", answers={"CORRECT IT?": "Leave"})
    assert rig.do("Set", by="Turns").status == "do_not_use"
    assert reasons(rig) == ["failed_check"]


def test_a_clutch_that_has_stood_past_its_service_interval_is_not_ready(make_rig):
    rig = make_rig(board=KEYED)
    rig.do("Set", by="Turns")
    assert rig.do("Check").status == "ready"
    rig.board.skip(50 * DAY)
    work = rig.do("Set", 300)
    assert work.saw("50 DAYS IDLE?") and not work.saw("SET.") and work.status == "check_first"


def test_with_a_lost_clock_nobody_knows_how_long_it_has_stood(make_rig):
    rig = make_rig("hydraulic")
    design = rig.logbook.clutch(rig.name).clutch.design
    rig.logbook.save_design(rig.name, design, [], 30)
    rig.flash()
    rig.do("Set")
    assert rig.do("Check").status == "ready"
    rig.board.lose_time()
    rig.board.reboot()
    assert rig.do("Last set").status == "check_first"
    assert rig.do("Check").status == "ready"


def test_a_check_asks_which_machine_only_if_it_has_to(make_rig):
    rig = make_rig(board=KEYED)
    design = rig.logbook.clutch(rig.name).clutch.design
    machines = [Machine("baler", 600 * ONE), Machine("tedder", 400 * ONE)]
    rig.logbook.save_design(rig.name, design, machines, 30)
    rig.flash()
    bring_to(rig.clutch, 600)
    work = rig.do("Check", machine="tedder", by="Turns", answers={"CORRECT IT?": "Leave"})
    assert work.saw("WHICH MACHINE?") and work.saw("FAIL: TOO HIGH")
    rig.do("Set", machine="baler", by="Turns")
    work = rig.do("Check")
    assert not work.saw("WHICH MACHINE?") and work.status == "ready"


def test_a_first_check_with_nothing_to_go_by_is_only_measured(make_rig, tmp_path):
    (path := tmp_path / "u.toml").write_text('name = "unmarked"\nkind = "clamp"\nnuts = 4\n')
    rig = make_rig(path, KEYED, drawing=Drawing("clamp", 1, 4, lambda mm: 150 * mm))
    slipping_at(rig, 2, 900)
    for _ in range(3):
        work = rig.do("Check", by="Turns")
        assert work.saw("IT SLIPS AT") and work.status == "unknown"
    assert reasons(rig) == ["no_target"]


def test_the_wrench_questions_much_torque_in_few_turns_as_the_pc_does(make_rig, tmp_path):
    (path := tmp_path / "u.toml").write_text('name = "unmarked"\nkind = "clamp"\nnuts = 4\n')
    rig = make_rig(path, KEYED, drawing=Drawing("clamp", 1, 4, lambda mm: 150 * mm))
    slipping_at(rig, 0.25, 1500)
    assert (
        rig.do("Check", by="Turns").saw("SO FEW TURNS?") and reasons(rig)[0] == "doubtful_reading"
    )


def test_a_damaged_status_file_is_never_a_good_status(make_rig):
    rig = make_rig("hydraulic", board={"main": BUSY_WRENCH})
    rig.do("Set")
    assert rig.do("Check").status == "ready"
    Wrench(Cable(rig.board)).request("work", damage="statuses/0", offset=40)
    rig.board.reboot()
    assert [view.title for view in rig.mechanic.clear_warnings()] == ["DO NOT USE"]
    assert reasons(rig)[0] == "unfinished"


@pytest.fixture
def for_the_mower(make_rig):
    """A clutch with two machines, set and checked for the weaker."""
    rig = make_rig("tiller", board=KEYED)
    machines = [Machine("mower", 500 * ONE, 600 * ONE), Machine("rotor", 900 * ONE, 1100 * ONE)]
    rig.logbook.save_design(rig.name, rig.logbook.clutch(rig.name).clutch.design, machines, 30)
    rig.flash()
    rig.do("Set", 500, machine="mower")
    assert rig.do("Check").seen[-1].text.startswith("READY tiller may drive mower")
    return rig


def test_a_check_on_the_pc_ends_what_the_wrench_knows_of_the_nuts(for_the_mower):
    rig = for_the_mower
    rig.flash()
    assert rig.do("Last set").saw("LAST SET TO")
    calibration.check(rig.logbook, rig.name, {"turns": 18_000}, 920 * ONE, machine="rotor")
    rig.flash()
    work = rig.do("Last set")
    assert work.saw("NO RECORD") and work.seen[-1].rows[2] == "rotor"
    assert rig.do("Set", 900, machine="rotor").saw("BACK OFF")


def test_a_target_for_another_machine_is_not_corrected_to_a_listed_ones(for_the_mower):
    assert for_the_mower.do("Set", 1050).saw("NOT ITS TARGET")
    for _ in range(2):
        work = for_the_mower.do("Check")
        assert work.saw("CHECK PASSED")[0].rows[2] == "want 1050 Nm" and work.status == "ready"
    assert for_the_mower.clutch.slip_nm == pytest.approx(1050, rel=0.04)


def test_a_check_left_after_a_pull_far_too_low_stands_against_it(for_the_mower):
    for_the_mower.clutch.lining *= 0.5
    for_the_mower.do_until("PULL 2 OF 3", "Check")
    for_the_mower.board.reboot()
    assert reasons(for_the_mower) == ["failed_check"]


def test_new_linings_that_were_corrected_are_offered_another_check(make_rig):
    rig = make_rig("clamp", board=KEYED)
    rig.do("Service")
    rig.do("New parts", answers={"ENTERED": "Later"})
    rig.do("Set", answers={"NEW LININGS": "It is done"})
    rig.clutch.lining *= 495 / rig.clutch.slip_nm
    work = rig.do("Check", answers={"NEW LININGS": "No"})
    assert work.saw("CORRECT IT?") and work.saw("CHECK AGAIN?")
    assert reasons(rig) == ["bedding_in"]
