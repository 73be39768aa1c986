"""A fleet on the wrench: its lists, its room, and one wrench between two PCs."""

import shutil
import time
from pathlib import Path

import pytest

from slipcore.clutch import MAX_CLUTCHES
from slipset.sim.mechanic import Work
from tests.fleet.dealer import Pc, at_a_clutch, plain_wrench
from tests.logbook.scenes import DAY

BATWING = [f"A,batwing,B1,{at},C6,600,800," for at in ("left", "centre", "right")]


@pytest.fixture
def board(monkeypatch):
    with plain_wrench() as board:
        monkeypatch.setenv("SLIPSET_PORT", board.port)
        yield board


def held(pc):
    return sorted(each["name"] for each in pc("status")["clutches"])


def test_a_batwing_is_one_row_and_each_of_its_clutches_is_offered_once(office, board):
    office.take(*BATWING, "B,mower,M1,,C6,600,800,")
    office("mechanics", "--add", "First", "--add", "Second")
    office("flash")
    mechanic = at_a_clutch(board)
    answers = {"WHO ARE YOU?": "Second", "NEXT CLUTCH?": "Yes"}
    work = mechanic.do("Free", Work("A/batwing left", 600, answers=answers))
    assert [row.strip() for row in work.saw("WHICH CLUTCH?")[0].rows[:2]] == [
        "?A/batwing>",
        "?B/mower",
    ]
    assert (len(work.saw("WHO ARE YOU?")), len(work.saw("NEXT CLUTCH?"))) == (1, 2)
    office("download")
    freed = [each for each in office("log") if each["procedure"] == "free"]
    assert sorted(each["clutch"].split()[-1] for each in freed) == ["centre", "left", "right"]
    assert {each["by"] for each in office("job", *(each["job"] for each in freed))["jobs"]} == {
        "Second"
    }


def test_an_implement_has_the_mark_of_its_worst_clutch(office, board):
    office.take(*BATWING)
    office("record", "batwing right", "seized")
    office("flash")
    mechanic = at_a_clutch(board)
    mechanic.clear_warnings()
    mechanic.hands.pick("Service")
    assert mechanic.hands.look().selected == "!A/batwing>"


def test_flash_makes_room_and_loses_nothing(office, board):
    office.take(*(f"{who},m{number},,,C6,600,800," for who in "AB" for number in range(20)))
    office("flash", "--customer", "A")
    mechanic = at_a_clutch(board)
    mechanic.do("Set", Work("A/m19", 600))
    mechanic.watch = lambda view: view.nut == 2
    mechanic.do("Set", Work("A/m9", 600))
    board.reboot()
    flashed = office("flash", "--customer", "B")
    assert (len(flashed["removed"]), len(held(office))) == (8, MAX_CLUTCHES)
    assert "A/m9" in held(office) and office.clutch("A/m9")["reasons"][0] == "unfinished"
    assert [each["verdict"] for each in office("log", "A/m19")] == ["ok"]
    assert len(office("flash")["no_room"]) == 8


def test_flash_due_takes_only_what_is_due(office, board):
    office.take(*BATWING)
    office.check("batwing left", 3.7, 600)
    assert office.clutch("A/batwing left")["status"] == "ready"
    assert len(office("flash", "--due")["clutches"]) == 2
    assert len(office("flash", "--due", "--within", 40)["clutches"]) == 3


@pytest.mark.parametrize("lowered", ["500,800", "600,700"])
@pytest.mark.parametrize("command", ["flash", "download"])
def test_a_wrench_carries_a_lowered_figure_to_the_other_pc(office, van, board, lowered, command):
    office.take("A,mower,1,,C6,600,800,")
    van.merge(office)
    office.take(f"A,mower,1,,C6,{lowered},")
    office("flash")
    assert "the wrench has lower figures" in van.says(command)
    assert van.figures("A/mower") == office.figures("A/mower")
    assert office("flash")["clutches"][0]["action"] == "unchanged"
    van.merge(office)
    assert van("conflicts") == [] and van.figures("A/mower") == office.figures("A/mower")


