"""Grease behind a piston presses the plates."""

import math

from slipcore.units import PRESSURE
from slipset.design._deriving import scatter
from slipset.design._deriving.worksheet import LINE, Worksheet
from slipset.design._file.file import DesignFile
from slipset.design.kinds.clamp import check_reach
from slipset.design.kinds.drawing import Drawing

_MPA_PER_BAR = 0.1


def draw(file: DesignFile, sheet: Worksheet) -> Drawing:
    pack = file.need(file.linings, "[linings]").element()
    piston = file.need(file.piston, "[piston]")
    slip_per_bar = pack.torque_nm(_MPA_PER_BAR * piston.total_area_mm2())
    if piston.max_pressure is None:
        top_nm = file.need(file.rated_torque, "rated_torque or piston.max_pressure")
    else:
        check_reach(file, sheet, slip_per_bar * piston.max_pressure)
        top_nm = min(slip_per_bar * piston.max_pressure, file.rated_torque or math.inf)
    sheet.note(
        LINE, piston_area_mm2=piston.total_area_mm2(), top_pressure_bar=top_nm / slip_per_bar
    )
    return Drawing(
        max_slip_nm=top_nm,
        curves={PRESSURE: [(0, 0), (top_nm, top_nm / slip_per_bar)]},
        lining=scatter.sigma(file.scatter.lining_friction),
    )
