"""The coil springs under the nuts, and the latch spring."""

import math

from slipset._design_checks import SERVICE, WARN
from slipset.design._deriving.worksheet import AT_LEAST, AT_MOST, Change, Worksheet
from slipset.design._file.sections import CoilSprings, Studs
from slipset.design._file.strength_sections import LatchSpring
from slipset.design.checks.fatigue import check_coil_fatigue
from slipset.design.checks.studs import more_studs
from slipset.design.elements.coil_spring import (
    USUAL_INDEX,
    CoilSpring,
    allowed_shear_mpa,
    buckling_slenderness,
    wire_needed_mm,
)

TRAVEL_PITCHES = 4  # a spring that gives its force over this many turns is easy to set
LATCH_TRAVEL_MM = 30
_TIGHT_INDEXES = (3.5, 3, 2.5)
_STIFFEST_WIRE_MPA = 100_000
_TOPICS = {"coil": "Coil springs", "latch": "Latch spring"}
_CLEARANCE = 1.1  # advised travel over the travel used


def check_coil_springs(
    sheet: Worksheet, coils: CoilSprings, loads_n: dict[str, float], studs: Studs | None = None
) -> None:
    """`loads_n` is the force on one spring in each load case."""
    count = studs.count if studs else 1
    _note_rate(sheet, coils, "coil")
    for case, force_n in loads_n.items():
        _check_load(sheet, coils, "coil", "coil_springs", force_n, case, f"_{case}", count)
    case, most_n = max(loads_n.items(), key=lambda load: load[1])
    travel_mm = TRAVEL_PITCHES * studs.element().thread.pitch_mm if studs else None
    _note_needs(sheet, coils, "coil", most_n, travel_mm)
    _check_buckling(sheet, coils, most_n, case)
    check_coil_fatigue(sheet, coils, _TOPICS["coil"], "coil", loads_n[SERVICE])
    if spring := coils.element():

        def rewound(index: float) -> dict[str, str]:
            rounded = sheet.up if index > spring.index else sheet.down
            return {"coil_springs.mean_diameter": rounded(index * spring.wire_mm, "mm")}

        sheet.check_range("coil_index", spring.index, USUAL_INDEX, rewound)


def check_latch_spring(sheet: Worksheet, latch: LatchSpring) -> None:
    _note_rate(sheet, latch, "latch")
    _check_load(sheet, latch, "latch", "latch_spring", latch.force, SERVICE, "")
    _note_needs(sheet, latch, "latch", latch.force, LATCH_TRAVEL_MM)
    if latch.load_cycles:
        check_coil_fatigue(sheet, latch, _TOPICS["latch"], "latch", latch.force)
    # A latch spring is wound around the hub, so a large index is as it should be.
    if spring := latch.element():
        least = USUAL_INDEX[0]
        wider = {"latch_spring.mean_diameter": sheet.up(least * spring.wire_mm, "mm")}
        sheet.check("latch_index", spring.index, AT_LEAST, least, lambda: wider, otherwise=WARN)


def _note_rate(sheet: Worksheet, coils: CoilSprings, name: str) -> None:
    sheet.note(_TOPICS[name], **{f"{name}_rate_n_mm": coils.rate_n_mm()})
    if coils.shear_modulus > _STIFFEST_WIRE_MPA:
        sheet.warnings.append(
            f"The {name} spring's shear_modulus is far above that of steel, about 80 GPa. "
            "Is it the elastic modulus?"
        )
    if spring := coils.element():
        sheet.note(
            _TOPICS[name],
            **{f"{name}_index": spring.index, f"{name}_curvature_factor": spring.curvature_factor},
        )
        if coils.measured_rate:
            formula = spring.rate_n_mm(coils.shear_modulus)
            sheet.note(_TOPICS[name], **{f"{name}_formula_rate_n_mm": formula})
            if not 0.75 < coils.measured_rate / formula < 1.33:
                sheet.warnings.append(
                    f"The {name} spring's measured_rate is far from the "
                    f"{sheet.say(formula, 'n_mm')} that its dimensions give. Check both."
                )


