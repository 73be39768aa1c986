import html
import json
import re

import pytest

from slipset import calibration
from slipset.logbook import Logbook
from slipset.report import render
from slipset.report.card import ring
from slipset.report.sets import finished_sets
from tests.report import workshop

DIRECTIONS = {
    "reference": "Tightening the nuts LOWERS",
    "hydraulic": "More pressure RAISES",
    "ratchet": "Nothing to set",
    "shear": "Nothing to set",
}


@pytest.fixture
def logbook():
    with Logbook.open() as opened:
        yield opened


def words(page, section=None):
    if section:
        page = re.search(f'id="{section}".*?</section>', page, re.DOTALL)[0]
    page = re.sub(r"(?s)<style.*?</style>|<[^>]*>", " ", page)
    return " ".join(html.unescape(page).split())


@pytest.mark.parametrize("example", workshop.KINDS)
def test_every_kind_with_and_without_data(logbook, example):
    saved = workshop.save(logbook, example)
    page = render(logbook, example)
    assert DIRECTIONS.get(example, "Tightening the nuts RAISES") in words(page, "card")
    assert "not measured" in words(page, "card")
    assert not re.search('id="(drift|sets|measurements)"', page)
    assert ('id="design-checks"' in page) == bool(saved.checks)

    workshop.use(logbook, saved)
    page = render(logbook, example, system="us")
    assert "lbf·ft" in words(page, "card")
    assert "N·m" not in words(page, "card")
    assert "Each check against what was expected" in words(page, "drift")
    assert "After winter in the shed" in words(page, "measurements")
    assert not re.search(r"https?:|<script|<link(?! rel=\"icon\" href=\"data:)|src=", page)
    ids = re.findall(r' id="([^"]*)"', page)
    assert len(ids) == len(set(ids))


def test_the_card_gives_the_digits_of_the_setting_command(cli, logbook, tmp_path):
    workshop.save(logbook, "reference")
    calibration.recalibrate(logbook, "reference", {"nut_torque": 132_000})
    path = tmp_path / "card.html"
    assert cli("report", "reference", "-o", path, "--target", "50hp@540").exit_code == 0
    page = path.read_text("utf-8")
    told = json.loads(cli("setting", "reference", "600Nm", "--json").stdout)
    card = words(page, "card")
    assert f"600 N·m 6.60 N·m {told['low_nm']:.0f}–{told['high_nm']:.0f} N·m" in card
    assert "659 N·m 5.95 N·m" in card
    assert "1 → 3 → 2 → 4" in card
    assert "Disc spring" in words(page, "section")
    assert re.search(
        "Stud safety .* assembly 2.047 at least 2.5 fail", words(page, "design-checks")
    )


def test_a_full_card_warns_and_keeps_names_as_text(logbook):
    saved = workshop.crowded(logbook)
    page = render(logbook, saved.name)
    card = words(page, "card")
    assert "probably seized" in card
    assert "Band exceeds the limit" in card
    assert "Outside the clutch's range: do not set" in card
    for each in (page, render(logbook)):
        assert workshop.MARKUP in words(each)
        assert "<script" not in each


def test_a_shear_bolts_scale_readings(logbook):
    design = workshop.save(logbook, "shear").clutch.design
    low, high = (design.max_slip / 1e4 * (1 + s * design.tolerance / 1e6) / 2 for s in (-1, 1))
    assert f"2.00 m {low / 9.80665:.1f}–{high / 9.80665:.1f} kg" in words(render(logbook, "shear"))


def test_spread_takes_each_nuts_last_good_pull(logbook):
    saved = workshop.save(logbook, "reference")
    misses = [0.03, -0.03, 0, 0]
    workshop.add_set(logbook, saved.clutch, "nut_torque", 60_000, misses, 1_750_000_000, 6_000_000)
    (only,) = finished_sets(logbook, saved.id)
    assert [pull.peak for pull in only.last_pulls] == [61_800, 58_200, 60_000, 60_000]
    assert only.spread_percent == 6


