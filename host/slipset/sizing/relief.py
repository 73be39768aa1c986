"""Relief clutches: a catalogue disc spring, and as many coils as can stand on it."""

from collections.abc import Iterator
from dataclasses import dataclass

from slipset.design._deriving.worksheet import AT_LEAST
from slipset.design._file.sections import WEAR_LIMIT_MM
from slipset.design._parts.catalogue import DISC_SPRINGS, CatalogueDisc
from slipset.design._parts.fit import GAP_MM, LEAST_STOP_MM, stop_room_mm, stud_pitch_mm
from slipset.design.checks.coil_springs import TRAVEL_PITCHES
from slipset.design.checks.disc_spring import STOP_CLEARANCE_MM
from slipset.design.elements.disc_spring import USABLE_TRAVEL
from slipset.design.elements.linings import FrictionPack
from slipset.design.elements.splines import Splines
from slipset.sizing import friction
from slipset.sizing.drive import Drive
from slipset.sizing.friction import Coil, Stud, Wound
from slipset.sizing.needs import WEAR_MM, Candidate, Choice, Sections, down, mm, up

# The nuts may be given the assembly load. Stiff threads and a strong disc take this much more
# than the drawing to free the clutch.
_OVER_FREE_SLIP = 1.35
_LEAST_DEFLECTION_MM = 1.0  # with less, the linings' bedding-in takes half the torque
_SAFETY = 2.5
_SOLID_OVER_ASSEMBLY = 1.1
_TOOTH_MM, _TEETH = 4, 6
_LININGS_TRIED = 3


@dataclass(frozen=True)
class _Clamping:
    """The linings, and the disc spring that clamps them."""

    drive: Drive
    disc: CatalogueDisc
    pack: FrictionPack
    clamp_n: float
    working_mm: float
    pressed_mm: float

    @property
    def pressed_n(self) -> float:
        return self.disc.spring.force_n(self.pressed_mm)


def candidates(drive: Drive) -> Iterator[Candidate]:
    for disc in DISC_SPRINGS:
        if disc.spring.inner_mm >= drive.hub_mm + 4 * GAP_MM:
            for clamping in _clampings(drive, disc):
                for count in friction.STUD_COUNTS:
                    yield from _sprung(clamping, count)


