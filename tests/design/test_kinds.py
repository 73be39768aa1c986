import math
from itertools import pairwise

import pytest

from slipcore.line import fit
from slipset.errors import InputError


def settings_at(derived, slip_nm):
    found = fit(derived.design, []).settings_for(round(slip_nm * 10_000))
    return {setting: value / 10_000 for setting, value in found.items()}


def points(setting, *pairs):
    return {"points": [{setting: value, "slip": f"{slip} Nm"} for value, slip in pairs]}


def test_clamp_with_coil_springs(derived):
    clamp = derived("clamp")
    force = 600_000 / (0.35 * 2 * 65) / 8
    squeeze = force / (81_500 * 6.5**4 / (8 * 26**3 * 3.5))
    expected = {"nut_torque": 3 + 2.82e-3 * force, "turns": squeeze / 1.5}
    assert settings_at(clamp, 600) == pytest.approx(
        expected | {"spring_length": 48 - squeeze}, rel=0.002
    )
    assert clamp.design.nut_limit / 10_000 == pytest.approx(2.82 * 2.747 + 10.5, rel=0.002)


def test_nut_torque_waits_for_the_drag(derived):
    clamp = derived("clamp", {"running_drag": None})
    assert clamp.design.needs_drag
    assert set(settings_at(clamp, 600)) == {"turns", "spring_length"}


def test_a_clamp_stops_short_of_solid_springs_and_weak_studs(derived):
    unrated = derived("clamp", {"rated_torque": None})
    assert unrated.design.curves["spring_length"][-1][1] > 5.5 * 6.5 * 10_000
    assert "nearly solid" in unrated.warnings[0]
    weak = derived("clamp", {"studs.property_class": "4.6", "studs.safety": 3, "machines": None})
    assert weak.figures["stud_safety_service"] == pytest.approx(3)
    assert "safe load" in weak.warnings[0]
    assert [each["name"] for each in weak.failed] == ["reachable_torque"]


def test_a_measured_rate_replaces_the_formula(derived):
    measured = derived("reference", {"coil_springs.measured_rate": "1500 N/mm"})
    assert measured.figures["free_slip_turns"] == pytest.approx(5291 / 1500 / 1.25, rel=1e-4)
    assert measured.figures["coil_formula_rate_n_mm"] == pytest.approx(1722.9, rel=1e-4)
    alone = derived("reference", {"coil_springs": {"measured_rate": "1500 N/mm"}})
    assert alone.design.curves["turns"] == measured.design.curves["turns"]


def test_a_disc_spring_table_follows_its_curve(derived, edited):
    clamp, disc = derived("clamp-disc"), edited("clamp-disc").disc_spring.element()
    for slip_nm in range(100, 901, 50):
        force = disc.force_n(settings_at(clamp, slip_nm)["turns"] * 1.25)
        assert force * 0.35 * 2 * 0.065 == pytest.approx(slip_nm, rel=0.015)


def test_a_stack_under_each_nut_multiplies_the_force(derived):
    stack = {"outer_diameter": "40 mm", "inner_diameter": "20.4 mm", "thickness": "2.25 mm"}
    stack |= {"free_height": "3.15 mm", "series": 6, "under_each_nut": True}
    changes = {"disc_spring": stack, "rated_torque": None, "studs.property_class": None}
    figures = derived("clamp-disc", changes).figures
    assert figures["clamp_force_n"] == pytest.approx(6 * 6500, rel=0.005)
    assert figures["top_turns"] == pytest.approx(6 * 0.675 / 1.25)


def test_the_line_stops_before_a_hump_and_says_so(derived):
    clamp = derived("clamp-disc", {"disc_spring.thickness": "3 mm", "rated_torque": None})
    assert clamp.figures["disc_spring_deflection_mm"] < clamp.figures["disc_spring_hump_mm"]
    assert all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(clamp.design.curves["turns"]))
    assert any("line ends at" in each and "hump" in each for each in clamp.warnings)


def test_relief_springs_that_go_solid_leave_only_nut_torque(derived):
    relief = derived("reference", {"coil_springs.free_length": "50 mm"})
    assert relief.design.settings == ["nut_torque"]
    assert "go solid" in relief.warnings[0]


def test_a_relief_nut_limit_never_yields_the_stud(derived):
    relief = derived("reference", {"studs.property_class": "5.8"})
    assert relief.design.nut_limit / 10_000 == pytest.approx(
        0.9 * 21.152 * 2.047 * 400 / 1080, rel=0.002
    )


def test_hydraulic(derived):
    clutch = derived("hydraulic")
    bar = 10 * 21_164 / 2 / (math.pi / 4 * (90**2 - 70**2))
    assert settings_at(clutch, 600) == pytest.approx({"pressure": bar}, rel=1e-4)
    assert (clutch.design.nuts, clutch.service_days) == (0, 0)


