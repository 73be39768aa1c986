"""The reference clutch against figures worked out apart from slipset."""

import json
import math

import numpy as np
import pytest

from slipcore.line import fit
from slipset.design._deriving.assumptions import assumptions
from slipset.design.elements.coil_spring import plain_wire_needed_mm
from slipset.errors import InputError
from slipset.quantities import show
from slipset.resources import EXAMPLES

FIGURES = {
    "power_kw": [67.86, 125.66],
    "friction_radius_mm": 67.5,
    "clamp_force_n": 21_164,
    "sliding_torque_nm": 714.3,
    "lining_pressure_mpa": 1.426,
    "lining_speed_m_s": 8.901,
    "slip_heat_kw": 40.39,
    "slip_heat_per_area_w_mm2": 40_390 / (2 * math.pi / 4 * (170**2 - 100**2)),
    "lead_angle_deg": 3.168,
    "friction_angle_deg": 16.096,
    "nut_arm_mm": 2.256,
    "free_slip_nut_torque_nm": 11.937,
    "free_slip_turns": 2.457,
    "stud_force_service_n": 5291,
    "stud_force_assembly_n": 9375.5,
    "shaft_shear_mpa": 278.4,
    "shaft_yield_needed_mpa": 675.1,
    "hub_length_needed_mm": 64.04,
    "weld_allowed_shear_mpa": 113.6,
    "weld_diameter_needed_mm": 39.81,
    "weld_length_needed_mm": 82.99,
    "teeth_length_needed_mm": 8.961,
    "teeth_width_needed_mm": 1.374,
    "disc_spring_force_025_n": 16_558,
    "disc_spring_force_050_n": 28_552,
    "disc_spring_force_075_n": 37_502,
    "disc_spring_force_100_n": 44_930,
    "disc_spring_deflection_mm": 1.718,
    "wear_mm": [0.25, 0.5, 1],
    "slip_after_wear_nm": [1056, 903, 566],
    "assembly_nut_torque_nm": 21.152,
    "thread_torque_assembly_nm": 11.777,
    "stud_safety_service": 3.627,
    "stud_safety_assembly": 2.047,
    "stud_tension_assembly_mpa": 285.5,
    "stud_torsion_assembly_mpa": 221.9,
    "thread_pressure_mpa": 84.05,
    "coil_rate_n_mm": 1722.9,
    "coil_curvature_factor": 1.96,
    "coil_stress_service_mpa": 928.4,
    "coil_stress_assembly_mpa": 1645,
    "coil_length_assembly_mm": 52.56,
    "coil_solid_length_mm": 48,
    "coil_index": 2.25,
    "latch_rate_n_mm": 0.3294,
    "latch_curvature_factor": 1.04,
    "latch_stress_mpa": 205.2,
    "largest_lining_by_speed_mm": 573,
    "face_force_n": 8889,
    "lining_peak_pressure_mpa": 1.925,
    "even_pressure_radius_mm": 69.01,
    "stud_core_needed_mm": 5.26,
    "coil_wire_needed_mm": 9.21,
    "coil_rate_wanted_n_mm": 1875,
    "coil_active_coils_wanted": 3.68,
    "latch_active_coils_wanted": 1.976,
}


def test_every_figure_within_a_fifth_of_a_percent(derived):
    figures = derived("reference").figures
    for name, value in FIGURES.items():
        assert figures[name] == pytest.approx(value, rel=0.002), name


def test_the_wire_before_its_curvature_is_counted(derived):
    assert plain_wire_needed_mm(9375, 18, 1022) == pytest.approx(7.49, rel=0.002)
    assert derived("reference").figures["latch_wire_needed_mm"] == pytest.approx(1.16, rel=0.005)


def test_it_fails_exactly_its_two_assembly_checks(cli):
    result = cli("design", EXAMPLES / "reference.toml", "--json")
    checks = json.loads(result.stdout)["checks"]
    assert result.exit_code == 1
    failed = [each for each in checks if each["verdict"] == "fail"]
    assert [(each["name"], each["case"], round(each["limit"], 1)) for each in failed] == [
        ("stud_safety", "assembly", 2.5),
        ("coil_stress", "assembly", 1021.9),
    ]
    warned = {each["name"] for each in checks if each["verdict"] == "warn"}
    assert warned == {"coil_index", "pto_power"}


def test_the_line(derived):
    line = fit(derived("reference").design, [])
    assert line.slip_at("nut_torque", 0) == 12_000_000
    torques = [line.setting_for("nut_torque", slip * 10_000) for slip in (900, 600, 300)]
    assert [show("nut_torque", each) for each in torques] == ["2.98 N·m", "5.97 N·m", "8.95 N·m"]


