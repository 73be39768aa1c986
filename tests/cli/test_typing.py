"""The commands read quantities by docs/quantities.md."""

import click
import pytest

from slipset.cli import SUMMARIES, main


def options_with_one_value():
    for name in SUMMARIES:
        for each in main.get_command(None, name).params:
            if isinstance(each, click.Option) and not (each.is_flag or each.multiple):
                yield name, each.opts[0]


@pytest.mark.parametrize(("command", "option"), list(options_with_one_value()))
def test_no_option_silently_keeps_the_last_of_two_values(cli, command, option):
    result = cli(command, option, "1", f"{option}=2" if option.startswith("--") else f"{option}2")
    said = ", and the last one counts" if option.startswith("--max-") else ': "1" and "2"'
    assert result.exit_code == 2 and f"{option} is given more than once{said}" in result.stderr


def test_the_same_value_twice_is_no_conflict(ask, calibrate):
    calibrate("reference")
    twice = ["--at", "5.97Nm"] * 2
    assert ask("check", "reference", *twice, "--slip", "600Nm", "--note", "--at")["slip_nm"] == 600


def test_a_minus_takes_off_and_a_slash_parts_two_pulls(ask, calibrate):
    calibrate("owners/no-manual")
    at = ("--at", "2 turns - 2 flats")
    got = ask("check", "unmarked", *at, "--force", "27/28kg", "--lever", "2m", "--adopt")
    assert got["turns"] == 1.6667
    assert got["pulls_nm"] == pytest.approx([529.56, 549.17], abs=0.01)


def test_two_speeds_with_a_bare_comma(cli, tmp_path):
    file = tmp_path / "big.toml"
    asked = ("--kind", "shear", "--torque", "900Nm", "--speed", "540,1000")
    assert cli("size", file, *asked).exit_code == 0
    assert "1000 rpm" in file.read_text() and "540.1" not in file.read_text()


def test_recalibrate_reads_turns_as_check_does(ask, calibrate, refused):
    calibrate("reference")
    assert "is a move" in refused("recalibrate", "reference", "--turns", "2 turns looser")
    got = ask("recalibrate", "reference", "--turns", "2.5 turns - 1 flat from contact")
    assert got["free_slip"]["turns"] == pytest.approx(2.3333, abs=0.001)


def test_nothing_after_maker_is_dropped(calibrate, refused):
    calibrate("tiller")
    said = refused("check", "tiller", "--at", "maker + 2 flats", "--slip", "900Nm")
    assert "nothing may follow" in said or "no maker's setting" in said


@pytest.mark.parametrize(
    ("example", "at", "meant"),
    [
        ("clamp", "9 turns", "as flats? That would be 1.50 turns"),
        ("owners/turns-past-contact", "9 turns", "as flats? That would be 1.50 turns"),
        ("owners/turns-past-contact", "15 turns", "decimal point? That would be 1.50 turns"),
    ],
)
def test_a_setting_that_is_far_too_large_is_questioned(ask, calibrate, example, at, meant):
    calibrate(example, "--name", "a")
    assert meant in ask("record", "a", "set", "--at", at)["warnings"][0]
    assert ask("record", "a", "set", "--at", "9 flats")["warnings"] == []
    check = ("check", "a", "--at", at, "--slip", "600Nm", "--adopt")
    made = ask(*check, exit_code=1)
    assert meant in made["question"]["cause"] and made["state"] == "logged"
    assert "doubtful_reading" in made["reasons"]


def test_many_turns_can_be_right(ask, calibrate):
    calibrate("owners/turns-past-contact", "--name", "a")
    made = ask("check", "a", "--at", "9 turns", "--slip", "600Nm", "--adopt", "--sure")
    assert made["state"] == "adopted"
    assert ask("record", "a", "set", "--at", "9 turns")["warnings"] == []


def test_a_refused_setting_names_the_likely_unit(calibrate, refused):
    calibrate("reference")
    assert "in lb·in, not N·m? That would be 5.99" in refused("record", "set", "--at", "53Nm")


def test_a_first_check_at_very_many_turns_is_not_adopted_unasked(ask, calibrate):
    calibrate("owners/no-manual")
    made = ask("check", "--at", "9 turns", "--slip", "460Nm", "--adopt", exit_code=1)
    assert "as flats?" in made["question"]["cause"] and made["state"] == "logged"


@pytest.mark.parametrize("at", ["1.63mm", "11in"])
def test_a_spring_length_in_the_wrong_unit_is_refused(calibrate, refused, at):
    calibrate("owners/range")
    assert "inches and mm" in refused("check", "--at", at, "--slip", "600Nm")


def test_loose_nuts_on_a_clutch_with_no_setting_lead_to_the_record(calibrate, refused):
    calibrate("owners/release-only")
    assert "seized`" in refused("check", "--no-slip", "--at", "loose")


def test_a_correction_to_very_many_turns_comes_with_a_warning(ask, calibrate):
    calibrate("owners/no-manual")
    made = ask("check", "--at", "5 turns", "--slip", "300Nm", "--adopt")
    assert "If you counted flats" in made["warnings"][-1]


def test_a_clutch_can_be_set_to_the_power_that_it_was_sized_for(ask, tmp_path):
    ask("size", tmp_path / "a.toml", "--kind", "clamp", "--power", "50hp", "--speed", "540")
    ask("calibrate", tmp_path / "a.toml")
    assert ask("setting", "a", "50hp@540")["slip_nm"] == pytest.approx(659.3, abs=0.1)
