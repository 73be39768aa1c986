"""Doing what a failed check advises makes it pass, with parts that still fit."""

import pytest

from slipset.design import derive
from slipset.design._parts.fit import gaps

CASES = [
    ("reference", {}, "stud_safety"),
    ("reference", {}, "coil_stress"),
    ("reference", {}, "coil_index"),
    ("relief", {"studs.property_class": "4.6"}, "stud_safety"),
    ("relief", {"studs.safety": 9, "studs.property_class": "12.9"}, "stud_safety"),
    ("relief", {"studs.circle_diameter": "150 mm"}, "coil_seat"),
    ("relief", {"disc_spring.assembly_deflection": "1.5 mm"}, "stop_clearance"),
    ("relief", {"studs.washer_diameter": "20 mm"}, "washer_cover"),
    ("reference", {"coil_springs.mean_diameter": "15 mm"}, "spring_bore"),
    ("reference", {"coil_springs.mean_diameter": "50 mm"}, "coil_seat"),
    ("reference", {"studs.circle_diameter": "164 mm"}, "coil_stress"),
    ("reference", {"linings.allowed_peak_pressure": "1.5 MPa"}, "lining_peak_pressure"),
    ("reference", {"linings.cone_angle": "15 deg"}, "cone_jamming"),
    ("clamp", {"studs.circle_diameter": "150 mm"}, "studs_around_linings"),
    ("clamp", {"studs.count": 20}, "spring_spacing"),
    ("clamp", {"body.outer_diameter": "190 mm"}, "spring_seat"),
    ("clamp", {"coil_springs.tensile_strength": "1200 MPa"}, "coil_stress"),
    ("shear", {"shear_pins.bearing_length": "4 mm"}, "pin_bearing_pressure"),
    ("reference", {"studs.engaged_length": "5 mm"}, "thread_pressure"),
    ("reference", {"coil_springs.free_length": "52 mm"}, "coil_length"),
    ("reference", {"linings.allowed_pressure": "1 MPa"}, "lining_pressure"),
    ("reference", {"linings.allowed_pressure": "0.1 MPa"}, "lining_pressure"),
    ("reference", {"linings.allowed_speed": "8 m/s"}, "lining_speed"),
    ("reference", {"linings.allowed_heat": "1 W/mm2"}, "slip_heat_per_area"),
    ("reference", {"linings.largest_diameter": "160 mm"}, "lining_diameter"),
    ("reference", {"rated_torque": "2300 Nm"}, "disc_spring_deflection"),
    ("reference", {"rated_torque": "4000 Nm"}, "disc_spring_force"),
    ("reference", {"disc_spring.allowed_stress": "700 MPa"}, "disc_spring_stress"),
    ("clamp-disc", {"disc_spring.allowed_stress": "400 MPa"}, "disc_spring_stress"),
    ("reference", {"pto_shaft.yield_strength": "500 MPa"}, "shaft_yield_needed"),
    ("reference", {"pto_shaft.hub_length": "50 mm"}, "hub_length_needed"),
    ("reference", {"weld.leg": "2 mm"}, "weld_diameter_needed"),
    ("reference", {"weld.leg": "2 mm"}, "weld_length_needed"),
    ("reference", {"plate_teeth.length": "5 mm"}, "teeth_length_needed"),
    ("reference", {"plate_teeth.width": "1 mm"}, "teeth_width_needed"),
    ("reference", {"latch_spring.force": "60 N"}, "latch_stress"),
    ("reference", {"latch_spring.force": "14 N"}, "latch_length"),
    ("clamp", {"rated_torque": "1500 Nm"}, "reachable_torque"),
    ("hydraulic", {"piston.max_pressure": "60 bar"}, "reachable_torque"),
    ("ratchet", {"ratchet.flank_angle": "20 deg"}, "flank_angle"),
    ("ratchet", {"rated_torque": "500 Nm"}, "release_off_rated"),
]


@pytest.mark.parametrize("system", ["metric", "us"])
@pytest.mark.parametrize(("example", "fault", "name"), CASES)
def test_the_advice_works(edited, example, fault, name, system):
    def unmet(changes):
        checks = derive(edited(example, changes), system).checks
        return [each for each in checks if each["name"] == name and each["verdict"] != "pass"]

    def misfits(changes):
        return {gap.name for gap in gaps(edited(example, changes)) if gap.short_mm}

    check = unmet(fault)[-1]
    assert all(f"{key} to {value}" in check["advice"] for key, value in check["change"].items())
    assert not unmet(fault | check["change"])
    assert misfits(fault | check["change"]) <= misfits(fault)


def test_where_no_part_has_room_the_advice_says_so(derived):
    checks = derived("reference", {"studs.circle_diameter": "164 mm"}).checks
    (index,) = (each for each in checks if each["name"] == "coil_index")
    assert not index["change"] and "overhang the disc spring" in index["advice"]
