"""Fleet sheets, as workshops keep them."""

import csv

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from tests.fleet.dealer import HEADINGS, SHEET, Pc, sheet

PLAIN = SHEET.read_text("utf-8")


def test_a_dry_run_stores_nothing_and_a_second_import_changes_nothing(office):
    empty = office.view()
    foreseen = office("import", SHEET, "--clutches", "--dry-run")
    assert office.view() == empty
    assert office("import", SHEET, "--clutches")["clutches"] == foreseen["clutches"]
    stored = office.view()
    assert office("import", SHEET, "--clutches")["unchanged"] == 6
    assert office.view() == stored


@pytest.mark.parametrize(
    "written",
    [
        PLAIN.replace(",", ";").replace("\n", "\r\n").encode("utf-8-sig"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        ("Our customers' clutches\n\n" + PLAIN.replace("\nLow", "\n,,,,,,,\nLow")).encode(),
        PLAIN.replace(HEADINGS, HEADINGS.upper().replace("NM", "Nm")).encode(),
        PLAIN.replace(
            HEADINGS, "Kunde,Gerät,Seriennummer,Einbauort,Modell,Soll (Nm),Grenze (Nm),Notiz"
        ).encode("cp1252"),
        PLAIN.replace("K92", " k92 ").replace("\nHill Farm,mower", "\nhill  farm,mower").encode(),
    ],
    ids=["semicolons", "utf-16", "title", "capitals", "german", "spacing"],
)
def test_an_ordinary_variation_gives_the_same_fleet(office, van, folder, written):
    office("import", SHEET, "--clutches")
    (folder / "other.csv").write_bytes(written)
    van("import", "other.csv", "--clutches")
    assert van("clutches") == office("clutches")


def test_a_workbook_with_a_customer_written_once_is_filled_down(office, van):
    book = Workbook()
    for number, row in enumerate(csv.reader(PLAIN.splitlines())):
        cells = [int(each) if each.isdigit() else each or None for each in row]
        blank = {2: 3, 3: 3, 4: 1, 6: 1}.get(number, 0)
        book.active.append([None] * blank + cells[blank:])
    book.save("fleet.xlsx")
    office("import", SHEET, "--clutches")
    van("import", "fleet.xlsx", "--clutches", "--fill-down")
    assert van("clutches") == office("clutches")


def test_every_bad_row_is_named_and_nothing_is_stored(office, folder):
    rows = {
        "A,mower,1,,K92,600,700,": "",
        "A,tiller,2,,K29,600,700,": 'no model named "K29"',
        "A,baler,3,,K92,six hundred,,": 'Its target "six hundred"',
        "A,rake,1.23E+11,,K92,600,,": "rounded by the spreadsheet",
        "A,topper,5,,K92,,700,": "no target",
        "a,Mower,1,,K92,500,700,": "row 2 too",
    }
    said = office.refuses("import", sheet(folder, *rows), "--clutches")
    assert [each for each in rows.values() if each not in said] == []


def test_an_old_sheet_does_not_raise_a_limit_again(office, folder):
    office.take("A,mower,1,,K92,600,800,")
    office.take("A,mower,1,,K92,500,600,")
    old = sheet(folder, "A,mower,1,,K92,600,800,")
    assert "raises the limit" in office.refuses("import", old, "--clutches")


def test_an_empty_cell_leaves_what_the_logbook_has(office):
    for figures, expected in (("600,800", (600, 800)), ("500,", (500, 800)), (",700", (500, 700))):
        office.take(f"A,mower,1,,K92,{figures},")
        assert office.figures("A/mower") == expected


def test_a_note_is_never_dropped_in_silence(office):
    office.take("A,mower,1,,K92,600,,guard bent")
    office("assign", "mower", "--notes", "yoke cracked")
    office.take("A,mower,1,,K92,600,,guard bent")
    assert office.clutch("A/mower")["notes"] == "yoke cracked"
    assert "yoke cracked" in office.take("A,mower,1,,K92,600,,mended")["warnings"][0]


def test_a_longer_service_interval_is_warned_of(office, folder):
    for days in (7, 300):
        path = sheet(folder, f"mower,K92,{days} days", headings="name,model,service interval")
        warnings = office("import", path, "--clutches")["warnings"]
    assert "from 7 to 300 days" in warnings[0]


def test_another_serial_number_is_a_correction_or_a_second_implement(office, folder):
    office.take("A,mower,1,,K92,600,,")
    assert "Its serial is" in office.refuses(
        "import", sheet(folder, "A,mower,2,,K92,600,,"), "--clutches"
    )
    assert office.take("A,mower,2,,K92,600,,", flags=["--replace"])["updated"] == 1
    assert office.take("A,mower,3,,K92,600,,", flags=["--another"])["imported"] == 1
    assert office.take("A,mower,2,,K92,600,,", "A,mower,3,,K92,600,,")["unchanged"] == 2


TEXT = st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=12)


@settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.tuples(TEXT, TEXT, TEXT), min_size=1, max_size=3))
def test_any_text_is_kept_or_refused_with_a_reason(folder, tmp_path_factory, rows):
    pc = Pc(tmp_path_factory.mktemp("pc"))
    with open("any.csv", "w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_ALL)
        writer.writerow(["customer", "implement", "model", "notes"])
        writer.writerows([f"c{who}", f"i{what}", "K92", f"n{note}"] for who, what, note in rows)
    done = pc.run("import", "any.csv", "--clutches", exit_code=None)
    notes = sorted(each["notes"] for each in pc("clutches"))
    assert (done.exit_code, notes) in [(0, sorted(f"n{note}" for *_, note in rows)), (2, [])]