def test_the_integers_never_change(derived):
    """A change here would start a new history for every saved clutch."""
    assert derived("reference").design.to_plain() == {
        "kind": "relief",
        "nuts": 4,
        "max_slip": 12_000_000,
        "curves": {
            "nut_torque": [[0, 119_372], [12_000_000, 0]],
            "turns": [[0, 24_568], [12_000_000, 0]],
            "spring_length": [[0, 549_290], [12_000_000, 580_000]],
        },
        "scatter": {
            "centre": [-109_000, -41_000, 0, 0],
            "spread": [92_000, 126_000, 60_000, 30_000],
            "drift": [40_000, 80_000, 50_000, 0],
            "pull": 30_000,
            "find": 10_000,
            "check": 30_000,
            "aim": {"turns": 400, "spring_length": 2000},
        },
        "nut_limit": 211_521,
        "needs_drag": False,
        "known": None,
        "tolerance": 100_000,
        "wear_curve": [
            *([0, 1_025_000], [2209, 916_900], [4417, 802_500], [6626, 681_500]),
            *([8835, 553_500], [11_043, 418_100], [13_252, 275_000], [15_461, 123_600]),
        ],
        "wear_limit": 11_000,
    }


def test_the_scatter_agrees_with_random_draws(derived):
    random, count = np.random.default_rng(1), 40_000
    thread = random.uniform(0.15, 0.35, (count, 1)) + random.normal(0, 0.015, (count, 4))
    face = random.uniform(0.15, 0.22, (count, 1)) + random.normal(0, 0.01, (count, 4))
    arm = 3.594 * np.tan(np.radians(3.168) + np.arctan(thread / 0.8664)) + 5 * face
    arms = -np.log((2.256 / arm).mean(axis=1))
    left = np.interp(random.uniform(0, 0.5, count), [0, 0.25, 0.5], [1200, 1056, 903]) / 1200
    forces = np.log(left * random.uniform(0.95, 1.10, count))
    scatter = derived("reference").design.scatter
    for index, logs in enumerate((forces, arms)):
        assert scatter.centre[index] / 1e6 == pytest.approx(logs.mean(), abs=0.003)
        assert scatter.spread[index] / 1e6 == pytest.approx(logs.std(), abs=0.003)


def test_a_file_can_state_its_own_scatter(derived):
    own = {
        "scatter.thread_friction": [0.25, 0.25],
        "scatter.face_friction": [0.2, 0.2],
        "scatter.wear": ["0 mm", "0 mm"],
        "scatter.disc_spring_force": ["0 %", "0 %"],
        "scatter.lining_friction": "9 %",
    }
    scatter = derived("reference", own).design.scatter
    assert scatter.centre == [0, 0, 0, 0]
    assert scatter.spread == [0, 18_000, 90_000, 30_000]


def test_strength_sections_and_keys_are_optional(derived):
    keys = """pto_shaft weld plate_teeth latch_spring speeds linings.sliding_friction
        linings.allowed_pressure linings.allowed_speed linings.largest_diameter studs.safety
        studs.property_class studs.engaged_length studs.allowed_thread_pressure
        coil_springs.tensile_strength coil_springs.total_coils"""
    bare = derived("reference", dict.fromkeys(keys.split()))
    assert bare.design.to_plain() == derived("reference").design.to_plain()
    assert not bare.failed
    assert "stud safety (needs studs.property_class)" in bare.unchecked


def test_the_stud_circle_gives_the_lever_ratio(derived):
    plain, levered = derived("reference"), derived("reference", {"studs.circle_diameter": "164 mm"})
    expected = {"lever_ratio": 0.818, "free_slip_nut_torque_nm": 14.59, "free_slip_turns": 3.003}
    assert {name: levered.figures[name] for name in expected} == pytest.approx(expected, rel=0.001)
    for name in ("stud_force_service_n", "stud_force_assembly_n", "coil_stress_service_mpa"):
        assert levered.figures[name] == pytest.approx(plain.figures[name] * 88 / 72)


def test_design_says_what_it_assumed_without_the_stud_circle(cli, edited):
    assert "lever ratio of 1 is assumed" in cli("design", EXAMPLES / "reference.toml").stdout
    stated = edited("reference", {"studs.circle_diameter": "164 mm"})
    assert not any("lever" in each for each in assumptions(stated))


@pytest.mark.parametrize("circle", ["82 mm", "190 mm"])
def test_studs_that_miss_the_disc_spring_are_refused(derived, circle):
    with pytest.raises(InputError, match="through the disc"):
        derived("reference", {"studs.circle_diameter": circle})
