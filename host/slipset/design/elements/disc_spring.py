"""Disc springs and their stacks, after Almen and László as EN 16984 gives them."""

import math
from dataclasses import dataclass
from functools import cached_property

from slipset.design._deriving.solve import boundary
from slipset.design._file.problem import Problem, require_below, require_positive
from slipset.design.elements.coil_spring import ELASTIC_MODULUS_MPA

USABLE_TRAVEL = 0.75
# Where the formula is known to agree with tests.
DIAMETER_RATIOS = (1.75, 2.5)
SLENDERNESS = (16, 40)


@dataclass(frozen=True)
class DiscSpring:
    """Forces and deflections are the whole stack's; friction between discs is left out.

    >>> spring = DiscSpring(180, 92, thickness_mm=6, height_mm=11.1)
    >>> round(spring.force_n(0.75 * spring.travel_mm))
    37502
    """

    outer_mm: float
    inner_mm: float
    thickness_mm: float
    height_mm: float
    reduced_mm: float | None = None  # the true thickness of a disc with contact flats
    parallel: int = 1
    series: int = 1
    modulus_mpa: float = ELASTIC_MODULUS_MPA
    poisson: float = 0.3

    def __post_init__(self) -> None:
        require_positive(inner_diameter=self.inner_mm, thickness=self.thickness_mm)
        require_below("inner_diameter", self.inner_mm, "outer_diameter", self.outer_mm)
        require_below("thickness", self.thickness_mm, "free_height", self.height_mm)
        if self.outer_mm < 1.05 * self.inner_mm or self.height_mm > 5 * self.thickness_mm:
            raise Problem(
                "the ring is too narrow or too tall for the disc spring formula.",
                "Check the diameters, and that free_height is the height of one disc.",
            )
        if self.reduced_mm and not 0.85 <= self.reduced_mm / self.thickness_mm <= 1:
            raise Problem(
                "reduced_thickness is not between 85 and 100 % of thickness.",
                "Take both from the maker's table; about 94 % is usual.",
            )

    @property
    def travel_mm(self) -> float:
        """Nominal travel to flat. Tables count it from the full thickness, flats or not."""
        return self.series * (self.height_mm - self.thickness_mm)

    @property
    def free_length_mm(self) -> float:
        return self.series * (self.height_mm + (self.parallel - 1) * self._thickness)

    @property
    def curve_shape(self) -> float:
        """Travel over thickness, corrected for flats. Above √2 the curve has a hump."""
        return self._flats * self._cone / self._thickness

    @property
    def hump_mm(self) -> float | None:
        """The deflection of greatest force, if the force falls again before the disc is flat."""
        if self.curve_shape**2 <= 2:
            return None
        before_flat = self._thickness / self._flats * math.sqrt((self.curve_shape**2 - 2) / 3)
        return self.series * (self._cone - before_flat)

    def force_n(self, deflection_mm: float) -> float:
        cone, bent = self._in_thicknesses(max(deflection_mm, 0))
        bracket = self._flats**2 * (cone - bent) * (cone - bent / 2) + 1
        return self.parallel * self._stiffness * self._thickness**2 * self._flats * bent * bracket

    def deflection_mm(self, force_n: float) -> float | None:
        """On the rising part of the curve; None if the spring cannot give this force."""
        top = min(self.hump_mm or math.inf, self.travel_mm)
        if force_n > self.force_n(top):
            return None
        return boundary(lambda deflection: self.force_n(deflection) >= force_n, 0, top)

    def stresses_mpa(self, deflection_mm: float) -> dict[str, float]:
        """At the top face's middle (OM), top inner edge (I) and lower edges (II, III).

        Tension is positive.
        """
        ratio = self.outer_mm / self.inner_mm
        log = math.log(ratio)
        k2 = 6 / math.pi * ((ratio - 1) / log - 1) / log
        k3 = 3 / math.pi * (ratio - 1) / log
        cone, bent = self._in_thicknesses(deflection_mm)
        scale, tilt = -self._stiffness * bent, self._flats * (cone - bent / 2)
        return {
            "OM": scale * 3 / math.pi,
            "I": scale * (k2 * tilt + k3),
            "II": scale * (k2 * tilt - k3),
            "III": scale * ((k2 - 2 * k3) * tilt - k3) / ratio,
        }

    def tensile_stress_mpa(self, deflection_mm: float) -> float:
        return max(self.stresses_mpa(deflection_mm).values())

    def _in_thicknesses(self, deflection_mm: float) -> tuple[float, float]:
        return self._cone / self._thickness, deflection_mm / self.series / self._thickness

    @property
    def _thickness(self) -> float:
        return self.reduced_mm or self.thickness_mm

    @property
    def _cone(self) -> float:
        return self.height_mm - self._thickness

    @cached_property
    def _stiffness(self) -> float:
        """4E/(1 − ν²) · t² K₄ / (K₁ D²), the factor that force and stresses share."""
        ratio = self.outer_mm / self.inner_mm
        k1 = (1 - 1 / ratio) ** 2 / (math.pi * ((ratio + 1) / (ratio - 1) - 2 / math.log(ratio)))
        plate = 4 * self.modulus_mpa / (1 - self.poisson**2)
        return plate * self._thickness**2 * self._flats / (k1 * self.outer_mm**2)

    @cached_property
    def _flats(self) -> float:
        """K₄: contact flats shorten the lever. It is 1 without them."""
        if not self.reduced_mm:
            return 1
        thin, tall = self.reduced_mm / self.thickness_mm, self.height_mm / self.thickness_mm
        c1 = thin**2 / ((tall / 4 - thin + 3 / 4) * (5 * tall / 8 - thin + 3 / 8))
        c2 = c1 / thin**3 * (5 / 32 * (tall - 1) ** 2 + 1)
        return math.sqrt(c2 / (c1 / 2 + math.sqrt(c1**2 / 4 + c2)))
