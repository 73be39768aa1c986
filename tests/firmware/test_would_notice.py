"""Whole jobs in which one small fault of the firmware would give a wrong all-clear.

`make mutation` puts each such fault in, and expects a test to fail.
"""

import pytest

from slipset.resources import EXAMPLES
from tests.rig import KEYED, NO_GYRO


@pytest.fixture
def mower(make_rig, tmp_path):
    """Builds a rig with a clamp clutch of three nuts, on a mower that wants 300 N·m."""

    def make(board, limit_nm=400, tolerance=10):
        text = (EXAMPLES / "clamp.toml").read_text("utf-8")
        for old, new in (
            ("count = 8", "count = 3"),
            ('"50hp@540"', '"300 Nm"'),
            ('"800 Nm"', f'"{limit_nm} Nm"'),
            ('"10 %"', f'"{tolerance} %"'),
        ):
            assert old in text
            text = text.replace(old, new)
        (path := tmp_path / "mower.toml").write_text(text, "utf-8")
        return make_rig(path, board=board)

    return make


def set_with_a_heavy_hand(rig):
    """Each nut goes 3 % past its last torque, which is too little to be told to undo it."""
    rig.do_until("Round 3 of 3", "Set", target_nm=300, machine="mower", by="Nut torque")
    while (view := rig.hands.look()).nut:
        rig.ratchet.to_torque(view.nut, view.number * 1.03)
        rig.board.run(1500)
    return rig.carry_on()


def test_the_key_is_asked_for_again_after_the_pto_has_run(make_rig):
    rig = make_rig("clamp", board=KEYED)
    rig.do_until("SLIP IT", "Free")
    assert "Key out" in rig.hands.press("ok").text


def test_a_set_on_target_but_over_the_limit_does_not_say_set_and_is_flagged(mower):
    rig = mower(NO_GYRO, limit_nm=305)
    work = set_with_a_heavy_hand(rig)
    assert 305 < rig.clutch.slip_nm < 330
    assert work.saw("NOT SET. GOT") and not work.saw("SET.")
    assert work.status == "do_not_use" and rig.hands.look().title == "OVER ITS LIMIT!"
    rig.board.reboot()
    assert [view.title for view in rig.mechanic.clear_warnings()] == ["DO NOT USE"]


def test_a_good_set_after_a_check_over_the_limit_only_lacks_its_check(mower):
    rig = mower(KEYED, limit_nm=340)
    rig.do("Set", 300, machine="mower", by="Turns")
    lining = rig.clutch.lining
    rig.clutch.lining *= 1.2
    assert rig.do("Check", answers={"THIS CHECK": "No"}).status == "do_not_use"
    rig.clutch.lining = lining
    work = rig.do("Set", 300, machine="mower", by="Turns")
    assert work.saw("UNSURE") and not work.saw("NOT SET") and "Check once" in work.seen[-1].text


def test_a_set_that_ends_off_target_is_not_logged_as_ok(mower):
    rig = mower(NO_GYRO, tolerance=2)
    work = set_with_a_heavy_hand(rig)
    assert work.saw("NOT SET. GOT") and work.status == "do_not_use"
    assert [each["verdict"] for each in rig.records() if each["event"] == "end"] == ["high"]


def test_a_check_within_the_tolerance_but_just_over_the_limit_fails(mower):
    rig = mower(KEYED, limit_nm=306)
    rig.do("Set", 300, machine="mower", by="Turns")
    rig.clutch.lining *= 309 / rig.clutch.slip_nm  # a whole number of kilograms on the lever
    work = rig.do("Check", answers={"CORRECT IT?": "Leave it"})
    assert 306 < work.saw("FAIL: TOO HIGH")[0].number < 306 * 1.02
    assert work.status == "do_not_use" and not work.saw("CHECK PASSED")
