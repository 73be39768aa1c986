"""Design files as owners write them: other spellings, doubtful figures and unedited templates."""

import re

import pytest

from slipset import unedited
from slipset.design import derive, loads
from slipset.design._file.direction import HAND_TEST
from slipset.design._file.templates import TEMPLATES
from slipset.errors import InputError
from slipset.resources import EXAMPLES

CLAMP = 'kind="clamp";nuts=8;'
RELIEF = 'kind="relief";nuts=4;'
_BY_LENGTH = '[[points]];spring_length="{} mm";slip="{} Nm";'.format
LENGTHS = _BY_LENGTH(33, 500) + _BY_LENGTH(31, 900)
TWO_SPRINGS = _BY_LENGTH(17.2, 640) + _BY_LENGTH(18.2, 900)


def read(lines):
    return derive(loads('name="a"\n' + lines.replace(";", "\n")))


def turns(*points):
    return "".join(f'[[points]];turns="{at}";slip="{slip} Nm";' for at, slip in points)


@pytest.mark.parametrize(
    "spellings",
    [
        (
            CLAMP + '[[points]];spring_length="1.12 in"',
            CLAMP + 'spring_length="1.12 in (28.4 mm)"',
            'Type="Clamp";Bolts=8;[Setting];Spring-Length="1.10-1.14 in"',
            'tightening="raises";springs=8;[point];length="1.12 in"',
            'kind="friction";tightening="raises";nuts=8;"spring length"="1.12 in"',
        ),
        (
            CLAMP + '[[points]];spring_length="41.4 mm";slip="540-680 Nm"',
            CLAMP + 'spring_length="41.4 mm";torque=["540 Nm", "680 Nm"]',
            CLAMP + '[points];spring_length="41.4 mm";min_slip="540 Nm";max_slip="680 Nm"',
            CLAMP + 'spring_length="41.4 mm";slip="610 ± 70 Nm"',
        ),
        (
            CLAMP + 'turns_from="solid";[[points]];turns=2',
            CLAMP + 'turns="back off 2 turns from solid"',
            CLAMP + '[[points]];turns=2;from="solid"',
        ),
        (
            CLAMP + 'turns_from="factory";' + turns((0, 900), (0.25, 1020)),
            CLAMP + turns(("as delivered", 900), ("factory + 1/4 turn", 1020)),
            CLAMP + turns(("factory", 900)) + '[[step]];turns="a quarter turn";torque="120 Nm"',
        ),
        (
            CLAMP + 'least_spring_length="1.25 in";' + LENGTHS.replace("31 mm", "32 mm"),
            CLAMP + LENGTHS.replace("31 mm", "32 mm") + '[coil_springs];min_length="1¼ in"',
            CLAMP + LENGTHS.replace("31 mm", "32 mm") + 'minimum_spring_length="31.75 mm"',
        ),
        (
            CLAMP + '[lining_thickness];new="3 mm";least="2 mm"',
            CLAMP + '[linings];thickness="3.0 mm";replace_at="2.0 mm"',
        ),
        (
            'kind="friction";rated_torque="at least 233 Nm"',
            'kind="check-only";slip="233 Nm minimum"',
            'kind="clamp";adjustable=false;min_torque="233 Nm"',
        ),
        (
            CLAMP + _BY_LENGTH(33, 900) + '[free_slip];spring_length="36 mm"',
            CLAMP + _BY_LENGTH(33, 900) + '[coil_springs];free_length="36 mm"',
        ),
        ('kind="friction";release_nuts=4', 'kind="release only";nuts=4'),
        ('kind="clamp";nuts=1;thread="M42"', 'kind="clamp";[studs];count=1;thread="M42"'),
    ],
)
def test_spellings_mean_the_same(spellings):
    first, *others = (read(each).design.to_plain() for each in spellings)
    assert others == [first] * len(others)


