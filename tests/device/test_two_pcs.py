"""One wrench that goes between two logbooks, and what `flash` must not undo."""

import pytest

from slipcore.clutch import Machine
from slipcore.measurement import WITHDRAWN
from slipset import calibration
from slipset.device import sync
from slipset.device.wrench import Wrench
from slipset.errors import InputError
from slipset.logbook import Logbook
from tests.device.cables import BUSY_WRENCH, Cable
from tests.rig import REFERENCE


@pytest.fixture
def shop(make_rig, tmp_path):
    rig = make_rig(board=BUSY_WRENCH)
    calibration.recalibrate(rig.logbook, rig.name, {"nut_torque": 100_000, "turns": 18_000})
    rig.flash()
    with Logbook.open(tmp_path / "other") as other:
        wrench = Wrench(Cable(rig.board))
        sync.download(wrench, other)
        yield rig, wrench, other


def test_new_linings_from_one_pc_are_not_undone_by_the_other(shop):
    rig, wrench, other = shop
    calibration.calibrate(rig.logbook, REFERENCE, new_linings=True)
    rig.flash()
    before = wrench.slots()
    with pytest.raises(InputError, match="may be the newer"):
        sync.flash(wrench, other)
    assert wrench.slots() == before
    assert sync.flash(wrench, other, replace=True).clutches[0]["action"] == "replaced"
    rig.flash()
    calibration.calibrate(other, REFERENCE, new_linings=True)
    assert sync.flash(wrench, other).clutches[0]["action"] == "unchanged"


def test_a_withdrawal_reaches_the_other_pc(shop):
    rig, wrench, other = shop
    calibration.withdraw(rig.logbook, rig.name)
    rig.flash()
    sync.flash(wrench, other)
    assert [each.state for each in other.clutch("reference").clutch.measurements] == [WITHDRAWN]


def test_loosening_a_machines_limit_is_never_silent(shop):
    rig, wrench, other = shop
    design = rig.logbook.clutch("reference").clutch.design
    rig.logbook.save_design("reference", design, [Machine("mower", 6_000_000, 6_700_000)], 30)
    assert rig.flash().warnings == []
    assert "670 N·m for mower" in sync.flash(wrench, other).warnings[0]


def test_an_old_file_does_not_clear_a_clutch_that_is_over_a_newer_limit(shop):
    rig, wrench, other = shop
    design = rig.logbook.clutch("reference").clutch.design
    for logbook, limit in ((rig.logbook, 6_200_000), (other, 7_000_000)):
        logbook.save_design("reference", design, [Machine("mower", 6_000_000, limit)], 30)
    calibration.check(rig.logbook, rig.name, {"nut_torque": 30_000}, 6_400_000)
    rig.flash()
    sync.flash(wrench, other)
    assert other.clutch("reference").clutch.machines[0].limit == 6_200_000
    assert "over_limit" in wrench.slots()[0].reasons
    other.save_design("reference", design, [Machine("mower", 6_000_000, 7_000_000)], 30)
    with pytest.raises(InputError, match="over a machine's limit"):
        sync.flash(wrench, other)
    assert wrench.slots()[0].reasons == ["over_limit"]
    sync.flash(wrench, other, replace=True)
    assert wrench.slots()[0].status == "ready"


def test_removing_an_unfinished_clutch_warns(shop):
    rig, wrench, _ = shop
    rig.do_until("BACK OFF", "Set")
    rig.board.reboot()
    assert "NOT SET" in sync.flash(wrench, rig.logbook, remove=["reference"]).warnings[0]


def test_downloads_alone_keep_room_for_measurements(shop):
    rig, wrench, _ = shop
    for _ in range(3):
        for count in range(70):
            wrench.request("work", free_slip=110_000 + count)
        assert sync.download(wrench, rig.logbook).new_measurements == 70
    assert [each["line"] for each in rig.status()["clutches"]] == ["current"]


def test_new_linings_need_a_clutch_to_go_on(cli):
    result = cli("calibrate", REFERENCE, "--new-linings")
    assert result.exit_code == 2 and "--name" in result.stderr
