"""A fleet on the wrench: its lists, its room, and one wrench between two PCs."""

import pytest

from slipcore.clutch import MAX_CLUTCHES
from slipset.sim.mechanic import Work
from tests.fleet.dealer import at_a_clutch, plain_wrench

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
def test_the_other_pcs_flash_does_not_undo_a_lowered_figure(office, van, board, lowered):
    office.take("A,mower,1,,C6,600,800,")
    van.merge(office)
    office.take(f"A,mower,1,,C6,{lowered},")
    office("flash")
    assert "Another PC may have lowered it" in van.says("flash", exit_code=2)
    van.merge(office)
    assert van("flash")["clutches"][0]["action"] == "unchanged"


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