@pytest.mark.parametrize(
    ("lines", "free", "top"),
    [
        (CLAMP + turns((1.75, 900)) + '[step];turns="1/4";slip="120 Nm"', -0.125, (1530, 3.0625)),
        (CLAMP + 'turns_from="solid";' + turns((2, 600), (3, 300)), 4, (900, 1)),
        (CLAMP + 'turns_from="solid";' + turns((1, 900), (2, 600)), 4, (1050, 0.5)),
        (RELIEF + 'rated_torque="1200 Nm";' + turns((1, 800)), 3, (1200, 0)),
        (RELIEF + turns((1, 800)) + '[step];turns="2 flats";slip="100 Nm"', 3.6667, (1100, 0)),
        (
            CLAMP + 'thread="M10";spring_length="33 mm";slip="600 Nm";[step];turns=1;slip="300 Nm"',
            36,
            (1350, 29.25),
        ),
        (CLAMP + 'least_spring_length="30.5 mm";' + LENGTHS, 35.5, (1000, 30.5)),
    ],
)
def test_the_ends_of_the_line(lines, free, top):
    (curve,) = read(lines).design.curves.values()
    ends = [each / 10_000 for pair in curve for each in pair]
    assert ends == pytest.approx([0, free, *top], abs=1e-3)


def test_a_least_length_ends_every_setting_of_a_drawn_clutch():
    text = (EXAMPLES / "clamp.toml").read_text(encoding="utf-8")
    whole = derive(loads(text)).design.curves
    cut = derive(loads('least_spring_length = "40.5 mm"\n' + text)).design.curves
    assert (cut["spring_length"][-1][1], cut["turns"][-1][1]) == (405_000, 50_000)
    assert cut["nut_torque"][-1][1] < whole["nut_torque"][-1][1]


@pytest.mark.parametrize(
    ("lines", "cause", "fix"),
    [
        (CLAMP + turns((0, 900), (0.25, 1020)), "cannot hold 900 N·m", 'turns_from = "factory"'),
        (CLAMP + turns(("1/3", 1060), ("2/3", 1220)), "hold 900 N·m", 'turns_from = "factory"'),
        (CLAMP + "turns=0", "cannot hold anything", 'turns_from = "factory"'),
        (CLAMP + turns((-0.5, 700), (0.5, 900)), "below zero", 'turns_from = "factory"'),
        (CLAMP + turns((2, 600), (3, 300)), "not by these points", 'turns_from = "solid"'),
        (CLAMP + 'turns_from="solid";turns=0', "cannot slip", "backs the nuts off"),
        (CLAMP + TWO_SPRINGS, "different, stronger spring", "one is enough"),
        (CLAMP + 'least_spring_length="32 mm";' + LENGTHS, "shorter than the least", "Correct"),
        (CLAMP + 'turns=1;slip="680-540 Nm"', "runs downwards", "lower comes first"),
        (CLAMP + 'turns=1;slip="max 600 Nm"', "is a maximum", "machine's limit"),
        (CLAMP + "[[points]];turns=1;[[points]];turns=2", "slip is missing", "only the setting"),
        (CLAMP + '[[points]];slip="900 Nm"', "setting is missing", "rated_torque"),
        (CLAMP + '[step];turns=1;slip="90 Nm"', "to start from", "[[points]]"),
        (CLAMP + LENGTHS + '[step];turns=1;slip="90 Nm"', "both claim", "Keep one"),
        (CLAMP + turns(("contact + 1", 5), ("factory", 9)), "two different places", "Count all"),
        (CLAMP + '[lining_thickness];new="2 mm";least="3 mm"', "not below", "swapped"),
        (CLAMP + '[lining_thickness];new="3 mm";measured="9 mm"', "thicker than new", "one lining"),
        (CLAMP + "spring length=3", "not TOML", "spring_length"),
        ('kind="clamp"', "nuts is missing", "nuts = 8"),
        ("nuts=8", "kind is missing", "slipset new FILE"),
        ('kind="slip clutch"', "not known", "slipset new FILE"),
        ('kind="friction";nuts=4', "nothing to set", "release_nuts"),
        ('kind="ratchet";nuts=4', "full dimensions", "Remove nuts"),
    ],
)
def test_what_cannot_be_true_is_refused_with_the_fix(lines, cause, fix):
    with pytest.raises(InputError) as refused:
        read(lines)
    assert cause in refused.value.cause and fix in refused.value.next_step


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (RELIEF + 'rated_torque="900 Nm";' + TWO_SPRINGS, "two different springs"),
        (CLAMP + turns((1, 1380), (2, 1860)), "900 N·m at zero turns"),
        (
            CLAMP + 'turns_from="contact";' + turns((1, 900), (2, 1000)),
            "only settings between the points",
        ),
        (CLAMP + turns((0, 150), (2, 900)), "only settings between the points"),
        (CLAMP + 'spring_length="1.12 mm"', "inches and mm"),
        (CLAMP + "turns=90", '"90 deg"'),
        (CLAMP + 'nut_torque="540 Nm"', "a lot for one nut"),
        (CLAMP + 'turns=1;slip="150 in-lb"', "in-lb for ft-lb"),
        (CLAMP + 'turns=1;slip="400-1200 Nm"', "very wide"),
        (CLAMP + 'rated_torque="900 Nm";turns=1', "only the most that may be set"),
        (CLAMP + 'least_spring_length="1.25 in";' + turns((1, 500), (2, 990)), "stop at 31.75 mm"),
        (CLAMP + '[linings];new="3 mm";least="2 mm";measured="2.1 mm"', "10% of their life"),
    ],
)
def test_what_is_unlikely_is_warned_of(lines, words):
    (warning,) = read(lines).warnings
    assert words in warning


