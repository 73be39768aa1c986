"""A clutch with no check of its own starts from the others of its model."""

import pytest

from slipcore._estimator.account import Account
from slipcore.compact import fold
from slipcore.measurement import ADOPTED, Measurement
from slipcore.units import TURNS


@pytest.fixture
def fleet(office):
    office.take(*(f"A,m{each},,,K92,600,," for each in range(8)), "B,new,,,K92,600,,")
    return office


def measure(pc, *slips_nm):
    for number, slip_nm in enumerate(slips_nm):
        pc.check(f"m{number}", 1.5, slip_nm)


def setting(pc):
    """The turns for 600 N·m, and the width of their band."""
    found = pc("setting", "new", "600Nm")
    return found["turns"], found["high_nm"] - found["low_nm"]


def test_three_siblings_give_a_line_and_two_do_not(fleet):
    measure(fleet, 590, 610)
    assert fleet.run("setting", "new", "600Nm", exit_code=None).exit_code != 0
    fleet.check("m2", 1.5, 600)
    assert setting(fleet)[0] == pytest.approx(1.5, abs=0.05)
    assert "3 other clutches of its model" in fleet.says("setting", "new", "600Nm")
    assert fleet.clutch("B/new")["status"] == "unknown"


def test_the_band_is_as_wide_as_the_siblings_differ(fleet, van):
    van.take(*(f"A,m{each},,,K92,600,," for each in range(8)), "B,new,,,K92,600,,")
    measure(fleet, 590, 610, 600, 595, 605, 600)
    measure(van, 450, 750, 600, 520, 690, 600)
    assert setting(van)[1] > 1.7 * setting(fleet)[1]


@pytest.mark.parametrize("trouble", ["seized", "warm", "withdrawn", "another model"])
def test_a_sibling_in_doubt_stays_out(fleet, trouble):
    measure(fleet, 590, 610, 600, 580, 620)
    before = setting(fleet)
    fleet.check(
        "m7", 1.5, 1500 if trouble == "another model" else 700, *["--warm"] * (trouble == "warm")
    )
    if trouble == "seized":
        fleet("record", "m7", "seized")
    if trouble == "withdrawn":
        fleet("withdraw", "m7")
    assert setting(fleet) == pytest.approx(before, rel=0.02)


def test_a_set_by_the_siblings_line_is_due_a_check_of_its_own(fleet):
    measure(fleet, 590, 610, 600, 580, 620)
    assert fleet("record", "new", "set", "--at", "1.5 turns")["reasons"] == ["no_band"]
    assert fleet.check("new", 1.5, 600)["status"] == "ready"
    assert fleet("record", "new", "set", "--at", "1.5 turns")["status"] == "ready"


def test_free_slip_points_do_not_make_the_line_its_own(fleet):
    measure(fleet, 590, 610, 600, 580, 620)
    with fleet.open() as logbook:
        clutch = logbook.clutch("new").clutch
    clutch.measurements = [Measurement(f"p{n}", n + 1, ADOPTED, {TURNS: 0}) for n in range(6)]
    fold(clutch)
    assert clutch.design.summary["count"] > 0
    assert Account(clutch.design, clutch.measurements).borrowed


def test_a_check_far_from_them_is_doubtful_until_somebody_insists(fleet):
    measure(fleet, 590, 610, 600)
    words = ("check", "new", "--at", "1.5 turns", "--slip", "300Nm", "--adopt")
    assert "may be another model" in fleet.says(*words, exit_code=1)
    fleet("adopt", "new", "--insist", exit_code=None)
    assert fleet("setting", "new", "300Nm")["turns"] == pytest.approx(1.5, abs=0.02)


def test_its_own_check_outweighs_them(fleet, van):
    van.take("B,new,,,K92,600,,")
    measure(fleet, 590, 610, 600, 580, 620, 600, 605, 595)
    for pc in (fleet, van):
        pc.check("new", 1.5, 500)
    assert setting(fleet) == setting(van)
