"""What an owner with a lever and a scale is told, during and after his check."""

from pathlib import Path

import pytest

from slipset.logbook import Logbook
from slipset.report import render
from tests.report.test_report import words

CLAMP = 'name = "hog"\nkind = "clamp"\nnuts = 8\n'
LENGTHS = 'spring_length = "32 mm"\nleast_spring_length = "28 mm"\n'
GAP = 'thread = "M10"\ngap = "4 mm"\n'
MOWER = '[[machines]]\nname = "mower"\ntarget = "610 Nm"\nlimit = "500 ft lbs"\n'
RIG = ("--lever", "1.75m", "--pull", "up", "--lever-weight", "3kg", "--just-set", "--adopt")


@pytest.fixture
def save(cli, tmp_path):
    def run(text):
        file = Path(tmp_path, "hog.toml")
        file.write_text(CLAMP + text)
        return cli("calibrate", file)

    return run


def card():
    with Logbook.open() as logbook:
        return words(render(logbook, "hog"), "card")


@pytest.mark.parametrize("readings", ["38/held/39kg", "Held/38/heldkg", "held/heldkg", "held"])
def test_a_pull_that_held_fails_the_check(ask, save, readings):
    save(MOWER)
    result = ask("check", "--at", "9 flats", "--force", readings, *RIG, exit_code=1)
    assert (result["status"], result["adopted"]) == ("do_not_use", False)
    assert "would_not_slip" in result["findings"]


def test_figures_at_the_limit_are_not_taken_for_slips(ask, save):
    save(MOWER)
    readings = "42.5/42.5/42.5/42.5/37/37/37kg"
    result = ask("check", "--at", "9 flats", "--force", readings, *RIG, exit_code=1)
    assert result["status"] == "check_first" and "held" in result["question"]["cause"]


def test_the_checked_setting_comes_first_until_a_check_fails(cli, ask, save):
    save(LENGTHS + MOWER)
    checked = cli("check", "--at", "29mm", "--slip", "600Nm", "--adopt").stdout
    assert "tighter than the maker's own setting, spring length 32.0 mm" in checked
    text = cli("setting").stdout
    assert text.startswith('hog passed its last check for "mower" at spring length 29.0 mm')
    assert ask("setting")["spring_length_mm"] == 32
    assert "last check at this spring length 29.0 mm It slipped at 600" in card()
    assert "recalibrate" not in checked + text + card() + save(LENGTHS + MOWER).stdout

    cli("check", "--at", "29mm", "--slip", "700Nm", "--adopt")
    assert "passed its" not in cli("setting").stdout + card()


def test_a_check_by_turns_says_that_the_lengths_were_not_compared(cli, ask, save):
    save(LENGTHS + MOWER)
    warnings = " ".join(ask("check", "--at", "9 flats", "--slip", "600Nm", "--adopt")["warnings"])
    assert "not known whether" in warnings and "shorter than 28.0 mm" in warnings
    assert "recalibrate" not in cli("setting").stdout


def test_a_gap_clutch_shows_its_gap_and_where_its_turns_count_from(cli, save):
    save(GAP + MOWER.partition("limit")[0])
    assert "gap of 4.0 mm" in cli("setting").stdout and "gap of 4.0 mm" in card()
    assert "1.50 turns back from solid" in cli("check", "--at", "9 flats", "--slip", "600Nm").stdout
    cli("withdraw")
    cli("check", "--at", "32mm", "--slip", "600Nm", "--adopt")
    text = cli("setting", "hog", "mower").stdout
    assert "32.0 mm" in text and "flat" not in text


def test_calibrate_does_not_drop_a_machine_unasked(save, ask):
    save(MOWER)
    assert "drops" not in save(MOWER).stderr
    refusal = save("")
    assert refusal.exit_code == 2 and 'drops the machine "mower"' in refusal.stderr
    assert [each["name"] for each in ask("clutches")[0]["machines"]] == ["mower"]


def test_a_space_before_a_unit_is_named(refused):
    assert "--force 72/74lb" in refused("check", "--force", "72/74", "lb", "--lever", "60in")


def test_the_makers_setting_is_not_advised_once_a_looser_one_was_too_strong(cli, tmp_path):
    text = 'name = "hog"\nkind = "clamp"\nnuts = 8\nspring_length = "1.25 in"\n'
    (path := tmp_path / "hog.toml").write_text(text + 'machines = [{name="m", target="460 Nm"}]')
    cli("calibrate", path)
    cli("check", "hog", "--at", "1.3 in", "--slip", "550/553/556Nm", "--adopt")
    said = cli("setting", "hog").stdout
    assert said.startswith("Do not use the maker's setting") and "Set hog to" not in said
    cli("report", "hog", "-o", tmp_path / "hog.html")
    page = (tmp_path / "hog.html").read_text("utf-8")
    assert "was too strong at" in page and "Set it to the" not in page and 'id="worksheet"' in page
    cli("record", "hog", "relined")
    assert cli("setting", "hog").stdout.startswith("Its linings are new")
