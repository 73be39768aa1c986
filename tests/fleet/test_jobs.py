"""Service records, and jobs that are put right afterwards."""

import csv
import html
import re
import shutil
import time
from pathlib import Path

import pytest
from openpyxl import load_workbook

from slipset.sim.board import SimBoard
from slipset.sim.mechanic import Work
from tests.fleet.dealer import Pc, at_a_clutch, sheet, write_models

LEFT, RIGHT, TILLER = "A/batwing left", "A/batwing right", "A/tiller"


@pytest.fixture(scope="module")
def after_a_service(tmp_path_factory):
    """The left wing has had a whole Service, and the tiller was found seized."""
    pc = Pc(write_models(tmp_path_factory.mktemp("dealer")) / "office")
    wings = (f"A,batwing,B1,{at},C6,600,800," for at in ("left", "right"))
    pc.take(*wings, "A,tiller,T1,,C6,600,800,", "B,rake,R1,,K92,500,,")
    pc("mechanics", "--add", "First")
    with SimBoard(pc.home / "wrench", load_cell=True) as board:
        pc("flash", "--port", board.port)
        assert at_a_clutch(board, by_eye=False).do("Service", Work(LEFT, 600)).status == "ready"
        mechanic = at_a_clutch(board, by_eye=False)
        mechanic.do("Free", Work(TILLER, 600, answers={"THE MARKS": "No", "DID IT TURN?": "No"}))
        pc("download", "--port", board.port)
    return pc


@pytest.fixture
def shop(after_a_service, folder):
    return Pc(shutil.copytree(after_a_service.home, folder / "shop"))


def first_job(pc, clutch):
    return pc("log", clutch)[0]["job"]


def record(pc, *words):
    """The page's words."""
    page = Path(pc("report", *words, "--force")["file"]).read_text("utf-8")
    return " ".join(html.unescape(re.sub(r"(?s)<style.*</style>|<[^>]*>", " ", page)).split())


def standing(pc, clutch):
    return pc.clutch(clutch)["status"], pc.clutch(clutch)["reasons"]


def test_a_record_says_who_did_what_with_which_wrench(shop):
    job = first_job(shop, LEFT)
    shop("job", job, "--order", "WO-7")
    shop("wrenches", "--name", "Van 1")
    said, check = record(shop, "--job", job), shop("log", LEFT)[-2]
    for words in (
        "Customer A Serial number B1 Work order WO-7",
        "Done by First",
        "Wrench Van 1 Last calibrated",
        "As found Not measured before the work.",
        f"As left Slipped at {check['slip_nm']:.0f} N·m",
        "Then corrected for about 600 N·m",
        "The load cell measured a first slip of",
        "READY",
        f"Next service by {shop.clutch(LEFT)['next_date']}",
    ):
        assert words in said


def test_an_implements_record_does_not_pass_over_the_clutch_that_was_left(shop):
    said = record(shop, "--implement", "B1")
    assert "READY" in said and "No work has been logged." in said and "UNKNOWN" in said


def test_an_old_record_gives_todays_status(shop):
    shop("record", LEFT, "seized")
    said = record(shop, "--job", first_job(shop, LEFT))
    assert "DO NOT USE" in said and "READY" not in said


def test_a_moved_visit_counts_for_the_right_clutch_alone(shop):
    job = first_job(shop, LEFT)
    listed = len(shop("log", LEFT))
    shop("job", job, "--visit", "--move", RIGHT)
    assert standing(shop, LEFT) == ("unknown", ["not_set"])
    assert standing(shop, RIGHT) == ("check_first", ["no_band"])
    assert shop("log", RIGHT)[-2]["state"] == "adopted"
    assert len(shop("log", RIGHT)) == listed
    assert "moved from A/batwing left" in shop.says("log", RIGHT)
    shop("job", job, "--visit", "--move", LEFT)
    assert [standing(shop, each)[0] for each in (LEFT, RIGHT)] == ["ready", "unknown"]


@pytest.mark.parametrize(("clutch", "status"), [(RIGHT, "check_first"), ("B/rake", "do_not_use")])
def test_a_set_by_another_clutchs_line_is_never_ready(shop, clutch, status):
    sets = [each["job"] for each in shop("log", LEFT) if each.get("procedure") == "set"]
    assert "more jobs" in shop.says("job", sets[0], "--move", clutch)
    assert standing(shop, clutch)[0] == status


def test_a_moved_visit_does_not_end_a_seizure_that_was_entered_after_its_download(shop):
    shop("record", RIGHT, "seized")
    shop("job", first_job(shop, LEFT), "--visit", "--move", RIGHT)
    assert standing(shop, RIGHT)[1][0] == "seized"


def test_a_seizure_goes_with_its_job(shop):
    assert standing(shop, TILLER)[1][0] == "seized"
    shop("job", first_job(shop, TILLER), "--visit", "--move", RIGHT)
    assert standing(shop, TILLER)[0] == "unknown" and standing(shop, RIGHT)[1][0] == "seized"


