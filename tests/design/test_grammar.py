"""docs/quantities.md: every character of a quantity is read as it is meant, or refused."""

import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from slipcore.design import CLAMP, CONTACT, FACTORY, RELIEF, SOLID, Design
from slipcore.units import FROM_FREE, SETTINGS, SLIP, TURNS, Unit
from slipset import advice
from slipset.cli import describe
from slipset.cli.arguments import setting_in
from slipset.design import loads
from slipset.design.elements.bolt import Bolt
from slipset.design.elements.grades import grade_named
from slipset.design.elements.thread import Thread
from slipset.errors import InputError
from slipset.quantities import parse, parse_factor, parse_target, parse_torque, parse_window, show
from slipset.quantities._lists import split_list
from slipset.quantities.units import size_of
from slipset.resources import EXAMPLES

SYSTEMS = st.sampled_from(["metric", "us"])
PAGE = (Path(__file__).parents[2] / "docs" / "quantities.md").read_text("utf-8")


def counting(origin, kind=CLAMP):
    design = Design.__new__(Design)
    design.kind, design.origin, design.makers_setting, design.curves = kind, origin, None, {}
    return design


def rows_under(heading):
    table = PAGE.split(f"## {heading}\n")[1].split("\n## ")[0]
    rows = [line.split(" | ") for line in table.splitlines() if line.startswith("| `")]
    assert rows
    return [(text, row[1].strip(" |")) for row in rows for text in re.findall("`(.+?)`", row[0])]


def dimension_meant(text):
    for dimension in ("turns", "length", "force", "torque", "speed", "power"):
        if size_of(re.split(r"[0-9] ?", text)[-1].strip(")"), dimension):
            return dimension
    return "turns"


@pytest.mark.parametrize(("text", "meant"), rows_under("Numbers and sums"))
def test_the_page_reads_as_it_says(text, meant):
    dimension = dimension_meant(meant)
    assert parse(text, dimension) == pytest.approx(parse(meant, dimension), rel=0.011)


@pytest.mark.parametrize(("text", "why"), rows_under("What is refused"))
def test_the_page_refuses_as_it_says(text, why):
    dimension = "torque" if "torque" in why else dimension_meant(text)
    with pytest.raises(InputError):
        parse_torque(text) if dimension in ("torque", "power") else parse(text, dimension)


@pytest.mark.parametrize(
    ("text", "dimension", "words"),
    [
        ("27/28kg", "force", "two figures 27 and 28"),
        ("7/8 Nm", "torque", "two figures 7 and 8"),
        ("31/32 mm", "length", "two figures 31 and 32"),
        ("540,1000 rpm", "speed", "two figures 540 and 1000"),
        ("2 - 1/3 turns", "turns", "2 1/3 or 1.67"),
        ("2turns-2flats", "turns", "2 turns plus 2 flats or 2 turns minus 2 flats"),
        ("10 ft - 6 in", "length", "10 ft plus 6 in or 10 ft minus 6 in"),
        ("31-33mm", "length", "is a range.*32 mm"),
        ("1 turn - 9 flats", "turns", "is a range"),
        ("6.5 Nm -", "torque", "cannot be read"),
        ("2 turns x 2 flats", "turns", "unknown unit"),
        ("2 turns * 2 flats", "turns", "cannot be read"),
        ("2 flats looser", "turns", "which way"),
        ("2m 79in", "length", "given twice.*2 m plus 79 in"),
        ("45-50 hp", "power", "its middle, 47.5 hp"),
        ("540-1000 rpm", "speed", "two speeds"),
        ("700 Nm ± 10 %", "torque", "is a range"),
        ("7/8 flats", "turns", "two figures 7 and 8"),
        ("27 kg 8 oz", "force", "cannot be read"),
    ],
)
def test_a_refusal_names_the_choices(text, dimension, words):
    with pytest.raises(InputError) as refused:
        parse(text, dimension)
    assert re.search(words, f"{refused.value.cause} {refused.value.next_step}")


_LARGE = st.sampled_from(
    [("turns", "turns", "flats"), ("length", "m", "cm"), ("length", "ft", "in")]
)
_SPACES = st.sampled_from(["", " "])
_OPERATORS = st.sampled_from(["+", "-", "−", "/", "*", "x", ",", "to", "minus", "plus", "and", "±"])


