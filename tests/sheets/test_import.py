import time
from datetime import date, datetime

import openpyxl
import pytest

from slipset import calibration
from tests.report.workshop import EXAMPLES, save

HEADER = "date,clutch,nut torque (Nm),slip torque (Nm),note\n"
ROWS = "2025-03-14,Mulčovač,5.97,612,Žofie\n" * 2 + "2025-04-02,reference,3,880.5,\n"


def test_the_example_is_logged_and_not_adopted(run, logbook):
    before = logbook.clutch("reference").clutch.revision
    result = run((EXAMPLES / "checks.csv").read_bytes())
    assert result["imported"] == 3
    assert [each["slip_nm"] for each in result["measurements"]] == [628, 598.2056, 571]
    assert {(each["state"], each["verdict"]) for each in result["measurements"]} == {
        ("logged", "pass")
    }
    assert logbook.clutch("reference").clutch.revision == before


@pytest.mark.parametrize(
    ("headings", "cells"), [("flats", "9"), ("turns,flats", "1,3"), ("turns,flats", "1.5,")]
)
def test_a_column_of_flats(run, headings, cells):
    text = f"date,clutch,{headings},slip torque (Nm)\n2025-03-14,reference,{cells},600\n"
    (check,) = run(text)["measurements"]
    assert check["turns"] == 1.5


def test_a_cell_that_may_be_two_figures_is_refused_unless_the_file_has_decimal_commas(run):
    head = "date,clutch,turns,flats,force (kg),lever (m)\n2025-03-14,reference,"
    for cells, why in (('1.5,,"29,33",2', "or two pulls"), ("1.5,9,30,2", "given twice")):
        assert why in run(head + cells).stderr
    (check,) = run(head + '"1,5",,"29,33",2')["measurements"]
    assert check["slip_nm"] == pytest.approx(575.3, abs=0.1)


@pytest.mark.parametrize(
    ("heading", "cells", "finding"),
    [
        ("note", "30,did not slip", "said_held"),
        ("result", "30,would not slip", "said_held"),
        ("Slipped?", "30,no", "said_held"),
        ("note", "30/30/held,", "would_not_slip"),
        ("Slipped?", "30,yes", None),
        ("result", "30,no", None),
    ],
)
def test_a_row_that_says_it_held(run, heading, cells, finding):
    head = f"date,clutch,turns,lever (m),force (kg),{heading}\n"
    (check,) = run(f"{head}2025-03-14,reference,1.5,2,{cells}")["measurements"]
    assert check["findings"] == ([finding] if finding else [])


def test_a_file_saved_again_adds_nothing_but_identical_rows_are_two(run, logbook, tmp_path):
    assert run(HEADER + ROWS)["imported"] == 3
    book = openpyxl.Workbook()
    book.active.append(HEADER.strip().split(","))
    book.active.append([datetime(2025, 4, 2), "REFERENCE", 3, 880.5])
    for _ in range(2):
        book.active.append([datetime(2025, 3, 14), "mulčovač", 5.97, 612, "edited"])
    book.save(tmp_path / "again.xlsx")
    european = (HEADER + ROWS).replace(",", ";").replace(".", ",").replace("2025-03-14", "14.3.25")
    for again in (
        HEADER + ROWS,
        (HEADER + ROWS).encode("utf-16"),
        european.encode("cp1250"),
        (tmp_path / "again.xlsx").read_bytes(),
    ):
        result = run(again)
        assert (result["imported"], result["duplicates"]) == (0, 3)
    logbook.rename("Mulčovač", "mulcher")
    assert (
        run((HEADER + ROWS + ROWS[: ROWS.index("\n")]).replace("Mulčovač", "mulcher"))["imported"]
        == 1
    )


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="the time zone cannot be changed")
def test_a_day_stays_that_day_in_any_time_zone(run, monkeypatch):
    text = HEADER + "2025-01-14,reference,6,600,\n2025-01-15 09:00,reference,6,600,\n"
    try:
        monkeypatch.setenv("TZ", "NZDT-13")
        time.tzset()
        times = [each["time"] for each in run(text)["measurements"]]
        assert times == ["2025-01-13T23:00:00Z", "2025-01-14T20:00:00Z"]
        monkeypatch.setenv("TZ", "EST5")
        time.tzset()
        assert run(text)["imported"] == 0
    finally:
        monkeypatch.undo()
        time.tzset()


