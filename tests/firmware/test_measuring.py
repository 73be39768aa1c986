import pytest

from slipcore.measurement import ADOPTED, LOGGED, WITHDRAWN
from slipset import calibration
from slipset.design import load
from slipset.logbook.due import due
from slipset.sim.drawing import drawing_of
from tests.rig import KEYED, MANUAL_RELIEF, REFERENCE

COUNTED = {"LINING WEAR": "Yes"}
DIRTY_AND_WORN = {"thread_friction": (0.34, 0.34), "wear_mm": (0.4, 0.4)}


def planned(rig):
    return rig.do_until("FOR", "Set", by="Nut torque").seen[-1].number


def leave(rig):
    rig.board.reboot()
    rig.mechanic.clear_warnings()


def test_a_recalibration_ends_by_angle_and_a_change_of_machine_is_one_pull_a_nut(make_rig):
    rig = make_rig(lever_ratio=(0.8, 0.8), thread_friction=(0.3, 0.3))
    work = rig.do("Recalibrate")
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.05)
    assert work.pulls <= 24 and work.presses <= 27
    assert [view.rows[0] for view in work.saw("Round")] == [f"LOOSEN {n}" for n in (1, 3, 2, 4)]
    assert rig.measurements()[0].at["turns"] == pytest.approx(24_570 / 0.8, rel=0.025)
    rig.do("Check", answers={"CHECK AGAIN?": "Later"})
    assert rig.do("Set", 450).pulls == 4
    assert rig.clutch.slip_nm == pytest.approx(450, rel=0.05)
    work = rig.do_until("FOR", "Set", answers={"NUTS UNTOUCHED?": "Not sure"})
    assert [view.rows[0].startswith("Angle") for view in work.saw("SET BY")] == [True, False]
    leave(rig)
    rig.clutch.wear(0.3)
    work = rig.do("Set", 600)
    assert work.saw("NOT AS LEFT") or work.saw("COUNT LOST")
    assert not work.saw("SET.")


def test_a_recalibration_survives_a_reboot_reaches_the_pc_and_survives_a_flash(make_rig):
    rig = make_rig(board=KEYED, **DIRTY_AND_WORN)
    rig.do("Recalibrate", answers=COUNTED)
    leave(rig)
    by_torque = planned(rig)
    leave(rig)
    rig.flash()
    assert planned(rig) == by_torque < 5
    on_pc = calibration.setting(rig.logbook, rig.name, "600Nm")
    assert f"{on_pc.values['nut_torque'] / 10_000:.2f}" == f"{by_torque:.2f}"


def test_by_eye_the_turns_start_blank_and_may_be_skipped(make_rig):
    rig = make_rig(board=KEYED, **DIRTY_AND_WORN)
    assert rig.do_until("TURNS of", "Recalibrate", answers=COUNTED).seen[-1].digits == "--"
    assert rig.hands.press("ok").digits == "--"
    leave(rig)
    assert rig.do_until("FREE SLIP AT", "Recalibrate").seen[-1].rows[2] == "max 1200 Nm"


def test_greased_threads_start_again_more_gently_and_are_named(make_rig):
    rig = make_rig(board=KEYED, thread_friction=(0.08, 0.08), face_friction=(0.12, 0.12))
    work = rig.do("Recalibrate")
    assert work.saw("ALREADY FREE") and work.saw("FREED EARLY") and work.saw("UNSURE")
    assert rig.hands.look().title == "CHECK A CLUTCH!"
    rig.do("Check")
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.05)
    assert rig.hands.look().title == "slipset"


def test_threads_too_stiff_for_the_nut_limit_are_oiled_and_not_called_seized(make_rig):
    rig = make_rig(board=KEYED, thread_friction=(0.45, 0.45), lever_ratio=(0.7, 0.7))
    work = rig.do("Recalibrate")
    assert work.saw("OIL") and work.saw("FREE SLIP AT") and not work.saw("SEIZED")
    assert max(view.number for view in work.saw("Search")) <= 21.15