def test_a_void_job_stays_in_the_log_and_on_the_other_pc(shop, van):
    van.merge(shop)
    job, listed = first_job(shop, LEFT), len(shop("log", LEFT))
    shop("job", job, "--visit", "--void", "--note", "practice")
    assert "has been voided" in shop.refuses("report", "--job", job)
    shop.merge(van)
    van.merge(shop)
    assert van.view() == shop.view()
    assert standing(van, LEFT) == ("unknown", ["not_set"])
    assert len(van("log", LEFT)) == listed and van("log", LEFT)[0]["void"]
    van("job", job, "--visit", "--move", LEFT)
    assert standing(van, LEFT) == ("ready", [])


def test_a_void_reaches_the_wrench_and_is_not_undone_by_the_other_pc(shop, van):
    van.merge(shop)
    shop("job", first_job(shop, LEFT), "--visit", "--void")
    with SimBoard(shop.home / "wrench", load_cell=True) as board:
        for pc, command in ((shop, "flash"), (van, "download"), (shop, "download")):
            pc(command, "--port", board.port)
            assert standing(pc, LEFT)[0] != "ready"
    van.merge(shop)
    assert standing(shop, LEFT) == standing(van, LEFT) == ("unknown", ["not_set"])


@pytest.mark.parametrize("elsewhere", [["--move", TILLER], ["--void"]])
def test_a_check_that_two_pcs_give_to_different_clutches_clears_neither(shop, van, elsewhere):
    van.merge(shop)
    check = shop("log", LEFT)[-2]["job"]
    shop("job", check, "--move", RIGHT, "--note", "yoke cracked")
    van("job", check, *elsewhere, "--note", "guard missing")
    assert standing(shop, RIGHT)[0] == "ready"
    shop.merge(van)
    van.merge(shop)
    shop("conflicts", "--accept")
    assert shop.view() == van.view() and RIGHT in shop("conflicts")[0]["cause"]
    assert "ready" not in [each["status"] for each in shop("clutches")]
    assert van("job", check, "--move", RIGHT)["jobs"][0]["note"] == "guard missing\nyoke cracked"
    shop.merge(van)
    assert shop("conflicts") == [] and standing(shop, RIGHT)[0] == "ready"


@pytest.fixture
def an_hour_later(monkeypatch):
    """The simulated wrench's clock has run ahead of the PC's."""
    monkeypatch.setattr(time, "time", lambda later=time.time() + 3600: later)  # noqa: B008


def test_entries_that_are_made_within_a_second_keep_their_order(shop, an_hour_later):
    for work in ("seized", "freed"):
        shop("record", RIGHT, work)
    shop.check(RIGHT, 3.7, 600)
    said = shop.says("log", RIGHT).lower()
    assert said.index("seized") < said.index("freed") < said.rindex("check")


def test_a_later_seizure_is_not_how_it_was_found(shop, an_hour_later):
    shop("record", LEFT, "seized")
    assert "As found Seized" not in record(shop, "--job", first_job(shop, LEFT))
    assert "As found Seized" in record(shop, "--implement", "T1")


def test_a_record_says_whose_it_was_and_what_was_wanted_on_the_day(shop, an_hour_later):
    shop("sell", "B1", "B")
    shop.take("B,batwing,B1,left,C6,450,520,")
    said = record(shop, "--job", first_job(shop, "B/batwing left"))
    assert "its customer was A." in said and "had a target of 600 N·m and a limit of 800" in said


def test_names_and_notes_stay_text(shop, folder):
    markup, formula = "<script>'--</script>", "=1+1"
    job = first_job(shop, LEFT)
    shop("assign", LEFT, "--customer", formula, "--implement", markup, "--notes", markup)
    shop("assign", "batwing left", "--serial", markup, "--position", markup, "--name", markup)
    shop("job", job, "--order", markup, "--by", markup, "--note", markup)
    shop("wrenches", "--name", markup, "--calibrated", "2020-01-01", "--note", markup)
    shop.check(markup, 1.5, 600, "--note", formula)
    for words in (["--job", job], [], ["--customer", formula]):
        page = Path(shop("report", *words)["file"]).read_text("utf-8")
        assert "<script>" not in page and "&lt;script&gt;" in page
    for name in ("log.csv", "log.xlsx"):
        shop("export", name, "--customer", formula)
    rows = csv.reader(Path("log.csv").read_text("utf-8-sig").splitlines())
    cells = {cell for row in rows for cell in row}
    assert f"'{formula}/{markup}" in cells and not any(cell.startswith("=") for cell in cells)
    cells = [cell for each in load_workbook("log.xlsx") for row in each for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}
    assert shop("import", "log.csv")["imported"] == 0
    shop("import", sheet(folder, f"'{formula},rake,9,,K92,500,,'{formula}"), "--clutches")
    assert shop.clutch(f"{formula}/rake")["notes"] == formula
