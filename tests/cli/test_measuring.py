import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

import slipset
from slipcore.fixed import ONE
from slipcore.units import SETTINGS
from slipset import calibration
from slipset.errors import InputError
from slipset.logbook import Logbook
from tests.logbook.scenes import DAY, ago, save

CHECK = ("check", "reference", "--at", "5.9686Nm")


@pytest.fixture(autouse=True)
def reference():
    with Logbook.open() as logbook:
        save(logbook)


def nut_torque(ask, target="600Nm"):
    return ask("setting", "reference", target)["nut_torque_nm"]


def test_a_free_slip_point_moves_the_line_as_on_paper(ask):
    line = ask("recalibrate", "reference", "--free-slip", "13,2 Nm")
    assert (line["max_slip_nm"], line["free_slip"]["nut_torque_nm"]) == (1200, 13.2)
    assert re.fullmatch("[0-9a-f]{12}", line["id"])
    assert nut_torque(ask) == approx(6.60)
    line = ask("recalibrate", "reference", "--free-slip", "13.2Nm", "--turns", "2.2")
    assert line["max_slip_nm"] == approx(1074.6, abs=0.1)


def test_turns_for_each_nut_are_averaged_and_an_odd_one_is_named(ask, refused):
    turns = [word for each in ("2", "2.1", "2.9", "1.8") for word in ("--turns", each)]
    line = ask("recalibrate", "reference", "--free-slip", "11Nm", *turns)
    assert (line["free_slip"]["turns"], line["adopted"]) == (approx(2.2), True)
    assert [each["cause"] for each in line["diagnoses"]] == ["Nut 3 is unlike the others."]
    assert "has 4 nuts" in refused("recalibrate", "reference", *turns, "--turns", "2")


@pytest.mark.parametrize(
    ("point", "words", "exit_code"),
    [
        (["22Nm", "--still-grips"], "probably seized", 1),
        (["22Nm"], "need not be seizure", 1),
        (["132Nm"], "No clutch of this design", 1),
        (["19Nm", "--turns", "2.4"], "dirty or rusty", 0),
        (["6Nm", "--turns", "2.4"], "oiled or greased", 0),
        (["6Nm", "--turns", "1.16"], "worn by an estimated 1.0 mm", 0),
    ],
)
def test_a_point_is_diagnosed_and_a_doubtful_one_only_logged(cli, ask, point, words, exit_code):
    result = cli("recalibrate", "reference", "--free-slip", *point)
    assert (result.exit_code, words in result.stdout) == (exit_code, True), result.output
    assert [each["state"] for each in ask("history", "reference")] == [
        "logged" if exit_code else "adopted"
    ]


def test_insisting_adopts_a_doubtful_point_unless_no_line_would_be_left(cli, ask):
    result = cli("recalibrate", "reference", "--turns", "0", "--insist")
    assert (result.exit_code, "no setting can be worked out" in result.stdout) == (1, True)
    assert nut_torque(ask) == approx(5.97, abs=0.005)
    assert ask("recalibrate", "reference", "--free-slip", "22Nm", "--insist")["adopted"]
    assert nut_torque(ask) == approx(11)


@pytest.mark.parametrize(
    ("reading", "slip_nm", "verdict"),
    [
        (["--slip", "659Nm"], 659, "pass"),
        (["--slip", "661Nm"], 661, "fail"),
        (["--force", "178N", "--lever", "10ft"], 542.5, "pass"),
        (["--force", "25 kg", "--lever", "2m"], 490.3, "fail"),
    ],
)
def test_a_check_is_logged_with_its_verdict(ask, reading, slip_nm, verdict):
    made = ask(*CHECK, *reading, "--note", "dry", exit_code=int(verdict == "fail"))
    assert (made["slip_nm"], made["verdict"]) == (approx(slip_nm, abs=0.05), verdict)
    assert made["expected_nm"] == approx(600, abs=0.05)
    assert made["deviation_percent"] == approx(slip_nm / 6 - 100, abs=0.02)
    assert [(e["verdict"], e["note"], e["source"]) for e in ask("log")] == [(verdict, "dry", "pc")]
    assert nut_torque(ask) == approx(5.97, abs=0.005)