@given(_LARGE, st.integers(2, 40), st.integers(1, 5), _OPERATORS, _SPACES, _SPACES)
def test_two_terms_give_what_their_operator_says(units, first, second, operator, before, after):
    dimension, large, small = units
    if operator.isalpha():
        before = after = " "
    text = f"{first} {large}{before}{operator}{after}{second} {small}"
    try:
        value = parse(text, dimension)
    except InputError:
        return
    sign = {"+": 1, "plus": 1, "and": 1, ",": 1, "-": -1, "−": -1, "minus": -1}[operator]
    if text in (f"{first} ft-{second} in", f"{first} ft−{second} in"):
        sign = 1  # as drawings write it
    meant = first * size_of(large, dimension) + sign * second * size_of(small, dimension)
    assert value == pytest.approx(meant)


@given(
    st.sampled_from([("force", "kg"), ("torque", "Nm"), ("length", "mm"), ("speed", "rpm")]),
    st.integers(5, 1200),
    st.integers(5, 1200),
    _OPERATORS.filter(lambda each: each != ","),
    _SPACES,
    st.booleans(),
)
def test_two_figures_in_one_unit_never_pass_as_one(unit, first, second, operator, gap, twice):
    dimension, word = unit
    text = f"{first}{word * twice}{gap}{operator}{gap}{second} {word}"
    with pytest.raises(InputError):
        parse(text, dimension)


@given(
    st.sampled_from(
        [
            ("length", "m", "in"),
            ("length", "m", "cm"),
            ("length", "ft", "mm"),
            ("length", "ft", "in"),
            ("length", "in", "mm"),
            ("turns", "turns", "flats"),
            ("turns", "flats", "deg"),
            ("force", "lb", "oz"),
        ]
    ),
    st.integers(1, 80),
    st.sampled_from([" ", ", "]),
    st.floats(0.97, 1.03),
)
def test_a_figure_said_again_in_another_unit_is_never_added(units, eighths, between, rounding):
    dimension, large, small = units
    again = rounding * eighths / 8 * size_of(large, dimension) / size_of(small, dimension)
    if eighths == 8 and rounding < 1:  # 1 m 98 cm is a length in two parts
        again /= rounding
    with pytest.raises(InputError):
        parse(f"{eighths / 8:g} {large}{between}{again:.2f} {small}", dimension)


@given(
    st.sampled_from([(1, "one"), (2, "two"), (3, "three"), (5, "Five"), (2, "2"), (7, "7")]),
    st.sampled_from([(2, "half"), (3, "third"), (4, "quarter"), (6, "sixth")]),
    st.sampled_from(["{} {} turns", "{} {}-turns", "{}-{} turn", "{} {}s of a turn"]),
)
def test_a_number_before_a_part_of_a_turn_counts_it(count, part, form):
    text = form.format(count[1], part[1])
    assert parse(text, "turns") == pytest.approx(count[0] / part[0], rel=1e-5)


@pytest.mark.parametrize(
    ("text", "pounds"),
    [
        ("58lb and 8oz", [58.5]),
        ("58 lb, 8 oz; 59 lb", [58.5, 59]),
        ("58½/59/57 lb", [58.5, 59, 57]),
        ("59/58½/57 lb", [59, 58.5, 57]),
        ("58 59 57 lb", [58, 59, 57]),
        ("98 102 99lb", [98, 102, 99]),
        ("260 265 lb", [260, 265]),
        ("58,5 59 57,5 lb", [58.5, 59, 57.5]),
        ("58,59,57lb", [58, 59, 57]),
        ("58-59-57lb", [58, 59, 57]),
        ("58lb 59lb", [58, 59]),
        ("1 200 lb", [1200]),
        ("12 000 lb", [12_000]),
    ],
)
def test_lists_of_pulls(text, pounds):
    forces = [parse(each, "force") / size_of("lb", "force") for each in split_list(text)]
    assert forces == pytest.approx(pounds)


@given(st.lists(st.integers(10, 1200), min_size=2, max_size=4), st.sampled_from(["/", "; ", ", "]))
def test_a_list_gives_each_of_its_figures(figures, between):
    parts = split_list(between.join(map(str, figures)) + " kg")
    assert [parse(each, "force") / 9.80665 for each in parts] == pytest.approx(figures)


