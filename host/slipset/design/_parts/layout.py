"""Every dimension of a relief or clamp clutch's assembly: the file's, or else an assumed one.

Along the axis, z is 0 at the friction face of the drum or flange, and falls toward the tractor.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from slipcore.design import CLAMP, RELIEF
from slipset.design._file.file import DesignFile
from slipset.design._file.problem import Problem
from slipset.design._file.sections import CoilSprings, Linings, Studs
from slipset.design._file.strength_sections import Body, PtoShaft
from slipset.design._parts.catalogue import DISC_SPRINGS, SHAFTS, hex_nut
from slipset.design._parts.dimensions import Assumed, Coil, Layer, following, given, total
from slipset.design._parts.fit import GAP_MM, drum_bore_mm
from slipset.design.elements.disc_spring import USABLE_TRAVEL, DiscSpring
from slipset.design.elements.linings import FLAT_DEG

LINING_MM = 3
LATCH_COLLAR_MM = 14
LATCH_RING_MM = 2  # a retaining ring's width
_USUAL_LEVER_RATIO = 0.8
_MOST_FACES = 12
_COUNT = "Check the count in the design file."


def _counts(file: DesignFile, linings: Linings) -> dict[str, tuple[float, int]]:
    """How many there are of each thing that is drawn one by one, and the most that there may be."""
    discs = file.disc_spring.parallel * file.disc_spring.series if file.disc_spring else 0
    springs = [each for each in (file.coil_springs, file.latch_spring) if each]
    coils = max((each.total_coils or each.active_coils or 0 for each in springs), default=0)
    return {
        "linings": (linings.faces, _MOST_FACES),
        "discs in a stack": (discs, 16),
        "coils in a spring": (coils, 30),
    }


def layout_of(file: DesignFile, top_turns: float = 0) -> "Layout":
    """A clamp clutch is laid out with its nuts at `top_turns`, a relief clutch's at contact."""
    if file.kind not in (RELIEF, CLAMP):
        raise Problem(
            f"This is a {file.kind} clutch, and slipset draws relief and clamp clutches.",
            "Run `slipset design` for its figures.",
        )
    if not (file.linings and file.studs):
        raise Problem(
            "The file gives no dimensions to draw: it needs [linings], [studs] and the springs.",
            "Add them, or let `slipset size` design a clutch.",
        )
    if file.linings.cone_angle < FLAT_DEG or file.studs.count == 1:
        raise Problem(
            "slipset draws flat linings under a ring of nuts, not cones or a central nut.",
            "Run `slipset design` for this clutch's figures.",
        )
    for key, (count, most) in _counts(file, file.linings).items():
        if count > most:
            raise Problem(f"slipset draws up to {most} {key}, and this has {count:g}.", _COUNT)
    return Layout(file, file.linings, file.studs, top_turns)


