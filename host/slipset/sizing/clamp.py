"""Clamp clutches: studs with coil springs around the linings, and between them dogs that drive."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from slipset.design._deriving.worksheet import AT_LEAST
from slipset.design._parts.fit import GAP_MM
from slipset.design.checks.coil_springs import TRAVEL_PITCHES
from slipset.design.checks.drive import BENDING_OVER_SHEAR
from slipset.design.elements.linings import FrictionPack
from slipset.design.elements.splines import Splines
from slipset.design.kinds.clamp import COIL_TRAVEL
from slipset.sizing import friction
from slipset.sizing.drive import Drive
from slipset.sizing.friction import Coil, Stud
from slipset.sizing.needs import WEAR_MM, Candidate, Choice, Sections, mm, up

_RESERVE = 1.15  # linings with less friction than drawn must still reach the torque
_SAFETY = 2.0
_LININGS_TRIED = 6
_LEAST_DOG_MM = 8


def candidates(drive: Drive) -> Iterator[Candidate]:
    """For each number of faces, the few smallest linings: larger ones only add size."""
    needs = drive.needs
    smallest: dict[int, dict[float, FrictionPack]] = {}
    for pack in friction.packs(needs, drive.hub_mm, math.inf):
        sizes = smallest.setdefault(pack.faces, {})
        if len(sizes) < _LININGS_TRIED:
            sizes.setdefault(pack.outer_mm, pack)
    for sizes in smallest.values():
        for pack in sizes.values():
            for count in friction.STUD_COUNTS:
                yield from _sprung(drive, pack, count)


def _sprung(drive: Drive, pack: FrictionPack, count: int) -> Iterator[Candidate]:
    top_n = pack.clamp_force_n(drive.needs.torque_nm) / count
    stud = friction.stud_for(_RESERVE * top_n, _SAFETY)
    for wound in friction.windings() if stud else ():
        if not stud or wound.most_n < _RESERVE * top_n or not wound.passes(stud):
            continue
        rate = top_n / (TRAVEL_PITCHES * stud.thread.pitch_mm)
        if coil := friction.coil_for(wound, rate, _RESERVE * top_n / COIL_TRAVEL):
            yield _Clamp(drive, pack, count, stud, coil, top_n).candidate(wound.drawbacks)
            if not wound.drawbacks:
                return


@dataclass(frozen=True)
class _Clamp:
    drive: Drive
    pack: FrictionPack
    count: int
    stud: Stud
    coil: Coil
    top_n: float  # on one stud, at the rated torque

    @property
    def widest_mm(self) -> float:
        return max(self.coil.spring.outer_mm, friction.washer_mm(self.stud, self.coil.spring))

    @property
    def plates_share(self) -> float:
        """Of the torque: the flange itself takes one face's."""
        return 1 - 1 / self.pack.faces

    @property
    def overhang_mm(self) -> float:
        return friction.pack_length_mm(self.pack.faces) + self.flange_mm / 2

    def dogs(self, outer_mm: float) -> Splines:
        return Splines(outer_mm, self.pack.outer_mm + 4 * GAP_MM, self.count)

    def dog_needed_mm(self, outer_mm: float) -> float:
        carried_nm = self.plates_share * self.drive.needs.torque_nm
        bending_mpa = BENDING_OVER_SHEAR * friction.TOOTH_SHEAR_MPA
        return self.dogs(outer_mm).dog_width_needed_mm(carried_nm, self.overhang_mm, bending_mpa)

    @cached_property
    def dog_mm(self) -> float:
        """Wide enough on the smallest flange that could be; a larger one only helps."""
        return max(up(self.dog_needed_mm(self.clear_of_linings_mm + self.widest_mm)), _LEAST_DOG_MM)

    @property
    def clear_of_linings_mm(self) -> float:
        return self.pack.outer_mm + self.stud.thread.diameter_mm + 4 * GAP_MM

    @property
    def least_circle_mm(self) -> float:
        return max(
            self.clear_of_linings_mm,
            (self.widest_mm + self.dog_mm + 2 * GAP_MM) / math.sin(math.pi / self.count),
            self.drive.latch_mm + self.widest_mm,
        )

    @property
    def outer_mm(self) -> float:
        return up(up(self.least_circle_mm) + self.widest_mm + 2 * GAP_MM)

    @property
    def flange_mm(self) -> float:
        return up(1.5 * self.stud.thread.diameter_mm)

    @property
    def squeeze_mm(self) -> float:
        return self.top_n / self.coil.rate_n_mm

    def candidate(self, drawbacks: float) -> Candidate:
        pack = self.pack
        plates_mm = friction.pack_length_mm(pack.faces) + 2 * self.flange_mm
        return Candidate(
            summary=f"{pack.faces} linings {pack.outer_mm:g} × {pack.inner_mm:g}, "
            f"{self.count} × {self.stud.thread.size}",
            family=(pack.faces, self.count),
            outer_mm=self.outer_mm,
            length_mm=plates_mm + self.coil.free_mm + 2 * self.stud.nut.height_mm + 5,
            describe=self.describe,
            nuts=self.count,
            faces=pack.faces,
            wear_loss=WEAR_MM / self.squeeze_mm,
            turns=self.squeeze_mm / self.stud.thread.pitch_mm,
            drawbacks=drawbacks,
        )

    def describe(self) -> tuple[Sections, list[Choice]]:
        circle_mm = up(self.least_circle_mm)
        linings, lining_choices = friction.describe_linings(self.drive.needs, self.pack)
        studs, stud_choices = friction.describe_studs(
            self.stud, self.coil, self.count, circle_mm, self.flange_mm, _RESERVE * self.top_n
        )
        body = {
            "outer_diameter": mm(self.outer_mm),
            "wall": mm(self.flange_mm),
            "pressure_plate": mm(self.flange_mm),
            "inner_plate": mm(friction.INNER_PLATE_MM),
            **({"middle_plate": mm(friction.MIDDLE_PLATE_MM)} if self.pack.faces > 2 else {}),
            "hub_diameter": mm(self.drive.hub_mm),
        }
        # The thinnest plate is given the whole of the plates' share.
        length_mm = friction.MIDDLE_PLATE_MM if self.pack.faces > 2 else self.flange_mm - 3
        dogs = friction.teeth_keys(
            self.dogs(self.outer_mm), length_mm, self.dog_mm, self.plates_share
        )
        dogs["overhang"] = mm(self.overhang_mm)
        return linings | studs | {"body": body, "plate_teeth": dogs}, [
            *lining_choices,
            *stud_choices,
            Choice(
                "dog width",
                AT_LEAST,
                self.dog_needed_mm(self.outer_mm),
                self.dog_mm,
                "mm",
                f"{self.count} dogs on the flange",
                "bending at the root; they drive the plates, which would bend the studs",
            ),
            Choice(
                "stud circle",
                AT_LEAST,
                self.least_circle_mm,
                circle_mm,
                "mm",
                "studs screwed into the flange",
                "the studs clear the linings, and the coils clear the dogs and the latch",
            ),
            Choice(
                "turns to the greatest torque",
                AT_LEAST,
                TRAVEL_PITCHES,
                self.squeeze_mm / self.stud.thread.pitch_mm,
                "",
                f"{self.coil.spring.active_coils:g} active coils, {self.coil.free_mm:g} long",
                "a soft spring is easy to set and loses little to wear; it has "
                f"{100 * (_RESERVE - 1):.0f} % in reserve for weak linings",
            ),
        ]