def test_every_bad_row_is_named_and_nothing_is_stored(run, logbook):
    bad = {
        "2025-03-14,referense,6,600": 'Did you mean "reference"',
        "2025-13-14,reference,6,600": "cannot be read as a date",
        "2025-03-14,reference,6,3501 lbs": "ambiguous",
        "2025-03-14,reference,6,-600": "not between",
        "2025-03-14,reference,,600": "needs the one setting",
        "2025-03-14,reference,600,6": "far outside",
        "2025-03-14,reference,6,": "no slip torque",
        "2025-03-14,,6,600": "no clutch",
        "2025-03-14,reference,6,1.234": "could mean 1234 or 1.2340",
        "03/04/2025,reference,6,600": "--day-first",
        "2925-03-14,reference,6,600": "in the future",
        "9999-12-31,reference,6,600": "in the future",
        "0001-01-01,reference,6,600": "too long ago",
        "2025-03-14,reference,5,97,612,": "more cells",
    }
    result = run(HEADER + "2025-03-14,reference,6,600\n" + "\n".join(bad))
    assert result.exit_code == 2
    assert f"{len(bad)} bad rows" in result.stderr
    lines = result.stderr.splitlines()[1:-1]
    for number, (line, cause) in enumerate(zip(lines, bad.values(), strict=True), 3):
        assert line.startswith(f"  Row {number}")
        assert cause in line
    assert list(logbook.measurements()) == []


def test_flags_settle_what_is_in_doubt(run):
    text = HEADER.replace(",", ";") + "03/04/2025;reference;1;1.105;Даде\n"
    options = ("--month-first", "--decimal", "comma", "--encoding", "cp1251")
    (check,) = run(text.encode("cp1251"), *options)["measurements"]
    assert (check["time"][:10], check["slip_nm"], check["note"]) == ("2025-03-04", 1105, "Даде")


def test_a_dry_run_says_the_same_and_stores_nothing(run, logbook):
    dry = run(HEADER + ROWS, "--dry-run")
    assert list(logbook.measurements()) == []
    assert dry | {"dry_run": False} == run(HEADER + ROWS)


def test_every_kind_of_setting_and_a_lever(run, logbook):
    for example in ("tiller", "hydraulic", "shear"):
        save(logbook, example)
    result = run(
        "Date;Clutch;Setting;Slip;Force;Lever (ft)\n"
        "1 May 2025;tiller;1¾ turns;660 ft-lbs\n"
        "1 May 2025;hydraulic;600 psi;;45 lbf;10\n"
        "1 May 2025;shear;;90 daNm\n"
    )
    tiller, hydraulic, shear = result["measurements"]
    assert (tiller["turns"], tiller["slip_nm"], tiller["expected_nm"]) == (1.75, 894.8398, 900)
    assert (hydraulic["pressure_bar"], hydraulic["slip_nm"]) == (41.3685, 610.1181)
    assert shear["slip_nm"] == 900
    clash = run("date,clutch,slip (Nm),force (N),lever (m)\n2025-05-01,shear,900,400,2\n")
    assert "force and lever give 800" in clash.stderr


def test_a_check_is_judged_by_the_line_of_its_day(run, logbook):
    calibration.recalibrate(logbook, "reference", {"nut_torque": 132_000})
    result = run(HEADER + f"2025-03-14,reference,6.6,600\n{date.today()},reference,6.6,600\n")
    assert [round(each["expected_nm"]) for each in result["measurements"]] == [537, 600]


def test_one_days_checks_keep_their_order(run, logbook):
    slips = [900, 800, 700, 650, 600]
    run(HEADER + "".join(f"2025-03-14,reference,5.97,{slip}\n" for slip in slips))
    assert [each.measurement.slip // 10_000 for each in logbook.measurements()] == slips


def test_a_workshops_own_state_column_adopts_nothing(run):
    text = "date,clutch,turns,slip (Nm),state,id\n2025-03-14,reference,1.2,640,adopted,7\n"
    assert run(text)["measurements"][0]["state"] == "logged"


def test_every_sheet_of_a_workbook_is_read(run, tmp_path):
    book = openpyxl.Workbook()
    for year in (2024, 2025):
        sheet = book.create_sheet(str(year))
        sheet.append(HEADER.strip().split(","))
        sheet.append([datetime(year, 3, 14), "reference", 6, 600])
    book.save(tmp_path / "years.xlsx")
    assert run((tmp_path / "years.xlsx").read_bytes())["imported"] == 2
    sheet["D2"] = "#N/A"
    book.save(tmp_path / "years.xlsx")
    assert 'Sheet "2025", row 2, slip torque' in run((tmp_path / "years.xlsx").read_bytes()).stderr


def test_a_missing_column_is_named(run):
    assert "no column for the slip torque" in run("date,clutch,torque (Nm)\n").stderr