def test_an_odd_nut_is_named(make_rig):
    rig = make_rig()
    rig.clutch.rate[2] = 0.6
    work = rig.do_until("FREE SLIP AT", "Recalibrate")
    assert "Nut 2 differs" in work.saw("ODD NUT")[0].text
    assert rig.measurements()[0].findings == ["odd_nut"]


def test_worn_linings_are_estimated_against_the_clutchs_own_first_count(make_rig):
    rig = make_rig(board=KEYED, lever_ratio=(0.8, 0.8))
    rig.do("Recalibrate", answers=COUNTED)
    rig.board.skip(4 * 365 * 86_400)
    rig.clutch.wear(0.85)
    work = rig.do_until("LININGS WORN", "Recalibrate", answers=COUNTED)
    assert float(work.seen[-1].rows[0].split()[1]) == pytest.approx(0.85, abs=0.2)


def test_a_seized_clutch_is_called_seized_and_stays_flagged(make_rig):
    rig = make_rig(thread_friction=(0.15, 0.15))
    rig.clutch.stuck_nm = 900
    work = rig.do("Recalibrate")
    assert work.saw("SEIZED") and work.status == "do_not_use"
    assert [(each.state, each.findings) for each in rig.measurements()] == [(LOGGED, ["seized"])]
    assert rig.records()[-1]["verdict"] == "seized"
    rig.board.reboot()
    assert "is SEIZED" in rig.mechanic.clear_warnings()[0].text
    assert rig.hands.look().title == "CLUTCH SEIZED!"


def test_a_clamp_clutch_measures_its_drag(make_rig):
    rig = make_rig("clamp-disc")
    rig.do_until("FREE SLIP AT", "Recalibrate")
    assert rig.measurements()[0].at["nut_torque"] == pytest.approx(40_000, rel=0.08)


def test_a_check_corrects_the_line_and_the_clutch(make_rig):
    rig = make_rig(board=KEYED, lever_weight_nm=(45, 45))
    rig.clutch.lining = 1.15
    rig.do("Set", by="Turns")
    work = rig.do("Check")
    assert work.saw("FAIL: TOO HIGH")[0].number == pytest.approx(690, abs=5)
    assert len(work.saw("PULL ")) >= 3 and work.saw("FOR 600")[0].rows[1].startswith("Tighten")
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.04)
    assert rig.do("Check").saw("CHECK PASSED")
    assert [each.state for each in rig.measurements()][:2] == [ADOPTED, ADOPTED]


def test_a_hydraulic_check_leads_into_set(make_rig):
    rig = make_rig("hydraulic")
    rig.clutch.lining = 0.85
    rig.do("Set")
    assert rig.do("Check").saw("FAIL: TOO LOW")
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.03)


@pytest.mark.parametrize(("lining", "title"), [(1.7, "SEIZED"), (0.1, "OIL ON LININGS")])
def test_an_implausible_check_is_logged_and_not_adopted(make_rig, lining, title):
    rig = make_rig("hydraulic")
    rig.clutch.lining = lining
    rig.do("Set")
    assert rig.do("Check", answers={"KG OR LB?": "It shows kg"}).saw(title)
    assert [each.state for each in rig.measurements()] == [LOGGED]
    assert rig.do("Set").saw("FREE IT FIRST" if lining > 1 else "UNSURE. MAYBE")
    assert rig.hands.look().title == ("CLUTCH SEIZED!" if lining > 1 else "CHECK FAILED!")
    work = rig.do("Set", answers={"FOUND SEIZED": "Yes"})
    assert work.status == "do_not_use" and not work.saw("SET.")


