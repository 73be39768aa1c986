"""A sized clutch as the text of a design file."""

import json

from slipcore.design import CLAMP, RELIEF, SHEAR
from slipset.design._file.file import FORMAT
from slipset.design._parts.catalogue import DISC_SOURCE, NUT_SOURCE, SHAFT_SOURCE, WIRE_SOURCE
from slipset.sizing.needs import Requirements, Sections

_ACTS = {
    RELIEF: "Tightening the nuts LOWERS the slip torque.",
    CLAMP: "Tightening the nuts RAISES the slip torque.",
    SHEAR: "A bolt of a higher class than stated here protects nothing.",
}
_NOTES = {
    "linings": "Cut from friction sheet. Put in its maker's friction, pressure and speed.",
    "disc_spring": DISC_SOURCE,
    "studs": f"Nuts: {NUT_SOURCE}",
    "coil_springs": f"Wire: {WIRE_SOURCE}",
    "pto_shaft": SHAFT_SOURCE,
}


def design_text(needs: Requirements, sections: Sections) -> str:
    speeds = [f"{speed:g} rpm" for speed in needs.speeds_rpm]
    lines = [
        f"# A {needs.kind} clutch for {needs.torque_nm:g} Nm, from `slipset size`.",
        f"# {_ACTS[needs.kind]}",
        f"format = {FORMAT}",
        f"name = {_value(needs.name)}",
        f"kind = {_value(needs.kind)}",
        f"rated_torque = {_value((needs.torque_nm, 'Nm'))}",
        f"speeds = {json.dumps(speeds)}",
    ]
    if needs.kind == SHEAR:
        lines.append('tolerance = "25 %"  # bolts of one class vary widely')
    for name, keys in sections.items():
        lines += ["", *([f"# {_NOTES[name]}"] if name in _NOTES else []), f"[{name}]"]
        lines += [f"{key} = {_value(value)}" for key, value in keys.items()]
    return "\n".join(lines) + "\n"


def _value(value: object) -> str:
    if isinstance(value, tuple):
        number = f"{value[0]:g}"
        # 1.200 could be read as twelve hundred.
        value = f"{number}{'0' if len(number.partition('.')[2]) == 3 else ''} {value[1]}"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else f"{value:g}"