def test_a_direction_tested_by_hand_is_not_questioned_again():
    assert not read('tightening="lowers";nuts=4;' + turns((1, 800), (2, 400))).warnings


@pytest.mark.parametrize(
    "lines",
    [
        CLAMP + TWO_SPRINGS,
        CLAMP + turns((1, 900), (2, 600)),
        RELIEF + LENGTHS,
        RELIEF + 'running_drag="3 Nm"',
        CLAMP + 'tightening="lowers"',
        'kind="friction";nuts=4',
    ],
)
def test_no_other_direction_is_suggested_without_the_hand_test(lines):
    with pytest.raises(InputError) as refused:
        read(lines)
    assert HAND_TEST in refused.value.next_step


def test_a_window_is_the_makers_own():
    def window(lines, expected_nm):
        return read(lines).design.window(expected_nm * 10_000)

    assert window('kind="ratchet";rated_torque="800-1000 Nm"', 900) == (8_000_000, 10_000_000)
    assert window('kind="shear";rated_torque="min 900 Nm"', 900) == (9_000_000, None)
    both = CLAMP + turns((1, "400-600"), (2, 1000))
    assert window(both, 500) == (4_000_000, 6_000_000)
    assert window(both, 1000) == (9_000_000, 11_000_000)
    # A range of adjustment must not pass every check.
    assert window(CLAMP + 'rated_torque="300-1200 Nm";' + LENGTHS, 500) == (4_500_000, 5_500_000)


def test_machines_take_powers_percentages_and_ranges():
    lines = '[machine];name="m";target="30-40 hp at 540";factor="120%";limit="max 50hp@540"'
    (machine,) = read(CLAMP + lines).machines
    assert (machine.target // 10_000, machine.limit // 10_000) == (553, 659)


def test_the_top_of_a_window_is_held_against_a_machines_limit():
    pickup = 'kind="friction";rated_torque="200-260 Nm";[machine];name="m";target="240 Nm";'
    assert [each["name"] for each in read(pickup + 'limit="250 Nm"').failed] == ["machine_limit"]
    assert not read(pickup + 'limit="260 Nm"').failed


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_template_is_known_until_its_line_is_edited(template):
    text = (EXAMPLES / f"{template}.toml").read_text(encoding="utf-8")
    renamed = re.sub("#.*", "# mine", text).replace(f'name = "{template}"', 'name = "my #2"')
    for same in (text, renamed, text.replace(" = ", "=").replace("\n", "\r\n")):
        derived = derive(loads(same))
        assert derived.design.template and unedited.WARNING in derived.warnings
    edited = re.sub(r"^(slip|radius|outer_diameter) = \"[0-9]+", r"\g<0>.5", text, flags=re.M)
    for own in (edited, "example = false\n" + text):
        derived = derive(loads(own))
        assert not derived.design.template and unedited.WARNING not in derived.warnings


def test_other_examples_are_not_templates():
    others = [path for path in EXAMPLES.rglob("*.toml") if path.stem not in TEMPLATES]
    assert [path for path in others if unedited.example_in(path.read_text(encoding="utf-8"))] == []