def test_undo_offers_the_latest_check_even_if_it_was_only_logged(make_rig):
    rig = make_rig("hydraulic")
    rig.do("Set")
    rig.do("Check")
    rig.clutch.lining = 2
    rig.do("Check", answers={"KG OR LB?": "It shows kg"})
    work = rig.do("Undo", answers={"UNDO CHECK?": "Yes"})
    assert (
        int(work.saw("UNDO CHECK?")[0].rows[0].split()[0]) > 1100
        and rig.hands.look().title == "slipset"
    )
    assert [each.state for each in rig.measurements()] == [ADOPTED, WITHDRAWN]


def test_a_stuck_first_slip_is_left_out_and_would_not_slip_is_an_answer(make_rig):
    rig = make_rig("hydraulic")
    rig.do("Set")
    rig.clutch.sticking = 0.5
    work = rig.do("Check", answers={"FIRST SLIP": "Key in"})
    assert work.saw("FIRST SLIP STUCK") and len(work.saw("PULL ")) == 3
    assert work.saw("CHECK PASSED")[0].number == pytest.approx(600, abs=6)
    rig.clutch.stuck_nm = 3000
    work = rig.do("Check")
    assert work.saw("WOULD NOT SLIP") and work.saw("SEIZED")


def test_a_set_after_a_long_rest_offers_to_free_the_linings_first(make_rig):
    rig = make_rig("hydraulic")
    rig.do("Set")
    rig.board.skip(240 * 86_400)
    work = rig.do("Set", answers={"240 DAYS IDLE?": "Free them"})
    assert work.saw("SLIP IT") and work.saw("LOCK") == [] and work.saw("CLOSE")
    assert not rig.do("Set").saw("240 DAYS")


def test_undo_on_the_wrench_reaches_the_pc(make_rig):
    rig = make_rig()
    calibration.recalibrate(rig.logbook, rig.name, {"nut_torque": 132_000})
    rig.flash()
    assert planned(rig) == 6.6
    leave(rig)
    rig.do("Undo", answers={"UNDO FREE SLIP?": "Yes"})
    assert planned(rig) == 5.97
    assert [each.state for each in rig.measurements()] == [WITHDRAWN]


@pytest.mark.parametrize("first", [0, 1])
def test_two_wrenches_merge_whatever_the_order(make_rig, first):
    rigs = [make_rig(board=KEYED, **DIRTY_AND_WORN) for _ in range(2)]
    rigs[0].do("Recalibrate", answers=COUNTED)
    rigs[1].board.skip(3600)
    rigs[1].do("Recalibrate")
    for rig in (rigs[first], rigs[1 - first], rigs[first]):
        rig.flash()
    on_pc = calibration.setting(rigs[0].logbook, "reference", "600Nm").values["nut_torque"]
    assert planned(rigs[0]) == planned(rigs[1]) == pytest.approx(on_pc / 10_000, abs=0.005)
    assert [sorted(each.at) for each in rigs[0].measurements()] == [
        ["nut_torque", "turns"],
        ["nut_torque"],
    ]


def test_with_a_lost_clock_a_new_point_still_wins_and_records_say_so(make_rig):
    rig = make_rig(board=KEYED)
    calibration.recalibrate(rig.logbook, rig.name, {"nut_torque": 132_000})
    rig.flash()
    rig.board.lose_time()
    rig.board.reboot()
    rig.do("Recalibrate")
    assert planned(rig) == pytest.approx(5.97, abs=0.15)
    assert {each["clock_trusted"] for each in rig.records()} == {0}
    assert rig.measurements()[-1].at["nut_torque"] == pytest.approx(119_400, rel=0.02)


def test_freeing_the_linings_waits_until_it_turns_by_hand_then_sets(make_rig):
    rig = make_rig(board=KEYED, thread_friction=(0.33, 0.33), lever_ratio=(0.8, 0.8))
    rig.do_until("SLIP IT", "Free", answers=COUNTED)
    assert rig.clutch.slip_nm < 15
    assert rig.carry_on().status == "check_first"
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.06)
    rig.clutch.stuck_nm = 900
    work = rig.do("Free", answers={"NUT LIMIT": "Stop", "NOT RELEASED": "Slip"})
    assert work.saw("STILL SEIZED") and work.status == "do_not_use"