@pytest.mark.parametrize("has_met_it", [False, True])
def test_a_figure_that_is_lowered_again_is_not_taken_for_an_old_one(office, van, board, has_met_it):
    office.take("A,mower,1,,C6,500,550,")
    office.take("A,mower,1,,C6,600,800,", flags=["--replace"])
    van.merge(office)
    if has_met_it:
        van("flash")
    office.take("A,mower,1,,C6,500,550,")
    office("flash")
    van("flash")
    assert van.figures("A/mower") == (500, 550)


def test_a_pc_may_raise_a_figure_that_it_had_flashed_itself(office, board):
    office.take("A,mower,1,,C6,500,700,")
    office("flash")
    office.take("A,mower,1,,C6,600,800,", flags=["--replace"])
    office("download")
    office("flash", "--replace")
    assert office.figures("A/mower") == (600, 800)


def test_a_pc_that_has_only_met_the_wrench_keeps_two_customers_apart(office, van, board):
    office.take(
        "Green Hill Farm,rotary mower,1,,C6,600,,", "Low Hill Farm,rotary mower,2,,C6,700,,"
    )
    office("flash")
    van("download")
    names = [each["clutch"] for each in office("clutches")]
    assert [each["clutch"] for each in van("clutches")] == names
    van.merge(office)
    assert van("clutches") == office("clutches") and van("conflicts") == []


def test_the_wrench_draws_the_line_that_its_siblings_give(office, board):
    office.take(*(f"A,m{each},,,K92,600,," for each in range(4)))
    for number, slip_nm in enumerate((590, 610, 600)):
        office.check(f"m{number}", 1.5, slip_nm)
    office("flash", "m3")
    mechanic = at_a_clutch(board)
    assert mechanic.do("Set", Work("A/m3", 600)).status == "check_first"
    office("download")
    assert office.clutch("A/m3")["reasons"] == ["no_band"]
    (job,) = office("log", "m3")
    expected = office("setting", "m3", "600Nm")
    assert mechanic.clutch.turns[1] == pytest.approx(expected["turns"], abs=0.1)
    assert job["high_nm"] == pytest.approx(expected["high_nm"], rel=0.05)


def test_a_wrench_that_another_pc_has_refilled_asks_for_a_merge(office, van, board):
    office.take("A,mower,1,,C6,600,,", "B,mower,2,,C6,600,,")
    van.merge(office)
    assert "merge" not in office.says("flash", "A/mower")
    van("record", "A/mower", "seized")
    van("flash", "B/mower", "--remove", "A/mower")
    assert "`slipset merge` its backup" in office.says("download")


def test_a_join_does_not_end_a_seizure_that_was_entered_after_the_download(office, board):
    office.take("A,tiller,1,,C6,600,800,")
    board.skip(600)
    mechanic = at_a_clutch(board)
    assert mechanic.do("New clutch", Work("", 600)).status == "ready"
    (tag,) = office("download")["new_clutches"]
    office("record", "A/tiller", "seized")
    assert "slipset join" in office.says(
        "assign", tag, "--customer", "A", "--implement", "tiller", "--serial", "1"
    )
    assert office("join", tag, "A/tiller")["reasons"][0] == "seized"


def test_a_clutch_that_two_pcs_join_to_different_clutches_clears_neither(office, van, board):
    office.take("A,tiller,1,,C6,600,800,", "B,rake,2,,C6,600,800,")
    van.merge(office)
    assert at_a_clutch(board).do("New clutch", Work("", 600)).status == "ready"
    for pc, clutch in ((office, "A/tiller"), (van, "B/rake")):
        (tag,) = pc("download")["new_clutches"]
        pc("join", tag, clutch)
    office_alone = Pc(shutil.copytree(office.home, office.home.parent / "alone"))
    office.merge(van)
    van.merge(office_alone)
    assert office.view() == van.view()
    assert [each["clutch"] for each in office("clutches")] == ["A/tiller", "B/rake"]
    assert "ready" not in [each["status"] for each in office("clutches")]
    assert "Check both with a lever" in " ".join(each["cause"] for each in van("conflicts"))


