"""What owners have in hand, from the file to the answer on the command line."""

import json

import pytest

from slipset import unedited
from slipset.design._file.direction import HAND_TEST
from slipset.resources import EXAMPLES

CLAMP = 'kind = "clamp"\nnuts = 8\n'


@pytest.fixture
def save(cli, tmp_path):
    """Saves a shipped example, or the lines of a file, as the clutch "a"."""

    def run(source):
        path = EXAMPLES / "owners" / f"{source}.toml"
        if "=" in source:
            path = tmp_path / "a.toml"
            path.write_text(f'name = "a"\n{source}', encoding="utf-8")
        return cli("calibrate", path, "--name", "a")

    return run


@pytest.fixture
def ask(cli):
    return lambda command, *words: json.loads(cli(command, "a", *words, "--json").stdout)


def test_a_setting_and_no_torque(save, ask, cli):
    assert save("spring-length").exit_code == 0
    setting = ask("setting")
    assert (setting["spring_length_mm"], setting["slip_nm"]) == (28.448, None)
    assert cli("setting", "a", "600Nm").exit_code == 2
    ask("check", "--at", "1.12 in", "--slip", "600Nm", "--adopt")
    assert ask("setting")["slip_nm"] == 600
    save("turns-past-contact")
    assert (ask("setting")["turns"], ask("setting")["turns_from"]) == (1.5, "contact")


def test_no_manual_at_all(save, ask):
    assert "slipset check a --at" in save("no-manual").stdout
    assert "until it is measured" in ask("setting", "tiller")["cause"]
    assert ask("check", "--at", "1.5 turns", "--slip", "540Nm", "--adopt")["adopted"]
    setting = ask("setting", "360Nm")
    assert setting["turns"] == pytest.approx(1.0, abs=0.02)
    assert setting["low_nm"] < 340 and setting["high_nm"] > 400
    assert ask("setting", "tiller")["turns"] == pytest.approx(1.5 * 461.5 / 540, abs=0.02)


def test_one_point(save, ask):
    save("one-point")
    assert ask("setting", "1000Nm")["spring_length_mm"] == 33.2
    assert "33.2 mm" in ask("setting", "500Nm")["cause"]
    ask("recalibrate", "--free-slip", "36mm")
    assert ask("setting", "500Nm")["spring_length_mm"] == pytest.approx(34.6, abs=0.05)


def test_a_factory_setting_and_a_step(save, ask):
    refused = save(CLAMP + 'turns = 0\nslip = "900 Nm"\n[step]\nturns = "1/3"\nslip = "160 Nm"')
    assert refused.exit_code == 2 and 'turns_from = "factory"' in refused.stderr
    save("factory-step")
    for target, turns in (("1000Nm", 100 / 480), ("900Nm", 0), ("740Nm", -1 / 3)):
        setting = ask("setting", target)
        assert (setting["turns"], setting["turns_from"]) == (
            pytest.approx(turns, abs=1e-3),
            "factory",
        )


def test_turns_back_from_solid(save, ask, cli):
    save("back-from-solid")
    assert (ask("setting")["turns"], ask("setting")["turns_from"]) == (2, "solid")
    ask("check", "--at", "2 turns", "--slip", "800Nm", "--adopt")
    ask("recalibrate", "--turns", "6")
    assert ask("setting", "600Nm")["turns"] == pytest.approx(3, abs=0.02)
    assert cli("setting", "a", "1150Nm").exit_code == 2  # a quarter turn from flat springs


@pytest.mark.parametrize(
    ("source", "words", "passes", "fails"),
    [
        ("range", ("--at", "41.4mm", "--slip"), ("542Nm", "678Nm"), ("535Nm", "685Nm")),
        (
            'kind = "friction"\nrated_torque = "at least 233 Nm"',
            ("--slip",),
            ("300Nm",),
            ("230Nm",),
        ),
        ("check-only", ("--lever", "3ft", "--force"), ("51 lb force", "63lb"), ("49lb", "64lb")),
    ],
)
def test_checks_are_judged_by_the_makers_window(save, ask, source, words, passes, fails):
    save(source)
    verdicts = [ask("check", *words, each)["verdict"] for each in (*passes, *fails)]
    assert verdicts == ["pass"] * len(passes) + ["fail"] * len(fails)


