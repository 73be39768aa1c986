"""Customers, and what saving a file or a sheet may not do unasked."""

from datetime import date, timedelta
from pathlib import Path

import pytest

from tests.fleet.dealer import LEFT, SHEET, design_file, sheet

MOWER = """name = "mower"
{who}
kind = "clamp"
nuts = {nuts}
[[machines]]
name = "{machine}"
target = "{target} Nm"
{limit}
"""


def mower(who="", nuts=6, machine="mower", target=600, limit=700, file="clutch.toml"):
    limit = f'limit = "{limit} Nm"' if limit else ""
    text = MOWER.format(who=who, nuts=nuts, machine=machine, target=target, limit=limit)
    return design_file(text, file)


def test_a_second_customers_mower_leaves_the_first_alone(office):
    office("calibrate", mower('customer = "A"'))
    assert office.check("mower", 2, 900)["status"] == "do_not_use"
    first = office.clutch("A/mower")
    office("calibrate", mower('customer = "B"', target=900, limit=1100))
    assert office.clutch("A/mower") == first
    assert (office.clutch("B/mower")["status"], office("log", "B/mower")) == ("unknown", [])
    assert '"A/mower", "B/mower"' in office.refuses("check", "mower", "--slip", "600Nm")
    assert len(office("log", "mower", "--customer", "a")) == 1


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"limit": 900}, "raises the limit"),
        ({"limit": None}, "drops the limit"),
        ({"machine": "baler"}, "drops the machine"),
        ({"who": 'serial = "2"'}, "Its serial is"),
        ({"target": 650, "file": "other.toml"}, "raises the target"),
        ({"nuts": 8, "file": "other.toml"}, "changes its working parts"),
    ],
)
def test_a_file_that_takes_something_away_needs_a_flag(office, change, said):
    office("calibrate", mower('serial = "1"'))
    before = office.clutch("mower")
    assert said in office.refuses("calibrate", mower(**change))
    office("calibrate", mower(**change), "--replace")
    assert office.clutch("mower") != before


def test_an_added_machine_that_would_overload_the_first_is_warned_of(office):
    office("calibrate", mower())
    text = Path(mower()).read_text("utf-8") + '[[machines]]\nname = "baler"\ntarget = "900 Nm"\n'
    assert 'adds the machine "baler", whose target is' in office.says(
        "calibrate", design_file(text)
    )


def test_two_spellings_of_one_implement_are_warned_of(office):
    rows = "A,batwing,S1,left,K92,600,,", "A,batwing.,S1,right,K92,600,,"
    assert "spell its name alike" in office.says("import", sheet(Path(), *rows), "--clutches")


def test_a_known_serial_number_under_a_new_name_is_warned_of(office):
    office.take("A,mower,S1,,K92,600,800,")
    said = office.says("import", sheet(Path(), "A,topper,S1,,K92,900,,"), "--clutches")
    assert "its status and limit are still with that one" in said


@pytest.mark.parametrize("change", [{"limit": 650}, {"target": 500}, {"target": 650}, {"nuts": 8}])
def test_an_edit_of_its_own_file_that_drops_nothing_needs_none(office, change):
    office("calibrate", mower())
    before = office.clutch("mower")
    office("calibrate", mower(**change))
    assert office.clutch("mower") != before


def test_a_clutch_with_no_customer_is_not_taken_for_a_customers(office):
    office("calibrate", mower())
    office.check("mower", 1.5, 600)
    assert "--another" in office.refuses("calibrate", mower('customer = "A"'))
    office("calibrate", mower('customer = "A"'), "--another")
    office("calibrate", mower('customer = "B"'), "--replace")
    statuses = {each["clutch"]: each["status"] for each in office("clutches")}
    assert statuses == {"A/mower": "unknown", "B/mower": "ready"}
    assert len(office("log", "B/mower")) == 1
    assert "No customer is given" in office.refuses("calibrate", mower())