@pytest.mark.parametrize(
    ("example", "changes", "release_nm"),
    [
        ("ratchet", {}, 16 * 700 * 0.05 / (0.88 / 1.12 - 0.12)),
        ("ratchet", {"ratchet": None, "rated_torque": "900 Nm"}, 900),
        ("shear", {}, math.pi * 16 * 480 * 0.045),
        ("shear", {"shear_pins.diameter": None, "shear_pins.thread": "M8"}, 709.4),
    ],
)
def test_clutches_with_nothing_to_set(derived, example, changes, release_nm):
    design = derived(example, changes).design
    assert (design.curves, design.nuts) == ({}, 0)
    assert design.max_slip / 10_000 == pytest.approx(release_nm, rel=1e-3)


def test_a_bolt_too_strong_for_its_machine_fails(derived):
    failed = derived("shear", {"shear_pins.property_class": "12.9"}).failed
    assert [each["name"] for each in failed] == ["pin_bearing_pressure", "machine_limit"]


def test_the_tiller(derived):
    tiller = derived("tiller")
    assert settings_at(tiller, 960) == {"turns": 1.875}
    assert (tiller.design.known, tiller.design.max_slip) == ([9_000_000, 10_200_000], 15_300_000)
    assert not tiller.warnings


def test_one_point_and_a_free_slip_setting(derived):
    one = points("turns", (2, 1000)) | {"free_slip.turns": 0.5}
    assert settings_at(derived("tiller", one), 500) == {"turns": 1.25}


def test_a_relief_and_a_hydraulic_clutch_from_points(derived):
    pairs = points("nut_torque", ("3 Nm", 900), ("9 Nm", 300))
    for rated in ({}, {"rated_torque": "1000 Nm"}):
        relief = derived("tiller", pairs | {"kind": "relief"} | rated)
        assert relief.design.curves == {"nut_torque": [[0, 120_000], [12_000_000, 0]]}
        assert (relief.design.nut_limit, bool(relief.warnings)) == (180_000, bool(rated))
    pairs = points("pressure", ("40 bar", 400), ("80 bar", 900))
    grease = derived("tiller", pairs | {"kind": "hydraulic", "nuts": None})
    assert settings_at(grease, 650) == {"pressure": 60}


def test_points_off_the_line_warn_and_widen_the_band(derived):
    bent = derived("tiller", points("turns", (1, 500), (1.5, 900), (2, 1000)))
    assert "straight line: the one at 900 N·m is 100 N·m off" in bent.warnings[0]
    assert bent.design.scatter.spread[2] > derived("tiller").design.scatter.spread[2]


def test_machines(derived):
    presets = [
        (each.name, each.target // 10_000, each.limit) for each in derived("relief").machines
    ]
    assert presets == [("mower", 659, 8_000_000), ("tedder", 530, None)]
    outside = derived("tiller", {"machines": [{"name": "a", "target": "600 Nm"}]})
    assert "outside the manual's points" in outside.warnings[0]


@pytest.mark.parametrize(
    ("example", "changes", "words"),
    [
        ("tiller", {"kind": "relief"}, "tightening lowers"),
        ("tiller", points("spring_length", ("30 mm", 500), ("32 mm", 900)), "tightening raises"),
        ("tiller", points("turns", (2, 900), (2, 950)), "two points"),
        ("tiller", points("pressure", ("1 bar", 5), ("2 bar", 9)), "not set by pressure"),
        ("tiller", {"free_slip.nut_torque": "2 Nm"}, "mix"),
        ("tiller", {"nuts": None}, "nuts is missing"),
        ("tiller", {"rated_torque": "950 Nm"}, "above rated_torque"),
        ("reference", {"kind": "clamp"}, "both"),
        ("reference", {"studs": None}, "studs. is missing"),
        ("clamp-disc", {"disc_spring.under_each_nut": None}, "could be"),
        ("shear", {"shear_pins.diameter": "80 mm"}, "handles 1 to 100000"),
        ("relief", {"machines": [{"name": "a", "target": "1001 Nm"}]}, "can hold"),
        ("relief", {"machines": [{"name": "a", "target": "9 Nm", "limit": "8 Nm"}]}, "its limit"),
        ("relief", {"machines": [{"name": n, "target": "9 Nm"} for n in "aA"]}, "Two machines"),
        ("relief", {"machines": [{"name": n, "target": "9 Nm"} for n in range(13)]}, "holds 12"),
    ],
)
def test_designs_with_no_usable_line(derived, example, changes, words):
    with pytest.raises(InputError, match=words):
        derived(example, changes)
