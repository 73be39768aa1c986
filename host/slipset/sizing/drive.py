"""Sizes what every clutch has: the shaft, its hub, the latch and the weld."""

import math
from dataclasses import dataclass

from slipset.design._deriving.worksheet import AT_LEAST
from slipset.design._parts.catalogue import SHAFTS, WIRE_SHEAR_MODULUS_MPA, WIRES_MPA, Shaft
from slipset.design.checks.coil_springs import LATCH_TRAVEL_MM
from slipset.design.elements.coil_spring import CoilSpring, allowed_shear_mpa, wire_needed_mm
from slipset.design.elements.pto_shaft import (
    ISO_500_KW,
    power_kw,
    recommended_power_kw,
    yield_needed_mpa,
)
from slipset.design.elements.splines import Splines
from slipset.design.elements.weld import RingWeld
from slipset.errors import InputError
from slipset.sizing.needs import Choice, Requirements, Sections, down, mm, mpa, up

STRONGEST_STEEL_MPA = 1050  # about the most that a quenched and tempered bar gives
_PLAIN_STEEL_MPA = 350
_SHAFT_SAFETY = 1.4
_SPLINE_MPA, _HARDENED_SPLINE_MPA = 90, 150
_GROOVE_MM = 12
_LATCH_N, _LATCH_WIRE_MM = 10, 2
_WELD_MPA, _WELD_FACTOR, _WELD_SAFETY = 284, 0.8, 2