@dataclass(frozen=True)
class Layout:
    """In mm. Diameters unless named otherwise."""

    file: DesignFile
    linings: Linings
    studs: Studs
    top_turns: float

    @property
    def relief(self) -> bool:
        return self.file.kind == RELIEF

    @property
    def body(self) -> Body:
        return self.file.body or Body()

    # The hub

    @cached_property
    def splines(self) -> tuple[float, float, float]:
        """Major diameter, minor diameter and count."""
        shaft = self.file.pto_shaft or PtoShaft()
        usual = SHAFTS[shaft.type or 1]
        major = given(shaft.major_diameter, max(usual.major_mm, 1.1 * (shaft.minor_diameter or 0)))
        minor = given(shaft.minor_diameter, round(major * usual.minor_mm / usual.major_mm, 1))
        return major, minor, given(shaft.splines, usual.splines)

    @property
    def spline_length(self) -> float:
        shaft = self.file.pto_shaft or PtoShaft()
        return given(shaft.hub_length, SHAFTS[shaft.type or 1].length_mm)

    @cached_property
    def latch(self) -> Coil | None:
        latch = self.file.latch_spring
        mean_mm = (self.body.hub_diameter or 1.45 * self.splines[0]) + 4
        return Coil.of(latch, 2, mean_mm) if latch else None

    @property
    def latch_length(self) -> float:
        """Of its spring, as fitted."""
        if not (self.latch and self.file.latch_spring):
            return 0
        squeeze_mm = self.file.latch_spring.force / self.file.latch_spring.rate_n_mm()
        return max(self.latch.free_length - squeeze_mm, self.latch.total_coils * self.latch.wire)

    @cached_property
    def hub(self) -> float:
        usual = self.latch.mean - self.latch.wire - 2 if self.latch else 1.45 * self.splines[0]
        return given(self.body.hub_diameter, math.ceil(max(usual, self.splines[0] + 8)))

    @property
    def hub_back(self) -> float:
        return self.pack[1].back

    @property
    def hub_length(self) -> float:
        """It is longer than its splines where the latch would not otherwise clear the plates."""
        latch_mm = self.latch_length + LATCH_COLLAR_MM + 2 * LATCH_RING_MM + 4 if self.latch else 0
        least = math.ceil(self.hub_back - self.plates_front + latch_mm)
        return self.spline_length if self.spline_length >= least else Assumed(least)

    @property
    def hub_front(self) -> float:
        return self.hub_back - self.hub_length

    # The pack, and the drum or flange

    @cached_property
    def pack(self) -> list[Layer]:
        """From the drum's back to the pressure plate."""
        file, body = self.file, self.body
        new = self.linings.thickness or (
            file.lining_thickness.new if file.lining_thickness else None
        )
        lining, inner = given(new, LINING_MM), given(body.inner_plate, 8)
        layers = [("Lining", lining), ("Inner plate", inner), ("Lining", lining)]
        layers = ([*layers, ("Middle plate", given(body.middle_plate, 6))] * _MOST_FACES)[
            : 4 * math.ceil(self.linings.faces / 2) - 1
        ]
        if self.linings.faces % 2:
            layers[-1] = ("Thrust bearing", Assumed(lining))
        teeth_mm = file.plate_teeth.length if file.plate_teeth and self.relief else None
        plate = given(body.pressure_plate or teeth_mm, 20 if self.relief else 12)
        pack, front = [], 0.0
        for name, thickness in [*layers, ("Pressure plate", plate)]:
            front -= thickness
            pack.append(Layer(name, front, thickness))
        return pack

    @property
    def wall(self) -> float:
        bore = self.file.plate_teeth.major_diameter if self.file.plate_teeth else math.inf
        if self.relief and not self.body.wall and (self.body.outer_diameter or 0) > bore:
            return ((self.body.outer_diameter or 0) - bore) / 2
        return given(self.body.wall, 5 if self.relief else 16)

    @cached_property
    def bore(self) -> float:
        """Of a relief clutch's drum."""
        if self.body.outer_diameter:
            return following(self.body.outer_diameter - 2 * self.wall, self.wall)
        largest = max(self.linings.outer_diameter, self.disc.outer_mm if self.disc else 0)
        return given(drum_bore_mm(self.file), math.ceil(largest + 10))

    @property
    def outer(self) -> float:
        if self.relief:
            return self.body.outer_diameter or total(self.bore, self.wall, self.wall)
        return given(self.body.outer_diameter, math.ceil(self.circle + self.washer + 4))

    @property
    def boss(self) -> float:
        """Of the output shaft, where it is welded on."""
        weld = self.file.weld
        return given(weld.diameter if weld else None, math.ceil(1.7 * self.splines[0]))

    @property
    def weld_leg(self) -> float:
        return given(self.file.weld.leg if self.file.weld else None, 6)

    @property
    def boss_length(self) -> float:
        return Assumed(math.ceil(self.weld_leg + 10))

    @property
    def back(self) -> float:
        """The end of the output shaft, whose splines are like the tractor's."""
        return self.wall + self.boss_length + self.spline_length

    # The springs and their studs

    @cached_property
    def disc(self) -> DiscSpring | None:
        """The disc spring or stack. A relief clutch always has one."""
        if self.file.disc_spring or not self.relief:
            return self.file.disc_spring.element() if self.file.disc_spring else None
        like, outer = DISC_SPRINGS[4].spring, self.linings.outer_diameter + 10
        sizes = (like.outer_mm, like.inner_mm, like.thickness_mm, like.height_mm)
        rim, bore, thickness, height = (
            Assumed(round(each * outer / like.outer_mm, 1)) for each in sizes
        )
        return DiscSpring(rim, bore, thickness, height)

    @property
    def disc_on_each_stud(self) -> bool:
        return bool(self.file.disc_spring and self.file.disc_spring.under_each_nut)

    @cached_property
    def squeeze(self) -> float:
        """How far the spring that clamps the linings is pressed."""
        if not (self.relief and self.disc):
            return self.top_turns * self.studs.element().thread.pitch_mm
        clamp_n = self.linings.element().clamp_force_n(self.file.rated_torque or 0)
        found = self.disc.deflection_mm(clamp_n)
        squeeze_mm = following(found, self.disc.outer_mm) if found else None
        return given(squeeze_mm, USABLE_TRAVEL * self.disc.travel_mm)

    @property
    def disc_height(self) -> float:
        """As fitted."""
        return following(self.disc.free_length_mm - self.squeeze, self.squeeze) if self.disc else 0

    @property
    def disc_rise(self) -> float:
        """The height of one disc's cone, as fitted."""
        if not (disc := self.disc):
            return 0
        thickness_mm = disc.reduced_mm or disc.thickness_mm
        return max(disc.height_mm - thickness_mm - self.squeeze / disc.series, 0)

    @property
    def thrust_ring(self) -> float:
        """Thickness of the ring through which a clamp clutch's nuts press a shared disc spring."""
        shared = self.disc and not self.relief and not self.disc_on_each_stud
        return Assumed(math.ceil(self.stud)) if shared else 0

    @property
    def plates_front(self) -> float:
        """Where the parts that surround the hub end."""
        height = 0 if self.disc_on_each_stud else self.disc_height
        return self.pack[-1].front - height - self.thrust_ring

    @cached_property
    def coil(self) -> Coil | None:
        coils = self.file.coil_springs
        if not coils and not self.relief:
            return None
        wire = math.ceil(0.8 * self.stud)
        return Coil.of(coils or CoilSprings.model_construct(), wire, self.stud + wire + 2)

    @property
    def stud(self) -> float:
        return self.studs.element().thread.diameter_mm

    @property
    def spring_outer(self) -> float:
        """Of the spring under each nut; 0 if they share one."""
        if self.coil:
            return self.coil.outer
        return self.disc.outer_mm if self.disc and self.disc_on_each_stud else 0

    @property
    def washer(self) -> float:
        usual = max(self.spring_outer, hex_nut(self.studs.element().thread).corners_mm + 2)
        return given(self.studs.washer_diameter, math.ceil(usual))

    @property
    def washer_thickness(self) -> float:
        return Assumed(max(2, math.ceil((self.washer - 1.5 * self.stud) / 5)))

    @cached_property
    def circle(self) -> float:
        if self.relief and (disc := self.disc):
            usual = disc.inner_mm + _USUAL_LEVER_RATIO * (disc.outer_mm - disc.inner_mm)
            middle = (disc.inner_mm + disc.outer_mm) / 2
            usual = max(min(usual, disc.outer_mm - self.spring_outer), middle)
            return given(self.studs.circle_diameter, math.floor(usual))
        inside = self.linings.outer_diameter
        if self.disc and not self.disc_on_each_stud:
            inside = max(inside, self.disc.outer_mm)
        spaced = (self.washer + GAP_MM) / math.sin(math.pi / self.studs.count)
        return given(self.studs.circle_diameter, math.ceil(max(inside + self.stud + 4, spaced)))

    @cached_property
    def spring_seat(self) -> float:
        """Where each nut's spring stands; on a cone, at the highest point that it covers."""
        if not (self.relief and self.disc):
            return self.plates_front
        disc = self.disc
        rim = min(self.circle + self.spring_outer, disc.outer_mm)
        short = (disc.outer_mm - rim) / (disc.outer_mm - disc.inner_mm)
        return self.plates_front + self.disc_rise * short

    @property
    def spring_length(self) -> float:
        """Of the spring under each nut, as drawn."""
        if not self.coil:
            return self.disc_height if self.disc_on_each_stud else 0
        if self.relief:
            return self.coil.free_length
        return following(self.coil.free_length - self.squeeze, self.coil.free_length)

    @property
    def nuts_back(self) -> float:
        return self.spring_seat - self.spring_length - self.washer_thickness

    @property
    def stud_depth(self) -> float:
        """Into a relief clutch's pressure plate, or a clamp clutch's flange."""
        plate = self.pack[-1].thickness if self.relief else self.wall
        return given(self.studs.depth, min(2 * self.stud, plate - 4 if self.relief else plate))

    @property
    def stud_back(self) -> float:
        return (self.pack[-1].front if self.relief else 0) + self.stud_depth

    @property
    def stud_length(self) -> float:
        """Long enough to start both nuts with the springs slack, in steps of 5 mm."""
        nuts_mm = 1.6 * hex_nut(self.studs.element().thread).height_mm + 3
        slack_mm = 0 if self.relief else self.squeeze
        return Assumed(5 * math.ceil((self.stud_back - self.nuts_back + nuts_mm + slack_mm) / 5))

    @property
    def front(self) -> float:
        return min(self.stud_back - self.stud_length, self.hub_front)

    @property
    def length(self) -> float:
        """Over everything but the output shaft, which stands inside the driveline's yoke."""
        return Assumed(self.wall - self.front)