def _note_needs(
    sheet: Worksheet, coils: CoilSprings, name: str, force_n: float, travel_mm: float | None
) -> None:
    """What sizing by hand would ask of this spring, to carry the force over that travel."""
    spring = coils.element()
    if spring and coils.tensile_strength and travel_mm:
        allowed, rate = allowed_shear_mpa(coils.tensile_strength), force_n / travel_mm
        needs = {
            f"{name}_wire_needed_mm": wire_needed_mm(force_n, spring.mean_mm, allowed),
            f"{name}_rate_wanted_n_mm": rate,
            f"{name}_active_coils_wanted": spring.coils_for(rate, coils.shear_modulus),
        }
        sheet.note(_TOPICS[name], **needs)


def _rewound(
    sheet: Worksheet, coils: CoilSprings, section: str, force_n: float, index: float
) -> Change:
    """At one index the stress falls with the square of the wire's diameter."""
    old_mm, active = coils.wire_diameter or 1, coils.active_coils or 1
    stress = CoilSpring(old_mm, index * old_mm, active).stress_mpa(force_n)
    wire_mm = 1.01 * old_mm * math.sqrt(stress / allowed_shear_mpa(coils.tensile_strength or 1))
    new = CoilSpring(wire_mm, 1.01 * index * wire_mm, active)
    change = {
        f"{section}.wire_diameter": sheet.up(new.wire_mm, "mm"),
        f"{section}.mean_diameter": sheet.up(new.mean_mm, "mm"),
    }
    if coils.free_length:
        solid_mm = (coils.solid_mm() or 0) * wire_mm / old_mm
        squeeze_mm = force_n / new.rate_n_mm(coils.shear_modulus)
        length_mm = max(coils.free_length, 1.01 * solid_mm + _CLEARANCE * squeeze_mm)
        change[f"{section}.free_length"] = sheet.up(length_mm, "mm")
    return change


def _check_buckling(sheet: Worksheet, coils: CoilSprings, force_n: float, case: str) -> None:
    if not (coils.mean_diameter and coils.free_length):
        sheet.skip("coil_buckling", "mean_diameter and free_length in [coil_springs]")
        return
    slenderness = coils.free_length / coils.mean_diameter
    squeezed = force_n / coils.rate_n_mm() / coils.free_length
    most = buckling_slenderness(squeezed, coils.shear_modulus)
    sheet.note(_TOPICS["coil"], coil_slenderness=slenderness, coil_buckling_slenderness=most)
    longest = sheet.down(buckling_slenderness(1, coils.shear_modulus) * coils.mean_diameter, "mm")
    advice = (
        "The spring will bow and rub on its stud, which spoils the setting. Guide it in a sleeve, "
        f"or use fewer coils: at this diameter, a free length up to {longest} cannot buckle."
    )
    sheet.check("coil_buckling", slenderness, AT_MOST, most, lambda: advice, case)


def _check_load(
    sheet: Worksheet,
    coils: CoilSprings,
    name: str,
    section: str,
    force_n: float,
    case: str,
    suffix: str,
    springs: int = 1,
) -> None:
    spring = coils.element()
    if spring:
        sheet.note(_TOPICS[name], **{f"{name}_stress{suffix}_mpa": spring.stress_mpa(force_n)})
    if spring and coils.tensile_strength:
        stress, allowed = spring.stress_mpa(force_n), allowed_shear_mpa(coils.tensile_strength)

        def stronger() -> list[Change]:
            """Thicker wire at a usual index; else more springs; else thicker wire wound tighter."""
            indexes = [max(spring.index, USUAL_INDEX[0]), *_TIGHT_INDEXES]
            usual, *tight = (_rewound(sheet, coils, section, force_n, each) for each in indexes)
            return [usual, *more_studs(springs, stress / allowed), *tight]

        sheet.check(f"{name}_stress_mpa", stress, AT_MOST, allowed, stronger, case)
    else:
        sheet.skip(f"{name}_stress", f"the dimensions and tensile_strength in [{section}]")

    solid_mm, squeeze_mm = coils.solid_mm(), force_n / coils.rate_n_mm()
    if solid_mm and coils.free_length:
        length_mm = coils.free_length - squeeze_mm
        sheet.note(
            _TOPICS[name],
            **{f"{name}_length{suffix}_mm": length_mm, f"{name}_solid_length_mm": solid_mm},
        )
        longer = {f"{section}.free_length": sheet.up(solid_mm + _CLEARANCE * squeeze_mm, "mm")}
        sheet.check(f"{name}_length_mm", length_mm, AT_LEAST, solid_mm, lambda: longer, case)
    else:
        sheet.skip(f"{name}_length", f"free_length and solid_length in [{section}]")
