"""Fit, buckling, fatigue, cones and the adjustable ratchet."""

import math

import pytest

from slipcore.line import fit
from slipset.design._parts.catalogue import DISC_SPRINGS
from slipset.errors import InputError

RATCHET = {"kind": "ratchet", "linings": None, "machines": None, "rated_torque": "1500 Nm"}
PAWLS = {"count": 12, "flank_angle": "45 deg", "radius": "50 mm"}


def failed(derived):
    return {each["name"] for each in derived.failed}


def test_the_catalogue_gives_its_listed_forces():
    for disc in DISC_SPRINGS:
        force_n = disc.spring.force_n(0.75 * disc.spring.travel_mm)
        assert force_n == pytest.approx(disc.listed_force_n, rel=0.002), str(disc)


@pytest.mark.parametrize(
    ("example", "changes", "name"),
    [
        ("relief", {"studs.count": 12}, "spring_spacing"),
        ("relief", {"studs.circle_diameter": "125 mm"}, "coil_seat"),
        ("relief", {"body": {"outer_diameter": "188 mm", "wall": "5 mm"}}, "drum_around_coils"),
        ("relief", {"body.hub_diameter": "92 mm"}, "disc_spring_bore"),
        ("reference", {"plate_teeth.count": 20}, "room_for_teeth"),
        ("reference", {"weld.diameter": "185 mm"}, "weld_seat"),
        ("reference", {"studs.count": 24}, "spring_spacing"),
        ("reference", {"studs.thread": "M10", "studs.face_outer_diameter": "15 mm"}, "spring_bore"),
        ("reference", {"linings.outer_diameter": "185 mm"}, "drum_around_linings"),
        ("reference", {"disc_spring.outer_diameter": "200 mm"}, "drum_around_disc_spring"),
    ],
)
def test_parts_that_do_not_fit(derived, example, changes, name):
    assert name in failed(derived(example, changes))


def test_the_reference_passes_with_enough_studs_on_a_stated_circle(derived):
    assert not failed(derived("reference", {"studs.circle_diameter": "154 mm", "studs.count": 10}))


def test_a_slender_coil_buckles_at_the_standards_deflection(derived):
    def clamp(active):
        coils = {"active_coils": active, "total_coils": 8, "free_length": "130 mm"}
        return derived("clamp", {f"coil_springs.{key}": value for key, value in coils.items()})

    moduli = 81_500 / 206_000
    root = math.sqrt(1 - (1 - moduli) / (0.5 + moduli) * (math.pi * 26 / 130) ** 2)
    buckles_mm = 130 * 0.5 / (1 - moduli) * (1 - root)
    for active, buckles in ((5.5, False), (6, True)):
        result = clamp(active)
        assert (130 - result.figures["coil_length_service_mm"] > buckles_mm) == buckles
        assert ("coil_buckling" in failed(result)) == buckles


def test_coil_fatigue_counts_only_past_ten_thousand_cycles(derived):
    often = {"coil_springs.load_cycles": 1e6}
    assert not failed(derived("clamp"))
    assert failed(derived("clamp", often)) == {"coil_fatigue"}
    assert derived("clamp").figures["coil_fatigue_limit_mpa"] == pytest.approx(363.7, abs=0.1)
    light = derived("clamp", often | {"coil_springs.stroke": "1 mm", "rated_torque": "700 Nm"})
    assert not failed(light)
    rate, stress = light.figures["coil_rate_n_mm"], light.figures["coil_stress_service_mpa"]
    force_n = light.figures["stud_force_service_n"]
    assert light.figures["coil_stress_range_mpa"] == pytest.approx(stress * rate / force_n)


def test_disc_fatigue_gives_the_range_and_no_invented_limit(derived):
    often = derived("clamp-disc", {"disc_spring.load_cycles": 1e6})
    (check,) = (each for each in often.checks if "fatigue" in each["name"])
    assert check["verdict"] == "warn" and "no fatigue limit" in check["advice"]
    figures = often.figures
    assert figures["disc_spring_stress_range_mpa"] == figures["disc_spring_tensile_stress_mpa"]
    limited = derived("clamp-disc", {"disc_spring.allowed_stress_range": "500 MPa"})
    assert failed(limited) == {"disc_spring_fatigue"}


def test_a_cone_multiplies_the_torque_and_the_travel_of_wear(derived):
    linings = {"linings.static_friction": 0.2, "linings.cone_angle": "15 deg"}
    cone, sine = derived("reference", linings), math.sin(math.radians(15))
    assert cone.figures["clamp_force_n"] == pytest.approx(1_200_000 * sine / (0.2 * 2 * 67.5))
    assert "cone_jamming" not in failed(cone)
    assert cone.figures["slip_after_wear_nm"][0] < 0.1 * 1200
    assert "cone_jamming" in failed(derived("reference", linings | {"linings.cone_angle": "11°"}))


def test_an_adjustable_ratchet_has_a_line(derived):
    ratchet = derived("clamp", RATCHET | {"ratchet": PAWLS})
    force_n = 900 * (0.88 / 1.12 - 0.12) / 0.05 / 8
    turns = force_n / ratchet.figures["coil_rate_n_mm"] / 1.5
    line = fit(ratchet.design, [])
    assert line.setting_for("turns", 9_000_000) / 10_000 == pytest.approx(turns, rel=0.001)
    assert (ratchet.design.kind, ratchet.design.tightening_lowers) == ("ratchet", False)
    with pytest.raises(InputError, match="so are nuts"):
        derived("clamp", RATCHET | {"ratchet": PAWLS | {"spring_force": "700 N"}})
    with pytest.raises(InputError, match="spring_force is missing"):
        derived("ratchet", {"ratchet.spring_force": None})


def test_a_nut_limit_near_the_free_slip_point_warns(derived):
    assert any(
        "limit first" in each for each in derived("reference", {"rated_torque": "1900 Nm"}).warnings
    )
    assert not derived("reference").warnings


def test_a_design_says_once_where_its_line_ends(derived):
    changes = {"rated_torque": "2500 Nm"}
    for least, ends_at in (("30 mm", "where the"), ("40 mm", "at least_spring_length")):
        warnings = derived("clamp", changes | {"least_spring_length": least}).warnings
        (said,) = [each for each in warnings if "line ends" in each]
        assert ends_at in said


@pytest.mark.parametrize(
    ("example", "changes", "words"),
    [
        ("clamp", {"studs.property_class": "class 8"}, "a grade of inch bolts"),
        ("clamp", {"coil_springs.shear_modulus": "206 GPa"}, "elastic modulus"),
        ("clamp", {"machines": [{"name": "mower", "target": "40 hp @ 2200"}]}, "the engine's"),
        (
            "shear",
            {"shear_pins": {"bolt": "DIN 933 M8x50 8.8", "cut": "shank", "radius": "45 mm"}},
            "threaded to its head",
        ),
    ],
)
def test_a_likely_mix_up_is_warned_of(derived, example, changes, words):
    assert words in " ".join(derived(example, changes).warnings)
    assert words not in " ".join(derived(example).warnings)