def test_the_arrows_follow_the_order():
    drawn = ring(4)
    assert drawn.order == [1, 3, 2, 4]
    assert drawn.arrows[0] == pytest.approx((0, -54, 0, 54), abs=0.01)  # top to bottom
    assert drawn.arrows[2] == pytest.approx((54, 0, -54, 0), abs=0.01)  # right to left


def test_the_workshop_lists_the_urgent_first(cli, logbook, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "No clutch is in use" in render(logbook)
    for example in ("ratchet", "reference", "shear"):
        workshop.save(logbook, example)
    logbook.retire("shear")
    calibration.check(logbook, "reference", {"nut_torque": 59_700}, 7_000_000)
    assert json.loads(cli("report", "--json").stdout)["file"] == "workshop-report.html"
    text = words((tmp_path / "workshop-report.html").read_text("utf-8"))
    assert re.search(
        "2 clutches, 2 need .* reference .* Failed .* ratchet .* UNKNOWN .* Retired: shear", text
    )


def test_a_name_never_becomes_a_path(cli, logbook, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    workshop.save(logbook, "shear", "../Mulčovač: 2")
    assert cli("report", "../mulčovač: 2").exit_code == 0
    assert (tmp_path / "Mulčovač-2-report.html").exists()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["sheer"], "Did you mean"),
        (["shear", "-o", "card.pdf"], "print it"),
        (["shear", "-o", "nowhere/card.html"], "Cannot write"),
        (["shear", "--target", "600Nm"], "cannot be set"),
        (["reference", "--target", "1300Nm"], "outside the range"),
        (["--target", "600Nm"], "Name the clutch"),
    ],
)
def test_bad_requests_write_nothing(cli, logbook, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    workshop.save(logbook, "shear")
    workshop.save(logbook, "reference")
    result = cli("report", *arguments)
    assert result.exit_code == 2
    assert cause in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["home"]


@pytest.mark.parametrize(
    ("example", "said"),
    [
        (
            "turns-past-contact",
            "It must be measured before a setting can be given. Set it to the maker's",
        ),
        ("spring-length", "maker's spring length 28.4 mm Its slip torque is not known"),
        ("one-point", "33.2 mm for 1000 N·m"),
        ("back-from-solid", "back from solid 2.00 turns"),
        ("factory-step", "1000 N·m +0.21 turns"),
        ("check-only", "Slips at 203 to 258 N·m"),
        ("release-only", "Then back the nuts right out"),
    ],
)
def test_the_card_of_an_owners_clutch(logbook, example, said):
    saved = workshop.save(logbook, f"owners/{example}")
    assert said in words(render(logbook, saved.name), "card")
    assert saved.name in words(render(logbook))


def test_the_card_carries_a_limit_that_was_exceeded_and_an_unedited_template(logbook):
    workshop.save(logbook, "relief")
    calibration.check(logbook, "relief", {"turns": 0}, 10_000_000, machine="mower")
    card = words(render(logbook, "relief"), "card")
    assert "It held 1000 N·m on" in card and 'above the limit of "mower"' in card
    assert "someone else's clutch" in card


def test_an_unmeasured_clutch_keeps_the_setting_it_has(logbook):
    workshop.save(logbook, "tiller")
    card = words(render(logbook, "tiller"), "card")
    assert card.index("First note the setting it has") < card.index("Back all nuts off")

    workshop.describe(logbook, 'kind = "clamp"\nnuts = 6')
    card = words(render(logbook, "mine"), "card")
    assert "First note the setting it has" in card
    assert "Back all nuts off" not in card


def test_settings_far_over_the_target_are_marked_or_left_out(logbook):
    workshop.save(logbook, "owners/no-manual")  # its target is 462 N·m, with no limit
    calibration.check(logbook, "unmarked", {"turns": 15_000}, 5_400_000, adopt=True)
    page = render(logbook, "unmarked", [9_000_000])
    rows = [int(each) for each in re.findall(r"<th><b>(\d+)", page)]
    assert [each for each in rows if each > 462 * 1.1] == [600, 900]
    assert "600 N·m 30 % over the target" in words(page, "card")
    assert "900 N·m 95 % over the target" in words(page, "card")
    assert words(page, "card").count("over the target") == 2