def test_a_sold_implement_keeps_its_history_and_does_not_come_back(office):
    office("import", SHEET, "--clutches")
    office("record", LEFT, "seized")
    assert len(office("sell", "BW-1041", "Low Meadow")["clutches"]) == 3
    assert office.clutch("Low Meadow/batwing left wing")["reasons"][0] == "seized"
    assert len(office("log", "--customer", "Low Meadow")) == 1
    assert "from Hill Farm to Low Meadow" in office.says("implements", "BW-1041")
    assert "was sold" in office.refuses("import", SHEET, "--clutches")
    assert "Another clutch" in office.refuses("sell", "M-220", "Low Meadow")


def test_a_clutch_that_goes_to_another_implement_is_warned_of(office):
    office("import", SHEET, "--clutches")
    assert "still those of the mower" in office.says(
        "assign", "Hill Farm/mower", "--implement", "baler"
    )


def test_storage_hides_all_but_what_must_not_be_used(office):
    office("import", SHEET, "--clutches")
    office("record", LEFT, "seized")
    office("store", "BW-1041")
    listed = {each["clutch"] for each in office("due", "--customer", "Hill Farm")}
    assert listed == {LEFT, "Hill Farm/mower"}
    office("store", "BW-1041", "--undo")
    assert len({each["clutch"] for each in office("due", "--customer", "Hill Farm")}) == 4


def test_a_retired_implement_stays_retired_when_its_sheet_is_read_again(office):
    office("import", SHEET, "--clutches")
    office("retire", "BW-1041", "--implement")
    assert office("import", SHEET, "--clutches")["unchanged"] == 6
    assert len(office("clutches")) == 3
    office("retire", "BW-1041", "--implement", "--undo")
    assert len(office("clutches")) == 6


def test_the_file_that_the_logbook_gives_back_saves_the_same_clutch(office, van):
    office("import", SHEET, "--clutches")
    office("rename", "Hill Farm/mower", "topper")
    office("sell", "M-220", "Low Meadow")
    office("design-file", "topper", "-o", "back.toml")
    van("calibrate", "back.toml")
    given, own = van.clutch("Low Meadow/topper"), office.clutch("Low Meadow/topper")
    assert given | {"history": 0, "revision": 0} == own | {"history": 0, "revision": 0}
    assert office("calibrate", "back.toml", "--new-linings")["new_history"] == "new_linings"
    assert "already exists" in office.refuses("design-file", "topper", "-o", "back.toml")


def test_a_correction_of_a_model_reaches_all_its_clutches_and_no_other(office):
    office.take("A,mower,1,,FD2,700,900,", "B,mower,2,,FD2,800,1000,", "B,tiller,3,,K92,500,,")

    def length(name):
        return office("setting", name, "800Nm")["spring_length_mm"]

    before, model = length("A/mower"), Path("FD2.toml")
    original = model.read_text("utf-8")
    model.write_text(original.replace("1000 Nm", "1200 Nm"), "utf-8")
    assert office("calibrate", model)["corrected"] == ["A/mower", "B/mower"]
    assert length("A/mower") == length("B/mower") != before
    assert [office.figures(each) for each in ("A/mower", "B/mower")] == [(700, 900), (800, 1000)]
    assert "before a correction" in office.refuses("calibrate", design_file(original))


def test_due_gives_the_next_dates_and_the_longest_wait_first(office):
    office.take(*(f"A,m{each},,,K92,600,," for each in range(4)))
    for name, days in (("m0", 40), ("m1", 50), ("m2", 27), ("m3", 1)):
        office.check(name, 1.5, 600, "--date", _days_ago(days), "--machine", name)
    assert [each["clutch"] for each in office("due")] == ["A/m1", "A/m0"]
    soon = office("due", "--within", 7)[-1]
    assert (soon["clutch"], soon["next_date"]) == ("A/m2", _days_ago(-3))


def test_a_clutch_that_must_not_be_used_is_given_no_date_to_wait_for(office):
    office.take("A,mower,1,,K92,600,,")
    office.check("mower", 1.5, 900)
    assert office.clutch("A/mower")["next_date"] is None
    assert office.says("implements").endswith("DO NOT USE now")
    assert ">now</td>" in Path(office("report")["file"]).read_text("utf-8")


def _days_ago(days):
    return str(date.today() - timedelta(days))
