"""Settings by angle, what a setting gives, and logged angles: on the console and on the card."""

import pytest
from pytest import approx

from slipcore import record
from slipcore.clutch import Machine
from slipcore.fixed import ONE
from slipcore.record import Record
from slipset.logbook import Logbook
from slipset.report import render
from tests.logbook.scenes import ago, drawn, save
from tests.report.test_report import words


@pytest.fixture(autouse=True)
def history():
    with Logbook.open() as logbook:
        machines = [Machine("mower", 600 * ONE, 800 * ONE), Machine("baler", 900 * ONE)]
        return logbook.save_design("reference", drawn().design, machines, 30)[0].clutch.history


def card(name="reference", section="card"):
    with Logbook.open() as logbook:
        return words(render(logbook, name), section)


def test_setting_and_the_card_give_the_same_angles(cli, ask):
    found = ask("setting", "reference", "baler")
    # 1200 N·m over 2.457 turns, less the little that it holds where it turns by hand.
    assert found["turns_from_free_slip"] == approx(900 / 1200 * 2.457, abs=0.05)
    (change,) = found["changes"]
    assert (change["from_machine"], change["tighten_turns"]) == ("mower", approx(-0.614, abs=0.002))
    turn = "loosen every nut by 3.5 flats (0.61 turns)"
    assert f"mower (600 N·m): {turn}" in cli("setting", "reference", "baler").stdout
    printed = card()
    assert f"mower → baler: {turn}" in printed
    assert f"{found['turns_from_free_slip']:.2f} turns = " in printed


@pytest.mark.parametrize("start", [("--from", "900Nm"), ("--from", "baler"), ("--at", "2.984Nm")])
def test_the_angle_from_where_it_stands(ask, start):
    (change,) = ask("setting", "reference", "600Nm", *start)["changes"]
    assert (change["from_nm"], change["tighten_turns"]) == approx((900, 0.614), rel=0.003)


@pytest.mark.parametrize("key", ["nut_torque_nm", "turns", "turns_from_free_slip"])
def test_at_is_the_reverse_of_a_target(ask, key):
    found = ask("setting", "reference", "500Nm", "--factor", "120%")
    unit = {"nut_torque_nm": "Nm"}.get(key, key.replace("_", " "))
    stands = ask("setting", "reference", "--at", f"{found[key]} {unit}")
    assert stands["slip_nm"] == approx(600, abs=0.1)
    assert {end: stands[end] for end in ("low_nm", "high_nm")} == approx(found["bands"][key], abs=1)


def test_at_warns_of_limits_and_of_the_ends_of_the_line(ask, refused):
    assert '"mower", 800 N·m' in ask("setting", "reference", "--at", "0.5turns")["warnings"][0]
    assert "drives nothing" in ask("setting", "reference", "--at", "2.6turns")["warnings"][0]
    assert "far outside" in refused("setting", "reference", "--at", "600Nm")
    assert "needs a target" in refused("setting", "reference")
    with Logbook.open() as logbook:
        save(logbook, "tiller")
    assert (
        "past the furthest that it can be set"
        in ask("setting", "tiller", "--at", "4turns")["warnings"][0]
    )


def test_a_check_can_be_made_at_an_angle_from_free_slip(ask):
    ask("recalibrate", "reference", "--free-slip", "11.94Nm", "--turns", "2.457")
    at = "1.2 turns from free slip"
    ask("check", "reference", "--at", at, "--slip", "630Nm", "--adopt")
    assert ask("log")[0]["turns_from_free_slip"] == 1.2
    assert ask("setting", "reference", "--at", at)["slip_nm"] == approx(630, rel=0.01)


def test_a_machine_can_be_a_target_of_the_report(ask, refused, tmp_path):
    ask("report", "reference", "--target", "Baler", "-o", tmp_path / "card.html")
    assert "900 N·m baler" in words((tmp_path / "card.html").read_text("utf-8"), "card")
    assert '"mower", "baler"' in refused("report", "reference", "--target", "tedder")


def test_angles_reach_the_log_and_the_report(cli, ask, history):
    job = {"procedure": record.SET, "history": history, "revision": 1, "job": 1, "time": ago(0)}
    pull = {"event": record.PULL, "pass_number": 1, "verdict": record.OK, **job}
    made = [
        Record(record.START, marks=(record.BY_ANGLE,), **job),
        Record(nut=1, peak=59_000, turns=4_100, **pull),
        Record(nut=2, setting="turns", peak=-6_100, loosening=True, torque=42_000, **pull),
        Record(nut=3, peak=9, turns=0, mistake=record.DID_NOT_TURN, **pull | {"verdict": "fault"}),
    ]
    for sequence, each in enumerate(made, 1):
        each.sequence = sequence
    with Logbook.open() as logbook:
        logbook.add_records("w1", "log", made, [], 5)
        assert [vars(each.record) for each in logbook.records()] == list(map(vars, made))
    (logged,) = ask("log", "--pulls")
    assert logged["marks"] == ["by_angle"]
    assert [(each["turns"], each["torque_nm"]) for each in logged["records"][:2]] == [
        (0.41, 5.9),
        (-0.61, 4.2),
    ]
    assert "to -0.61 turns 4.20 N·m" in card(section="angles")
    for shown in (cli("log", "--pulls").stdout, card(section="angles")):
        assert all(each in shown for each in ("+0.41 turns", "-0.61 turns", "did not turn"))


def test_the_wrench_asks_for_the_angles_that_setting_gives(make_rig, ask):
    rig = make_rig(board={"options": {"source": "keyed"}})
    back_off = rig.do("Recalibrate", 600).saw("FOR")[0].rows[1]
    change = rig.do("Set", 900).saw("FOR")[0].rows[1]
    rig.download()
    angle = ask("setting", "reference", "600Nm")["turns_from_free_slip"]
    (moved,) = ask("setting", "reference", "900Nm", "--from", "600Nm")["changes"]
    assert back_off == f"Loosen {angle:.2f} turn"
    assert change == f"Loosen {-moved['tighten_turns']:.2f} turn"