@pytest.mark.parametrize(
    ("example", "at", "slip", "words", "turns"),
    [
        # Reference: 720 N·m at half the free-slip point is a top of 1440 over 2.457 turns.
        ("reference", "5.9686Nm", "720Nm", "tighten every nut by 1 flat", 120 / 1440 * 2.457),
        ("reference", "5.9686Nm", "480Nm", "loosen every nut by 2 flats", -120 / 960 * 2.457),
        # Tiller: 480 N·m a turn as drawn.
        ("tiller", "1.75 turns", "720Nm", "tighten every nut by 3 flats", 180 / (480 * 0.8)),
        ("tiller", "1.75 turns", "1080Nm", "loosen every nut by 2 flats", -180 / (480 * 1.2)),
    ],
)
def test_the_correction_turns_the_right_way(cli, ask, calibrate, example, at, slip, words, turns):
    calibrate(example)
    command = ("check", example, "--at", at, "--slip", slip)
    assert words in cli(*command).stdout
    assert ask(*command, exit_code=1)["correction"]["tighten_turns"] == approx(turns, abs=0.001)


def test_an_adopted_check_puts_the_line_through_it_until_it_is_withdrawn(ask):
    uid = ask(*CHECK, "--slip", "700Nm", "--adopt", exit_code=1)["id"]
    assert nut_torque(ask, "700Nm") == approx(5.97, abs=0.005)
    ask(*CHECK, "--slip", "690Nm")
    assert ask("withdraw", "reference", uid.upper())["max_slip_nm"] == 1200
    assert [each["state"] for each in ask("history", "reference")] == ["withdrawn", "logged"]
    assert ask("adopt", "reference")["max_slip_nm"] == approx(1380, abs=0.1)


def test_a_doubtful_check_needs_insisting_and_warns_until_then(cli, ask):
    made = ask(*CHECK, "--slip", "1100Nm", "--adopt", exit_code=1)
    assert (made["findings"], made["adopted"], made["correction"]) == (["seized"], False, None)
    assert "probably seized" in cli("setting", "reference", "600Nm").stderr
    assert not ask("adopt", "reference", made["id"], exit_code=1)["adopted"]
    assert ask("adopt", "reference", made["id"], "--insist")["max_slip_nm"] == approx(2200, abs=1)


def test_a_check_past_the_free_slip_point_cannot_be_adopted(cli):
    result = cli("check", "reference", "--at", "13Nm", "--slip", "400Nm", "--insist")
    assert (result.exit_code, "no setting can be worked out" in result.stdout) == (1, True)


@pytest.mark.parametrize("example", ["ratchet", "shear"])
def test_a_clutch_with_no_setting_is_checked_without_one(cli, ask, calibrate, refused, example):
    drawn = calibrate(example)["max_slip_nm"]
    assert ask("check", example, "--slip", f"{drawn:.0f}Nm")["verdict"] == "pass"
    failed = cli("check", example, "--slip", f"{drawn / 2:.0f}Nm").stdout
    assert "far less than it should" in failed
    assert "linings" not in failed
    assert "cannot be set" in refused("recalibrate", example, "--free-slip", "3Nm")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("check reference --slip 600Nm", "--at"),
        ("check reference --at 6Nm", "either --slip"),
        ("check reference --at 6Nm --force 20kg", "either --slip"),
        ("check reference --at 6Nm --slip 600Nm --lever 2m", "either --slip"),
        ("check reference --at 6Nm --force -20kg --lever -2m", "above zero"),
        ("check reference --at 6Nm --slip 0Nm", "not between 0"),
        ("check reference --at 6 --slip 600Nm", "no unit"),
        ("check reference --at 600Nm --slip 6Nm", "far outside"),
        ("check reference --at 40bar --slip 600Nm", "not set by pressure"),
        ("check referense --at 6Nm --slip 600Nm", 'Did you mean "reference"'),
        ("check reference --at 6Nm --force 29,33kg --lever 2m", "or two pulls"),
        ("check reference --at 6Nm --slip 600Nm --worked --just-set", "opposite things"),
        ("recalibrate reference", "No free-slip point"),
        ("recalibrate reference --turns -2", "below zero"),
        ("recalibrate reference --free-slip 2turns --turns 2", "Both"),
        ("withdraw reference", "No measurement"),
        ("withdraw reference abc", "no measurement"),
    ],
)
def test_bad_input_stores_nothing(ask, refused, words, cause):
    assert cause in refused(*words.split())
    assert ask("history", "reference") == []


def test_decimal_commas_are_not_doubted_among_several_pulls(ask):
    check = ("check", "reference", "--at", "6Nm", "--lever", "2m", "--force")
    assert ask(*check, "29,33/30,67kg")["slip_nm"] == pytest.approx(588.4, abs=0.1)
    assert ask(*check, "29,5kg")["slip_nm"] == pytest.approx(578.6, abs=0.1)
    for pulls in ("27kg/28kg/held", "30/31/>30kg"):
        assert ask(*check, pulls, exit_code=1)["findings"] == ["would_not_slip"]


