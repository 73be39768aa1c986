"""A dealer's season: 80 clutches from one sheet, two wrenches and two PCs."""

from collections import Counter

from slipset.sim.mechanic import Work
from tests.fleet.dealer import at_a_clutch, plain_wrench


def rows():
    """25 customers have a mower each. Ten of them have a batwing, and all have a tiller."""
    for number in range(25):
        yield f"F{number},mower,M{number},,C6,600,800,"
        yield f"F{number},tiller,T{number},,K92,500,650,"
        for at in ("left", "centre", "right") if number < 10 else ():
            yield f"F{number},bat,B{number},{at},C6,600,800,"


def test_a_season(office, van):
    assert office.take(*rows())["imported"] == 80
    office("mechanics", "--add", "First", "--add", "Second")
    van.merge(office)
    with plain_wrench(seed=1, load_cell=True) as one, plain_wrench(seed=2, load_cell=True) as two:
        # Spring: each PC loads its own wrench.
        assert len(office("flash", "--due", "--port", one.port)["no_room"]) == 48
        van("flash", "--customer", "F9", "--port", two.port)
        office("wrenches", "--name", "Bench")
        van("wrenches", "--name", "Van")
        second = {"WHO ARE YOU?": "Second"}
        assert at_a_clutch(one).do("Service", Work("F0/bat left", 600)).status == "ready"
        at_a_clutch(one).do("Set", Work("F1/mower", 600))
        assert (
            at_a_clutch(two).do("Service", Work("F9/mower", 600, answers=second)).status == "ready"
        )
        seized = second | {"THE MARKS": "No", "DID IT TURN?": "No"}
        assert (
            at_a_clutch(two).do("Free", Work("F9/bat right", answers=seized)).status == "do_not_use"
        )
        office("download", "--port", one.port)
        van("download", "--port", two.port)

        # Summer: the paperwork, and work by hand.
        office(
            "job", office("log", "F1/mower")[0]["job"], "--move", "F2/mower", "--note", "swapped"
        )
        van("job", van("log", "F9/mower")[0]["job"], "--order", "WO-9")
        for number, slip_nm in enumerate((490, 510, 500)):
            (office, van, van)[number].check(f"F{number}/tiller", 1.5, slip_nm, "--note", "by hand")
        office.take("F9,mower,M9,,C6,450,500,")
        van.take("F25,rake,R1,,K92,400,,new this year")
        van("sell", "B3", "F20")
        van("record", "F4/mower", "relined")
        office("store", "B5")
        office("retire", "T24", "--implement")

        # Autumn: a wrench is left with the other PC, and then the logbooks meet.
        at_a_clutch(two).do("Set", Work("F9/bat left", 600, answers=second))
        office("download", "--port", two.port)
        office.merge(van)
        van.merge(office)
        view = office.view()
        assert van.view() == view and van("due") == office("due")
        assert office.merge(van)["statuses"] == [] and office.view() == view

        statuses = {each["clutch"]: each["reasons"][:1] for each in van("clutches")}
        assert len(statuses) == 80 and view["conflicts"] == []
        assert statuses["F0/bat left"] == statuses["F1/tiller"] == []
        assert statuses["F9/bat right"] == ["seized"]
        assert statuses["F9/mower"] == ["over_limit"]
        assert (statuses["F1/mower"], statuses["F20/bat left"]) == (["not_set"], ["not_set"])
        assert van.clutch("F2/mower")["status"] == "check_first"
        assert Counter(each.get("note") for each in van("log"))["by hand"] == 3
        (job,) = office("job", office("log", "F9/mower")[0]["job"])["jobs"]
        assert (job["order"], job["by"]) == ("WO-9", "Second")
        assert office("setting", "F7/tiller", "500Nm") == van("setting", "F7/tiller", "500Nm")

        for pc, board in ((van, one), (office, two)):
            pc("flash", "--due", "--port", board.port)
            on_it = pc("status", "--port", board.port)["clutches"]
            assert len(on_it) == 32
            assert all(each["wrench_status"] == each["status"] for each in on_it)
