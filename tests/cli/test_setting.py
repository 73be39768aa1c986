import pytest
from pytest import approx

from slipset import resources

REFERENCE = (resources.EXAMPLES / "reference.toml").read_text(encoding="utf-8")


def test_calibrate_gives_the_reference_line_and_names_the_failed_checks(cli, calibrate):
    line = calibrate("reference")
    assert (line["clutch"], line["max_slip_nm"]) == ("reference", 1200)
    assert line["free_slip"]["nut_torque_nm"] == approx(11.937, abs=0.001)
    assert line["free_slip"]["turns"] == approx(2.457, abs=0.001)
    assert line["max_slip_low_nm"] < 1200 < line["max_slip_high_nm"]
    assert [each["case"] for each in line["failed_checks"]] == ["assembly", "assembly"]
    said = cli("calibrate", resources.EXAMPLES / "reference.toml").stdout
    assert "Failed design checks: stud_safety (assembly), coil_stress (assembly)" in said


def test_only_a_changed_design_starts_a_new_history(cli, ask, calibrate, tmp_path):
    calibrate("reference")
    ask("recalibrate", "reference", "--free-slip", "13.2Nm")
    file = tmp_path / "edited.toml"
    file.write_text("# Seen to in May.\n" + REFERENCE, encoding="utf-8")
    assert ask("calibrate", file)["free_slip"]["nut_torque_nm"] == 13.2
    file.write_text(REFERENCE.replace('"1200 Nm"', '"1100 Nm"'), encoding="utf-8")
    assert "measurements start afresh" in cli("calibrate", file).stdout
    assert [each["current"] for each in ask("history", "reference")] == [False]


@pytest.mark.parametrize(
    ("right", "wrong", "named"),
    [
        ("faces =", "facs =", "facs"),
        ('"170 mm"', '"170"', "unit"),
        ('"100 mm"', '"200 mm"', "inner_diameter"),
    ],
)
def test_a_bad_design_file_leaves_the_clutch_as_it_was(
    ask, calibrate, refused, tmp_path, right, wrong, named
):
    calibrate("reference")
    before = ask("clutches")
    file = tmp_path / "bad.toml"
    file.write_text(REFERENCE.replace(right, wrong, 1), encoding="utf-8")
    assert named in refused("calibrate", file)
    assert ask("clutches") == before


@pytest.mark.parametrize(
    ("target", "slip_nm", "nut_torque_nm"),
    [
        (["600Nm"], 600, 5.97),
        (["300", "N.m"], 300, 8.95),
        (["1 200 Nm"], 1200, 0),
        (["450 ft-lbs"], 610.1, 5.87),
        (["50hp@540"], 659.3, 5.38),
        (["37kW@1000", "--factor", "1,5"], 530.0, 6.665),
    ],
)
def test_targets_as_people_type_them(ask, calibrate, target, slip_nm, nut_torque_nm):
    calibrate("reference")
    found = ask("setting", "reference", *target)
    assert found["slip_nm"] == approx(slip_nm, abs=0.05)
    assert found["nut_torque_nm"] == approx(nut_torque_nm, abs=0.005)
    assert found["low_nm"] < slip_nm < found["high_nm"]
    assert found["low_nm"] == found["bands"]["nut_torque_nm"]["low_nm"]


@pytest.mark.parametrize(
    ("example", "shown"),
    [
        ("reference", ["5.97 N·m", "1.23 turns (1 turn 1.5 flats)", "56.5 mm", "LOWERS"]),
        ("tiller", ["1.13 turns", "RAISES"]),
        ("hydraulic", ["42.1 bar", "More pressure RAISES"]),
    ],
)
def test_a_setting_comes_with_its_direction_and_band(cli, calibrate, example, shown):
    calibrate(example)
    said = cli("setting", example, "600Nm").stdout
    assert [each for each in [*shown, "95 % band"] if each not in said] == []


def test_a_wide_band_names_the_measurement_that_narrows_it(cli, ask, calibrate):
    calibrate("reference")
    assert "counting its turns" in cli("setting", "reference", "600Nm").stdout
    ask("recalibrate", "reference", "--free-slip", "11.94Nm", "--turns", "2.46")
    assert "A lever check" in cli("setting", "reference", "600Nm").stdout
    promised = ask("setting", "reference", "600Nm")["narrowing"]["half_width_nm"]
    ask("check", "reference", "--at", "5.97Nm", *["--slip", "600Nm"] * 3, "--adopt")
    after = ask("setting", "reference", "600Nm")
    assert (after["high_nm"] - after["low_nm"]) / 2 == approx(promised, rel=0.25)
    assert (after["within_tolerance"], after["narrowing"]) == (True, None)