@pytest.mark.parametrize("clock", ["slow", "lost"])
def test_a_seizure_goes_with_its_job_whatever_the_wrenchs_clock_said(office, board, clock):
    office.take("A,tiller,1,,C6,600,800,", "A,mower,2,,C6,600,800,")
    for clutch in ("tiller", "mower"):
        assert office.check(clutch, 3.7, 600)["status"] == "ready"
    office("flash")
    if clock == "slow":
        board.skip(-3 * DAY)
    else:
        board.lose_time()
        board.reboot()
    answers = {"THE MARKS": "No", "DID IT TURN?": "No"}
    at_a_clutch(board).do("Free", Work("A/tiller", 600, answers=answers))
    office("download")
    (job,) = (each["job"] for each in office("log", "tiller") if each.get("procedure") == "free")
    office("job", job, "--visit", "--move", "mower")
    assert office.clutch("A/mower")["reasons"][0] == "seized"


def test_a_record_says_that_the_wrenchs_clock_was_wrong(office, board):
    office.take("A,tiller,1,,C6,600,800,")
    office("flash")
    office.check("tiller", 3.7, 610, "--date", "yesterday")
    board.skip(-3 * DAY)
    at_a_clutch(board).do("Set", Work("A/tiller", 600))
    office("download")
    page = Path(office("report", "--implement", "tiller")["file"]).read_text("utf-8")
    assert "clock was wrong" in page and "Slipped at 610" not in page


@pytest.mark.parametrize("job", ["New clutch", "Service"])
@pytest.mark.parametrize("ahead_s", [0, 3000])
def test_a_fast_clock_does_not_end_the_other_pcs_later_seizure(office, van, board, job, ahead_s):
    office.take("A,mower,1,,C6,600,800,")
    van.merge(office)
    office("flash")
    board.skip(ahead_s)
    at_a_clutch(board).do(job, Work("A/mower" if job == "Service" else "", 600))
    for tag in office("download")["new_clutches"]:
        office("join", tag, "mower")
    assert office.clutch("A/mower")["status"] == "ready"
    van("record", "mower", "seized")
    office.merge(van)
    van.merge(office)
    assert office.view() == van.view() and van.clutch("A/mower")["reasons"][0] == "seized"


def test_a_slow_clock_does_not_hide_a_seizure_behind_an_earlier_check(office, van, board):
    office.take("A,mower,1,,C6,600,800,")
    office.check("mower", 3.7, 600, "--date", "yesterday")
    van.merge(office)
    office("flash")
    van.check("mower", 3.7, 600)
    board.skip(-3 * DAY)
    answers = {"THE MARKS": "No", "DID IT TURN?": "No"}
    at_a_clutch(board).do("Free", Work("A/mower", 600, answers=answers))
    office("download")
    van.merge(office)
    assert van.clutch("A/mower")["reasons"][0] == "seized"


def test_a_join_does_not_end_the_other_pcs_seizure_from_just_before_the_download(
    office, van, board, monkeypatch
):
    office.take("A,mower,1,,C6,600,800,")
    van.merge(office)
    office("flash")
    board.skip(1800)
    at_a_clutch(board).do("New clutch", Work("", 600))
    van("record", "mower", "seized")
    monkeypatch.setattr(time, "time", lambda later=time.time() + 20: later)  # noqa: B008
    (tag,) = office("download")["new_clutches"]
    office("join", tag, "mower")
    office.merge(van)
    assert office.clutch("A/mower")["reasons"][0] == "seized"


def test_a_visit_from_a_fast_wrench_keeps_its_order_when_it_is_moved(office, board):
    office.take("A,mower,1,,C6,600,800,", "A,tiller,2,,C6,600,800,")
    office("flash")
    board.skip(4 * 3600)
    at_a_clutch(board).do("Service", Work("A/tiller", 600))
    office("download")
    office("job", 1, "--visit", "--move", "mower")
    assert office.clutch("A/mower")["reasons"] in ([], ["no_band"])