@dataclass(frozen=True)
class Drive:
    needs: Requirements
    shaft_type: int

    @property
    def shaft(self) -> Shaft:
        return SHAFTS[self.shaft_type]

    @property
    def hub_mm(self) -> float:
        return up(1.43 * self.shaft.major_mm, 2)

    @property
    def latch_mm(self) -> float:
        """Over the latch's collar, with room to slide it."""
        return self.hub_mm + 16

    @property
    def yield_mpa(self) -> float:
        return yield_needed_mpa(self.needs.torque_nm, self.shaft.minor_mm, _SHAFT_SAFETY)

    def hub_length_mm(self, pressure_mpa: float) -> float:
        splines = Splines(self.shaft.major_mm, self.shaft.minor_mm, self.shaft.splines)
        share = self.shaft.bearing_share
        return splines.length_needed_mm(self.needs.torque_nm, share, pressure_mpa) + _GROOVE_MM

    @property
    def strong_enough(self) -> bool:
        hub_mm = self.hub_length_mm(_HARDENED_SPLINE_MPA)
        return self.yield_mpa <= STRONGEST_STEEL_MPA and hub_mm <= self.shaft.length_mm

    @property
    def odd_speeds(self) -> list[float]:
        """Speeds at which ISO 500 has other shafts, and not this one."""
        standard = {speed for table in ISO_500_KW.values() for speed in table}
        others = standard - ISO_500_KW[self.shaft_type].keys()
        return [speed for speed in self.needs.speeds_rpm if speed in others]

    @property
    def overpowered(self) -> bool:
        return any(
            power_kw(self.needs.torque_nm, speed) > recommended_power_kw(self.shaft_type, speed)
            for speed in self.needs.speeds_rpm
        )

    def describe_shaft(self) -> tuple[Sections, list[Choice]]:
        shaft = self.shaft
        speed = min(  # at which the shaft is rated for the least torque
            self.needs.speeds_rpm, key=lambda rpm: recommended_power_kw(self.shaft_type, rpm) / rpm
        )
        steel_mpa = max(up(self.yield_mpa, 50), _PLAIN_STEEL_MPA)
        soft = self.hub_length_mm(_SPLINE_MPA) <= shaft.length_mm
        pressure = _SPLINE_MPA if soft else _HARDENED_SPLINE_MPA
        length_mm = min(max(up(self.hub_length_mm(pressure), 2), 50), shaft.length_mm)
        why = "the smallest that is made for this speed and carries the power"
        if self.needs.shaft_type:
            why = "as asked"
        elif self.odd_speeds:
            why = "no shaft that is made for this speed is strong enough"
        elif self.overpowered:
            why = "the best rated shaft for the speed. It bears a slip, but not that power all day"
        keys = {
            "type": self.shaft_type,
            "minor_diameter": mm(shaft.minor_mm),
            "major_diameter": mm(shaft.major_mm),
            "splines": shaft.splines,
            "bearing_share": shaft.bearing_share,
            "hub_length": mm(length_mm),
            "lock_groove_width": mm(_GROOVE_MM),
            "allowed_pressure": mpa(pressure),
            "yield_strength": mpa(steel_mpa),
            "safety": _SHAFT_SAFETY,
        }
        return {"pto_shaft": keys}, [
            Choice(
                "shaft",
                AT_LEAST,
                power_kw(self.needs.torque_nm, speed),
                recommended_power_kw(self.shaft_type, speed),
                "kw",
                f"ISO 500 type {self.shaft_type}, {shaft.splines} splines",
                why,
            ),
            Choice(
                "shaft steel",
                AT_LEAST,
                self.yield_mpa,
                steel_mpa,
                "mpa",
                "any steel of this yield strength",
                f"√3 · shear at the root · a safety of {_SHAFT_SAFETY}; the tractor's own shaft "
                "bears the same",
            ),
            Choice(
                "hub length",
                AT_LEAST,
                self.hub_length_mm(pressure),
                length_mm,
                "mm",
                "unhardened splines" if soft else "hardened splines",
                "flank pressure, plus the lock groove"
                + ("" if soft else "; unhardened, it would be longer than the shaft's splines"),
            ),
        ]

    def describe(self) -> tuple[Sections, list[Choice]]:
        """The shaft, with the latch and the weld of a friction clutch."""
        sections, choices = self.describe_shaft()
        mean_mm, tensile = self.hub_mm + _LATCH_WIRE_MM + 2, WIRES_MPA[_LATCH_WIRE_MM]
        one_coil = CoilSpring(_LATCH_WIRE_MM, mean_mm, 1)
        coils = max(down(one_coil.coils_for(_LATCH_N / LATCH_TRAVEL_MM, _G), 0.5), 1.5)
        squeeze_mm = _LATCH_N * coils / one_coil.rate_n_mm(_G)
        sections["latch_spring"] = {
            "wire_diameter": mm(_LATCH_WIRE_MM),
            "mean_diameter": mm(mean_mm),
            "active_coils": coils,
            "total_coils": coils + 2,
            "free_length": mm(up(squeeze_mm + (coils + 2) * _LATCH_WIRE_MM + 8)),
            "force": (_LATCH_N, "N"),
            "shear_modulus": mpa(_G),
            "tensile_strength": mpa(tensile),
        }
        allowed = _WELD_MPA * _WELD_FACTOR / _WELD_SAFETY
        leg_mm = self.weld_leg_mm
        needed_mm = RingWeld(leg_mm, allowed).diameter_needed_mm(self.needs.torque_nm)
        weld_mm = max(up(needed_mm, 5), up(self.hub_mm, 5))
        sections["weld"] = {
            "leg": mm(leg_mm),
            "diameter": mm(weld_mm),
            "yield_strength": mpa(_WELD_MPA),
            "weld_factor": _WELD_FACTOR,
            "safety": _WELD_SAFETY,
        }
        wire_mm = wire_needed_mm(_LATCH_N, mean_mm, allowed_shear_mpa(tensile))
        latch = f"{coils:g} active coils around the hub"
        return sections, [
            *choices,
            Choice(
                "weld diameter", AT_LEAST, needed_mm, weld_mm, "mm", "a fillet all round", _WELD
            ),
            Choice("latch wire", AT_LEAST, wire_mm, _LATCH_WIRE_MM, "mm", latch, _LATCH),
        ]

    @property
    def weld_leg_mm(self) -> float:
        """Also the least thickness of the sheet that it is laid on."""
        return max(5, math.ceil(math.cbrt(self.needs.torque_nm) / 2.2))


_G = WIRE_SHEAR_MODULUS_MPA
_WELD = "shear in its throat; no smaller than the hub"
_LATCH = "thinner wire would be too floppy on a coil this wide"


def choose_drive(needs: Requirements) -> Drive:
    """The smallest strong shaft, by preference one made for the speeds and rated for the power."""
    offered = [Drive(needs, each) for each in ([needs.shaft_type] if needs.shaft_type else SHAFTS)]
    strong = [drive for drive in offered if drive.strong_enough]
    if not strong:
        drive = offered[-1]
        by_hub = (drive.shaft.length_mm - _GROOVE_MM) / (
            drive.hub_length_mm(_HARDENED_SPLINE_MPA) - _GROOVE_MM
        )
        most_nm = down(needs.torque_nm * min(STRONGEST_STEEL_MPA / drive.yield_mpa, by_hub), 10)
        raise InputError(
            f"An ISO 500 type {drive.shaft_type} shaft carries at most {most_nm:g} N·m, "
            f"and the torque is {needs.torque_nm:g} N·m.",
            "Relax --shaft, or lower --torque." if needs.shaft_type else "Lower --torque.",
        )
    return min(strong, key=lambda drive: (len(drive.odd_speeds), drive.overpowered))