@pytest.mark.parametrize(
    ("example", "words", "cause"),
    [
        ("reference", ["1300Nm"], "from 0 to 1200 N·m"),
        ("reference", ["600"], "no unit"),
        ("reference", ["3501 lbs"], "ambiguous"),
        ("reference", ["600Nm", "--factor", "nan"], "factor"),
        ("reference", ["600Nm", "--factor", "much"], "--factor"),
        ("ratchet", ["600Nm"], "cannot be set"),
        ("shear", ["600Nm"], "cannot be set"),
        ("clamp", ["mover"], 'Its machines are "mower"'),
        ("clamp", ["900Nm", "--machine", "MOWER"], 'above the limit of "mower", 800 N·m'),
        ("clamp", ["mower", "--factor", "1.3"], "above the limit"),
    ],
)
def test_what_cannot_be_set_is_refused(calibrate, refused, example, words, cause):
    calibrate(example)
    assert cause in refused("setting", example, *words)


def test_the_range_that_a_refusal_names_can_be_set(ask, calibrate, refused):
    calibrate("reference")
    ask("recalibrate", "reference", "--free-slip", "13.2Nm", "--turns", "2.2")
    assert "0 to 1074 N·m" in refused("setting", "reference", "1075Nm")
    assert ask("setting", "reference", "1074Nm")["nut_torque_nm"] == approx(0, abs=0.01)


def test_machine_limits_warn_where_they_do_not_refuse(cli, ask, calibrate):
    calibrate("clamp")
    preset = ask("setting", "clamp", "Mower")
    assert (preset["machine"], preset["slip_nm"]) == ("mower", approx(659.3, abs=0.05))
    assert "band reaches above" in cli("setting", "clamp", "790Nm", "--machine", "mower").stderr
    assert 'target is above the limit of "mower"' in cli("setting", "clamp", "900Nm").stderr
    assert "limit" not in cli("setting", "clamp", "300Nm", "--machine", "mower").stderr


def test_a_target_outside_the_manuals_points_warns(ask, calibrate):
    calibrate("tiller")
    inside = ask("setting", "tiller", "900Nm")
    assert (inside["turns"], inside["warnings"]) == (approx(1.75), [])
    assert "outside the manual's points" in ask("setting", "tiller", "600Nm")["warnings"][0]


def test_a_clamp_gives_no_nut_torque_until_its_drag_is_measured(ask, refused, tmp_path):
    text = (resources.EXAMPLES / "clamp.toml").read_text(encoding="utf-8")
    file = tmp_path / "clamp.toml"
    file.write_text(text.replace("\nrunning_drag", "\n# running_drag"), encoding="utf-8")
    ask("calibrate", file)
    before = ask("setting", "clamp", "600Nm")
    assert "nut_torque_nm" not in before
    assert before["low_nm"] == before["bands"]["turns"]["low_nm"]
    assert "slipset recalibrate clamp --free-slip" in before["warnings"][0]
    assert "drag of its nuts" in refused("check", "clamp", "--at", "8Nm", "--slip", "600Nm")
    with_drag = []
    for drag in ("2Nm", "5Nm"):
        ask("recalibrate", "clamp", "--free-slip", drag)
        with_drag.append(ask("setting", "clamp", "600Nm")["nut_torque_nm"])
    assert with_drag[1] - with_drag[0] == approx(3)


def test_units_are_one_setting_that_the_environment_overrides(cli, ask, calibrate, monkeypatch):
    calibrate("reference")
    assert ask("units", "US") == {"units": "us"}
    assert "52.8 lbf·in" in cli("setting", "reference", "600Nm").stdout
    assert "885 lbf·ft" in cli("setting", "reference", "1300Nm").stderr
    assert ask("setting", "reference", "600Nm")["slip_nm"] == 600
    monkeypatch.setenv("SLIPSET_UNITS", "metric")
    assert "5.97 N·m" in cli("setting", "reference", "600Nm").stdout
    monkeypatch.setenv("SLIPSET_UNITS", "furlongs")
    assert cli("units").exit_code == 2


def test_a_design_that_fails_in_service_is_warned_of_with_each_setting(cli, ask, tmp_path):
    file = tmp_path / "a.toml"
    text = (resources.EXAMPLES / "clamp.toml").read_text("utf-8")
    file.write_text(text.replace('wire_diameter = "6.5 mm"', 'wire_diameter = "5.9 mm"'), "utf-8")
    cli("calibrate", file)
    assert "coil stress" in " ".join(ask("setting", "clamp", "500Nm")["warnings"])
