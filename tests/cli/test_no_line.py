"""What the commands say of a clutch with one known setting, or a minimum, and no line."""

import pytest
from pytest import approx


@pytest.fixture
def write(ask, tmp_path):
    def run(text):
        (tmp_path / "x.toml").write_text(f'name = "x"\n{text}', encoding="utf-8")
        return ask("calibrate", tmp_path / "x.toml")

    return run


def test_a_checked_setting_is_known_though_no_line_is(ask, refused, write):
    write('kind = "clamp"\nnuts = 8\nspring_length = "1.12 in"')
    assert ask("setting", "x")["slip_nm"] is None
    assert ask("check", "x", "--at", "maker", "--slip", "600Nm", "--adopt")["verdict"] == "measured"
    assert ask("setting", "x", "--at", "28.4mm")["slip_nm"] == 600
    assert ask("setting", "x", "600Nm")["spring_length_mm"] == approx(28.448)
    assert "--free-slip LENGTH" in refused("setting", "x", "400Nm")
    again = ask("check", "x", "--at", "1.12in", "--slip", "700Nm")
    assert (again["expected_nm"], again["verdict"], again["status"]) == (600, "measured", "unknown")


def test_springs_under_their_least_length_are_always_named(ask, refused, write):
    write('kind = "clamp"\nnuts = 8\nleast_spring_length = "32 mm"')
    assert "shorter than their least length" in refused("setting", "x", "--at", "31mm")
    ask("recalibrate", "x", "--free-slip", "37mm")
    ask("check", "x", "--at", "33mm", "--slip", "800Nm", "--adopt")
    assert "may not be shorter than 32.0 mm" in refused("setting", "x", "1100Nm")
    made = ask("check", "x", "--at", "31.8mm", "--slip", "1040Nm", exit_code=1)
    assert "least length" in made["warnings"][0]


def test_a_check_by_angle_bounds_the_next(ask, write):
    write('kind = "relief"\nnuts = 4')
    ask("check", "x", "--at", "1 turn from free slip", "--slip", "400Nm", "--adopt")
    nearer = ask("check", "x", "--at", "0.5 turn from free slip", "--slip", "900Nm", exit_code=1)
    assert (nearer["verdict"], nearer["findings"]) == ("fail", ["far_above"])
    assert ask("check", "x", "--at", "2 turns from free slip", "--slip", "800Nm")["findings"] == []


def test_a_minimum_is_no_estimate(cli, ask, write):
    assert write('kind = "friction"\nrated_torque = "at least 233 Nm"')["max_slip_high_nm"] is None
    assert "at least 233 N·m" in cli("clutches").stdout
    assert ask("check", "x", "--slip", "400Nm")["verdict"] == "pass"
    failed = cli("check", "x", "--slip", "220Nm").stdout
    assert ("worn or oily" in failed, "Free its linings" in failed) == (True, False)


def test_the_makers_window_stands_whatever_is_adopted(ask, write):
    write('kind = "friction"\nrated_torque = "200-260 Nm"')
    ask("check", "x", "--slip", "258Nm", "--adopt")
    ask("check", "x", "--slip", "275Nm", exit_code=1)
    assert ask("check", "x", "--slip", "205Nm")["verdict"] == "pass"


@pytest.mark.parametrize("at", ["loose", "-3 turns", "3 turns loose"])
def test_stuck_with_the_nuts_loose_is_seized(ask, write, at):
    write('kind = "clamp"\nnuts = 8')
    assert ask("check", "x", "--no-slip", "--at", at, exit_code=1)["findings"] == ["seized"]
    assert [each["reason"] for each in ask("due")] == ["seized"]


def test_a_ratchet_with_no_figure_is_called_one(refused, write):
    assert write('kind = "ratchet"')["kind"] == "ratchet"
    assert "A ratchet clutch cannot be set" in refused("setting", "x", "600Nm")


def test_the_same_torque_at_a_far_other_length_is_questioned(ask, cli, tmp_path):
    file = tmp_path / "a.toml"
    machine = '[[machines]]\nname = "tiller"\ntarget = "460 Nm"\n'
    file.write_text(f'name = "a"\nkind = "clamp"\nnuts = 8\nspring_length = "32 mm"\n{machine}')
    ask("calibrate", file)
    assert ask("check", "--at", "32.8mm", "--slip", "456Nm", "--adopt")["status"] == "ready"
    typo = ask("check", "--at", "23.8mm", "--slip", "456Nm", "--adopt", exit_code=1)
    assert (typo["adopted"], typo["status"]) == (False, "check_first")
    assert "at 32.8 mm" in typo["question"]["cause"]
    said = " ".join(cli("withdraw").stdout.split())
    assert "READY" in said and "must be measured" not in said
