"""`log` and `due` on what the real firmware writes."""

from pytest import approx

from tests.rig import KEYED


def test_a_set_and_a_check_on_the_wrench_are_listed_once_each(make_rig, ask):
    rig = make_rig()
    rig.do("Set")
    rig.do("Check")
    assert [each["reason"] for each in ask("due")] == ["not_set"]
    rig.download()
    job, check = ask("log", "--pulls")
    assert (job["procedure"], job["verdict"], job["target_nm"]) == ("set", "ok", 600)
    assert len(job["records"]) == job["pulls"] == 12
    assert (check["type"], check["verdict"], check["job"]) == ("check", "pass", 2)
    assert (check["source"], check["slip_nm"]) == (job["wrench"], approx(600, rel=0.05))
    assert ask("due") == []


def test_a_power_cut_in_a_set_is_due_and_a_pc_measurement_needs_a_flash(make_rig, ask):
    rig = make_rig()
    rig.do_until("LOCK", "Set")
    rig.board.reboot()
    rig.download()
    assert [each["verdict"] for each in ask("log")] == ["unfinished"]
    ask("recalibrate", "reference", "--free-slip", "13.2Nm")
    assert [each["reason"] for each in ask("due")] == ["unfinished", "old_line"]
    rig.mechanic.clear_warnings()
    rig.flash()
    assert [each["reason"] for each in ask("due")] == ["unfinished"]


def test_a_check_keeps_its_verdict_when_the_wrench_has_pruned_its_event(make_rig, ask):
    rig = make_rig("clamp", board=KEYED)
    rig.mechanic.nuts.ratchet = None
    rig.do("Set", 450)  # which is not for its mower
    assert rig.do("Check", 450).saw("CHECK PASSED")
    for procedure in ("Set", "Check", "Set", "Set", "Set"):
        rig.do(procedure, 0, machine="mower")
    rig.download()
    assert [each["verdict"] for each in ask("log") if each["type"] == "check"] == ["pass"] * 2