def _clampings(drive: Drive, disc: CatalogueDisc) -> Iterator[_Clamping]:
    """For each number of faces, linings that work the spring hard, lightly, and in between."""
    spring, needs = disc.spring, drive.needs
    usable_mm = down(USABLE_TRAVEL * spring.travel_mm, 0.05)
    least_n = spring.force_n(_LEAST_DEFLECTION_MM)
    most_n = min(
        spring.force_n(usable_mm) / _OVER_FREE_SLIP, spring.force_n(usable_mm - STOP_CLEARANCE_MM)
    )
    suited: dict[int, list[tuple[float, FrictionPack]]] = {}
    for pack in friction.packs(needs, drive.hub_mm, spring.outer_mm):
        if least_n <= (clamp_n := pack.clamp_force_n(needs.torque_nm)) <= most_n:
            suited.setdefault(pack.faces, []).append((clamp_n, pack))
    for found in suited.values():
        found.sort(key=lambda each: (each[0], -each[1].face_area_mm2))
        last = len(found) - 1
        for index in sorted({last * step // _LININGS_TRIED for step in range(_LININGS_TRIED + 1)}):
            clamp_n, pack = found[index]
            working_mm = spring.deflection_mm(clamp_n) or 0
            freeing_mm = spring.deflection_mm(_OVER_FREE_SLIP * clamp_n) or usable_mm
            pressed_mm = min(up(max(freeing_mm, working_mm + STOP_CLEARANCE_MM), 0.05), usable_mm)
            yield _Clamping(drive, disc, pack, clamp_n, working_mm, pressed_mm)


def _sprung(clamping: _Clamping, count: int) -> Iterator[Candidate]:
    """The narrowest coil that fits: it stands furthest out, and so has the best lever."""
    disc, drive, pressed_n = clamping.disc.spring, clamping.drive, clamping.pressed_n
    for wound in friction.windings():
        coil_mm = wound.spring.outer_mm
        circle_mm = down(disc.outer_mm - coil_mm)
        if circle_mm - coil_mm < max(disc.inner_mm, drive.latch_mm):
            return
        ratio = (circle_mm - disc.inner_mm) / (disc.outer_mm - disc.inner_mm)
        most_n = pressed_n / (count * ratio)
        stud = friction.stud_for(most_n, _SAFETY) if wound.most_n >= most_n else None
        if not (stud and wound.passes(stud)):
            continue
        widest_mm = max(coil_mm, friction.washer_mm(stud, wound.spring))
        if stud_pitch_mm(circle_mm, count) < widest_mm + GAP_MM:
            return
        if stop_room_mm(disc.outer_mm, circle_mm, count, coil_mm) < LEAST_STOP_MM:
            return
        free_n = most_n * clamping.clamp_n / pressed_n
        rate = free_n / (TRAVEL_PITCHES * stud.thread.pitch_mm)
        if coil := friction.coil_for(wound, rate, _SOLID_OVER_ASSEMBLY * most_n):
            yield _Relief(clamping, count, circle_mm, stud, coil, free_n, most_n).candidate(wound)
            if not wound.drawbacks:
                return


@dataclass(frozen=True)
class _Relief:
    clamping: _Clamping
    count: int
    circle_mm: float
    stud: Stud
    coil: Coil
    free_n: float  # on one stud, at the free-slip point
    most_n: float  # and at assembly

    @property
    def inside_teeth_mm(self) -> float:
        return self.clamping.disc.spring.outer_mm + 2 * GAP_MM

    @property
    def outer_mm(self) -> float:
        return self.inside_teeth_mm + 2 * _TOOTH_MM + 2 * self.clamping.drive.weld_leg_mm

    @property
    def depth_mm(self) -> float:
        return 2 * self.stud.thread.diameter_mm

    @property
    def turns(self) -> float:
        return self.free_n / self.coil.rate_n_mm / self.stud.thread.pitch_mm

    def candidate(self, wound: Wound) -> Candidate:
        each, disc = self.clamping, self.clamping.disc.spring
        plates_mm = friction.pack_length_mm(each.pack.faces) + self.depth_mm + disc.height_mm
        return Candidate(
            summary=f"{each.disc}, {each.pack.faces} linings, "
            f"{self.count} × {self.stud.thread.size}",
            family=(each.disc, each.pack.faces),
            outer_mm=self.outer_mm,
            length_mm=plates_mm + self.coil.free_mm + 2 * self.stud.nut.height_mm + 14,
            describe=self.describe,
            nuts=self.count,
            faces=each.pack.faces,
            wear_loss=1 - disc.force_n(each.working_mm - WEAR_MM) / each.clamp_n,
            turns=self.turns,
            drawbacks=wound.drawbacks,
        )

    def describe(self) -> tuple[Sections, list[Choice]]:
        each, disc, drive = self.clamping, self.clamping.disc.spring, self.clamping.drive
        linings, lining_choices = friction.describe_linings(drive.needs, each.pack)
        # Worn further, the spring would have lost over half its deflection.
        linings["linings"]["wear_limit"] = mm(min(WEAR_LIMIT_MM, down(each.working_mm / 2, 0.1)))
        studs, stud_choices = friction.describe_studs(
            self.stud, self.coil, self.count, self.circle_mm, self.depth_mm, self.most_n
        )
        spring = {
            "outer_diameter": mm(disc.outer_mm),
            "inner_diameter": mm(disc.inner_mm),
            "thickness": mm(disc.thickness_mm),
            "free_height": mm(disc.height_mm),
            **({"reduced_thickness": mm(disc.reduced_mm)} if disc.reduced_mm else {}),
            "assembly_deflection": mm(each.pressed_mm),
        }
        body, teeth_choice = self._describe_body()
        return linings | {"disc_spring": spring} | studs | body, [
            *lining_choices,
            Choice(
                "disc spring force",
                AT_LEAST,
                _OVER_FREE_SLIP * each.clamp_n,
                disc.force_n(USABLE_TRAVEL * disc.travel_mm),
                "n",
                f"{each.disc}, drilled for the studs",
                f"{_OVER_FREE_SLIP} times the clamp force within {USABLE_TRAVEL} of its travel, so "
                "that stiff threads can still free the clutch",
            ),
            Choice(
                "assembly deflection",
                AT_LEAST,
                each.working_mm + STOP_CLEARANCE_MM,
                each.pressed_mm,
                "mm",
                "held by the nuts while the drum's stops are formed",
                "it must clear the stops, and sets the most that the nuts may be given",
            ),
            *stud_choices,
            Choice(
                "coil spacing",
                AT_LEAST,
                self.coil.spring.outer_mm + GAP_MM,
                stud_pitch_mm(self.circle_mm, self.count),
                "mm",
                f"stud circle {self.circle_mm:g}",
                "as near the disc spring's rim as the coils can stand, for the best lever",
            ),
            Choice(
                "turns to free",
                AT_LEAST,
                TRAVEL_PITCHES,
                self.turns,
                "",
                f"{self.coil.spring.active_coils:g} active coils, {self.coil.free_mm:g} long",
                "a small error of angle is then a small error of torque",
            ),
            teeth_choice,
        ]

    def _describe_body(self) -> tuple[Sections, Choice]:
        """The teeth are checked where they have it hardest: a middle plate drives two faces."""
        drive, faces = self.clamping.drive, self.clamping.pack.faces
        bore_mm, share = self.inside_teeth_mm + 2 * _TOOTH_MM, min(2 / faces, 0.5)
        teeth = Splines(bore_mm, self.inside_teeth_mm, _TEETH)
        carried_nm = share * drive.needs.torque_nm
        needed_mm = teeth.length_needed_mm(carried_nm, friction.TOOTH_SHARE, friction.TOOTH_MPA)
        plate_mm = max(self.depth_mm + 4, up(needed_mm))
        middle_mm = max(friction.MIDDLE_PLATE_MM, up(needed_mm))
        length_mm = plate_mm if faces == 2 else middle_mm
        sections: Sections = {
            "body": {
                "outer_diameter": mm(self.outer_mm),
                "wall": mm(drive.weld_leg_mm),
                "pressure_plate": mm(plate_mm),
                "inner_plate": mm(friction.INNER_PLATE_MM),
                **({"middle_plate": mm(middle_mm)} if faces > 2 else {}),
                "hub_diameter": mm(drive.hub_mm),
            },
            "plate_teeth": friction.teeth_keys(teeth, length_mm, up(bore_mm / 6, 5), share),
        }
        part, why = f"{_TEETH} teeth in the drum", "flank pressure; they are as long as their plate"
        return sections, Choice("plate teeth", AT_LEAST, needed_mm, length_mm, "mm", part, why)