def test_a_relief_clutch_from_its_manual_is_recalibrated_by_turns(make_rig):
    rig = make_rig(MANUAL_RELIEF, KEYED, drawing=drawing_of(load(REFERENCE)), wear_mm=(0.4, 0.4))
    rig.do("Set")
    assert rig.clutch.slip_nm < 400
    rig.do("Recalibrate")
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.06)


def test_a_hydraulic_clutch_is_recalibrated_at_the_pressure_where_it_grips(make_rig):
    rig = make_rig("hydraulic")
    rig.do("Recalibrate")
    assert 0 < rig.measurements()[0].at["pressure"] <= 15_000
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.05)


def test_a_seized_clutch_is_not_set_until_it_is_freed(make_rig):
    rig = make_rig("hydraulic")
    rig.clutch.stuck_nm = 400
    rig.do("Recalibrate")
    rig.flash()
    for each in (rig, make_rig("hydraulic")):  # the PC tells a second wrench too
        work = each.do("Set")
        assert work.saw("FREE IT FIRST") and not work.saw("SET.")
    rig.clutch.stuck_nm = 0
    assert rig.do("Free").saw("SET.")
    assert not rig.do("Set").saw("FOUND SEIZED")
    rig.flash()
    assert not make_rig("hydraulic").do("Set").saw("FOUND SEIZED")


def test_a_seizure_insisted_on_does_not_break_undo(make_rig):
    rig = make_rig("hydraulic")
    rig.clutch.stuck_nm = 400
    rig.do("Recalibrate")
    rig.download()
    assert calibration.adopt(rig.logbook, rig.name, insist=True).unusable
    rig.flash()
    assert "Found seized" in rig.do("Undo").saw("UNDO FREE SLIP?")[0].text


def test_the_drag_that_set_measures_is_the_drag_that_check_and_the_pc_use(make_rig):
    rig = make_rig("clamp", board=KEYED, drag_nm=(6, 6))  # the design file says 3
    plan = rig.do("Set", by="Nut torque").saw("FOR")[-1]
    rig.download()
    [drag] = rig.measurements()
    assert rig.logbook.status(rig.logbook.clutch_id("clamp")).slipped.uid != drag.uid
    on_pc = calibration.setting(rig.logbook, "clamp", "600Nm").values["nut_torque"]
    assert on_pc / 10_000 == pytest.approx(plan.number, abs=0.005)
    assert rig.do("Check").saw("CHECK PASSED")


def test_a_check_is_judged_by_the_target_even_after_the_line_has_moved(make_rig):
    rig = make_rig("hydraulic")
    rig.clutch.lining = 1.28
    rig.do("Set", machine="baler")
    for _ in range(2):
        work = rig.do("Check", answers={"CORRECT IT?": "Leave"})
        assert work.saw("FAIL: TOO HIGH") and work.saw("OVER ITS LIMIT")
    rig.download()
    assert "over_limit" in [each.reason for each in due(rig.logbook)]
    assert rig.hands.look().title == "OVER ITS LIMIT!"
    assert rig.do("Check").status == "check_first" and rig.clutch.slip_nm < 680  # it moved far
    assert rig.do("Check").status == "ready"


def test_a_point_taken_with_a_lost_clock_is_not_undone_by_an_older_one_on_the_pc(make_rig):
    rig = make_rig(board=KEYED)
    for _ in range(3):
        calibration.recalibrate(rig.logbook, rig.name, {"nut_torque": 100_000})
    rig.board.lose_time()
    rig.board.reboot()
    rig.do("Recalibrate")
    before = planned(rig)
    leave(rig)
    assert rig.flash().downloaded.order_unknown == ["reference"]
    assert planned(rig) == before
