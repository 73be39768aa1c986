"""Running ratings and peak limits, gaps, steps in per cent, and a figure given twice."""

import json
import re

import pytest

from slipset.design import derive, loads
from slipset.design._file.running import SERIES
from slipset.errors import InputError
from slipset.quantities import parse, parse_window
from slipset.resources import EXAMPLES

CLAMP = 'kind="clamp";nuts=6;'
MACHINE = '[[machines]];name="cutter";'
CUTTER = CLAMP + MACHINE
FORTY_HP = 'gearbox="40 hp at 540 rpm";'
M10 = CLAMP + 'thread="M10";'
POINT = CLAMP + 'spring_length="28 mm";slip="800 Nm";'
GAP = M10 + 'gap="4 mm"'
STEPPED = POINT + 'step="15 % per 0.4 mm"'


def read(lines):
    return derive(loads('name="a"\n' + lines.replace(";", "\n")))


def said(lines):
    return " ".join(read(lines).warnings)


@pytest.fixture
def ask(cli, tmp_path):
    def run(lines, command, *words):
        (tmp_path / "a.toml").write_text('name="a"\n' + lines.replace(";", "\n"))
        cli("calibrate", tmp_path / "a.toml")
        return json.loads(cli(command, "a", *words, "--json").stdout)

    return run


@pytest.mark.parametrize(
    ("keys", "target_nm"),
    [
        (FORTY_HP, 527.5),
        ('Gearbox="a gearbox rated 40 HP @ 540"', 527.5),
        ('gearbox_rating="up to 40hp@540"', 527.5),
        ('gearbox="30 kW at 1000 rpm continuous"', 286.5),
        ('gearbox="40-60 hp at 540"', 527.5),
        (FORTY_HP + "factor=1.5", 791.2),
        (FORTY_HP + 'target="400 Nm"', 400),
        ('driveline="series 4 at 540 rpm"', 460),
        ('shaft="T4@540"', 460),
        ('driveline="a series 4 shaft"', 380),
        ('driveline="4-series at 750"', 380),
        (FORTY_HP + "series=4", 460),
        (FORTY_HP + 'driveline="Size 6"', 527.5),
        ('driveline="35 hp at 540"', 461.5),
    ],
)
def test_a_running_rating_gives_a_target_and_no_limit(keys, target_nm):
    (machine,) = read(CUTTER + keys).machines
    assert (machine.target / 10_000, machine.limit) == (pytest.approx(target_nm, abs=0.1), None)


def test_a_target_above_a_running_rating_is_questioned():
    assert said(CUTTER + FORTY_HP + 'target="527.5 Nm"') == ""
    assert "1.52 times the gearbox's" in said(CUTTER + FORTY_HP + 'target="800 Nm"')
    with_a_limit = CUTTER + FORTY_HP + 'target="800 Nm";limit="1000 Nm";'
    assert said(with_a_limit) == ""
    assert "1.74 times the driveline's" in said(with_a_limit + "series=4")


@pytest.mark.parametrize(("grade", "fails"), [(2, False), (5, True)])
def test_a_shear_bolt_against_a_running_rating(grade, fails):
    bolt = f'kind="shear";[shear_pins];planes=2;radius="11/16 in";bolt="1/2-13 grade {grade}";'
    derived = read(bolt + MACHINE + FORTY_HP)
    assert bool(derived.failed) == fails
    assert ("cannot tell" in " ".join(derived.warnings)) != fails


def test_a_series_says_what_it_rests_on():
    warnings = said(CUTTER + "series=4")
    for words in ("sellers' tables", "27 x 74.6 mm", "at 1000 rpm", "gearbox may be weaker"):
        assert words in warnings


def test_the_manual_has_the_series_table():
    manual = (EXAMPLES.parent / "docs/owner/targets.md").read_text(encoding="utf-8")
    for number, row in SERIES.items():
        assert f"| {number} | {row.at_540_nm} | {row.at_1000_nm} | {row.cross_mm}" in manual


@pytest.mark.parametrize(("word", "remark"), [("", True), ("peak ", False)])
def test_a_power_as_a_limit_stays_a_limit(word, remark):
    derived = read(CUTTER + f'target="450 Nm";limit="{word}40 hp at 540 rpm"')
    assert derived.machines[0].limit // 10_000 == 527
    assert ("running rating" in " ".join(derived.warnings)) == remark


@pytest.mark.parametrize(
    ("lines", "turns"),
    [
        (M10 + 'gap="4 mm"', 4 / 1.5),
        (M10 + '[[points]];Clearance="3.5-4.5 mm"', 4 / 1.5),
        (CLAMP + 'thread="3/8-16";spring_gap="1/8 in (3.2 mm)"', 2),
    ],
)
def test_a_gap_is_turns_back_from_solid(lines, turns):
    design = read(lines).design
    assert (design.origin, design.makers_setting) == ("solid", ["turns", round(turns * 10_000)])
    assert "A smaller gap holds MORE" in said(lines)


@pytest.mark.parametrize(
    "slope",
    [
        '[[points]];gap="3 mm";slip="1000 Nm"',
        '[step];gap="0.5 mm";slip="12.5 %"',
        '[step];turns="1/3";slip="100 Nm"',
        '[free_slip];gap="8 mm"',
    ],
)
def test_a_smaller_gap_holds_more(slope):
    curves = read(M10 + '[[points]];gap="4 mm";slip="800 Nm";' + slope).design.curves
    (_, free), (top, tight) = curves.pop("turns")
    assert not curves and free == pytest.approx(10_000 * 8 / 1.5, abs=1)
    assert top / (free - tight) == pytest.approx(200 * 1.5, abs=0.1)


