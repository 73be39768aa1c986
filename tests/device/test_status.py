"""What `status`, `download` and `flash` say of the wrench that they meet."""

import json

import pytest

from slipcore import __version__, messages
from slipset import calibration
from slipset.device import status, sync
from slipset.device.wrench import Wrench
from slipset.logbook import Logbook
from slipset.resources import EXAMPLES
from tests.device.cables import Cable


def said(result):
    return " ".join(result.output.split())


def test_the_angle_sensor_is_fitted_absent_or_in_trouble(make_rig, cli):
    board = make_rig(board={"missing": ["angle"]}).board
    assert "Angle sensor none" in said(cli("status", "--port", board.port))
    board.plug("angle")
    board.reboot()
    state = json.loads(cli("status", "--json", "--port", board.port).stdout)
    assert state["angle_sensor"] == {"present": True, "trouble": None}
    board.unplug("angle")
    board.run(200)
    assert "Check its wires" in said(cli("status", "--port", board.port))


@pytest.mark.parametrize(
    ("words", "flag", "told"),
    [
        (["--no-slip"], "seized", "(seized"),
        (["--slip", "500Nm"], "failed", "(failed its check"),
    ],
)
def test_a_flag_is_told_until_its_clutch_leaves_the_slot(make_rig, cli, words, flag, told):
    rig = make_rig()
    cli("check", rig.name, "--at", "5.97Nm", *words)
    for command in ("download", "flash", "status"):
        assert f"reference: DO NOT USE {told}" in said(cli(command, "--port", rig.board.port))
    wrench = Wrench(Cable(rig.board))
    assert [slot.flag for slot in wrench.slots()] == [flag]
    (warning,) = sync.flash(wrench, rig.logbook, remove=[rig.name]).warnings
    assert flag.upper() in warning and "no longer warns" in warning
    calibration.calibrate(rig.logbook, EXAMPLES / "tiller.toml")
    assert sync.flash(wrench, rig.logbook, ["tiller"]).warnings == []
    assert [(slot.slot, slot.flag) for slot in wrench.slots()] == [(0, None)]


def test_a_flag_of_a_later_release_is_passed_on():
    assert status.flag_words("later")[0] == "is flagged (later)"


def test_linings_from_another_pc_are_told(make_rig, cli, tmp_path):
    rig = make_rig()
    with Logbook.open(tmp_path / "other") as other:
        calibration.calibrate(other, EXAMPLES / "reference.toml")
        calibration.calibrate(other, EXAMPLES / "reference.toml", new_linings=True)
        sync.flash(Wrench(Cable(rig.board)), other)
    result = cli("download", "--json", "--port", rig.board.port)
    (warning,) = json.loads(result.stdout)["warnings"]
    assert "other linings" in warning and "other linings" in " ".join(result.stderr.split())
    assert "other linings" in said(cli("status", "--port", rig.board.port))
    assert "--resume" in said(cli("flash", "--port", rig.board.port))


def test_a_wrench_with_newer_rules_asks_for_a_newer_pc(make_rig, monkeypatch):
    rig = make_rig()
    assert (rig.status()["rules"], rig.status()["warnings"]) == ("current", [])
    monkeypatch.setattr(status, "RULES", messages.RULES - 1)
    assert "Update slipset on this PC" in rig.status()["warnings"][0]


def test_an_edit_that_keeps_the_history_still_shows_as_a_difference(make_rig):
    rig = make_rig()
    design = rig.logbook.clutch(rig.name).clutch.design
    design.tolerance //= 2
    assert rig.logbook.save_design(rig.name, design, [], 30)[1] is None
    assert [each["line"] for each in rig.status()["clutches"]] == ["differs"]
    rig.flash()
    assert [each["line"] for each in rig.status()["clutches"]] == ["current"]


@pytest.mark.parametrize(
    ("firmware", "advice"),
    [("0.1.0", "run `slipset install`"), (__version__, ""), ("0.10.0", "Update the PC")],
)
def test_only_the_older_side_is_told_to_update(firmware, advice):
    said = status._about_version(firmware)
    assert [advice in each for each in said] == ([True] if advice else [])
