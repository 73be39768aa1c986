"""Dimensions that no clutch could have fail a check."""

import pytest

from slipset.design import derive, loads
from slipset.sizing import Requirements, size


@pytest.fixture(scope="module")
def sized():
    return size(Requirements("relief", 1000, (540,)), offered=1)[0].text


@pytest.mark.parametrize(
    ("key", "was", "now", "check"),
    [
        ("hub_diameter", 50, 36, "hub_around_shaft"),
        ("hub_diameter", 50, 60, "latch_around_hub"),
        ("inner_diameter", 100, 48, "linings_around_hub"),
        ("depth", 16, 2, "stud_depth"),
        ("depth", 16, 40, "plate_for_studs"),
        ("pressure_plate", 20, 17, "plate_for_teeth"),
        ("wall", 5, 1, "wall_under_weld"),
    ],
)
def test_parts_that_do_not_go_together(sized, key, was, now, check):
    text = sized.replace(f'\n{key} = "{was} mm"', f'\n{key} = "{now} mm"')
    assert check in [each["name"] for each in derive(loads(text)).failed]


def test_dogs_must_clear_every_spring_whatever_the_number_of_studs():
    text = size(Requirements("clamp", 800, (540,)), offered=1)[0].text
    count = loads(text).studs.count
    one_more = text.replace(f"count = {count}", f"count = {count + 1}", 1)
    assert loads(one_more).plate_teeth.count == count
    assert "room_for_dogs" in [check["name"] for check in derive(loads(one_more)).failed]


def test_shear_bolts_need_room_on_their_circle(derived):
    failed = derived("shear", {"shear_pins.count": 40}).failed
    assert "pin_spacing" in [each["name"] for each in failed]


def test_a_bolt_that_only_its_least_strength_keeps_under_the_limit(derived):
    assert not any("may not protect" in each for each in derived("shear").warnings)
    warnings = derived("shear", {"shear_pins.property_class": "10.9"}).warnings
    assert any("may not protect" in each and "1825 N·m" in each for each in warnings)