def test_a_gap_is_never_given_as_a_spring_length(ask):
    setting = ask(GAP, "setting")
    assert (setting["turns"], setting["turns_from"]) == (2.6667, "solid")
    assert setting.get("spring_length_mm") is None
    assert ask(GAP, "check", "--at", "maker", "--slip", "700Nm", "--adopt")["adopted"]
    assert "write it as gap" in said(CLAMP + 'spring_length="5.7 mm"')


@pytest.mark.parametrize(
    "step",
    [
        '[step];spring_length="0.4 mm";slip="15 %"',
        '[step];length="0.4 mm";torque="+15%"',
        '[step];spring_length="0.4 mm";share="15 percent"',
        'step="15 % more for each 0.4 mm"',
        'step="15 per cent less every 0.4mm"',
        'thread="M8x1";step="37.5% per turn"',
        'thread="M8x1";step="100 Nm for each 1/3 turn"',
    ],
)
def test_a_step_in_per_cent(step):
    in_torque = read(POINT + '[step];spring_length="0.4 mm";slip="120 Nm"').design
    (_, free), (top, tight) = read(POINT + step).design.curves["spring_length"]
    assert free == in_torque.curves["spring_length"][0][1] == 306_667
    assert top / (free - tight) == pytest.approx(300, abs=0.1)


def test_a_step_in_per_cent_sets_shorter_springs_for_more(ask):
    assert ask(STEPPED, "setting", "920Nm")["spring_length_mm"] == pytest.approx(27.6)


def test_a_step_in_per_cent_with_no_torque_leaves_the_makers_setting():
    lines = CLAMP + 'spring_length="28 mm";step="15 % per 1/64 in (0.4 mm)"'
    design = read(lines).design
    assert (design.curves, design.makers_setting) == ({}, ["spring_length", 280_000])
    assert "15 %" in said(lines) and "no other setting" in said(lines)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (CUTTER, "target is missing"),
        (CUTTER + 'gearbox="40 hp"', "Add the PTO speed"),
        (CUTTER + 'gearbox="900 Nm peak"', "is a peak"),
        (CUTTER + 'gearbox="max 900 Nm"', "could be a peak"),
        (CUTTER + 'target="400 Nm";limit="40 hp at 540 continuous"', "is a running rating"),
        (CUTTER + FORTY_HP + "factor=3.1", "more than 3 times"),
        (CUTTER + 'driveline="35 series"', "series 1 to 9"),
        (CUTTER + 'driveline="cat. 4"', "American category"),
        (CUTTER + 'driveline="W2400"', "has no rating"),
        (CUTTER + 'driveline="series 4 at 2000"', "no rating at 2000 rpm"),
        (CLAMP + 'gap="4 mm"', "thread is missing"),
        (M10 + 'gap="4 in"', "outside 0.1 to 15 mm"),
        (M10 + 'gap="4 mm";turns_from="contact"', "is mixed"),
        (M10 + '[[points]];gap="4 mm";slip="500 Nm";[[points]];turns=1;slip="900 Nm"', "is mixed"),
        (M10 + '[[points]];gap="4mm";slip="500Nm";[[points]];gap="5mm";slip="900Nm"', "wider gap"),
        ('kind="relief";nuts=4;thread="M10";gap="4 mm"', "not a relief clutch"),
        (POINT + 'step="15 %"', "cannot be read as a step"),
        (POINT + 'step="150 % per mm"', "outside 1 to 100"),
        (POINT + '[step];spring_length="1 mm"', "slip is missing"),
    ],
)
def test_what_is_refused(lines, cause):
    with pytest.raises(InputError) as refused:
        read(lines)
    assert cause in f"{refused.value.cause} {refused.value.next_step}"


@pytest.mark.parametrize(
    ("text", "torque_nm"),
    [
        ("550 Nm (4,868 lbf.inch)", 550),
        ("550 Nm (4.868 in-lb)", 550),
        ("4,868 in-lb (550 Nm)", 550),
        ("1,200 Nm (885 ft-lb)", 1200),
        ("1.200 Nm (10.6 in-lb)", 1.2),
    ],
)
def test_one_figure_settles_the_other(text, torque_nm):
    assert parse(text, "torque") == parse_window(text).low_nm == pytest.approx(torque_nm, abs=0.1)


def test_so_it_does_in_a_range_a_power_and_a_command(ask):
    assert parse_window("540-680 Nm (4,779-6,019 in-lb)") == (540, 680)
    assert parse_window("40 hp at 540 (4,668 in-lb)").low_nm == pytest.approx(527.5, abs=0.1)
    twice = "800 Nm (7,081 lbf.inch)"
    assert ask(STEPPED, "setting", twice)["slip_nm"] == 800
    assert ask(STEPPED, "check", "--at", "28mm", "--slip", twice)["verdict"] == "pass"


@pytest.mark.parametrize(
    ("text", "cause"),
    [("550 Nm (5,868 in-lb)", "do not agree"), ("1,200 Nm (10,621 in-lb)", "1200 or 1.2")],
)
def test_figures_that_settle_nothing(text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        parse(text, "torque")