def test_a_check_whose_note_says_that_it_held_is_no_all_clear(ask):
    check = ("check", "reference", "--at", "6Nm", "--slip", "600/605/598Nm", "--note")
    held = ask(*check, "It didn't slip", exit_code=1)
    assert (held["findings"], held["status"]) == (["said_held"], "check_first")
    assert ask(*check, "linings still wet", exit_code=1)["findings"] == ["said_warm"]
    assert ask(*check, "Hot day. Ann held the scale")["status"] == "ready"
    assert ask(*check, "still hot from mowing", exit_code=1)["findings"] == ["said_warm"]
    assert ask(*check, "would not slip last week, fine now")["status"] == "ready"
    assert ask(*check, "the scale did not slip", "--sure")["status"] == "ready"


def test_a_levers_weight_that_has_lost_its_point_is_questioned(ask):
    check = ("check", "reference", "--at", "6Nm", "--lever", "2m", "--pull", "up", "--force")
    heavy = ask(*check, "45/45/46kg", "--lever-weight", "15kg", exit_code=1)
    assert (heavy["question"]["code"], heavy["status"]) == ("odd_pull", "check_first")
    assert ask(*check, "35/35/36kg", "--lever-weight", "5kg")["status"] == "ready"


def test_an_engines_speed_is_warned_of(ask):
    assert "the engine's" in " ".join(ask("setting", "reference", "90hp@2200")["warnings"])
    assert "the engine's" not in " ".join(ask("setting", "reference", "50hp@1,000")["warnings"])


@pytest.mark.parametrize(
    ("at", "slip"),
    [
        ({"turns": 1.5}, 5_900_000),
        ({"turns": 15_000}, 590),
        ({"turns": 15_000}, 590.5),
        ("1", "2"),
        ({"turns": 2}, 5_900_000),
    ],
)
def test_the_library_stores_only_integers(ask, at, slip):
    with slipset.Logbook.open() as logbook:
        with pytest.raises(slipset.InputError, match="ten-thousandths"):
            slipset.check(logbook, "reference", at, slip)
        with pytest.raises(slipset.InputError, match="not an integer"):
            slipset.recalibrate(logbook, "reference", {"turns": [2.2, 2.3]})
        with pytest.raises(slipset.InputError, match="not an integer"):
            slipset.record(logbook, "reference", "set", ("turns", 1.5))
        with pytest.raises(slipset.InputError, match="ten-thousandths"):
            slipset.setting(logbook, "reference", 700)
        slipset.check(logbook, "reference", slipset.parse_setting("1.5 turns"), 590 * 1e4)
    assert [each["slip_nm"] for each in ask("history", "reference")] == [590]


def test_a_value_with_spaces_is_told_to_be_quoted(cli):
    assert "quotation marks" in cli("check", "reference", "--at", "1", "1/2", "turns").output


def test_a_back_dated_check_is_judged_by_the_line_and_linings_of_its_day():
    with Logbook.open() as logbook:
        calibration.recalibrate(logbook, "reference", {"nut_torque": 132_000})
        old = logbook.clutch("reference").clutch.history
        save(logbook, new_linings=True)
        when, at = ago(3 * DAY), {"nut_torque": 59_686}
        results = [
            calibration.check(logbook, "reference", at, 610 * ONE, time=when, uid="row-7")
            for _ in range(2)
        ]
        with pytest.raises(InputError, match="in the future"):
            calibration.check(logbook, "reference", at, 610 * ONE, time=ago(-3 * DAY))
    assert [each.new for each in results] == [True, False]
    made = results[0].entry.measurement
    assert (made.uid, made.time, results[0].entry.history) == ("row-7", when, old)
    assert made.expected == approx(600 * ONE, rel=1e-4)


VALUES = st.integers(0, 60 * ONE) | st.sampled_from([0, 1, 10, 1000 * ONE, 100_000 * ONE])
READINGS = st.tuples(st.sampled_from(SETTINGS), VALUES, st.none() | VALUES.map(lambda v: 30 * v))


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from(["reference", "clamp", "clamp-disc", "hydraulic"]), st.lists(READINGS))
def test_whatever_is_insisted_on_a_line_is_left(cli, example, readings):
    with Logbook.open() as logbook:
        save(logbook, example, "any", new_linings=bool(logbook.find("any")))
        for setting, value, slip in readings:
            try:
                if slip is None:
                    calibration.recalibrate(logbook, "any", {setting: value}, insist=True)
                else:
                    calibration.check(logbook, "any", {setting: value}, slip, insist=True)
            except InputError:
                continue
    assert cli("clutches", "--json").exit_code == 0
    assert cli("setting", "any", "300Nm").exit_code in (0, 2)
