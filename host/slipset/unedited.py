"""Recognises a design file whose line still comes from one of the templates of `slipset new`."""

from slipcore.design import CLAMP, HYDRAULIC, RATCHET, RELIEF, SHEAR, Design

WARNING = (
    "These figures come from the example values that `slipset new` wrote, so they describe someone "
    "else's clutch. Put your own figures in the design file and run `slipset calibrate` again; "
    "or, if these really are yours, add example = false below its name."
)

_LININGS = {
    160: "[linings] outer_diameter=160mm inner_diameter=100mm faces=2 static_friction=0.35 ",
    170: "[linings] outer_diameter=170mm inner_diameter=100mm faces=2 static_friction=0.42 ",
}
# The values that shape each template's line. When a template changes, add a row and keep the old.
_SHAPES = (
    (
        "manual",
        "[points] spring_length=33mm slip=500nm spring_length=32mm slip=740nm "
        "spring_length=31mm slip=1000nm",
    ),
    (
        "clamp",
        _LININGS[160] + "[studs] count=8 thread=m10 [coil_springs] wire_diameter=6.5mm "
        "mean_diameter=26mm active_coils=3.5 free_length=48mm",
    ),
    (
        "clamp-disc",
        _LININGS[160] + "[studs] count=6 thread=m8 [disc_spring] outer_diameter=160mm "
        "inner_diameter=82mm thickness=4.3mm free_height=9.9mm parallel=1 series=1",
    ),
    (
        "relief",
        "rated_torque=1000nm " + _LININGS[170] + "[studs] count=6 thread=m10 [coil_springs] "
        "wire_diameter=10mm mean_diameter=40mm active_coils=3 free_length=65mm",
    ),
    (
        "relief",
        "rated_torque=1000nm " + _LININGS[170] + "[studs] count=10 thread=m10 [coil_springs] "
        "wire_diameter=8mm mean_diameter=32mm active_coils=3 free_length=53mm",
    ),
    ("hydraulic", _LININGS[170] + "[piston] diameter=90mm inner_diameter=70mm count=1"),
    ("ratchet", "[ratchet] count=16 spring_force=700n flank_angle=45deg radius=50mm"),
    ("shear", "[shear_pins] count=1 planes=1 radius=45mm diameter=8mm property_class=8.8"),
)
_OWN = {("", "example", each) for each in ("false", "no")}
# The kind and the number of nuts of each template that is drawn.
_DRAWN = {
    (CLAMP, 8),
    (CLAMP, 6),
    (RELIEF, 6),
    (RELIEF, 10),
    (HYDRAULIC, 0),
    (RATCHET, 0),
    (SHEAR, 0),
}


def example_in(text: str) -> str | None:
    """The template whose line-shaping values are all still in a design file, if any."""
    from slipset._as_written import entries_in  # most settings need no more than `_may_be_one`

    stated = entries_in(text)
    if stated & _OWN:
        return None
    return next((name for name, shape in _SHAPES if _entries(shape) <= stated), None)


def _is_example(design: Design, text: str) -> bool:
    """Of a saved design. The first release did not mark examples, so its files are read again."""
    return design.template or (_may_be_one(design) and example_in(text) is not None)


def _may_be_one(design: Design) -> bool:
    is_of_a_later_release = design.use or design.beyond or design.makers_setting
    is_like_one = design.known or (design.kind, design.nuts) in _DRAWN
    return bool(is_like_one and not is_of_a_later_release)


def _entries(shape: str) -> set[tuple[str, ...]]:
    """Each section, key and value."""
    entries: set[tuple[str, ...]] = set()
    section = ""
    for word in shape.split():
        if word.startswith("["):
            section = word.strip("[]")
        else:
            entries.add((section, *word.split("=")))
    return entries