@pytest.mark.parametrize(
    ("text", "figures"),
    [
        ("540,1000", [540, 1000]),
        ("1000,540", [1000, 540]),
        ("540 and 1000 U/min", [540, 1000]),
        ("540 U/min", [540]),
        ("540 1/min", [540]),
        ("540 min^-1", [540]),
        ("540 obr/min / 1000 obr/min", [540, 1000]),
        ("540rpm,1000rpm", [540, 1000]),
        ("540,750,1000", [540, 750, 1000]),
        ("540.5,1000.5", [540.5, 1000.5]),
        ("540,5", [540.5]),
        ("1,000", [1000]),
        ("540/1.000 rpm", [540, 1000]),
        ("1,000.5", [1000.5]),
        ("1.000,5", [1000.5]),
        ("540 1/2", [540.5]),
    ],
)
def test_lists_of_speeds(text, figures):
    assert [parse(each, "speed", default_unit="rpm") for each in split_list(text)] == figures


@given(
    st.sampled_from([*SETTINGS, FROM_FREE]),
    st.sampled_from([CONTACT, FACTORY, SOLID]),
    SYSTEMS,
    st.integers(-50_000, 900_000) | st.integers(-3000, 3000),
)
def test_every_way_of_printing_a_setting_can_be_typed_back(setting, origin, system, value):
    design, unit = counting(origin), Unit(setting, system)
    if (setting, origin) != (TURNS, FACTORY):
        value = abs(value)
    printed = [
        advice.as_set(design, setting, value, system),
        advice.readings({setting: value}, system),
        advice.typed(setting, value, system).strip('"'),
    ]
    if setting != FROM_FREE:
        printed += [show(setting, value, system), advice.amount(design, setting, value, system)]
    for text in printed:
        found, again = setting_in(text, design)
        assert (found, unit.digits(again)) == (setting, unit.digits(value)), text


@given(SYSTEMS, st.integers(100_000, 90_000_000), st.integers(0, 9_000_000))
def test_a_printed_torque_or_band_can_be_typed_back(system, low, more):
    unit = Unit(SLIP, system)
    assert unit.digits(parse_target(show(SLIP, low, system))) == unit.digits(low)
    ends = parse_window(describe.band((low, low + more), system))
    assert [unit.digits(round(10_000 * each)) for each in ends] == [
        unit.digits(low),
        unit.digits(low + more),
    ]


@pytest.mark.parametrize(
    ("design", "text", "setting", "turns"),
    [
        (counting(FACTORY), "-1/3 turn looser", TURNS, -1 / 3),
        (counting(FACTORY), "1/3 turn back", TURNS, -1 / 3),
        (counting(FACTORY), "2 flats looser than the factory setting", TURNS, -1 / 3),
        (counting(FACTORY), "half a turn tighter", TURNS, 0.5),
        (counting(FACTORY), "back off half a turn", TURNS, -0.5),
        (counting(FACTORY), "minus 2 flats", TURNS, -1 / 3),
        (counting(FACTORY), "factory", TURNS, 0),
        (
            counting(CONTACT, RELIEF),
            "from free slip  loosen 1.5 turns (1 turn 3 flats)",
            FROM_FREE,
            1.5,
        ),
        (counting(CONTACT), "turn and a half", TURNS, 1.5),
        (counting(CONTACT), "9 flats each", TURNS, 1.5),
        (counting(CONTACT), "1'5 turns", TURNS, 1.5),
        (counting(SOLID), "2 turns back", TURNS, 2),
        (counting(SOLID), "2 turns backed off from flat", TURNS, 2),
        (counting(CONTACT), "2 turns - 2 flats past contact", TURNS, 5 / 3),
        (counting(CONTACT, RELIEF), "1.2 turns back from free slip", FROM_FREE, 1.2),
        (counting(CONTACT), "1.2 from the free-slip point", FROM_FREE, 1.2),
    ],
)
def test_turns_with_a_direction(design, text, setting, turns):
    assert setting_in(text, design) == (setting, round(turns * 10_000))