def test_nuts_that_only_release_the_linings(save, ask, cli):
    assert "only free the linings" in save("release-only").stdout
    assert "cannot be set" in ask("setting", "600Nm")["cause"]
    assert "run the nuts in" in cli("check", "a", "--slip", "1400Nm").stdout


def test_two_points_from_different_springs(save):
    points = '[[points]]\nspring_length = "{} mm"\nslip = "{} Nm"\n'.format
    both = points(17.2, 640) + points(18.2, 900)
    refused = save(CLAMP + both)
    assert refused.exit_code == 2 and "relief" not in refused.stderr
    assert HAND_TEST in refused.stderr and "different, stronger spring" in refused.stderr
    assert HAND_TEST in save('kind = "relief"\nnuts = 8\n' + both).stderr


def test_a_clutch_found_at_some_setting(save, ask):
    save(CLAMP + '[[points]]\nturns = 3\nslip = "750 Nm"\n[step]\nturns = 1\nslip = "250 Nm"')
    found = ask("setting", "--at", "3½ turns")
    assert found["low_nm"] < found["slip_nm"] == pytest.approx(875) and found["high_nm"] > 875


@pytest.mark.parametrize(("grade", "slip_nm"), [("SAE 2", 1354), ("grade 5", 2196)])
def test_a_shear_bolt_to_choose(save, cli, grade, slip_nm):
    bolt = f'planes = 2\nradius = "11/16 in"\ndiameter = "1/2 in"\nproperty_class = "{grade}"'
    machine = 'name = "cutter"\ntarget = "50hp@540"\nlimit = "2000 Nm"'
    saved = save(f'kind = "shear"\n[shear_pins]\n{bolt}\n[[machines]]\n{machine}').stdout
    assert f"{slip_nm} N·m" in saved and ("Failed" in saved) == (slip_nm > 2000)


def test_lining_thickness(save, cli):
    def due_after(measured):
        thickness = f'new = "3.0 mm"\nleast = "2.0 mm"\nmeasured = "{measured}"'
        saved = save(f"{CLAMP}[lining_thickness]\n{thickness}")
        return "start afresh" in saved.stdout, "thinner" in cli("due").stdout

    assert [due_after(each) for each in ("2.6 mm", "2.0 mm")] == [(False, False), (False, True)]


def test_a_least_spring_length(save, ask, cli):
    save(CLAMP + 'least_spring_length = "1¼ in"\nspring_length = "1 5/16 in"\nslip = "800 Nm"')
    ask("recalibrate", "--free-slip", "1 9/16 in")
    assert ask("setting", "999Nm")["spring_length_mm"] == pytest.approx(31.75, abs=0.02)
    assert "outside the range" in ask("setting", "1050Nm")["cause"]
    assert "least length" in cli("check", "a", "--at", "1.2 in", "--slip", "1150Nm").output


def test_a_clutch_that_would_not_slip(save, ask, cli):
    save("no-manual")
    assert ask("check", "--no-slip", "--at", "loose")["verdict"] == "fail"
    assert [each["reason"] for each in json.loads(cli("due", "--json").stdout)] == ["seized"]


def test_a_central_nut(save, ask):
    point = 'spring_length = "20 mm"\nslip = "900 Nm"\n[step]\nturns = "1 flat"\nslip = "150 Nm"'
    save(f'kind = "clamp"\nnuts = 1\nthread = "M42"\n{point}')
    assert ask("setting", "1050Nm")["spring_length_mm"] == pytest.approx(20 - 4.5 / 6)


def test_the_template_unedited(cli, ask, tmp_path):
    cli("new", tmp_path / "a.toml", "--kind", "clamp")
    assert unedited.WARNING in cli("calibrate", tmp_path / "a.toml").stderr
    assert unedited.WARNING in ask("setting", "600Nm")["warnings"]


def test_a_power_as_a_slip_torque_and_a_percentage_as_a_factor(save, ask):
    save(CLAMP + 'turns = 1.5\nslip = "30hp@540"')
    assert ask("setting", "25hp@540", "--factor", "120%")["turns"] == pytest.approx(1.5, abs=1e-3)