@pytest.mark.parametrize(
    ("design", "text", "words"),
    [
        (counting(FACTORY), "-1/3 turn tighter", "both tighter and looser"),
        (counting(FACTORY), "+1/3 turn looser", "both tighter and looser"),
        (counting(CONTACT), "1/3 turn back", "is a move"),
        (counting(SOLID), "1/3 turn tighter", "is a move"),
        (counting(FACTORY, RELIEF), "loosen 1.5 turns", "is a move"),
        (counting(CONTACT), "+2 flats", "is a move"),
        (counting(CONTACT), "1, 5 turns", "cannot be read"),
        (counting(SOLID), "1 turn tighter than solid", "wrong way"),
        (counting(CONTACT, RELIEF), "1 turn past free slip", "wrong way"),
        (counting(CONTACT), "1 turn from free slip, less 2 flats", "cannot be read|unknown unit"),
        (counting(CONTACT), "2 turns from solid", "count from spring contact"),
        (counting(CONTACT), "maker", "no maker's setting"),
        (counting(CONTACT), "loose", "would not slip"),
        (counting(CONTACT), "31-33mm", "is a range"),
        (counting(CONTACT), "1.5 to 2 turns", "is a range"),
    ],
)
def test_a_setting_is_refused_for_its_real_fault(design, text, words):
    with pytest.raises(InputError, match=words):
        setting_in(text, design)


@pytest.mark.parametrize("text", ["27,5,27,5kg", "27,30,27,25kg", "27,5,28 kg", "27,05,28 kg"])
def test_commas_that_may_be_decimal_marks_part_no_readings(text):
    with pytest.raises(InputError, match="could start the decimals"):
        split_list(text)


def test_a_comma_list_with_one_space_missing_is_refused():
    with pytest.raises(InputError, match="or two pulls"):
        split_list("29,30, 31kg")


@pytest.mark.parametrize(
    "text", ["40hp 540rpm", "40 hp, 540 rpm", "40hp/540", "40hp 540", "40 hp bei 540"]
)
def test_a_speed_may_just_follow_its_power(text):
    assert parse_torque(text) == parse_torque("40hp@540")


def test_a_slip_torque_with_a_point_for_thousands_is_never_a_thousand_times_too_small():
    with pytest.raises(InputError, match="could mean 1125"):
        parse_target("1.125 Nm")
    assert parse_torque("1.125 kNm") == 1125


def test_a_factor_with_a_plus_is_refused():
    with pytest.raises(InputError, match="or that much more"):
        parse_factor("+0.2")


@pytest.mark.parametrize("unit", ["KM", "PS", "CV", "ch", "hk", "hv", "LE", "CP", "л.с.", "koní"])
def test_metric_horsepower(unit):
    assert parse_torque(f"35 {unit} @ 540") == pytest.approx(455.2, abs=0.1)


@pytest.mark.parametrize(
    ("name", "thread", "grade"),
    [
        ("DIN 933 M10x50 8.8 Zn", "M10x1.5", "8.8"),
        ("Hex bolt ISO 4014 - M12 x 1.5 x 80 - 10.9 - A2K", "M12x1.5", "10.9"),
        ("DIN EN ISO 4017 M8x1-6g A2-70 stainless", "M8x1", "A2-70"),
        ("Šroub M10x50 ČSN 02 1101 pozink", "M10x1.5", None),
        ('HHCS 1/2-13 x 2" Gr5 YZP', "1/2-13 UNC", "SAE 5"),
        ("stud M8x1.25-6g", "M8x1.25", None),
    ],
)
def test_a_parts_list_names_a_bolt(name, thread, grade):
    assert (str(Thread.named(name)), Bolt.named(name).grade) == (thread, grade)


def test_a_parts_list_names_a_class():
    names = ("8.8 zinc plated", "ISO 898-1 class 8.8", "8.8-A2K", "8,8 verz.", "bolt 8.8 Zn")
    assert {grade_named(each) for each in names} == {"8.8"}
    for name in ("M10 LH", "M10 M12"):
        with pytest.raises(InputError):
            Thread.named(name)


def test_a_class_beside_the_thread_is_used_or_must_agree():
    text = re.sub(r"(?m)^thread = .*", 'thread = "M8x60-4.6"', _reference())
    with pytest.raises(InputError, match=r"names the class 4\.6"):
        loads(text)
    assert loads(re.sub(r"(?m)^property_class = .*", "", text)).studs.property_class == "4.6"


def _reference():
    return (EXAMPLES / "reference.toml").read_text("utf-8")
